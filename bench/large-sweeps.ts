// Sweeps of compiled programs on inputs of real sizes: how their time grows, and beside a loop of `strace -e inject`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Main, sweep } from 'stdio-sim';
import { compile, PROGRAMS, rows, sourceOf } from './inputs';
import { median, range, report } from './measure';

const [SMALL, LARGE] = [20_000, 200_000];
const ROUNDS = 3;
const MOST_GROWTH = 12;
const LEAST_GAIN = 30;
/** About what it takes to fail each read and write of 200 KB in each way. */
const STRACE_RUNS = 407;
const BLOCKS = Math.floor(LARGE / 4096);

function timeSweep(main: Main, input: Uint8Array): { time: number; runs: number } {
  const start = performance.now();
  const { runs, findings } = sweep(main, { files: { in: input } });
  if (findings.length > 0) throw new Error(`a careful program got a finding: ${findings[0].message}`);
  return { time: performance.now() - start, runs };
}

/** Each block's read and write, with each error, once and from then on. */
function injection(run: number): string {
  const way = ['read:error=EIO', 'write:error=ENOSPC', 'write:error=EIO'][run % 3];
  return `inject=${way}:when=${1 + (Math.floor(run / 6) % BLOCKS)}${run % 2 ? '+' : ''}`;
}

/** All favours strace: a static build, tmpfs, one shell that times itself, and nobody judges the outcome. */
function timeStrace(executable: string, cwd: string): number {
  const runs = Array.from({ length: STRACE_RUNS }, (_, run) => `strace -o /dev/null -e ${injection(run)} "$0" in out`);
  const script = [
    'strace -o /dev/null "$0" in out || exit',
    'start=$EPOCHREALTIME',
    ...runs,
    'echo $start $EPOCHREALTIME',
  ].join('\n');
  const [start, end] = execFileSync('bash', ['--norc', '-c', script, executable], { cwd, encoding: 'utf8' }).split(' ');
  return 1000 * (Number(end) - Number(start));
}

export async function largeSweeps(): Promise<void> {
  console.log(`Sweeps with -O2, in one thread: the range of ${ROUNDS} rounds, of which the first is cold`);
  const [programs, data] = [tmpdir(), '/dev/shm'].map((parent) => mkdtempSync(join(parent, 'stdio-sim-bench-')));
  try {
    const [small, large] = [rows(SMALL), rows(LARGE)];
    writeFileSync(join(data, 'in'), large);
    for (const name of PROGRAMS) {
      const [main, executable] = [await compile(name), join(programs, name)];
      execFileSync('gcc', ['-O2', '-static', '-o', executable, sourceOf(name)]);
      // The large sweep goes first, so that warming up cannot flatter the growth.
      const rounds = Array.from({ length: ROUNDS }, () => ({
        large: timeSweep(main, large),
        small: timeSweep(main, small),
        strace: timeStrace(executable, data),
      }));
      const each = (figure: (round: (typeof rounds)[number]) => number): number[] => rounds.map(figure);
      const growth = each((round) => round.large.time / round.small.time);
      const gain = each((round) => round.strace / round.large.time);
      const times = (size: 'small' | 'large'): string =>
        `${range(
          each((round) => round[size].time),
          0,
        )} ms, ${rounds[0][size].runs} runs`;
      report(`${name}: 20 KB`, times('small'));
      report(`${name}: 200 KB`, times('large'));
      report(
        `${name}: strace on 200 KB`,
        `${range(
          each((round) => round.strace),
          0,
        )} ms, ${STRACE_RUNS} runs`,
      );
      report(`${name}: 200 KB over 20 KB`, range(growth), {
        text: `at most ${MOST_GROWTH}`,
        met: median(growth) <= MOST_GROWTH,
      });
      report(`${name}: strace over the sweep`, range(gain), {
        text: `at least ${LEAST_GAIN}`,
        met: median(gain) >= LEAST_GAIN,
      });
    }
  } finally {
    for (const folder of [programs, data]) rmSync(folder, { recursive: true });
  }
}
