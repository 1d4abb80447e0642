// `unchecked-write`: an output call that only filled a buffer here does the writing itself on a larger input.
// So it is failed directly, once for each stack and file, to see whether the program would notice.
import { CALLS } from '../../calls';
import { faultsOf } from '../failures';
import { type Warned, warningOf } from '../findings';
import type { Trial } from '../plan';
import { groupOf } from '../recorded-call';
import type { Subject } from '../subject';
import { runHarmed } from '../trial';
import { judge } from '../verdict';
import { sideBySide } from '../wording';

export function bufferedWrites({ settings, unharmed }: Subject): Trial[] {
  const { recorder, errorPath, ignored } = unharmed;
  if (settings.narrowedBy.length > 0 || settings.allow.has('unchecked-write') || unharmed.run.result?.status !== 0)
    return [];
  const steps = [...recorder.outputs.firsts.values()].filter((step) => {
    const { call, path } = step;
    const writes = recorder.groups.get(groupOf({ ...step, call: 'write' }))?.chosen() ?? [];
    const isFailedAnyway = settings.calls.has(call) || writes.some(({ within }) => within === call);
    return CALLS[call].failures.length > 0 && !isFailedAnyway && path !== errorPath && !ignored.has(path as string);
  });
  const way = { errno: 'EIO' } as const;
  return steps.slice(0, settings.maxRuns).map((step) => ({ faults: faultsOf(step, way), step, way }));
}

/** One check of `ferror` mends all the calls on a stream, so they are one warning. */
export function probe(subject: Subject, trial: Trial): Warned | undefined {
  const harmed = runHarmed(subject, trial);
  const harm = harmed.run.result?.status === 0 ? judge(subject, harmed) : undefined;
  if (harm?.verdict !== 'silent-loss' && harm?.verdict !== 'clobbered') return undefined;
  const lines = [
    'as it can on a larger input, the program loses data and exits with status 0',
    ...('mismatch' in harm ? sideBySide(harm.mismatch) : []),
    'a later fflush or fclose does not report it: check this call, or ferror before the end',
  ];
  const { stack, path } = trial.step;
  return warningOf(subject, { code: 'unchecked-write', stack, key: path, lines }, harmed.run, trial);
}
