// A sweep from start to end: the unharmed run, rounds of harmed runs, and the result.
import { checkFunction } from '../base';
import type { Main, RunResult } from '../runtime';
import { withBaseline } from './baseline';
import { type Causes, causesOf } from './causes';
import { countByKind, endingOf, omissions } from './coverage';
import { errorRoutes } from './error-paths';
import { findingOf, printable, type Warned, warningOf } from './findings';
import { isNotSimulated } from './misuse';
import { readOptions, type SweepOptions } from './options';
import { plan, shardOf, type Trial } from './plan';
import { Recovery } from './recovery';
import { type Finding, SWEEP_RESULT_VERSION, type SweepResult, type Warning } from './result';
import { type Run, thrownAt } from './run';
import { groups } from './sample';
import { spellSite } from './stacks';
import type { Subject } from './subject';
import { attempt, type Report, unsteadiness } from './trial';
import { recordUnharmed, survey } from './unharmed';
import { judgeByCheck, judgeEnding } from './verdict';
import { nothingInjected, risksUnharmed } from './warnings';
import { bufferedWrites, probe } from './warnings/unchecked-write';

/** Does one round of work, in any order and on any threads, and returns all its results by index. They are plain data. */
export type Share = <R>(count: number, work: (index: number) => R) => R[];

/**
 * Runs `main` unharmed, then again for each system call and each way that it can fail, and reports
 * each distinct cause of harm. `main` must do the same every time, and keep nothing between runs.
 */
export function sweep(main: Main, options: SweepOptions = {}): SweepResult {
  const inOrder: Share = (count, work) => Array.from({ length: count }, (_, index) => work(index));
  return withBaseline(options, (others) => sweepShared(main, others, inOrder));
}

/** A sweep whose runs `share` deals out. Each thread makes the same call, and gets the same result. */
export function sweepShared(main: Main, options: SweepOptions, share: Share): SweepResult {
  checkFunction('sweep: main', main);
  const settings = readOptions(options);
  const first = survey(main, settings);
  const ending = judgeEnding(first.run);
  if (ending) {
    const { haltedAt } = first.misuse;
    const stack = haltedAt.frames.length > 0 ? haltedAt : thrownAt(first.run);
    return stopped(findingOf(settings, first.budget.calls, ending, first.run, stack), first.run);
  }
  const unharmed = recordUnharmed(main, settings, first);
  const { run, budget, ignored, recorder } = unharmed;
  const harm = unsteadiness(first.run, run, ignored) ?? judgeByCheck(settings, run, run.result as RunResult);
  if (harm) return stopped(findingOf(settings, budget.calls, harm, run, recorder.latest), run);
  const recovery = settings.recover && new Recovery(main, settings, run, budget);
  return search({ main, settings, unharmed, recovery }, share);
}

/** The result of a sweep that one finding has ended. */
function stopped(finding: Finding, { rt }: Run, trials: readonly Trial[] = []): SweepResult {
  const runs = trials.length + 1;
  const counts = { runs, possibleRuns: runs, sampled: false };
  const coverage = { tried: countByKind(trials), notTried: [], notSimulated: rt.diagnostics.filter(isNotSimulated) };
  return {
    version: SWEEP_RESULT_VERSION,
    ok: false,
    ...counts,
    findings: [printable(finding)],
    warnings: [],
    ...coverage,
  };
}

function isUnsteady({ found }: Report): boolean {
  return found?.finding.verdict === 'nondeterministic';
}

/** The harmed runs of a sweep so far, and what they told. */
class Rounds {
  trials: readonly Trial[] = [];
  reports: readonly Report[] = [];
  private done = 1;
  /** For each thing that this thread has seen, the first trial that showed it. Only that one need describe it. */
  private readonly firstSeen = new Map<string, number>();
  private unsteadyAt = Infinity;

  constructor(
    private readonly subject: Subject,
    private readonly share: Share,
  ) {}

