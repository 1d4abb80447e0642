// Signals and their masks.
import { Errno, ref } from '../../base';
import { isSignal, maskOf, SIG_DFL, SIG_IGN, type SignalHandler, type SignalInfo } from '../../kernel';
import { type SignalAction, signalsIn } from '../../runtime';
import type { Guest, HostFunctions } from '../run/guest';
import { USER_ID } from './surroundings';

/** The layouts of c/include/signal.h. */
const SIGACTION = { flags: 4, mask: 8 };
const SIGINFO_WORDS = 8;
const ALL_SIGNALS = -1n;

/** The function pointer behind each handler that the runtime has been given. */
const pointers = new WeakMap<object, number>();

function pointerTo(handler: SignalHandler): number {
  return typeof handler === 'number' ? handler : (pointers.get(handler) ?? SIG_DFL);
}

function handlerAt(g: Guest, pointer: number): SignalHandler {
  if (pointer === SIG_DFL || pointer === SIG_IGN) return pointer;
  const handler = (signal: number, info?: SignalInfo): void => {
    const words = new Int32Array(SIGINFO_WORDS);
    if (info) words.set([signal, 0, info.si_code, info.si_pid, USER_ID, info.si_status]);
    g.running.interrupt(pointer, signal, words);
  };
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

export const signalFunctions: HostFunctions = {
  signal: (g, number, pointer) => pointerTo(g.rt.signal(number, handlerAt(g, pointer))),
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
  pause: (g) => g.rt.pause(),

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
