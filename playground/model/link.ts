// The part of an address after "#". Either `lesson=ID`, or `v1=` and the whole state as JSON in base64url.
// The format only ever gains optional fields and values, so an older link means what it always did.
import { ArgumentError, checkOneOf, checkOptions, checkSize, checkString, describe } from '../../src/base';
import { decodeUtf8, encodeUtf8 } from '../../src/text';
import { findLesson, LESSONS, programOf } from '../lessons';
import { checkSettings, LANGUAGES, LESSON_SETTINGS, type Program, type Settings } from './settings';
import { checkSweepChoices, type SweepChoices } from './sweep-choices';

const LINK_VERSION = 1;
export const MAX_LINK_LENGTH = 1_000_000;

export interface State extends Program {
  /** The id of the lesson that the program is, or was before it was edited. */
  readonly lesson?: string;
  readonly settings: Settings;
  readonly sweep?: SweepChoices;
  /** The position of the slider. */
  readonly step: number;
}

export function lessonState(id: string): State {
  const ids = LESSONS.map((lesson) => lesson.id);
  const lesson = LESSONS[ids.indexOf(checkOneOf('link: lesson', id, ids))];
  return { lesson: id, ...programOf(lesson), settings: { ...LESSON_SETTINGS, ...lesson.settings }, step: 0 };
}

export function writeLink(state: State): string {
  const binary = Array.from(encodeUtf8(JSON.stringify(state)), (byte) => String.fromCharCode(byte)).join('');
  return `#v${LINK_VERSION}=${btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

function unpack(payload: string): unknown {
  try {
    const binary = atob(payload.replaceAll('-', '+').replaceAll('_', '/'));
    return JSON.parse(decodeUtf8(Uint8Array.from(binary, (char) => char.charCodeAt(0))));
  } catch {
    throw new ArgumentError('link: it is damaged, or was cut short when it was copied');
  }
}

function checkState(value: unknown): State {
  checkOptions('link', value, ['lesson', 'language', 'source', 'settings', 'sweep', 'step']);
  const { lesson, language, source, settings = {}, sweep, step = 0 } = value as Record<string, unknown>;
  return {
    // A link outlives its lesson, since it carries the program itself.
    ...(findLesson(lesson) && { lesson: lesson as string }),
    language: checkOneOf('link: language', language, LANGUAGES),
    source: checkString('link: source', source),
    settings: checkSettings('link: settings', settings),
    ...(sweep !== undefined && { sweep: checkSweepChoices('link: sweep', sweep) }),
    step: checkSize('link: step', step),
  };
}

/** Throws an `ArgumentError` that says what is wrong with a link that it cannot read. */
export function readLink(hash: string): State {
  if (hash.length > MAX_LINK_LENGTH) throw new ArgumentError(`link: it is longer than ${MAX_LINK_LENGTH} characters`);
  const [, key, payload] = /^#(lesson|v\d{1,9})=(.*)$/s.exec(hash) ?? [];
  if (key === undefined) throw new ArgumentError(`link: expected "#lesson=" or "#v1=", got ${describe(hash)}`);
  if (key === 'lesson') return lessonState(payload);
  if (key !== `v${LINK_VERSION}`) {
    throw new ArgumentError(`link: it has version ${key.slice(1)}, and this playground reads version ${LINK_VERSION}`);
  }
  return checkState(unpack(payload));
}
