// `stdio-sim conform`.
import { ArgumentError } from '../../base';
import {
  type Clause,
  type ClauseResult,
  iostreamClauses,
  runClauses,
  simulatedWriters,
  stdioClauses,
  type StdioTarget,
  strf015Clauses,
  strfClauses,
} from '../../conformance';
import * as iostream from '../../iostream';
import { shellWord } from '../../report';
import { createRuntime, type LibcName } from '../../runtime';
import { statusOfSignal } from '../exit-status';
import { readHostFile } from '../host-files';
import { load } from '../package';
import { outputFile } from '../output-file';
import { printJson, Progress, stdout } from '../terminal';
import { checkLibrary } from './native/library';
import { type ConformOptions, DEFAULT_CALL_TIMEOUT, type SuiteName } from './options';
import { newFailures, renderJunit, renderText, type Report } from './report';
import { readExpected, selectClauses } from './selection';

const REPORT_VERSION = 1;

interface Suite {
  readonly clauses: readonly Clause<unknown>[];
  simulation(libc: LibcName | undefined): unknown;
}

const SUITES: Readonly<Record<SuiteName, Suite>> = {
  stdio: {
    clauses: stdioClauses,
    simulation:
      (libc): StdioTarget =>
      (setup) =>
        createRuntime({ ...setup, libc }),
  },
  strf: { clauses: strfClauses, simulation: (libc) => ({ ...simulatedWriters('spec'), libc }) },
  'strf-0.15': { clauses: strf015Clauses, simulation: (libc) => ({ ...simulatedWriters('spec-0.15'), libc }) },
  iostream: { clauses: iostreamClauses, simulation: (libc) => ({ ...iostream, libc }) },
};

function compilerFlags({ define = [], includeDir = [], cflag = [] }: ConformOptions): string[] {
  return [...define.map((macro) => `-D${macro}`), ...includeDir.map((folder) => `-I${folder}`), ...cflag];
}

function checkCombination(files: readonly string[], suite: SuiteName, options: ConformOptions): void {
  const refuse = (message: string): never => {
    throw new ArgumentError(message);
  };
  if (options.run && !options.cc) refuse('--run needs --cc, which builds the program to run');
  if (options.cc && suite !== 'stdio') refuse(`--cc is for the stdio suite; --suite ${suite} runs on the simulation`);
  if (files.length > 0 && suite === 'iostream') refuse('--suite iostream judges the simulation, and takes no files');
  if (files.length > 0 && suite === 'stdio' && !options.cc) {
    refuse('files need --cc, such as --cc gcc; or --suite strf, if they name a writer');
  }
  if (files.length === 0 && !options.cc && compilerFlags(options).length > 0) {
    refuse('-D, -I and --cflag need something to compile');
  }
}

function* checkEach(clauses: readonly Clause<unknown>[], target: unknown): Generator<ClauseResult> {
  for (const clause of clauses) yield* runClauses([clause], target);
}

async function check(
  clauses: readonly Clause<unknown>[],
  files: readonly string[],
  options: ConformOptions,
): Promise<Iterable<ClauseResult> | AsyncIterable<ClauseResult>> {
  const { cc, run, libc, suite = 'stdio', timeout = DEFAULT_CALL_TIMEOUT } = options;
  if (cc) {
    for (const file of files) readHostFile(file);
    // An exit removes the temporary folder, which a death by signal would leave.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
      process.once(signal, () => process.exit(statusOfSignal(signal)));
    return checkLibrary(clauses, { cc: [cc, ...compilerFlags(options).map(shellWord)].join(' '), files, run, timeout });
  }
  if (files.length === 0) return checkEach(clauses, SUITES[suite].simulation(libc));
  const { loadWriters } = load('./conform/cxx-writers') as typeof import('./cxx-writers');
  return checkEach(clauses, await loadWriters(files, options));
}

/** The words that choose the implementation, as they were given. */
function targetWords(files: readonly string[], options: ConformOptions): string[] {
  const { cc, run, suite, libc, timeout, define = [], includeDir = [], cflag = [] } = options;
  const given = Object.entries({ cc, run, suite, libc, timeout }).filter(([, value]) => value !== undefined);
  return [
    ...files,
    ...given.flatMap(([name, value]) => [`--${name}`, String(value)]),
    ...compilerFlags({ define, includeDir }),
    ...cflag.map((flag) => `--cflag=${flag}`),
  ];
}

export async function conformCommand(files: readonly string[], options: ConformOptions): Promise<number> {
  const { suite = 'stdio', only, expect, junit, json } = options;
  checkCombination(files, suite, options);
  const clauses = selectClauses(SUITES[suite].clauses, only);
  const allIds = Object.values(SUITES).flatMap((each) => each.clauses.map(({ id }) => id));
  const expected = expect === undefined ? new Set<string>() : readExpected(expect, allIds);
  const inputs = expect === undefined ? files : [...files, expect];
  const writeJunit = junit === undefined ? undefined : outputFile('--junit', junit, inputs, String);

  const results: ClauseResult[] = [];
  const progress = new Progress();
  try {
    for await (const result of await check(clauses, files, options)) {
      progress.tick(`stdio-sim: clause ${results.push(result)} of ${clauses.length}`);
    }
  } finally {
    progress.clear();
  }

  const commandFor = (id: string): string =>
    ['stdio-sim', 'conform', ...targetWords(files, options), '--only', id].map(shellWord).join(' ');
  const report: Report = { suite, results, expected, commandFor };
  writeJunit?.(renderJunit(report));
  if (json) printJson({ version: REPORT_VERSION, results });
  else stdout.write(renderText(report, { color: stdout.color, showsAll: only !== undefined }));
  return newFailures(report).length > 0 ? 1 : 0;
}
