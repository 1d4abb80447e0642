// Runs one program on both libraries, on a pipe and on a terminal, and accounts for what differs.
import { spellFault } from '../../faults';
import { createRuntime, type Main, type RunResult, type Runtime, type RuntimeOptions } from '../../runtime';
import { LIBC_NAMES } from '../../stdio';
import { decodeUtf8 } from '../../text';
import { explainByLibrary, explainByTerminal, type Side } from './explain';
import { mismatches, outcomeOf, type Outcome } from './outcome';
import { findSuspects } from './parting';
import { COMPARISON_VERSION, type ComparedRun, type Comparison, type Divergence, type Setup } from './result';
import { describeStep, type Recording, recordSteps, type TracedCall } from './calls';

export { describeEnding } from './outcome';
export type { ComparedRun, Comparison, Divergence, Mismatch, Setup } from './result';

const OUTPUT_KEPT = 4096;

/** Giving `libc` or `stdout` holds it fixed, and compares only the other. */
export interface CompareOptions extends Omit<RuntimeOptions, 'stdout'>, Partial<Pick<Setup, 'stdout'>> {
  readonly argv?: readonly string[];
  /** Makes each run, so that the host can limit its time. */
  readonly guard?: (run: () => RunResult, setup: Setup) => RunResult;
}

class Trial implements Side {
  readonly outcome: Outcome;
  readonly unfired: ReadonlySet<string>;
  private recorded: Recording | undefined;

  constructor(
    readonly setup: Setup,
    private readonly main: Main,
    private readonly options: CompareOptions,
  ) {
    const [rt, run] = this.prepare(false);
    this.outcome = outcomeOf(rt, run);
    this.unfired = new Set(rt.faults.unfired().map(spellFault));
  }

  /** Tracing is slow, so the program runs a second time, and only if there is something to explain. */
  get recording(): Recording {
    if (!this.recorded) {
      const [rt, run] = this.prepare(true);
      this.recorded = recordSteps(rt, () => outcomeOf(rt, run));
    }
    return this.recorded;
  }

  get steps(): readonly TracedCall[] {
    return this.recording.steps;
  }

  private prepare(trace: boolean): [Runtime, () => RunResult] {
    const { argv, guard = (run) => run(), ...options } = this.options;
    const rt = createRuntime({ ...options, ...this.setup, trace, sites: trace });
    return [rt, () => guard(() => rt.run(this.main, argv), this.setup)];
  }
}

function divergenceOf(a: Trial, b: Trial): Divergence[] {
  const found = mismatches(a.outcome, b.outcome);
  if (found.length === 0) return [];
  const explain = a.setup.libc === b.setup.libc ? explainByTerminal : explainByLibrary;
  const suspects = findSuspects(a.recording, b.recording, found).map((suspect) => ({
    ...suspect,
    why: explain([a, b], suspect),
  }));
  const culprit = suspects.find(({ why }) => why) ?? suspects.at(0);
  const [left, right] = culprit ? [a.steps.at(culprit.index), b.steps.at(culprit.index)] : [];
  const sides = [describeStep(left), describeStep(right)] as const;
  const parting = culprit ? { site: left?.site ?? right?.site ?? null, sides } : null;
  return [{ setups: [a.setup, b.setup], mismatches: found, parting, explanation: culprit?.why ?? null }];
}

function summarize(trials: readonly Trial[]): ComparedRun[] {
  const kinds: Outcome[] = [];
  return trials.map(({ setup, outcome }) => {
    const { status, signal, error, output } = outcome;
    const known = kinds.findIndex((kind) => mismatches(kind, outcome).length === 0);
    return {
      ...setup,
      status,
      signal,
      error,
      output: decodeUtf8(output.slice(0, OUTPUT_KEPT)),
      outputSize: output.size,
      outcome: known < 0 ? kinds.push(outcome) : known + 1,
    };
  });
}

export function compare(main: Main, options: CompareOptions = {}): Comparison {
  const libraries = options.libc ? [options.libc] : LIBC_NAMES;
  const outputs = options.stdout ? [options.stdout] : (['pipe', 'tty'] as const);
  const trials = outputs.flatMap((stdout) => libraries.map((libc) => new Trial({ libc, stdout }, main, options)));
  const pairs = [
    ...outputs.map((stdout) => trials.filter(({ setup }) => setup.stdout === stdout)),
    ...libraries.map((libc) => trials.filter(({ setup }) => setup.libc === libc)),
  ];
  const divergences = pairs.flatMap(([a, b]) => (b ? divergenceOf(a, b) : []));
  const unfired =
    options.faults?.filter((fault) => trials.every((trial) => trial.unfired.has(spellFault(fault)))) ?? [];
  return { version: COMPARISON_VERSION, same: divergences.length === 0, runs: summarize(trials), divergences, unfired };
}
