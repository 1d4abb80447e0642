// Finds a program by its name, and runs it in place of the process's own.
import { Errno, OPEN_MAX } from '../../base';
import type { Process } from '../../kernel';
import { Libc } from '../../stdio';
import type { Main } from '../functions/process';
import type { Gate } from '../gate';
import { isResumable, ProgramReplaced } from '../lifecycle';
import { sh } from './shell';
import { cat, echo } from './utilities';

export interface ExecRequest {
  readonly path: string;
  readonly argv: readonly string[];
  /** The default is the process's own. */
  readonly environment?: readonly string[];
  /** Whether a bare name is looked for in PATH, as by `execvp`. */
  readonly searches: boolean;
}

type Builtin = (gate: Gate, argv: readonly string[]) => number;

const BUILTINS: Readonly<Record<string, Builtin>> = {
  sh: (gate, argv) => sh(gate, argv),
  cat,
  echo: (gate, argv) => echo(gate, argv, false),
  true: () => 0,
  false: () => 1,
};

interface Found {
  readonly main: (argv: string[]) => unknown;
  readonly isResumable: boolean;
}

export function findProgram(gate: Gate, path: string, searches: boolean): Found | undefined {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const given: Main | undefined = gate.programs.get(path) ?? gate.programs.get(name) ?? gate.programs.get(`./${path}`);
  if (given) return { main: (argv) => given(gate.runtime, argv), isResumable: isResumable(given) };
  const isInstalled = (searches && path === name) || path === `/bin/${name}` || path === `/usr/bin/${name}`;
  if (!isInstalled || !Object.hasOwn(BUILTINS, name)) return undefined;
  return { main: (argv) => BUILTINS[name](gate, argv), isResumable: true };
}

function closeMarkedDescriptors({ descriptors }: Process): void {
  for (let fd = 0; fd < OPEN_MAX; fd++) if (descriptors.descriptor(fd)?.closeOnExec) descriptors.close(fd);
}

/** Returns only if it fails. */
export function exec(gate: Gate, { path, argv, environment, searches }: ExecRequest): number {
  const { process, machine, libc } = gate;
  const program = findProgram(gate, path, searches);
  // A program that cannot be paused starts as late as it can, when the most of its input is there.
  if (program && !program.isResumable && process.journal) {
    machine.scheduler!.giveWay(process, { ready: () => true, what: 'its turn', goesLast: true });
  }
  const result = process.systemCall({ call: 'execve', path, args: () => [path, argv] }, () => {
    if (!program) return -Errno.ENOENT;
    libc.reportLoss('the process called exec');
    closeMarkedDescriptors(process);
    process.signals.forgetHandlers();
    process.environment = environment ?? process.environment;
    return 0;
  });
  if (result < 0) return result;
  libc.closeFastPaths();
  throw (process.halt = new ProgramReplaced(() => {
    process.halt = undefined;
    process.errno = 0;
    new Libc(process, libc.settings).shareHandles(libc);
    machine.scheduler?.startAfresh(process, program!.isResumable);
    if (!program!.isResumable) process.finder = undefined;
    process.activate();
    return () => program!.main([...argv]);
  }));
}
