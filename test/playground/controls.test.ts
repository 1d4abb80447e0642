import { to } from 'stdio-sim/strf';
import { aimAt, canFail } from '../../playground/model/faults';
import { timeline } from '../../playground/viewer/timeline';
import { MAX_CALLS } from '../../playground/worker/execute';
import { programPort } from '../../src/runtime';
import { outcomeOf } from './programs';

const writes = ({ recording }) => recording.events.filter(({ call }) => call === 'write').map(({ size }) => size);

function twoLines(rt) {
  for (const char of 'ab\ncd\n') rt.putchar(char.charCodeAt(0));
}

test.each([
  [{}, [6]],
  [{ output: 'terminal' }, [3, 3]],
  [{ buffering: 'none' }, [1, 1, 1, 1, 1, 1]],
  [{ buffering: 'line' }, [3, 3]],
  [{ buffering: 'full', bufferSize: 4, output: 'terminal' }, [4, 2]],
])('the settings %j give writes of %j bytes', (settings, sizes) => {
  expect(writes(outcomeOf(twoLines, settings))).toEqual(sizes);
});

test('output can go to a file, and input can come from one', () => {
  const main = (rt) => void rt.putchar(rt.getchar());
  const { files, output } = outcomeOf(main, { output: 'file', inputFrom: 'file', input: 'x' });
  expect({ files, output }).toEqual({ files: { 'stdin.txt': 'x', 'stdout.txt': 'x' }, output: '' });
});

test('a loop of calls that never ends is stopped, and says so', () => {
  const { recording } = outcomeOf((rt) => {
    // Finding a line is slow under Jest's source maps.
    programPort(rt).locateWith({ current: () => undefined, ofError: () => undefined });
    for (;;) rt.feof(rt.stdin);
  });
  expect(recording.conclusion.error.message).toContain(`more than ${MAX_CALLS} calls`);
});

test.each(['glibc', 'musl'])('on %s, the fault aimed at a call strikes that very call', (libc) => {
  const main = (rt) => {
    const file = rt.fopen('a.tmp', 'w');
    rt.fwrite('one', 1, 3, file);
    to(file)('two');
    rt.fflush(file);
    rt.fputs('three', file);
    rt.fclose(file);
    rt.rename('a.tmp', 'a');
    rt.write(1, 'four');
    rt.fork((child) => void child.puts('five'));
    rt.puts('six');
  };
  const { events } = outcomeOf(main, { libc }).recording;
  const targets = events.filter(canFail);
  expect(targets.length).toBeGreaterThan(15);
  for (const event of targets) {
    const { recording } = outcomeOf(main, { libc, faults: [{ ...aimAt(event, events), crash: 'kill' }] });
    expect(recording.events.find(({ fault }) => fault)).toMatchObject({ seq: event.seq, call: event.call });
  }
});

test('side by side, no step is skipped and both runs are always in the same call of the program', () => {
  const runs = ['glibc', 'musl'].map((libc) => outcomeOf(twoLines, { libc }).recording);
  const positions = timeline(runs);
  const callNumber = ({ steps, events }, step) =>
    events.filter((e) => e.parent === null && e.seq <= steps[step].seq).length;
  runs.forEach((run, i) => expect([...new Set(positions.map((steps) => steps[i]))]).toEqual([...run.steps.keys()]));
  for (const [left, right] of positions) expect(callNumber(runs[0], left)).toBe(callNumber(runs[1], right));
});
