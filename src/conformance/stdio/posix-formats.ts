// POSIX: getline, and its additions to printf and scanf.
import { type Ref, ref } from '../../base';
import { cstr, decodeUtf8 } from '../../text';
import { atLeast, equal, holds } from '../clause';
import { must } from './define';
import { code, expectFailure, expectIndicators, open, unreadable, wide } from './fixtures';
import { printClause } from './printf';
import { scanClause } from './scanf';

const newLine = (): Ref<Uint8Array | null> => ref<Uint8Array>(null);

/** The first `length` bytes of a line, and its NUL. */
function textOf(line: Ref<Uint8Array | null>, length: number): string {
  holds(line.value, 'a buffer is allocated', 'NULL');
  return decodeUtf8(line.value.subarray(0, length + 1));
}

export const posixFormatClauses = [
  must(
    'getline/line',
    'getdelim',
    'getline allocates a line, keeps its newline and NULs, and returns its length.',
    (c) => {
      const [f, line, size] = [open(c, 'r', 'a\0b\nlast'), newLine(), ref(0)];
      equal([c.getline(line, size, f), textOf(line, 4)], [4, 'a\0b\n\0'], 'the first line');
      equal([c.getline(line, size, f), textOf(line, 4)], [4, 'last\0'], 'the last line');
    },
  ),
  must('getline/grows', 'getdelim', 'getline enlarges the buffer to fit, and stores its size.', (c) => {
    const long = `${'x'.repeat(9999)}\n`;
    const [f, line, size] = [open(c, 'r', `a\n${long}`), newLine(), ref(0)];
    c.getline(line, size, f);
    equal(c.getline(line, size, f), long.length, 'getline');
    equal(textOf(line, long.length), `${long}\0`, 'the line');
    atLeast(size.value, long.length + 1, 'the size');
  }),
  must('getline/end', 'getdelim', 'With nothing left, getline sets the end-of-file indicator and returns -1.', (c) => {
    const f = open(c, 'r', '');
    equal(c.getline(newLine(), ref(0), f), -1, 'getline');
    expectIndicators(c, f, 'eof');
  }),
  must('getline/error', 'getdelim', 'After a read error, getline sets the error indicator and returns -1.', (c) => {
    const f = unreadable(c);
    equal(c.getline(newLine(), ref(0), f), -1, 'getline');
    expectIndicators(c, f, 'error');
  }),
  must('getdelim/delimiter', 'getdelim', 'getdelim stops after the delimiter that it is given.', (c) => {
    const [f, line, size] = [open(c, 'r', 'a\nb,c\0d'), newLine(), ref(0)];
    equal([c.getdelim(line, size, code(','), f), textOf(line, 4)], [4, 'a\nb,\0'], 'up to a comma');
    equal([c.getdelim(line, size, 0, f), textOf(line, 2)], [2, 'c\0\0'], 'up to a NUL');
  }),
  printClause('fprintf', 'fprintf', {
    id: 'numbered',
    statement: '%n$ and *m$ pick arguments by number, in any order and more than once.',
    examples: [
      ['b a b', '%2$s %1$s %2$s', 'a', 'b'],
      ['  1.50%', '%3$*1$.*2$f%%', 6, 2, 1.5],
    ],
  }),
  printClause('fprintf', 'fprintf', {
    id: 'grouping',
    statement: "The ' flag groups nothing in a locale that has no separator.",
    examples: [['1234567 1234.5', "%'d %'.1f", 1234567, 1234.5]],
  }),
  printClause('fprintf', 'fprintf', {
    id: 'C-and-S',
    statement: '%C and %S are %lc and %ls.',
    examples: [['é中z', '%C%S', code('é'), wide('中z\0')]],
  }),
  must('snprintf/EOVERFLOW', 'fprintf', 'A field longer than INT_MAX fails with EOVERFLOW.', (c) => {
    expectFailure(c, 'snprintf', () => c.snprintf(null, 0, '%2147483648d', 1), -1, 'EOVERFLOW');
  }),
  scanClause('fscanf', 'fscanf', {
    id: 'numbered',
    statement: '%n$ picks the argument to store into.',
    examples: [['1 2 3', '%2$d %*d %1$d', 2, [3, 1]]],
  }),
  scanClause('fscanf', 'fscanf', {
    id: 'C-and-S',
    statement: '%C and %S are %lc and %ls.',
    examples: [['a中z', '%C%S', 2, [wide('a'), wide('中z\0')]]],
  }),
  must('fscanf/allocates', 'fscanf', 'With m, %s and %[ allocate the array that they store into.', (c) => {
    const [word, letters] = [newLine(), newLine()];
    equal(c.fscanf(open(c, 'r', 'one abc'), '%ms %m[ab]', word, letters), 2, 'fscanf');
    equal(
      [word, letters].map(({ value }) => value && cstr(value)),
      ['one', 'ab'],
      'the strings',
    );
  }),
];
