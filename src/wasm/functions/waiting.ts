// Sleeping, timers, and waiting for descriptors. Times are in nanoseconds.
import { Errno, OPEN_MAX } from '../../base';
import {
  POLLERR,
  POLLHUP,
  POLLIN,
  POLLNVAL,
  POLLOUT,
  POLLPRI,
  type PollRequest,
  SECOND,
  type SignalMask,
  type Timer,
} from '../../kernel';
import type { Guest, HostFunctions } from '../run/guest';
import { reportNotSimulated } from './not-simulated';
import { readClock } from './surroundings';

const ABSOLUTE_TIME = 1;
const [ITIMER_REAL, ITIMER_VIRTUAL, ITIMER_PROF] = [0, 1, 2];
const MICROSECOND = 1000n;
const MILLISECOND = 1_000_000n;
const POLLFD = { size: 8, events: 4, revents: 6 };
/** Of a `struct timespec` or `struct timeval`. */
const TIME = { size: 16, fraction: 8 };

/** What `select` asks `poll` for each of its sets, and which answers make a descriptor count as ready. */
const SETS = [
  [POLLIN, POLLIN | POLLHUP | POLLERR],
  [POLLOUT, POLLOUT | POLLERR],
  [POLLPRI, POLLPRI],
];

/** `unit` is that of the fraction. Negative if the time is not valid. */
function readTime({ memory }: Guest, at: number, unit: bigint): bigint {
  const [whole, fraction] = [memory.int64(at), BigInt(memory.int(at + TIME.fraction)) * unit];
  return whole < 0n || fraction < 0n || fraction >= SECOND ? -1n : whole * SECOND + fraction;
}

/** -1 for NULL, which is no timeout. Undefined if the time is not valid. */
export function readTimeout(g: Guest, at: number, unit = 1n): bigint | undefined {
  const time = at === 0 ? -1n : readTime(g, at, unit);
  return at !== 0 && time < 0n ? undefined : time;
}

const readMask = ({ memory }: Guest, at: number): SignalMask | undefined => (at === 0 ? undefined : memory.int64(at));

function storeTime({ memory }: Guest, at: number, time: bigint, unit: bigint): void {
  memory.setInt64(at, time / SECOND);
  memory.setInt64(at + TIME.fraction, (time % SECOND) / unit);
}

/** Returns 0 or an errno. */
function sleep(g: Guest, at: number, leftAt: number, since = 0n): number {
  const time = readTime(g, at, 1n);
  if (time < 0n) return Errno.EINVAL;
  const left = g.port.sleep(time > since ? time - since : 0n);
  if (left !== 0n && leftAt !== 0) storeTime(g, leftAt, left, 1n);
  return left === 0n ? 0 : g.port.errno;
}

function storeTimer(g: Guest, at: number, { interval, left }: Timer): number {
  if (at !== 0) [interval, left].forEach((time, index) => storeTime(g, at + index * TIME.size, time, MICROSECOND));
  return 0;
}

/** wasi-libc's `fd_set` is a count, and that many descriptors. */
function readSet({ memory }: Guest, at: number): number[] {
  return Array.from({ length: at === 0 ? 0 : Math.min(memory.int(at) >>> 0, OPEN_MAX) }, (_, i) =>
    memory.int(at + 4 * (i + 1)),
  );
}

function select(
  g: Guest,
  count: number,
  sets: readonly number[],
  timeout: bigint | undefined,
  mask?: SignalMask,
): number {
  if (count < 0 || timeout === undefined) return g.fail(Errno.EINVAL);
  const asked = sets.map((at, index): PollRequest[] =>
    readSet(g, at).flatMap((fd) => (fd < count ? { fd, events: SETS[index][0] } : [])),
  );
  if (g.port.poll(asked.flat(), timeout, mask) < 0) return -1;
  if (asked.flat().some(({ revents }) => revents === POLLNVAL)) return g.fail(Errno.EBADF);
  const ready = asked.map((requests, index) => requests.filter(({ revents = 0 }) => revents & SETS[index][1]));
  ready.forEach(
    (set, index) => sets[index] && g.memory.store(sets[index], Int32Array.of(set.length, ...set.map(({ fd }) => fd))),
  );
  return ready.flat().length;
}

function poll(g: Guest, at: number, count: number, timeout: bigint | undefined, mask?: SignalMask): number {
  if (count >>> 0 > OPEN_MAX || timeout === undefined) return g.fail(Errno.EINVAL);
  const { data } = g.memory;
  g.memory.target(at, count * POLLFD.size);
  const places = Array.from({ length: count }, (_, index) => at + index * POLLFD.size);
  const requests = places.map((place): PollRequest => ({
    fd: data.getInt32(place, true),
    events: data.getUint16(place + POLLFD.events, true),
  }));
  const result = g.port.poll(requests, timeout, mask);
  places.forEach((place, index) => data.setUint16(place + POLLFD.revents, requests[index].revents ?? 0, true));
  return result;
}

export const waitingFunctions: HostFunctions = {
  sleep: (g, seconds) => g.rt.sleep(seconds >>> 0),
  usleep: (g, microseconds) => g.rt.usleep(microseconds >>> 0),
  nanosleep(g, at, leftAt) {
    const errno = sleep(g, at, leftAt);
    return errno && g.fail(errno);
  },
  clock_nanosleep(g, clock, flags, at, leftAt) {
    const now = flags & ABSOLUTE_TIME ? g.port.once(() => readClock(g, g.memory.int(clock))) : undefined;
    return sleep(g, at, now === undefined ? leftAt : 0, now);
  },
  sched_yield: (g) => (g.port.giveWay(), 0),

  alarm: (g, seconds) => g.rt.alarm(seconds >>> 0),
  getitimer: (g, which, at) => (which === ITIMER_REAL ? storeTimer(g, at, g.port.readTimer()) : g.fail(Errno.EINVAL)),
  setitimer(g, which, at, oldAt) {
    const [interval, left] = [0, 1].map((index) => readTime(g, at + index * TIME.size, MICROSECOND));
    if (which === ITIMER_VIRTUAL || which === ITIMER_PROF)
      reportNotSimulated(g, 'setitimer', 'only ITIMER_REAL counts');
    if (which !== ITIMER_REAL || interval < 0n || left < 0n) return g.fail(Errno.EINVAL);
    return storeTimer(g, oldAt, g.port.setTimer({ left, interval }));
  },

  poll: (g, at, count, timeout) => poll(g, at, count, BigInt(timeout) * MILLISECOND),
  ppoll: (g, at, count, timeoutAt, maskAt) => poll(g, at, count, readTimeout(g, timeoutAt), readMask(g, maskAt)),
  select(g, count, readable, writable, exceptional, timeoutAt) {
    const timeout = readTimeout(g, timeoutAt, MICROSECOND);
    const start = g.port.once(() => g.port.now);
    const result = select(g, count, [readable, writable, exceptional], timeout);
    if (timeout === undefined || timeoutAt === 0 || !g.dialect.signals.selectCountsDown) return result;
    const left = start + timeout - g.port.now;
    storeTime(g, timeoutAt, left > 0n ? left : 0n, MICROSECOND);
    return result;
  },
  pselect: (g, count, readable, writable, exceptional, timeoutAt, maskAt) =>
    select(g, count, [readable, writable, exceptional], readTimeout(g, timeoutAt), readMask(g, maskAt)),
};
