// What the user can choose of a sweep, and what that means for `sweep`.
import { checkBoolean, checkOneOf, checkOptions, checkRange, checkString, wrongValue } from '../../src/base';
import type { Main } from '../../src/runtime';
import type { SweepOptions, WarningCode } from '../../src/sweep';
import { WARNING_CODES } from '../../src/sweep/result';

export const SWITCHES = ['powerLoss', 'allocations', 'libraryCalls', 'exhaustive'] as const;

export type Switch = (typeof SWITCHES)[number];

export interface SweepChoices extends Readonly<Partial<Record<Switch, boolean>>> {
  /** The arguments, between spaces, with which the same program recovers a disk. */
  readonly recover?: string;
  /** The names, between spaces, of files whose content does not matter. */
  readonly ignore?: string;
  readonly maxRuns?: number;
  readonly deny?: readonly WarningCode[];
  readonly allow?: readonly WarningCode[];
}

export function checkSweepChoices(name: string, value: unknown): SweepChoices {
  checkOptions(name, value, [...SWITCHES, 'recover', 'ignore', 'maxRuns', 'deny', 'allow']);
  const choices = value as SweepChoices;
  for (const key of SWITCHES) if (choices[key] !== undefined) checkBoolean(`${name}.${key}`, choices[key]);
  for (const key of ['recover', 'ignore'] as const)
    if (choices[key] !== undefined) checkString(`${name}.${key}`, choices[key]);
  if (choices.maxRuns !== undefined) checkRange(`${name}.maxRuns`, choices.maxRuns, 1);
  for (const key of ['deny', 'allow'] as const) {
    const { [key]: codes = [] } = choices;
    if (!Array.isArray(codes)) throw wrongValue(`${name}.${key}`, 'an array', codes);
    codes.forEach((code, index) => checkOneOf(`${name}.${key}[${index}]`, code, WARNING_CODES));
  }
  return choices;
}

const wordsOf = (text = ''): string[] => text.match(/\S+/g) ?? [];

export function sweepOptions({ recover, ignore, ...rest }: SweepChoices, main: Main): SweepOptions {
  const args = wordsOf(recover);
  return {
    ...rest,
    ignore: wordsOf(ignore),
    ...(args.length > 0 && { recover: main, recoverArgv: ['main', ...args] }),
  };
}
