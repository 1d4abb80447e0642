import { createRuntime, cstr, LC_ALL, LC_NUMERIC, ref } from 'stdio-sim';

test('a locale reaches calls on a stream whose fast paths are open', () => {
  const rt = createRuntime({ stdin: '1.5 2.5 3,5 4.5 ' });
  const x = ref(0);
  for (const locale of ['C', 'C', 'de_DE.UTF-8', 'de_DE.UTF-8']) {
    rt.setlocale(LC_NUMERIC, locale);
    rt.scanf('%lf', x);
    rt.printf('%.1f ', x.value);
  }
  rt.fflush(rt.stdout);
  expect(cstr(rt.captured('stdout'))).toBe('1.5 2.5 3,5 4,0 ');
});

test('musl writes numbers alike in every locale', () => {
  const rt = createRuntime({ libc: 'musl' });
  const text = ref('');
  rt.setlocale(LC_ALL, 'de_DE.UTF-8');
  rt.asprintf(text, "%'.1f", 1234.5);
  expect(text.value).toBe('1234.5');
});

test('open_wmemstream stores an array of wide characters, or a string', () => {
  const rt = createRuntime();
  const [array, text, size] = [ref<Uint32Array>(null), ref(''), ref(0)];
  for (const cell of [array, text]) {
    const file = rt.open_wmemstream(cell, size)!;
    rt.fwprintf(file, '%ls%d', '😀', 7);
    rt.fclose(file);
  }
  expect([[...array.value!], text.value, size.value]).toEqual([[0x1f600, 0x37, 0], '😀7', 2]);
});

test('snprintf onto its own argument loses the old text, and is reported', () => {
  const rt = createRuntime();
  const text = new TextEncoder().encode('old\0\0\0\0\0');
  rt.snprintf(text, 8, '%s+new', text);
  expect([cstr(text), rt.diagnostics.map(({ code }) => code)]).toEqual(['+new', ['overlapping-copy']]);
});

test('fgets stores nothing past the NUL, whatever the length of the line', () => {
  const lines = Array.from({ length: 12 }, (_, length) => `${'é'.repeat(length >> 1)}${'x'.repeat(length & 1)}\n`);
  const rt = createRuntime({ stdin: lines.join('') });
  const array = new Uint8Array(16);
  for (const [length, line] of lines.entries()) {
    rt.fgets(array.fill(1), 16, rt.stdin);
    expect([cstr(array), array[length + 2]]).toEqual([line, 1]);
  }
});

test.each(['a line of plain ASCII\n', 'a line that is naïve\n', 'a line with a NUL\0 in it'])(
  'fputs of %j, again and again',
  (line) => {
    const rt = createRuntime();
    const file = rt.fopen('f', 'w')!;
    for (let i = 0; i < 500; i++) rt.fputs(line, file);
    rt.fclose(file);
    expect(rt.fs.readText('f')).toBe(line.split('\0')[0].repeat(500));
  },
);
