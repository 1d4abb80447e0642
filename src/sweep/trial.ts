// One harmed run, and its verdict.
import type { Main, RunResult } from '../runtime';
import type { Unharmed } from './unharmed';
import { watchDoubts } from './ignored-failure';
import type { Settings } from './options';
import type { Trial } from './plan';
import { refuseAsync, type Run, runOnce } from './run';
import { type Harm, judgeEnding, judgeOldFiles, judgeSuccess } from './verdict';

/** The user's own verdict on a run that has ended. */
export function judgeByCheck(
  { check, runtime }: Settings,
  run: Run,
  result: RunResult,
  trial?: Trial,
): Harm | undefined {
  if (!check) return undefined;
  const { fs, diagnostics } = run.rt;
  const faults = [...(runtime.faults ?? []), ...(trial ? [trial.fault] : [])];
  let returned: unknown;
  try {
    returned = check({ ...result, fs, diagnostics, faults, powerCut: trial?.fault.crash === 'power' });
  } catch (error) {
    return { verdict: 'check', error };
  }
  refuseAsync('check', returned);
  return undefined;
}

export function attempt(main: Main, settings: Settings, unharmed: Unharmed, trial: Trial): [Run, Harm | undefined] {
  const { fault, afterEnd } = trial;
  let inDoubt!: () => string | undefined;
  const run = runOnce(main, settings, {
    maxCalls: unharmed.maxCalls,
    fault,
    prepare: (machine, added = fault) => (inDoubt = watchDoubts(machine, added)),
  });
  // Up to its fault a run is the unharmed one over again, so the fault must strike.
  if (run.missed) {
    return [run, { verdict: 'nondeterministic', differs: 'the calls that it makes' }];
  }
  const harm =
    judgeEnding(run) ??
    judgeOldFiles(unharmed, trial, run) ??
    judgeSuccess(unharmed, run, inDoubt()) ??
    judgeByCheck(settings, run, (afterEnd ? unharmed.run : run).result as RunResult, trial);
  return [run, harm];
}
