import { createRuntime, ERANGE, ref } from 'stdio-sim';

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
