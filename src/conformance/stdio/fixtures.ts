// The streams that checks work on, and ways to look at them. The file is always "f".
import { errnoName, type ErrnoName } from '../../base';
import { _IONBF, type CFile, EOF, LC_ALL, WEOF } from '../../runtime';
import { decodeUtf8, encodeUtf8, fromCodePoints, quote } from '../../text';
import { equal, holds, NotOffered, satisfies } from '../clause';
import type { C } from './target';

export const code = (character: string): number => character.codePointAt(0)!;
export const wide = (text: string): Uint32Array => Uint32Array.from(text, code);
export const yesOrNo = (answer: boolean): string => (answer ? 'yes' : 'no');

export function store(c: C, content: string | Uint8Array, path = 'f'): void {
  c.fs.writeFile(path, typeof content === 'string' ? encodeUtf8(content) : content);
}

export function contentOf(c: C, path = 'f'): string {
  return decodeUtf8(c.fs.readFile(path));
}

export function outputOf(c: C, name: 'stdout' | 'stderr' = 'stdout'): string {
  return decodeUtf8(c.captured(name));
}

export function opened(stream: CFile | null, call: string): CFile {
  holds(stream !== null, `${call} succeeds`, 'NULL');
  return stream;
}

/** Opens "f", after giving it `content` if there is any. */
export function open(c: C, mode: string, content?: string | Uint8Array): CFile {
  if (content !== undefined) store(c, content);
  return opened(c.fopen('f', mode), `fopen with "${mode}"`);
}

export function useUtf8(c: C): void {
  if (c.setlocale(LC_ALL, 'C.UTF-8') === null) throw new NotOffered('the target has no locale C.UTF-8');
}

/** Only what is not ASCII needs the locale, which a small library may lack. */
export function useUtf8For(c: C, ...texts: readonly unknown[]): void {
  const isAscii = (text: unknown): boolean =>
    text instanceof Uint32Array
      ? text.every((unit) => unit < 0x80)
      : typeof text !== 'string' || encodeUtf8(text).length === text.length;
  if (!texts.every(isAscii)) useUtf8(c);
}

export function openUtf8(c: C, mode: string, content?: string | Uint8Array): CFile {
  useUtf8(c);
  return open(c, mode, content);
}

/** Closes a stream on "f", and returns what the file then holds. */
export function closed(c: C, f: CFile): string {
  equal(c.fclose(f), 0, 'fclose');
  return contentOf(c);
}

/** A stream that no byte can leave. `stream` is reopened for it, if given. */
export function unwritable(c: C, buffering: 'buffered' | 'unbuffered', stream?: CFile): CFile {
  if (!c.fs.exists('/dev/full')) throw new NotOffered('the target has no /dev/full');
  const f = opened(stream ? c.freopen('/dev/full', 'w', stream) : c.fopen('/dev/full', 'w'), 'opening /dev/full');
  if (buffering === 'unbuffered') c.setvbuf(f, null, _IONBF, 0);
  return f;
}

/** A stream on which every read fails. */
export function unreadable(c: C): CFile {
  c.mkdir('folder', 0o755);
  const f = c.fopen('folder', 'r');
  if (f === null) throw new NotOffered('the target cannot open a directory');
  return f;
}

export function pipeEnds(c: C): [read: number, write: number] {
  const ends = new Int32Array(2);
  equal(c.pipe(ends), 0, 'pipe');
  return [ends[0], ends[1]];
}

/** More than any check reads. It stops a target that never reports the end. */
const MOST_READ = 25_000;

function readAll(next: () => number, end: number): number[] {
  const codes = [];
  for (let unit = next(); unit !== end; unit = next()) {
    holds(codes.push(unit) < MOST_READ, 'the input comes to an end', `${MOST_READ} characters`);
  }
  return codes;
}

export function rest(c: C, f: CFile): string {
  return decodeUtf8(Uint8Array.from(readAll(() => c.fgetc(f), EOF)));
}

export function wideRest(c: C, f: CFile): string {
  return String.fromCodePoint(...readAll(() => c.fgetwc(f), WEOF));
}

const UNTOUCHED = 0x7f;

/** An array for a call to store into, in which `stored` can tell what was written. */
export const bytes = (length = 32): Uint8Array => new Uint8Array(length).fill(UNTOUCHED);
export const wideChars = (length = 32): Uint32Array => new Uint32Array(length).fill(UNTOUCHED);

/** All that was written to the array, NULs included. */
export function stored(array: Uint8Array | Uint32Array): string {
  const written = array.subarray(0, array.findLastIndex((unit) => unit !== UNTOUCHED) + 1);
  return written.BYTES_PER_ELEMENT === 1 ? decodeUtf8(written as Uint8Array) : fromCodePoints(written);
}

type Indicators = 'none' | 'eof' | 'error' | 'eof and error';

export function indicators(c: C, f: CFile): Indicators {
  if (c.feof(f)) return c.ferror(f) ? 'eof and error' : 'eof';
  return c.ferror(f) ? 'error' : 'none';
}

export function expectIndicators(c: C, f: CFile, expected: Indicators): void {
  equal(indicators(c, f), expected, 'the indicators');
}

/** For a call that may return any value but 0 when it fails. */
export function expectNonzero(result: number, what: string): void {
  satisfies(result, () => result !== 0, 'nonzero', what);
}

/** For a call that returns the pointer that it was given. */
export function expectSame(result: unknown, given: unknown, call: string): void {
  holds(result === given, `${call} returns the pointer that it was given`, result === null ? 'NULL' : 'another');
}

/** Checks both what `call` returns and the errno that it leaves. */
export function expectFailure(c: C, what: string, call: () => unknown, result: unknown, errno: ErrnoName): void {
  c.errno = 0;
  equal(call(), result, what);
  equal(errnoName(c.errno) ?? c.errno, errno, `errno after ${what}`);
}

/** The words for a failure in an observation. Clear errno before the call. */
export function failure(c: C): string {
  return c.errno ? `fails with ${errnoName(c.errno)}` : 'fails, and leaves errno alone';
}

/** Text in an observation. */
export const shown = (text: string | Uint8Array): string => quote(text, 60);
