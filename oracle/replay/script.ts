import type { Fault } from '../../src';
import { errnoNumber } from '../../src/base';
import { hexWord } from '../framework';
import type { ReplayStep, Scenario } from './scenario';

function faultLine({ call, nth = 1, repeat = false, errno = 0, short = 0, afterBytes = -1 }: Fault): string {
  const error = typeof errno === 'number' ? errno : errnoNumber(errno);
  return `fault ${call} ${nth} ${Number(repeat)} ${error} ${short} ${afterBytes}`;
}

function stepLine(step: ReplayStep): string {
  return step.map((value) => (typeof value === 'object' ? hexWord(value) : value)).join(' ');
}

/** What replay.c reads. */
export function scriptOf({ locale = 'C', faults = [], steps }: Scenario): string {
  return [`locale ${locale}`, ...faults.map(faultLine), ...steps.map(stepLine), ''].join('\n');
}
