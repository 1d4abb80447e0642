// The table of verdicts. The first that fits a run is given.
import { HangError } from '../base';
import type { Content } from '../kernel';
import type { RunResult } from '../runtime';
import { type Blame, blame, blameRemoval, clobberedPath, type Loss } from './clobbering';
import type { Drops } from './drops';
import type { Doubts } from './ignored-failure';
import { corrupts, isCrash, type Misuse, type MisuseWatch } from './misuse';
import type { Settings } from './options';
import type { Trial } from './plan';
import type { Recovered } from './recovery';
import { isSame, outputsOf, refuseAsync, type Run, startsWith, STDOUT } from './run';
import { lostSource } from './sources';
import type { Stack } from './stacks';
import type { Subject } from './subject';

/** A file or standard output, beside what the unharmed run left. */
export interface Mismatch {
  readonly path: string;
  readonly expected: Content | undefined;
  readonly actual: Content | undefined;
}

export type Harm = { readonly blame?: Blame } & (
  | { readonly verdict: 'hang' | 'check' | 'crash'; readonly error: unknown }
  | { readonly verdict: 'crash'; readonly misuse: Misuse }
  | { readonly verdict: 'crash'; readonly childSignal: string; readonly diedAt: Stack }
  | { readonly verdict: 'clobbered'; readonly mismatch: Mismatch; readonly old: Content }
  | { readonly verdict: 'clobbered'; readonly mismatch: Mismatch; readonly source: string; readonly inDoubt: boolean }
  | { readonly verdict: 'clobbered'; readonly recovered: Recovered; readonly first: string; readonly last: string }
  | { readonly verdict: 'silent-loss'; readonly mismatch: Mismatch }
  | { readonly verdict: 'silent-loss'; readonly inDoubt: string }
  | { readonly verdict: 'nondeterministic'; readonly differs: string }
);

/** A harmed run that has ended, with what was seen on the way. */
export interface Harmed {
  readonly trial: Trial;
  readonly run: Run;
  readonly doubts: Doubts;
  readonly drops: Drops;
  readonly misuse: MisuseWatch;
  /** Runs the recovery on its disk, once. Absent without the option `recover`. */
  readonly recovered: (() => Recovered) | undefined;
}

/** The verdicts that need no other run to compare with. */
export function judgeEnding({ result, thrown }: Run): Harm | undefined {
  if (thrown instanceof HangError) return { verdict: 'hang', error: thrown };
  return result && !isCrash(result.signal) ? undefined : { verdict: 'crash', error: thrown };
}

function judgeMisuse({ found, crashes }: MisuseWatch): Harm | undefined {
  const [misuse, [crash]] = [[...found.values()].find(corrupts), crashes];
  if (misuse) return { verdict: 'crash', misuse };
  return crash && { verdict: 'crash', childSignal: crash[0], diedAt: crash[1] };
}

function lossOf({ trial, run, drops }: Harmed, path: string): Loss {
  return { trial, reported: run.result?.status !== 0, dropped: drops.get(path) };
}

function judgeOldFiles({ unharmed }: Subject, harmed: Harmed): Harm | undefined {
  const { run } = harmed;
  const path = clobberedPath(unharmed, run.files);
  if (path === undefined) return undefined;
  return {
    verdict: 'clobbered',
    blame: blame(unharmed, path, lossOf(harmed, path)),
    mismatch: { path, expected: unharmed.run.files.get(path), actual: run.files.get(path) },
    old: unharmed.history.before.get(path) as Content,
  };
}

