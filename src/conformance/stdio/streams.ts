// C17 7.21.1 and 7.21.2: the standard streams, text and binary, and orientation.
import { ref } from '../../base';
import { _IOFBF, type CFile, SEEK_SET } from '../../runtime';
import { atLeast, equal } from '../clause';
import { may, must, undefinedIf } from './define';
import {
  bytes,
  closed,
  code,
  open,
  openUtf8,
  outputOf,
  rest,
  shown,
  stored,
  wideChars,
  wideRest,
  yesOrNo,
} from './fixtures';
import type { C } from './target';

type StreamCalls = Record<string, (c: C, f: CFile) => unknown>;

const BYTE_CALLS: StreamCalls = {
  fgetc: (c, f) => c.fgetc(f),
  getc: (c, f) => c.getc(f),
  fgets: (c, f) => c.fgets(bytes(), 4, f),
  fread: (c, f) => c.fread(bytes(), 1, 2, f),
  fscanf: (c, f) => c.fscanf(f, '%d', ref(0)),
  fputc: (c, f) => c.fputc(code('x'), f),
  putc: (c, f) => c.putc(code('x'), f),
  fputs: (c, f) => c.fputs('x', f),
  fwrite: (c, f) => c.fwrite('x', 1, 1, f),
  fprintf: (c, f) => c.fprintf(f, '%d', 1),
};

const WIDE_CALLS: StreamCalls = {
  fgetwc: (c, f) => c.fgetwc(f),
  getwc: (c, f) => c.getwc(f),
  fgetws: (c, f) => c.fgetws(wideChars(), 4, f),
  fwscanf: (c, f) => c.fwscanf(f, '%d', ref(0)),
  ungetwc: (c, f) => c.ungetwc(code('x'), f),
  fputwc: (c, f) => c.fputwc(code('x'), f),
  putwc: (c, f) => c.putwc(code('x'), f),
  fputws: (c, f) => c.fputws('x', f),
  fwprintf: (c, f) => c.fwprintf(f, '%d', 1),
};

const NEUTRAL_CALLS: StreamCalls = {
  setvbuf: (c, f) => c.setvbuf(f, null, _IOFBF, 512),
  fflush: (c, f) => c.fflush(f),
  fseek: (c, f) => c.fseek(f, 0, SEEK_SET),
  ftell: (c, f) => c.ftell(f),
  rewind: (c, f) => c.rewind(f),
  clearerr: (c, f) => c.clearerr(f),
  feof: (c, f) => c.feof(f),
  ferror: (c, f) => c.ferror(f),
};

/** Tries each use as the first on a new stream. */
function expectOrientation(c: C, uses: StreamCalls, sign: number): void {
  for (const [name, use] of Object.entries(uses)) {
    const f = open(c, 'r+', '12 34');
    use(c, f);
    equal(Math.sign(c.fwide(f, 0)), sign, `the sign of fwide after ${name}`);
    c.fclose(f);
  }
}

function roundTrip(c: C, text: string): string {
  const f = open(c, 'w');
  c.fputs(text, f);
  c.fclose(f);
  return rest(c, open(c, 'r'));
}

