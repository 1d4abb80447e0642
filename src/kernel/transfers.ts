// Reading, writing and seeking on an open file. Failures are negated errnos.
import { Errno } from '../base';
import { O_APPEND, O_DSYNC, O_SYNC, SEEK_CUR, SEEK_END, SEEK_SET } from './constants';
import { type OpenFile, RegularFile, SerialNode } from './nodes';
import { Outlet } from './output';
import { Pipe } from './pipe';
import { readPipe, writePipe } from './pipe-transfers';
import type { Process } from './process';

const hasNoOffset = ({ node }: OpenFile): boolean => node.kind === 'pipe' || node.kind === 'terminal';

/** Why a transfer cannot be made at the offset that it was given; 0 if it can, or was given none. */
function offsetProblem(file: OpenFile, offset: number | undefined): number {
  if (offset === undefined) return 0;
  return offset < 0 ? -Errno.EINVAL : hasNoOffset(file) ? -Errno.ESPIPE : 0;
}

export function readFrom(
  process: Process,
  file: OpenFile,
  target: Uint8Array,
  at: number,
  count: number,
  offset?: number,
): number {
  const { node } = file;
  const problem = offsetProblem(file, offset) || (file.readable ? 0 : -Errno.EBADF);
  if (problem) return problem;
  if (node instanceof RegularFile) {
    const got = node.content.read(offset ?? file.offset, target, at, count);
    if (offset === undefined) file.offset += got;
    process.machine.disk.noteRead(node);
    return got;
  }
  if (node instanceof Pipe) return readPipe(process, file, node, target, at, count);
  if (node instanceof Outlet && node.keyboard) return node.keyboard.read(process, file, target, at, count);
  return node instanceof SerialNode ? node.read(target, at, count) : -Errno.EISDIR;
}

/** As on Linux, `O_APPEND` overrules even a given offset. */
export function writeTo(
  process: Process,
  file: OpenFile,
  source: Uint8Array,
  from: number,
  count: number,
  offset?: number,
): number {
  const { node } = file;
  const { disk } = process.machine;
  const problem = offsetProblem(file, offset) || (file.writable ? 0 : -Errno.EBADF);
  if (problem) return problem;
  if (node instanceof Pipe) return writePipe(process, file, node, source, from, count);
  if (!(node instanceof RegularFile)) return (node as SerialNode).write(source, from, count);
  const start = file.flags & O_APPEND ? node.content.size : (offset ?? file.offset);
  const written = disk.write(node, start, source, from, count);
  if (written <= 0) return written;
  if (offset === undefined) file.offset = start + written;
  if ((file.flags & O_SYNC) === O_SYNC) disk.sync(node);
  else if (file.flags & O_DSYNC) disk.syncData(node);
  return written;
}

export function seekIn(file: OpenFile, offset: number, whence: number): number {
  const { node } = file;
  if (whence !== SEEK_SET && whence !== SEEK_CUR && whence !== SEEK_END) return -Errno.EINVAL;
  if (hasNoOffset(file)) return -Errno.ESPIPE;
  if (node.kind === 'device') return 0;
  const end = node instanceof RegularFile ? node.content.size : 0;
  const target = offset + (whence === SEEK_SET ? 0 : whence === SEEK_CUR ? file.offset : end);
  if (target < 0 || target > Number.MAX_SAFE_INTEGER) return -Errno.EINVAL;
  return (file.offset = target);
}
