// The file API beyond the common system calls. docs/files.md describes it.
import type { Gate } from '../../gate';
import { type AttributeFunctions, attributeFunctions } from './attributes';
import { type ContentFunctions, contentFunctions } from './content';
import { type DirectoryFunctions, directoryFunctions } from './directories';
import { type LinkFunctions, linkFunctions } from './links';
import { type TemporaryFunctions, temporaryFunctions } from './temporary';

export type { StatTarget, StatvfsTarget, Timeval, Utimbuf } from './attributes';
export { CDir, type GlobResult } from './directories';

export interface FileSystemFunctions
  extends AttributeFunctions, ContentFunctions, DirectoryFunctions, LinkFunctions, TemporaryFunctions {}

export function fileSystemFunctions(gate: Gate): FileSystemFunctions {
  return {
    ...attributeFunctions(gate),
    ...contentFunctions(gate),
    ...directoryFunctions(gate),
    ...linkFunctions(gate),
    ...temporaryFunctions(gate),
  };
}
