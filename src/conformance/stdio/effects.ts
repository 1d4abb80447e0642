// A function has the effects that the standard states and no others, and every way of writing obeys the buffering.
import { ref } from '../../base';
import { _IOLBF, _IONBF, type CFile, EDOM, EOF, SEEK_CUR } from '../../runtime';
import { atLeast, equal } from '../clause';
import { must } from './define';
import {
  bytes,
  closed,
  code,
  contentOf,
  expectNonzero,
  indicators,
  open,
  opened,
  outputOf,
  rest,
  stored,
} from './fixtures';
import type { C } from './target';

type StreamCalls = Readonly<Record<string, (c: C, f: CFile) => unknown>>;

const WRITERS: Readonly<Record<string, (c: C, f: CFile, text: string) => unknown>> = {
  fputc: (c, f, text) => [...text].map((character) => c.fputc(code(character), f)),
  putc: (c, f, text) => [...text].map((character) => c.putc(code(character), f)),
  fputs: (c, f, text) => c.fputs(text, f),
  fwrite: (c, f, text) => c.fwrite(text, 1, text.length, f),
  fprintf: (c, f, text) => c.fprintf(f, '%s', text),
  vfprintf: (c, f, text) => c.vfprintf(f, text, []),
};

const WRITES: StreamCalls = Object.fromEntries(
  Object.entries(WRITERS).map(([name, write]) => [name, (c: C, f: CFile) => write(c, f, 'x\n')]),
);

const READS: StreamCalls = {
  fgetc: (c, f) => c.fgetc(f),
  getc: (c, f) => c.getc(f),
  fgets: (c, f) => c.fgets(bytes(), 3, f),
  fread: (c, f) => c.fread(bytes(), 1, 2, f),
  fscanf: (c, f) => c.fscanf(f, '%d', ref(0)),
  ungetc: (c, f) => c.ungetc(code('x'), f),
};

const QUERIES: StreamCalls = {
  ftell: (c, f) => c.ftell(f),
  fgetpos: (c, f) => c.fgetpos(f, ref(0)),
  feof: (c, f) => c.feof(f),
  ferror: (c, f) => c.ferror(f),
};

const SEEKS: StreamCalls = {
  fseek: (c, f) => c.fseek(f, 0, SEEK_CUR),
  fsetpos(c, f) {
    const position = ref(0);
    c.fgetpos(f, position);
    c.fsetpos(f, position);
  },
};

const FLUSH: StreamCalls = { fflush: (c, f) => c.fflush(f) };
const CLEAR: StreamCalls = { clearerr: (c, f) => c.clearerr(f) };
const ENDS: StreamCalls = {
  rewind: (c, f) => c.rewind(f),
  fclose: (c, f) => c.fclose(f),
  freopen: (c, f) => c.freopen('f', 'r', f),
};

const all = (...groups: StreamCalls[]): [string, StreamCalls[string]][] =>
  groups.flatMap((group) => Object.entries(group));

/** What has reached the file when each function has written a line and a half. */
function expectArrival(c: C, buffering: number | undefined, expected: readonly string[]): void {
  for (const [name, write] of Object.entries(WRITERS)) {
    const f = open(c, 'w');
    if (buffering !== undefined) c.setvbuf(f, null, buffering, 512);
    const arrived = ['one', '\n', 'two\n'].map((text) => (write(c, f, text), contentOf(c)));
    equal(arrived, expected, `the file after each ${name}`);
    equal(closed(c, f), 'one\ntwo\n', `the file after ${name} and fclose`);
  }
}

