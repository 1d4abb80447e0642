// POSIX: streams and the descriptors under them.
import { EOF, F_SETFL, O_NONBLOCK, O_RDONLY, O_RDWR, O_WRONLY, SEEK_CUR, SEEK_END, SEEK_SET } from '../../runtime';
import { equal } from '../clause';
import { may, must, undefinedIf } from './define';
import {
  bytes,
  closed,
  code,
  contentOf,
  expectFailure,
  expectIndicators,
  failure,
  open,
  opened,
  pipeEnds,
  rest,
  store,
  stored,
} from './fixtures';
import type { C } from './target';

function descriptor(c: C, flags: number): number {
  store(c, 'abcdef');
  return c.open('f', flags);
}

const offsetOf = (c: C, fd: number): number => c.lseek(fd, 0, SEEK_CUR);

export const descriptorClauses = [
  must('fileno/standard', 'stdin', 'The standard streams are on descriptors 0, 1 and 2.', (c) => {
    equal(
      [c.stdin, c.stdout, c.stderr].map((f) => c.fileno(f)),
      [0, 1, 2],
      'fileno',
    );
  }),
  must('fileno/descriptor', 'fileno', "fileno returns the stream's descriptor.", (c) => {
    const f = open(c, 'w');
    c.write(c.fileno(f), 'abc', 3);
    equal(contentOf(c), 'abc', 'the file');
  }),
  must('fopen/lowest', 'fopen', 'fopen takes the lowest free descriptor.', (c) => {
    c.close(0);
    equal(c.fileno(open(c, 'w')), 0, 'fileno');
  }),
  must(
    'fdopen/offset',
    'fdopen',
    "A stream from fdopen starts at the descriptor's offset, with no indicator set.",
    (c) => {
      const fd = descriptor(c, O_RDONLY);
      c.lseek(fd, 2, SEEK_SET);
      const f = opened(c.fdopen(fd, 'r'), 'fdopen');
      expectIndicators(c, f, 'none');
      equal([c.fileno(f), c.ftell(f), rest(c, f)], [fd, 2, 'cdef'], 'fileno, ftell and the rest');
    },
  ),
  must('fdopen/no-truncation', 'fdopen', 'fdopen with "w" does not empty the file.', (c) => {
    const f = opened(c.fdopen(descriptor(c, O_WRONLY), 'w'), 'fdopen');
    c.fputs('X', f);
    equal(closed(c, f), 'Xbcdef', 'the file');
  }),
  must('fdopen/append', 'fdopen', 'fdopen with "a" writes at the end.', (c) => {
    const f = opened(c.fdopen(descriptor(c, O_RDWR), 'a'), 'fdopen');
    c.fputs('X', f);
    equal(closed(c, f), 'abcdefX', 'the file');
  }),
  may('fdopen/closed', 'fdopen', 'What does fdopen do with a descriptor that is not open?', (c) => {
    c.errno = 0;
    return c.fdopen(42, 'r') === null ? failure(c) : 'returns a stream';
  }),
  undefinedIf('fdopen/wrong-access', 'fdopen', 'What does fdopen with "w" do on a read-only descriptor?', (c) => {
    const fd = descriptor(c, O_RDONLY);
    c.errno = 0;
    return c.fdopen(fd, 'w') === null ? failure(c) : 'returns a stream';
  }),
  must('fclose/descriptor', 'fclose', "fclose closes the stream's descriptor.", (c) => {
    const f = open(c, 'w');
    const fd = c.fileno(f);
    c.fclose(f);
    expectFailure(c, 'close', () => c.close(fd), -1, 'EBADF');
  }),
  must('freopen/no-leak', 'freopen', 'freopen closes the old descriptor, and keeps only one open.', (c) => {
    const lowestFree = (): number[] => [c.dup(0), c.dup(0), c.dup(0)].map((fd) => (c.close(fd), fd));
    const before = lowestFree();
    const f = open(c, 'w');
    for (const mode of ['r', 'a', 'w+']) opened(c.freopen('f', mode, f), 'freopen');
    equal(c.fclose(f), 0, 'fclose');
    equal(lowestFree(), before, 'the lowest free descriptors afterwards');
  }),
  must('fclose/EBADF', 'fclose', 'fclose fails with EBADF if its descriptor was closed under it.', (c) => {
    const f = open(c, 'w');
    c.close(c.fileno(f));
    expectFailure(c, 'fclose', () => c.fclose(f), EOF, 'EBADF');
  }),
  must(
    'fclose/input-offset',
    'fclose',
    "Closing an input stream leaves the file's offset at the stream's position.",
    (c) => {
      const f = open(c, 'r', 'abcdef');
      const twin = c.dup(c.fileno(f));
      c.fgetc(f);
      c.fclose(f);
      equal(offsetOf(c, twin), 1, 'the offset');
    },
  ),
  must(
    'fflush/input-offset',
    'fflush',
    "Flushing an input stream sets the file's offset to the stream's position.",
    (c) => {
      const f = open(c, 'r', 'abcdef');
      c.fgetc(f);
      equal([c.fflush(f), offsetOf(c, c.fileno(f)), rest(c, f)], [0, 1, 'bcdef'], 'fflush, the offset and the rest');
    },
  ),
  must('fflush/input-pushback', 'fflush', 'Flushing an input stream discards what was pushed back.', (c) => {
    const f = open(c, 'r', 'abcdef');
    c.fread(bytes(), 1, 2, f);
    c.ungetc(code('X'), f);
    c.fflush(f);
    equal(rest(c, f), 'bcdef', 'the rest');
  }),
  must(
    'handles/take-turns',
    '2.5.1',
    'A stream and its descriptor can take turns to write, with fflush between.',
    (c) => {
      const f = open(c, 'w');
      c.fputs('one ', f);
      c.fflush(f);
      c.write(c.fileno(f), 'two ', 4);
      c.fputs('three', f);
      equal(closed(c, f), 'one two three', 'the file');
    },
  ),
  must('fseek/after-fflush', 'fseek', "Straight after fflush, fseek moves the file's offset too.", (c) => {
    const f = open(c, 'r+', 'abcdef');
    c.fputc(code('X'), f);
    c.fflush(f);
    c.fseek(f, 3, SEEK_SET);
    equal(offsetOf(c, c.fileno(f)), 3, 'the offset');
  }),
  must('fseek/flushes', 'fseek', 'fseek writes out what is buffered.', (c) => {
    const f = open(c, 'w');
    c.fputs('abc', f);
    c.fseek(f, 0, SEEK_CUR);
    equal(contentOf(c), 'abc', 'the file');
  }),
  must('fseek/gap', 'fseek', 'fseek may pass the end, and a later write leaves a gap of NULs.', (c) => {
    const f = open(c, 'r+', 'ab');
    equal([c.fseek(f, 2, SEEK_END), contentOf(c)], [0, 'ab'], 'fseek and the file');
    c.fputc(code('X'), f);
    equal(closed(c, f), 'ab\0\0X', 'the file after the write');
  }),
  must('fseeko/large', 'fseek', 'fseeko and ftello work beyond 4 GiB.', (c) => {
    const f = open(c, 'r', 'abc');
    equal([c.fseeko(f, 2 ** 32 + 5, SEEK_SET), c.ftello(f)], [0, 2 ** 32 + 5], 'fseeko and ftello');
  }),
  must(
    'fgetc/EAGAIN',
    'fgetc',
    'On an empty pipe that does not block, fgetc fails with EAGAIN, and can go on later.',
    (c) => {
      const [reading, writing] = pipeEnds(c);
      c.fcntl(reading, F_SETFL, O_NONBLOCK);
      const f = opened(c.fdopen(reading, 'r'), 'fdopen');
      expectFailure(c, 'fgetc', () => c.fgetc(f), EOF, 'EAGAIN');
      expectIndicators(c, f, 'error');
      c.write(writing, 'a', 1);
      equal(c.fgetc(f), code('a'), 'the next fgetc');
    },
  ),
  must('fdopen/pipe', 'fdopen', 'Streams work on both ends of a pipe, and closing the writer ends the input.', (c) => {
    const [reading, writing] = pipeEnds(c);
    const [from, to, line] = [
      opened(c.fdopen(reading, 'r'), 'fdopen'),
      opened(c.fdopen(writing, 'w'), 'fdopen'),
      bytes(),
    ];
    c.fputs('abc', to);
    c.fclose(to);
    c.fgets(line, 32, from);
    equal(stored(line), 'abc\0', 'the line');
    expectIndicators(c, from, 'eof');
  }),
  must('dprintf/writes', 'fprintf', 'dprintf and vdprintf print straight to a descriptor.', (c) => {
    const fd = descriptor(c, O_WRONLY);
    equal([c.dprintf(fd, '%d', 12), c.vdprintf(fd, '%d', [3]), contentOf(c)], [2, 1, '123def'], 'both, and the file');
    expectFailure(c, 'dprintf to a closed descriptor', () => c.dprintf(42, 'x'), -1, 'EBADF');
  }),
];
