// When bytes leave a stream: C17 7.21.3p3 and p7, fflush, setbuf and setvbuf.
import { _IOFBF, _IOLBF, _IONBF, type CFile, EOF } from '../../runtime';
import { atMost, equal } from '../clause';
import { may, must, undefinedIf } from './define';
import {
  closed,
  code,
  contentOf,
  expectIndicators,
  expectNonzero,
  open,
  opened,
  outputOf,
  rest,
  shown,
  unwritable,
  yesOrNo,
} from './fixtures';
import type { C } from './target';

function buffered(c: C, mode: number, array: Uint8Array | null = null): CFile {
  const f = open(c, 'w');
  equal(c.setvbuf(f, array, mode, array?.length ?? 512), 0, 'setvbuf');
  return f;
}

/** What has reached "f" after writing a line and a half. */
function arrived(c: C, f: CFile): string {
  c.fputs('one\n', f);
  c.fputs('two', f);
  return contentOf(c);
}

const LARGEST_BUFFER = 1 << 17;

/** How many bytes the stream holds back, by writing one at a time until the file grows. */
function bytesHeld(c: C, f: CFile): number {
  let count = 0;
  do {
    c.fputc(code('x'), f);
    atMost(++count, LARGEST_BUFFER, 'the bytes held back');
  } while (c.fs.readFile('f').length === 0);
  return count - 1;
}