export const streamClauses = [
  must(
    'streams/standard',
    '7.21.1p3',
    'stdin, stdout and stderr are open from the start, each on its own channel.',
    (c) => {
      equal(rest(c, c.stdin), 'in', 'stdin');
      c.fputs('out', c.stdout);
      c.fputs('err', c.stderr);
      c.fflush(null);
      equal([outputOf(c), outputOf(c, 'stderr')], ['out', 'err'], 'stdout and stderr');
    },
    { stdin: 'in' },
  ),
  may('streams/BUFSIZ', '7.21.1p3', 'What is BUFSIZ?', (c) => String(c.BUFSIZ)),
  must(
    'streams/text-round-trip',
    '7.21.2p2',
    'Whole lines of printing characters and tabs read back as written.',
    (c) => {
      equal(roundTrip(c, 'a\tb ~!\n\nlast\n'), 'a\tb ~!\n\nlast\n', 'the text');
    },
  ),
  may('streams/last-line', '7.21.2p2', 'Can the last line of a text file go without a newline?', (c) =>
    yesOrNo(roundTrip(c, 'a\nb') === 'a\nb'),
  ),
  may('streams/trailing-spaces', '7.21.2p2', 'Do spaces before a newline read back?', (c) =>
    yesOrNo(roundTrip(c, 'a  \n') === 'a  \n'),
  ),
  may('streams/line-ends', '7.21.2p2', 'How does a text stream store a newline?', (c) => {
    const f = open(c, 'w');
    c.fputs('\n', f);
    return shown(closed(c, f));
  }),
  must('streams/binary-round-trip', '7.21.2p3', 'Every byte written to a binary stream reads back unchanged.', (c) => {
    const all = Uint8Array.from({ length: 256 }, (_, i) => i);
    const f = open(c, 'wb');
    c.fwrite(all, 1, 256, f);
    c.fclose(f);
    const got = bytes(256);
    c.fread(got, 1, 256, open(c, 'rb'));
    equal(got, all, 'the bytes');
  }),
  may('streams/binary-padding', '7.21.2p3', 'How many NULs are added to the end of a binary file?', (c) => {
    const f = open(c, 'wb');
    c.fputs('abc', f);
    return String(closed(c, f).length - 3);
  }),
  must(
    'orientation/none-at-first',
    '7.21.2p4',
    'A new stream has no orientation, and nor have the standard streams.',
    (c) => {
      const streams = [open(c, 'w'), c.stdin, c.stdout, c.stderr];
      equal(
        streams.map((f) => c.fwide(f, 0)),
        [0, 0, 0, 0],
        'fwide',
      );
    },
  ),
  must('orientation/byte', '7.21.2p4', 'The first byte function makes a stream byte-oriented.', (c) => {
    expectOrientation(c, BYTE_CALLS, -1);
  }),
  must('orientation/ungetc', '7.21.2p4', 'ungetc is a byte function too.', (c) => {
    expectOrientation(c, { ungetc: (c, f) => c.ungetc(code('x'), f) }, -1);
  }),
  must('orientation/wide', '7.21.2p4', 'The first wide function makes a stream wide-oriented.', (c) => {
    expectOrientation(c, WIDE_CALLS, 1);
  }),
  must('orientation/freopen', '7.21.2p4', 'A successful freopen removes the orientation.', (c) => {
    const f = open(c, 'w');
    c.fwide(f, 1);
    c.freopen('f', 'w', f);
    equal(c.fwide(f, 0), 0, 'fwide');
  }),
  must('orientation/other-calls', '7.21.2p5', 'Calls that transfer no characters give no orientation.', (c) => {
    expectOrientation(c, NEUTRAL_CALLS, 0);
  }),
  undefinedIf('orientation/byte-on-wide', '7.21.2p5', 'What does fprintf of "byte" do after fputws of "wide"?', (c) => {
    const f = open(c, 'w');
    c.fputws('wide', f);
    return `returns ${c.fprintf(f, 'byte')}; the file holds ${shown(closed(c, f))}`;
  }),
  undefinedIf('orientation/wide-on-byte', '7.21.2p5', 'What does fwprintf of "wide" do after fputs of "byte"?', (c) => {
    const f = open(c, 'w');
    c.fputs('byte', f);
    return `returns ${c.fwprintf(f, 'wide')}; the file holds ${shown(closed(c, f))}`;
  }),
  must(
    'orientation/wide-position',
    '7.21.2p6',
    'fsetpos takes a wide stream back to the character that fgetpos saw.',
    (c) => {
      const f = openUtf8(c, 'r', 'é中z');
      const position = ref(0);
      c.fgetwc(f);
      equal(c.fgetpos(f, position), 0, 'fgetpos');
      wideRest(c, f);
      equal(c.fsetpos(f, position), 0, 'fsetpos');
      equal(wideRest(c, f), '中z', 'the rest');
    },
  ),
  must('streams/long-lines', '7.21.2p9', 'A line of text may have 254 characters.', (c) => {
    const line = `${'x'.repeat(253)}\n`;
    const f = open(c, 'w+');
    c.fputs(line, f);
    c.rewind(f);
    const got = bytes(300);
    c.fgets(got, 300, f);
    equal(stored(got), `${line}\0`, 'the line');
  }),
  must('streams/least-BUFSIZ', '7.21.2p9', 'BUFSIZ is 256 or more.', (c) => {
    atLeast(c.BUFSIZ, 256, 'BUFSIZ');
  }),
];
