// What <stdio_ext.h> tells of a stream. No standard covers it.
import { drain, flushAll } from './flush';
import type { Libc } from './libc';
import type { Stream } from './stream';

export interface ExtensionRules {
  /** Whether an update stream that has a buffer counts as reading whenever it is not writing, as after a seek. */
  readonly readsOnceBuffered: boolean;
  /** Whether a memory stream that grows counts as readable, and never as writing. */
  readonly growingSeemsReadable: boolean;
  /** Whether `_flushlbf` leaves the fully buffered streams alone. */
  readonly flushesOnlyLineBuffered: boolean;
  /** Whether `__fsetlocking` remembers its setting, or always returns 0. */
  readonly tracksLocking: boolean;
}

const [FSETLOCKING_QUERY, FSETLOCKING_INTERNAL, FSETLOCKING_BYCALLER] = [0, 1, 2];

function onlySeemsReadable({ libc, channel }: Stream): boolean {
  return channel.grows === true && libc.profile.extensions.growingSeemsReadable;
}

/** `__freadable`. */
export function isReadable(stream: Stream): boolean {
  return stream.readable || onlySeemsReadable(stream);
}

/** `__freading`. */
export function isReading(stream: Stream): boolean {
  const { libc, readable, writable, direction, size } = stream;
  if (onlySeemsReadable(stream)) return stream.orientation === 'byte';
  if (!writable || direction === 'reading') return readable;
  return libc.profile.extensions.readsOnceBuffered && readable && direction !== 'writing' && size > 0;
}

/** `__fwriting`. */
export function isWriting(stream: Stream): boolean {
  return !onlySeemsReadable(stream) && (!stream.readable || stream.direction === 'writing');
}

/** `_flushlbf`. */
export function flushLineBuffered(libc: Libc): void {
  if (!libc.profile.extensions.flushesOnlyLineBuffered) return void flushAll(libc);
  for (const stream of [...libc.streams].reverse()) if (stream.buffering === 'line') drain(stream, 'flush');
}

/** `__fsetlocking`. Returns the setting from before. */
export function setLocking(stream: Stream, type: number): number {
  if (!stream.libc.profile.extensions.tracksLocking) return 0;
  const before = stream.lockedByCaller ? FSETLOCKING_BYCALLER : FSETLOCKING_INTERNAL;
  if (type !== FSETLOCKING_QUERY) stream.lockedByCaller = type === FSETLOCKING_BYCALLER;
  return before;
}
