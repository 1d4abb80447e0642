// A correct program gets no finding, whatever its shape.
import * as C from 'stdio-sim';
import { createRuntime, EOF, ref, sweep } from 'stdio-sim';
import { CREATE, save, writeAll } from './support';

const files = { data: 'old data\n', other: 'other data\n', log: 'line 2\n', 'log.1': 'line 1\n' };
const status = (ok) => (ok ? 0 : 1);

function append(rt, path, text) {
  const file = rt.fopen(path, 'a');
  return file !== null && rt.fputs(text, file) !== EOF && rt.fclose(file) === 0;
}

function cat(rt, input) {
  for (let c; (c = rt.fgetc(input)) !== EOF;) rt.putchar(c);
  return !rt.ferror(input) && rt.fflush(rt.stdout) === 0 && !rt.ferror(rt.stdout);
}

const programs = {
  'does nothing': () => 0,
  'saves, and leaves its temporary file behind on failure': (rt) => status(save(rt, 'data', 'new data')),
  'saves the same file twice': (rt) => status(save(rt, 'data', 'first') && save(rt, 'data', 'second')),
  'saves, then appends': (rt) => status(save(rt, 'data', 'first') && append(rt, 'data', ' and more')),
  'saves two files': (rt) => status(save(rt, 'data', 'new data') && save(rt, 'other', 'new other')),
  'saves while two other files are unsynced': (rt) =>
    status(append(rt, 'a', 'aa') && append(rt, 'b', 'bb') && save(rt, 'data', 'new data')),
  'tries its save a second time': (rt) => status(save(rt, 'data', 'new data') || save(rt, 'data', 'new data')),
  'syncs the directory as best it can': (rt) => {
    if (!save(rt, 'data', 'new data')) return 1;
    const fd = rt.open('.', C.O_RDONLY);
    rt.fsync(fd);
    rt.close(fd);
  },
  'saves through mkstemp, and renames before it closes': (rt) => {
    const name = ref('dataXXXXXX');
    const fd = rt.mkstemp(name);
    if (fd < 0 || !writeAll(rt, fd, 'new data') || rt.fsync(fd) < 0) return 1;
    return status(rt.rename(name.value, 'data') === 0 && rt.close(fd) === 0);
  },
  'ignores the fclose of a file that it only read': (rt) => {
    const file = rt.fopen('data', 'r+');
    if (!file || !cat(rt, file)) return 1;
    rt.fclose(file);
  },
  'ignores the fclose of a scratch file': (rt) => {
    const file = rt.tmpfile();
    if (!file || rt.fputs('scratch', file) === EOF || rt.fseek(file, 0, C.SEEK_SET) < 0 || !cat(rt, file)) return 1;
    rt.fclose(file);
  },
  'filters standard input': (rt) => status(cat(rt, rt.stdin)),
  'retries EINTR and EAGAIN for as long as they last': (rt) => {
    rt.fcntl(1, C.F_SETFL, C.O_NONBLOCK);
    while (rt.read(0, new Uint8Array(1)) < 0) if (rt.errno !== C.EINTR) return 1;
    while (rt.write(1, '!') < 0) if (rt.errno !== C.EAGAIN) return 1;
  },
  'gives up after a thousand tries': (rt) => {
    const fd = rt.open('out', CREATE);
    for (let tries = 0; fd >= 0 && tries < 1000; tries++)
      if (rt.write(fd, '!') === 1) return status(rt.close(fd) === 0);
    return 1;
  },
  'chats on standard error, unchecked': (rt) => {
    rt.fputs('saving...\n', rt.stderr);
    if (save(rt, 'data', 'new data')) return 0;
    rt.perror('data');
    return 1;
  },
  'appends to a log': (rt) => status(append(rt, 'log', 'line 3\n') && append(rt, 'log', 'line 4\n')),
  'rotates a log': (rt) =>
    status(rt.rename('log.1', 'log.2') === 0 && rt.rename('log', 'log.1') === 0 && append(rt, 'log', 'line 3\n')),
  'updates one byte in place': (rt) => {
    const file = rt.fopen('data', 'r+');
    return status(file && rt.fseek(file, 4, C.SEEK_SET) === 0 && rt.fputc(68, file) !== EOF && rt.fclose(file) === 0);
  },
  'deletes one file and renames another': (rt) => status(rt.remove('data') === 0 && rt.rename('other', 'moved') === 0),
  'clears away a stale file as best it can': (rt) => void rt.unlink('other'),
  'does without a file that is not there': (rt) => status(!rt.fopen('optional', 'r') && rt.errno === C.ENOENT),
  'exits with 3 unharmed': (rt) => (rt.puts('they differ'), 3),
  'writes to /dev/null, unchecked': (rt) => {
    const fd = rt.open('/dev/null', C.O_WRONLY);
    while (fd >= 0 && rt.write(fd, 'noise') !== 5);
  },
  'reopens a stream that it has flushed': (rt) => {
    const file = rt.fopen('a', 'w');
    if (!file || rt.fputs('one', file) === EOF || rt.fflush(file) < 0 || !rt.freopen('b', 'w', file)) return 1;
    return status(rt.fputs('two', file) !== EOF && rt.fclose(file) === 0);
  },
  'hears from its child in one message': (rt) => {
    const [ends, message] = [[], new Uint8Array(4)];
    if (rt.pipe(ends) < 0 || rt.fork(() => rt._exit(status(writeAll(rt, ends[1], 'done')))).status !== 0) return 1;
    return status(rt.read(ends[0], message) > 0 && writeAll(rt, 1, message));
  },
  'dies of SIGPIPE': (rt) => {
    const ends = [];
    if (rt.pipe(ends) < 0) return 1;
    rt.close(ends[0]);
    rt.write(ends[1], 'anyone?');
  },
};

const all = Object.entries(programs);
/** To the others it makes no difference where standard output goes. */
const printing = all.filter(([, main]) => createRuntime({ files, stdin: 'input' }).run(main).stdout !== '');

describe.each([
  ['glibc', 'pipe', all],
  ['musl', 'pipe', all],
  ['glibc', 'tty', printing],
  ['musl', { file: 'stdout.txt' }, printing],
])('on %s with standard output to %j', (libc, stdout, chosen) => {
  test.each(chosen)('no finding for a program that %s', (name, main) => {
    const options = { libc, files, stdout, stderr: { file: 'stderr.txt' }, stdin: 'some\ninput\n' };
    if (!/exits with|dies of/.test(name)) expect(createRuntime(options).run(main).status).toBe(0);
    expect(sweep(main, { ...options, powerLoss: true, libraryCalls: true }).findings).toEqual([]);
  });
});

test('standard error may share a file with standard output', () => {
  const main = (rt) => (rt.write(2, 'working\n'), status(writeAll(rt, 1, 'result\n')));
  expect(sweep(main, { stdout: { file: 'all' }, stderr: { file: 'all' } }).findings).toEqual([]);
});
