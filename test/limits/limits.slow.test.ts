import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { createRuntime } from 'stdio-sim';

describe('under a 512 MB heap', () => {
  let outcomes;
  beforeAll(() => {
    const load = `require('jiti').createJiti(process.cwd())(${JSON.stringify(join(__dirname, 'cases.ts'))})`;
    outcomes = JSON.parse(
      execFileSync(process.execPath, ['--max-old-space-size=512', '--expose-gc', '-e', load], { encoding: 'utf8' }),
    );
  }, 300_000);

  test.each([
    ['the disk holds 1 GiB', 'disk', 2 ** 30, 'ENOSPC'],
    ['128 MiB of output are kept', 'output', 2 ** 27, 'EFBIG'],
    ['there are 1024 descriptors', 'descriptors', 1024, 'EMFILE'],
    ['a name has at most 255 bytes', 'name', [true, false], 'ENAMETOOLONG'],
    ['a path has at most 4095 bytes', 'path', [true, false, false], 'ENAMETOOLONG'],
    ['a huge buffer is refused', 'buffer', -1, 'ENOMEM'],
    ['a huge memory stream is refused', 'memory', null, 'ENOMEM'],
    ['a line that never ends is refused', 'line', -1, 'ENOMEM'],
    ['a huge width streams', 'width', 2_000_000_000, null],
    [
      'a byte at 2^40 takes one block',
      'sparse',
      [0, 7, 2 ** 40 + 1, 8, expect.stringContaining('use lseek and read')],
      null,
    ],
    ['the trace is cut, and says so', 'trace', [500_000, true], null],
    [
      'calls past the budget are a hang',
      'calls',
      'HangError: the program made more than 1000000 calls (maxCalls)',
      null,
    ],
    ['1000 diagnostics are kept', 'diagnostics', 1000, null],
    ['files that were replaced do not pile up', 'churn', true, null],
  ])('%s', (_title, name, result, errno) => {
    expect(outcomes[name]).toEqual([result, errno]);
  });
});

test.each(['__proto__', 'constructor', 'toString'])('a file named %s is ordinary', (name) => {
  expect(createRuntime().fopen(name, 'r')).toBeNull();
  const rt = createRuntime({ files: { [name]: 'a' } });
  rt.run(() => void rt.fputs('b', rt.fopen(name, 'a')));
  expect([rt.fs.list(), rt.fs.readText(name), [...rt.fs.files().keys()]]).toEqual([[name], 'ab', [name]]);
});
