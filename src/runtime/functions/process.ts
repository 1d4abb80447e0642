import { ArgumentError, checkFunction, checkInteger, checkRef, type Ref, wrongValue } from '../../base';
import { type Ending, SIG_DFL, SIG_ERR, SIG_IGN, type SignalHandler, sys } from '../../kernel';
import { decodeUtf8 } from '../../text';
import type { Gate } from '../gate';
import { abort, exit, exitAtOnce, forkAndWait, runToEnd } from '../lifecycle';
import type { Runtime } from '../runtime';

/** A program. It returns its status; nothing means 0. */
export type Main = (rt: Runtime, argv: string[]) => number | void;

export interface RunResult extends Ending {
  readonly stdout: string;
  readonly stderr: string;
  /** Both streams, in order of arrival. */
  readonly output: string;
}

/** C's `struct sigaction`. */
export interface SignalAction {
  readonly sa_handler: SignalHandler;
}

export interface ProcessFunctions {
  /** Calls `main`, then ends the process as `exit` does. A runtime runs one program. */
  run(main: Main, argv?: readonly string[]): RunResult;
  /** Runs `child` to its end on a copy of the streams, sharing the open files. If it cannot start, the status is -1. */
  fork(child: (rt: Runtime) => number | void): Ending;
  /** Runs the `atexit` handlers, flushes every stream, and unwinds `main`. */
  exit(status: number): never;
  /** Ends the process with no handler and no flush. */
  _exit(status: number): never;
  abort(): never;
  atexit(handler: () => void): number;
  /** Returns the earlier handler, or `SIG_ERR`. */
  signal(signal: number, handler: SignalHandler): SignalHandler;
  /** With null for `action`, it only asks. Returns 0, or -1. */
  sigaction(signal: number, action: SignalAction | null, old?: Ref<SignalAction | null> | null): number;
  /** Returns 0 if the process lives on, or -1 if there is no such signal. */
  raise(signal: number): number;
  kill(pid: number, signal: number): number;
  /** The first process is 1000. */
  getpid(): number;
  getppid(): number;
  strerror(errno: number): string;
}

const INIT_PID = 1;

function checkArguments(argv: unknown): string[] {
  if (Array.isArray(argv) && argv.every((word) => typeof word === 'string')) return [...argv];
  throw wrongValue('run: argv', 'an array of strings', argv);
}

function checkHandler(name: string, handler: unknown): SignalHandler {
  if (handler === SIG_DFL || handler === SIG_IGN || typeof handler === 'function') return handler as SignalHandler;
  throw wrongValue(name, 'SIG_DFL, SIG_IGN or a function', handler);
}

export function processFunctions(gate: Gate): ProcessFunctions {
  let hasRun = false;
  return {
    run(main, argv = []) {
      checkFunction('run: main', main);
      const words = checkArguments(argv);
      if (hasRun) throw new ArgumentError('run: this runtime has already run a program; create another');
      hasRun = true;
      const { status, signal } = runToEnd(gate.libc, 'run: main', () => main(gate.runtime, words));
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

    signal(signal, handler) {
      checkHandler('signal: handler', handler);
      return gate.process.signals.set(checkInteger('signal: signal (such as SIGPIPE)', signal), handler);
    },

    sigaction(signal, action, old = null) {
      const number = checkInteger('sigaction: signal', signal);
      const { signals } = gate.process;
      if (old !== null) checkRef('sigaction: old', old);
      const handler = action === null ? null : checkHandler('sigaction: action.sa_handler', action?.sa_handler);
      const earlier = handler === null ? signals.handlerOf(number) : signals.set(number, handler);
      if (earlier === SIG_ERR) return -1;
      if (old) old.value = { sa_handler: earlier };
      return 0;
    },

    raise: (signal) => gate.process.signals.raise(checkInteger('raise: signal', signal)),
    kill: (pid, signal) => sys.kill(gate.process, checkInteger('kill: pid', pid), checkInteger('kill: signal', signal)),
    getpid: () => gate.process.pid,
    getppid: () => gate.process.parent?.pid ?? INIT_PID,
    strerror: (errno) => gate.libc.profile.strerror(checkInteger('strerror: errno', errno)),
  };
}