export const effectClauses = [
  must(
    'buffering/full-for-all',
    '7.21.3p3',
    'No output function flushes a fully buffered stream that has room.',
    (c) => {
      expectArrival(c, undefined, ['', '', '']);
    },
  ),
  must(
    'buffering/line-for-all',
    '7.21.3p3',
    'Every output function sends a line-buffered stream at a newline.',
    (c) => {
      expectArrival(c, _IOLBF, ['', 'one\n', 'one\ntwo\n']);
    },
  ),
  must('buffering/none-for-all', '7.21.3p3', 'Every output function sends an unbuffered stream at once.', (c) => {
    expectArrival(c, _IONBF, ['one', 'one\n', 'one\ntwo\n']);
  }),
  must(
    'buffering/indicators-do-not-flush',
    '7.21.3p3',
    'feof, ferror and clearerr neither send nor drop output.',
    (c) => {
      const f = open(c, 'w');
      c.fputs('abc', f);
      for (const name of ['feof', 'ferror', 'clearerr'] as const) {
        c[name](f);
        equal(contentOf(c), '', `the file after ${name}`);
      }
      equal(closed(c, f), 'abc', 'the file after fclose');
    },
  ),
  must('streams/independent', '7.21.3p3', "A call on one stream leaves another's buffer and position alone.", (c) => {
    const other = opened(c.fopen('g', 'w'), 'fopen');
    c.fputs('other', other);
    for (const [name, use] of all(WRITES, READS, QUERIES, SEEKS, FLUSH, CLEAR, ENDS)) {
      const f = open(c, 'r+', '12 34');
      use(c, f);
      equal(contentOf(c, 'g'), '', `the other file after ${name}`);
      if (name !== 'fclose') c.fclose(f);
    }
    c.fputs('!', other);
    equal([c.fclose(other), contentOf(c, 'g')], [0, 'other!'], 'fclose and the other file');
    c.fflush(null);
    equal([outputOf(c), outputOf(c, 'stderr')], ['', ''], 'stdout and stderr');
  }),
  must(
    'streams/queries',
    '7.21.9.4p2',
    'ftell, fgetpos, feof, ferror and clearerr disturb no input or pushback.',
    (c) => {
      for (const [name, use] of all(QUERIES, CLEAR)) {
        const f = open(c, 'rb', 'abcd');
        c.fread(bytes(), 1, 2, f);
        c.ungetc(code('X'), f);
        use(c, f);
        equal(rest(c, f), 'Xcd', `the rest after ${name}`);
        use(c, f);
        equal(indicators(c, f), name === 'clearerr' ? 'none' : 'eof', `the indicators after ${name} at the end`);
        c.fclose(f);
      }
    },
  ),
  must('ferror/only-cleared-by-name', '7.21.10.1p2', 'No transfer, flush or seek clears the error indicator.', (c) => {
    for (const [name, use] of all(WRITES, FLUSH, READS, SEEKS, QUERIES)) {
      const isOutput = name in WRITES || name in FLUSH;
      const f = open(c, isOutput ? 'w' : 'r', '12 34');
      equal(isOutput ? c.fgetc(f) : c.fputc(code('x'), f), EOF, 'a transfer in the wrong direction');
      use(c, f);
      expectNonzero(c.ferror(f), `ferror after ${name}`);
      c.fclose(f);
    }
  }),
  must('ferror/only-set-by-errors', '7.21.10.3p3', 'A call that succeeds sets neither indicator.', (c) => {
    for (const [name, use] of all(WRITES, FLUSH, READS, SEEKS, QUERIES)) {
      const f = open(c, 'r+', '12 34');
      use(c, f);
      equal([c.feof(f), c.ferror(f)], [0, 0], `feof and ferror after ${name}`);
      c.fclose(f);
    }
  }),
  must('errno/never-zeroed', '7.5p3', 'No library function sets errno to zero.', (c) => {
    for (const [name, use] of all(WRITES, READS, QUERIES, SEEKS, FLUSH, CLEAR, ENDS)) {
      c.errno = EDOM;
      const f = open(c, 'r+', '12 34');
      atLeast(c.errno, 1, 'errno after fopen');
      use(c, f);
      atLeast(c.errno, 1, `errno after ${name}`);
      if (name !== 'fclose') c.fclose(f);
    }
  }),
  must('fread/stores-only-items', '7.21.8.1p2', 'A short fread stores no more than the file held.', (c) => {
    const array = bytes();
    equal([c.fread(array, 1, 8, open(c, 'rb', 'abc')), stored(array)], [3, 'abc'], 'fread and the array');
  }),
];
