// A process's one way in for system calls: budget, trace, faults and observers, and on the way out its signals.
import { Errno, errnoName } from '../base';
import type { SystemCall } from '../calls';
import type { Attempt } from '../faults';
import type { TraceEvent } from '../trace';
import type { Journal } from './journal';
import type { OpenFile } from './nodes';
import type { Process } from './process';
import type { Delivery } from './signals';
import { spellArguments } from './spelling';
import { INTERRUPTED, INTERRUPTED_FOR_GOOD } from './waiting';

export interface SystemRequest extends Attempt {
  readonly call: SystemCall;
  readonly fd?: number;
  /** What `fd` stands for as the call starts. */
  readonly file?: OpenFile;
  /** For the trace, in the order of the row's `params`. One that is undefined is not shown. */
  readonly args?: () => readonly unknown[];
  /** For the trace: the start of what a read got. */
  readonly data?: (count: number) => string | undefined;
  /** Where a read has put its bytes. Not a copy. */
  readonly received?: (count: number) => Uint8Array;
  /** What happens even though a fault fails the call. */
  readonly anyway?: () => void;
}

type Body = (size: number) => number;

type Turn = 'idle' | 'over' | 'goes on';

/** What is to be done before the process goes back to its own code. */
interface Aftermath {
  readonly interruption: number;
  readonly turn: Turn;
}

export class SystemGate {
  /** The call under way found nothing to do. */
  isIdle = false;
  /** A `write` that is done, but has yet to return. */
  unreported: { readonly fd: number | undefined; readonly count: number } | undefined;
  /** How a signal has interrupted the call that was just made, or 0. */
  private interruption = 0;
  /** What the scheduler has yet to count. */
  private work = 0;

  constructor(private readonly process: Process) {}

  call(request: SystemRequest, body: Body): number {
    const { process } = this;
    for (;;) {
      const result = process.journal ? this.journaled(process.journal, request, body) : this.traced(request, body);
      if (!process.machine.scheduler && !process.signals.isDue) return result;
      const { errno } = process;
      if (!this.attendAfter(request, result)) return result < 0 ? process.fail(errno) : result;
      process.machine.trace.because('the interrupted call is made again');
    }
  }

  /** Gives others their turn if it has come, and delivers signals. True if the last call is to be made again. */
  attend(): boolean {
    return this.settle(this.process.once(this.afterWork));
  }

  /** The same, for a process that `keepsTurnInCalls`. `prepare` runs only if there is something to do. */
  attendBetweenCalls(prepare: () => void): void {
    const aftermath = this.process.once(this.takeAftermath);
    if (!aftermath) return;
    prepare();
    this.settle(aftermath);
  }

  private settle(aftermath: Aftermath | undefined): boolean {
    if (!aftermath) return false;
    const { process } = this;
    const { interruption, turn } = aftermath;
    if (turn === 'idle') process.machine.scheduler!.idle(process);
    else if (turn === 'over') process.machine.scheduler!.giveWay(process);
    const delivery: Delivery = process.signals.deliver();
    return delivery === 'no handler' ? interruption !== 0 : delivery === 'restart' && interruption === INTERRUPTED;
  }

  private attendAfter({ call, fd }: SystemRequest, result: number): boolean {
    if (call !== 'write' || result <= 0) return this.attend();
    const outer = this.unreported;
    this.unreported = { fd, count: result };
    try {
      return this.attend();
    } finally {
      this.unreported = outer;
    }
  }

  private readonly afterWork = (): Aftermath | undefined => {
    this.work++;
    return this.aftermathOf(this.process.keepsTurnInCalls ? 'goes on' : this.takeTurn());
  };

  private readonly takeAftermath = (): Aftermath | undefined => this.aftermathOf(this.takeTurn());

  private aftermathOf(turn: Turn): Aftermath | undefined {
    const { interruption } = this;
    this.interruption = 0;
    return turn !== 'goes on' || this.process.signals.isDue ? { interruption, turn } : undefined;
  }

  private takeTurn(): Turn {
    const { scheduler } = this.process.machine;
    let turn: Turn = scheduler && this.isIdle ? 'idle' : 'goes on';
    for (; this.work > 0; this.work--) if (scheduler?.countWork()) turn = 'over';
    this.isIdle = false;
    return turn;
  }

  /** If the call has been made before, its results are handed over again. */
  private journaled(journal: Journal, request: SystemRequest, body: Body): number {
    const { process } = this;
    let isFresh = false;
    const { result, errno, bytes } = journal.step(() => {
      const made = this.traced(request, body);
      isFresh = true;
      return { result: made, errno: process.errno, bytes: made > 0 ? request.received?.(made).slice() : undefined };
    }, false);
    if (isFresh) journal.addWeight(bytes?.length ?? 0);
    else if (bytes) request.received!(result).set(bytes);
    // It hands its answer to a callback, and changes nothing.
    else if (request.call === 'fstat' && result === 0) body(0);
    process.errno = errno;
    return result;
  }

  private traced(request: SystemRequest, body: Body): number {
    const { process } = this;
    const { trace } = process.machine;
    process.countCall();
    if (!trace.enabled) return this.perform(request, body);
    const { call, size, fd, path, data, file } = request;
    const describe = (event: TraceEvent, result: number): void => {
      const shown = result < 0 ? undefined : data?.(result);
      if (result < 0) event.errno = errnoName(process.errno);
      if (shown !== undefined) event.data = shown;
      if (call === 'write' && result > 0 && file?.node.kind === 'terminal') event.onScreen = true;
    };
    return trace.span({ layer: 'kernel', call, args: spellArguments(call, request.args?.() ?? []), describe }, () => {
      const event = trace.current;
      if (event && size !== undefined) event.size = size;
      if (event && fd !== undefined) event.fd = fd;
      if (event && path !== undefined) event.path = path;
      return this.perform(request, body);
    });
  }

  private perform(request: SystemRequest, body: Body): number {
    const { process } = this;
    const { faults, observers } = process.machine;
    const strike = process.strike(request);
    const fails = strike?.limit === null;
    if (fails) request.anyway?.();
    let outcome = fails ? -strike.errno : body(Math.min(strike?.limit ?? Infinity, request.size ?? 0));
    if (outcome === -INTERRUPTED || outcome === -INTERRUPTED_FOR_GOOD) {
      this.interruption = -outcome;
      outcome = -Errno.EINTR;
    } else if (outcome === -Errno.EAGAIN && !fails) this.isIdle = true;
    if (outcome < 0) process.errno = -outcome;
    else if (request.size) faults.moved(request, outcome);
    const result = Math.max(outcome, -1);
    if (observers.length === 0) return result;
    const { call, path, newPath, fd, file, size } = request;
    const [errno, fault] = [errnoName(-outcome), strike?.fault];
    const record = { call, path, newPath, fd, file, within: process.within, size, result, errno, fault };
    for (const observer of observers) observer.systemCall?.(record);
    return result;
  }
}
