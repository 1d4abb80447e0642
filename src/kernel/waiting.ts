// What a process that cannot go on tells the scheduler.
import { StdioSimError } from '../base';
import type { Pipe } from './pipe';

export interface Wait {
  /** Whether what it waits for has come. It changes nothing. */
  readonly ready: () => boolean;
  /** As it follows "waits for": "a lock on data.txt". */
  readonly what: string;
  /** The message of the `HangError` if there is no other process. */
  readonly alone?: string;
  /** When it gives up, on the monotonic clock. */
  readonly until?: bigint;
  /** The pipes that it would read. A deadlock names the buffers that hold bytes for them. */
  readonly reads?: readonly Pipe[];
  readonly writes?: Pipe;
  /** What a key could do for it: give it input, or interrupt it. */
  readonly keys?: 'input' | 'signal';
  /** Only SIGKILL interrupts it. */
  readonly isDeaf?: boolean;
  /** It goes on only when no other process can. */
  readonly goesLast?: boolean;
  /** Ends the wait by bending a rule, when the process that would end it cannot be given a turn. */
  readonly relieve?: () => void;
}

/** Negated, the result of a system call that a signal interrupted. With `SA_RESTART` the call is made again. */
export const INTERRUPTED = 512;
/** The same, for a call that is made again only if no handler ran. */
export const INTERRUPTED_FOR_GOOD = 514;

/** Unwinds the host's stack when a process gives way to others. */
export class Suspension extends StdioSimError {
  override name = 'Suspension';
}

export const SUSPENSION = new Suspension('the process is waiting');
