// A harmed run that takes another way and still succeeds makes calls that the unharmed run never does.
import type { SystemCallRecord } from '../kernel';
import type { MachineView } from '../runtime';
import { CallCounts } from './call-counts';
import type { Route, Trial } from './plan';
import type { RecordedCall } from './recorded-call';
import type { Subject } from './subject';
import type { Report } from './trial';
import { record } from './unharmed';

/** Calls that share a stack and a file, and that the unharmed run does not make. */
export interface NewCalls {
  readonly group: string;
  readonly chosen: readonly RecordedCall[];
  /** The runs that it would take to try them all. */
  readonly runs: number;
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
export function callsOfErrorPath({ main, settings, unharmed }: Subject, { faults }: Trial): NewCalls[] {
  const { recorder } = record(main, settings, faults, () => undefined);
  return [...recorder.groups]
    .filter(([group]) => !unharmed.recorder.groups.has(group))
    .map(([group, calls]) => ({ group, chosen: calls.chosen(), runs: calls.runs }))
    .filter(({ chosen: [{ path }] }) => path !== unharmed.errorPath);
}

/** Many failures lead to one error path. Each of its calls is tried after the first of them. */
export function errorRoutes(
  trials: readonly Trial[],
  reports: readonly Report[],
): { routes: Route[]; possible: number } {
  const taken = new Set<string>();
  let possible = 0;
  const routes = reports.flatMap(({ errorPath = [] }, i) => {
    const fresh = errorPath.filter(({ group }) => !taken.has(group));
    for (const { group, runs } of fresh) {
      taken.add(group);
      possible += runs;
    }
    return fresh.length > 0 ? { steps: fresh.flatMap(({ chosen }) => chosen), detour: trials[i] } : [];
  });
  return { routes, possible };
}
