// The clauses of `to` and `wto`. The later reference breaks off before it names the writer that `to`
// makes, so there the earlier one fills the gap.
import type { CFile } from '../../runtime';
import type { CharType, WriterResult } from '../../strf';
import { AWKWARD, equal, need, numbered } from '../clause';
import { NARROW, type Reference, WIDE, type WriterKind } from './kinds';
import { CHAR_TYPES, Fixture, must, SIZE_OF, spellCall, type WriterClause, type WriterTarget } from './target';
import { unitsOf } from './units';

type Print = (text: string) => WriterResult;

function to(target: WriterTarget, file: CFile, char?: CharType): Print {
  return need(target, 'to').call(target, file, char ? { char } : {});
}

function wto(target: WriterTarget, file: CFile): Print {
  return need(target, 'wto').call(target, file);
}

/** What follows from printing through a new writer of this kind, which is then finished. */
function printingClauses(prefix: string, section: string, kind: WriterKind, maker: typeof to): WriterClause[] {
  return [
    must(
      `${prefix}/exact-content`,
      section,
      'Each printing call delivers its whole text, and counts only that.',
      (t) => {
        for (const char of kind.chars) {
          const fixture = new Fixture(t, [], false);
          const print = maker(t, fixture.file, char);
          const texts = [numbered(200), '', AWKWARD.repeat(9), numbered(64), numbered(5000), 'a'];
          for (const text of texts)
            equal(print(text), { count: unitsOf(text, char).length, success: true }, `the result for ${char}`);
          equal(fixture.bytes(), kind.stored(unitsOf(texts.join(''), char), char), `what the stream got for ${char}`);
        }
      },
    ),
    must(
      `${prefix}/reports-failure`,
      section,
      "The result is that of the writer's finish(), also after a failure.",
      (t) => {
        const fixture = new Fixture(t, [kind === WIDE ? kind.fault : { call: 'fwrite', short: 2, repeat: true }]);
        const print = maker(t, fixture.file);
        equal(print(numbered(200)), { count: 2, success: false }, 'the result when the stream takes 2 of 200');
        equal(print('a'), { count: 1, success: true }, 'the result of the next call');
      },
    ),
    must(`${prefix}/no-other-calls`, section, `${kind.call} on dest is the only effect of a printing call.`, (t) => {
      for (const faults of [[], [kind.fault]]) {
        const fixture = new Fixture(t, faults);
        const effects = fixture.effectsOf(() =>
          ['abcd\n', '', numbered(70)].map((text) => maker(t, fixture.file)(text)),
        );
        const others = effects.filter(({ call, path }) => call !== kind.call || path !== 'dest');
        equal(others.map(spellCall), [], 'the other calls');
      }
    }),
  ];
}

export function makerClauses({ name }: Reference): WriterClause[] {
  return [
    must(
      `${name}/to/makes-narrow-writer`,
      `${name} 3`,
      'to<CharT>(dest) prints through a narrow_cfile_writer<CharT> on dest.',
      (t) => {
        for (const char of CHAR_TYPES) {
          const fixture = new Fixture(t);
          equal(to(t, fixture.file, char)('abc'), { count: 3, success: true }, `the result for ${char}`);
          equal(
            fixture.calls('fwrite').map(({ size }) => size),
            [3 * SIZE_OF[char]],
            `the bytes given to fwrite for ${char}`,
          );
        }
      },
    ),
    must(`${name}/to/defaults-to-char`, `${name} 3`, 'The CharT of to is char unless it is given.', (t) => {
      const fixture = new Fixture(t);
      equal(to(t, fixture.file)('é').count, 2, 'count');
      equal(fixture.bytes(), [0xc3, 0xa9], 'what the stream got');
    }),
    must(`${name}/to/smallest-buffer`, `${name} 3`, 'The writer that to makes has the smallest BuffSize, 64.', (t) => {
      for (const char of CHAR_TYPES) {
        const waitsWhole = (length: number): boolean => {
          const fixture = new Fixture(t);
          to(t, fixture.file, char)('x'.repeat(length));
          return fixture.calls('fwrite')[0]?.size === length * SIZE_OF[char];
        };
        equal([waitsWhole(64), waitsWhole(65)], [true, false], `whether 64 and 65 ${char} fit in the buffer`);
      }
    }),
    ...printingClauses(`${name}/to`, `${name} 3`, NARROW, to),
    must(`${name}/wto/makes-wide-writer`, `${name} 4`, 'wto(dest) prints through a wide_cfile_writer on dest.', (t) => {
      const fixture = new Fixture(t);
      equal(wto(t, fixture.file)('aé😀'), { count: 3, success: true }, 'the result');
      equal(fixture.calls('fputwc').length, 3, 'the calls of fputwc');
      equal(fixture.text(), 'aé😀', 'what the stream got');
    }),
    ...printingClauses(`${name}/wto`, `${name} 4`, WIDE, wto),
  ];
}
