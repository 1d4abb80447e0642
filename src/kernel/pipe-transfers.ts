// Opening, reading and writing a pipe, where a process may have to wait. Failures are negated errnos.
import { Errno, MAX_CAPTURE } from '../base';
import { O_NONBLOCK, O_PATH, SIGPIPE } from './constants';
import type { OpenFile } from './nodes';
import { Pipe, type Sender } from './pipe';
import type { Process } from './process';
import { INTERRUPTED } from './waiting';

function nameOf({ descriptors }: Process, file: OpenFile): string {
  let fd = 0;
  while (descriptors.file(fd) !== file) fd++;
  return `the pipe on descriptor ${fd}`;
}

export function readPipe(
  process: Process,
  file: OpenFile,
  pipe: Pipe,
  target: Uint8Array,
  at: number,
  count: number,
): number {
  const result = pipe.read(target, at, count);
  if (result !== -Errno.EAGAIN || file.flags & O_NONBLOCK) return result;
  // The more it costs to resume the reader, the more may gather for it meanwhile. That keeps one huge `fread` linear.
  pipe.lend(process.journal?.weight ?? 0);
  const isReady = process.wait({
    ready: () => pipe.isReadable,
    what: `data from ${nameOf(process, file)}`,
    alone: 'read would wait for ever: the pipe is empty, and its write end is still open',
    reads: [pipe],
  });
  return isReady ? pipe.read(target, at, count) : -INTERRUPTED;
}

/** A parent inside `rt.fork` reads only when its child has ended. */
function isReadLater({ parent, holdsParent }: Process, pipe: Pipe): boolean {
  if (!parent || !holdsParent) return false;
  return (
    parent.descriptors.files().some(({ node, readable }) => node === pipe && readable) || isReadLater(parent, pipe)
  );
}

function breakPipe(process: Process): number {
  if (process.signals.diesBy(SIGPIPE)) process.end({ status: null, signal: 'SIGPIPE' });
  process.signals.post(SIGPIPE, 'nothing reads the pipe');
  return -Errno.EPIPE;
}

/** The pipe takes the rest as it is read, so the writer is resumed only once, however much it sends. */
function awaitRoom(process: Process, file: OpenFile, pipe: Pipe, sender: Sender): boolean {
  const isReady = process.wait({
    ready: () => sender.rest.length === 0 || pipe.readers === 0,
    what: `room in ${nameOf(process, file)}`,
    alone: 'write would wait for ever: the pipe is full, and nothing reads it',
    writes: pipe,
    relieve: () => pipe.admit(MAX_CAPTURE),
  });
  pipe.dismiss(sender);
  return isReady;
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
  const started = process.once(() => {
    const written = pipe.write(source, from, count, blocks && isReadLater(process, pipe) ? MAX_CAPTURE : undefined);
    if (!blocks || written === count || written === -Errno.EPIPE) return written;
    return pipe.enlist(source.slice(from + Math.max(written, 0), from + count));
  });
  if (typeof started === 'number') return started === -Errno.EPIPE ? breakPipe(process) : started;
  const isReady = awaitRoom(process, file, pipe, started);
  const written = count - started.rest.length;
  if (written === count) return count;
  const failure = isReady ? breakPipe(process) : -INTERRUPTED;
  return written || failure;
}

/** Takes the result of an `open`. If that has opened a FIFO, it waits for the other end. */
export function meetOtherEnd(process: Process, fd: number): number {
  const file = process.descriptors.file(fd);
  if (!(file?.node instanceof Pipe && file.node.hasName) || file.flags & O_PATH) return fd;
  const pipe = file.node;
  const { readable, writable, flags, path } = file;
  const [own, other] = readable ? (['readers', 'writers'] as const) : (['writers', 'readers'] as const);
  const seen = process.once(() => {
    if (pipe.opens === 1) pipe.clear();
    pipe.arrivals[own]++;
    if (readable && writable) pipe.arrivals[other]++;
    return pipe.arrivals[other];
  });
  const ready = (): boolean => pipe[other] > 0 || pipe.arrivals[other] > seen;
  if (ready() || (readable && flags & O_NONBLOCK)) return fd;
  const what = `a process to open ${path} for ${readable ? 'writing' : 'reading'}`;
  const blocks = !(flags & O_NONBLOCK);
  if (blocks && process.wait({ ready, what, alone: `open would wait for ever for ${what}` })) return fd;
  process.descriptors.close(fd);
  return blocks ? -INTERRUPTED : -Errno.ENXIO;
}
