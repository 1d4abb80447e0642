import type { LibcName, Profile } from './profile';
import { glibc } from './profiles/glibc';
import { musl } from './profiles/musl';

export * from './bytes';
export { type Channel, DescriptorChannel } from './channel';
export * from './constants';
export * from './cookie';
export * from './flush';
export * from './format';
export { type Inspection, inspectStream, unsentCount } from './inspect';
export * from './libc';
export * from './lines';
export { isKnownLocale } from './locale';
export * from './memory';
export * from './modes';
export * from './open';
export * from './position';
export * from './printf';
export * from './profile';
export * from './profiles/differences';
export * from './scanf';
export * from './stream';
export * from './temporary';
export * from './usage';
export * from './wide';

export const PROFILES: Readonly<Record<LibcName, Profile>> = { glibc, musl };
export const LIBC_NAMES = Object.keys(PROFILES) as readonly LibcName[];
