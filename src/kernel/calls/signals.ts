// The calls that raise, block and await signals, and those that let time pass. Times are in nanoseconds.
import { Errno } from '../../base';
import { signalName } from '../../calls';
import { seconds } from '../clock';
import type { Process } from '../process';
import { SIG_BLOCK, SIG_SETMASK, SIG_UNBLOCK } from '../process-constants';
import { isSignal, type Pending, SI_TKILL, type SignalMask } from '../signals';
import { INTERRUPTED_FOR_GOOD } from '../waiting';

const never = (): boolean => false;
const spellTime = (time: bigint): string => `${seconds(time)} s`;

/** Returns once the handler has. Without a `reason`, the trace shows no event for the signal. */
export function raise(process: Process, signal: number, reason?: string): number {
  if (signal === 0) return 0;
  if (!isSignal(signal)) return process.fail(Errno.EINVAL);
  process.once(() => process.signals.post(signal, reason, { si_code: SI_TKILL, si_pid: process.pid, si_status: 0 }));
  process.deliverSignals();
  return 0;
}

/** Returns the earlier mask, or undefined if `how` is wrong. */
export function sigprocmask(process: Process, how: number, mask: SignalMask | null): SignalMask | undefined {
  const { signals } = process;
  if (mask === null) return signals.mask;
  if (how !== SIG_BLOCK && how !== SIG_UNBLOCK && how !== SIG_SETMASK) return void process.fail(Errno.EINVAL);
  const earlier = process.once(() => {
    const old = signals.mask;
    signals.mask = how === SIG_BLOCK ? old | mask : how === SIG_UNBLOCK ? old & ~mask : mask;
    return old;
  });
  process.deliverSignals();
  return earlier;
}

export function pause(process: Process): number {
  return process.systemCall({ call: 'pause' }, () => {
    const alone = 'pause would wait for ever: nothing will send a signal';
    process.wait({ ready: never, what: 'a signal', alone, keys: 'signal' });
    return -INTERRUPTED_FOR_GOOD;
  });
}

/** Waits under another mask. A signal that this unblocks is not delivered before the wait has begun. */
export function waitUnderMask(process: Process, mask: SignalMask, wait: () => number): number {
  const { signals } = process;
  process.once(() => signals.lendMask(mask));
  const result = wait();
  process.once(() => signals.restoreMask());
  process.deliverSignals();
  return result;
}

export function sigsuspend(process: Process, mask: SignalMask): number {
  return waitUnderMask(process, mask, () => pause(process));
}

/** Takes one of the signals without running its handler. A negative `timeout` is none. Undefined if it fails. */
export function sigtimedwait(process: Process, mask: SignalMask, timeout: bigint): Pending | undefined {
  const { signals, machine } = process;
  const call = process.once(() => ({ until: machine.clock.now + timeout, taken: undefined as Pending | undefined }));
  const args = (): unknown[] => [timeout < 0n ? undefined : spellTime(timeout)];
  const data = (): string | undefined => call.taken && signalName(call.taken.signal);
  const result = process.systemCall({ call: 'sigtimedwait', args, data }, () => {
    const isOver = process.wait({
      ready: () => (signals.pendingMask & mask) !== 0n,
      what: 'a signal',
      alone: 'sigwait would wait for ever: nothing will send a signal',
      until: timeout < 0n ? undefined : call.until,
      keys: 'signal',
    });
    call.taken = signals.accept(mask);
    return call.taken?.signal ?? (isOver && !signals.isDue ? -Errno.EAGAIN : -INTERRUPTED_FOR_GOOD);
  });
  return result < 0 ? undefined : call.taken;
}

export interface Timer {
  /** 0 if it is not set. */
  readonly left: bigint;
  readonly interval: bigint;
}

export function readTimer({ alarm, machine }: Process): Timer {
  const left = alarm ? alarm.at - machine.clock.now : 0n;
  return { left: alarm && left < 1n ? 1n : left, interval: alarm?.interval ?? 0n };
}

/** Has SIGALRM sent when the timer runs out. Returns the earlier timer. */
export function setTimer(process: Process, { left, interval }: Timer): Timer {
  const earlier = process.once(() => readTimer(process));
  process.systemCall({ call: 'alarm', args: () => [spellTime(left)] }, () => {
    process.machine.startScheduler();
    process.alarm = left > 0n ? { at: process.machine.clock.now + left, interval } : undefined;
    return 0;
  });
  return earlier;
}

/** Returns 0, or the time that was left when the call failed. */
export function nanosleep(process: Process, time: bigint): bigint {
  const { clock } = process.machine;
  const sleep = process.once(() => ({ until: clock.now + time, left: time }));
  const result = process.systemCall({ call: 'nanosleep', args: () => [spellTime(time)] }, () => {
    const { until } = sleep;
    if (until <= clock.now && time === 0n) return process.foundNothing(0);
    if (process.wait({ ready: never, what: 'its sleep to end', until })) return 0;
    sleep.left = until - clock.now;
    return -INTERRUPTED_FOR_GOOD;
  });
  return result === 0 ? 0n : sleep.left || 1n;
}
