// What can be heard of a machine as it runs. An observer changes nothing.
import type { ErrnoName } from '../base';
import type { SystemCall } from '../calls';
import type { Attempt, Fault } from '../faults';
import type { SignalKey } from './keyboard';
import type { OpenFile } from './nodes';

/** A system call that has returned. */
export interface SystemCallRecord extends Attempt {
  readonly call: SystemCall;
  readonly fd: number | undefined;
  readonly file: OpenFile | undefined;
  /** The library function that made the call. Known only while an observer has `libraryCall`. */
  readonly within: string | undefined;
  readonly result: number;
  readonly errno: ErrnoName | undefined;
  readonly fault: Fault | undefined;
}

/** A library function as it is entered: one that the program calls, the flush of `exit`, or the final `_exit`. */
export interface LibraryEntry extends Omit<Attempt, 'call'> {
  readonly call: string;
}

export interface Observer {
  /** Hears of each system call as it returns, at none of the cost of a trace. */
  systemCall?(record: SystemCallRecord): void;
  /** Hears of each library call that leaves its fast path, as all do under a budget. */
  libraryCall?(entry: LibraryEntry): void;
  /** Hears of a line from the terminal as it is first read, where no bytes are Ctrl-D, and of Ctrl-C as it is pressed. */
  typed?(entry: Uint8Array | SignalKey): void;
  /** The running process begins to wait, or gives way to another. `what` follows "waits for". */
  waits?(what: string): void;
  /** A process has stopped, and nothing has unwound yet. `reason` is a `ProcessEnded` unless it hung or threw. */
  halted?(reason: Error): void;
}
