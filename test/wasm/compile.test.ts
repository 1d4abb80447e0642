import { ArgumentError, createRuntime } from 'stdio-sim';
import { compileC, CompileError, type CompileProgress } from 'stdio-sim/wasm';
import { MAX_SOURCE_BYTES } from '../../src/wasm/build/sources';
import { compile, run } from './support';

const HELLO = '#include <stdio.h>\nint main(void) {\n  puts("hé");\n}\n';

describe('sources', () => {
  test('several files and headers compile together, whatever their paths', async () => {
    const main = await compileC(
      {
        'my project/src/main.c': '#include "../include/greet.h"\n#include <config.h>\nint main(void) { greet(WHO); }',
        'my project/include/greet.h': 'void greet(const char *);',
        '/usr/shared/gréet.c': '#include <stdio.h>\nvoid greet(const char *who) {\n  printf("%s %d", who, N);\n}',
        '../config/config.h': '#define WHO __FILE__',
        '-odd.c': 'int unused;',
      },
      { flags: ['-I../config', '-D', 'N=7', '-O2', '-std=c99', '-std=c++20', '-lm', '-pthread', '-o', 'app'] },
    );
    const { stdout, rt } = run(main, { trace: true });
    expect(stdout).toBe('my project/src/main.c 7');
    expect(rt.trace.events[0].site).toEqual({ file: '/usr/shared/gréet.c', line: 3 });
  });

  test('a byte order mark, CRLF, Latin-1 and UTF-16 all work, and keep their line numbers', async () => {
    const text = (name: string) => `/* café */\r\n#include <stdio.h>\r\nvoid ${name}(void) { puts("é"); }\r\n`;
    const main = await compileC({
      'main.c': 'void a(void), b(void), c(void), d(void), e(void);\nint main(void) { a(), b(), c(), d(), e(); }',
      'mark.c': Buffer.from(`\ufeff${text('a')}`),
      'little.c': Buffer.from(`\ufeff${text('b')}`, 'utf16le'),
      'big.c': Buffer.from(`\ufeff${text('c')}`, 'utf16le').swap16(),
      'unmarked.c': Buffer.from(text('d'), 'utf16le'),
      'latin.c': Buffer.from(text('e'), 'latin1'),
    });
    const { rt } = run(main, { trace: true });
    // As under gcc, a Latin-1 literal keeps its byte.
    expect([...rt.captured('stdout')]).toEqual([...Buffer.from('é\n'.repeat(4)), 0xe9, 0x0a]);
    expect(rt.trace.events.filter(({ call }) => call === 'puts').map(({ site }) => site?.line)).toEqual([
      3, 3, 3, 3, 3,
    ]);
  });

  test("a program's own functions win over the library's", async () => {
    const main = await compile(
      `#include <stdio.h>
      int getline(char *s, int n) { return n; }
      void error(const char *s) { puts(s); }
      int pipe, fork = 2;
      int main(void) { error("mine"); return getline(0, 5) + pipe + fork; }`,
      { flags: ['-std=c99'] },
    );
    expect(run(main)).toMatchObject({ stdout: 'mine\n', status: 7 });
  });
});

