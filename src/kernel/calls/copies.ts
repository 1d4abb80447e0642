// Copies inside the kernel. Each is a read and then a write, so that faults and sweeps need know nothing more.
import { Errno } from '../../base';
import { O_APPEND } from '../constants';
import type { OpenFile, RegularFile } from '../nodes';
import type { Process } from '../process';
import { read, write } from './content';

/** Without an offset, the descriptor's own is used and moved. */
export interface CopyEnd {
  readonly fd: number;
  readonly offset: number | undefined;
}

/** One call moves no more. Real ones stop short too, though later. */
const MOST_COPIED = 2 ** 24;

function copyProblem(call: string, from: OpenFile, to: OpenFile): number {
  const isSendfile = call === 'sendfile';
  const ends = isSendfile ? [from] : [from, to];
  if (!isSendfile && ends.some(({ node }) => node.kind === 'directory')) return Errno.EISDIR;
  if (!from.readable || !to.writable) return Errno.EBADF;
  if (ends.some(({ node }) => node.kind !== 'file')) return Errno.EINVAL;
  return to.flags & O_APPEND ? (isSendfile ? Errno.EINVAL : Errno.EBADF) : 0;
}

export function copyRange(
  process: Process,
  call: 'sendfile' | 'copy_file_range',
  source: CopyEnd,
  target: CopyEnd,
  count: number,
): number {
  const [from, to] = [source, target].map(({ fd }) => process.descriptors.file(fd));
  if (!from || !to) return process.fail(Errno.EBADF);
  const problem = copyProblem(call, from, to);
  if (problem) return process.fail(problem);
  const start = source.offset ?? from.offset;
  const bytes = new Uint8Array(
    Math.max(0, Math.min(count, MOST_COPIED, (from.node as RegularFile).content.size - start)),
  );
  const overlaps = from.node === to.node && Math.abs((target.offset ?? to.offset) - start) < bytes.length;
  if (overlaps && call === 'copy_file_range') return process.fail(Errno.EINVAL);
  const got = read(process, source.fd, bytes, 0, bytes.length, start);
  const moved = got > 0 ? write(process, target.fd, bytes, 0, got, target.offset) : got;
  if (moved > 0 && source.offset === undefined) from.offset = start + moved;
  return moved;
}
