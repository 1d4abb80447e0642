// What a sweep has tried and what it has not, so that "no findings" claims no more than it knows.
import { kindOf, type Trial } from './plan';
import type { Omission, SweepResult, TrialKind } from './result';
import { lastWordsOf, type Run } from './run';
import type { Subject } from './subject';
import { MOST_UNTHINNED } from './thinning';

export function countByKind(trials: readonly Trial[]): Record<TrialKind, number> {
  const tried = { 'system-call': 0, 'library-call': 0, allocation: 0, 'error-path': 0, 'power-cut': 0 };
  for (const trial of trials) tried[kindOf(trial)]++;
  return tried;
}

/** A program that fails unharmed has most often been started wrongly, and has skipped the code that matters. */
export function endingOf({ result }: Run): Pick<SweepResult, 'failsUnharmed'> {
  if (!result || result.status === 0) return {};
  return { failsUnharmed: { status: result.status, signal: result.signal, lastWords: lastWordsOf(result.stderr) } };
}

/** It names only what would make a difference to this program. */
export function omissions({ settings, unharmed }: Subject, isThinned: boolean, isCapped: boolean): Omission[] {
  const { uses } = unharmed.recorder;
  const { narrowedBy } = settings;
  const hasUsualCalls = !narrowedBy.includes('calls');
  const all: [boolean, Omission][] = [
    [uses.disk && !settings.powerLoss, { what: 'power cuts', option: 'powerLoss' }],
    [
      uses.allocation && hasUsualCalls && !settings.failsAllocations,
      { what: 'failed allocations', option: 'allocations' },
    ],
    [
      uses.library && hasUsualCalls && !settings.calls.has('fopen'),
      { what: 'failures inside the C library', option: 'libraryCalls' },
    ],
    [isThinned, { what: `every call of a loop that makes over ${MOST_UNTHINNED}`, option: 'exhaustive' }],
    [isCapped, { what: `the runs past ${settings.maxRuns}`, option: 'maxRuns' }],
    [!hasUsualCalls, { what: 'other calls', option: 'calls' }],
    [narrowedBy.includes('errors'), { what: 'other errors', option: 'errors' }],
    [settings.shard[1] > 1, { what: 'the other shards', option: 'shard' }],
  ];
  return all.filter(([applies]) => applies).map(([, omission]) => omission);
}
