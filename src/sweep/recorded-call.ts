import type { CallName, Circumstances } from '../calls';
import type { Site } from '../trace';

/** One call of the unharmed run. */
export interface RecordedCall extends Circumstances {
  readonly call: CallName;
  readonly path: string | undefined;
  /** The target of a `rename`. */
  readonly newPath: string | undefined;
  /** Its number as a fault counts: among the calls of this name on this path. */
  readonly nth: number;
  /** The first use of any step's site costs a run. */
  readonly site: () => Site | undefined;
  /** The bytes that a transfer moved; for `fread` and `fwrite`, the items asked for. */
  readonly moved: number;
  /** Whether there is a point in failing it: not if it failed anyway. */
  readonly fallible: boolean;
  /** The states that a power cut just after it may leave; 0 if it changed nothing that could be seen. */
  readonly states: number;
}
