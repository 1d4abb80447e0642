import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import * as C from 'stdio-sim';
import { ArgumentError, createRuntime, spellFault, sweep } from 'stdio-sim';
import { renderSweep } from '../../src/report';
import { blamed, CREATE, lineAt, paste, save } from './support';

/** The faults that a sweep tries on a program that reports every one as a failure. */
function tried(body, options = {}) {
  const faults = [];
  sweep((rt) => (body(rt), 1), { ...options, check: (outcome) => faults.push(...outcome.faults) });
  return faults;
}
const ways = (...args) =>
  tried(...args).map(({ errno, short, repeat }) => `${errno ?? `short ${short}`}${repeat ? '+' : ''}`);

describe('a call fails only as it really can', () => {
  const block = new Uint8Array(8);
  const toFile = { stdout: { file: 'out' } };
  const fromFile = { files: { in: 'abcd' }, stdin: { file: 'in' } };

  test.each([
    ['write to a file', (rt) => rt.write(1, 'abcd'), toFile, 'ENOSPC,EIO,EINTR,short 2,short 2,ENOSPC+,EIO+'],
    [
      "stdio's write to a disk that fills",
      (rt) => rt.puts('abc'),
      { ...toFile, errors: ['ENOSPC'] },
      'ENOSPC,short 2,ENOSPC,ENOSPC+',
    ],
    ['write to standard output', (rt) => rt.write(1, 'abcd'), {}, 'ENOSPC,EIO,EPIPE,EINTR,short 2,ENOSPC+,EIO+,EPIPE+'],
    ['write to standard error', (rt) => rt.write(2, 'abcd'), {}, 'EPIPE,EINTR,short 2,EPIPE+'],
    ['rename within a directory', (rt) => rt.rename('in', 'b'), fromFile, 'EACCES,ENOSPC,EACCES+,ENOSPC+'],
    ['rename out of it', (rt) => rt.rename('in', '/tmp/b'), fromFile, 'EACCES,ENOSPC,EXDEV,EACCES+,ENOSPC+'],
    ['write of one byte to a terminal', (rt) => rt.write(1, 'a'), { stdout: 'tty' }, 'EIO,EINTR,EIO+'],
    ["stdio's write, and not its fstat", (rt) => rt.putchar(97), toFile, 'ENOSPC,EIO,ENOSPC+,EIO+'],
    ['read of a file', (rt) => rt.read(0, block), fromFile, 'EIO,EINTR,short 2,EIO+'],
    ['read of standard input', (rt) => rt.read(0, block), { stdin: 'abcd' }, 'EIO,EINTR,short 2,EIO+'],
    ['read of a terminal', (rt) => rt.read(0, block), { stdin: { tty: ['abc\n'] } }, 'EIO,EINTR,EIO+'],
    ['open of an old file', (rt) => rt.open('in', C.O_WRONLY | C.O_CREAT), fromFile, 'EACCES,EMFILE,EACCES+,EMFILE+'],
    ['open of a new file', (rt) => rt.open('new', CREATE), {}, 'EACCES,EMFILE,ENOSPC,EACCES+,EMFILE+,ENOSPC+'],
    ['open that fails anyway', (rt) => rt.open('none', C.O_RDONLY), {}, ''],
    ['close of a pipe', (rt) => rt.close(1), {}, ''],
    ['lseek and isatty', (rt) => (rt.lseek(0, 1, C.SEEK_SET), rt.isatty(0)), fromFile, ''],
  ])('%s', (_name, body, options, expected) => {
    expect(ways(body, options).join()).toBe(expected);
  });

  test('a fault counts the calls on its own file, through a rename too', () => {
    const body = (rt) => (rt.rename('a', 'b'), rt.rename('c', 'd'), rt.rename('b', 'e'));
    const faults = tried(body, { files: { a: '', c: '' }, errors: ['EIO'] }).filter(({ repeat }) => !repeat);
    expect(faults.map(({ path, nth }) => `${path}${nth}`)).toEqual(['a1', 'c1', 'b2']);
  });
});

