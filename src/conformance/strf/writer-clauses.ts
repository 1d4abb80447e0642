// What the reference says of both writers, member by member. Each clause checks one thing, so that a
// faulty writer fails only those that it breaks.
import type { Fault } from '../../faults';
import { atLeast, equal, holds, numbered } from '../clause';
import { afterFailure, flush, type Reference, sectionOf, start, type WriterKind } from './kinds';
import { stepsOf } from './lives';
import { Fixture, spellCall, type WriterClause, type WriterTarget } from './target';

export function synopsisClauses(reference: Reference, kind: WriterKind): WriterClause[] {
  const clause = sectionOf(reference, kind, 1);
  return [
    clause('starts-good', 'A new writer is a good destination with room for 64 units, and has made no call.', (t) => {
      const { fixture, writer } = start(kind, t);
      equal(writer.good(), true, 'good()');
      atLeast(writer.bufferSpace(), 64, reference.space);
      equal(fixture.calls(kind.call).length, 0, `the calls of ${kind.call}`);
    }),
    clause(
      'is-a-destination',
      'The members that it inherits agree: ensure recycles only for room, and flush always.',
      (t) => {
        for (const trace of [true, false]) {
          const fixture = new Fixture(t, [], trace);
          const writer = kind.create(t, fixture.file);
          const text = numbered(writer.bufferSpace() - 3);
          writer.write(text);
          const at = writer.bufferPtr();
          if (writer.pointer) equal(writer.pointer(), at, 'pointer()');
          if (writer.space) equal(writer.space(), 3, 'space()');
          if (writer.bufferEnd) equal(writer.bufferEnd(), at + 3, 'buffer_end()');
          writer.ensure?.(3);
          equal(fixture.text(), '', 'what the stream got after ensure of what fits');
          if (writer.ensure) writer.ensure(4);
          else writer.recycle();
          atLeast(writer.bufferSpace(), 4, `${reference.space} after ensure(4)`);
          writer.write('!');
          if (writer.flush) writer.flush();
          else writer.recycle();
          equal([fixture.text(), writer.good()], [`${text}!`, true], 'what the stream got, and good(), after flush');
        }
      },
    ),
    clause('recycle-noexcept', 'recycle() is noexcept: it returns though the stream fails.', (t) => {
      const { fixture, writer } = start(kind, t, { call: kind.call, errno: 'EIO' });
      flush(writer, 'a');
      const hasFailed = fixture.calls(kind.call).some(({ fault }) => fault !== undefined);
      holds(hasFailed, `a call of ${kind.call} has failed`, 'no such call');
    }),
  ];
}

/** In each of several states, `member` has to hand the stream what `recycle` does, in the same calls. */
function expectRecycling(kind: WriterKind, target: WriterTarget, member: 'finish' | 'dispose'): void {
  const outcome = (end: typeof member | 'recycle', first: string, last: string, faults: Fault[]): unknown => {
    const { fixture, writer } = start(kind, target, ...faults);
    if (first) flush(writer, first);
    writer.write(last);
    const calls = fixture.effectsOf(() => writer[end]()).filter(({ call }) => call === kind.call);
    return { calls: calls.length, text: fixture.text() };
  };
  for (const [first, last, ...faults] of [
    ['', 'abc'],
    ['', ''],
    ['', 'a'],
    ['abc', ''],
    ['abc', numbered(64)],
    ['', 'a\0\n'],
    ['', 'abcd', kind.fault],
  ] as [string, string, ...Fault[]][]) {
    const state = `${last.length} units waiting${first && ' after a flush'}${faults.length ? ' and a failing stream' : ''}`;
    const expected = outcome('recycle', first, last, faults);
    equal(outcome(member, first, last, faults), expected, `the effect of ${member}() with ${state}`);
  }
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
      expectRecycling(kind, t, 'dispose');
      const { fixture, writer } = start(kind, t);
      writer.write('abc');
      (Reflect.get(writer, Symbol.dispose) ?? writer.dispose).call(writer);
      equal(fixture.text(), 'abc', 'what the stream got at the end of a `using`');
    });
  }
  const statement = 'The class declares no destructor, so what was not recycled is never written.';
  return sectionOf(reference, kind, 1)('no-destructor', statement, (t) => {
    equal(afterDestructor(t), '', 'what the stream got');
  });
}

