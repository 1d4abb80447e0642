// How a process runs, forks and ends.
import { ArgumentError, checkInteger, errnoName, StdioSimError } from '../base';
import { type Ending, maskOf, type Process, ProcessEnded, SIG_UNBLOCK, SIGABRT, sys } from '../kernel';
import { flushAtExit, Libc } from '../stdio';
import type { Gate } from './gate';

const NOT_ASYNC = 'must not be async: C calls never wait, so await what it needs first';

/** Marks a `main` that can be abandoned when it waits, and run again under a journal. */
export const RESUMABLE = Symbol('stdio-sim.resumable');

export const isResumable = (main: object): boolean => RESUMABLE in main;

/** Unwinds the old program after `exec`. */
export class ProgramReplaced extends StdioSimError {
  override name = 'ProgramReplaced';

  constructor(
    /** Readies the process for the new program, and returns its `main`. */
    readonly load: () => () => unknown,
  ) {
    super('exec has replaced the program');
  }
}

function isPromise(value: unknown): value is Promise<unknown> {
  return typeof (value as Promise<unknown> | null | undefined)?.then === 'function';
}

/** Calls a `main`, and returns its status. */
function callMain(name: string, main: () => unknown): number {
  const result = main();
  if (isPromise(result)) {
    // What it does after its first await will fail, since the process has ended by then.
    result.then(undefined, () => undefined);
    throw new ArgumentError(`${name} ${NOT_ASYNC}`);
  }
  return result === undefined || typeof result === 'object' ? 0 : checkInteger(`${name}: the status returned`, result);
}

function end(process: Process, status: number): never {
  process.inLibrary({ call: '_exit' }, () => process.strike({ call: '_exit' }));
  return process.end({ status: status & 0xff, signal: null });
}

function lastCall(process: Process, call: string, args: string[], body: () => never): never {
  process.countCall();
  return process.machine.trace.span<never>({ layer: 'libc', call, args }, body);
}

export function exit(libc: Libc, status: number, reason?: string): never {
  const { process } = libc;
  const { trace } = libc.machine;
  process.countCall();
  libc.exitStatus = status;
  process.repeat(() => {
    const handler = process.once(() => libc.exitHandlers.pop());
    return handler ? void handler() : true;
  });
  process.step(() => process.inLibrary({ call: 'exit' }, () => libc.attachments.forEach((each) => each.destroy?.())));
  libc.keepAll();
  trace.span({ layer: 'libc', call: 'exit', args: [`${status}`] }, () => {
    if (trace.current && reason) trace.current.reason = reason;
    for (const { name } of process.inLibrary({ call: 'exit' }, () => flushAtExit(libc))) {
      if ((status & 0xff) !== 0) continue;
      const why = errnoName(process.errno) ?? 'an error';
      libc.diagnose(
        'success-hides-loss',
        `exit could not flush ${name} (${why}), yet the status is 0`,
        'C17 7.22.4.4p4',
      );
    }
  });
  end(process, status);
}

export function exitAtOnce(process: Process, status: number): never {
  lastCall(process, '_exit', [`${status}`], () => end(process, status));
}

export function abort(process: Process): never {
  lastCall(process, 'abort', [], () => {
    sys.sigprocmask(process, SIG_UNBLOCK, maskOf(SIGABRT));
    sys.raise(process, SIGABRT);
    return process.end({ status: null, signal: 'SIGABRT' });
  });
}

/**
 * Runs the present process. Its own record says how it ended, whatever the program caught or threw on the way
 * out. `exec` changes `program.main`.
 */
export function runToEnd(gate: Gate, name: string, program: { main: () => unknown }): Ending {
  const { process, machine } = gate;
  for (;;) {
    try {
      exit(gate.libc, callMain(name, program.main), 'main returned');
    } catch (error) {
      if (process.ending) return process.ending;
      if (process.halt instanceof ProgramReplaced) program.main = process.halt.load();
      else if (process.halt) throw process.halt;
      else {
        // The first process passes on the very error of a child that the scheduler ran.
        const isPassedOn = process.resume !== undefined && error instanceof Error;
        machine.haltAll(
          isPassedOn ? error : new StdioSimError('the process has ended with an exception', { cause: error }),
        );
        throw error;
      }
    }
  }
}

/** Runs the first process, and then those that outlive it. */
export function runFirst(gate: Gate, main: () => unknown): Ending {
  const { process, machine } = gate;
  const ending = runToEnd(gate, 'run: main', { main });
  if (machine.stoppedBy || machine.processes.size === 1) return ending;
  machine.family.bury(process);
  try {
    machine.scheduler?.finish(process);
  } catch (error) {
    // A power cut came too late to change how the first process ended.
    if (!(error instanceof ProcessEnded)) throw error;
  }
  return ending;
}

function runChild(gate: Gate, process: Process, main: () => unknown): Ending {
  const parent = gate.libc;
  const child = new Libc(process, parent.settings, parent);
  const restores = [...parent.attachments].map((attachment) => attachment.save());
  let ending: Ending;
  process.holdsParent = true;
  process.activate();
  try {
    ending = runToEnd(gate, 'fork: child', { main });
  } finally {
    parent.process.activate();
  }
  // A power cut ends the parent too.
  if (parent.process.halt) throw parent.process.halt;
  // The parent may have been handed a stream that only the child had.
  for (const stream of child.streams) if (!child.forkedStreams.has(stream)) stream.closed = true;
  for (const restore of restores) restore();
  gate.machine.family.bury(process);
  gate.machine.family.reap(process);
  parent.process.deliverSignals();
  return ending;
}

/** Runs `main` to its end in a new process, while its parent waits. */
export function forkAndWait(gate: Gate, main: () => unknown): Ending {
  const { process, machine } = gate;
  process.countCall();
  return machine.trace.span<Ending>(
    {
      layer: 'libc',
      call: 'fork',
      args: [],
      describe: (event, { status, signal }) => (event.result = signal ?? status),
    },
    () => {
      let child: Process | undefined;
      sys.fork(process, (spawn) => ((child = spawn()), 0));
      return child ? runChild(gate, child, main) : { status: -1, signal: null };
    },
  );
}
