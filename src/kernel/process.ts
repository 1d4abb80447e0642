// One process: what it owns, how it ends, and its one way in for system calls.
import { errnoName } from '../base';
import type { SystemCall } from '../calls';
import { type Attempt, spellFault, type Strike } from '../faults';
import type { TraceEvent } from '../trace';
import { DescriptorTable } from './descriptors';
import { type Ending, ProcessEnded } from './ending';
import { FileContext } from './file-context';
import type { Machine } from './machine';
import type { OpenFile } from './nodes';
import type { LibraryEntry } from './observer';
import { Signals } from './signals';
import { spellArguments } from './spelling';

export interface SystemRequest extends Attempt {
  readonly call: SystemCall;
  readonly fd?: number;
  /** What `fd` stands for as the call starts. */
  readonly file?: OpenFile;
  /** For the trace, in the order of the row's `params`. One that is undefined is not shown. */
  readonly args?: () => readonly unknown[];
  /** For the trace: the start of what a read got. */
  readonly data?: (count: number) => string;
  /** What happens even though a fault fails the call. */
  readonly anyway?: () => void;
}

/** A process's C library, as far as the kernel must tell it of events. */
export interface ProcessLibrary {
  /** From now on, every call must be seen. */
  closeFastPaths(): void;
  /** The process has halted, and nothing has unwound yet. */
  halted(ending: Ending | undefined): void;
}

export class Process {
  errno = 0;
  readonly descriptors: DescriptorTable;
  readonly files: FileContext;
  readonly signals: Signals;
  library: ProcessLibrary | undefined;
  ending: Ending | undefined;
  /** Once set, every call throws it, so that nothing reaches the kernel from a `catch` or `finally`. */
  halt: Error | undefined;
  /** The library function that is under way, while an observer asks. */
  private within: string | undefined;

  constructor(
    readonly machine: Machine,
    readonly pid: number,
    readonly parent: Process | undefined,
  ) {
    this.errno = parent?.errno ?? 0;
    this.descriptors = new DescriptorTable(machine.disk, parent?.descriptors);
    this.files = new FileContext(machine.disk, parent?.files);
    this.signals = new Signals(this, parent?.signals);
  }

  /** Whether every library call must be seen, which rules out the fast paths. */
  get watched(): boolean {
    return this.machine.watchesEveryCall || this.halt !== undefined;
  }

  /** Sets errno, and gives the -1 that reports it. */
  fail(errno: number): number {
    this.errno = errno;
    return -1;
  }

  /** Runs the body of a library function, and tells the observers which it is. */
  inLibrary<T>(entry: LibraryEntry, body: () => T): T {
    const { observers, observesLibrary } = this.machine;
    if (!observesLibrary) return body();
    for (const observer of observers) observer.libraryCall?.(entry);
    const outer = this.within;
    // The calls by which a C++ stream flushes itself at exit are not the program's.
    if (outer !== 'exit') this.within = entry.call;
    try {
      return body();
    } finally {
      this.within = outer;
    }
  }

  /** Counts a call, and throws if the process may make no more. */
  countCall(): void {
    const { machine } = this;
    if (this.halt) throw this.halt;
    if (++machine.calls > machine.maxCalls) {
      machine.hang(`the program made more than ${machine.maxCalls} calls (maxCalls)`);
    }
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
    const { machine } = this;
    const strike = machine.faults.judge(attempt);
    if (!strike) return undefined;
    const { fault, limit } = strike;
    if (machine.trace.current) machine.trace.current.fault = spellFault(fault);
    if (!fault.crash || limit !== null) return strike;
    if (fault.crash === 'power') machine.cutPower(fault.state ?? 0);
    this.end({ status: null, signal: 'SIGKILL' });
  }

  /**
   * Makes a system call. `body` gets the bytes that it may move, and returns a result or a negated
   * errno. The caller gets C's answer: the result, or -1 with `errno` set.
   */
  systemCall(request: SystemRequest, body: (size: number) => number): number {
    const { trace } = this.machine;
    this.countCall();
    if (!trace.enabled) return this.perform(request, body);
    const { call, size, fd, path, data } = request;
    const describe = (event: TraceEvent, result: number): void => {
      if (result < 0) event.errno = errnoName(this.errno);
      else if (data) event.data = data(result);
    };
    return trace.span({ layer: 'kernel', call, args: spellArguments(call, request.args?.() ?? []), describe }, () => {
      const event = trace.current;
      if (event && size !== undefined) event.size = size;
      if (event && fd !== undefined) event.fd = fd;
      if (event && path !== undefined) event.path = path;
      return this.perform(request, body);
    });
  }

  private perform(request: SystemRequest, body: (size: number) => number): number {
    const { faults, observers } = this.machine;
    const strike = this.strike(request);
    const fails = strike?.limit === null;
    if (fails) request.anyway?.();
    const outcome = fails ? -strike.errno : body(strike?.limit ?? request.size ?? 0);
    if (outcome < 0) this.errno = -outcome;
    else if (request.size) faults.moved(request, outcome);
    const result = Math.max(outcome, -1);
    if (observers.length === 0) return result;
    const { call, path, newPath, fd, file, size } = request;
    const [errno, fault] = [errnoName(-outcome), strike?.fault];
    const record = { call, path, newPath, fd, file, within: this.within, size, result, errno, fault };
    for (const observer of observers) observer.systemCall?.(record);
    return result;
  }
}
