// C17 7.21.9: fgetpos, fseek, fsetpos, ftell and rewind.
import { ref } from '../../base';
import { SEEK_CUR, SEEK_END, SEEK_SET } from '../../runtime';
import { atLeast, equal, holds } from '../clause';
import { may, must } from './define';
import { bytes, closed, code, expectIndicators, expectNonzero, failure, open, rest, unwritable } from './fixtures';
import type { C } from './target';

function expectErrno(c: C, name: string, fails: () => boolean): void {
  c.errno = 0;
  holds(fails(), `${name} fails on a pipe`, 'success');
  atLeast(c.errno, 1, `errno after ${name}`);
}

export const positioningClauses = [
  must('fgetpos/round-trip', '7.21.9.1p2', 'fsetpos returns to where fgetpos was called, and both return 0.', (c) => {
    const [f, position] = [open(c, 'r', 'abcdef'), ref(0)];
    c.fread(bytes(), 1, 2, f);
    equal([c.fgetpos(f, position), rest(c, f)], [0, 'cdef'], 'fgetpos and the rest');
    equal([c.fsetpos(f, position), rest(c, f)], [0, 'cdef'], 'fsetpos and the rest');
  }),
  must(
    'fgetpos/failure',
    '7.21.9.1p3',
    'A failed fgetpos returns nonzero and sets errno.',
    (c) => {
      expectErrno(c, 'fgetpos', () => c.fgetpos(c.stdin, ref(0)) !== 0);
    },
    { stdin: 'abc' },
  ),
  must('fseek/write-error', '7.21.9.2p2', 'After a write error, fseek sets the error indicator and fails.', (c) => {
    const f = unwritable(c, 'buffered');
    c.fputs('abc', f);
    expectNonzero(c.fseek(f, 0, SEEK_SET), 'fseek');
    expectIndicators(c, f, 'error');
  }),
  must('fseek/set', '7.21.9.2p3', 'SEEK_SET counts from the start of the file.', (c) => {
    const f = open(c, 'rb', 'abcdef');
    c.fgetc(f);
    equal([c.fseek(f, 4, SEEK_SET), rest(c, f)], [0, 'ef'], 'fseek and the rest');
  }),
  must(
    'fseek/current',
    '7.21.9.2p3',
    "SEEK_CUR counts from the stream's position, whatever has been read ahead.",
    (c) => {
      const f = open(c, 'rb', 'abcdef');
      c.fgetc(f);
      equal([c.fseek(f, 2, SEEK_CUR), c.fgetc(f)], [0, code('d')], 'fseek forwards, and fgetc');
      equal([c.fseek(f, -3, SEEK_CUR), c.fgetc(f)], [0, code('b')], 'fseek backwards, and fgetc');
    },
  ),
  must('fseek/end', '7.21.9.2p3', 'SEEK_END counts from the end of the file, buffered output included.', (c) => {
    const f = open(c, 'w+b');
    c.fputs('abcdef', f);
    equal([c.fseek(f, -2, SEEK_END), rest(c, f)], [0, 'ef'], 'fseek and the rest');
  }),
  must('fseek/text', '7.21.9.2p4', 'A text stream can return to a position that ftell gave.', (c) => {
    const f = open(c, 'r', 'one\ntwo\n');
    c.fgets(bytes(), 32, f);
    const position = c.ftell(f);
    rest(c, f);
    equal([c.fseek(f, position, SEEK_SET), rest(c, f)], [0, 'two\n'], 'fseek and the rest');
  }),
  must(
    'fseek/indicators',
    '7.21.9.2p5',
    'fseek clears the end-of-file indicator, and not the error indicator.',
    (c) => {
      const f = open(c, 'r', '');
      c.fgetc(f);
      c.fputc(code('x'), f);
      c.fseek(f, 0, SEEK_CUR);
      expectIndicators(c, f, 'error');
    },
  ),
  must(
    'fseek/after-ungetc',
    '7.21.9.2p5',
    'SEEK_CUR counts from the position that ungetc left, and then undoes it.',
    (c) => {
      const f = open(c, 'rb', 'abcdef');
      c.fread(bytes(), 1, 3, f);
      c.ungetc(code('X'), f);
      equal([c.fseek(f, 0, SEEK_CUR), rest(c, f)], [0, 'cdef'], 'fseek and the rest');
    },
  ),
  must('fseek/failure', '7.21.9.2p6', 'fseek returns nonzero for a position before the start.', (c) => {
    const f = open(c, 'rb', 'abc');
    c.fgetc(f);
    expectNonzero(c.fseek(f, -2, SEEK_CUR), 'fseek');
    equal(rest(c, f), 'bc', 'the rest');
  }),
  must('fsetpos/write-error', '7.21.9.3p2', 'After a write error, fsetpos sets the error indicator and fails.', (c) => {
    const [f, position] = [unwritable(c, 'buffered'), ref(0)];
    c.fgetpos(f, position);
    c.fputs('abc', f);
    expectNonzero(c.fsetpos(f, position), 'fsetpos');
    expectIndicators(c, f, 'error');
  }),
  must(
    'fsetpos/clears-end',
    '7.21.9.3p3',
    'fsetpos clears the end-of-file indicator, and output may follow it.',
    (c) => {
      const [f, position] = [open(c, 'r+b', 'abc'), ref(0)];
      c.fgetc(f);
      c.fgetpos(f, position);
      rest(c, f);
      c.fsetpos(f, position);
      expectIndicators(c, f, 'none');
      c.fputc(code('X'), f);
      equal(closed(c, f), 'aXc', 'the file');
    },
  ),
  must(
    'fsetpos/failure',
    '7.21.9.3p4',
    'A failed fsetpos returns nonzero and sets errno.',
    (c) => {
      const position = ref(0);
      c.fgetpos(open(c, 'r', 'abc'), position);
      expectErrno(c, 'fsetpos', () => c.fsetpos(c.stdin, position) !== 0);
    },
    { stdin: 'abc' },
  ),
  must('ftell/reading', '7.21.9.4p2', 'ftell counts the bytes taken, and not those read ahead.', (c) => {
    const f = open(c, 'rb', 'x'.repeat(10_000));
    c.fgetc(f);
    equal(c.ftell(f), 1, 'ftell');
    c.fread(bytes(5000), 1, 5000, f);
    equal(c.ftell(f), 5001, 'ftell after fread');
  }),
  must(
    'ftell/writing',
    '7.21.9.4p2',
    'ftell counts output that is still buffered, from the end in append mode.',
    (c) => {
      for (const [mode, expected] of [
        ['r+b', 2],
        ['ab', 7],
        ['a+b', 7],
      ] as const) {
        const f = open(c, mode, 'abcde');
        c.fputs('XY', f);
        equal(c.ftell(f), expected, `ftell with "${mode}"`);
        c.fclose(f);
      }
    },
  ),
  must(
    'ftell/failure',
    '7.21.9.4p3',
    'A failed ftell returns -1 and sets errno.',
    (c) => {
      expectErrno(c, 'ftell', () => c.ftell(c.stdin) === -1);
    },
    { stdin: 'abc' },
  ),
  may(
    'ftell/errno',
    '7.21.9.4p3',
    'What does ftell do on a terminal?',
    (c) => {
      c.errno = 0;
      return c.ftell(c.stdout) === -1 ? failure(c) : 'succeeds';
    },
    { stdout: 'tty' },
  ),
  must('rewind/start', '7.21.9.5p2', 'rewind goes to the start, and clears both indicators.', (c) => {
    const f = open(c, 'r', 'abc');
    rest(c, f);
    c.fputc(code('x'), f);
    expectIndicators(c, f, 'eof and error');
    c.rewind(f);
    expectIndicators(c, f, 'none');
    equal(rest(c, f), 'abc', 'the rest');
  }),
];
