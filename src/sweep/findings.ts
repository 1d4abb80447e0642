import type { Site } from '../trace';
import { compose } from './message';
import type { Settings } from './options';
import type { Trial } from './plan';
import { replayLine } from './replay';
import type { Finding } from './result';
import type { Run } from './run';
import { spellSite } from './sites';
import type { Harm } from './verdict';

/** A copy that is still plain data, but reads as `file:line` in a template. */
function printable(site: Site): Site {
  return Object.defineProperty({ ...site }, 'toString', { value: () => spellSite(site) });
}

/** Runs with the same verdict at the same line have one cause. */
export function causeOf(harm: Harm, trial: Trial): string {
  return `${harm.verdict} ${spellSite(harm.site ?? trial.step.site())}`;
}

/** `trial` is absent for the unharmed run. */
export function findingOf(settings: Settings, maxCalls: number, harm: Harm, run: Run, trial?: Trial): Finding {
  const site = harm.site ?? trial?.step.site();
  const faults = [...(settings.runtime.faults ?? []), ...(trial ? [trial.fault] : [])];
  // Without its budget, the replay of a hang would never return.
  const options = { ...settings.runtime, faults, ...(harm.verdict === 'hang' && { maxCalls }) };
  const message = compose(harm, run, trial, site, replayLine(options, settings.argv));
  return { verdict: harm.verdict, faults, site: site ? printable(site) : null, stack: [], message };
}
