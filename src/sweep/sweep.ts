import { checkFunction, HangError } from '../base';
import type { Main, RunResult } from '../runtime';
import { withBaseline } from './baseline';
import { type Unharmed, difference, record, survey } from './unharmed';
import { causeOf, findingOf } from './findings';
import { readOptions, type Settings, type SweepOptions } from './options';
import { plan, type Trial } from './plan';
import { type Finding, SWEEP_RESULT_VERSION, type SweepResult } from './result';
import { type Run, runOnce, thrownAt } from './run';
import { attempt, judgeByCheck } from './trial';
import { type Harm, judgeEnding } from './verdict';

/**
 * Runs `main` unharmed, then again for each system call and each way that it can fail, and reports
 * each distinct cause of harm. `main` must do the same every time, and keep nothing between runs.
 */
export function sweep(main: Main, options: SweepOptions = {}): SweepResult {
  const inOrder: Share = (count, work) => Array.from({ length: count }, (_, index) => work(index));
  return withBaseline(options, (others) => sweepShared(main, others, inOrder));
}

/** Does one round of work, in any order and on any threads, and returns all its results by index. They are plain data. */
export type Share = <R>(count: number, work: (index: number) => R) => R[];

/** A sweep whose runs `share` deals out. Each thread makes the same call, and gets the same result. */
export function sweepShared(main: Main, options: SweepOptions, share: Share): SweepResult {
  checkFunction('sweep: main', main);
  const settings = readOptions(options);
  const endEarly = (harm: Harm, run: Run, maxCalls: number): SweepResult =>
    resultOf([findingOf(settings, maxCalls, harm, run)], 1, 1, false);

  const first = survey(main, settings);
  const ending = judgeEnding(first.run);
  if (ending) return endEarly({ ...ending, site: first.haltedAt() ?? thrownAt(first.run) }, first.run, first.maxCalls);
  const unharmed = record(main, settings, first);
  const harm =
    unsteadiness(first.run, unharmed.run, unharmed) ??
    judgeByCheck(settings, unharmed.run, unharmed.run.result as RunResult);
  if (!harm) return search(main, settings, unharmed, share);
  const site = unharmed.steps.findLast((step) => step.site())?.site();
  return endEarly({ ...harm, site }, unharmed.run, unharmed.maxCalls);
}

function search(main: Main, settings: Settings, unharmed: Unharmed, share: Share): SweepResult {
  const { trials, possible, sampled } = plan(unharmed.steps, settings);
  const findings = new Map<string, Finding>();
  let runs = 1;
  settings.onProgress?.(runs, trials.length + 1);
  const seen = new Set<string>();
  const reports = share(trials.length, (index): [string, Finding] | undefined => {
    const trial = trials[index];
    const [run, suspected] = attempt(main, settings, unharmed, trial);
    settings.onProgress?.(++runs, trials.length + 1);
    if (!suspected || seen.has(causeOf(suspected, trial))) return undefined;
    const harm = doubleCheck(main, settings, unharmed, trial, run) ?? suspected;
    seen.add(causeOf(harm, trial));
    return [causeOf(harm, trial), findingOf(settings, unharmed.maxCalls, harm, run, trial)];
  });
  runs = trials.length + 1;
  for (const [cause, finding] of reports.filter((report) => report !== undefined)) {
    if (finding.verdict === 'nondeterministic') return resultOf([finding], runs, possible + 1, sampled);
    if (!findings.has(cause)) findings.set(cause, finding);
  }
  return resultOf([...findings.values()], runs, possible + 1, sampled);
}

/** Before a finding is believed, both runs that it rests on must come out the same again. A hang is not waited for twice. */
function doubleCheck(main: Main, settings: Settings, unharmed: Unharmed, { fault }: Trial, run: Run): Harm | undefined {
  const { maxCalls } = unharmed;
  const drift = unsteadiness(unharmed.run, runOnce(main, settings, { maxCalls }), unharmed);
  if (drift || run.thrown instanceof HangError) return drift;
  return unsteadiness(run, runOnce(main, settings, { maxCalls, fault }), unharmed);
}

function unsteadiness(run: Run, again: Run, { ignored }: Unharmed): Harm | undefined {
  const differs = difference(run, again, ignored);
  return differs === undefined ? undefined : { verdict: 'nondeterministic', differs };
}

function resultOf(findings: Finding[], runs: number, possibleRuns: number, sampled: boolean): SweepResult {
  const tried = { 'system-call': runs - 1, 'library-call': 0, allocation: 0, 'error-path': 0, 'power-cut': 0 };
  const notes = { warnings: [], tried, notTried: [], notSimulated: [] };
  return { version: SWEEP_RESULT_VERSION, ok: findings.length === 0, runs, possibleRuns, sampled, findings, ...notes };
}
