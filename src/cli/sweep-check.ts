// `--check`: the user's own verdict. A mistake in the module is an error of the command, and no finding.
import { ArgumentError, escapeControls } from '../base';
import type { Outcome } from '../sweep';
import { describeFailure, failureOf } from './failure';
import { loadFunction } from './load-module';
import { moduleSites } from './module-sites';
import { TimeoutError, withTimeLimit } from './time-limit';

export interface Check {
  readonly check: (outcome: Outcome) => void;
  /** Throws if a call of `check` has shown the module to be broken. The engine takes any exception for a verdict. */
  readonly assertSound: () => void;
}

/** After a fault a TypeError may well come from damaged data. In the unharmed run, which is judged first, it is a slip. */
function isMistake(error: unknown, first: boolean): boolean {
  return error instanceof TimeoutError || error instanceof ReferenceError || (first && error instanceof TypeError);
}

function misuseOf(returned: unknown): string | undefined {
  if (returned === false) return 'it returned false; throw an error to reject a run';
  if (!(returned instanceof Promise)) return undefined;
  returned.catch(() => {});
  return 'it returned a promise, but a sweep is synchronous';
}

export async function loadCheck(file: string, timeout: number): Promise<Check> {
  const name = escapeControls(file);
  const judge = await loadFunction<(outcome: Outcome) => unknown>(file, timeout, 'check', 'outcome');
  let calls = 0;
  let mistake: string | undefined;
  return {
    check(outcome) {
      const first = calls++ === 0;
      try {
        mistake ??= misuseOf(withTimeLimit(timeout, () => judge(outcome)));
      } catch (error) {
        if (!isMistake(error, first)) throw error;
        mistake = describeFailure(failureOf(error, moduleSites.ofError(error)));
      }
    },
    assertSound() {
      if (mistake) throw new ArgumentError(`--check: "${name}" is broken: ${mistake}`);
    },
  };
}
