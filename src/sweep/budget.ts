// When a run is taken to hang. The budget counts calls, never time, and progress renews it.
import { HangError } from '../base';
import { CALLS } from '../calls';
import { RegularFile, type SystemCallRecord } from '../kernel';
import { observe, programPort, type Runtime } from '../runtime';

/** The calls that the unharmed run may make without progress. */
export const UNHARMED_MAX_CALLS = 5_000_000;
/** No progress renews the budget past this, so that a program which writes for ever is caught too. */
export const MOST_CALLS = 50_000_000;
/** A later run may make this many times the unharmed run's calls, and some more for a slow way out. */
export const BUDGET_FACTOR = 10;
export const BUDGET_MARGIN = 10_000;
const UNHARMED_MAX_BYTES = 2 ** 28;
const BYTES_MARGIN = 2 ** 24;

/** What a host that limits the time of each run stops it with. */
export class OutOfTime extends HangError {}

export interface Budget {
  readonly calls: number;
  /** Calls that only fill a buffer are not counted, so the bytes that they send on are. */
  readonly bytes: number;
  /** What counts as progress. With `nothing`, every call is counted and observed, as under `maxCalls`. */
  readonly renewedBy: 'nothing' | 'new input' | 'any transfer';
}

export function exactBudget(calls: number): Budget {
  return { calls, bytes: Infinity, renewedBy: 'nothing' };
}

/** For a run whose length is not known. `maxCalls` is the option. */
export function firstBudget(maxCalls: number | undefined): Budget {
  if (maxCalls !== undefined) return exactBudget(maxCalls);
  return { calls: UNHARMED_MAX_CALLS, bytes: UNHARMED_MAX_BYTES, renewedBy: 'any transfer' };
}

/** A loop that retries and complains writes for ever, so here only input is progress. */
export function laterBudget(maxCalls: number | undefined, calls: number, bytes: number): Budget {
  if (maxCalls !== undefined) return exactBudget(maxCalls);
  return {
    calls: calls * BUDGET_FACTOR + BUDGET_MARGIN,
    bytes: bytes * BUDGET_FACTOR + BYTES_MARGIN,
    renewedBy: 'new input',
  };
}

/** Holds a runtime that was made with `budget.calls` as its `maxCalls` to the rest of the budget. */
export function enforce(rt: Runtime, budget: Budget): void {
  if (budget.renewedBy === 'nothing') return;
  const [machine, port] = [observe(rt), programPort(rt)];
  const bytesRead = new Map<string | undefined, number>();
  let bytesOffered = 0;

  const isProgress = ({ call, path, file, result }: SystemCallRecord): boolean => {
    if (result <= 0 || file?.node.kind === 'device') return false;
    if (budget.renewedBy === 'any transfer') return true;
    if (CALLS[call].moves !== 'input') return false;
    if (!(file?.node instanceof RegularFile)) return path === '/dev/stdin';
    const total = (bytesRead.get(path) ?? 0) + result;
    bytesRead.set(path, total);
    return total <= file.node.content.size;
  };
  const systemCall = (record: SystemCallRecord): void => {
    if (record.size === undefined) return;
    if (machine.calls < MOST_CALLS && isProgress(record)) {
      bytesOffered = 0;
      port.allowCalls(budget.calls);
    } else if (record.call === 'write' && (bytesOffered += record.size) > budget.bytes) {
      port.stop(new HangError(`the program went on writing, for more than ${budget.bytes} bytes`));
    }
  };
  port.countOnlySlowCalls();
  machine.listen({ systemCall });
}
