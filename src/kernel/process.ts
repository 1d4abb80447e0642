// One process: what it owns, how it waits, and how it ends.
import type { Attempt, Strike } from '../faults';
import { spellFault } from '../faults';
import { signalNumber } from '../calls';
import type { SiteFinder, TraceOwner } from '../trace';
import { DescriptorTable } from './descriptors';
import { type Ending, ProcessEnded } from './ending';
import { FileContext } from './file-context';
import type { Journal } from './journal';
import type { Machine } from './machine';
import type { LibraryEntry } from './observer';
import { SIGALRM } from './process-constants';
import { Signals } from './signals';
import { SystemGate, type SystemRequest } from './system-gate';
import { SUSPENSION, type Wait } from './waiting';

export type { SystemRequest };

/** Output that a buffer still holds. */
export interface Unsent {
  readonly name: string;
  readonly count: number;
  /** The descriptor that it is meant for. */
  readonly fd?: number;
}

/** A process's C library, as far as the kernel must tell it of events. */
export interface ProcessLibrary {
  /** From now on, every call must be seen. */
  closeFastPaths(): void;
  /** The process has halted, and nothing has unwound yet. */
  halted(ending: Ending | undefined): void;
  unsent(): Unsent[];
}

export class Process implements TraceOwner {
  errno = 0;
  readonly descriptors: DescriptorTable;
  readonly files: FileContext;
  readonly signals: Signals;
  /** Its process group. */
  group: number;
  session: number;
  /** The machine's processor time when it started, from which its own is counted. */
  readonly startedAt: bigint;
  alarm: { readonly at: bigint; readonly interval: bigint } | undefined;
  /** What `exec` gave it. Undefined for a program that starts with its own. */
  environment: readonly string[] | undefined;
  library: ProcessLibrary | undefined;
  /** Finds the lines of its program. Undefined for the machine's default. */
  finder: SiteFinder | undefined;

  /** Set for a process that the scheduler runs. It runs the process from its start, and the journal skips what is done. */
  resume: (() => void) | undefined;
  /** Set while it runs a program that can be abandoned and resumed. */
  journal: Journal | undefined;
  /**
   * It loses its turn only in `betweenCalls`, or when it must wait. So the only calls that are abandoned and made
   * again are those that can wait, and the others need not be written for it.
   */
  keepsTurnInCalls = false;
  waiting: Wait | undefined;
  /** Its parent stays inside `rt.fork` until it ends. */
  holdsParent = false;

  ending: Ending | undefined;
  /** Once set, every call throws it, so that nothing reaches the kernel from a `catch` or `finally`. */
  halt: Error | undefined;
  isZombie = false;
  /** The status that `waitpid` has yet to give. */
  news: number | undefined;
  /** The library function that is under way, while an observer asks. */
  within: string | undefined;
  private readonly gate = new SystemGate(this);

  constructor(
    readonly machine: Machine,
    readonly pid: number,
    /** Undefined for the first process, and for an orphan. */
    public parent: Process | undefined,
  ) {
    this.errno = parent?.errno ?? 0;
    this.descriptors = new DescriptorTable(machine.disk, parent?.descriptors);
    this.files = new FileContext(machine.disk, parent?.files);
    this.signals = new Signals(this, parent?.signals);
    this.group = parent?.group ?? pid;
    this.startedAt = machine.clock.worked;
    this.session = parent?.session ?? pid;
    this.environment = parent?.environment;
    this.finder = parent?.finder;
  }

  /** Whether every library call must be seen, which rules out the fast paths. */
  get watched(): boolean {
    return this.machine.watchesEveryCall || this.halt !== undefined;
  }

  get time(): number {
    return this.machine.clock.seconds;
  }

  get isSuspending(): boolean {
    return this.halt === SUSPENSION;
  }

  get isReplaying(): boolean {
    return this.journal !== undefined && this.journal.isReplaying;
  }

  /** Makes it the process that is running. */
  activate(): void {
    this.machine.switchTo(this);
  }

  /** Sets errno, and gives the -1 that reports it. */
  fail(errno: number): number {
    this.errno = errno;
    return -1;
  }

  /** Runs `body`, which must not wait. If the call around it is made again after a wait, it only gives the result. */
  once<T>(body: () => T): T {
    return this.journal ? this.journal.once(body) : body();
  }

  /** The same for a `body` that may wait, or run the program's own code. */
  step<T>(body: () => T): T {
    if (!this.journal) return body();
    const [value, errno] = this.journal.step(() => [body(), this.errno] as const, true);
    this.errno = errno;
    return value;
  }

