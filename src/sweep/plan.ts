// From recorded calls to the runs that will be made.
import { CALLS, isSystemCall } from '../calls';
import type { Fault } from '../faults';
import { faultsOf, type Way, waysToFail } from './failures';
import type { Settings } from './options';
import { aimedAt, groupOf, type RecordedCall } from './recorded-call';
import type { TrialKind } from './result';
import { type Candidate, sample } from './sample';
import { siteOf } from './stacks';

/** One harmed run. */
export interface Trial {
  /** Those of `detour` first. */
  readonly faults: readonly Fault[];
  /** The call that fails, or the last one before the power is cut. */
  readonly step: RecordedCall;
  readonly way: Way;
  readonly cut?: { readonly state: number; readonly afterEnd: boolean };
  /** The earlier failure that leads the program to `step`. */
  readonly detour?: Trial;
  /** Whether to look for an error path after it. One trial does so for all that fail like calls in the same way. */
  readonly explores?: boolean;
}

export interface Plan {
  readonly trials: readonly Trial[];
  /** How many runs the calls offered. */
  readonly offered: number;
}

/** Calls to try, and the failure that leads to them if the unharmed run does not make them. */
export interface Route {
  readonly steps: readonly RecordedCall[];
  readonly detour?: Trial;
}

interface Offer extends Candidate {
  trial(index: number): Trial;
}

export function spellWay({ errno, short, repeat }: Way): string {
  return `${short === undefined ? '' : 'short '}${errno ?? ''}${repeat ? '+' : ''}`;
}

export function kindOf({ step: { call }, cut, detour }: Trial): TrialKind {
  if (cut || detour) return cut ? 'power-cut' : 'error-path';
  return isSystemCall(call) ? 'system-call' : CALLS[call].allocates ? 'allocation' : 'library-call';
}

function placeOf(step: RecordedCall, what: string): Omit<Candidate, 'count'> {
  return { site: siteOf(step.stack), kind: `${what} ${step.call} ${step.target} ${step.stack.key}` };
}

function failures(step: RecordedCall, settings: Settings, detour: Trial | undefined): Offer {
  const trial = (index: number): Trial => {
    const way = waysToFail(step, settings)[index];
    return { faults: [...(detour?.faults ?? []), ...faultsOf(step, way)], step, way, detour };
  };
  return { ...placeOf(step, 'failure'), count: waysToFail(step, settings).length, trial };
}

function powerCuts(step: RecordedCall, detour: Trial | undefined): Offer[] {
  if (!step.cuts) return [];
  const { states, next, afterEnd } = step.cuts;
  const trial = (state: number): Trial => {
    const faults = [...(detour?.faults ?? []), aimedAt(next, { crash: 'power', state })];
    return { faults, step, way: {}, cut: { state, afterEnd }, detour };
  };
  return [{ ...placeOf(step, afterEnd ? 'last cut' : 'cut'), count: states, trial }];
}

function markExplorers(trials: readonly Trial[]): Trial[] {
  const explored = new Set<string>();
  return trials.map((trial) => {
    const key = `${spellWay(trial.way)} ${groupOf(trial.step)}`;
    if (trial.cut || trial.detour || explored.has(key)) return trial;
    explored.add(key);
    return { ...trial, explores: true };
  });
}

/** At most `size` runs, or one for each site if that is more. Failures come first, in the order of their calls. */
export function plan(routes: readonly Route[], size: number, settings: Settings): Plan {
  const inOrder = routes.map((route) => ({ ...route, steps: route.steps.toSorted((a, b) => a.order - b.order) }));
  const offers = [
    ...inOrder.flatMap(({ steps, detour }) => steps.map((step) => failures(step, settings, detour))),
    ...inOrder.flatMap(({ steps, detour }) => steps.flatMap((step) => powerCuts(step, detour))),
  ].filter(({ count }) => count > 0);
  const offered = offers.reduce((sum, { count }) => sum + count, 0);
  const picked = offered > size ? sample(offers, size, settings.seed) : undefined;
  const trials = offers.flatMap((offer) =>
    picked ? (picked.get(offer) ?? []).map(offer.trial) : Array.from({ length: offer.count }, (_, i) => offer.trial(i)),
  );
  return { trials: markExplorers(trials), offered };
}

/** The sample is taken before the shards are, so that they add up to the sweep that one job would make. */
export function shardOf<T>(items: readonly T[], { shard: [index, count] }: Settings): T[] {
  return items.filter((_, i) => (i + 1) % count === index % count);
}
