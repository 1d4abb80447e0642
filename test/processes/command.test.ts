import { program, useCommand } from '../cli/harness';

const { run, save, json } = useCommand();

beforeEach(() =>
  save({
    'main.mjs': program(`const f = rt.popen('tool one', 'w'); rt.write(1, 'parent\\n'); rt.pclose(f);`),
    'race.mjs': program(`const f = rt.popen('echo child', 'w'); rt.write(1, 'parent\\n'); rt.pclose(f);`),
    'tool.mjs': program(`rt.puts(argv.join(' '));`),
  }),
);

test('--program gives the shell a program', () => {
  expect(run('run main.mjs --program tool=tool.mjs').stdout).toBe('parent\ntool one\n');
  expect(run('run main.mjs --program tool').stderr).toContain('expected NAME=FILE');
});

test('compare tries both schedules, unless --schedule picks one', () => {
  const schedules = (flags) => json(`compare race.mjs --json --libc musl ${flags}`).runs.map((each) => each.schedule);
  expect(schedules('--stdout tty')).toEqual(['parent-first', 'child-first']);
  expect(schedules('--schedule child-first')).toEqual([undefined, undefined]);
});
