// No length and no value is special: each way in and out carries more than 16 bits' worth, and every byte.
import { ref } from '../../base';
import { _IOFBF, _IOLBF, _IONBF, type CFile, EOF, SEEK_CUR, SEEK_END, SEEK_SET } from '../../runtime';
import { cstr, encodeUtf8, fromCodePoints } from '../../text';
import { atLeast, AWKWARD, equal, LONG, numbered, sequence } from '../clause';
import { must, type StdioClause } from './define';
import {
  bytes,
  closed,
  code,
  contentOf,
  open,
  opened,
  openUtf8,
  outputOf,
  store,
  stored,
  wide,
  wideChars,
} from './fixtures';
import type { C } from './target';

const ALL_BYTES = Uint8Array.from(sequence(0, 256));
/** As a C string. */
const ALL_BUT_NUL = Uint8Array.from([...sequence(1, 256), 0]);
/** Past two buffers of the usual sizes, yet short enough for a call to each character. */
const MANY = 8300;
const ONE_LINE = numbered(LONG, '-');
const WIDE_VALUES = [...sequence(1, 0x180), ...sequence(0x7f0, 0x810), ...wide(AWKWARD), 0xd7ff, 0xe000, 0x10000];

/** Pairs of a size and a count, of which one or the product is large. */
const LARGE_BLOCKS = [
  [1, LONG],
  [LONG, 2],
  [3, LONG],
  [300, 300],
];

const BUFFERING = { 'fully buffered': _IOFBF, 'line-buffered': _IOLBF, unbuffered: _IONBF };

function openBuffered(c: C, mode: string, buffering: number, content?: string): CFile {
  const f = open(c, mode, content);
  c.setvbuf(f, buffering === _IONBF ? null : new Uint8Array(300), buffering, 300);
  return f;
}

function bytesOnClosing(c: C, f: CFile): Uint8Array {
  c.fclose(f);
  return c.fs.readFile('f');
}

function characterClauses(get: 'fgetc' | 'getc', put: 'fputc' | 'putc', sections: [string, string]): StdioClause[] {
  const content = Uint8Array.from([...ALL_BYTES, ...encodeUtf8(numbered(get === 'fgetc' ? MANY : 0)), ...ALL_BYTES]);
  return [
    must(`${get}/all-values`, sections[0], `${get} returns each byte of a file once, whatever its value.`, (c) => {
      const f = open(c, 'rb', content);
      equal(
        Array.from({ length: content.length + 1 }, () => c[get](f)),
        [...content, EOF],
        'the results',
      );
    }),
    must(`${put}/all-values`, sections[1], `${put} writes each byte once and returns it, whatever its value.`, (c) => {
      const f = open(c, 'wb');
      equal(
        Array.from(content, (byte) => c[put](byte, f)),
        content,
        'the results',
      );
      equal(bytesOnClosing(c, f), content, 'the file');
    }),
  ];
}

/** Writes, reads and seeks in a fixed, irregular order, beside a model of the file. */
function wander(c: C, f: CFile, start: string, how: string): void {
  let [model, position, seed] = [start, 0, 1];
  const below = (limit: number): number => (seed = (seed * 48271) % 0x7fffffff) % limit;
  for (let round = 0; round < 60; round++) {
    const [target, whence] = [below(3) ? below(model.length + 1) : position, below(3)];
    const offset = target - [0, position, model.length][whence];
    equal(c.fseek(f, offset, [SEEK_SET, SEEK_CUR, SEEK_END][whence]), 0, `fseek in round ${round}, ${how}`);
    position = target;
    const isWriting = below(2) === 0;
    for (let turns = 1 + below(3); turns > 0; turns--) {
      const length = [1, 2, 299, 300, 301, 1023, 1024, 4095, 4096, 4097, 9000][below(11)];
      if (isWriting) {
        const text = numbered(length, `${'abcdefg'[round % 7]}\n`);
        equal(c.fwrite(text, 1, length, f), length, `fwrite in round ${round}, ${how}`);
        model = model.slice(0, position) + text + model.slice(position + length);
        position += length;
      } else {
        const [array, expected] = [bytes(length), model.slice(position, position + length)];
        equal(c.fread(array, 1, length, f), expected.length, `fread in round ${round}, ${how}`);
        equal(stored(array), expected, `what fread stored in round ${round}, ${how}`);
        position += expected.length;
      }
      if (below(2)) equal(c.ftell(f), position, `ftell in round ${round}, ${how}`);
    }
  }
  equal(closed(c, f), model, `the file, ${how}`);
}

