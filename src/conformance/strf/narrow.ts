import { equal, holds, need } from '../clause';
import { CHAR_TYPES, Fixture, SIZE_OF } from './target';
import {
  afterFailure,
  flush,
  type Reference,
  sectionOf,
  start,
  type WriterClause,
  type WriterKind,
} from './writer-clauses';

export const NARROW: WriterKind = {
  name: 'narrow',
  chapter: 1,
  call: 'fwrite',
  fault: { call: 'fwrite', nth: 1, short: 2 },
  create: (target, { file }) => need(target, 'narrow')(file, { char: 'char', buffSize: 64 }),
};

export function narrowClauses(reference: Reference): WriterClause[] {
  const clause = sectionOf(reference, NARROW, 2);
  const { pointer, space } = reference;
  return [
    clause(
      'recycle-calls-fwrite',
      `If good(), recycle() calls fwrite once, on dest, for the ${pointer} - p0 items of sizeof(CharT) at p0 (erratum mended).`,
      (t) => {
        for (const char of CHAR_TYPES) {
          const fixture = new Fixture(t);
          flush(need(t, 'narrow')(fixture.file, { char, buffSize: 64 }), 'abcde');
          const calls = fixture.calls('fwrite').map(({ size, result }) => ({ bytes: size, items: result }));
          equal(calls, [{ bytes: 5 * SIZE_OF[char], items: 5 }], `the calls of fwrite for ${char}`);
          const units = [...'abcde'].map((letter) => letter.padEnd(SIZE_OF[char], '\0'));
          equal(fixture.text(), units.join(''), `what the stream got for ${char}`);
        }
      },
    ),
    clause('recycle-when-empty', 'If good(), recycle() calls fwrite even when the buffer is empty.', (t) => {
      const { fixture, writer } = start(NARROW, t);
      writer.recycle();
      equal(
        fixture.calls('fwrite').map(({ size }) => size),
        [0],
        'the sizes given to fwrite',
      );
    }),
    clause('short-goes-bad', `If fwrite returns less than ${pointer} - p0, recycle() calls set_good(false).`, (t) => {
      for (const short of [0, 3]) {
        const { writer } = start(NARROW, t, { call: 'fwrite', nth: 1, short });
        flush(writer, 'abcd');
        equal(writer.good(), false, `good() after ${short} of 4`);
      }
    }),
    clause('recycle-leaves-buffsize', `After recycle(), ${space} >= BuffSize.`, (t) => {
      for (const faults of [[], [NARROW.fault]]) {
        const writer = need(t, 'narrow')(new Fixture(t, faults).file, { char: 'char16', buffSize: 100 });
        flush(writer, 'abcd');
        holds(writer.bufferSpace() >= 100, `there is room for 100 units, and not only ${writer.bufferSpace()}`);
      }
    }),
    clause('count-sums-fwrite', 'result::count is the sum of what all the calls of fwrite returned.', (t) => {
      const failingLast = start(NARROW, t, { call: 'fwrite', nth: 2, short: 1 });
      for (const { fixture, writer } of [start(NARROW, t), afterFailure(NARROW, t), failingLast]) {
        flush(writer, 'efg');
        writer.write('hi');
        const { count } = writer.finish();
        equal(
          count,
          fixture.calls('fwrite').reduce((sum, { result }) => sum + Number(result), 0),
          'count',
        );
      }
    }),
  ];
}
