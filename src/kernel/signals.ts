// A signal is posted, stays pending while it is blocked, and is delivered when the process next leaves the kernel.
import { Errno } from '../base';
import { LAST_SIGNAL, signalName } from '../calls';
import { SIG_DFL, SIG_IGN, SIGKILL } from './constants';
import type { Process } from './process';
import { SA_NODEFER, SA_RESETHAND, SA_RESTART, SA_SIGINFO, SIGCONT, SIGSTOP } from './process-constants';

/** C's `siginfo_t`. */
export interface SignalInfo {
  readonly si_code: number;
  /** The sender, or for SIGCHLD the child. */
  readonly si_pid: number;
  readonly si_status: number;
  /** What `sigqueue` sent along. */
  readonly si_value?: number;
}

/** `SIG_DFL`, `SIG_IGN`, or a function that gets the signal's number, and with `SA_SIGINFO` its origin. */
export type SignalHandler = number | ((signal: number, info?: SignalInfo) => void);

/** One bit for each signal, the lowest for signal 1. */
export type SignalMask = bigint;

export interface Action {
  readonly handler: SignalHandler;
  readonly mask: SignalMask;
  readonly flags: number;
}

/** What the signals that were delivered mean for the call that they interrupted. */
export type Delivery = 'no handler' | 'restart' | 'interrupt';

export interface Pending {
  readonly signal: number;
  /** For the trace. Without one, the delivery is no event of its own. */
  readonly reason: string | undefined;
  readonly info: SignalInfo;
}

export const maskOf = (...signals: number[]): SignalMask =>
  signals.reduce((mask, signal) => mask | (1n << BigInt(signal - 1)), 0n);

export const isSignal = (signal: number): boolean => signal >= 1 && signal <= LAST_SIGNAL;

/** Each of these that is sent is delivered. Of the others, one at most is pending. */
const FIRST_REAL_TIME = 32;
const MOST_PENDING = 1024;

/** The `si_code` of `raise`. */
export const SI_TKILL = -6;

const DEFAULT: Action = { handler: SIG_DFL, mask: 0n, flags: 0 };
const FROM_KERNEL: SignalInfo = { si_code: 0x80, si_pid: 0, si_status: 0 };
const UNCATCHABLE = maskOf(SIGKILL, SIGSTOP);
const ignoresByDefault = (signal: number): boolean => /^SIG(CHLD|CONT|URG|WINCH)$/.test(signalName(signal));
const stopsByDefault = (signal: number): boolean => /^SIG(STOP|TSTP|TTIN|TTOU)$/.test(signalName(signal));

/** What one process does with each signal. */
export class Signals {
  /** Never changed in place, so that a child can share it. */
  private actions: Readonly<Record<number, Action>>;
  private blocked: SignalMask;
  private pending: Pending[] = [];
  private isStopped = false;
  /** While it waits under another mask, the one that a handler leaves behind. */
  private usualMask: SignalMask | undefined;

  constructor(
    private readonly process: Process,
    parent?: Signals,
  ) {
    this.actions = parent?.actions ?? {};
    this.blocked = parent?.blocked ?? 0n;
  }

  /** Whether a signal waits to be delivered. */
  get isDue(): boolean {
    return this.pending.length > 0 && this.pending.some(this.isUnblocked);
  }

  get isKilled(): boolean {
    return this.pending.some(({ signal }) => signal === SIGKILL);
  }

  get pendingMask(): SignalMask {
    return this.pending.reduce((mask, { signal }) => mask | maskOf(signal), 0n);
  }

  get mask(): SignalMask {
    return this.blocked;
  }

  set mask(mask: SignalMask) {
    this.blocked = mask & ~UNCATCHABLE;
  }

  /** Changes the mask until a handler has run, or until `restoreMask`. */
  lendMask(mask: SignalMask): void {
    [this.usualMask, this.mask] = [this.mask, mask];
  }

  restoreMask(): void {
    [this.usualMask, this.mask] = [undefined, this.usualMask ?? this.mask];
  }

  actionOf(signal: number): Action {
    return this.actions[signal] ?? DEFAULT;
  }

  /** False, with errno set, if the signal cannot be given an action. */
  setAction(signal: number, action: Action): boolean {
    if (!isSignal(signal) || maskOf(signal) & UNCATCHABLE) return this.process.fail(Errno.EINVAL) === 0;
    this.actions = { ...this.actions, [signal]: action };
    if (this.ignores(signal)) this.drop((other) => other === signal);
    return true;
  }

  /** A new program cannot keep the handlers of the old. What was ignored stays so. */
  forgetHandlers(): void {
    const ignored = Object.entries(this.actions).filter(([, { handler }]) => handler === SIG_IGN);
    this.actions = Object.fromEntries(ignored.map(([signal]) => [signal, { ...DEFAULT, handler: SIG_IGN }]));
  }

