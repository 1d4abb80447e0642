// C17 7.21.7, but for ungetc: characters and lines.
import { EOF } from '../../runtime';
import { atLeast, equal } from '../clause';
import { may, must, type StdioClause } from './define';
import {
  bytes,
  closed,
  code,
  expectIndicators,
  expectSame,
  open,
  outputOf,
  rest,
  store,
  stored,
  unreadable,
  unwritable,
} from './fixtures';

function getClauses(name: 'fgetc' | 'getc', section: string): StdioClause[] {
  return [
    must(`${name}/next`, `${section}p2`, `${name} returns the next byte as an unsigned char, and advances.`, (c) => {
      const f = open(c, 'rb', Uint8Array.of(0x61, 0xff, 0));
      equal([c[name](f), c[name](f), c[name](f), c.ftell(f)], [0x61, 0xff, 0, 3], 'three calls, and ftell');
    }),
    must(`${name}/end`, `${section}p3`, `At the end, ${name} sets the end-of-file indicator and returns EOF.`, (c) => {
      const f = open(c, 'r', 'a');
      c[name](f);
      expectIndicators(c, f, 'none');
      equal(c[name](f), EOF, name);
      expectIndicators(c, f, 'eof');
    }),
    must(
      `${name}/error`,
      `${section}p3`,
      `After a read error, ${name} sets the error indicator and returns EOF.`,
      (c) => {
        const f = unreadable(c);
        equal(c[name](f), EOF, name);
        expectIndicators(c, f, 'error');
      },
    ),
  ];
}

function putClauses(name: 'fputc' | 'putc', section: string): StdioClause[] {
  return [
    must(
      `${name}/writes`,
      `${section}p2`,
      `${name} writes its argument as an unsigned char, and returns that.`,
      (c) => {
        const f = open(c, 'r+b', 'abcd');
        equal([c[name](0x141, f), c[name](-1, f), c.ftell(f)], [0x41, 0xff, 2], 'two calls, and ftell');
        c.fclose(f);
        equal(c.fs.readFile('f'), [0x41, 0xff, code('c'), code('d')], 'the file');
      },
    ),
    must(
      `${name}/error`,
      `${section}p3`,
      `After a write error, ${name} sets the error indicator and returns EOF.`,
      (c) => {
        const f = unwritable(c, 'unbuffered');
        equal(c[name](code('a'), f), EOF, name);
        expectIndicators(c, f, 'error');
      },
    ),
  ];
}

export const characterClauses = [
  ...getClauses('fgetc', '7.21.7.1'),
  must(
    'fgetc/sticky-end',
    '7.21.7.1p3',
    'While the end-of-file indicator is set, fgetc returns EOF though the file grows.',
    (c) => {
      const f = open(c, 'r', '');
      c.fgetc(f);
      store(c, 'more');
      equal(c.fgetc(f), EOF, 'fgetc');
      c.clearerr(f);
      equal(rest(c, f), 'more', 'the rest after clearerr');
    },
  ),
  must('fgets/line', '7.21.7.2p2', 'fgets stops after a newline, keeps it, adds a NUL, and returns its array.', (c) => {
    const [f, line] = [open(c, 'r', 'a\0b\ncd\n'), bytes()];
    expectSame(c.fgets(line, 32, f), line, 'fgets');
    equal([stored(line), rest(c, f)], ['a\0b\n\0', 'cd\n'], 'the line and the rest');
  }),
  must('fgets/limit', '7.21.7.2p2', 'fgets reads at most n - 1 characters.', (c) => {
    const [f, three, none] = [open(c, 'r', 'abcdef\n'), bytes(), bytes()];
    c.fgets(three, 4, f);
    c.fgets(none, 1, f);
    equal([stored(three), stored(none), rest(c, f)], ['abc\0', '\0', 'def\n'], 'n = 4, n = 1, and the rest');
  }),
  must('fgets/last-line', '7.21.7.2p2', 'fgets returns a last line that has no newline.', (c) => {
    const [f, line] = [open(c, 'r', 'ab'), bytes()];
    expectSame(c.fgets(line, 32, f), line, 'fgets');
    equal(stored(line), 'ab\0', 'the line');
    expectIndicators(c, f, 'eof');
  }),
  must('fgets/end', '7.21.7.2p3', 'With nothing left, fgets returns NULL and leaves the array alone.', (c) => {
    const line = bytes();
    equal([c.fgets(line, 32, open(c, 'r', '')), stored(line)], [null, ''], 'fgets and what it stored');
  }),
  must('fgets/error', '7.21.7.2p3', 'After a read error, fgets returns NULL.', (c) => {
    const f = unreadable(c);
    equal(c.fgets(bytes(), 32, f), null, 'fgets');
    expectIndicators(c, f, 'error');
  }),
  must(
    'fgets/error-in-line',
    '7.21.7.2p3',
    'fgets returns NULL after a read error even when it has read something.',
    (c) => {
      const f = unreadable(c);
      c.ungetc(code('a'), f);
      equal(c.fgets(bytes(), 32, f), null, 'fgets');
    },
  ),
  ...putClauses('fputc', '7.21.7.3'),
  must('fputs/writes', '7.21.7.4p2', 'fputs writes up to the NUL, adds nothing, and returns 0 or more.', (c) => {
    const f = open(c, 'w');
    for (const text of [Uint8Array.from('ab\0cd', code), '']) atLeast(c.fputs(text, f), 0, 'fputs');
    equal(closed(c, f), 'ab', 'the file');
  }),
  may('fputs/result', '7.21.7.4p3', 'What does fputs of "abc" return?', (c) => String(c.fputs('abc', open(c, 'w')))),
  must('fputs/error', '7.21.7.4p3', 'After a write error, fputs returns EOF.', (c) => {
    equal(c.fputs('abc', unwritable(c, 'unbuffered')), EOF, 'fputs');
  }),
  ...getClauses('getc', '7.21.7.5'),
  must(
    'getchar/stdin',
    '7.21.7.6p2',
    'getchar is getc on stdin.',
    (c) => {
      equal([c.getchar(), c.getc(c.stdin), c.getchar()], [code('a'), code('b'), EOF], 'three reads');
      expectIndicators(c, c.stdin, 'eof');
    },
    { stdin: 'ab' },
  ),
  ...putClauses('putc', '7.21.7.7'),
  must('putchar/stdout', '7.21.7.8p2', 'putchar is putc on stdout.', (c) => {
    equal([c.putchar(0x141), c.fflush(c.stdout), outputOf(c)], [0x41, 0, 'A'], 'putchar, fflush and stdout');
  }),
  must('putchar/error', '7.21.7.8p3', 'After a write error, putchar sets the error indicator and returns EOF.', (c) => {
    unwritable(c, 'unbuffered', c.stdout);
    equal(c.putchar(code('a')), EOF, 'putchar');
    expectIndicators(c, c.stdout, 'error');
  }),
  must('puts/writes', '7.21.7.9p2', 'puts writes its string and a newline to stdout, and returns 0 or more.', (c) => {
    for (const text of ['ab\n', '']) atLeast(c.puts(text), 0, 'puts');
    c.fflush(c.stdout);
    equal(outputOf(c), 'ab\n\n\n', 'stdout');
  }),
  may('puts/result', '7.21.7.9p3', 'What does puts of "abc" return?', (c) => String(c.puts('abc'))),
  must('puts/error', '7.21.7.9p3', 'After a write error, puts returns EOF.', (c) => {
    unwritable(c, 'unbuffered', c.stdout);
    equal(c.puts('abc'), EOF, 'puts');
  }),
];
