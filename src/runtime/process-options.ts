// The options about other programs and about the terminal's keys.
import { checkFunction, checkOneOf, checkOptions, checkString, describe, isPlainObject, wrongValue } from '../base';
import { SIGNAL_KEYS, type SignalKey, type Silence } from '../kernel';
import type { Bytes } from '../text';
import type { Main } from './functions/process';

export interface TerminalInput {
  /** One entry for each read. `''` is Ctrl-D, `{ signal: 'SIGINT' }` is Ctrl-C, and `{ until }` lets time pass. */
  readonly tty: readonly (Bytes | SignalKey | Silence)[];
  /** More may be typed: where the program would wait for it, the run stops with `InputNeeded`. */
  readonly open?: boolean;
}

const NO_PROGRAMS: ReadonlyMap<string, Main> = new Map();
const LATEST_KEY = 1e9;

function checkTime(name: string, time: unknown): number {
  if (typeof time === 'number' && time >= 0 && time <= LATEST_KEY) return time;
  throw wrongValue(name, 'a time in seconds', time);
}

export function checkKey(name: string, key: unknown): SignalKey | Silence {
  const { signal, at, until } = key as Partial<SignalKey & Silence>;
  checkOptions(name, key, until === undefined ? ['signal', 'at', 'until'] : ['until']);
  if (until !== undefined) return { until: checkTime(`${name}.until`, until) };
  checkOneOf(`${name}.signal`, signal, Object.keys(SIGNAL_KEYS));
  return { signal: signal!, at: at === undefined ? undefined : checkTime(`${name}.at`, at) };
}

export function checkPrograms(programs: unknown): ReadonlyMap<string, Main> {
  if (programs === undefined) return NO_PROGRAMS;
  const isMap = Object.prototype.toString.call(programs) === '[object Map]';
  if (!isMap && !isPlainObject(programs)) throw wrongValue('programs', 'an object of main functions by name', programs);
  const checked = new Map(isMap ? (programs as Map<string, Main>) : Object.entries(programs as Record<string, Main>));
  for (const [name, main] of checked) {
    if (checkString('programs: name', name) === '') throw wrongValue('programs: name', 'the name of a program', name);
    checkFunction(`programs[${describe(name)}]`, main);
  }
  return checked;
}