describe('options', () => {
  const saves = (rt) => save(rt, 'data', 'new');

  test('calls and errors choose the faults, rare errors included', () => {
    expect(new Set(tried(saves, { calls: ['fsync', 'close'] }).map(({ call }) => call))).toEqual(
      new Set(['fsync', 'close']),
    );
    expect(ways(saves, { calls: ['write'], errors: ['EDQUOT', 'short', 'EPIPE'] })).toEqual([
      'EDQUOT',
      'short 1',
      'EDQUOT+',
    ]);
  });

  test('libraryCalls fails calls that never reach the kernel', () => {
    const main = (rt) => {
      rt.setlocale(C.LC_ALL, '');
      rt.fputwc(0x4e2d, rt.stdout);
      return rt.fflush(rt.stdout);
    };
    expect(blamed(main)).toEqual([]);
    expect(blamed(main, { libraryCalls: true })).toEqual(['silent-loss: rt.fputwc(0x4e2d, rt.stdout);']);
    expect(ways((rt) => rt.fwrite('abcdefgh', 2, 4, rt.stdout), { calls: ['fwrite'] })).toEqual([
      'EIO',
      'short 2',
      'EIO+',
    ]);
  });

  test('ignore leaves a file out of the judgement', () => {
    const main = (rt) => void rt.write(rt.open('debug.log', CREATE), 'started');
    expect(sweep(main, { files: { 'debug.log': 'old' } }).ok).toBe(false);
    expect(sweep(main, { files: { 'debug.log': 'old' }, ignore: ['./debug.log'] }).ok).toBe(true);
  });

  test('given faults hold in every run, which reaches a second failure on an error path', () => {
    const main = (rt) => void (save(rt, 'data', 'new') || rt.write(1, 'new'));
    const faults = [{ call: 'open', errno: 'EACCES' }];
    expect(sweep(main, { faults }).findings).toMatchObject([{ faults: [...faults, { call: 'write' }] }]);
  });

  test('onProgress counts up to runs', () => {
    const calls = [];
    const { runs } = sweep((rt) => Number(!saves(rt)), { onProgress: (...counts) => calls.push(counts) });
    expect(calls).toEqual(Array.from({ length: runs }, (_, i) => [i + 1, runs]));
  });

  test.each([
    [{ powerloss: true }, 'unknown option "powerloss"; did you mean "powerLoss"?'],
    [{ powerLoss: 1 }, 'powerLoss: expected true or false'],
    [{ libraryCalls: 'yes' }, 'libraryCalls: expected true or false'],
    [{ calls: 'write' }, 'calls: expected an array'],
    [{ calls: ['wirte'] }, 'calls[0]: unknown name "wirte"'],
    [{ calls: ['lseek'] }, 'lseek fails only on wrong arguments'],
    [{ errors: ['ENOSPACE'] }, 'did you mean "ENOSPC"?'],
    [{ errors: ['ENOENT'] }, 'a sweep never gives ENOENT'],
    [{ maxRuns: 0 }, 'maxRuns: expected a whole number of 1 or more'],
    [{ seed: 0.5 }, 'seed: expected a whole number'],
    [{ shard: '1/2' }, 'shard: expected [index, count]'],
    [{ shard: [3, 2] }, 'shard: index: expected a whole number from 0 to 2'],
    [{ check: true }, 'check: expected a function'],
    [{ check: async () => {} }, 'check: returned a promise'],
    [{ argv: [1] }, 'argv[0]: expected a string'],
    [{ libc: 'bionic' }, 'libc: unknown name "bionic"'],
  ])('%p is refused', (options, message) => {
    expect(() => sweep(() => 0, options)).toThrow(ArgumentError);
    expect(() => sweep(() => 0, options)).toThrow(message);
  });

  test('main must be a synchronous function', () => {
    expect(() => sweep(undefined)).toThrow('sweep: main: expected a function');
    expect(() => sweep(async () => 0)).toThrow('sweep: main: returned a promise');
  });
});

