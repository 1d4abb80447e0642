// POSIX: fmemopen and open_memstream.
import { ref } from '../../base';
import { _IONBF, type CFile, EOF, SEEK_END, SEEK_SET } from '../../runtime';
import { decodeUtf8, encodeUtf8 } from '../../text';
import { atMost, equal, LONG, numbered } from '../clause';
import { may, must } from './define';
import { bytes, code, expectFailure, expectIndicators, failure, opened, rest, shown, stored } from './fixtures';
import type { C } from './target';

function onArray(c: C, array: Uint8Array, mode: string): CFile {
  return opened(c.fmemopen(array, array.length, mode), `fmemopen with "${mode}"`);
}

interface MemoryStream {
  readonly f: CFile;
  /** The text that the stream has published, by its size, and the byte after it. */
  published(): string;
}

function growing(c: C): MemoryStream {
  const [array, size] = [ref<Uint8Array>(null), ref(-1)];
  const f = opened(c.open_memstream(array, size), 'open_memstream');
  return { f, published: () => (array.value ? decodeUtf8(array.value.subarray(0, size.value + 1)) : 'no array') };
}

export const memoryClauses = [
  must(
    'fmemopen/reads',
    'fmemopen',
    'A stream from fmemopen reads the whole array, NULs included, and then ends.',
    (c) => {
      const f = onArray(c, encodeUtf8('ab\0cd'), 'r');
      equal(rest(c, f), 'ab\0cd', 'the content');
      expectIndicators(c, f, 'eof');
    },
  ),
  must('fmemopen/writes', 'fmemopen', 'A flush puts the output in the array, and a NUL after it.', (c) => {
    const array = bytes();
    const f = onArray(c, array, 'w');
    c.fputs('abc', f);
    equal([c.fflush(f), stored(array)], [0, 'abc\0'], 'fflush and the array');
  }),
  must('fmemopen/update', 'fmemopen', '"r+" writes over the content, and keeps the remainder.', (c) => {
    const array = encodeUtf8('abcdef');
    const f = onArray(c, array, 'r+');
    c.fputs('XY', f);
    equal([c.fclose(f), stored(array)], [0, 'XYcdef'], 'fclose and the array');
  }),
  must('fmemopen/append', 'fmemopen', '"a" starts at the first NUL, or at the end if there is none.', (c) => {
    const array = encodeUtf8('ab\0???');
    const f = onArray(c, array, 'a');
    equal([c.ftell(f), c.ftell(onArray(c, encodeUtf8('abc'), 'a'))], [2, 3], 'ftell');
    c.fputs('c', f);
    c.fclose(f);
    equal(stored(array), 'abc\0??', 'the array');
  }),
  must('fmemopen/own-array', 'fmemopen', 'Given NULL, fmemopen allocates the array.', (c) => {
    const f = opened(c.fmemopen(null, 16, 'w+'), 'fmemopen');
    c.fputs('abc', f);
    c.rewind(f);
    equal(rest(c, f), 'abc', 'what reads back');
  }),
  must(
    'fmemopen/seek-end',
    'fmemopen',
    'SEEK_END counts from the end of the content, which "w+" starts empty.',
    (c) => {
      const f = onArray(c, bytes(), 'w+');
      c.fputs('abcde', f);
      equal([c.fseek(f, -2, SEEK_END), rest(c, f)], [0, 'de'], 'fseek and the rest');
    },
  ),
  must('fmemopen/seek-limit', 'fmemopen', 'A seek may reach the end of the array, and not pass it.', (c) => {
    const f = onArray(c, bytes(8), 'r');
    equal(
      [8, 9, -1].map((offset) => c.fseek(f, offset, SEEK_SET)),
      [0, -1, -1],
      'fseek to 8, 9 and -1',
    );
  }),
  must('fmemopen/bounded', 'fmemopen', 'Output never passes the size that was given.', (c) => {
    const array = bytes();
    const f = opened(c.fmemopen(array, 4, 'w'), 'fmemopen');
    c.setvbuf(f, null, _IONBF, 0);
    atMost(c.fwrite('abcdefgh', 1, 8, f), 4, 'fwrite');
    c.fclose(f);
    atMost(stored(array).length, 4, 'the bytes stored');
  }),
  may('fmemopen/overflow', 'fmemopen', 'What comes of flushing "abcdefgh" to an array of 4?', (c) => {
    const array = bytes(4);
    const f = onArray(c, array, 'w');
    c.fputs('abcdefgh', f);
    return `fflush ${c.fflush(f) === EOF ? 'fails' : 'succeeds'}; the array holds ${shown(array)}`;
  }),
  may('fmemopen/empty', 'fmemopen', 'What does fmemopen do with a size of 0?', (c) => {
    c.errno = 0;
    return c.fmemopen(bytes(), 0, 'r') === null ? failure(c) : 'returns a stream';
  }),
  must('fmemopen/no-descriptor', 'fileno', 'fileno fails with EBADF on a memory stream.', (c) => {
    const f = onArray(c, bytes(), 'r');
    expectFailure(c, 'fileno', () => c.fileno(f), -1, 'EBADF');
  }),
  must(
    'open_memstream/publishes',
    'open_memstream',
    'fflush and fclose publish the text and its size, with a NUL after it.',
    (c) => {
      const { f, published } = growing(c);
      equal([c.fflush(f), published()], [0, '\0'], 'fflush and the empty text');
      c.fputs('abc', f);
      equal([c.fflush(f), published()], [0, 'abc\0'], 'fflush and the text');
      c.fputc(code('d'), f);
      equal([c.fclose(f), published()], [0, 'abcd\0'], 'fclose and the text');
    },
  ),
  must('open_memstream/grows', 'open_memstream', 'The array grows to hold any output.', (c) => {
    const [{ f, published }, text] = [growing(c), numbered(LONG)];
    c.fputs(text, f);
    c.fclose(f);
    equal(published(), `${text}\0`, 'the text');
  }),
  must('open_memstream/gap', 'open_memstream', 'A write after a seek past the end leaves a gap of NULs.', (c) => {
    const { f, published } = growing(c);
    c.fputs('a', f);
    c.fseek(f, 3, SEEK_SET);
    c.fputs('b', f);
    c.fclose(f);
    equal(published(), 'a\0\0b\0', 'the text');
  }),
  must(
    'open_memstream/size',
    'open_memstream',
    'The size published is the length or the position, whichever is less.',
    (c) => {
      const { f, published } = growing(c);
      c.fputs('abcdef', f);
      c.fseek(f, 2, SEEK_SET);
      c.fflush(f);
      equal(published().slice(0, -1), 'ab', 'the text');
    },
  ),
  must('open_memstream/orientation', 'open_memstream', 'The stream is byte-oriented from the start.', (c) => {
    atMost(c.fwide(growing(c).f, 0), -1, 'fwide');
  }),
];