  /** Whether the signal would end the process as soon as it is posted. */
  diesBy(signal: number): boolean {
    return this.actionOf(signal).handler === SIG_DFL && !(this.blocked & maskOf(signal));
  }

  /** Whether one more real-time signal can be pending. */
  get hasRoom(): boolean {
    return this.pending.length < MOST_PENDING;
  }

  post(signal: number, reason?: string, info = FROM_KERNEL): void {
    if (this.process.ending) return;
    if (signal === SIGCONT) this.goOn();
    else if (stopsByDefault(signal)) this.drop((other) => other === SIGCONT);
    const pending = { signal, reason, info };
    if (this.ignores(signal) && this.isUnblocked(pending)) return;
    const isQueued = signal >= FIRST_REAL_TIME && this.hasRoom;
    if (!isQueued && this.pending.some((other) => other.signal === signal)) return;
    this.pending.push(pending);
    this.pending.sort((a, b) => Number(b.signal === SIGKILL) - Number(a.signal === SIGKILL) || a.signal - b.signal);
  }

  /** Takes a pending signal of the mask without delivering it, as `sigwait` does. */
  accept(mask: SignalMask): Pending | undefined {
    const index = this.pending.findIndex(({ signal }) => mask & ~UNCATCHABLE & maskOf(signal));
    return index < 0 ? undefined : this.pending.splice(index, 1)[0];
  }

  /** Runs the handlers of the signals that are due, or dies of one. */
  deliver(): Delivery {
    const { process } = this;
    let delivery = 'no handler' as Delivery;
    for (;;) {
      const next = process.once(() => this.take());
      if (!next) return delivery;
      const { signal, reason, action } = next;
      process.step(() => {
        if (reason === undefined) return this.act(next, action, next.mask);
        const span = { layer: 'kernel', call: signalName(signal), args: [], reason } as const;
        process.machine.trace.span(span, () => this.act(next, action, next.mask));
      });
      if (typeof action.handler !== 'function') continue;
      delivery = action.flags & SA_RESTART && delivery !== 'interrupt' ? 'restart' : 'interrupt';
    }
  }

  private readonly isUnblocked = ({ signal }: Pending): boolean => !(this.blocked & maskOf(signal));

  private ignores(signal: number): boolean {
    const { handler } = this.actionOf(signal);
    return handler === SIG_IGN || (handler === SIG_DFL && ignoresByDefault(signal));
  }

  private drop(isDropped: (signal: number) => boolean): void {
    this.pending = this.pending.filter(({ signal }) => !isDropped(signal));
  }

  private take(): (Pending & { action: Action; mask: SignalMask }) | undefined {
    const next = this.pending.find(this.isUnblocked);
    if (!next) return undefined;
    const { signal } = next;
    this.pending.splice(this.pending.indexOf(next), 1);
    if (this.ignores(signal)) return this.take();
    const mask = this.usualMask ?? this.mask;
    const action = this.actionOf(signal);
    if (typeof action.handler === 'function') {
      this.usualMask = undefined;
      this.mask |= action.mask | (action.flags & SA_NODEFER ? 0n : maskOf(signal));
      if (action.flags & SA_RESETHAND) this.setAction(signal, DEFAULT);
    }
    return { ...next, action, mask };
  }

  private act({ signal, info }: Pending, { handler, flags }: Action, earlierMask: SignalMask): void {
    const { process } = this;
    if (typeof handler !== 'function') {
      return stopsByDefault(signal) ? this.stop(signal) : process.end({ status: null, signal: signalName(signal) });
    }
    try {
      // Linux stacks up the handlers of all that are due, so the last one runs first.
      this.deliver();
      process.outsideLibrary(() => (flags & SA_SIGINFO ? handler(signal, info) : handler(signal)));
    } catch (error) {
      // `longjmp` out of a handler leaves the signal blocked, as in C. JavaScript has no `siglongjmp` to mend that.
      if (error instanceof Error && !process.halt) this.mask = earlierMask;
      throw error;
    }
    this.mask = earlierMask;
  }

  private stop(signal: number): void {
    const { process } = this;
    process.once(() => {
      this.isStopped = true;
      process.machine.family.noteStop(process, signal);
    });
    const alone = `the program stopped itself with ${signalName(signal)}`;
    process.wait({ ready: () => !this.isStopped, what: 'SIGCONT', alone, isDeaf: true });
  }

  private goOn(): void {
    this.drop(stopsByDefault);
    if (this.isStopped) this.process.machine.family.noteStop(this.process, SIGCONT);
    this.isStopped = false;
  }
}
