// Runs one program on both libraries, on a pipe and on a terminal, under both schedules, and accounts for what differs.
import { spellFault } from '../../faults';
import { createRuntime, type Main, observe, type RunResult, type Runtime, type RuntimeOptions } from '../../runtime';
import { LIBC_NAMES } from '../../stdio';
import { decodeUtf8 } from '../../text';
import { explainByLibrary, explainByTerminal, type Side } from './explain';
import { mismatches, outcomeOf, type Outcome } from './outcome';
import { findSuspects } from './parting';
import { COMPARISON_VERSION, type ComparedRun, type Comparison, type Divergence, type Setup } from './result';
import { explainBySchedule } from './schedules';
import { describeStep, type Recording, recordSteps, type TracedCall } from './calls';

export { describeEnding } from './outcome';
export type { ComparedRun, Comparison, Divergence, Mismatch, Setup } from './result';

const OUTPUT_KEPT = 4096;

/** Giving `libc`, `stdout` or `schedule` holds it fixed, and compares only the others. */
export interface CompareOptions extends Omit<RuntimeOptions, 'stdout'>, Partial<Pick<Setup, 'stdout'>> {
  readonly argv?: readonly string[];
  /** Makes each run, so that the host can limit its time. */
  readonly guard?: (run: () => RunResult, setup: Setup) => RunResult;
}

class Trial implements Side {
  readonly outcome: Outcome;
  readonly unfired: ReadonlySet<string>;
  readonly dependsOnSchedule: boolean;
  private recorded: Recording | undefined;

  constructor(
    public setup: Setup,
    private readonly main: Main,
    private readonly options: CompareOptions,
  ) {
    const [rt, run] = this.prepare(false);
    this.outcome = outcomeOf(rt, run);
    this.dependsOnSchedule = observe(rt).hasScheduledChild;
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
  const setups = [a.setup, b.setup] as const;
  if (a.setup.schedule !== b.setup.schedule)
    return [{ setups, mismatches: found, ...explainBySchedule(a.steps, b.steps) }];
  const explain = a.setup.libc === b.setup.libc ? explainByTerminal : explainByLibrary;
  const suspects = findSuspects(a.recording, b.recording, found).map((suspect) => ({
    ...suspect,
    why: explain([a, b], suspect),
  }));
  const culprit = suspects.find(({ why }) => why) ?? suspects.at(0);
  const [left, right] = culprit ? [a.steps.at(culprit.index), b.steps.at(culprit.index)] : [];
  const sides = [describeStep(left), describeStep(right)] as const;
  const parting = culprit ? { site: left?.site ?? right?.site ?? null, sides } : null;
  return [{ setups, mismatches: found, parting, explanation: culprit?.why ?? null }];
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

function withBothSchedules(trials: readonly Trial[], main: Main, options: CompareOptions): readonly Trial[] {
  if (options.schedule || !trials.some(({ dependsOnSchedule }) => dependsOnSchedule)) return trials;
  for (const trial of trials) trial.setup = { ...trial.setup, schedule: 'parent-first' };
  return [...trials, ...trials.map(({ setup }) => new Trial({ ...setup, schedule: 'child-first' }, main, options))];
}

const SETTINGS = ['libc', 'stdout', 'schedule'] as const;

/** The runs that differ in one setting, setting by setting. */
function pairsOf(trials: readonly Trial[]): (readonly [Trial, Trial])[] {
  const differences = (a: Trial, b: Trial): string => SETTINGS.filter((name) => a.setup[name] !== b.setup[name]).join();
  const all = trials.flatMap((a, index) => trials.slice(index + 1).map((b) => [a, b] as const));
  return SETTINGS.flatMap((setting) => all.filter(([a, b]) => differences(a, b) === setting));
}

export function compare(main: Main, options: CompareOptions = {}): Comparison {
  const libraries = options.libc ? [options.libc] : LIBC_NAMES;
  const outputs = options.stdout ? [options.stdout] : (['pipe', 'tty'] as const);
  const first = outputs.flatMap((stdout) => libraries.map((libc) => new Trial({ libc, stdout }, main, options)));
  const trials = withBothSchedules(first, main, options);
  const divergences = pairsOf(trials).flatMap(([a, b]) => divergenceOf(a, b));
  const unfired =
    options.faults?.filter((fault) => trials.every((trial) => trial.unfired.has(spellFault(fault)))) ?? [];
  return { version: COMPARISON_VERSION, same: divergences.length === 0, runs: summarize(trials), divergences, unfired };
}
