import { ref, SIGALRM } from 'stdio-sim';
import { firstKeys, HANG_UP, spellKey } from '../../playground/model/keys';
import { NEW_PROGRAM_SETTINGS, unattended } from '../../playground/model/settings';
import { executeSweep } from '../../playground/worker/execute';
import { contentsAt, explainStep } from '../../src/report';
import { outcomeOf } from './programs';

const CTRL_C = { signal: 'SIGINT' };

const record = (main, ...settings) => outcomeOf(main, NEW_PROGRAM_SETTINGS, ...settings).recording;
const screen = ({ arrivals }) => arrivals.map(({ text }) => text).join('');
const lastWords = (recording) => explainStep(recording, recording.steps.length - 1);

function askAge(rt) {
  const age = ref(0);
  rt.printf('Age? ');
  if (rt.scanf('%d', age) !== 1) return 1;
  rt.printf('Wait');
  rt.sleep(2);
  rt.printf(' %d\n', age.value + 1);
}

describe('typing', () => {
  test.each([
    [[], 'Age? ', '`scanf` waits for a line to be typed.'],
    [['41\n'], 'Age? 41\nWait 42\n', 'The process ended with status 0.'],
    [[''], 'Age? ^D\n', 'The process ended with status 1.'],
    [['4'], 'Age? 4', '`scanf` waits for a line to be typed.'],
    [[HANG_UP], 'Age? ', 'The process ended with status 1.'],
    [[CTRL_C], 'Age? ^C', 'The process was killed by `SIGINT`.'],
    [['41\n', { ...CTRL_C, at: 1 }], 'Age? 41\n^C', 'The process was killed by `SIGINT`, and 4 bytes were lost.'],
  ])('after the keys %j the screen shows %j', (typed, shown, sentence) => {
    const recording = record(askAge, { typed });
    expect([screen(recording), lastWords(recording)]).toEqual([shown, sentence]);
  });

  test('a wait for keys is no error and loses nothing, and the next run has it at the same step', () => {
    const [before, after] = [[], ['41\n']].map((typed) => record(askAge, { libc: 'musl', typed }));
    const step = before.steps.length - 1;
    expect(before.conclusion).toEqual({ status: null, signal: null, stuck: true, needsKeys: { pid: 1000 } });
    expect(lastWords(before)).toBe(
      '`scanf` waits for a line to be typed, while 5 bytes stay in the buffer of `stdout`.',
    );
    expect(explainStep(after, step)).toBe(lastWords(before));
    expect(after.steps.slice(0, step)).toEqual(before.steps.slice(0, step));
  });

  test('prepared lines come before the keys, and without `typed` the input ends after them', () => {
    const copy = (rt) => {
      for (let c; (c = rt.getchar()) !== -1;) rt.putchar(c - (c > 96 ? 32 : 0));
    };
    expect(screen(record(copy, { input: 'a\n', typed: ['b\n'] }))).toBe('a\nA\nb\nB\n');
    expect(record(copy, { input: 'a\n' }).conclusion.needsKeys).toBeDefined();
    expect(record(copy, { input: 'a\n', typed: undefined }).conclusion.status).toBe(0);
  });

  test('an alarm can ring while nothing is typed', () => {
    const main = (rt) => {
      rt.signal(SIGALRM, () => rt._exit(3));
      rt.alarm(5);
      rt.getchar();
    };
    expect(record(main).conclusion.needsKeys.nextTimer).toBe(5);
    expect(record(main, { typed: [{ until: 5 }] }).conclusion.status).toBe(3);
  });

  test('the kernel holds what a read leaves of a line, and never a line that is yet to be typed', () => {
    const { holders } = record((rt) => void rt.read(0, new Uint8Array(2), 2), { typed: ['abc\n', 'later\n'] });
    expect(holders.flatMap(({ history }) => history.map(({ bytes }) => bytes.head))).toEqual(['c\n']);
  });

  test.each([
    [0, 0, []],
    [1, 0, ['a\n']],
    [1, 5, ['a\n', { until: 5 }]],
    [2, 5, ['a\n', { until: 5 }, CTRL_C]],
  ])('with %d keys echoed at %d s, a new key follows %j', (count, time, kept) => {
    expect(firstKeys(['a\n', { until: 5 }, CTRL_C, HANG_UP], count, time)).toEqual(kept);
  });

  test('each key has a name', () => {
    const keys = ['a\x1b\n', '', 'a', CTRL_C, { until: 2 }];
    expect(keys.map(spellKey)).toEqual(['a\\x1b⏎', 'Ctrl-D', 'a Ctrl-D', 'Ctrl-C', 'nothing until 2 s']);
  });
});

