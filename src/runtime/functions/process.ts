import { ArgumentError, checkFunction, checkInteger } from '../../base';
import type { Ending, SignalHandler } from '../../kernel';
import { decodeUtf8 } from '../../text';
import type { Gate } from '../gate';
import { abort, exit, exitAtOnce, forkAndWait, runFirst } from '../lifecycle';
import type { Runtime } from '../runtime';
import { checkArguments } from './children';
import { setHandler } from './signals';

/** A program. It returns its status; nothing means 0. */
export type Main = (rt: Runtime, argv: string[]) => number | void;

export interface RunResult extends Ending {
  readonly stdout: string;
  readonly stderr: string;
  /** Both streams, in order of arrival. */
  readonly output: string;
}

export interface ProcessFunctions {
  /** Calls `main`, ends the process as `exit` does, and lets its children finish. A runtime runs one program. */
  run(main: Main, argv?: readonly string[]): RunResult;
  /** Runs `child` to its end on a copy of the streams, sharing the open files. If it cannot start, the status is -1. */
  fork(child: (rt: Runtime) => number | void): Ending;
  /** Runs the `atexit` handlers, flushes every stream, and unwinds `main`. */
  exit(status: number): never;
  /** Ends the process with no handler and no flush. */
  _exit(status: number): never;
  abort(): never;
  atexit(handler: () => void): number;
  /** Returns the earlier handler, or `SIG_ERR`. Calls that the handler interrupts are restarted. */
  signal(signal: number, handler: SignalHandler): SignalHandler;
  strerror(errno: number): string;
}

export function processFunctions(gate: Gate): ProcessFunctions {
  let hasRun = false;
  return {
    run(main, argv = []) {
      checkFunction('run: main', main);
      const words = checkArguments('run: argv', argv);
      if (hasRun) throw new ArgumentError('run: this runtime has already run a program; create another');
      hasRun = true;
      const { status, signal } = runFirst(gate, () => main(gate.runtime, words));
      const text = (name: 'stdout' | 'stderr' | 'output'): string => decodeUtf8(gate.machine.output.bytes(name));
      const [stdout, stderr] = [text('stdout'), text('stderr')];
      return { status, signal, stdout, stderr, output: stdout && stderr ? text('output') : stdout || stderr };
    },

    fork(child) {
      checkFunction('fork: child', child);
      return forkAndWait(gate, () => child(gate.runtime));
    },

    exit: (status) => exit(gate.libc, checkInteger('exit: status', status)),
    _exit: (status) => exitAtOnce(gate.process, checkInteger('_exit: status', status)),
    abort: () => abort(gate.process),

    atexit(handler) {
      checkFunction('atexit: handler', handler);
      return gate.call({ call: 'atexit', failure: -1 }, () => {
        gate.libc.exitHandlers.push(handler);
        return 0;
      });
    },

    signal: (signal, handler) => setHandler(gate, signal, handler),
    strerror: (errno) => gate.libc.profile.strerror(checkInteger('strerror: errno', errno)),
  };
}