describe('errors', () => {
  test("a mistake in the source is clang's own message", async () => {
    const failure = compile('int main(void) {\n  return 0\n}');
    await expect(failure).rejects.toThrow(CompileError);
    await expect(failure).rejects.toThrow(
      "main.c:2:11: error: expected ';' after return statement\n    2 |   return 0",
    );
  });

  test('the errors of all files come together', async () => {
    const failure = compileC({ 'a.c': 'int main(void) { return x; }', 'b.c': 'int f(void) { return y; }' });
    await expect(failure).rejects.toThrow(/a\.c:1:25: error: .*'x'[^]*b\.c:1:22: error: .*'y'/);
  });

  test('a function that nothing defines is named, with the file that calls it', async () => {
    const failure = compile('void helper(void);\nint main(void) { helper(); }');
    await expect(failure).rejects.toThrow('main.c: undefined symbol: helper');
  });

  test.each([
    ['int f(void) { return 0; }', {}, "no 'main'"],
    [HELLO, { flags: ['--no-such-flag'] }, "'--no-such-flag'"],
    [HELLO, { flags: ['-E'] }, 'no object'],
    ['#include "/etc/passwd"', {}, "'/etc/passwd' file not found"],
    ['char big[9 << 20]; int main(void) { return big[5]; }', { memoryLimit: 2 ** 24 }, 'the memory limit is 16777216'],
    [
      '__attribute__((import_module("wasi_snapshot_preview1"), import_name("fd_write"))) int f(void);\n' +
        'int main(void) { return f(); }',
      {},
      "imports 'fd_write'",
    ],
  ])('%j with %j is refused', async (source, options, message) => {
    const failure = compile(source, options);
    await expect(failure).rejects.toThrow(CompileError);
    await expect(failure).rejects.toThrow(message);
  });

  test('a %ld that is given 64 bits draws a warning', async () => {
    const main = await compile('#include <stdio.h>\nint main(void) { printf("%ld", ftello(stdin)); }');
    expect(main.warnings).toMatch(/^main\.c:2:\d+: warning: format specifies type 'long'/);
  });

  test.each([
    [HELLO, {}, "sources: expected an object such as { 'main.c': text }"],
    [{}, {}, 'nothing to compile'],
    [{ 'main.txt': HELLO }, {}, 'nothing to compile'],
    [{ 'main.c': 3 }, {}, 'sources["main.c"]: expected a string or a typed array'],
    [{ 'a.c': '', './a.c': '' }, {}, 'names the same file as "a.c"'],
    [{ 'a\n.c': '' }, {}, 'not a name for a file'],
    [{ 'a.c': '\x7fELF\x02\x01\x01\0\0' }, {}, 'not source text'],
    [{ 'a.c': '', 'a.h': new Uint8Array(MAX_SOURCE_BYTES + 1) }, {}, 'limit of 16 MiB'],
    [{ 'a.c': '' }, { flag: [] }, 'did you mean "flags"?'],
    [{ 'a.c': '' }, { flags: '-O2' }, 'flags: expected an array of strings'],
    [{ 'a.c': '' }, { env: { 'A=B': '' } }, '"A=B" cannot name a variable'],
    [{ 'a.c': '' }, { env: { A: 1 } }, 'env.A: expected a string'],
    [{ 'a.c': '' }, { memoryLimit: 256 }, 'memoryLimit: expected a whole number from 16777216'],
    [{ 'a.c': '' }, { cache: {} }, 'cache.get: expected a function'],
  ])('bad argument %# is refused before the compiler starts', async (sources, options, message) => {
    const onProgress = jest.fn();
    const failure = compileC(sources as never, { onProgress, ...options } as never);
    await expect(failure).rejects.toThrow(ArgumentError);
    await expect(failure).rejects.toThrow(message);
    expect(onProgress).not.toHaveBeenCalled();
  });
});

test('a cache spares the compiler, until the source or a flag changes or the entry is damaged', async () => {
  const cache = new Map<string, Uint8Array>();
  const phasesOf = async (source: string, flags: string[] = []) => {
    const progress: CompileProgress[] = [];
    const main = await compile(source, { flags, cache, onProgress: (step) => progress.push(step) });
    const rt = createRuntime({ trace: true, sites: true });
    expect(rt.run(main).stdout).toBe('hé\n');
    expect(rt.trace.events[0].site).toEqual({ file: 'main.c', line: 3 });
    return progress.map(({ phase }) => phase).filter((phase) => phase !== 'loading');
  };
  const built = ['compiling', 'linking'];
  expect(await phasesOf(HELLO)).toEqual(built);
  expect(await phasesOf(HELLO)).toEqual([]);
  const [key, entry] = [...cache].at(-1)!;
  expect(key).toMatch(/^[0-9a-f]{64}$/);
  entry[entry.length - 9] ^= 1;
  expect(await phasesOf(HELLO)).toEqual(['linking']);
  expect(await phasesOf(`${HELLO} `)).toEqual(built);
  expect(await phasesOf(HELLO, ['-O1'])).toEqual(built);
});
