import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRuntime, HangError, InputNeeded, parseFaults, sweep } from 'stdio-sim';
import { renderComparison, renderTrace } from '../../src/report';
import { observe } from '../../src/runtime';
import { compare } from '../../src/sweep';
import { LIBCS } from '../support';
import { compile, run, siteOf } from '../wasm/support';

const SOURCE = readFileSync(join(__dirname, 'programs.c'), 'utf8');
const MEBIBYTE = 2 ** 20;

let main;
beforeAll(async () => void (main = await compile(SOURCE, { memoryLimit: 32 * MEBIBYTE })));

const traceOf = (rt) =>
  renderTrace(rt.trace.events)
    .replace(/ +/g, ' ')
    .replace(/main\.c:\d+ /g, '')
    .trimEnd()
    .split('\n');

describe('the schedule', () => {
  test.each([
    [undefined, 'parent\nchild\n'],
    ['parent-first', 'parent\nchild\n'],
    ['child-first', 'child\nparent\n'],
  ])('%s', (schedule, output) => {
    expect(run(main, { schedule }, 'race').stdout).toBe(output);
  });

  test('compare tries both, and names the fork', () => {
    const comparison = compare(main, { argv: ['program', 'race'], libc: 'glibc', stdout: 'tty' });
    expect(comparison.runs.map(({ schedule }) => schedule)).toEqual(['parent-first', 'child-first']);
    expect(comparison.divergences).toMatchObject([
      { explanation: { id: 'schedule' }, parting: { site: siteOf(SOURCE, 'the race starts') } },
    ]);
    expect(renderComparison(comparison)).toContain('child first   process 1001: puts("child")');
  });

  test('compare tries one if it is given, or if the program starts no process', () => {
    const count = (name, options?) => compare(main, { argv: ['program', name], ...options }).runs.length;
    expect([count('race'), count('race', { schedule: 'child-first' }), count('countdown')]).toEqual([8, 4, 4]);
  });
});

test('exec drops what is buffered and says so, unless the parent has those bytes too', () => {
  const { rt, stdout } = run(main, {}, 'exec');
  expect(stdout).toBe('new\n');
  expect(rt.diagnostics).toMatchObject([
    { code: 'unflushed-at-death', message: 'the process called exec with 7 bytes in the buffer of stdout' },
  ]);
  const other = run(main, {}, 'inherited');
  expect([other.stdout, other.rt.diagnostics]).toEqual(['once', []]);
});

test('a deadlock says who waits for what, and which buffer holds the bytes', () => {
  const [parent, child] = ['parent', 'child'].map((who) => `main.c:${siteOf(SOURCE, `the ${who} waits`).line}`);
  const message =
    'deadlock: every process would wait for ever. ' +
    `Process 1000 waits at ${parent} for data from the pipe on descriptor 5, whose write end is open in process 1001. ` +
    `Process 1001 waits at ${child} for data from the pipe on descriptor 0, whose write end is open in process 1000. ` +
    'Process 1001 has 4 bytes for process 1000 in the buffer of stdout, not flushed.';
  expect(() => run(main, {}, 'deadlock')).toThrow(new HangError(message));
});

describe('fork fails', () => {
  test('with EAGAIN at 256 processes, until one has been waited for', () => {
    const { stdout } = run(main, { schedule: 'child-first' }, 'many', '1');
    expect(stdout).toBe('255 Resource temporarily unavailable, then room');
  });

  test('with ENOMEM when the processes together would use four times the memory limit', () => {
    expect(run(main, {}, 'many', `${20 * MEBIBYTE}`).stdout).toBe('5 Cannot allocate memory, then room');
  });
});

test.each(LIBCS)('on %s, a reader is resumed only a few times more for sixteen times the data', (libc) => {
  const waits = [MEBIBYTE, 16 * MEBIBYTE].map((size) => {
    const rt = createRuntime({ libc });
    let count = 0;
    observe(rt).listen({ waits: (what) => void (count += Number(what.startsWith('data'))) });
    expect(rt.run(main, ['program', 'transfer', `${size}`]).stdout).toBe(`${size}`);
    return count;
  });
  expect(waits[1] - waits[0]).toBeLessThanOrEqual(5);
});

test('a pipe carries many times what it holds', () => {
  expect(run(main, {}, 'lines', '30000').stdout).toBe('30000\n');
});

