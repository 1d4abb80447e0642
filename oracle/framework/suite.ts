import type { LibcName } from '../../src/stdio';
import { type Chooser, chooser } from './chooser';

export { LIBC_NAMES, type LibcName } from '../../src/stdio';

/** What a library did with one case, a line for each observation. Equal lines mean equal behaviour. */
export type Answer = readonly string[];

/** Cases of one kind: made from a seed, or a fixed list. A case is plain data, typed arrays and bigints included. */
export type Family<Case> = ((r: Chooser) => Case) | readonly Case[];

/** One comparison with a real library. Nothing but `real` may need a compiler. */
export interface Suite<Case = unknown> {
  readonly name: string;
  readonly libcs: readonly LibcName[];
  readonly families: Readonly<Record<string, Family<Case>>>;
  /** How many seeds of each family a run takes by default, and how many are recorded for `npm test`. */
  readonly count: { readonly run: number; readonly recorded: number };
  /** A detail that is counted but need not agree, and how to take it out of a line. */
  readonly optional?: { readonly name: string; remove(line: string): string };
  /** The real library's answers. It gets a whole family, so that one process can serve many cases. */
  real(cases: readonly Case[], libc: LibcName): Answer[] | Promise<Answer[]>;
  simulated(testCase: Case, libc: LibcName): Answer | Promise<Answer>;
  /** The case as a person reads it, given that its answers first differ on line `at`. */
  describe(testCase: Case, at: number): string[];
}

/** The cases of `count` seeds from `firstSeed` on. A fixed list is always taken whole. */
export function casesOf<Case>(family: Family<Case>, firstSeed: number, count: number): readonly Case[] {
  if (typeof family !== 'function') return family;
  return Array.from({ length: count }, (_, i) => family(chooser(firstSeed + i)));
}

/** The part of an answer that must agree. */
export function essential({ optional }: Suite, answer: Answer): Answer {
  return optional ? answer.map((line) => optional.remove(line)) : answer;
}
