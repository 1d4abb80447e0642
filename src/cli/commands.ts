// The command line's grammar.
import { Command, Option } from 'commander';
import { withGccFlags } from './c/gcc-flags';
import { compareCommand } from './compare';
import { addConform } from './conform/options';
import * as help from './help';
import { type Invocation, parseCount, parsed, sharedOptions } from './options';
import { manifest } from './package';
import { parsePort, playgroundCommand } from './playground';
import { runCommand } from './run';
import { sweepCommand } from './sweep';
import { SWEEP_HELP, sweepOptions } from './sweep-flags';
import { harmless, stderr, stdout } from './terminal';

/** Carries out what was asked, and gives the exit status. */
type Task = () => Promise<number>;

interface ProgramCommand<Options> {
  readonly name: string;
  readonly summary: string;
  readonly options: readonly Option[];
  readonly epilogue: string;
  readonly perform: (invocation: Invocation<Options>) => Promise<number>;
}

function createRoot(): Command {
  return new Command('stdio-sim')
    .description('Runs programs on a C stdio in memory, where any call can be made to fail.')
    .version(manifest.version)
    .addHelpText('after', help.OVERVIEW)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text, write) => write(harmless(text.replace(/^error:/, 'stdio-sim:'))),
    });
}

/** Throws a `CommanderError` if the line is wrong, or asked only for help. */
export function parseCommand(words: readonly string[]): Task {
  const dashes = words.includes('--') ? words.indexOf('--') : words.length;
  const args = words.slice(dashes + 1);
  const root = createRoot();
  let task: Task;

  function add<Options>({ name, summary, options, epilogue, perform }: ProgramCommand<Options>): void {
    const command = root.command(name).description(summary).usage('<file...> [options] [-- arg...]');
    command.argument('<file...>').addHelpText('after', epilogue);
    const json = new Option('--json', 'print the result as JSON');
    for (const option of [...options, json, ...sharedOptions()]) command.addOption(option);
    command.action((files, given) => void (task = () => perform({ files, options: given, args })));
  }

  add({
    name: 'run',
    summary: 'run a program once',
    options: [
      new Option('--trace', 'show every call, on standard error'),
      new Option('--html <out>', 'write the run as a page to step through'),
      new Option('--out <dir>', "write the working directory's files to this folder"),
      new Option('--overwrite', 'let --out replace files that are there'),
      new Option('--watch', 'run again whenever a source or an input changes'),
      new Option('--no-fold', 'show each round of a loop in the trace'),
      parsed('--trace-limit <calls>', 'record at most this many calls', parseCount),
    ],
    epilogue: help.RUN,
    perform: runCommand,
  });

  add({
    name: 'sweep',
    summary: 'fail each call in turn, and report what is lost',
    options: sweepOptions(),
    epilogue: SWEEP_HELP,
    perform: sweepCommand,
  });

  add({
    name: 'compare',
    summary: 'set glibc against musl, and pipe against tty',
    options: [new Option('--exit-code', 'exit with 1 if the outcomes differ')],
    epilogue: help.COMPARE,
    perform: compareCommand,
  });

  addConform(root, (chosen) => void (task = chosen));

  root
    .command('playground')
    .description('serve a page that shows where the bytes are')
    .addOption(parsed('--port <n>', 'listen on this port of 127.0.0.1; 0 picks a free one', parsePort))
    .addOption(new Option('--out <folder>', 'write the page as static files instead').conflicts('port'))
    .option('--no-compiler', 'leave out the C compiler (105 MB)')
    .action((given) => void (task = () => playgroundCommand(given)));

  root.parse(withGccFlags(words.slice(0, dashes), root), { from: 'user' });
  return task!;
}
