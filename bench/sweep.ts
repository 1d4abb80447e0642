// What one run of a sweep costs, beside one run of the same routine in C under `strace -e inject`.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EOF, type Main, sweep } from 'stdio-sim';
import { median, report } from './measure';

const ROUNDS = 31;
const SWEEPS_PER_ROUND = 40;
const GOAL = 100;
const TIMEOUT = 60_000;

const SAVE_IN_C = `
#include <stdio.h>
#include <unistd.h>
int main(void) {
  FILE *file = fopen("settings.tmp", "w");
  if (!file) return 1;
  int synced = fputs("theme = dark\\n", file) != EOF && fflush(file) == 0 && fsync(fileno(file)) == 0;
  if (fclose(file) != 0 || !synced) return 1;
  return rename("settings.tmp", "settings.conf") != 0;
}`;

const careful: Main = (rt) => {
  const file = rt.fopen('settings.tmp', 'w');
  if (!file) return 1;
  const synced = rt.fputs('theme = dark\n', file) !== EOF && rt.fflush(file) === 0 && rt.fsync(rt.fileno(file)) === 0;
  if (rt.fclose(file) !== 0 || !synced) return 1;
  return Number(rt.rename('settings.tmp', 'settings.conf') !== 0);
};

const careless: Main = (rt) => {
  const file = rt.fopen('settings.conf', 'w');
  if (!file) return 1;
  rt.fputs('theme = dark\n', file);
  rt.fclose(file);
  return 0;
};

/** Whole sweeps are timed, so a run bears its share of finding the sites and writing the findings. */
function millisecondsPerSweepRun(main: Main, findings: number): number {
  const start = performance.now();
  let runs = 0;
  for (let i = 0; i < SWEEPS_PER_ROUND; i++) {
    const result = sweep(main, { files: { 'settings.conf': 'theme = light\n' } });
    if (result.findings.length !== findings) throw new Error(`expected ${findings} findings`);
    runs += result.runs;
  }
  return (performance.now() - start) / runs;
}

/** Each fault stops the program before the real fsync, so that the host's disk is not what is timed. */
function millisecondsPerStraceRun(cwd: string): number {
  const faults = ['write:error=ENOSPC', 'write:error=EIO', 'fsync:error=EIO', 'fsync:error=ENOSPC'];
  const start = performance.now();
  for (const fault of faults) {
    const { status, error } = spawnSync('strace', ['-o', 'trace', '-e', `inject=${fault}`, './save'], {
      cwd,
      timeout: TIMEOUT,
    });
    if (error || status !== 1) throw error ?? new Error(`${fault} did not fail the program`);
  }
  return (performance.now() - start) / faults.length;
}

export function againstStrace(): void {
  console.log('One run of a sweep, against one of the same routine in C under strace -e inject');
  const cwd = mkdtempSync(join(tmpdir(), 'stdio-sim-bench-'));
  try {
    writeFileSync(join(cwd, 'save.c'), SAVE_IN_C);
    execFileSync('gcc', ['-O2', '-o', 'save', 'save.c'], { cwd });
    // Unharmed it must succeed, or a status of 1 would not show that a fault struck.
    execFileSync('strace', ['-o', 'trace', './save'], { cwd, timeout: TIMEOUT });
    // The three take turns, so that a busy machine slows them alike.
    const rounds = Array.from({ length: ROUNDS }, () => [
      millisecondsPerStraceRun(cwd),
      millisecondsPerSweepRun(careful, 0),
      millisecondsPerSweepRun(careless, 2),
    ]);
    const [strace, ...sweeps] = [0, 1, 2].map((column) => median(rounds.map((round) => round[column])));
    const shown = (milliseconds: number): string => `${milliseconds.toFixed(3)} ms`.padStart(11);
    report('strace', shown(strace));
    ['a careful save', 'a careless save, two findings'].forEach((name, i) => {
      const ratio = strace / sweeps[i];
      report(name, `${shown(sweeps[i])}  1/${Math.round(ratio)}`, { text: `at most 1/${GOAL}`, met: ratio >= GOAL });
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
