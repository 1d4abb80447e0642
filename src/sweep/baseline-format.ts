// A baseline as it is stored: the findings and warnings that a project has accepted.
import {
  ArgumentError,
  checkOneOf,
  checkOptions,
  checkString,
  describe,
  escapeControls,
  isPlainObject,
  wrongValue,
} from '../base';
import { type Verdict, WARNING_CODES, type WarningCode } from './result';

export const BASELINE_VERSION = 1;

/** A frame without its line number, so that it is the same after lines have moved. */
export interface BaselineFrame {
  /** Without its folder. */
  readonly file: string;
  readonly function: string;
  /** The text of the line, if the sources were at hand. */
  readonly code?: string;
}

/** Accepts one finding or one warning. */
export interface BaselineEntry {
  readonly kind: Verdict | WarningCode;
  /** The call that was made to fail, or "power cut". */
  readonly call?: string;
  /** The file that it acted on. */
  readonly path?: string;
  /** Innermost first. */
  readonly stack: readonly BaselineFrame[];
  /** Yours to write, such as why this is accepted. An update keeps it. */
  readonly note?: string;
}

export interface Baseline {
  readonly version: typeof BASELINE_VERSION;
  readonly accepted: readonly BaselineEntry[];
}

const KINDS: readonly BaselineEntry['kind'][] = [
  'hang',
  'crash',
  'clobbered',
  'silent-loss',
  'check',
  ...WARNING_CODES,
];

function checkArray<T>(name: string, list: unknown, checkItem: (name: string, item: unknown) => T): T[] {
  if (!Array.isArray(list)) throw wrongValue(name, 'an array', list);
  return Array.from(list, (item, i) => checkItem(`${name}[${i}]`, item));
}

function checkFrame(name: string, value: unknown): BaselineFrame {
  checkOptions(name, value, ['file', 'function', 'code']);
  const frame = value as BaselineFrame;
  checkString(`${name}.file`, frame.file);
  checkString(`${name}.function`, frame.function);
  if (frame.code !== undefined) checkString(`${name}.code`, frame.code);
  return frame;
}

function checkEntry(name: string, value: unknown): BaselineEntry {
  checkOptions(name, value, ['kind', 'call', 'path', 'stack', 'note']);
  const entry = value as BaselineEntry;
  checkOneOf(`${name}.kind`, entry.kind, KINDS);
  for (const key of ['call', 'path', 'note'] as const) {
    if (entry[key] !== undefined) checkString(`${name}.${key}`, entry[key]);
  }
  return { ...entry, stack: checkArray(`${name}.stack`, entry.stack, checkFrame) };
}

function parseJson(name: string, text: string): unknown {
  if (text.trim() === '') throw new ArgumentError(`${name}: it is empty`);
  if (/^<{7} /m.test(text)) throw new ArgumentError(`${name}: it holds the markers of a merge conflict`);
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw new ArgumentError(`${name}: not JSON: ${escapeControls((error as Error).message)}`);
  }
}

/** Checks a baseline, given as an object or as its JSON text. */
export function readBaseline(name: string, given: unknown): Baseline {
  const value = typeof given === 'string' ? parseJson(name, given) : given;
  if (!isPlainObject(value)) throw wrongValue(name, '{ "version": 1, "accepted": [...] }', value);
  if (value.version !== BASELINE_VERSION) {
    const found = describe(value.version);
    throw new ArgumentError(`${name}: this release reads "version": ${BASELINE_VERSION}, got ${found}`);
  }
  const accepted = checkArray(`${name}: accepted`, value.accepted, checkEntry);
  checkOptions(name, value, ['version', 'accepted']);
  return { version: BASELINE_VERSION, accepted };
}