export const bufferingClauses = [
  may('buffering/default-size', '7.21.3p3', 'How many bytes does a file hold back before its first write?', (c) =>
    String(bytesHeld(c, open(c, 'w'))),
  ),
  may('buffering/large-write', '7.21.3p3', 'How much of one fwrite of 10,000 bytes goes out at once?', (c) => {
    c.fwrite(new Uint8Array(10_000), 1, 10_000, open(c, 'w'));
    return String(c.fs.readFile('f').length);
  }),
  may('buffering/read-ahead', '7.21.3p3', 'How many bytes does the first fgetc take from a file?', (c) => {
    const f = open(c, 'r', 'x'.repeat(20_000));
    c.fgetc(f);
    // Whatever still comes once the file is empty was read ahead.
    c.fs.writeFile('f', new Uint8Array(0));
    return String(1 + rest(c, f).length);
  }),
  may(
    'buffering/prompt',
    '7.21.3p3',
    'On a terminal, does reading stdin show a prompt that has no newline?',
    (c) => {
      c.fputs('> ', c.stdout);
      c.getchar();
      return yesOrNo(outputOf(c) === '> ');
    },
    { stdin: { tty: ['y\n'] }, stdout: 'tty' },
  ),
  must('buffering/stderr', '7.21.3p7', 'stderr is not fully buffered.', (c) => {
    c.fputs('one\n', c.stderr);
    equal(outputOf(c, 'stderr'), 'one\n', 'stderr');
  }),
  must(
    'buffering/stdout-terminal',
    '7.21.3p7',
    'stdout is not fully buffered on a terminal.',
    (c) => {
      c.puts('one');
      c.puts('two');
      equal(outputOf(c), 'one\ntwo\n', 'the terminal');
    },
    { stdout: 'tty' },
  ),
  must('buffering/stdout-pipe', '7.21.3p7', 'stdout is fully buffered when it is known not to be interactive.', (c) => {
    c.puts('one');
    c.puts('two');
    equal(outputOf(c), '', 'the pipe');
    c.fflush(c.stdout);
    equal(outputOf(c), 'one\ntwo\n', 'the pipe after fflush');
  }),
  must('fopen/fully-buffered', '7.21.5.3p8', 'A stream on a regular file is fully buffered.', (c) => {
    equal(arrived(c, open(c, 'w')), '', 'the file');
  }),

  must('fflush/delivers', '7.21.5.2p2', 'fflush delivers what is buffered, once, and returns 0.', (c) => {
    const f = open(c, 'w');
    c.fputs('abc', f);
    equal([c.fflush(f), contentOf(c)], [0, 'abc'], 'fflush and the file');
    equal([c.fflush(f), contentOf(c)], [0, 'abc'], 'a second fflush and the file');
  }),
  must('fflush/all', '7.21.5.2p3', 'fflush of NULL flushes every output stream.', (c) => {
    c.fputs('one', open(c, 'w'));
    c.fputs('two', opened(c.fopen('g', 'w+'), 'fopen'));
    c.fputs('three', c.stdout);
    equal(c.fflush(null), 0, 'fflush');
    equal([contentOf(c), contentOf(c, 'g'), outputOf(c)], ['one', 'two', 'three'], 'the files and stdout');
  }),
  must('fflush/error', '7.21.5.2p4', 'After a write error, fflush sets the error indicator and returns EOF.', (c) => {
    const f = unwritable(c, 'buffered');
    c.fputs('abc', f);
    equal(c.fflush(f), EOF, 'fflush');
    expectIndicators(c, f, 'error');
  }),
  must(
    'fflush/all-error',
    '7.21.5.2p4',
    'fflush of NULL returns EOF if one stream fails, and flushes the others.',
    (c) => {
      c.fputs('one', open(c, 'w'));
      c.fputs('lost', unwritable(c, 'buffered'));
      c.fputs('two', opened(c.fopen('g', 'w'), 'fopen'));
      equal(c.fflush(null), EOF, 'fflush');
      equal([contentOf(c), contentOf(c, 'g')], ['one', 'two'], 'the other files');
    },
  ),
  may('fflush/retry', '7.21.5.2p4', 'After a failed fflush, does the next one try the same bytes again?', (c) => {
    const f = unwritable(c, 'buffered');
    c.fputs('abc', f);
    c.fflush(f);
    return yesOrNo(c.fflush(f) === EOF);
  }),
  undefinedIf(
    'fflush/input-pipe',
    '7.21.5.2p2',
    'What is left to read of a pipe of "abc" after fgetc and fflush?',
    (c) => {
      c.fgetc(c.stdin);
      c.fflush(c.stdin);
      return shown(rest(c, c.stdin));
    },
    { stdin: 'abc' },
  ),

  must('setbuf/null', '7.21.5.5p2', 'setbuf with NULL makes a stream unbuffered.', (c) => {
    const f = open(c, 'w');
    c.setbuf(f, null);
    equal(arrived(c, f), 'one\ntwo', 'the file');
  }),
  must(
    'setbuf/array',
    '7.21.5.5p2',
    'setbuf with an array of BUFSIZ makes a stream fully buffered.',
    (c) => {
      c.setbuf(c.stdout, new Uint8Array(c.BUFSIZ));
      c.puts('one');
      equal(outputOf(c), '', 'the terminal');
      c.fflush(c.stdout);
      equal(outputOf(c), 'one\n', 'the terminal after fflush');
    },
    { stdout: 'tty' },
  ),

  must('setvbuf/full', '7.21.5.6p2', '_IOFBF holds output back, newlines included, until the buffer fills.', (c) => {
    const f = buffered(c, _IOFBF, new Uint8Array(512));
    equal(arrived(c, f), '', 'the file');
    bytesHeld(c, f);
    equal(contentOf(c).slice(0, 8), 'one\ntwox', 'the start of the file');
  }),
  must('setvbuf/line', '7.21.5.6p2', '_IOLBF sends output at each newline.', (c) => {
    const f = buffered(c, _IOLBF);
    equal(arrived(c, f), 'one\n', 'the file');
    c.fputc(code('\n'), f);
    equal(contentOf(c), 'one\ntwo\n', 'the file after fputc of a newline');
  }),
  must('setvbuf/none', '7.21.5.6p2', '_IONBF sends output at once.', (c) => {
    const f = buffered(c, _IONBF);
    equal(arrived(c, f), 'one\ntwo', 'the file');
    c.fputc(code('!'), f);
    equal(contentOf(c), 'one\ntwo!', 'the file after fputc');
  }),
  must('setvbuf/unbuffered-input', '7.21.5.6p2', '_IONBF reads nothing ahead.', (c) => {
    const f = open(c, 'r', 'abc');
    c.setvbuf(f, null, _IONBF, 0);
    c.fgetc(f);
    c.fs.writeFile('f', Uint8Array.from('aYZ', code));
    equal(rest(c, f), 'YZ', 'the rest');
  }),
  may('setvbuf/array-size', '7.21.5.6p2', 'How many bytes does an array of 256 hold back?', (c) =>
    String(bytesHeld(c, buffered(c, _IOFBF, new Uint8Array(256)))),
  ),
  may('setvbuf/size-alone', '7.21.5.6p2', 'How many bytes are held back after asking for 512, with no array?', (c) =>
    String(bytesHeld(c, buffered(c, _IOFBF))),
  ),
  undefinedIf(
    'setvbuf/late',
    '7.21.5.6p2',
    'What reaches the file from "a", a late setvbuf to _IONBF, and "b"?',
    (c) => {
      const f = open(c, 'w');
      c.fputs('a', f);
      c.setvbuf(f, null, _IONBF, 0);
      c.fputs('b', f);
      return `${shown(contentOf(c))} at once, and ${shown(closed(c, f))} after fclose`;
    },
  ),
  must('setvbuf/invalid', '7.21.5.6p3', 'setvbuf refuses an unknown mode, and may then be called again.', (c) => {
    const f = open(c, 'w');
    expectNonzero(c.setvbuf(f, null, 42, 512), 'setvbuf with mode 42');
    equal(c.setvbuf(f, null, _IONBF, 0), 0, 'the second setvbuf');
    equal(arrived(c, f), 'one\ntwo', 'the file');
  }),
];
