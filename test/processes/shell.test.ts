import { createRuntime, ENOENT } from 'stdio-sim';
import { nextLine } from '../support';

function upper(rt) {
  for (let line; (line = nextLine(rt, rt.stdin));) {
    rt.fputs(line.toUpperCase(), rt.stdout);
  }
}

const programs = { upper, words: (rt, argv) => void rt.puts(argv.join('|')), abort: (rt) => rt.abort() };

function shell(command, options = {}) {
  const rt = createRuntime({ programs, ...options });
  return { rt, ...rt.run(() => rt.system(command) >> 8) };
}

// The oracle compares many more with dash.
test.each([
  [`words 'a b' "c" d\\ e ''`, 0, 'words|a b|c|d e|\n'],
  ['echo a > f; echo b >> f; upper < f | cat', 0, 'A\nB\n'],
  ['echo a | upper | upper', 0, 'A\n'],
  ['false && echo no; exit 3', 3, ''],
  ['cat missing 2>&1 | upper', 0, 'CAT: MISSING: NO SUCH FILE OR DIRECTORY\n'],
  ['pause', 127, 'sh: 1: pause: not found\n'],
  ['constructor', 127, 'sh: 1: constructor: not found\n'],
  ['abort', 134, ''],
  ['echo "open', 2, 'sh: 1: Syntax error: Unterminated quoted string\n'],
  ['cat *.txt', 2, 'sh: 1: *.txt: this shell has no patterns, subshells or substitution of commands\n'],
])('%s', (command, status, output) => {
  for (const schedule of ['parent-first', 'child-first'])
    expect(shell(command, { schedule })).toMatchObject({ status, output });
});

test('cat and echo tell of a write that fails', () => {
  const faults = [{ call: 'write', path: 'f', errno: 'ENOSPC' }];
  expect(shell('echo a > f', { faults })).toMatchObject({
    status: 1,
    stderr: 'echo: write error: No space left on device\n',
  });
  expect(shell('echo a | cat > f', { faults })).toMatchObject({
    status: 1,
    stderr: 'cat: write error: No space left on device\n',
  });
});

test('system overtakes what is buffered', () => {
  expect(createRuntime().run((rt) => (rt.printf('first '), rt.system('echo second'))).stdout).toBe('second\nfirst ');
});

test('a program in JavaScript takes more than a pipe holds, and gives as much', () => {
  const text = 'a line\n'.repeat(30_000);
  const rt = createRuntime({ programs });
  const to = rt.popen('upper > f', 'w');
  rt.fputs(text, to);
  expect([rt.pclose(to), rt.fs.readText('f')]).toEqual([0, text.toUpperCase()]);
  const from = rt.popen('upper < f', 'r');
  expect([rt.fread(new Uint8Array(300_000), 1, 300_000, from), rt.pclose(from)]).toEqual([text.length, 0]);
});

test('exec returns only if it fails', () => {
  const rt = createRuntime({ programs });
  const { stdout } = rt.run(() => {
    expect([rt.execvp('missing', ['missing']), rt.errno]).toEqual([-1, ENOENT]);
    rt.execvp('words', ['name', 'one']);
    rt.puts('never');
  });
  expect(stdout).toBe('name|one\n');
});

test('an exception in a child comes out of run', () => {
  const error = new Error('in the child');
  const broken = () => {
    throw error;
  };
  expect(() => shell('broken', { programs: { broken } })).toThrow(error);
});

test.each([
  [{ programs: { a: 'a.c' } }, 'programs["a"]'],
  [{ schedule: 'child' }, 'schedule: unknown name "child"'],
])('%j is refused', (options, message) => {
  expect(() => createRuntime(options)).toThrow(message);
});