/** A source that the recovery looks at, such as a log that is folded into a database, is left to it. */
function judgeSources({ unharmed, recovery }: Subject, harmed: Harmed): Harm | undefined {
  const { run, doubts } = harmed;
  const sources = unharmed.sources.filter(
    ({ names, products }) => !recovery?.looksAt([...names, ...products.flatMap((product) => product.names)]),
  );
  if (sources.length === 0) return undefined;
  const files = new Map([...outputsOf(run), ...doubts]);
  const isLater = (path: string, held: Content, whole: Content): boolean => {
    const versions = unharmed.history.versions.get(path) ?? [];
    const from = versions.findIndex((version) => startsWith(version, whole));
    return [...(from < 0 ? [] : versions.slice(from)), unharmed.run.files.get(path)].some((later) =>
      isSame(held, later),
    );
  };
  const lost = lostSource(sources, files, isLater);
  if (!lost) return undefined;
  const { source, product } = lost;
  const path = product.names.findLast((name) => files.has(name)) ?? (product.names.at(-1) as string);
  return {
    verdict: 'clobbered',
    blame: blameRemoval(source.removedBy, lossOf(harmed, source.path)),
    mismatch: { path, expected: product.whole, actual: files.get(path) },
    source: source.path,
    inDoubt: doubts.has(path),
  };
}

/** Whatever stops a transaction half way does the same harm, so its root is the first change since the disk was safe. */
function judgeRecovery({ unharmed, recovery }: Subject, { trial, run, recovered }: Harmed): Harm | undefined {
  if (!recovery || !recovered || recovery.accepts(recovered())) return undefined;
  const { step, detour } = trial;
  const isStopped = run.result?.status !== 0;
  const begun = unharmed.transactions.filter(({ start }) => start.order <= step.order);
  const root = detour?.step ?? (begun.findLast(({ syncs }) => recovery.isSafeAfter(syncs)) ?? begun.at(0))?.start;
  const [first, last] = [recovery.first.printed, recovery.last.printed];
  return {
    verdict: 'clobbered',
    blame: { step, root: isStopped ? root : undefined },
    recovered: recovered(),
    first,
    last,
  };
}

/** The unharmed run's files that this run lacks or has otherwise. Extra files, such as a temporary one, are no loss. */
export function* lostFiles({ unharmed, recovery }: Subject, { run, recovered }: Harmed): Generator<Mismatch> {
  for (const [path, expected] of unharmed.run.files) {
    const actual = run.files.get(path);
    if (unharmed.ignored.has(path) || isSame(expected, actual)) continue;
    if (!(recovered && recovery?.restores(recovered(), path))) yield { path, expected, actual };
  }
}

function judgeSuccess(subject: Subject, harmed: Harmed): Harm | undefined {
  const { unharmed, recovery } = subject;
  const { run, doubts } = harmed;
  if (run.result?.status !== 0) return undefined;
  const verdict = 'silent-loss';
  for (const mismatch of lostFiles(subject, harmed)) return { verdict, mismatch };
  if (!unharmed.ignored.has(STDOUT) && !isSame(unharmed.run.stdout, run.stdout)) {
    return { verdict, mismatch: { path: STDOUT, expected: unharmed.run.stdout, actual: run.stdout } };
  }
  const doubted = [...doubts.keys()].filter((path) => unharmed.run.files.has(path) && !unharmed.ignored.has(path));
  const trusted = doubted.length > 0 ? recovery?.ofTrusted(run, doubts) : undefined;
  const inDoubt = doubted.find((path) => !(trusted && recovery?.restores(trusted, path)));
  return inDoubt === undefined ? undefined : { verdict, inDoubt };
}

/** All the verdicts but the user's own. */
export function judge(subject: Subject, harmed: Harmed): Harm | undefined {
  return (
    judgeEnding(harmed.run) ??
    judgeMisuse(harmed.misuse) ??
    (subject.recovery ? judgeRecovery : judgeOldFiles)(subject, harmed) ??
    judgeSources(subject, harmed) ??
    judgeSuccess(subject, harmed)
  );
}

/** The user's own verdict on a run that has ended. */
export function judgeByCheck(
  { check, runtime }: Settings,
  run: Run,
  result: RunResult,
  trial?: Trial,
): Harm | undefined {
  if (!check) return undefined;
  const { fs, diagnostics } = run.rt;
  const faults = [...(runtime.faults ?? []), ...run.struck];
  let returned: unknown;
  try {
    returned = check({ ...result, fs, diagnostics, faults, powerCut: trial?.cut !== undefined });
  } catch (error) {
    return { verdict: 'check', error };
  }
  refuseAsync('check', returned);
  return undefined;
}
