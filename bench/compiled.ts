// One run of a compiled program on 8 MB, beside its native build.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRuntime } from 'stdio-sim';
import { compile, PROGRAMS, rows, sourceOf } from './inputs';
import { geometricMean, range, report } from './measure';

const SIZE = 8_000_000;
const ROUNDS = 7;
const TARGET = 1.5;

/** The shell times the program, so that the cost of starting a process from Node is left out. */
function nativeTime(executable: string, cwd: string): number {
  const script = 'start=$EPOCHREALTIME; "$0" in out || exit; echo $start $EPOCHREALTIME';
  const [start, end] = execFileSync('bash', ['--norc', '-c', script, executable], { cwd, encoding: 'utf8' }).split(' ');
  return 1000 * (Number(end) - Number(start));
}

export async function compiledRuns(): Promise<void> {
  console.log(
    `One run on 8 MB, with -O2 (on tmpfs): ours in ms, native, ours over native, and the same for our first run`,
  );
  const [programs, data] = [tmpdir(), '/dev/shm'].map((parent) => mkdtempSync(join(parent, 'stdio-sim-bench-')));
  try {
    const input = rows(SIZE);
    writeFileSync(join(data, 'in'), input);
    const ratios = [];
    for (const name of PROGRAMS) {
      const [main, executable] = [await compile(name), join(programs, name)];
      execFileSync('gcc', ['-O2', '-o', executable, sourceOf(name)]);
      const [ours, theirs]: number[][] = [[], []];
      for (let round = 0; round <= ROUNDS; round++) {
        const rt = createRuntime({ files: { in: input } });
        const start = performance.now();
        const { status } = rt.run(main);
        ours.push(performance.now() - start);
        theirs.push(nativeTime(executable, data));
        if (status !== 0 || !readFileSync(join(data, 'out')).equals(rt.fs.readFile('out'))) {
          throw new Error(`${name}: the two runs differ`);
        }
      }
      const [first, ...warm] = ours;
      const [ratio, cold] = [Math.min(...warm), first].map((time) => time / Math.min(...theirs));
      report(name, `${range(warm, 0)}${range(theirs, 0)}${ratio.toFixed(2).padStart(7)}${cold.toFixed(2).padStart(7)}`);
      ratios.push(ratio);
    }
    const mean = geometricMean(ratios);
    report('geometric mean', mean.toFixed(2).padStart(35), { text: `at most ${TARGET}`, met: mean <= TARGET });
  } finally {
    for (const folder of [programs, data]) rmSync(folder, { recursive: true });
  }
}
