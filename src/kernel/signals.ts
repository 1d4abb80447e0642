import { Errno } from '../base';
import { SIG_DFL, SIG_ERR, SIGKILL } from './constants';
import type { Process } from './process';

/** `SIG_DFL`, `SIG_IGN`, or a function that gets the signal's number. */
export type SignalHandler = number | ((signal: number) => void);

/** Linux's signals, from 1 on. */
const NAMES = `HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP
  TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS`.split(/\s+/);
const IGNORED_BY_DEFAULT = ['CHLD', 'CONT', 'URG', 'WINCH'];
const STOP_BY_DEFAULT = ['STOP', 'TSTP', 'TTIN', 'TTOU'];
const SIGSTOP = 19;
const LAST_SIGNAL = 64;

/** What one process does with each signal. */
export class Signals {
  /** Never changed in place, so that a child can share it. */
  private handlers: Readonly<Record<number, SignalHandler>>;

  constructor(
    private readonly process: Process,
    parent?: Signals,
  ) {
    this.handlers = parent?.handlers ?? {};
  }

  handlerOf(signal: number): SignalHandler {
    return this.handlers[signal] ?? SIG_DFL;
  }

  /** Returns the earlier handler, or `SIG_ERR`. */
  set(signal: number, handler: SignalHandler): SignalHandler {
    if (signal < 1 || signal > LAST_SIGNAL || signal === SIGKILL || signal === SIGSTOP) {
      this.process.errno = Errno.EINVAL;
      return SIG_ERR;
    }
    const earlier = this.handlerOf(signal);
    this.handlers = { ...this.handlers, [signal]: handler };
    return earlier;
  }

  /** Returns 0 if the signal is ignored or handled, or -1 if there is no such signal. 0 is no signal at all. */
  raise(signal: number): number {
    if (signal === 0) return 0;
    const name = NAMES[signal - 1];
    if (name === undefined) return this.process.fail(Errno.EINVAL);
    const handler = this.handlerOf(signal);
    if (typeof handler === 'function') handler(signal);
    if (handler !== SIG_DFL || IGNORED_BY_DEFAULT.includes(name)) return 0;
    if (STOP_BY_DEFAULT.includes(name)) this.process.machine.hang(`the program stopped itself with SIG${name}`);
    return this.process.end({ status: null, signal: `SIG${name}` });
  }
}
