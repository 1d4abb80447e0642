// The options about other programs and about the terminal's keys.
import { checkFunction, checkOneOf, checkOptions, checkString, describe, isPlainObject, wrongValue } from '../base';
import { SIGNAL_KEYS, type SignalKey } from '../kernel';
import type { Bytes } from '../text';
import type { Main } from './functions/process';

export interface TerminalInput {
  /** One entry for each read. `''` is Ctrl-D, and `{ signal: 'SIGINT' }` is Ctrl-C. */
  readonly tty: readonly (Bytes | SignalKey)[];
  /** More may be typed: where the program would wait for it, the run stops with `InputNeeded`. */
  readonly open?: boolean;
}

const NO_PROGRAMS: ReadonlyMap<string, Main> = new Map();
const LATEST_KEY = 1e9;

export function checkKey(name: string, key: unknown): SignalKey {
  checkOptions(name, key, ['signal', 'at']);
  const { signal, at } = key as SignalKey;
  checkOneOf(`${name}.signal`, signal, Object.keys(SIGNAL_KEYS));
  if (at === undefined || (typeof at === 'number' && at >= 0 && at <= LATEST_KEY)) return { signal, at };
  throw wrongValue(`${name}.at`, 'a time in seconds', at);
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