describe("a sweep fails the children's calls", () => {
  const findings = (...args) => sweep(main, { argv: ['program', ...args] }).findings;

  test('of a forked child', () => {
    expect(findings('save')).toMatchObject([{ verdict: 'silent-loss', site: siteOf(SOURCE, "the child's close") }]);
    expect(findings('save', 'checks')).toEqual([]);
  });

  test('of the shell and its commands', () => {
    expect(findings('shell', 'echo a > a; true')[0]).toMatchObject({ verdict: 'silent-loss' });
    expect(findings('shell', 'echo a > a && cat a > b')).toEqual([]);
  });
});

test('compiled programs talk through the pipes of the shell', () => {
  const { stdout } = run(main, { programs: { tool: main } }, 'shell', 'echo one | tool upper | cat');
  expect(stdout).toBe('ONE\n');
});

describe('the trace', () => {
  test('shows the time, and when output reached the screen', () => {
    const { rt } = run(main, { trace: true, stdout: 'tty' }, 'countdown');
    expect(rt.trace.events.filter(({ call }) => call === 'sleep')).toMatchObject([
      { time: 0, endTime: 1 },
      { time: 1, endTime: 2 },
    ]);
    expect(traceOf(rt).at(-2)).toMatch(
      /^2\.000 s kernel └ write\(1, "2\.\.\. 1\.\.\. go\\n", 13\) = 13 on screen at 2\.000 s/,
    );
  });

  test('shows both returns of fork, and a call that waits in two pieces', () => {
    const lines = traceOf(run(main, { trace: true }, 'save', 'checks').rt);
    expect([...lines.slice(0, 3), ...lines.slice(-3)]).toEqual([
      '[1000] kernel fork() = 1001',
      '[1000] kernel waitpid(1001, 0) waits',
      '[1001] kernel fork() = 0 the child of 1000 starts',
      '[1001] libc exit(0) main returned',
      '[1000] kernel waitpid resumed = 1001 exited with 0',
      '[1000] libc exit(0) main returned',
    ]);
  });

  test('has each call of a child once, however often it waits', () => {
    const { rt } = run(main, { trace: true }, 'transfer', `${MEBIBYTE}`);
    const reader = rt.trace.events.filter(({ pid }) => pid === 1002);
    expect(reader.filter(({ call }) => call === 'fread')).toMatchObject([{ result: MEBIBYTE }]);
    expect(reader.reduce((sum, { call, result }) => sum + (call === 'read' ? Number(result) : 0), 0)).toBe(MEBIBYTE);
  });

  test('shows the arguments of printf and scanf', () => {
    const { rt } = run(main, { trace: true, stdin: 'Ada 36' }, 'arguments');
    expect(rt.trace.events.filter(({ call }) => /^(print|scan)f$/.test(call)).map(({ args }) => args)).toEqual([
      ['"%7s %d"', 'buf', '&var'],
      ['"%s %d %.1f %c %p\\n"', '"Ada"', '36', '0.5', "'x'", 'NULL'],
    ]);
  });
});

test.each(LIBCS)('on %s, bytes that a write has just delivered are not called lost when a signal kills', (libc) => {
  const { rt, signal } = run(main, { libc, trace: true, faults: parseFaults('write:signal=INT:when=1') }, 'rows');
  expect([signal, rt.fs.readFile('log').length > 1000, rt.diagnostics]).toEqual(['SIGINT', true, []]);
  expect(traceOf(rt).at(-1)).toContain('--- SIGINT --- sent by the fault');
});

test("without the default features, glibc's signal lasts for one delivery, and musl's stays", () => {
  expect(LIBCS.map((libc) => run(main, { libc }, 'once').signal)).toEqual(['SIGUSR1', null]);
});

test('a child that waits for the keyboard stops the run, which more input takes further', () => {
  const typing = (...tty) => run(main, { stdout: 'tty', stdin: { tty, open: true } }, 'ask');
  expect(() => typing()).toThrow(expect.objectContaining({ constructor: InputNeeded, pid: 1001 }));
  expect(typing('21\n').stdout).toBe('n? 42\n');
  expect(typing({ signal: 'SIGINT' })).toMatchObject({ signal: 'SIGINT', stdout: 'n? ' });
});
