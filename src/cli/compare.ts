// `stdio-sim compare`.
import { ArgumentError } from '../base';
import { renderComparison } from '../report';
import { LIBC_NAMES } from '../stdio';
import { compare, type CompareOptions } from '../sweep';
import { OWN_ERROR } from './exit-status';
import { inForce, sayUnfired } from './failure';
import { DEFAULT_TIMEOUT, type Invocation, runtimeOptions } from './options';
import { loadOtherPrograms } from './other-programs';
import { loadProgram } from './program';
import { printJson, Progress, say, stdout } from './terminal';
import { withTimeLimit } from './time-limit';

export interface CompareFlags {
  readonly exitCode?: boolean;
}

export async function compareCommand(invocation: Invocation<CompareFlags>): Promise<number> {
  const { options } = invocation;
  if (options.libc && options.stdout && options.schedule) {
    throw new ArgumentError('with --libc, --stdout and --schedule, nothing is left to compare');
  }
  if (options.stdout === 'file') throw new ArgumentError('compare takes --stdout pipe or --stdout tty');
  const settings = {
    ...runtimeOptions(options),
    stdout: options.stdout,
    programs: await loadOtherPrograms(invocation),
  };
  const { main, argv } = await loadProgram(invocation, options.libc ? [options.libc] : LIBC_NAMES);
  const progress = new Progress();
  const guard: CompareOptions['guard'] = (run, setup) => {
    progress.show(`stdio-sim: running on ${setup.libc} with a ${setup.stdout}`);
    try {
      return withTimeLimit(options.timeout ?? DEFAULT_TIMEOUT, run);
    } finally {
      progress.clear();
    }
  };
  const comparison = compare(main, { ...settings, argv, guard });
  if (comparison.runs.length === 1) {
    throw new ArgumentError(
      'with both --libc and --stdout, nothing is left to compare: the program starts no other process',
    );
  }
  const unfinished = comparison.runs.filter(({ error }) => error !== undefined).length;
  if (options.json) {
    printJson(comparison);
  } else {
    stdout.write(renderComparison(comparison, { color: stdout.color }));
    if (unfinished > 0)
      say(`${unfinished} of the runs did not reach an end${inForce(settings.faults, comparison.unfired)}`);
    sayUnfired(comparison.unfired);
  }
  if (unfinished > 0) return OWN_ERROR;
  return options.exitCode && !comparison.same ? 1 : 0;
}
