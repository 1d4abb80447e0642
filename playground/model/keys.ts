// What is typed on the terminal while a program waits. A run is repeated from its start with each new key.
import { escapeControls, wrongValue } from '../../src/base';
import { SIGNAL_KEYS, type SignalKey, type Silence } from '../../src/kernel';
import { checkKey } from '../../src/runtime/process-options';

/** From here on, every read finds the end of the input. */
export const HANG_UP = null;

/** A string is what one read gets: a line, or the text before a Ctrl-D. */
export type Key = string | SignalKey | Silence | typeof HANG_UP;

export function checkKeys(name: string, keys: unknown): void {
  if (!Array.isArray(keys)) throw wrongValue(name, 'an array', keys);
  keys.forEach((key, index) => typeof key === 'string' || key === HANG_UP || checkKey(`${name}[${index}]`, key));
}

/** The keys up to the last that the terminal has echoed, if it has echoed `count`. */
export function firstKeys(keys: readonly Key[], count: number, now: number): Key[] {
  let left = count;
  const end = keys.findIndex((key) => {
    if (key === HANG_UP) return true;
    return typeof key === 'object' && 'until' in key ? left === 0 && key.until > now : left-- === 0;
  });
  return keys.slice(0, end < 0 ? undefined : end);
}

export function spellKey(key: Key): string {
  if (key === HANG_UP) return 'end of input';
  if (typeof key === 'string')
    return key.endsWith('\n') ? `${escapeControls(key.slice(0, -1))}⏎` : `${escapeControls(key)} Ctrl-D`.trim();
  if ('until' in key) return `nothing until ${key.until} s`;
  return SIGNAL_KEYS[key.signal] + (key.at === undefined ? '' : ` at ${key.at} s`);
}
