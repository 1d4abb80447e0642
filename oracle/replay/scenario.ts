import type { Fault } from '../../src';
import { type Answer, fnv1a } from '../framework';

/** An operation's name, then its arguments. A string argument is one word. */
export type ReplayStep = readonly [op: string, ...args: (number | string | Uint8Array | Uint32Array)[]];

/** A program that works on the file "f". */
export interface Scenario<S extends ReplayStep = ReplayStep> {
  readonly locale?: string;
  /** What "f" holds at the start. Without it there is no such file. */
  readonly content?: Uint8Array;
  /** On `read`, `write` and `close`. */
  readonly faults?: readonly Fault[];
  readonly steps: readonly S[];
  /** After the first step that sets `error`, this one runs in place of the rest. */
  readonly afterError?: S;
}

export interface StepOutcome {
  readonly result: number;
  readonly errno: number;
  readonly eof: number;
  readonly error: number;
  /** A hash of the bytes that the step stored, or 0. */
  readonly data: number;
  /** Its system calls, such as "write(10)=4" and "lseek=0". */
  readonly calls: readonly string[];
}

/** What a run of a scenario showed, on either side. */
export interface Observation {
  readonly steps: readonly StepOutcome[];
  readonly atExit: readonly string[];
  readonly file: Uint8Array | undefined;
}

const spellCalls = (calls: readonly string[]): string => calls.map((call) => ` ${call}`).join('');

function spellStep({ result, errno, eof, error, data, calls }: StepOutcome): string {
  // C lets a call that succeeds leave anything in errno.
  const failed = error !== 0 || result === -1;
  return `result=${result} errno=${failed ? errno : '-'} eof=${eof} error=${error} data=${data}${spellCalls(calls)}`;
}

/** Runs a scenario through `observe`. The answer has a line for each step, one for the exit, and one for the file. */
export function answerOf<S extends ReplayStep>(
  scenario: Scenario<S>,
  observe: (scenario: Scenario<S>) => Observation,
): Answer {
  let seen = observe(scenario);
  const failed = seen.steps.findIndex((step) => step.error);
  if (scenario.afterError && failed >= 0) {
    seen = observe({ ...scenario, steps: [...scenario.steps.slice(0, failed + 1), scenario.afterError] });
  }
  const file = seen.file ? `${seen.file.length} bytes, hash ${fnv1a(seen.file)}` : 'none';
  return [...seen.steps.map(spellStep), `at exit:${spellCalls(seen.atExit)}`, `file: ${file}`];
}

const STEPS_SHOWN = 20;

export function describeScenario({ content, faults = [], steps }: Scenario, at: number): string[] {
  const brief = (value: ReplayStep[number]): unknown => (typeof value === 'object' ? `<${value.length} units>` : value);
  const shown = steps.slice(0, at + 1).slice(-STEPS_SHOWN);
  const setting = `${content ? `f holds ${content.length} bytes` : 'no file'}, faults ${JSON.stringify(faults)}`;
  return [setting, ...shown.map((step) => step.map(brief).join(' '))];
}
