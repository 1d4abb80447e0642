// The scenarios of calls.c: built by gcc and run natively, and built by compileC and run on the simulation.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRuntime, type Main } from '../../src';
import { compileC } from '../../src/wasm';
import { build, scratchFolder, type Suite } from '../framework';

const SOURCE = join(__dirname, 'calls.c');
const SCENARIOS = ['streams', 'walks', 'globs', 'names', 'attributes', 'contents'];

let compiled: Promise<Main> | undefined;

export const fileCalls: Suite<string> = {
  name: 'system-calls',
  libcs: ['glibc'],
  families: { scenarios: SCENARIOS },
  count: { run: 1, recorded: 1 },
  real(cases, libc) {
    const executable = build([SOURCE], libc, ['-DNATIVE']);
    const run = (name: string): string =>
      execFileSync(executable, [name], { cwd: scratchFolder(), encoding: 'utf8', timeout: 60_000 });
    return cases.map((name) => run(name).split('\n'));
  },
  async simulated(name, libc) {
    const main = await (compiled ??= compileC({ 'calls.c': readFileSync(SOURCE) }, { flags: ['-w'] }));
    return createRuntime({ libc }).run(main, ['calls', name]).stdout.split('\n');
  },
  describe: (name, at) => [`calls.c ${name}, line ${at + 1} of its output`],
};
