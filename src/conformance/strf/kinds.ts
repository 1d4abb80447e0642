// The two references, the two writers, and what the clauses need to know of each.
import type { Fault } from '../../faults';
import { type CFile, WEOF } from '../../runtime';
import type { CharType } from '../../strf';
import { encodeUtf8, fromCodePoints } from '../../text';
import type { TraceEvent } from '../../trace';
import { need } from '../clause';
import {
  CHAR_TYPES,
  Fixture,
  must,
  SIZE_OF,
  type WriterClause,
  type WriterTarget,
  type WriterUnderTest,
} from './target';

/** One of the two editions of the reference of `<strf/to_cfile.hpp>`. */
export interface Reference {
  /** The start of each id and section. */
  readonly name: string;
  readonly hasDestructor: boolean;
  /** Its spellings. */
  readonly pointer: string;
  readonly setters: string;
  readonly space: string;
}

export interface WriterKind {
  readonly name: 'narrow' | 'wide';
  readonly chapter: 1 | 2;
  readonly call: 'fwrite' | 'fputwc';
  readonly chars: readonly CharType[];
  /** Makes the first flush take two characters and then fail. */
  readonly fault: Fault;
  create(target: WriterTarget, file: CFile, char?: CharType, buffSize?: number): WriterUnderTest;
  /** The bytes that a stream holds once it has taken these units. */
  stored(units: readonly number[], char: CharType): Uint8Array;
  /** Whether the reference has the writer go bad after this call. */
  fellShort(call: TraceEvent, char: CharType): boolean;
  /** What this call adds to `result::count`. */
  counted(call: TraceEvent): number;
}

export const NARROW: WriterKind = {
  name: 'narrow',
  chapter: 1,
  call: 'fwrite',
  chars: CHAR_TYPES,
  fault: { call: 'fwrite', nth: 1, short: 2 },
  create: (target, file, char = 'char', buffSize = 64) => need(target, 'narrow').call(target, file, { char, buffSize }),
  stored(units, char) {
    const Units = { 1: Uint8Array, 2: Uint16Array }[SIZE_OF[char]] ?? Uint32Array;
    return new Uint8Array(new Units(units).buffer);
  },
  fellShort: ({ result, size = 0 }, char) => Number(result) < size / SIZE_OF[char],
  counted: ({ result }) => Number(result),
};

export const WIDE: WriterKind = {
  name: 'wide',
  chapter: 2,
  call: 'fputwc',
  chars: ['wchar'],
  fault: { call: 'fputwc', nth: 3, errno: 'EIO' },
  create: (target, file) => need(target, 'wide').call(target, file),
  stored: (units) => encodeUtf8(fromCodePoints(Uint32Array.from(units))),
  fellShort: ({ result }) => result === WEOF,
  counted: ({ result }) => Number(result !== WEOF),
};

/** Makes the clauses of one section about one writer. */
export function sectionOf(reference: Reference, kind: WriterKind, part: 1 | 2) {
  return (id: string, statement: string, check: (target: WriterTarget) => void): WriterClause =>
    must(`${reference.name}/${kind.name}/${id}`, `${reference.name} ${kind.chapter}.${part}`, statement, check);
}

export interface WriterFixture {
  readonly fixture: Fixture;
  readonly writer: WriterUnderTest;
}

export function start(kind: WriterKind, target: WriterTarget, ...faults: Fault[]): WriterFixture {
  const fixture = new Fixture(target, faults);
  return { fixture, writer: kind.create(target, fixture.file) };
}

/** A writer whose one flush has failed. */
export function afterFailure(kind: WriterKind, target: WriterTarget): WriterFixture {
  const started = start(kind, target, kind.fault);
  flush(started.writer, 'abcd');
  return started;
}

export function flush(writer: WriterUnderTest, text: string): void {
  writer.write(text);
  writer.recycle();
}
