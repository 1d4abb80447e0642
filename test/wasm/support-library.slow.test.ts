import { compileC } from 'stdio-sim/wasm';
import { compile, run } from './support';

// As if these files had been added to src/wasm/c.
jest.mock('../../src/wasm/build/embedded', () => {
  const actual = jest.requireActual('../../src/wasm/build/embedded').embedded();
  const cFiles = {
    ...actual.cFiles,
    'include/ext/sample': 'namespace sample { int twice(int); }',
    'support/sample/private.h': '#define BASE 40',
    'support/sample/outer.c': '/* Provides: outer */\nint inner(void);\nint outer(void) { return inner() + 2; }',
    'support/sample/inner.c': '// Provides: other inner\n#include "private.h"\nint inner(void) { return BASE; }',
    'support/sample/broken.c': '/* Provides: broken */\n#error compiled',
    'support/sample/a64l.c': '/* Provides: a64l */\nlong a64l(const char *s) { return 7; }',
    'support/sample/unlisted.c': 'int unlisted(void) { return 1; }',
    'support/sample/twice.cc': `// Provides: sample::twice(*)
      #include <ext/sample>
      int sample::twice(int n) { return 2 * n; }`,
    'support/sample/cxx-only.cc': 'extern "C" int cxx_only() { return 3; }',
  };
  return { embedded: () => ({ ...actual, cFiles }) };
});

test('a support source brings in those that it needs', async () => {
  const main = await compile('int outer(void), unlisted(void);\nint main(void) { return outer() + unlisted(); }');
  expect(run(main).status).toBe(43);
});

test('a source that lists its symbols is compiled only for a program that uses one', async () => {
  await expect(compile('int main(void) {}')).resolves.toBeDefined();
  await expect(compile('int broken(void);\nint main(void) { return broken(); }')).rejects.toThrow('#error compiled');
});

test("a support source wins over wasi-libc, and a program's own function over both", async () => {
  const main = await compile(`#include <stdlib.h>
    int unlisted(void) { return 10; }
    int main(void) { return a64l("") + unlisted(); }`);
  expect(run(main).status).toBe(17);
});

test('only a C++ program gets the C++ sources', async () => {
  const main = await compileC({
    'main.cc': '#include <ext/sample>\nextern "C" int cxx_only();\nint main() { return sample::twice(cxx_only()); }',
  });
  expect(run(main).status).toBe(6);
  const inC = compile('int cxx_only(void);\nint main(void) { return cxx_only(); }');
  await expect(inC).rejects.toThrow('undefined symbol: cxx_only');
});
