// Reading and writing a pipe, where a process may have to wait. Failures are negated errnos.
import { Errno, MAX_CAPTURE } from '../base';
import { O_NONBLOCK, SIGPIPE } from './constants';
import type { OpenFile } from './nodes';
import type { Pipe } from './pipe';
import type { Process } from './process';

export function readPipe(
  process: Process,
  file: OpenFile,
  pipe: Pipe,
  target: Uint8Array,
  at: number,
  count: number,
): number {
  const result = pipe.read(target, at, count);
  if (result === -Errno.EAGAIN && !(file.flags & O_NONBLOCK)) {
    process.machine.hang('read would wait for ever: the pipe is empty, and its write end is still open');
  }
  return result;
}

function isReadByAncestor({ parent }: Process, pipe: Pipe): boolean {
  if (!parent) return false;
  return (
    parent.descriptors.files().some(({ node, readable }) => node === pipe && readable) || isReadByAncestor(parent, pipe)
  );
}

export function writePipe(
  process: Process,
  file: OpenFile,
  pipe: Pipe,
  source: Uint8Array,
  from: number,
  count: number,
): number {
  const blocks = !(file.flags & O_NONBLOCK);
  const grows = blocks && isReadByAncestor(process, pipe);
  const written = grows ? pipe.writeAhead(source, from, count, MAX_CAPTURE) : pipe.write(source, from, count);
  if (written === -Errno.EPIPE) process.signals.raise(SIGPIPE);
  else if (blocks && written < count)
    process.machine.hang('write would wait for ever: the pipe is full, and nothing reads it');
  return written;
}
