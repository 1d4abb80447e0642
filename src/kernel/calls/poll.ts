import { Errno, OPEN_MAX } from '../../base';
import type { OpenFile } from '../nodes';
import { Outlet } from '../output';
import { Pipe } from '../pipe';
import type { Process } from '../process';
import { POLLERR, POLLHUP, POLLIN, POLLNVAL, POLLOUT, POLLRDNORM, POLLWRNORM } from '../process-constants';
import { INTERRUPTED_FOR_GOOD } from '../waiting';

/** C's `struct pollfd`. */
export interface PollRequest {
  readonly fd: number;
  readonly events: number;
  revents?: number;
}

const READABLE = POLLIN | POLLRDNORM;
const WRITABLE = POLLOUT | POLLWRNORM;
const ALWAYS_TOLD = POLLERR | POLLHUP | POLLNVAL;
const MILLISECOND = 1_000_000n;

function stateOfPipe(pipe: Pipe, { readable, writable }: OpenFile): number {
  const input = (pipe.isEmpty ? 0 : READABLE) | (pipe.hasHungUp ? POLLHUP : 0);
  const output = (pipe.hasRoom ? WRITABLE : 0) | (pipe.readers === 0 ? POLLERR : 0);
  return (readable ? input : 0) | (writable ? output : 0);
}

function stateOf(file: OpenFile | undefined): number {
  if (!file) return POLLNVAL;
  const { node } = file;
  if (node instanceof Pipe) return stateOfPipe(node, file);
  const isSilent = node instanceof Outlet && !node.keyboard?.isReadable;
  return isSilent ? WRITABLE : READABLE | WRITABLE;
}

/** Sets each request's `revents`. A negative `timeout`, in nanoseconds, is none. */
export function poll(process: Process, requests: readonly PollRequest[], timeout: bigint): number {
  const { descriptors, machine } = process;
  const eventsOf = ({ fd, events }: PollRequest): number =>
    fd < 0 ? 0 : stateOf(descriptors.file(fd)) & (events | ALWAYS_TOLD);
  const ready = (): boolean => requests.some(eventsOf);
  const call = process.once(() => ({ until: machine.clock.now + timeout, found: [] as number[] }));
  const fds = requests.map(({ fd }) => fd).join(', ');
  const args = (): unknown[] => [`[${fds}]`, timeout < 0n ? -1 : timeout / MILLISECOND];

  const result = process.systemCall({ call: 'poll', args }, () => {
    if (requests.length > OPEN_MAX) return -Errno.EINVAL;
    if (!ready() && timeout === 0n) return process.foundNothing(0);
    const sources = requests.flatMap(({ fd, events }) => (events & READABLE && descriptors.file(fd)?.node) || []);
    const isReady = process.wait({
      ready,
      what: `poll to find one of the descriptors [${fds}] ready`,
      alone: 'poll would wait for ever: nothing will make a descriptor ready',
      until: timeout < 0n ? undefined : call.until,
      reads: sources.filter((node) => node instanceof Pipe),
      keys: sources.some((node) => node instanceof Outlet && node.keyboard) ? 'input' : undefined,
    });
    if (!isReady) return -INTERRUPTED_FOR_GOOD;
    call.found = requests.map(eventsOf);
    return call.found.filter(Boolean).length;
  });
  if (result >= 0) requests.forEach((request, index) => (request.revents = call.found[index] ?? 0));
  return result;
}
