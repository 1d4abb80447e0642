// C17 7.29.3, but for ungetwc: wide characters and lines, and fwide.
import { EOF, WEOF } from '../../runtime';
import { atLeast, equal } from '../clause';
import { may, must, type StdioClause } from './define';
import {
  closed,
  code,
  expectFailure,
  expectIndicators,
  expectSame,
  indicators,
  open,
  openUtf8,
  outputOf,
  store,
  stored,
  unreadable,
  unwritable,
  useUtf8,
  wide,
  wideChars,
  wideRest,
} from './fixtures';

const SURROGATE = 0xd800;
const NOT_UTF8 = Uint8Array.of(0x61, 0xff, 0x62);

function getClause(name: 'fgetwc' | 'getwc', section: string): StdioClause {
  return must(`${name}/next`, section, `${name} returns the next wide character, and advances past its bytes.`, (c) => {
    const f = openUtf8(c, 'rb', 'é😀z');
    equal([c[name](f), c[name](f), c.ftell(f)], [code('é'), code('😀'), 6], 'two calls, and ftell');
  });
}

function putClause(name: 'fputwc' | 'putwc', section: string): StdioClause {
  return must(`${name}/writes`, section, `${name} writes its wide character, advances, and returns it.`, (c) => {
    const f = openUtf8(c, 'wb');
    equal([c[name](code('é'), f), c[name](code('😀'), f)], [code('é'), code('😀')], 'two calls');
    equal([c.ftell(f), closed(c, f)], [6, 'é😀'], 'ftell and the file');
  });
}

