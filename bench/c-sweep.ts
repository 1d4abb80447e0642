// Runs a second in a sweep of a C program, beside `strace -e inject` on its native build. Needs gcc and strace.
// npm run bench:c. It measures the built package, and exits 1 if the target is missed.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { type Fault, sweep, type SweepOptions } from 'stdio-sim';
import { compileC } from 'stdio-sim/wasm';
import { build, scratchFolder } from '../oracle/framework/native';
import { median } from './measure';

const TARGET = 30;
const ROUNDS = 5;
const ROUND_MS = 1000;
const NATIVE_RUNS = 100;

const PROGRAMS: Record<string, { args: string[]; files: Record<string, string> }> = {
  'save-careful.c': { args: [], files: {} },
  'save-atomic.c': { args: [], files: { 'settings.txt': 'volume=3\n' } },
  'cat.c': { args: ['text'], files: { text: 'a line of text\n'.repeat(2000) } },
};

function injection({ call, errno, nth = 1, repeat }: Fault): string {
  return `inject=${call === 'open' ? 'openat' : call}:error=${errno}:when=${nth}${repeat ? '+' : ''}`;
}

/** All favours strace: a static build, no real fsync, one shell, and nobody resets the files or judges the outcome. */
function nativeRate(executable: string, { args, files }: (typeof PROGRAMS)[string], faults: Fault[]): number {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const runs = Array.from({ length: NATIVE_RUNS }, (_, i) => {
    const fault = faults[i % faults.length];
    return `strace -o /dev/null -e inject=fsync:retval=0 -e ${injection(fault)} '${executable}' ${args.join(' ')} >/dev/null 2>&1`;
  });
  // The shell times itself, so that the cost of starting it is left out.
  const script = ['strace -V >/dev/null || exit', 'echo $EPOCHREALTIME', ...runs, 'echo $EPOCHREALTIME'].join('\n');
  const env = { PATH: process.env.PATH };
  const [start, end] = execFileSync('bash', ['--norc', '-c', script], { cwd, env, encoding: 'utf8' })
    .split('\n')
    .map(Number);
  return NATIVE_RUNS / (end - start);
}

function rateOf(work: () => number, milliseconds: number): number {
  const start = performance.now();
  let runs = 0;
  do runs += work();
  while (performance.now() - start < milliseconds);
  return (1000 * runs) / (performance.now() - start);
}

async function main(): Promise<void> {
  console.log(
    `${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}; runs a second, median of ${ROUNDS}`,
  );
  const rows: Record<string, object> = {};
  for (const [name, setup] of Object.entries(PROGRAMS)) {
    const source = join(__dirname, '../examples/c', name);
    const executable = build([source], 'glibc', ['-static']);
    const program = await compileC({ [name]: readFileSync(source) });
    const options: SweepOptions = { argv: [name, ...setup.args], files: setup.files };
    const first = rateOf(() => sweep(program, options).runs, 0);

    // strace gets the sweep's own faults, apart from short transfers, which it cannot make.
    const faults: Fault[] = [];
    const { runs } = sweep(program, { ...options, check: (outcome) => void faults.push(...outcome.faults) });
    const failures = faults.filter(({ errno }) => errno);

    const rounds = Array.from({ length: ROUNDS }, () => ({
      simulated: rateOf(() => sweep(program, options).runs, ROUND_MS),
      native: nativeRate(executable, setup, failures),
    }));
    const [simulated, native] = [median(rounds.map((r) => r.simulated)), median(rounds.map((r) => r.native))];
    rows[name] = {
      'runs in a sweep': runs,
      'first sweep': Math.round(first),
      sweep: Math.round(simulated),
      strace: Math.round(native),
      ratio: Math.round(simulated / native),
    };
    if (simulated < TARGET * native) process.exitCode = 1;
  }
  console.table(rows);
  console.log(`The target is a ratio of ${TARGET}: ${process.exitCode ? 'missed' : 'met'}.`);
}

void main();
