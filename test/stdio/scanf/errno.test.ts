import { createRuntime, EILSEQ, ERANGE, ref } from 'stdio-sim';

test.each([
  ['1e-45', 2 ** -149, 0],
  ['1.5e-45', 2 ** -149, ERANGE],
  ['2.2e-44', 2 ** -145, 0],
  ['2.3e-44', 2 ** -145, ERANGE],
  ['4e-45', 3 * 2 ** -149, ERANGE],
])('%s underflows, which musl misses only if it rounds up to a power of two', (text, value, onMusl) => {
  const answers = ['glibc', 'musl'].map((libc) => {
    const [rt, target] = [createRuntime({ libc }), ref(0)];
    rt.sscanf(text, '%f', target);
    return [target.value, rt.errno];
  });
  expect(answers).toEqual([
    [value, ERANGE],
    [value, onMusl],
  ]);
});

test.each([
  ['does not reach', `1 ${'1'.repeat(300)}é`, '%f', 0],
  ['reaches', `${'0'.repeat(298)} 0é`, '%f', EILSEQ],
  ['reaches again after an overflow', `${'9'.repeat(300)}é`, '%f x', EILSEQ],
])('swscanf on musl, when it %s the block that holds a character with no bytes', (_title, text, format, errno) => {
  const rt = createRuntime({ libc: 'musl' });
  expect([rt.swscanf(text, format, ref(0)), rt.errno]).toEqual([1, errno]);
});
