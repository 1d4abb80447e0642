// The clauses that the narrow and the wide writer have in common. Each checks one thing, so that a
// faulty writer fails only those that it breaks.
import type { Fault } from '../../faults';
import { type Clause, equal, holds, required } from '../clause';
import { Fixture, type WriterTarget, type WriterUnderTest } from './target';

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
  /** Makes the first flush take two characters and then fail. */
  readonly fault: Fault;
  create(target: WriterTarget, fixture: Fixture): WriterUnderTest;
}

export type WriterClause = Clause<WriterTarget>;

export interface WriterFixture {
  readonly fixture: Fixture;
  readonly writer: WriterUnderTest;
}

export function start(kind: WriterKind, target: WriterTarget, ...faults: Fault[]): WriterFixture {
  const fixture = new Fixture(target, faults);
  return { fixture, writer: kind.create(target, fixture) };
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

/** Makes the clauses of one section about one writer. */
export function sectionOf(reference: Reference, kind: WriterKind, part: 1 | 2) {
  return (id: string, statement: string, check: (target: WriterTarget) => void): WriterClause =>
    required(`${reference.name}/${kind.name}/${id}`, `${reference.name} ${kind.chapter}.${part}`, statement, check);
}

export function synopsisClauses(reference: Reference, kind: WriterKind): WriterClause[] {
  const clause = sectionOf(reference, kind, 1);
  return [
    clause('starts-good', 'A new writer is a good destination with room for 64 units, and has made no call.', (t) => {
      const { fixture, writer } = start(kind, t);
      equal(writer.good(), true, 'good()');
      holds(writer.bufferSpace() >= 64, 'there is room for 64 units');
      equal(fixture.calls(kind.call).length, 0, `the calls of ${kind.call}`);
    }),
    clause('recycle-noexcept', 'recycle() is noexcept: it returns though the stream fails.', (t) => {
      const { fixture, writer } = start(kind, t, { call: kind.call, errno: 'EIO' });
      flush(writer, 'a');
      const hasFailed = fixture.calls(kind.call).some(({ fault }) => fault !== undefined);
      holds(hasFailed, `a call of ${kind.call} has failed`);
    }),
  ];
}

export function destructorClause(reference: Reference, kind: WriterKind): WriterClause {
  const afterDestructor = (target: WriterTarget): string => {
    const { fixture, writer } = start(kind, target);
    writer.write('abc');
    writer.dispose();
    return fixture.text();
  };
  if (reference.hasDestructor) {
    return sectionOf(reference, kind, 2)('destructor-recycles', 'The destructor calls recycle().', (t) => {
      equal(afterDestructor(t), 'abc', 'what the stream got');
    });
  }
  const statement = 'The class declares no destructor, so what was not recycled is never written.';
  return sectionOf(reference, kind, 1)('no-destructor', statement, (t) => {
    equal(afterDestructor(t), '', 'what the stream got');
  });
}

export function recycleClauses(reference: Reference, kind: WriterKind): WriterClause[] {
  const clause = sectionOf(reference, kind, 2);
  const { pointer, setters } = reference;
  return [
    clause('recycle-only-if-good', `recycle() calls ${kind.call} only if good() is true.`, (t) => {
      const { fixture, writer } = afterFailure(kind, t);
      const { length } = fixture.calls(kind.call);
      const wasGood = writer.good();
      flush(writer, 'more');
      equal(fixture.calls(kind.call).length > length, wasGood, `whether ${kind.call} was called`);
    }),
    clause('p0-since-construction', `At first, p0 is what ${pointer} gave before any advance or advance_to.`, (t) => {
      const { fixture, writer } = start(kind, t);
      const p0 = writer.bufferPtr();
      writer.buffer.set([0x61, 0x62, 0x63, 0x64], p0);
      writer.advance(1);
      writer.advanceTo(p0 + 3);
      writer.recycle();
      equal(fixture.text(), 'abc', 'what the stream got');
    }),
    clause('p0-since-recycle', `Later, p0 is what ${pointer} gave after the last recycle().`, (t) => {
      const { fixture, writer } = start(kind, t);
      flush(writer, 'abc');
      flush(writer, 'de');
      equal(fixture.text(), 'abcde', 'what the stream got');
    }),
    clause('recycle-stays-good', 'recycle() leaves good() true if the stream takes everything.', (t) => {
      const { writer } = start(kind, t);
      flush(writer, 'abcdefgh');
      equal(writer.good(), true, 'good()');
    }),
    clause('recycle-makes-room', `recycle() calls ${setters}, whether good() or not.`, (t) => {
      for (const { writer } of [start(kind, t), afterFailure(kind, t)]) {
        writer.advance(writer.bufferSpace());
        writer.recycle();
        holds(writer.bufferSpace() > 0, 'a full buffer has room after recycle()');
      }
    }),
  ];
}

export function finishClauses(reference: Reference, kind: WriterKind): WriterClause[] {
  const clause = sectionOf(reference, kind, 2);
  return [
    clause('finish-recycles', 'finish() calls recycle().', (t) => {
      const { fixture, writer } = start(kind, t);
      writer.write('abc');
      writer.finish();
      equal(fixture.text(), 'abc', 'what the stream got');
    }),
    clause('finish-goes-bad', 'finish() calls set_good(false).', (t) => {
      const { writer } = start(kind, t);
      writer.finish();
      equal(writer.good(), false, 'good()');
    }),
    clause('success-is-good', 'result::success is the value of good() before the call to finish().', (t) => {
      const finished = start(kind, t);
      finished.writer.finish();
      for (const { writer } of [start(kind, t), afterFailure(kind, t), finished]) {
        const wasGood = writer.good();
        equal(writer.finish().success, wasGood, 'success');
      }
    }),
    clause('success-ignores-last-flush', "So result::success is true even if finish()'s own flush fails.", (t) => {
      const { writer } = start(kind, t, kind.fault);
      writer.write('abcd');
      equal(writer.finish().success, true, 'success');
    }),
  ];
}