export function recycleClauses(reference: Reference, kind: WriterKind): WriterClause[] {
  const clause = sectionOf(reference, kind, 2);
  const { pointer, setters, space } = reference;
  return [
    clause('recycle-only-if-good', `A writer calls ${kind.call} only while good() is true.`, (t) => {
      const { fixture, writer } = afterFailure(kind, t);
      const { length } = fixture.calls(kind.call);
      const wasGood = writer.good();
      flush(writer, 'more');
      equal(fixture.calls(kind.call).length > length, wasGood, `whether ${kind.call} was called`);
      for (const { wasGood, calls, when } of stepsOf(kind, t)) {
        if (!wasGood) equal(calls.map(spellCall), [], `the calls of a bad writer in ${when}`);
      }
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
      for (const text of ['abc', 'de', '', 'f', 'f']) flush(writer, text);
      equal(fixture.text(), 'abcdeff', 'what the stream got');
    }),
    clause('recycle-stays-good', 'recycle() leaves good() true if the stream takes everything.', (t) => {
      const { writer } = start(kind, t);
      flush(writer, 'abcdefgh');
      equal(writer.good(), true, 'good()');
      for (const { action, wasGood, failed, isGood = true, when } of stepsOf(kind, t)) {
        if (wasGood && failed.length === 0 && action !== 'finish') equal(isGood, true, `good() after ${when}`);
      }
    }),
    clause('stays-bad', 'Nothing calls set_good(true): a bad writer stays bad, though the stream recovers.', (t) => {
      for (const { wasGood, isGood = false, when } of stepsOf(kind, t)) {
        if (!wasGood) equal(isGood, false, `good() after ${when}`);
      }
    }),
    clause('recycle-makes-room', `recycle() calls ${setters} to make room for 64 units, good() or not.`, (t) => {
      for (const { writer } of [start(kind, t), afterFailure(kind, t)]) {
        writer.advance(writer.bufferSpace());
        writer.recycle();
        atLeast(writer.bufferSpace(), 64, `${space} after a full buffer is recycled`);
      }
      for (const step of stepsOf(kind, t)) {
        if (step.action === 'recycle') atLeast(step.space!, 64, `${space} after ${step.when}`);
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
      expectRecycling(kind, t, 'finish');
    }),
    clause('finish-goes-bad', 'finish() calls set_good(false).', (t) => {
      const { writer } = start(kind, t);
      writer.finish();
      equal(writer.good(), false, 'good()');
      for (const { action, isGood, when } of stepsOf(kind, t)) {
        if (action === 'finish') equal(isGood, false, `good() after ${when}`);
      }
    }),
    clause('success-is-good', 'result::success is the value of good() before the call to finish().', (t) => {
      const finished = start(kind, t);
      finished.writer.finish();
      for (const { writer } of [start(kind, t), afterFailure(kind, t), finished]) {
        const wasGood = writer.good();
        equal(writer.finish().success, wasGood, 'success');
      }
      for (const { result, wasGood, failed, when } of stepsOf(kind, t)) {
        if (result && failed.length === 0) equal(result.success, wasGood, `success in ${when}`);
      }
    }),
    clause('success-ignores-last-flush', "So result::success is true even if finish()'s own flush fails.", (t) => {
      for (const fault of [kind.fault, { call: kind.call, errno: 'ENOSPC' } as const]) {
        const { writer } = start(kind, t, fault);
        writer.write('abcd');
        equal(writer.finish().success, true, 'success');
      }
    }),
  ];
}

/** The writer has to go bad in each step where a call falls short. */
export function expectGoingBad(kind: WriterKind, target: WriterTarget): void {
  for (const { failed, isGood = false, when } of stepsOf(kind, target)) {
    if (failed.length > 0) equal(isGood, false, `good() after ${when}`);
  }
}

/** Each `finish` has to return the count so far. */
export function expectCounts(kind: WriterKind, target: WriterTarget): void {
  for (const { result, count, when } of stepsOf(kind, target)) {
    if (result) equal(result.count, count, `count in ${when}`);
  }
}