export const contentClauses = [
  must('fwrite/large', '7.21.8.2p2', 'fwrite writes all of a large size or count, under any buffering.', (c) => {
    for (const [i, [size, count]] of LARGE_BLOCKS.entries()) {
      const f = i === 0 ? open(c, 'wb') : openBuffered(c, 'wb', Object.values(BUFFERING)[i - 1]);
      const text = numbered(size * count);
      equal(
        [c.fwrite('>', 1, 1, f), c.fwrite(text, size, count, f)],
        [1, count],
        `fwrite of 1, and of ${count} times ${size}`,
      );
      equal(closed(c, f), `>${text}`, `the file after ${count} times ${size}`);
    }
  }),
  must('fread/large', '7.21.8.1p2', 'fread stores all of a large size or count, and nothing beyond.', (c) => {
    for (const [size, count] of LARGE_BLOCKS) {
      const text = numbered(size * count + 9);
      const [f, array] = [open(c, 'rb', `>${text}`), bytes(text.length)];
      equal(
        [c.fread(bytes(), 1, 1, f), c.fread(array, size, count, f)],
        [1, count],
        `fread of 1, and of ${count} times ${size}`,
      );
      equal(stored(array), text.slice(0, -9), `what it stored of ${count} times ${size}`);
      equal([c.ftell(f), c.fclose(f)], [size * count + 1, 0], 'ftell and fclose');
    }
  }),
  must('fwrite/all-values', '7.21.8.2p2', 'No byte is special at either end of an fwrite, or alone.', (c) => {
    const f = open(c, 'wb');
    const pieces = [0, 0x0a, 0x0d, 0x1a, 0x20, 0x80, 0xff].flatMap((byte) => [[byte], [byte, 0x78], [0x78, byte]]);
    for (const piece of [...pieces, ALL_BYTES])
      equal(c.fwrite(Uint8Array.from(piece), 1, piece.length, f), piece.length, 'fwrite');
    equal(bytesOnClosing(c, f), [...pieces.flat(), ...ALL_BYTES], 'the file');
  }),
  ...characterClauses('fgetc', 'fputc', ['7.21.7.1p2', '7.21.7.3p2']),
  ...characterClauses('getc', 'putc', ['7.21.7.5p2', '7.21.7.7p2']),
  must('getchar/all-values', '7.21.7.6p2', 'getchar returns every byte as an unsigned char.', (c) => {
    store(c, ALL_BYTES);
    opened(c.freopen('f', 'rb', c.stdin), 'freopen');
    equal(
      Array.from(ALL_BYTES, () => c.getchar()),
      ALL_BYTES,
      'the results',
    );
  }),
  must('putchar/all-values', '7.21.7.8p2', 'putchar writes every byte, and returns it.', (c) => {
    equal(
      Array.from(ALL_BYTES, (byte) => c.putchar(byte)),
      ALL_BYTES,
      'the results',
    );
    c.fflush(c.stdout);
    equal(c.captured('stdout'), ALL_BYTES, 'stdout');
  }),
  must('ungetc/all-values', '7.21.7.10p2', 'Every byte can be pushed back.', (c) => {
    const f = open(c, 'rb', 'abc');
    c.fgetc(f);
    for (const byte of ALL_BYTES) equal([c.ungetc(byte, f), c.fgetc(f)], [byte, byte], 'ungetc and fgetc');
  }),
  must('fputs/any-string', '7.21.7.4p2', 'fputs writes a string of any length, with any bytes but NUL.', (c) => {
    const [f, text] = [open(c, 'wb'), numbered(LONG)];
    for (const string of [ALL_BUT_NUL, text]) atLeast(c.fputs(string, f), 0, 'fputs');
    equal(bytesOnClosing(c, f), [...ALL_BUT_NUL.subarray(0, -1), ...encodeUtf8(text)], 'the file');
  }),
  must('puts/any-string', '7.21.7.9p2', 'puts writes a string of any length, with any bytes but NUL.', (c) => {
    opened(c.freopen('f', 'wb', c.stdout), 'freopen');
    for (const string of [ALL_BUT_NUL, ONE_LINE]) atLeast(c.puts(string), 0, 'puts');
    equal(bytesOnClosing(c, c.stdout), [...ALL_BUT_NUL.subarray(0, -1), ...encodeUtf8(`\n${ONE_LINE}\n`)], 'the file');
  }),
  must('fgets/any-line', '7.21.7.2p2', 'fgets reads a line of any length, and only a newline ends it.', (c) => {
    const odd = [...ALL_BYTES.filter((byte) => byte !== 0x0a), 0x0d, 0x0a];
    const f = open(c, 'rb', Uint8Array.from([...odd, ...encodeUtf8(`${ONE_LINE}\n\n${ONE_LINE}`)]));
    const first = bytes(300);
    c.fgets(first, 300, f);
    equal(first.subarray(0, odd.length + 1), [...odd, 0], 'a line of every byte');
    for (const [n, line] of [
      [LONG + 9, `${ONE_LINE}\n`],
      [2, '\n'],
      [LONG, ONE_LINE.slice(0, -1)],
    ] as const) {
      const array = bytes(LONG + 9);
      c.fgets(array, n, f);
      equal(stored(array), `${line}\0`, `the line with n = ${n}`);
    }
  }),
  must('getline/any-line', 'getdelim', 'getline reads a line of any length, and getdelim stops at any byte.', (c) => {
    const [line, size] = [ref<Uint8Array>(null), ref(0)];
    equal(c.getline(line, size, open(c, 'rb', `${ONE_LINE}\nnext`)), LONG + 1, 'getline');
    equal(line.value && cstr(line.value), `${ONE_LINE}\n`, 'the line');
    const f = open(c, 'rb', ALL_BYTES);
    equal(
      [0x1a, 0x80, 0xfe].map((delimiter) => c.getdelim(line, size, delimiter, f)),
      [0x1b, 0x66, 0x7e],
      'getdelim',
    );
  }),
  must(
    'fprintf/long',
    '7.21.6.1p15',
    'One conversion may print 4,095 characters, and one call many times that.',
    (c) => {
      const [f, text] = [open(c, 'wb'), numbered(4095)];
      const expected = `${text}${'7'.padStart(4095)}${'8'.padEnd(4095)}${'9'.padStart(4095, '0')}${ONE_LINE}`;
      equal(c.fprintf(f, `%s%4095d%-4095d%.4095d${ONE_LINE}`, text, 7, 8, 9), expected.length, 'fprintf');
      equal(closed(c, f), expected, 'the file');
    },
  ),
  must('fprintf/all-values', '7.21.6.1p8', '%c prints every byte, and %s every byte but NUL.', (c) => {
    const f = open(c, 'wb');
    for (const byte of ALL_BYTES) equal(c.fprintf(f, '%c', byte), 1, `the count for %c of ${byte}`);
    equal(c.fprintf(f, '%s', ALL_BUT_NUL), 255, 'the count for %s');
    equal(bytesOnClosing(c, f), [...ALL_BYTES, ...ALL_BUT_NUL.subarray(0, -1)], 'the file');
  }),
  must('printf/long', '7.21.6.3p2', 'printf prints a text of many buffers whole.', (c) => {
    const text = numbered(4000);
    equal(c.printf('%s%s%s', text, text, text), 12_000, 'printf');
    c.fflush(c.stdout);
    equal(outputOf(c), text.repeat(3), 'stdout');
  }),
  must('snprintf/long', '7.21.6.5p2', 'sprintf and snprintf store and count a text of any length.', (c) => {
    const [whole, cut] = [bytes(LONG + 9), bytes(LONG + 9)];
    equal(
      [c.sprintf(whole, `${ONE_LINE}%d`, 1), c.snprintf(cut, LONG, `${ONE_LINE}%d`, 1)],
      [LONG + 1, LONG + 1],
      'the counts',
    );
    equal(stored(whole), `${ONE_LINE}1\0`, 'what sprintf stored');
    equal(stored(cut), `${ONE_LINE.slice(0, -1)}\0`, 'what snprintf stored');
  }),
  must('fscanf/long', '7.21.6.2p12', 'A field, or the white space before it, may span many buffers.', (c) => {
    const [word, number, count] = [bytes(LONG + 9), ref(0), ref(0)];
    const f = open(c, 'rb', `${ONE_LINE}${' '.repeat(MANY)}12`);
    equal(
      [c.fscanf(f, '%s%d%n', word, number, count), number.value, count.value],
      [2, 12, LONG + MANY + 2],
      'fscanf, %d and %n',
    );
    equal(stored(word), `${ONE_LINE}\0`, 'the word');
  }),
  must('fscanf/all-values', '7.21.6.2p12', '%c reads every byte.', (c) => {
    const array = bytes(256);
    equal(c.fscanf(open(c, 'rb', ALL_BYTES), '%256c', array), 1, 'fscanf');
    equal(array, ALL_BYTES, 'the array');
  }),
  must('fseek/far', '7.21.9.2p3', 'Positions past 16 bits can be reached, told and returned to.', (c) => {
    const [f, position] = [open(c, 'rb', `${ONE_LINE}abc`), ref(0)];
    equal(
      [c.fseek(f, LONG, SEEK_SET), c.fgetc(f), c.ftell(f), c.fgetpos(f, position)],
      [0, code('a'), LONG + 1, 0],
      'fseek, fgetc, ftell and fgetpos',
    );
    equal([c.fseek(f, -LONG, SEEK_CUR), c.ftell(f)], [0, 1], 'fseek backwards, and ftell');
    equal([c.fsetpos(f, position), c.fgetc(f)], [0, code('b')], 'fsetpos and fgetc');
  }),
  must(
    'update/many-turns',
    '7.21.5.3p7',
    'Reads, writes and seeks in any order see one file, under any buffering.',
    (c) => {
      const start = numbered(12_000);
      wander(c, open(c, 'r+b', start), start, 'buffered by default');
      for (const [how, buffering] of Object.entries(BUFFERING))
        wander(c, openBuffered(c, 'r+b', buffering, start), start, how);
    },
  ),
  must('fopen/append-large', '7.21.5.3p6', 'Appending many buffers keeps a large file whole.', (c) => {
    const f = open(c, 'ab', ONE_LINE);
    for (const text of ['<', numbered(MANY), '>']) c.fputs(text, f);
    equal(c.fflush(f), 0, 'fflush');
    equal(contentOf(c), `${ONE_LINE}<${numbered(MANY)}>`, 'the file');
  }),
  must('fputwc/all-values', '7.29.3.3p2', 'fputwc writes, and fgetwc reads, characters of every length alike.', (c) => {
    const f = openUtf8(c, 'wb');
    equal(
      WIDE_VALUES.map((value) => c.fputwc(value, f)),
      WIDE_VALUES,
      'the results of fputwc',
    );
    equal(bytesOnClosing(c, f), encodeUtf8(fromCodePoints(WIDE_VALUES)), 'the file');
    const input = open(c, 'rb');
    equal(
      WIDE_VALUES.map(() => c.fgetwc(input)),
      WIDE_VALUES,
      'the results of fgetwc',
    );
  }),
  must('fputws/any-string', '7.29.3.4p2', 'fputws writes, and fgetws reads, a line of any length.', (c) => {
    const [f, line, array] = [openUtf8(c, 'wb'), `${numbered(LONG, 'é中\r')}😀\n`, wideChars(LONG + 9)];
    atLeast(c.fputws(line, f), 0, 'fputws');
    equal(closed(c, f), line, 'the file');
    c.fgetws(array, array.length, open(c, 'rb'));
    equal(stored(array), `${line}\0`, 'what fgetws stored');
  }),
  must('fmemopen/large', 'fmemopen', 'A large array takes every byte, and gives it back.', (c) => {
    const [array, copy, text] = [bytes(LONG + 9), bytes(LONG + 9), numbered(LONG, '\0\n')];
    const f = opened(c.fmemopen(array, array.length, 'w+'), 'fmemopen');
    equal(
      [c.fwrite(text, 1, LONG, f), c.fseek(f, 0, SEEK_SET), c.fread(copy, 1, LONG, f)],
      [LONG, 0, LONG],
      'fwrite, fseek and fread',
    );
    equal(stored(copy), text, 'what reads back');
  }),
];
