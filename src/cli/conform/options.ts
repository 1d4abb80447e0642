// The grammar of `stdio-sim conform`.
import { Command, Option } from 'commander';
import { checkOneOf, wrongValue } from '../../base';
import { parsed, repeatable, type SharedOptions, sharedOptions } from '../options';
import { load } from '../package';

export const SUITE_NAMES = ['stdio', 'strf', 'strf-0.15', 'iostream'] as const;
export type SuiteName = (typeof SUITE_NAMES)[number];

export const DEFAULT_CALL_TIMEOUT = 5;

export interface ConformOptions extends SharedOptions {
  readonly cc?: string;
  readonly run?: string;
  readonly suite?: SuiteName;
  readonly only?: readonly string[];
  readonly expect?: string;
  readonly junit?: string;
}

const HELP = `
With --cc, the stdio clauses run on the C library that this compiler links, and
the files are built with it. With --suite strf, the first file names a C++
writer, which is compiled onto the simulation. Otherwise the simulation itself
is judged.

Examples:
  stdio-sim conform --cc musl-gcc
  stdio-sim conform my-fwrite.c --cc gcc --only 'fwrite/*'
  stdio-sim conform --cc 'mips-linux-gnu-gcc -static' --run qemu-mips
  stdio-sim conform --cc 'diet gcc' --expect known.txt --junit report.xml
  stdio-sim conform --suite strf writer.cc -I strf/include

Exits with 0, 1 if a clause fails that --expect does not list, or 125 on an error.`;

function parseShellCommand(name: string, text: string): string {
  if (text.trim() !== '') return text.trim();
  throw wrongValue(name, 'a command', text);
}

/** The options of `run` that apply here too. */
function borrowedOptions(): Option[] {
  const wanted = ['--libc', '--timeout', '--define', '--include-dir', '--cflag'];
  const options = sharedOptions().filter(({ long }) => wanted.includes(long!));
  const reworded: Record<string, string> = {
    '--timeout': `with --cc, a longer call is a hang (default ${DEFAULT_CALL_TIMEOUT}; 0 never)`,
    '--cflag': 'pass a flag to the compiler: --cflag=-O2',
  };
  for (const option of options) option.helpGroup('Options:').description = reworded[option.long!] ?? option.description;
  return options;
}

/** `choose` gets the task, if the line names this command. */
export function addConform(root: Command, choose: (task: () => Promise<number>) => void): void {
  const command = root.command('conform').description('hold a C library or a strf writer to its standard');
  const options = [
    parsed('--cc <command>', 'judge the library that this compiler links', parseShellCommand).conflicts('libc'),
    parsed('--run <command>', 'start its programs with this, such as an emulator', parseShellCommand),
    parsed('--suite <name>', 'stdio (the default), strf, strf-0.15 or iostream', (name, text) =>
      checkOneOf(name, text, SUITE_NAMES),
    ),
    repeatable('--only <pattern>', "an id, a part of one, or a glob: 'fopen/*'"),
    new Option('--expect <file>', 'the known failures: an id a line, or a --json report'),
    new Option('--junit <out>', 'also write the results as JUnit XML'),
    new Option('--json', 'print the results as JSON'),
    ...borrowedOptions(),
  ];
  for (const option of options) command.addOption(option);
  command.usage('[file...] [options]').argument('[file...]').addHelpText('after', HELP);
  command.action((files, given) =>
    choose(() => (load('./conform/command') as typeof import('./command')).conformCommand(files, given)),
  );
}
