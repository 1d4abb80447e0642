import type { CallName, Circumstances } from '../calls';
import { exactPattern, type Fault } from '../faults';
import type { Stack } from './stacks';

/** What a fault needs to strike one call. */
export interface Aim {
  readonly call: CallName;
  readonly path: string | undefined;
  /** Its number as a fault counts: among the calls of this name on this path. */
  readonly nth: number;
}

/** One call of a recorded run. It is plain data. */
export interface RecordedCall extends Aim, Circumstances {
  /** Its place among the run's recorded calls. */
  readonly order: number;
  /** The target of a `rename` or `link`. */
  readonly newPath: string | undefined;
  /** For the flush at exit, that of the last call that wrote to the stream. */
  readonly stack: Stack;
  /** The bytes that a transfer moved; for `fread` and `fwrite`, the items asked for. */
  readonly moved: number;
  /** Whether it made its file longer. */
  readonly grows: boolean;
  /** Whether its file is one that `tmpfile` made. */
  readonly temporary: boolean;
  /** Whether there is a point in failing it: not if it failed anyway. */
  readonly fallible: boolean;
  /** The power cuts to try just after it. */
  cuts?: Cuts;
}

/** As much of a call as a message needs. */
export type PlacedCall = Pick<RecordedCall, 'call' | 'path' | 'newPath' | 'within' | 'temporary' | 'stack'>;

export interface Cuts {
  /** How many states the disk may be left in. */
  readonly states: number;
  /** A fault strikes before its call, so the cut after one call is aimed at the next. */
  readonly next: Aim;
  readonly afterEnd: boolean;
}

export function aimedAt({ call, path, nth }: Aim, effect: Omit<Fault, keyof Aim>): Fault {
  return path === undefined ? { call, nth, ...effect } : { call, path: exactPattern(path), nth, ...effect };
}

/** The same for calls that share a stack and a file, in whichever run. */
export function groupOf({
  call,
  path,
  within,
  stack,
}: Pick<RecordedCall, 'call' | 'path' | 'within' | 'stack'>): string {
  return `${call} ${within === 'exit'} ${path}\0${stack.key}`;
}
