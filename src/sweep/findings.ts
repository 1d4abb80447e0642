// From what was seen in a run to a finding or a warning.
import { type Case, failureTest } from './causes';
import { describeHarm } from './message';
import type { Settings } from './options';
import type { Trial } from './plan';
import { replayLine } from './replay';
import type { Evidence, Finding, Warning, WarningCode } from './result';
import type { Run } from './run';
import { siteOf, spellSite, type Stack } from './stacks';
import type { Subject } from './subject';
import type { Harm } from './verdict';
import { placeOf, whenOf } from './wording';

/** A warning before it is put into words. */
export interface Risk {
  readonly code: WarningCode;
  readonly stack: Stack;
  /** What happens, and then lines of detail. */
  readonly lines: readonly string[];
  /** Risks with the same code and key are one warning. The default is the site. */
  readonly key?: string;
}

export interface Warned {
  readonly cause: string;
  readonly warning: Warning;
}

/** A copy that is still plain data, but whose site reads as `file:line` in a template. */
export function printable<T extends Evidence>(item: T): T {
  const { site } = item;
  return { ...item, site: site && Object.defineProperty({ ...site }, 'toString', { value: () => spellSite(site) }) };
}

function evidenceOf(settings: Settings, run: Run, stack: Stack, lines: readonly string[], maxCalls?: number): Evidence {
  const faults = [...(settings.runtime.faults ?? []), ...run.struck];
  const [frame] = stack.frames;
  const [headline, ...details] = lines;
  const replay = replayLine(
    { ...settings.runtime, faults, ...(maxCalls !== undefined && { maxCalls }) },
    settings.argv,
  );
  return {
    faults,
    site: frame ? { file: frame.file, line: frame.line } : null,
    stack: stack.frames.map((each) => ({ ...each })),
    message: [`${frame ? `${placeOf(stack)}: ` : ''}${headline}`, ...details.map((line) => `  ${line}`), replay].join(
      '\n',
    ),
  };
}

/** `trial` is absent for the unharmed run. `maxCalls` goes into the replay of a hang, which would else never return. */
export function findingOf(
  settings: Settings,
  maxCalls: number,
  harm: Harm,
  run: Run,
  stack: Stack,
  trial?: Trial,
): Finding {
  const { verdict } = harm;
  const [effect, ...details] = describeHarm(harm, run);
  const when = verdict === 'nondeterministic' ? '' : trial ? whenOf(trial, run, stack) : 'even in the unharmed run, ';
  const budget = verdict === 'hang' ? maxCalls : undefined;
  return { verdict, ...evidenceOf(settings, run, stack, [when + effect, ...details], budget) };
}

function shownAt(harm: Harm, trial: Trial): Stack {
  return 'misuse' in harm && harm.misuse.stack.frames.length > 0 ? harm.misuse.stack : (harm.blame ?? trial).step.stack;
}

function rootOf(harm: Harm, trial: Trial): Stack {
  return harm.blame?.root?.stack ?? shownAt(harm, trial);
}

/** The same for runs that would make the same case. */
export function identityOf(harm: Harm, trial: Trial): string {
  return `${harm.verdict} ${trial.cut !== undefined} ${rootOf(harm, trial).key}`;
}

export function caseOf({ settings, unharmed }: Subject, harm: Harm, run: Run, trial: Trial): Case {
  return {
    finding: findingOf(settings, unharmed.budget.calls, harm, run, shownAt(harm, trial), trial),
    root: rootOf(harm, trial),
    kind: `${harm.verdict}${'source' in harm && trial.cut ? ' by a cut' : ''}`,
    step: trial.step,
    lasts: trial.way.repeat === true,
    isOnErrorPath: trial.detour !== undefined,
    test: harm.blame?.root?.call ?? ('misuse' in harm ? '' : failureTest(trial)),
  };
}

export function warningOf({ settings }: Subject, { code, stack, lines, key }: Risk, run: Run, trial?: Trial): Warned {
  const [effect, ...details] = lines;
  const evidence = evidenceOf(settings, run, stack, [(trial ? whenOf(trial, run, stack) : '') + effect, ...details]);
  const warning: Warning = { code, ...evidence, ...(settings.deny.has(code) && { denied: true }) };
  return { cause: `${code} ${key ?? siteOf(stack)}`, warning };
}
