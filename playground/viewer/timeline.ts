import type { Recording } from '../../src/report';

/** The steps of a run, in one group for each call that the program made itself. The last step is left out. */
function groups({ steps, events }: Recording): number[][] {
  const found: number[][] = [[]];
  steps.slice(0, -1).forEach(({ kind, seq }, step) => {
    found[found.length - 1].push(step);
    if (seq === undefined || (kind !== 'fill' && kind !== 'wait' && events[seq].parent === null)) found.push([]);
  });
  return found.filter((group) => group.length > 0);
}

/**
 * For each position of the slider, the step of each run. Runs side by side start each of the
 * program's calls together, and the one that needs fewer steps for it waits.
 */
export function timeline(recordings: readonly Recording[]): number[][] {
  const runs = recordings.map(groups);
  const ends = recordings.map(({ steps }) => steps.length - 1);
  const positions: number[][] = [];
  for (let call = 0; runs.some((run) => call < run.length); call++) {
    const current = runs.map((run, index) => run[call] ?? [ends[index]]);
    const length = Math.max(...current.map((group) => group.length));
    for (let at = 0; at < length; at++) positions.push(current.map((group) => group[Math.min(at, group.length - 1)]));
  }
  return [...positions, ends];
}
