import { Bench } from 'tinybench';

const TURNS = 4;

/** The least time of `work`, in milliseconds. On a shared machine, all noise adds time. */
export function fastest(work: () => unknown, time = 400): number {
  const bench = new Bench({ time, iterations: 5, warmupTime: 0, warmupIterations: 1, throws: true });
  const [{ result }] = bench.add('work', work, { async: false }).runSync();
  if (result.state !== 'completed') throw new Error(`the benchmark ended as ${result.state}`);
  return result.latency.min;
}

/** Takes each measurement several times, in turns, so that a slow spell of the machine favours none. */
export function inTurns(measurements: readonly (() => number)[]): number[] {
  const turns = Array.from({ length: TURNS }, () => measurements.map((measure) => measure()));
  return measurements.map((_, i) => Math.min(...turns.map((times) => times[i])));
}

export function fastestInTurns(works: readonly (() => unknown)[]): number[] {
  return inTurns(works.map((work) => () => fastest(work)));
}

/** Prints a row, and fails the run if it has a target that was missed. */
export function report(label: string, figures: string, target?: { text: string; met: boolean }): void {
  const verdict = target ? `  ${target.met ? 'meets' : 'MISSES'} ${target.text}` : '';
  console.log(`  ${label.padEnd(34)}${figures}${verdict}`);
  if (target && !target.met) process.exitCode = 1;
}

export function nanoseconds(milliseconds: number, count: number): string {
  return `${((milliseconds * 1e6) / count).toFixed(1)} ns`.padStart(11);
}

/** The least and the greatest of several runs. */
export function range(values: readonly number[], digits = 1): string {
  return `${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)}`.padStart(14);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values: readonly number[]): number {
  return values.reduce((product, value) => product * value) ** (1 / values.length);
}
