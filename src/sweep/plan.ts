// From the unharmed run's calls to the runs that will be made.
import { isSystemCall } from '../calls';
import { exactPattern, type Fault } from '../faults';
import { type Effect, waysToFail } from './failures';
import type { Settings } from './options';
import { sample } from './sample';
import { spellSite } from './sites';
import type { RecordedCall } from './recorded-call';

/** One harmed run. */
export interface Trial {
  readonly fault: Fault;
  /** The call that fails, or the last one before the power is cut. */
  readonly step: RecordedCall;
  /** The place of `step` among the unharmed run's calls. */
  readonly index: number;
  /** Whether the power is cut once the program is over. */
  readonly afterEnd: boolean;
}

export interface Plan {
  readonly trials: readonly Trial[];
  readonly possible: number;
  readonly sampled: boolean;
}

function aimedAt({ call, path, nth }: RecordedCall, effect: Effect | Pick<Fault, 'crash' | 'state'>): Fault {
  return path === undefined ? { call, nth, ...effect } : { call, path: exactPattern(path), nth, ...effect };
}

function failures(steps: readonly RecordedCall[], { calls, errors }: Settings): Trial[] {
  return steps.flatMap((step, index) => {
    const ways = step.fallible && calls.has(step.call) ? waysToFail(step, errors) : [];
    return ways.map((way) => ({ fault: aimedAt(step, way), step, index, afterEnd: false }));
  });
}

/** A fault strikes before its call, so the cut after one call is aimed at the next. */
function powerCuts(steps: readonly RecordedCall[]): Trial[] {
  const indexes = [...steps.keys()].filter((index) => isSystemCall(steps[index].call));
  return indexes.slice(1).flatMap((nextIndex, i) => {
    const [index, next] = [indexes[i], steps[nextIndex]];
    const afterEnd = next.call === '_exit' && nextIndex === indexes.at(-1);
    return Array.from({ length: (afterEnd ? next : steps[index]).states }, (_, state) => ({
      fault: aimedAt(next, { crash: 'power', state }),
      step: steps[index],
      index,
      afterEnd,
    }));
  });
}

function kindOf({ step, fault: { errno, repeat, state }, afterEnd }: Trial): string {
  return [step.call, step.target, errno, repeat, state, afterEnd].join();
}

/** The sample is taken before the shards are, so that they add up to the sweep that one job would make. */
export function plan(steps: readonly RecordedCall[], settings: Settings): Plan {
  const all = failures(steps, settings).concat(settings.powerLoss ? powerCuts(steps) : []);
  const strata = { siteOf: ({ step }: Trial) => spellSite(step.site()), kindOf };
  const chosen = sample(all, settings.maxRuns - 1, settings.seed, strata);
  const [index, count] = settings.shard;
  const trials = chosen.filter((_, i) => (i + 1) % count === index % count);
  return { trials, possible: all.length, sampled: chosen.length < all.length };
}
