// C17 7.21.4: remove, rename, tmpfile and tmpnam.
import { cstr } from '../../text';
import { equal, holds } from '../clause';
import { may, must } from './define';
import { closed, contentOf, expectNonzero, failure, open, opened, rest, shown, store } from './fixtures';
import type { C } from './target';

const LEAST_TMP_MAX = 25;

function temporaryName(c: C): string {
  const name = new Uint8Array(256);
  holds(c.tmpnam(name) !== null && name[0] !== 0, 'tmpnam stores a name', 'none');
  return cstr(name);
}

export const operationClauses = [
  must(
    'remove/name',
    '7.21.4.1p2',
    'After remove, which returns 0, the name opens nothing until it is created anew.',
    (c) => {
      store(c, 'old');
      equal(c.remove('f'), 0, 'remove');
      equal(c.fopen('f', 'r'), null, 'fopen');
      equal(closed(c, open(c, 'a')), '', 'the new file');
    },
  ),
  may('remove/open-file', '7.21.4.1p2', 'What does remove do to a file that is open?', (c) => {
    const f = open(c, 'r', 'abc');
    c.errno = 0;
    return c.remove('f') === 0 ? `removes the name; the stream still reads ${shown(rest(c, f))}` : failure(c);
  }),
  must('remove/failure', '7.21.4.1p3', 'remove returns nonzero when it fails.', (c) => {
    store(c, 'abc');
    equal(c.remove('f'), 0, 'remove');
    expectNonzero(c.remove('f'), 'a second remove');
  }),
  must(
    'rename/name',
    '7.21.4.2p2',
    'After rename, which returns 0, the file has the new name and not the old.',
    (c) => {
      store(c, 'abc');
      equal(c.rename('f', 'g'), 0, 'rename');
      equal([c.fs.exists('f'), contentOf(c, 'g')], [false, 'abc'], 'the old name and the new');
    },
  ),
  may('rename/existing', '7.21.4.2p2', 'What does rename do when the new name is taken?', (c) => {
    store(c, 'new');
    store(c, 'old', 'g');
    c.errno = 0;
    return c.rename('f', 'g') === 0 ? `succeeds; the file there holds ${shown(contentOf(c, 'g'))}` : failure(c);
  }),
  must('rename/failure', '7.21.4.2p3', 'A failed rename returns nonzero, and the file keeps its name.', (c) => {
    store(c, 'abc');
    expectNonzero(c.rename('f', 'missing/g'), 'rename into a missing directory');
    equal(rest(c, open(c, 'r')), 'abc', 'the file');
  }),
  must('tmpfile/update', '7.21.4.3p2', 'tmpfile opens an empty file for writing and reading.', (c) => {
    const f = opened(c.tmpfile(), 'tmpfile');
    equal(rest(c, f), '', 'the new file');
    c.fputs('a\r\nb', f);
    c.rewind(f);
    equal(rest(c, f), 'a\r\nb', 'the content');
  }),
  must('tmpfile/distinct', '7.21.4.3p2', 'Each temporary file is a different file.', (c) => {
    const [first, second] = [opened(c.tmpfile(), 'tmpfile'), opened(c.tmpfile(), 'tmpfile')];
    c.fputs('abc', first);
    c.fflush(first);
    equal(rest(c, second), '', 'the second file');
  }),
  must('tmpnam/unused', '7.21.4.4p2', 'tmpnam stores a valid name that no file has.', (c) => {
    const name = temporaryName(c);
    equal(c.fs.exists(name), false, 'whether the file exists');
    c.fclose(opened(c.fopen(name, 'wx'), 'fopen of the name'));
    c.remove(name);
  }),
  must('tmpnam/different', '7.21.4.4p3', 'tmpnam gives a new name each time, for at least 25 calls.', (c) => {
    const names = new Set(Array.from({ length: LEAST_TMP_MAX }, () => temporaryName(c)));
    equal(names.size, LEAST_TMP_MAX, 'the number of different names');
  }),
  must('tmpnam/null', '7.21.4.4p5', 'Given NULL, tmpnam returns the name in storage of its own.', (c) => {
    const name = c.tmpnam(null);
    holds(name !== null && name.length > 0, 'tmpnam returns a name', 'none');
  }),
];
