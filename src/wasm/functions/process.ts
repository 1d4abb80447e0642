// Ending, and signals.
import { ref } from '../../base';
import { SIG_DFL, SIG_IGN, type SignalHandler } from '../../kernel';
import type { SignalAction } from '../../runtime';
import type { Guest, HostFunctions } from '../run/guest';

const SIGACTION_SIZE = 16;

/** The function pointer behind each handler that the runtime has been given. */
const pointers = new WeakMap<object, number>();

function pointerTo(handler: SignalHandler): number {
  return typeof handler === 'number' ? handler : (pointers.get(handler) ?? SIG_DFL);
}

function handlerAt(g: Guest, pointer: number): SignalHandler {
  if (pointer === SIG_DFL || pointer === SIG_IGN) return pointer;
  const handler = (raised: number): void => void g.call(pointer, raised);
  pointers.set(handler, pointer);
  return handler;
}

export const processFunctions: HostFunctions = {
  exit: (g, status) => g.rt.exit(status),
  _exit: (g, status) => g.rt._exit(status),
  _Exit: (g, status) => g.rt._exit(status),
  abort: (g) => g.rt.abort(),
  atexit: (g, handler) => g.rt.atexit(() => g.call(handler)),
  /** For the destructors of C++'s static objects. */
  __cxa_atexit: (g, handler, object) => g.rt.atexit(() => g.call(handler, object)),

  signal: (g, number, pointer) => pointerTo(g.rt.signal(number, handlerAt(g, pointer))),
  sigaction(g, number, actionAt, oldAt) {
    const old = ref<SignalAction>(null);
    const result = g.rt.sigaction(
      number,
      actionAt === 0 ? null : { sa_handler: handlerAt(g, g.memory.int(actionAt)) },
      old,
    );
    if (old.value && oldAt !== 0) {
      g.memory.target(oldAt, SIGACTION_SIZE).fill(0);
      g.memory.setInt(oldAt, pointerTo(old.value.sa_handler));
    }
    return result;
  },
  raise: (g, number) => g.rt.raise(number),
  kill: (g, pid, number) => g.rt.kill(pid, number),
  getpid: (g) => g.rt.getpid(),
  getppid: (g) => g.rt.getppid(),
};
