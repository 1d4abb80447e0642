// The scenarios of calls.c and gnu.c: built by gcc and run natively, and built by compileC and run on the simulation.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRuntime, type Main } from '../../src';
import { compileC } from '../../src/wasm';
import { build, scratchFolder, type Suite } from '../framework';

const families = {
  scenarios: ['streams', 'walks', 'globs', 'names', 'attributes', 'contents'],
  gnu: ['messages', 'options', 'variants'],
};

const fileOf = (scenario: string): string => (families.gnu.includes(scenario) ? 'gnu.c' : 'calls.c');

const compiled: Record<string, Promise<Main>> = {};

export const fileCalls: Suite<string> = {
  name: 'system-calls',
  libcs: ['glibc'],
  families,
  count: { run: 1, recorded: 1 },
  real(cases, libc) {
    return cases.map((name) => {
      const executable = build([join(__dirname, fileOf(name))], libc, ['-DNATIVE']);
      return execFileSync(executable, [name], { cwd: scratchFolder(), encoding: 'utf8', timeout: 60_000 }).split('\n');
    });
  },
  async simulated(name, libc) {
    const file = fileOf(name);
    compiled[file] ??= compileC({ [file]: readFileSync(join(__dirname, file)) }, { flags: ['-w'] });
    return createRuntime({ libc })
      .run(await compiled[file], ['calls', name])
      .stdout.split('\n');
  },
  describe: (name, at) => [`${fileOf(name)} ${name}, line ${at + 1} of its output`],
};
