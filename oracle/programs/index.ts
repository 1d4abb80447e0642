// Whole C programs: built by gcc and run natively, and built by compileC and run on the simulation.
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { basename, join } from 'node:path';
import { createRuntime, type Main } from '../../src';
import { spellFault } from '../../src/faults';
import { compileC } from '../../src/wasm';
import { type LibcName, LIBC_NAMES, type Suite } from '../framework';
import { type Case, EXAMPLES, HARMED, LIBRARY } from './cases';
import { answerOf, type Outcome, PROGRAM_NAME, ROOT } from './outcome';
import { runReal } from './real';

const compiled = new Map<string, Main>();

async function runSimulated(
  { program, args = [], stdin = '', files = {}, fault }: Case,
  libc: LibcName,
): Promise<Outcome> {
  const main = compiled.get(program) ?? (await compileC({ [basename(program)]: readFileSync(join(ROOT, program)) }));
  compiled.set(program, main);
  const rt = createRuntime({ libc, stdin, files, faults: fault ? [fault] : [] });
  const { status, signal } = rt.run(main, [PROGRAM_NAME, ...args]);
  return {
    status: status ?? 128 + constants.signals[signal as NodeJS.Signals],
    stdout: rt.captured('stdout'),
    output: rt.captured('output'),
    files: rt.fs.files(),
  };
}

export const programs: Suite<Case> = {
  name: 'programs',
  libcs: LIBC_NAMES,
  families: { examples: EXAMPLES, library: LIBRARY },
  count: { run: 1, recorded: 1 },
  real: (cases, libc) => runReal(cases, libc).map(answerOf),
  simulated: async (each, libc) => answerOf(await runSimulated(each, libc)),
  describe: ({ program, args = [], fault }) => [
    [program, ...args, ...(fault ? ['with', spellFault(fault)] : [])].join(' '),
  ],
};

/** Only on glibc: musl spreads its transfers over `write` and `writev`, which strace counts apart. */
export const harmedPrograms: Suite<Case> = {
  ...programs,
  name: 'harmed-programs',
  libcs: ['glibc'],
  families: { faults: HARMED },
};
