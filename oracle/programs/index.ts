// Whole C programs: built by gcc and run natively, and built by compileC and run on the simulation.
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { createRuntime, type Main, type Schedule } from '../../src';
import { spellFault } from '../../src/faults';
import { compileC } from '../../src/wasm';
import { type LibcName, LIBC_NAMES, type Suite } from '../framework';
import { type Case, EXAMPLES, HARMED, LIBRARY, PROCESSES } from './cases';
import { answerOf, type Outcome, PROGRAM_NAME, ROOT } from './outcome';
import { runReal } from './real';

const SHARED_HEADER = 'oracle/programs/scenarios.h';

const compiled = new Map<string, Main>();

async function load(program: string): Promise<Main> {
  const files = [program, SHARED_HEADER].map((path) => [basename(path), readFileSync(join(ROOT, path))]);
  if (!compiled.has(program)) compiled.set(program, await compileC(Object.fromEntries(files)));
  return compiled.get(program)!;
}

async function runSimulated(
  { program, args = [], stdin = '', files = {}, fault }: Case,
  libc: LibcName,
  schedule?: Schedule,
): Promise<Outcome> {
  const main = await load(program);
  const programs = { [PROGRAM_NAME]: main };
  const rt = createRuntime({ libc, stdin, files, faults: fault ? [fault] : [], programs, schedule });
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
  families: { examples: EXAMPLES, library: LIBRARY, processes: PROCESSES },
  count: { run: 1, recorded: 1 },
  real: (cases, libc) => runReal(cases, libc).map(answerOf),
  async simulated(each, libc) {
    const answer = answerOf(await runSimulated(each, libc));
    if (!PROCESSES.includes(each)) return answer;
    const other = answerOf(await runSimulated(each, libc, 'child-first'));
    return isDeepStrictEqual(answer, other) ? answer : [...other, 'with the child first'];
  },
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