describe('size', () => {
  const busy = (rt) => {
    for (let i = 0; i < 60; i++) {
      if (rt.write(1, '.') < 0) return 1;
      if (i === 31) rt.write(1, 'rare');
    }
    rt.write(1, 'last');
  };
  const faultsTried = (options) =>
    tried((rt) => Array.from({ length: 30 }, () => rt.write(2, 'ab')), { ...options, exhaustive: true }).map(
      spellFault,
    );

  test('a sample covers every site, however busy its neighbours, and says that it is one', () => {
    const result = sweep(busy, { maxRuns: 8 });
    expect(result).toMatchObject({ runs: 8, sampled: true, possibleRuns: sweep(busy, { exhaustive: true }).runs });
    expect(result.findings.map(lineAt)).toEqual(["if (i === 31) rt.write(1, 'rare');", "rt.write(1, 'last');"]);
    expect(renderSweep(result)).toMatch(/2 findings in 8 runs: a sample .* out of 437 runs/);
    expect(sweep(busy, { maxRuns: 437, exhaustive: true }).sampled).toBe(false);
  });

  test('covering the sites comes before maxRuns', () => {
    expect(sweep(busy, { maxRuns: 1 })).toMatchObject({ runs: 4, findings: { length: 2 } });
  });

  test('the seed picks the sample, which has the first and last call and every way to fail', () => {
    const picked = faultsTried({ maxRuns: 21 });
    expect(faultsTried({ maxRuns: 21 })).toEqual(picked);
    expect(faultsTried({ maxRuns: 21, seed: 2 })).not.toEqual(picked);
    expect(picked.filter((fault) => /when=(1|30)\b/.test(fault))).toHaveLength(8);
  });

  test('maxRuns is 10,000 by default', () => {
    const stop = (_done, total) => {
      throw new Error(`${total} runs`);
    };
    const main = (rt) => void Array.from({ length: 1700 }, () => rt.write(1, 'ab'));
    expect(() => sweep(main, { stdout: { file: 'out' }, exhaustive: true, onProgress: stop })).toThrow('10000 runs');
  });

  test('memory stays flat over the runs', () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const used = [];
    const onProgress = (done) => {
      if (done !== 100 && done !== 600) return;
      collect();
      used.push(process.memoryUsage().heapUsed);
    };
    sweep((rt) => void Array.from({ length: 151 }, () => rt.write(2, 'ab')), { exhaustive: true, onProgress });
    // Keeping the runtimes of those 500 runs would take over 10 MB.
    expect(used[1] - used[0]).toBeLessThan(2e6);
  });

  test.each([0, 1])('shards counted from %d share the runs out, and together find the same', (first) => {
    const shards = [0, 1, 2].map((i) => [first + i, 3]);
    for (const maxRuns of [20, 1000]) {
      expect(shards.flatMap((shard) => faultsTried({ shard, maxRuns })).sort()).toEqual(
        faultsTried({ maxRuns }).sort(),
      );
      expect(new Set(shards.flatMap((shard) => blamed(busy, { shard, maxRuns })))).toEqual(
        new Set(blamed(busy, { maxRuns })),
      );
    }
  });
});

describe('a finding', () => {
  const hello = (rt) => void rt.puts('hello');

  test('is plain data in a versioned result, and its site prints as file:line', () => {
    const result = sweep(hello);
    expect(JSON.parse(JSON.stringify(result))).toEqual({ ...result, version: 1 });
    const [{ site, message }] = result.findings;
    expect(`${site}`).toBe(`${__filename}:${site.line}`);
    expect(message.startsWith(`${site}: `)).toBe(true);
  });

  test('ends in code that repeats it, whatever the names and sizes', () => {
    const name = fc
      .string({ unit: 'binary', minLength: 1, maxLength: 8 })
      .filter((text) => !/[/\0]|^\.\.?$/.test(text));
    const content = fc.oneof(
      fc.string({ minLength: 1 }),
      fc.uint8Array({ minLength: 1 }),
      fc.constant('long'.repeat(99)),
    );
    const main = (rt, [path]) => Number(!rt.fopen(path, 'w') || rt.write(3, '\x1b[2Jnew') < 0);
    const property = fc.property(name, content, (path, old) => {
      const options = { libc: 'musl', files: { [path]: old }, argv: [path] };
      const [{ message }] = sweep(main, options).findings;
      expect(message.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
      let rt;
      paste({ message }, { createRuntime: (given) => (rt = createRuntime(given)), main, options });
      expect([rt.libc, rt.faults.unfired(), rt.fs.readText(path)]).toEqual(['musl', [], '']);
    });
    fc.assert(property, { seed: 5, numRuns: 30 });
  });

  test('as text, may end in a command in place of the code', () => {
    const main = (rt) => void rt.open("it's", CREATE);
    const text = renderSweep(sweep(main), { command: ['stdio-sim', 'run', 'a.c'] });
    expect(text).toMatch(/^silent-loss: .*options\.test\.ts:\d+: when the open of "it's" fails with EACCES/);
    expect(text).toContain(
      `\n  stdio-sim run a.c --fault 'open:error=EACCES:when=1:path=it'\\''s'\n\n1 finding in 7 runs. Tried: `,
    );
    expect(renderSweep(sweep(() => 0))).toMatch(/No findings in 1 run.* No call was made to fail\./);
  });
});
