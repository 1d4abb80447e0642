import { type Answer, casesOf, essential, type LibcName, type Suite } from './suite';

export interface Disagreement {
  readonly seed: number;
  readonly description: readonly string[];
  readonly real: string;
  readonly simulated: string;
}

export interface Comparison {
  readonly total: number;
  /** The cases that agree in the suite's optional detail too. */
  readonly exact: number;
  readonly disagreements: readonly Disagreement[];
}

export interface Selection {
  readonly libc: LibcName;
  readonly seed: number;
  readonly count: number;
}

/** The index of the first line that differs, or -1. */
function firstDifference(a: Answer, b: Answer): number {
  return (a.length < b.length ? b : a).findIndex((_, i) => a[i] !== b[i]);
}

/** An exception is an answer like any other, and a wrong one. */
export async function simulate(suite: Suite, testCase: unknown, libc: LibcName): Promise<Answer> {
  try {
    return await suite.simulated(testCase, libc);
  } catch (error) {
    return [`threw ${String(error)}`];
  }
}

/** Runs one family on the real library and on the simulation. */
export async function compare(suite: Suite, family: string, { libc, seed, count }: Selection): Promise<Comparison> {
  const cases = casesOf(suite.families[family], seed, count);
  const answers = await suite.real(cases, libc);
  const disagreements: Disagreement[] = [];
  let exact = 0;
  for (const [i, testCase] of cases.entries()) {
    const [real, simulated] = [answers[i], await simulate(suite, testCase, libc)];
    if (firstDifference(real, simulated) < 0) exact++;
    const at = firstDifference(essential(suite, real), essential(suite, simulated));
    if (at < 0) continue;
    disagreements.push({
      seed: seed + i,
      description: suite.describe(testCase, at),
      real: real[at] ?? '(nothing)',
      simulated: simulated[at] ?? '(nothing)',
    });
  }
  return { total: cases.length, exact, disagreements };
}
