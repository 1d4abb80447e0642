// Each fault is a countdown, of calls or of bytes. All that match a call count it, struck or not.
import { Errno, errnoNumber } from '../base';
import { type CallName, CALLS, isSystemCall, type SignalName } from '../calls';
import { checkFault, type Fault } from './fault';
import { type PathTest, pathTest } from './path-pattern';

/** A runtime's faults, as `rt.faults`. */
export interface Faults {
  /** Adds a fault. Its count starts now. */
  add(fault: Fault): void;
  /** The faults that never struck, so that a test cannot pass by accident. */
  unfired(): Fault[];
}

/** What a fault does to one call. */
export interface Strike {
  readonly fault: Fault;
  /** The most that the call may move, in its own items; null if it fails or crashes outright, and
   * Infinity if it only gets a signal. */
  readonly limit: number | null;
  readonly errno: number;
  readonly signals: readonly SignalName[];
}

/** A call about to be made, as far as faults care. */
export interface Attempt {
  readonly call: CallName;
  readonly path?: string;
  /** The target of a `rename`. */
  readonly newPath?: string;
  /** The bytes that a transfer asks for. */
  readonly size?: number;
  /** The size of the items that `short` counts. The default is 1. */
  readonly itemSize?: number;
}

interface Rule {
  readonly fault: Fault;
  readonly coversPath: PathTest | undefined;
  calls: number;
  bytes: number;
  fired: boolean;
}

const NO_SIGNALS: readonly SignalName[] = [];

function errnoOf({ errno, call, afterBytes }: Fault): number {
  if (errno !== undefined) return typeof errno === 'number' ? errno : errnoNumber(errno);
  return afterBytes !== undefined && CALLS[call].moves === 'output' ? Errno.ENOSPC : Errno.EIO;
}

/** How many items the rule lets through: null for none and a failure, undefined if it is not due. */
function allowance(rule: Rule, itemSize: number): number | null | undefined {
  const { nth = 1, repeat, step = 1, short, afterBytes, signal, errno } = rule.fault;
  if (afterBytes !== undefined)
    return rule.bytes < afterBytes ? Math.floor((afterBytes - rule.bytes) / itemSize) : null;
  const past = ++rule.calls - nth;
  if (past !== 0 && !(repeat && past > 0 && past % step === 0)) return undefined;
  return short ?? (signal && errno === undefined ? Infinity : null);
}

export class FaultSet implements Faults {
  /** Whether a fault names a library call. */
  watchesLibrary = false;
  /** Calls must then leave their fast path to be counted. An allocation has none. */
  watchesStreams = false;
  private readonly rules: Rule[] = [];

  constructor(
    private readonly canonicalPath: (path: string) => string,
    /** Called when a fault on a library call is added. */
    private readonly onWatchLibrary: () => void,
  ) {}

  add = (fault: Fault): void => checkFault('faults.add: fault', fault).forEach((each) => this.addChecked(each));

  unfired = (): Fault[] => this.rules.filter((rule) => !rule.fired).map((rule) => rule.fault);

  addChecked(fault: Fault): void {
    const coversPath = fault.path === undefined ? undefined : pathTest(this.canonicalPath(fault.path));
    this.rules.push({ fault, coversPath, calls: 0, bytes: 0, fired: false });
    if (isSystemCall(fault.call)) return;
    this.watchesLibrary = true;
    if (CALLS[fault.call].allocates) return;
    this.watchesStreams = true;
    this.onWatchLibrary();
  }

  /** Counts the call. Of several faults that are due, the harshest strikes, and of equals the last. */
  judge(attempt: Attempt): Strike | undefined {
    const { size = 0, itemSize = 1 } = attempt;
    let harshest: Rule | undefined;
    let least = Infinity;
    let signals = NO_SIGNALS;
    for (const rule of this.rules) {
      if (!this.matches(rule, attempt)) continue;
      const limit = allowance(rule, itemSize);
      if (limit === undefined) continue;
      const { signal, crash } = rule.fault;
      const bites = limit === null || limit * itemSize < size;
      if (signal) [signals, rule.fired] = [[...signals, signal], true];
      else if (!bites) continue;
      const rank = bites ? (limit ?? (crash ? -2 : -1)) : Infinity;
      if (rank <= least) [harshest, least] = [rule, rank];
    }
    if (!harshest) return undefined;
    // A transfer cut at `afterBytes` is only the way to a crash, which has yet to strike.
    harshest.fired ||= least < 0 || !harshest.fault.crash;
    return { fault: harshest.fault, limit: least < 0 ? null : least, errno: errnoOf(harshest.fault), signals };
  }

  /** Counts the bytes that a transfer really moved. */
  moved(attempt: Attempt, bytes: number): void {
    for (const rule of this.rules) if (this.matches(rule, attempt)) rule.bytes += bytes;
  }

  private matches({ fault, coversPath }: Rule, attempt: Attempt): boolean {
    return fault.call === attempt.call && (!coversPath || coversPath(attempt.path) || coversPath(attempt.newPath));
  }
}
