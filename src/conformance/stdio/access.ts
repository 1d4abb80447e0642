// C17 7.21.5: fclose, fopen and freopen.
import { _IOFBF, EOF, SEEK_CUR, SEEK_SET } from '../../runtime';
import { equal } from '../clause';
import { may, must, undefinedIf } from './define';
import {
  closed,
  code,
  contentOf,
  expectIndicators,
  expectSame,
  failure,
  open,
  opened,
  outputOf,
  rest,
  shown,
  store,
  unwritable,
} from './fixtures';
import type { C } from './target';

interface ModeEffects {
  /** What can be read of "abc" from its start. */
  readonly reads: string;
  /** The file after writing "X" at its start. */
  readonly leaves: string;
}

function expectModes(c: C, modes: readonly string[], expected: ModeEffects): void {
  for (const mode of modes) {
    const f = open(c, mode, 'abc');
    c.rewind(f);
    const reads = rest(c, f);
    c.rewind(f);
    c.fputs('X', f);
    c.fclose(f);
    equal({ reads, leaves: contentOf(c) }, expected, `mode "${mode}"`);
  }
}

const EXCLUSIVE_MODES = ['wx', 'wbx', 'w+x', 'w+bx', 'wb+x'];

export const accessClauses = [
  must('fclose/flushes', '7.21.5.1p2', 'fclose delivers what is buffered, and returns 0.', (c) => {
    const f = open(c, 'w');
    c.fputs('abc', f);
    equal(closed(c, f), 'abc', 'the file');
  }),
  must('fclose/discards-input', '7.21.5.1p2', 'fclose drops unread input, and writes none of it back.', (c) => {
    const f = open(c, 'r+', 'abc');
    c.fgetc(f);
    c.ungetc(code('X'), f);
    equal(closed(c, f), 'abc', 'the file');
  }),
  must('fclose/releases-buffer', '7.21.5.1p2', "Even a failed fclose lets go of the caller's buffer.", (c) => {
    const array = new Uint8Array(256);
    const failing = unwritable(c, 'buffered');
    c.setvbuf(failing, array, _IOFBF, array.length);
    c.fputs('lost', failing);
    c.fclose(failing);
    equal(c.fflush(null), 0, 'fflush of the streams that remain');
    const f = open(c, 'w');
    c.setvbuf(f, array, _IOFBF, array.length);
    c.fputs('ab', f);
    equal(closed(c, f), 'ab', 'the next file to use the buffer');
  }),
  must('fclose/error', '7.21.5.1p3', 'fclose returns EOF if its flush fails.', (c) => {
    const f = unwritable(c, 'buffered');
    equal(c.fwrite('abc', 1, 3, f), 3, 'fwrite');
    equal(c.fclose(f), EOF, 'fclose');
  }),

  must('fopen/r', '7.21.5.3p3', '"r" reads a file, and cannot change it.', (c) => {
    expectModes(c, ['r', 'rb'], { reads: 'abc', leaves: 'abc' });
  }),
  must('fopen/w', '7.21.5.3p3', '"w" empties a file, and writes it.', (c) => {
    expectModes(c, ['w', 'wb'], { reads: '', leaves: 'X' });
  }),
  must('fopen/a', '7.21.5.3p3', '"a" adds to a file, and cannot read it.', (c) => {
    expectModes(c, ['a', 'ab'], { reads: '', leaves: 'abcX' });
  }),
  must('fopen/r+', '7.21.5.3p3', '"r+" keeps a file, and reads and writes it.', (c) => {
    expectModes(c, ['r+', 'r+b', 'rb+'], { reads: 'abc', leaves: 'Xbc' });
  }),
  must('fopen/w+', '7.21.5.3p3', '"w+" empties a file, and reads and writes it.', (c) => {
    expectModes(c, ['w+', 'w+b', 'wb+'], { reads: '', leaves: 'X' });
    const f = open(c, 'w+');
    c.fputs('new', f);
    c.rewind(f);
    equal(rest(c, f), 'new', 'what reads back');
  }),
  must('fopen/a+', '7.21.5.3p3', '"a+" reads a file, and adds to it.', (c) => {
    expectModes(c, ['a+', 'a+b', 'ab+'], { reads: 'abc', leaves: 'abcX' });
  }),
  must('fopen/creates', '7.21.5.3p3', 'The modes of "w" and "a" create a missing file.', (c) => {
    for (const mode of ['w', 'w+', 'a', 'a+', ...EXCLUSIVE_MODES]) {
      const f = opened(c.fopen(mode, mode), `fopen with "${mode}"`);
      c.fputs('X', f);
      c.fclose(f);
      equal(contentOf(c, mode), 'X', `the file made by "${mode}"`);
    }
  }),
  undefinedIf('fopen/unknown-mode', '7.21.5.3p3', 'What does the mode "z" do?', (c) => {
    store(c, 'abc');
    c.errno = 0;
    return c.fopen('f', 'z') === null ? failure(c) : 'opens the file';
  }),
  undefinedIf('fopen/rw', '7.21.5.3p3', 'What does the mode "rw" allow?', (c) => {
    const f = open(c, 'rw', 'abc');
    return c.fputc(code('X'), f) === EOF ? 'reading only' : 'writing too';
  }),
  must('fopen/missing', '7.21.5.3p4', 'The modes of "r" return NULL for a missing file, and create none.', (c) => {
    for (const mode of ['r', 'rb', 'r+']) equal(c.fopen('f', mode), null, `fopen with "${mode}"`);
    equal(c.fs.exists('f'), false, 'whether the file exists');
  }),
  must('fopen/exclusive', '7.21.5.3p5', 'A mode with "x" fails on a file that exists, and leaves it alone.', (c) => {
    store(c, 'abc');
    for (const mode of EXCLUSIVE_MODES) equal(c.fopen('f', mode), null, `fopen with "${mode}"`);
    equal(contentOf(c), 'abc', 'the file');
  }),
  must('fopen/append', '7.21.5.3p6', 'In append mode each write goes to the end as it then is, despite fseek.', (c) => {
    const [f, other] = [open(c, 'a', 'abc'), open(c, 'a')];
    c.fputs('1', other);
    c.fflush(other);
    c.fseek(f, 0, SEEK_SET);
    c.fputs('2', f);
    equal(closed(c, f), 'abc12', 'the file');
  }),
  must('update/flush-then-read', '7.21.5.3p7', 'Input may follow output after fflush.', (c) => {
    const f = open(c, 'r+b', 'abcdef');
    c.fputs('XY', f);
    c.fflush(f);
    equal(rest(c, f), 'cdef', 'the rest');
  }),
  must('update/seek-between', '7.21.5.3p7', 'Input and output may take turns, with a seek between them.', (c) => {
    const f = open(c, 'r+b', 'abcdef');
    for (const expected of 'ace') {
      equal(c.fgetc(f), code(expected), 'fgetc');
      c.fseek(f, 0, SEEK_CUR);
      c.fputc(code('-'), f);
      c.fseek(f, 0, SEEK_CUR);
    }
    equal(closed(c, f), 'a-c-e-', 'the file');
  }),
  must('update/write-at-end', '7.21.5.3p7', 'Output may directly follow input that met the end of the file.', (c) => {
    const f = open(c, 'r+', 'abc');
    rest(c, f);
    c.fputs('d', f);
    equal(closed(c, f), 'abcd', 'the file');
  }),
  undefinedIf('update/write-after-read', '7.21.5.3p7', 'What becomes of "abcdef" after fgetc and fputc of X?', (c) => {
    const f = open(c, 'r+', 'abcdef');
    c.fgetc(f);
    c.fputc(code('X'), f);
    return shown(closed(c, f));
  }),
  undefinedIf('update/read-after-write', '7.21.5.3p7', 'What is read of "abcdef" straight after fputc of X?', (c) => {
    const f = open(c, 'r+', 'abcdef');
    c.fputc(code('X'), f);
    return shown(rest(c, f));
  }),
  must('fopen/indicators', '7.21.5.3p8', 'A new stream has neither indicator set, even on an empty file.', (c) => {
    const f = open(c, 'r', '');
    equal([c.feof(f), c.ferror(f)], [0, 0], 'feof and ferror');
  }),

  must(
    'freopen/switches',
    '7.21.5.4p2',
    'freopen flushes the old file, moves the stream to the new, and returns it.',
    (c) => {
      const f = open(c, 'w');
      c.fputs('old', f);
      expectSame(c.freopen('g', 'w', f), f, 'freopen');
      c.fputs('new', f);
      equal([closed(c, f), contentOf(c, 'g')], ['old', 'new'], 'the two files');
    },
  ),
  must('freopen/standard', '7.21.5.4p2', 'freopen redirects a standard stream.', (c) => {
    c.freopen('f', 'w', c.stdout);
    c.puts('abc');
    equal([closed(c, c.stdout), outputOf(c)], ['abc\n', ''], 'the file and the old stdout');
  }),
  may(
    'freopen/change-mode',
    '7.21.5.4p3',
    'What does freopen of NULL with "r" do to a stream opened with "w"?',
    (c) => {
      const f = open(c, 'w');
      c.fputs('abc', f);
      if (c.freopen(null, 'r', f) === null) return 'fails';
      return `succeeds; the stream then reads ${shown(rest(c, f))}`;
    },
  ),
  must('freopen/ignores-close', '7.21.5.4p4', 'freopen ignores a failure to close the old file.', (c) => {
    const f = unwritable(c, 'buffered');
    c.fputs('lost', f);
    opened(c.freopen('f', 'w', f), 'freopen');
    c.fputs('new', f);
    equal(closed(c, f), 'new', 'the file');
  }),
  must('freopen/indicators', '7.21.5.4p4', 'freopen clears both indicators.', (c) => {
    const f = open(c, 'r', '');
    c.fgetc(f);
    c.fputc(code('x'), f);
    expectIndicators(c, f, 'eof and error');
    c.freopen('f', 'r', f);
    expectIndicators(c, f, 'none');
  }),
  must('freopen/failure', '7.21.5.4p5', 'freopen returns NULL if it cannot open, having closed the old file.', (c) => {
    const f = open(c, 'w');
    c.fputs('old', f);
    equal([c.freopen('missing', 'r', f), contentOf(c)], [null, 'old'], 'freopen and the old file');
  }),
];
