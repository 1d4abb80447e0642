// Whole C++ programs: built by g++ and run natively, and built by compileC and run on the simulation.
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { createRuntime } from '../../src';
import { compileOnce, type Suite } from '../framework';
import type { Case } from '../programs/cases';
import { answerOf, PROGRAM_NAME, ROOT } from '../programs/outcome';
import { runReal } from '../programs/real';

const STDIN = '12 word\nline two\n';
const PROGRAM = 'oracle/cxx/scenarios.cc';
/** Each is a header of the program's. */
const FAMILIES = ['exceptions', 'streams', 'children', 'filesystem'];

const headerOf = (family: string): string => join(__dirname, `${family}.h`);

function scenariosOf(family: string): Case[] {
  const found = readFileSync(headerOf(family), 'utf8').matchAll(/^SCENARIO\((\w+)\)/gm);
  return Array.from(found, ([, scenario]) => ({ program: PROGRAM, args: [scenario], stdin: STDIN }));
}

export const cxx: Suite<Case> = {
  name: 'cxx',
  libcs: ['glibc'],
  families: Object.fromEntries(FAMILIES.map((family) => [family, scenariosOf(family)])),
  count: { run: 1, recorded: 1 },
  real: (cases, libc) => runReal(cases, libc).map(answerOf),
  async simulated({ program, args = [], stdin }) {
    const main = await compileOnce([join(ROOT, program), ...FAMILIES.map(headerOf)]);
    const rt = createRuntime({ stdin });
    const { status, signal } = rt.run(main, [PROGRAM_NAME, ...args]);
    return answerOf({
      status: status ?? 128 + constants.signals[signal as NodeJS.Signals],
      stdout: rt.captured('stdout'),
      output: rt.captured('output'),
      files: rt.fs.files(),
    });
  },
  describe: ({ program, args = [] }) => [[program, ...args].join(' ')],
};
