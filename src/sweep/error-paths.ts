// A harmed run that takes another way and still succeeds makes calls that the unharmed run never does.
import type { SystemCallRecord } from '../kernel';
import type { MachineView } from '../runtime';
import { CallCounts } from './call-counts';
import type { Route, Trial } from './plan';
import { groupOf, type RecordedCall } from './recorded-call';
import type { Recorder } from './recorder';
import type { Subject } from './subject';
import { record } from './unharmed';

/** The calls to try in a recording, in order. */
export function chosenCalls({ groups }: Recorder, isWanted: (group: string) => boolean = () => true): RecordedCall[] {
  const steps = [...groups].flatMap(([key, group]) => (isWanted(key) ? group.chosen() : []));
  return steps.sort((a, b) => a.order - b.order);
}

/** Returns a function that tells whether the run has made more of some call than the unharmed run. It needs no stacks. */
export function watchExtraCalls(machine: MachineView, { unharmed }: Subject, { step, way }: Trial): () => boolean {
  const counts = new CallCounts();
  // The library itself goes on after a short transfer.
  const isRetry = ({ call, path }: SystemCallRecord): boolean =>
    step.within !== undefined && way.short !== undefined && call === step.call && path === step.path;
  let hasExtra = false;
  const systemCall = (made: SystemCallRecord): void => {
    const isExtra = counts.add(made) > unharmed.recorder.counts.of(made);
    hasExtra ||= isExtra && made.fd !== 2 && !isRetry(made);
  };
  machine.listen({ systemCall });
  return () => hasExtra;
}

/** Repeats the trial's run, and gives the calls that only it makes. Complaints on standard error are left alone. */
export function callsOfErrorPath({ main, settings, unharmed }: Subject, { faults }: Trial): RecordedCall[] {
  const { recorder } = record(main, { ...settings, powerLoss: false }, faults, () => undefined);
  const steps = chosenCalls(recorder, (group) => !unharmed.recorder.groups.has(group));
  return steps.filter(({ path }) => path !== unharmed.errorPath);
}

/** Many failures lead to one error path. Each of its calls is tried after the first of them. */
export function distinctRoutes(routes: readonly Route[]): Route[] {
  const taken = new Set<string>();
  return routes.map(({ steps, detour }) => {
    const fresh = steps.filter((step) => !taken.has(groupOf(step)));
    for (const step of fresh) taken.add(groupOf(step));
    return { steps: fresh, detour };
  });
}
