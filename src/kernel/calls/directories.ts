// The calls that enter and list directories.
import { Errno } from '../../base';
import { encodeUtf8 } from '../../text';
import { X_OK } from '../constants';
import { child, type Path } from '../lookup';
import { Directory, type Node } from '../nodes';
import type { Process } from '../process';
import { TYPE_BITS } from '../status';
import { answerOf, onDescriptor, onNode } from './request';

/** C's `struct dirent`. */
export interface Dirent {
  readonly d_ino: number;
  /** The position of the next entry, for `seekdir`. */
  readonly d_off: number;
  /** The bytes that the entry takes, with its name. */
  readonly d_reclen: number;
  readonly d_type: number;
  readonly d_name: string;
}

/** An entry's name starts this far in, and its length is a multiple of 8. */
export const DIRENT_NAME_AT = 19;
const TYPE_SHIFT = 12;

function enter({ files }: Process, node: Node): number {
  if (!(node instanceof Directory)) return -Errno.ENOTDIR;
  if (!node.permits(X_OK)) return -Errno.EACCES;
  files.workingDirectory = node;
  return 0;
}

export function chdir(process: Process, path: Path): number {
  return onNode(process, 'chdir', [path], (node) => enter(process, node));
}

export function fchdir(process: Process, fd: number): number {
  return onDescriptor(process, 'fchdir', [fd], ({ node }) => enter(process, node));
}

/** Null if the working directory has been removed. It is not counted as a call. */
export function getcwd(process: Process): string | null {
  if (process.files.workingDirectory.parent) return process.files.workingPath;
  process.errno = Errno.ENOENT;
  return null;
}

/**
 * The next entries, as many as fit in `size` bytes; null if it fails. They come in the order in which they were made.
 * A name that is added after the first call is not seen until the position is 0 again, as POSIX allows.
 */
export function getdents(process: Process, fd: number, size: number): Dirent[] | null {
  const { disk } = process.machine;
  return answerOf((found) =>
    onDescriptor(process, 'getdents', [fd, size], (file) => {
      const { node: directory } = file;
      if (!(directory instanceof Directory)) return -Errno.ENOTDIR;
      if (!directory.parent) return -Errno.ENOENT;
      if (file.offset === 0 || !file.listing) file.listing = ['.', '..', ...directory.entries.keys()];
      disk.noteRead(directory);
      const entries: Dirent[] = [];
      let used = 0;
      for (; file.offset < file.listing.length; file.offset++) {
        const d_name = file.listing[file.offset];
        const node = child(directory, d_name);
        if (!node) continue;
        const d_reclen = (DIRENT_NAME_AT + encodeUtf8(d_name).length + 8) & ~7;
        if (used + d_reclen > size) break;
        used += d_reclen;
        const d_type = TYPE_BITS[node.kind] >> TYPE_SHIFT;
        entries.push({ d_ino: disk.inodeOf(node), d_off: file.offset + 1, d_reclen, d_type, d_name });
      }
      return found(entries, used);
    }),
  );
}
