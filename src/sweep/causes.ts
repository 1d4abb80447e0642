// One cause is one finding. The same line may do harm under many callers: if it does so under all that were seen to
// meet the failure, the line is at fault. If some caller copes, the line is a careful helper, and each careless
// caller is at fault.
import { escapeControls } from '../base';
import { CALLS } from '../calls';
import type { Frame } from '../trace';
import { spellWay, type Trial } from './plan';
import type { Aim } from './recorded-call';
import type { Finding } from './result';
import { groups } from './sample';
import { spellSite, type Stack, stackOf } from './stacks';
import type { Report } from './trial';

/** The first run that did one kind of harm from one stack. */
export interface Case {
  readonly finding: Finding;
  /** Its verdict. But a source that a power cut loses needs a sync, and one that a failure loses needs another order. */
  readonly kind: string;
  /** The call that was struck. */
  readonly step: Aim;
  /** Whether all later calls of that name on that file failed too. */
  readonly lasts: boolean;
  readonly isOnErrorPath: boolean;
  /** Where its cause lies, which for a truncation is not where the finding is shown. */
  readonly root: Stack;
  /** What other stacks must have been through, for their lack of harm to count against this one. */
  readonly test: string;
}

const HEADER = /\.(h|hh|hpp|hxx|h\+\+|inl|ipp|tcc)$/i;
const MOST_CALLERS_NAMED = 8;

/** The test of a stack that met this trial's fault. */
export function failureTest({ step, way }: Trial): string {
  return `${step.call} ${spellWay(way)}`;
}

/** For each test, the stacks that passed it. Any call passes the test of its bare name, unless it is the root of some harm. */
function passedTests(trials: readonly Trial[], reports: readonly Report[]): Map<string, Set<Stack>> {
  const passed = new Map<string, Set<Stack>>();
  const failed = new Set(reports.flatMap(({ found }) => (found ? `${found.test}\0${found.root.key}` : [])));
  trials.forEach((trial, i) => {
    if (reports[i].handling === 'mishandled') failed.add(`${failureTest(trial)}\0${trial.step.stack.key}`);
  });
  trials.forEach((trial, i) => {
    const { call, stack } = trial.step;
    const tests = [
      ...(CALLS[call].changes ? [call] : []),
      ...(reports[i].handling === 'reported' ? [failureTest(trial)] : []),
    ];
    for (const test of tests) {
      if (!failed.has(`${test}\0${stack.key}`)) passed.set(test, (passed.get(test) ?? new Set<Stack>()).add(stack));
    }
  });
  return passed;
}

function sharedDepth(a: readonly Frame[], b: readonly Frame[]): number {
  let depth = 0;
  while (depth < a.length && spellSite(a[depth]) === spellSite(b[depth])) depth++;
  return depth;
}

/** The first frame that no careful stack shares. A header library is passed over, for the line that uses it. */
function causeOf({ root: { frames }, test }: Case, passed: ReadonlyMap<string, Set<Stack>>): string {
  let depth = 0;
  for (const careful of passed.get(test) ?? []) depth = Math.max(depth, sharedDepth(frames, careful.frames));
  const own = Math.max(
    0,
    frames.findIndex(({ file }) => !HEADER.test(file)),
  );
  return spellSite(frames[Math.min(Math.max(own, depth), frames.length - 1)]);
}

/** A lasting error may do no harm where it starts, and go on to strike a call that has its own case. */
function isEcho(one: Case, cases: readonly Case[]): boolean {
  const { finding, step, lasts, isOnErrorPath } = one;
  const isStruckLater = (other: Case): boolean =>
    other.kind === one.kind &&
    other.step.call === step.call &&
    other.step.path === step.path &&
    (isOnErrorPath === other.isOnErrorPath ? other.step.nth > step.nth : isOnErrorPath);
  return lasts && finding.verdict === 'silent-loss' && cases.some(isStruckLater);
}

function isPowerCut({ finding }: Case): boolean {
  return finding.faults.at(-1)?.crash === 'power';
}

/** A power cut shows the cause best, since its site is the root itself. */
function merged(cases: readonly Case[]): Finding {
  const shown = (cases[0].finding.verdict === 'clobbered' && cases.find(isPowerCut)) || cases[0];
  const named = new Set(shown.root.frames.map(spellSite));
  const others = [
    ...new Set(cases.flatMap(({ root }) => root.frames.map(spellSite).find((site) => !named.has(site)) ?? [])),
  ];
  const failure = isPowerCut(shown) ? cases.find((each) => !isPowerCut(each)) : undefined;
  const more = others.length > MOST_CALLERS_NAMED ? ` and ${others.length - MOST_CALLERS_NAMED} more` : '';
  const remarks = [
    ...(others.length > 0
      ? [`  the same happens by way of ${escapeControls(others.slice(0, MOST_CALLERS_NAMED).join(', '))}${more}`]
      : []),
    ...(failure ? [`  it needs no power cut: ${failure.finding.message.split('\n', 1)[0]}`] : []),
  ];
  return {
    ...shown.finding,
    message: shown.finding.message
      .split('\n')
      .toSpliced(-1, 0, ...remarks)
      .join('\n'),
  };
}

export interface Causes {
  readonly findings: Finding[];
  /** The lines that ignore a failure, as `file:line`. */
  readonly carelessLines: ReadonlySet<string>;
}

/** `reports` are those of `trials`, in order. */
export function causesOf(trials: readonly Trial[], reports: readonly Report[]): Causes {
  const all = reports.flatMap(({ found }) => found ?? []);
  if (all.length === 0) return { findings: [], carelessLines: new Set() };
  const passed = passedTests(trials, reports);
  const cases = all.filter((one) => !isEcho(one, all));
  const byRoot = groups(cases, ({ kind, root }) => `${kind} ${root.key}`);
  const byCause = groups(byRoot, ([first]) => `${first.kind} ${causeOf(first, passed)}`);
  const findings = byCause.map((alike) => merged(alike.flat()));
  const silent = cases.filter(({ finding }) => finding.verdict === 'silent-loss');
  return {
    findings: groups(findings, ({ verdict, stack }) => `${verdict} ${stackOf(stack).key}`).map(([first]) => first),
    carelessLines: new Set(silent.map((one) => causeOf(one, passed))),
  };
}