export const wideClauses = [
  getClause('fgetwc', '7.29.3.1p2'),
  must('fgetwc/end', '7.29.3.1p3', 'At the end, fgetwc sets the end-of-file indicator and returns WEOF.', (c) => {
    const f = openUtf8(c, 'r', '');
    equal(c.fgetwc(f), WEOF, 'fgetwc');
    expectIndicators(c, f, 'eof');
  }),
  must('fgetwc/sticky-end', '7.29.3.1p3', 'While the end-of-file indicator is set, fgetwc returns WEOF.', (c) => {
    const f = openUtf8(c, 'r', '');
    c.fgetwc(f);
    store(c, 'é');
    equal(c.fgetwc(f), WEOF, 'fgetwc');
    c.clearerr(f);
    equal(wideRest(c, f), 'é', 'the rest after clearerr');
  }),
  must('fgetwc/error', '7.29.3.1p3', 'After a read error, fgetwc sets the error indicator and returns WEOF.', (c) => {
    const f = unreadable(c);
    equal(c.fgetwc(f), WEOF, 'fgetwc');
    expectIndicators(c, f, 'error');
  }),
  must('fgetwc/invalid', '7.29.3.1p3', 'At bytes that are no character, fgetwc returns WEOF with EILSEQ.', (c) => {
    const f = openUtf8(c, 'r', NOT_UTF8);
    equal(c.fgetwc(f), code('a'), 'the character before them');
    expectFailure(c, 'fgetwc', () => c.fgetwc(f), WEOF, 'EILSEQ');
  }),
  must('fgetwc/cut-short', '7.29.3.1p3', 'A file that ends inside a character is an encoding error too.', (c) => {
    const f = openUtf8(c, 'r', Uint8Array.of(0x61, 0xe4, 0xb8));
    c.fgetwc(f);
    expectFailure(c, 'fgetwc', () => c.fgetwc(f), WEOF, 'EILSEQ');
  }),
  may('fgetwc/after-invalid', '7.29.3.1p3', 'What does the next fgetwc do after the bad byte in "a\\xffb"?', (c) => {
    const f = openUtf8(c, 'r', NOT_UTF8);
    wideRest(c, f);
    c.clearerr(f);
    const next = c.fgetwc(f);
    return next === WEOF ? 'fails again' : `returns ${String.fromCodePoint(next)}`;
  }),
  must(
    'fgetws/line',
    '7.29.3.2p2',
    'fgetws stops after a newline, keeps it, adds a NUL, and returns its array.',
    (c) => {
      const [f, line] = [openUtf8(c, 'r', 'é中\nz'), wideChars()];
      expectSame(c.fgetws(line, 32, f), line, 'fgetws');
      equal([stored(line), wideRest(c, f)], ['é中\n\0', 'z'], 'the line and the rest');
    },
  ),
  must('fgetws/limit', '7.29.3.2p2', 'fgetws reads at most n - 1 wide characters.', (c) => {
    const [f, line] = [openUtf8(c, 'r', 'é中😀z'), wideChars()];
    c.fgetws(line, 3, f);
    equal([stored(line), wideRest(c, f)], ['é中\0', '😀z'], 'the line and the rest');
  }),
  must('fgetws/end', '7.29.3.2p3', 'With nothing left, fgetws returns NULL and leaves the array alone.', (c) => {
    const line = wideChars();
    equal([c.fgetws(line, 32, openUtf8(c, 'r', '')), stored(line)], [null, ''], 'fgetws and what it stored');
  }),
  must('fgetws/error', '7.29.3.2p3', 'After a read error, fgetws returns NULL.', (c) => {
    const f = unreadable(c);
    equal([c.fgetws(wideChars(), 32, f), indicators(c, f)], [null, 'error'], 'fgetws and the indicators');
  }),
  must('fgetws/invalid', '7.29.3.2p3', 'After an encoding error, fgetws returns NULL.', (c) => {
    const f = openUtf8(c, 'r', NOT_UTF8);
    expectFailure(c, 'fgetws', () => c.fgetws(wideChars(), 32, f), null, 'EILSEQ');
  }),
  putClause('fputwc', '7.29.3.3p2'),
  must('fputwc/append', '7.29.3.3p2', 'In append mode, fputwc writes at the end.', (c) => {
    const f = openUtf8(c, 'a+', 'ab');
    c.rewind(f);
    c.fputwc(code('é'), f);
    equal(closed(c, f), 'abé', 'the file');
  }),
  must('fputwc/error', '7.29.3.3p3', 'After a write error, fputwc sets the error indicator and returns WEOF.', (c) => {
    const f = unwritable(c, 'unbuffered');
    equal(c.fputwc(code('a'), f), WEOF, 'fputwc');
    expectIndicators(c, f, 'error');
  }),
  must('fputwc/invalid', '7.29.3.3p3', 'For a value that is no character, fputwc returns WEOF with EILSEQ.', (c) => {
    const f = openUtf8(c, 'w');
    expectFailure(c, 'fputwc', () => c.fputwc(SURROGATE, f), WEOF, 'EILSEQ');
  }),
  must('fputws/writes', '7.29.3.4p2', 'fputws writes up to the NUL, adds nothing, and returns 0 or more.', (c) => {
    const f = openUtf8(c, 'w');
    atLeast(c.fputws(wide('é中\0z'), f), 0, 'fputws');
    equal(closed(c, f), 'é中', 'the file');
  }),
  may('fputws/result', '7.29.3.4p3', 'What does fputws of "abc" return?', (c) => String(c.fputws('abc', open(c, 'w')))),
  must('fputws/error', '7.29.3.4p3', 'After a write error, fputws returns EOF.', (c) => {
    equal(c.fputws('abc', unwritable(c, 'unbuffered')), EOF, 'fputws');
  }),
  must('fputws/invalid', '7.29.3.4p3', 'After an encoding error, fputws returns EOF.', (c) => {
    const f = openUtf8(c, 'w');
    expectFailure(c, 'fputws', () => c.fputws(Uint32Array.of(0x61, SURROGATE, 0), f), EOF, 'EILSEQ');
  }),
  must(
    'fwide/sets',
    '7.29.3.5p2',
    "The sign of fwide's mode orients a new stream, and is the sign of its result.",
    (c) => {
      equal(
        [7, -7, 0].map((mode) => Math.sign(c.fwide(open(c, 'w'), mode))),
        [1, -1, 0],
        'the signs',
      );
    },
  ),
  must('fwide/keeps', '7.29.3.5p3', 'fwide reports an orientation that is already set, and cannot change it.', (c) => {
    for (const sign of [1, -1]) {
      const f = open(c, 'w');
      c.fwide(f, sign);
      equal(
        [-sign, 0].map((mode) => Math.sign(c.fwide(f, mode))),
        [sign, sign],
        'the signs',
      );
    }
  }),
  getClause('getwc', '7.29.3.6p2'),
  must(
    'getwchar/stdin',
    '7.29.3.7p2',
    'getwchar is getwc on stdin.',
    (c) => {
      useUtf8(c);
      equal([c.getwchar(), c.getwc(c.stdin), c.getwchar()], [code('é'), code('中'), WEOF], 'three reads');
    },
    { stdin: 'é中' },
  ),
  putClause('putwc', '7.29.3.8p2'),
  must('putwchar/stdout', '7.29.3.9p2', 'putwchar is putwc on stdout.', (c) => {
    useUtf8(c);
    equal(
      [c.putwchar(code('中')), c.fflush(c.stdout), outputOf(c)],
      [code('中'), 0, '中'],
      'putwchar, fflush and stdout',
    );
  }),
];
