// The flags that only `sweep` has, and what they mean to the engine.
import { Option } from 'commander';
import { checkOneOf, wrongValue } from '../base';
import { type SweepOptions, WARNING_CODES } from '../sweep';
import { parseCount, parsed, parseList, repeatable } from './options';

const MOST_JOBS = 256;

// prettier-ignore
const ENGINE_FLAGS = [
  'powerLoss', 'libraryCalls', 'allocations', 'calls', 'errors', 'ignore', 'deny', 'allow',
  'exhaustive', 'maxRuns', 'seed', 'shard',
] as const;

type EngineFlags = Pick<SweepOptions, (typeof ENGINE_FLAGS)[number]>;

export interface SweepFlags extends EngineFlags {
  readonly check?: string;
  readonly recover?: readonly string[];
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  readonly sarif?: string;
  readonly jobs?: number;
}

export const SWEEP_HELP = `
Runs the program once unharmed, then once for each way in which each of its
system calls can fail. Each finding and warning ends in the command that
repeats it, and the last line says what was tried and what was not.

Examples:
  stdio-sim sweep save.c --file settings.ini --power-loss --allocations
  stdio-sim sweep db.c --power-loss --recover 'dump data.db' -- add data.db
  stdio-sim sweep save.c --baseline known.json --update-baseline
  stdio-sim sweep save.c --baseline known.json --deny all --sarif sweep.sarif

Exits with 0 if there is no finding, 1 if there is one or a denied warning,
and 125 on an error.`;

function parseShard(name: string, text: string): [number, number] {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (count > 0 && index <= count) return [index, count];
  throw wrongValue(name, 'I/N with I from 1 to N, such as 2/4', text);
}

function parseJobs(name: string, text: string): number {
  const jobs = parseCount(name, text);
  if (jobs >= 1 && jobs <= MOST_JOBS) return jobs;
  throw wrongValue(name, `a number from 1 to ${MOST_JOBS}`, text);
}

const WORD = /(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s'"\\])+/gs;
const QUOTED = /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)/gs;

/** Splits at spaces, and honours quotes and backslashes as a shell does. Nothing is expanded. */
function parseWords(name: string, text: string): string[] {
  if (text.replace(WORD, '').trim() !== '') throw wrongValue(name, 'arguments whose quotes are all closed', text);
  const unquote = (_: string, single?: string, double?: string, escaped?: string): string =>
    single ?? escaped ?? double!.replace(/\\(["\\$`])/g, '$1');
  return (text.match(WORD) ?? []).map((word) => word.replace(QUOTED, unquote));
}

/** A list of warnings' codes, which adds up if the flag is repeated. */
function codes(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.argParser((text, earlier: string[] = []) => [
    ...earlier,
    ...parseList(option.long!, text).map((code) => checkOneOf(option.long!, code, [...WARNING_CODES, 'all'])),
  ]);
}

export function sweepOptions(): Option[] {
  const groups = {
    'What to try:': [
      new Option('--power-loss', 'also cut the power after each system call'),
      new Option('--allocations', 'also fail malloc, calloc, realloc, strdup and new'),
      new Option('--library-calls', 'also fail fwrite, fputwc and the rest directly'),
      parsed('--calls <names>', 'fail only these calls: write,close', parseList),
      parsed('--errors <names>', 'try only these errors: ENOSPC,EIO,short', parseList),
      new Option('--exhaustive', 'fail every call of a loop, not a few of them'),
      parsed('--max-runs <n>', 'past this many runs, take a sample', parseCount),
      parsed('--seed <n>', 'pick another sample', parseCount),
      parsed('--shard <i/n>', 'make the ith of n parts of the runs', parseShard),
      parsed('--jobs <n>', 'use this many cores (default: all)', parseJobs),
    ],
    'How to judge:': [
      repeatable('--ignore <path>', 'a file whose content does not matter'),
      new Option('--check <module>', 'call its default export on the outcome of each run'),
      parsed('--recover <args>', 'judge each disk by running the program on it with these arguments', parseWords),
      codes('--deny <codes>', 'fail on these warnings, or on all'),
      codes('--allow <codes>', 'hide these warnings, or all'),
      new Option('--baseline <file>', 'accept the findings and warnings listed there'),
      new Option('--update-baseline', "write this sweep's findings and warnings to that file"),
      new Option('--sarif <out>', 'also write the result as SARIF 2.1.0'),
    ],
  };
  return Object.entries(groups).flatMap(([heading, options]) => options.map((option) => option.helpGroup(heading)));
}

/** The flags that are options of the engine as they stand. */
export function engineFlags(flags: SweepFlags): EngineFlags {
  return Object.fromEntries(ENGINE_FLAGS.map((name) => [name, flags[name]]));
}
