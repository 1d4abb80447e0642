// Signals and their masks.
import { Errno, ref } from '../../base';
import {
  isSignal,
  maskOf,
  SA_NODEFER,
  SA_RESETHAND,
  SI_TKILL,
  SIG_DFL,
  SIG_ERR,
  SIG_IGN,
  type SignalHandler,
  type SignalInfo,
} from '../../kernel';
import { type SignalAction, signalsIn } from '../../runtime';
import type { Guest, HostFunctions } from '../run/guest';
import { USER_ID } from './surroundings';
import { readTimeout } from './waiting';

/** The layouts of c/include/signal.h. */
const SIGACTION = { flags: 4, mask: 8 };
const SIGINFO_WORDS = 8;
const ALL_SIGNALS = -1n;

/** The function pointer behind each handler that the runtime has been given. */
const pointers = new WeakMap<object, number>();

function pointerTo(handler: SignalHandler): number {
  return typeof handler === 'number' ? handler : (pointers.get(handler) ?? SIG_DFL);
}

/** A `siginfo_t`. Without `info` it is all zeros. */
export function infoWords(signal: number, info: SignalInfo | undefined): Int32Array {
  if (!info) return new Int32Array(SIGINFO_WORDS);
  return Int32Array.of(signal, 0, info.si_code, info.si_pid, USER_ID, info.si_status, 0, info.si_value ?? 0);
}

function handlerAt(g: Guest, pointer: number): SignalHandler {
  if (pointer === SIG_DFL || pointer === SIG_IGN) return pointer;
  const handler = (signal: number, info?: SignalInfo): void =>
    g.running.interrupt(pointer, signal, infoWords(signal, info));
  pointers.set(handler, pointer);
  return handler;
}

const readSet = (g: Guest, at: number): number[] => signalsIn(g.memory.int64(at));
const storeSet = (g: Guest, at: number, signals: readonly number[]): void => g.memory.setInt64(at, maskOf(...signals));

function changeSet(g: Guest, at: number, signal: number, isMember: boolean): number {
  if (!isSignal(signal)) return g.fail(Errno.EINVAL);
  const others = g.memory.int64(at) & ~maskOf(signal);
  g.memory.setInt64(at, isMember ? others | maskOf(signal) : others);
  return 0;
}

function sigprocmask(g: Guest, how: number, at: number, oldAt: number): number {
  const old = ref<number[]>(null);
  const result = g.rt.sigprocmask(how, at === 0 ? null : readSet(g, at), old);
  if (old.value && oldAt !== 0) storeSet(g, oldAt, old.value);
  return result;
}

function readAction(g: Guest, at: number): SignalAction {
  return {
    sa_handler: handlerAt(g, g.memory.int(at)),
    sa_flags: g.memory.int(at + SIGACTION.flags),
    sa_mask: readSet(g, at + SIGACTION.mask),
  };
}

const signal = (g: Guest, number: number, pointer: number): number =>
  pointerTo(g.rt.signal(number, handlerAt(g, pointer)));

function systemVSignal(g: Guest, number: number, pointer: number): number {
  const old = ref<SignalAction>(null);
  g.rt.sigaction(number, { sa_handler: handlerAt(g, pointer), sa_flags: SA_RESETHAND | SA_NODEFER }, old);
  return old.value ? pointerTo(old.value.sa_handler) : SIG_ERR;
}

function sigtimedwait(g: Guest, at: number, infoAt: number, timeoutAt: number): number {
  const timeout = readTimeout(g, timeoutAt);
  if (timeout === undefined) return g.fail(Errno.EINVAL);
  const taken = g.port.sigtimedwait(g.memory.int64(at), timeout);
  if (!taken) return -1;
  const { signal, info } = taken;
  const si_code = info.si_code === SI_TKILL ? g.dialect.signals.raisedCode : info.si_code;
  if (infoAt !== 0) g.memory.store(infoAt, infoWords(signal, { ...info, si_code }));
  return signal;
}

export const signalFunctions: HostFunctions = {
  signal,
  sysv_signal: systemVSignal,
  __sim_strict_signal: (g, number, pointer) =>
    (g.dialect.signals.strictSignalIsSystemV ? systemVSignal : signal)(g, number, pointer),
  sigaction(g, number, at, oldAt) {
    const old = ref<SignalAction>(null);
    const result = g.rt.sigaction(number, at === 0 ? null : readAction(g, at), old);
    if (old.value && oldAt !== 0) {
      const { sa_handler, sa_flags = 0, sa_mask = [] } = old.value;
      g.memory.setInt(oldAt, pointerTo(sa_handler));
      g.memory.setInt(oldAt + SIGACTION.flags, sa_flags);
      storeSet(g, oldAt + SIGACTION.mask, sa_mask);
    }
    return result;
  },
  raise: (g, number) => g.rt.raise(number),
  kill: (g, pid, number) => g.rt.kill(pid, number),
  killpg: (g, group, number) => (group < 0 ? g.fail(Errno.EINVAL) : g.rt.kill(-group, number)),
  sigqueue: (g, pid, number, valueAt) => g.port.sigqueue(pid, number, g.memory.int(valueAt)),
  pause: (g) => g.rt.pause(),
  sigtimedwait,

  __libc_current_sigrtmin: (g) => g.dialect.signals.firstRealTime,
  strsignal: (g, number) => g.constant(g.dialect.signals.describe(number)),
  psignal: (g, number, prefix) => g.complain(g.dialect.signals.announce(prefix === 0 ? null : g.text(prefix), number)),

  sigemptyset: (g, at) => (storeSet(g, at, []), 0),
  sigfillset: (g, at) => (g.memory.setInt64(at, ALL_SIGNALS), 0),
  sigaddset: (g, at, signal) => changeSet(g, at, signal, true),
  sigdelset: (g, at, signal) => changeSet(g, at, signal, false),
  sigismember: (g, at, signal) => (isSignal(signal) ? Number(readSet(g, at).includes(signal)) : g.fail(Errno.EINVAL)),
  sigprocmask,
  pthread_sigmask: (g, how, at, oldAt) => sigprocmask(g, how, at, oldAt) && Errno.EINVAL,
  sigsuspend: (g, at) => g.rt.sigsuspend(readSet(g, at)),
  sigpending(g, at) {
    const pending = ref<number[]>(null);
    g.rt.sigpending(pending);
    storeSet(g, at, pending.value!);
    return 0;
  },
};
