import { atLeast, equal, LONG, need, numbered } from '../clause';
import { flush, NARROW, type Reference, sectionOf, start } from './kinds';
import { stepsOf } from './lives';
import { BUFF_SIZES, CHAR_TYPES, Fixture, SIZE_OF, spellCall, type WriterClause } from './target';
import { expectCounts, expectGoingBad } from './writer-clauses';

export function narrowClauses(reference: Reference): WriterClause[] {
  const clause = sectionOf(reference, NARROW, 2);
  const { pointer, space } = reference;
  return [
    clause(
      'recycle-calls-fwrite',
      `If good(), recycle() calls fwrite once, on dest, for the ${pointer} - p0 items of sizeof(CharT) at p0 (erratum mended).`,
      (t) => {
        for (const [i, char] of CHAR_TYPES.entries()) {
          for (const length of [5, BUFF_SIZES[i % BUFF_SIZES.length]]) {
            const fixture = new Fixture(t);
            const writer = NARROW.create(t, fixture.file, char, Math.max(length, 64));
            // Only after a recycle() does the reference promise room for BuffSize units.
            if (writer.bufferSpace() < length) writer.recycle();
            const effects = fixture.effectsOf(() => flush(writer, numbered(length)));
            const calls = effects.filter(({ call }) => call === 'fwrite');
            const expected = [{ bytes: length * SIZE_OF[char], items: length }];
            equal(
              calls.map(({ size, result }) => ({ bytes: size, items: result })),
              expected,
              `the calls of fwrite for ${char}`,
            );
          }
        }
        for (const { action, wasGood, pending, calls, char, when } of stepsOf(NARROW, t)) {
          if (action !== 'recycle' || !wasGood || !(pending > 0)) continue;
          equal(
            calls.map(({ size }) => size),
            [pending * SIZE_OF[char]],
            `the bytes given to fwrite in ${when}`,
          );
        }
      },
    ),
    clause('recycle-when-empty', 'If good(), recycle() calls fwrite even when the buffer is empty.', (t) => {
      const { fixture, writer } = start(NARROW, t);
      for (const text of ['', 'a', '']) flush(writer, text);
      equal(
        fixture.calls('fwrite').map(({ size }) => size),
        [0, 1, 0],
        'the sizes given to fwrite',
      );
    }),
    clause('short-goes-bad', `If fwrite returns less than ${pointer} - p0, recycle() calls set_good(false).`, (t) => {
      for (const char of CHAR_TYPES) {
        for (const short of [0, 3]) {
          const writer = NARROW.create(t, new Fixture(t, [{ call: 'fwrite', nth: 1, short }]).file, char);
          flush(writer, 'abcd');
          equal(writer.good(), false, `good() after ${short} of 4 ${char}`);
        }
      }
      expectGoingBad(NARROW, t);
    }),
    clause(
      'short-is-final',
      'The fwrite that falls short is the last one, also in the middle of a long write.',
      (t) => {
        for (const { calls, failed, isGood, when } of stepsOf(NARROW, t)) {
          if (failed.length === 0 || isGood !== false) continue;
          equal(calls.slice(calls.indexOf(failed[0]) + 1).map(spellCall), [], `the calls after it in ${when}`);
        }
      },
    ),
    clause('recycle-leaves-buffsize', `After recycle(), ${space} >= BuffSize.`, (t) => {
      for (const [i, char] of CHAR_TYPES.entries()) {
        const buffSize = BUFF_SIZES[1 + (i % 2)];
        const writer = need(t, 'narrow').call(t, new Fixture(t, [{ call: 'fwrite', nth: 3, short: 2 }]).file, {
          char,
          buffSize,
        });
        for (const [state, text] of Object.entries({ good: 'a', empty: '', failing: 'abcd', bad: 'abcd' })) {
          flush(writer, text);
          atLeast(writer.bufferSpace(), buffSize, `${space} after the recycle() of a writer that is ${state}`);
        }
      }
    }),
    clause('count-sums-fwrite', 'result::count is the sum of what all the calls of fwrite returned.', (t) => {
      expectCounts(NARROW, t);
      const fixture = new Fixture(t);
      const writer = NARROW.create(t, fixture.file, 'char16', BUFF_SIZES[2]);
      writer.write(numbered(LONG));
      const { count } = writer.finish();
      equal(
        count,
        fixture.calls('fwrite').reduce((sum, call) => sum + NARROW.counted(call), 0),
        'a large count',
      );
    }),
  ];
}