describe('waits and processes', () => {
  test('a sleep is a step before the time passes, with the screen as it then is', () => {
    const recording = record(askAge, { typed: ['41\n'] });
    const step = recording.steps.findLastIndex(({ kind }) => kind === 'wait');
    expect(explainStep(recording, step)).toBe(
      '`sleep` waits for 2 s to pass, while 4 bytes stay in the buffer of `stdout`.',
    );
    expect(recording.steps.slice(step, step + 2).map(({ time = 0 }) => time)).toEqual([0, 2]);
    expect(screen({ arrivals: recording.arrivals.filter((arrival) => arrival.step <= step) })).toBe('Age? 41\n');
  });

  const losses = (recording) =>
    recording.holders.flatMap((holder) => {
      const { lost } = contentsAt(holder, recording.steps.length - 1);
      return lost ? [[holder.pid, lost.head]] : [];
    });

  test.each([
    ['drops its copy', (rt) => rt._exit(0), []],
    ['adds to its copy and drops it', (rt) => (rt.printf('b'), rt._exit(0)), [[1001, 'ab']]],
    ['adds to its copy and calls exec', (rt) => (rt.printf('b'), rt.execvp('true', ['true'])), [[1001, 'ab']]],
  ])('a child that %s', (_, child, lost) => {
    expect(losses(record((rt) => void (rt.printf('a'), rt.fork(child))))).toEqual(lost);
  });

  test('exec empties the buffers at its own step', () => {
    const recording = record((rt) => (rt.printf('a'), rt.execvp('echo', ['echo', 'b'])));
    const step = recording.steps.findIndex(({ seq }) => recording.events[seq]?.call === 'execve');
    expect(contentsAt(recording.holders[0], step)).toMatchObject({ bytes: { length: 0 }, lost: { head: 'a' } });
    expect(lastWords(recording)).toBe('The process ended with status 0, yet 1 byte was lost.');
  });
});

describe('a sweep', () => {
  const settings = { ...NEW_PROGRAM_SETTINGS, typed: ['a\n'], files: [{ name: 'f', text: 'old' }] };
  const sweep = (choices) => executeSweep(save, settings, 'glibc', choices);

  function save(rt, argv) {
    if (argv[1] === 'check') return rt.fgetc(rt.fopen('f', 'r')) === -1 ? 1 : 0;
    const file = rt.fopen('f', 'w');
    if (!file) return 1;
    for (let c; (c = rt.getchar()) !== -1;) rt.fputc(c, file);
  }

  test('reads what was typed and then the end, as do the replays of its findings', () => {
    const { findings } = sweep({});
    expect(findings.map(({ verdict }) => verdict)).toEqual(['clobbered']);
    expect(findings[0].message).toContain('expected: "a\\n"');
    const replays = [findings[0].faults, []].map((faults) => outcomeOf(save, unattended(settings), { faults }));
    expect(replays.map(({ files, recording }) => [files.f, recording.conclusion.status])).toEqual([
      ['', 0],
      ['a\n', 0],
    ]);
  });

  test('takes the choices of the page', () => {
    const neverClosed = (choices) => sweep(choices).warnings.find(({ code }) => code === 'never-closed');
    expect(neverClosed({ deny: ['never-closed'] }).denied).toBe(true);
    expect(neverClosed({ allow: ['never-closed'] })).toBeUndefined();
    expect(sweep({ powerLoss: true }).tried['power-cut']).toBeGreaterThan(0);
    expect(
      sweep({ recover: ' check ' })
        .findings.map(({ message }) => message)
        .join(),
    ).toContain('the recovery');
    expect(sweep({ ignore: 'f' }).findings).toEqual([]);
  });
});
