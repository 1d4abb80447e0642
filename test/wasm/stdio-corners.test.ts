import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import type { RuntimeOptions } from 'stdio-sim';
import type { CProgram } from 'stdio-sim/wasm';
import { compile, run } from './support';

let main: CProgram;
beforeAll(async () => {
  main = await compile(readFileSync(join(__dirname, 'stdio-corners.c'), 'utf8'));
});

const messages = (scene: string, options?: RuntimeOptions) =>
  run(main, options, scene).rt.diagnostics.map(({ code, message }) => `${code}: ${message}`);

function calls(scene: string, options?: RuntimeOptions) {
  const { rt } = run(main, { trace: true, ...options }, scene);
  return rt.trace.events
    .filter(({ call }) => /printf|scanf/.test(call))
    .map(({ call, args }) => `${call}(${args.join(', ')})`);
}

describe.each(['glibc', 'musl'] as const)('on %s', (libc) => {
  test('a buffer that dies before its stream is reported', () => {
    const words = 'still uses the array that setvbuf or setbuf gave it, but';
    expect(messages('returned', { libc })).toEqual([
      `dead-buffer: stdout ${words} the function that declared it has returned`,
    ]);
    expect(messages('freed', { libc })).toEqual([`dead-buffer: f ${words} it has been freed`]);
  });

  test('printing over an argument or over the format is reported', () => {
    expect(messages('overlapping', { libc })).toEqual([
      'overlapping-copy: sprintf: writes over the string that %s reads',
      'overlapping-copy: sprintf: writes over its own format',
      'overlapping-copy: swprintf: writes over the string that %ls reads',
    ]);
  });

  test.each(['alive', 'exits', 'fitting', 'apart'])('the sound scene "%s" gets no diagnostic', (scene) => {
    expect(messages(scene, { libc })).toEqual([]);
  });

  test('the fast paths give what the ordinary paths give', () => {
    const token = fc.oneof(
      fc.integer().map(String),
      fc.nat(999).map(String),
      fc.nat(99999).map((cents) => `${cents / 100}`),
      fc.constantFrom('word', 'a,b', 'é', '\0', ',', '-', '1e3', '9876543210', 'a-word-that-is-too-long'),
    );
    const input = fc.array(fc.tuple(token, fc.constantFrom(' ', ' ', '\n', ',', '')), { maxLength: 60, size: 'max' });
    fc.assert(
      fc.property(input, (parts) => {
        const stdin = parts.flat().join('').repeat(8);
        const [quick, ordinary] = [false, true].map((trace) => run(main, { libc, stdin, trace, sites: false }, 'echo'));
        expect([quick.status, quick.rt.captured('stdout')]).toEqual([0, ordinary.rt.captured('stdout')]);
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});

test('a number that needs a long of 64 bits is a warning, even in strict mode', () => {
  const words = 'fits a long on x86-64, but long and size_t have 32 bits here';
  expect(messages('narrow', { strict: true })).toEqual([
    `narrow-long: sscanf: %ld: -2147483649 ${words}`,
    `narrow-long: sscanf: %zu: 4294967296 ${words}`,
    `narrow-long: strtol: 2147483648 ${words}`,
    `narrow-long: strtoul: 4294967296 ${words}`,
    `narrow-long: atol: 9876543210 ${words}`,
    `narrow-long: ftell: 2147483648 ${words}; ftello has 64`,
  ]);
});

test('the trace shows each argument as its conversion reads it', () => {
  expect(calls('values')).toEqual([
    'printf("Name? ")',
    `printf("%d %u %c %s %.2f %lld %p %*.*s %"..., -1, 4294967295, 'a', "text", 2.0, 1099511627776, NULL, 4, 2, "ab", L"wide")`,
    'printf("%2$s %1$d\\n", 7, "first")',
    'scanf("%d %*d %7s", &var, buf)',
  ]);
});

test('a wild pointer crashes a traced run only where it crashes an untraced one', () => {
  expect(calls('unfollowed').slice(1)).toEqual([
    'fprintf(stdin, "%s %ls %n", 0x7ff00000, 0x7ff00000, 0x7ff00000)',
    'scanf("%d %s", 0x7ff00000, NULL)',
  ]);
  for (const trace of [false, true]) {
    expect(run(main, { trace }, 'unfollowed')).toMatchObject({ status: 0, stdout: '|\n' });
    expect(run(main, { trace }, 'followed').signal).toBe('SIGSEGV');
  }
  expect(messages('followed')).toEqual(messages('followed', { trace: true }));
});

test('only glibc lets TMPDIR override the folder of tempnam', () => {
  expect(run(main, {}, 'names').stdout).toMatch(/^\.\/x\w{6}\n$/);
  expect(run(main, { libc: 'musl' }, 'names').stdout).toMatch(/^\/tmp\/x_\w{6}\n$/);
});

test('__freadptr shows what is unread, and __freadptrinc skips it', () => {
  expect(run(main, { libc: 'musl', stdin: 'abcde' }, 'ahead').stdout).toBe('bcde 2 d');
});
