// The table of verdicts. The first that fits a run is given.
import { HangError } from '../base';
import type { Content } from '../kernel';
import type { Site } from '../trace';
import type { Unharmed } from './unharmed';
import { blame, clobberedPath } from './clobbering';
import type { Trial } from './plan';
import { isSame, type Run } from './run';
import type { RecordedCall } from './recorded-call';

/** A file, or standard output if there is no path, beside what the unharmed run left. */
export interface Mismatch {
  readonly path: string | undefined;
  readonly expected: Content | undefined;
  readonly actual: Content | undefined;
}

export type Harm = { readonly site?: Site } & (
  | { readonly verdict: 'hang' | 'check' | 'crash'; readonly error: unknown }
  | {
      readonly verdict: 'clobbered';
      readonly mismatch: Mismatch;
      readonly old: Content;
      readonly exposedBy?: RecordedCall;
    }
  | { readonly verdict: 'silent-loss'; readonly mismatch: Mismatch }
  | { readonly verdict: 'silent-loss'; readonly inDoubt: string }
  | { readonly verdict: 'nondeterministic'; readonly differs: string }
);

/** SIGKILL only ever comes from a fault. */
const ORDINARY_ENDINGS: readonly (string | null)[] = [null, 'SIGPIPE', 'SIGKILL'];

/** The verdicts that need no other run to compare with. */
export function judgeEnding({ result, thrown }: Run): Harm | undefined {
  if (thrown instanceof HangError) return { verdict: 'hang', error: thrown };
  return result && ORDINARY_ENDINGS.includes(result.signal) ? undefined : { verdict: 'crash', error: thrown };
}

function mismatchAt(path: string, unharmed: Unharmed, run: Run): Mismatch {
  return { path, expected: unharmed.run.files.get(path), actual: run.files.get(path) };
}

export function judgeOldFiles(unharmed: Unharmed, trial: Trial, run: Run): Harm | undefined {
  const path = clobberedPath(unharmed, run.files);
  if (path === undefined) return undefined;
  const { step, exposedBy } = blame(unharmed, trial, path, run.result?.status !== 0);
  const old = unharmed.history.before.get(path) as Content;
  return { verdict: 'clobbered', site: step.site(), mismatch: mismatchAt(path, unharmed, run), old, exposedBy };
}

/** Files that only the harmed run leaves, such as a temporary one, are no loss. */
export function judgeSuccess(unharmed: Unharmed, run: Run, inDoubt: string | undefined): Harm | undefined {
  if (run.result?.status !== 0) return undefined;
  const verdict = 'silent-loss';
  for (const [path, expected] of unharmed.run.files) {
    if (unharmed.ignored.has(path) || isSame(expected, run.files.get(path))) continue;
    return { verdict, mismatch: mismatchAt(path, unharmed, run) };
  }
  if (!isSame(unharmed.run.stdout, run.stdout)) {
    return { verdict, mismatch: { path: undefined, expected: unharmed.run.stdout, actual: run.stdout } };
  }
  return inDoubt === undefined || unharmed.ignored.has(inDoubt) ? undefined : { verdict, inDoubt };
}
