// Where two runs part that differ only in which process goes on after a fork.
import { describeStep, type TracedCall } from './calls';
import type { Divergence } from './result';

export function explainBySchedule(
  a: readonly TracedCall[],
  b: readonly TracedCall[],
): Pick<Divergence, 'parting' | 'explanation'> {
  const explanation = {
    id: 'schedule',
    summary: 'which process goes on after a fork',
    sides: ['the parent', 'the child'],
  } as const;
  const index = a.findIndex(({ event }, at) => at < b.length && event.pid !== b[at].event.pid);
  if (index < 1) return { parting: null, explanation };
  const describe = (step: TracedCall): string => `process ${step.event.pid}: ${describeStep(step)}`;
  const fork = a.slice(0, index).findLast(({ system }) => system.some(({ call }) => call === 'fork'));
  return { parting: { site: fork?.site ?? null, sides: [describe(a[index]), describe(b[index])] }, explanation };
}