  /** Runs `round` until it gives a result. The journal keeps nothing of the rounds that are over. */
  repeat<T>(round: () => T | undefined): T {
    return this.step(() => {
      for (;;) {
        const result = this.journal ? this.journal.round(round) : round();
        if (result !== undefined) return result;
      }
    });
  }

  /**
   * Lets other processes run, and time pass, until the wait is over or has timed out. False if a signal comes
   * first. In a process with a journal, the step around it is abandoned meanwhile, and starts again.
   */
  wait(wait: Wait): boolean {
    return this.machine.startScheduler().wait(this, wait);
  }

  deliverSignals(): void {
    if (this.once(() => this.signals.isDue)) this.signals.deliver();
  }

  /** Sends SIGALRM if the time has come. */
  ringAlarm(): void {
    const { alarm } = this;
    const { now } = this.machine.clock;
    if (!alarm || alarm.at > now) return;
    const { at, interval } = alarm;
    this.alarm = interval > 0n ? { at: now + interval - ((now - at) % interval), interval } : undefined;
    this.signals.post(SIGALRM, 'the alarm has rung');
  }

  /** Runs the body of a library function, and tells the observers which it is. */
  inLibrary<T>(entry: LibraryEntry, body: () => T): T {
    const { observers, observesLibrary } = this.machine;
    if (observesLibrary && !this.isReplaying) for (const observer of observers) observer.libraryCall?.(entry);
    const outer = this.within;
    // The calls by which a C++ stream flushes itself at exit are not the program's.
    if (observesLibrary && outer !== 'exit') this.within = entry.call;
    let result: T;
    try {
      result = body();
    } finally {
      this.within = outer;
    }
    // A fault may have sent one.
    this.deliverSignals();
    return result;
  }

  /** Runs a signal's handler, whose calls are not those of the function that it interrupted. */
  outsideLibrary(handler: () => void): void {
    const outer = this.within;
    this.within = undefined;
    try {
      handler();
    } finally {
      this.within = outer;
    }
  }

  /** Counts a call, and throws if the process may make no more. */
  countCall(): void {
    const { machine } = this;
    if (this.halt) throw this.halt;
    if (!this.isReplaying && ++machine.calls > machine.maxCalls) {
      machine.hang(`the program made more than ${machine.maxCalls} calls (maxCalls)`);
    }
  }

  /** Counts work that makes no call. Timers may run out meanwhile, and other processes get a turn. */
  compute(): void {
    this.countCall();
    if (this.machine.scheduler) this.gate.attend();
  }

  /** Signals and other processes may have their turn, after `prepare`. */
  betweenCalls(prepare: () => void): void {
    this.gate.attendBetweenCalls(prepare);
  }

  /** The first reason to halt is the one that stays. */
  haltWith(error: Error): void {
    if (this.halt) return;
    this.halt = error;
    this.ending = error instanceof ProcessEnded ? error.ending : undefined;
    for (const observer of this.machine.observers) observer.halted?.(error);
    this.library?.halted(this.ending);
  }

  end(ending: Ending): never {
    this.haltWith(new ProcessEnded(ending));
    throw this.halt;
  }

  /** Asks the faults about a call, marks its event, and dies if one says so. */
  strike(attempt: Attempt): Strike | undefined {
    return this.journal ? this.journal.once(() => this.judge(attempt)) : this.judge(attempt);
  }

  /** Counts the bytes that a transfer really moved, for the faults. */
  moved(attempt: Attempt, bytes: number): void {
    if (!this.isReplaying) this.machine.faults.moved(attempt, bytes);
  }

  /**
   * Makes a system call. `body` gets the bytes that it may move, and returns a result or a negated
   * errno. The caller gets C's answer: the result, or -1 with `errno` set.
   */
  systemCall(request: SystemRequest, body: (size: number) => number): number {
    return this.gate.call(request, body);
  }

  /** For the body of a call that only looks. The process may be polling, so others get a turn after it. */
  foundNothing(result: number): number {
    this.gate.isIdle = true;
    return result;
  }

  /** What a `write` to the descriptor has moved, if a signal has come before it could return. */
  writtenUnreported(fd: number): number {
    const { unreported } = this.gate;
    return unreported?.fd === fd ? unreported.count : 0;
  }

  private judge(attempt: Attempt): Strike | undefined {
    const { machine } = this;
    const strike = machine.faults.judge(attempt);
    if (!strike) return undefined;
    const { fault, limit, signals } = strike;
    if (machine.trace.current) machine.trace.current.fault = spellFault(fault);
    for (const signal of signals) this.signals.post(signalNumber(signal), 'sent by the fault');
    if (!fault.crash || limit !== null) return strike;
    if (fault.crash === 'power') machine.cutPower(fault.state ?? 0);
    this.end({ status: null, signal: 'SIGKILL' });
  }
}
