// One cause is one finding. The same line may do harm under many callers: if it does so under all that were seen to
// meet the failure, the line is at fault. If some caller copes, the line is a careful helper, and each careless
// caller is at fault.
import { escapeControls } from '../base';
import { CALLS } from '../calls';
import type { Frame } from '../trace';
import { spellWay, type Trial } from './plan';
import type { Finding } from './result';
import { groups } from './sample';
import { spellSite, type Stack, stackOf } from './stacks';
import type { Report } from './trial';

/** The first run that did one kind of harm from one stack. */
export interface Case {
  readonly finding: Finding;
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

/** The frames up to the first that no careful stack shares. A header library is passed over, for the line that uses it. */
function causeOf({ finding, root: { frames }, test }: Case, passed: ReadonlyMap<string, Set<Stack>>): string {
  let depth = 0;
  for (const careful of passed.get(test) ?? []) depth = Math.max(depth, sharedDepth(frames, careful.frames));
  const own = Math.max(
    0,
    frames.findIndex(({ file }) => !HEADER.test(file)),
  );
  return `${finding.verdict} ${stackOf(frames.slice(own, Math.max(own, depth) + 1)).key}`;
}

function isPowerCut({ finding }: Case): boolean {
  return finding.faults.at(-1)?.crash === 'power';
}

/** A power cut shows the cause best, since its site is the root itself. */
function merged(cases: readonly Case[]): Finding {
  const shown = (cases[0].finding.verdict === 'clobbered' && cases.find(isPowerCut)) || cases[0];
  const partings = cases.map(({ root: { frames } }) => frames[sharedDepth(frames, shown.root.frames)]);
  const others = [...new Set(partings.map(spellSite))].filter((site) => site !== '');
  if (others.length === 0) return shown.finding;
  const more = others.length > MOST_CALLERS_NAMED ? ` and ${others.length - MOST_CALLERS_NAMED} more` : '';
  const remark = `  the same happens by way of ${escapeControls(others.slice(0, MOST_CALLERS_NAMED).join(', '))}${more}`;
  return { ...shown.finding, message: shown.finding.message.split('\n').toSpliced(-1, 0, remark).join('\n') };
}

/** `reports` are those of `trials`, in order. */
export function findingsOf(trials: readonly Trial[], reports: readonly Report[]): Finding[] {
  const cases = reports.flatMap(({ found }) => found ?? []);
  if (cases.length === 0) return [];
  const passed = passedTests(trials, reports);
  const byRoot = groups(cases, ({ finding, root }) => `${finding.verdict} ${root.key}`);
  const findings = groups(byRoot, ([first]) => causeOf(first, passed)).map((alike) => merged(alike.flat()));
  return groups(findings, ({ verdict, stack }) => `${verdict} ${stackOf(stack).key}`).map(([first]) => first);
}
