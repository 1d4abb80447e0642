// C17 7.21.8: fread and fwrite.
import { equal } from '../clause';
import { must } from './define';
import { bytes, closed, expectIndicators, open, rest, store, stored, unreadable, unwritable } from './fixtures';

export const blockClauses = [
  must('fread/items', '7.21.8.1p2', 'fread stores the items asked for, in order, and advances past them.', (c) => {
    const [f, items] = [open(c, 'rb', 'ab\ndefgh'), bytes()];
    equal([c.fread(items, 3, 2, f), stored(items), c.ftell(f)], [2, 'ab\ndef', 6], 'fread, the items and ftell');
  }),
  must(
    'fread/short',
    '7.21.8.1p3',
    'At the end, fread counts whole items only, but advances past a part of one.',
    (c) => {
      const f = open(c, 'rb', 'abcdefg');
      equal([c.fread(bytes(), 3, 4, f), c.ftell(f)], [2, 7], 'fread and ftell');
      expectIndicators(c, f, 'eof');
    },
  ),
  must('fread/exact', '7.21.8.1p2', 'Reading exactly to the end does not set the end-of-file indicator.', (c) => {
    const f = open(c, 'rb', 'abc');
    equal(c.fread(bytes(), 1, 3, f), 3, 'fread');
    expectIndicators(c, f, 'none');
  }),
  must(
    'fread/sticky-end',
    '7.21.8.1p2',
    'Like fgetc, fread gets nothing while the end-of-file indicator is set.',
    (c) => {
      const f = open(c, 'rb', '');
      c.fgetc(f);
      store(c, 'more');
      equal(c.fread(bytes(20_000), 1, 20_000, f), 0, 'fread');
    },
  ),
  must(
    'fread/error',
    '7.21.8.1p3',
    'After a read error, fread returns a short count with the error indicator set.',
    (c) => {
      const f = unreadable(c);
      equal(c.fread(bytes(), 1, 4, f), 0, 'fread');
      expectIndicators(c, f, 'error');
    },
  ),
  must('fread/zero', '7.21.8.1p3', 'With a size or a count of 0, fread returns 0 and changes nothing.', (c) => {
    const [f, items] = [open(c, 'rb', 'abc'), bytes()];
    equal([c.fread(items, 0, 3, f), c.fread(items, 3, 0, f), stored(items)], [0, 0, ''], 'both calls and the array');
    expectIndicators(c, f, 'none');
    equal(rest(c, f), 'abc', 'the rest');
  }),
  must('fwrite/items', '7.21.8.2p2', 'fwrite writes size times count bytes, advances, and returns the count.', (c) => {
    const f = open(c, 'wb');
    equal([c.fwrite('ab\0defgh', 3, 2, f), c.ftell(f)], [2, 6], 'fwrite and ftell');
    equal(closed(c, f), 'ab\0def', 'the file');
  }),
  must('fwrite/order', '7.21.8.2p2', 'Writes of any size reach the file in order.', (c) => {
    const f = open(c, 'wb');
    const pieces = [1, 20_000, 3, 1023, 4096, 2, 8193].map((length, i) => String(i).repeat(length));
    for (const piece of pieces) equal(c.fwrite(piece, 1, piece.length, f), piece.length, 'fwrite');
    equal(closed(c, f), pieces.join(''), 'the file');
  }),
  must(
    'fwrite/error',
    '7.21.8.2p3',
    'After a write error, fwrite returns a short count with the error indicator set.',
    (c) => {
      const f = unwritable(c, 'unbuffered');
      equal(c.fwrite('abcdef', 2, 3, f), 0, 'fwrite');
      expectIndicators(c, f, 'error');
    },
  ),
  must('fwrite/zero', '7.21.8.2p3', 'With a size or a count of 0, fwrite returns 0 and changes nothing.', (c) => {
    const f = open(c, 'wb');
    equal([c.fwrite('abc', 0, 3, f), c.fwrite('abc', 3, 0, f)], [0, 0], 'both calls');
    expectIndicators(c, f, 'none');
    equal(closed(c, f), '', 'the file');
  }),
];