  make(trials: readonly Trial[]): void {
    const start = this.trials.length;
    const total = start + trials.length + 1;
    const { onProgress } = this.subject.settings;
    if (this.trials.length === 0 && this.done === 1) onProgress?.(this.done, total);
    const reports = this.share(trials.length, (index) => {
      const report = this.attempt(trials[index], start + index);
      onProgress?.(++this.done, total);
      return report;
    });
    this.trials = this.trials.concat(trials);
    this.reports = this.reports.concat(reports);
  }

  private attempt(trial: Trial, number: number): Report {
    if (number > this.unsteadyAt) return {};
    const report = attempt(this.subject, trial, (identity) => {
      if ((this.firstSeen.get(identity) ?? Infinity) < number) return false;
      this.firstSeen.set(identity, number);
      return true;
    });
    if (isUnsteady(report)) this.unsteadyAt = number;
    return report;
  }
}

function search(subject: Subject, share: Share): SweepResult {
  const { settings, unharmed } = subject;
  const rounds = new Rounds(subject, share);
  const steps = [...unharmed.recorder.groups.values()].flatMap((group) => group.chosen());
  const first = plan([{ steps }], settings.maxRuns - 1, settings);
  rounds.make(shardOf(first.trials, settings));
  const errorPaths = errorRoutes(rounds.trials, rounds.reports);
  const second = plan(errorPaths.routes, settings.maxRuns - 1 - first.trials.length, settings);
  if (second.trials.length > 0 && !rounds.reports.some(isUnsteady)) rounds.make(second.trials);

  const { trials, reports } = rounds;
  const unsteady = reports.findIndex(isUnsteady);
  if (unsteady >= 0)
    return stopped(reports[unsteady].found?.finding as Finding, unharmed.run, trials.slice(0, unsteady + 1));

  const causes = causesOf(trials, reports);
  const { findings } = causes;
  const risks = [...risksUnharmed(subject), ...(first.offered === 0 ? nothingInjected(subject) : [])];
  const warnings = distinctWarnings(subject, [
    ...risks.map((risk) => warningOf(subject, risk, unharmed.run)),
    ...reports.flatMap((report) => report.warnings ?? []),
    ...uncheckedWrites(subject, causes, share),
  ]);
  const possible = unharmed.recorder.possible + errorPaths.possible;
  const isThinned = first.offered + second.offered < possible;
  const isCapped = first.trials.length + second.trials.length < first.offered + second.offered;
  const notSimulated = [
    ...unharmed.run.rt.diagnostics.filter(isNotSimulated),
    ...reports.flatMap((report) => report.notSimulated ?? []),
  ];
  return {
    version: SWEEP_RESULT_VERSION,
    ok: findings.length === 0 && !warnings.some(({ denied }) => denied),
    runs: trials.length + 1,
    possibleRuns: possible + 1,
    sampled: isThinned || isCapped,
    findings: findings.map(printable),
    warnings: warnings.map(printable),
    tried: countByKind(trials),
    ...endingOf(unharmed.run),
    notTried: omissions(subject, isThinned, isCapped),
    notSimulated: groups(notSimulated, ({ message }) => message).map(([diagnostic]) => diagnostic),
  };
}

/** A line that has a finding needs no warning besides, nor does a helper whose result is dropped. */
function uncheckedWrites(subject: Subject, { findings, carelessLines }: Causes, share: Share): Warned[] {
  const blamed = new Set(findings.map(({ site }) => spellSite(site ?? undefined)));
  const trials = shardOf(bufferedWrites(subject), subject.settings);
  const left = trials.filter(({ step }) => {
    const [site = '', ...callers] = step.stack.frames.map(spellSite);
    return !blamed.has(site) && !callers.some((caller) => carelessLines.has(caller));
  });
  return left.length > 0 ? share(left.length, (index) => probe(subject, left[index])).flatMap((one) => one ?? []) : [];
}

function distinctWarnings({ settings }: Subject, all: readonly Warned[]): Warning[] {
  const byCause = groups(all, ({ cause }) => cause).map(([{ warning }]) => warning);
  const bySite = groups(byCause, ({ code, site }) => `${code} ${spellSite(site ?? undefined)}`);
  return bySite.map(([warning]) => warning).filter(({ code }) => !settings.allow.has(code));
}
