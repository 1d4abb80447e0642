// The clauses of `to` and `wto`. The later reference breaks off before it names the writer that `to`
// makes, so there the earlier one fills the gap.
import { equal, need, required } from '../clause';
import { CHAR_TYPES, Fixture, SIZE_OF } from './target';
import type { Reference, WriterClause } from './writer-clauses';

export function makerClauses({ name }: Reference): WriterClause[] {
  return [
    required(
      `${name}/to/makes-narrow-writer`,
      `${name} 3`,
      'to<CharT>(dest) prints through a narrow_cfile_writer<CharT> on dest.',
      (t) => {
        for (const char of CHAR_TYPES) {
          const fixture = new Fixture(t);
          equal(need(t, 'to')(fixture.file, { char })('abc'), { count: 3, success: true }, `the result for ${char}`);
          equal(
            fixture.calls('fwrite').map(({ size }) => size),
            [3 * SIZE_OF[char]],
            `the bytes given to fwrite for ${char}`,
          );
        }
      },
    ),
    required(`${name}/to/defaults-to-char`, `${name} 3`, 'The CharT of to is char unless it is given.', (t) => {
      const fixture = new Fixture(t);
      equal(need(t, 'to')(fixture.file, {})('é').count, 2, 'count');
      equal(fixture.bytes(), [0xc3, 0xa9], 'what the stream got');
    }),
    required(
      `${name}/to/smallest-buffer`,
      `${name} 3`,
      'The writer that to makes has the smallest BuffSize, 64.',
      (t) => {
        const waitsWhole = (length: number): boolean => {
          const fixture = new Fixture(t);
          need(t, 'to')(fixture.file, {})('x'.repeat(length));
          return fixture.calls('fwrite')[0]?.size === length;
        };
        equal([waitsWhole(64), waitsWhole(65)], [true, false], 'whether 64 and 65 characters fit in the buffer');
      },
    ),
    required(
      `${name}/wto/makes-wide-writer`,
      `${name} 4`,
      'wto(dest) prints through a wide_cfile_writer on dest.',
      (t) => {
        const fixture = new Fixture(t);
        equal(need(t, 'wto')(fixture.file)('aé😀'), { count: 3, success: true }, 'the result');
        equal(fixture.calls('fputwc').length, 3, 'the calls of fputwc');
        equal(fixture.text(), 'aé😀', 'what the stream got');
      },
    ),
  ];
}
