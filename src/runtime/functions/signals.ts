import { checkInteger, checkOptions, checkRange, checkRef, Errno, type Ref, wrongValue } from '../../base';
import { LAST_SIGNAL } from '../../calls';
import {
  type Action,
  isSignal,
  maskOf,
  SA_RESTART,
  SECOND,
  SIG_DFL,
  SIG_ERR,
  SIG_IGN,
  type SignalHandler,
  type SignalMask,
  sys,
  type Timespec,
} from '../../kernel';
import type { Gate } from '../gate';

/** C's `struct sigaction`. A set of signals is an array of their numbers. */
export interface SignalAction {
  readonly sa_handler: SignalHandler;
  /** Blocked while the handler runs. */
  readonly sa_mask?: readonly number[];
  readonly sa_flags?: number;
}

export interface SignalFunctions {
  /** With null for `action`, it only asks. Returns 0, or -1. */
  sigaction(signal: number, action: SignalAction | null, old?: Ref<SignalAction | null> | null): number;
  /** With null for `signals`, it only asks. */
  sigprocmask(how: number, signals: readonly number[] | null, old?: Ref<number[] | null> | null): number;
  sigpending(signals: Ref<number[] | null>): number;
  /** `pause` with another mask. */
  sigsuspend(signals: readonly number[]): number;
  /** Returns 0 if the process lives on, or -1 if there is no such signal. */
  raise(signal: number): number;
  kill(pid: number, signal: number): number;
  /** Returns the seconds that the earlier alarm had left. */
  alarm(seconds: number): number;
  /** Waits until a handler has run, and returns -1. */
  pause(): number;
  /** Moves the simulated clock. Returns the seconds that were left if a signal came first. */
  sleep(seconds: number): number;
  usleep(microseconds: number): number;
  nanosleep(time: Timespec, left?: Ref<Timespec | null> | null): number;
}

const ALL_SIGNALS = Array.from({ length: LAST_SIGNAL }, (_, index) => index + 1);
const LONGEST_SLEEP = 2 ** 32 - 1;

export const signalsIn = (mask: SignalMask): number[] => ALL_SIGNALS.filter((signal) => mask & maskOf(signal));

function checkSignals(name: string, signals: unknown): SignalMask {
  if (!Array.isArray(signals)) throw wrongValue(name, 'an array of signals, such as [SIGINT]', signals);
  return maskOf(...Array.from(signals, (signal, index) => checkRange(`${name}[${index}]`, signal, 1, LAST_SIGNAL)));
}

function checkHandler(name: string, handler: unknown): SignalHandler {
  if (handler === SIG_DFL || handler === SIG_IGN || typeof handler === 'function') return handler as SignalHandler;
  throw wrongValue(name, 'SIG_DFL, SIG_IGN or a function', handler);
}

function checkAction(action: SignalAction): Action {
  return {
    handler: checkHandler('sigaction: action.sa_handler', action?.sa_handler),
    mask: checkSignals('sigaction: action.sa_mask', action.sa_mask ?? []),
    flags: checkInteger('sigaction: action.sa_flags', action.sa_flags ?? 0) | 0,
  };
}

/** Fields that are empty are left out. */
function toSignalAction({ handler, mask, flags }: Action): SignalAction {
  return {
    sa_handler: handler,
    ...(mask !== 0n && { sa_mask: signalsIn(mask) }),
    ...(flags !== 0 && { sa_flags: flags }),
  };
}

export function setHandler(gate: Gate, signalGiven: number, handler: SignalHandler): SignalHandler {
  checkHandler('signal: handler', handler);
  const signal = checkInteger('signal: signal (such as SIGPIPE)', signalGiven);
  const { signals } = gate.process;
  const earlier = signals.actionOf(signal).handler;
  const flags = typeof handler === 'function' ? SA_RESTART : 0;
  return signals.setAction(signal, { handler, mask: 0n, flags }) ? earlier : SIG_ERR;
}

export function signalFunctions(gate: Gate): SignalFunctions {
  return {
    sigaction(signalGiven, action, old = null) {
      const signal = checkInteger('sigaction: signal', signalGiven);
      const { process } = gate;
      if (old !== null) checkRef('sigaction: old', old);
      const earlier = process.signals.actionOf(signal);
      if (action !== null && !process.signals.setAction(signal, checkAction(action))) return -1;
      if (!isSignal(signal)) return process.fail(Errno.EINVAL);
      if (old) old.value = toSignalAction(earlier);
      return 0;
    },

    sigprocmask(how, signals, old = null) {
      const mask = signals === null ? null : checkSignals('sigprocmask: signals', signals);
      if (old !== null) checkRef('sigprocmask: old', old);
      const earlier = sys.sigprocmask(gate.process, checkInteger('sigprocmask: how', how), mask);
      if (earlier === undefined) return -1;
      if (old) old.value = signalsIn(earlier);
      return 0;
    },

    sigpending(signals) {
      checkRef('sigpending: signals', signals);
      signals.value = signalsIn(gate.process.signals.pendingMask);
      return 0;
    },

    sigsuspend: (signals) => sys.sigsuspend(gate.process, checkSignals('sigsuspend: signals', signals)),
    raise: (signal) => sys.raise(gate.process, checkInteger('raise: signal', signal), 'sent by raise'),
    kill: (pid, signal) => sys.kill(gate.process, checkInteger('kill: pid', pid), checkInteger('kill: signal', signal)),
    pause: () => sys.pause(gate.process),

    alarm(seconds) {
      const time = BigInt(checkRange('alarm: seconds', seconds, 0, LONGEST_SLEEP)) * SECOND;
      const { left } = sys.setTimer(gate.process, { left: time, interval: 0n });
      // To the nearest second, but never down to "no alarm".
      return left === 0n ? 0 : Math.max(1, Number((left + SECOND / 2n) / SECOND));
    },

    sleep(seconds) {
      const time = BigInt(checkRange('sleep: seconds', seconds, 0, LONGEST_SLEEP)) * SECOND;
      return gate.call({ call: 'sleep', failure: seconds, args: () => [seconds] }, () =>
        Number(sys.nanosleep(gate.process, time) / SECOND),
      );
    },

    usleep(microseconds) {
      const time = BigInt(checkRange('usleep: microseconds', microseconds, 0, LONGEST_SLEEP)) * 1000n;
      return gate.call({ call: 'usleep', failure: -1, args: () => [microseconds] }, () =>
        sys.nanosleep(gate.process, time) === 0n ? 0 : -1,
      );
    },

    nanosleep(time, left = null) {
      checkOptions('nanosleep: time', time, ['tv_sec', 'tv_nsec']);
      if (left !== null) checkRef('nanosleep: left', left);
      const whole = BigInt(checkInteger('nanosleep: time.tv_sec', time.tv_sec));
      const part = BigInt(checkInteger('nanosleep: time.tv_nsec', time.tv_nsec));
      if (whole < 0n || part < 0n || part >= SECOND) return gate.process.fail(Errno.EINVAL);
      const rest = sys.nanosleep(gate.process, whole * SECOND + part);
      if (rest === 0n) return 0;
      if (left) left.value = { tv_sec: Number(rest / SECOND), tv_nsec: Number(rest % SECOND) };
      return -1;
    },
  };
}
