// How a process runs, forks and ends.
import { ArgumentError, checkInteger, errnoName, StdioSimError } from '../base';
import { type Ending, type Process, SIGABRT, sys } from '../kernel';
import { flushAtExit, Libc } from '../stdio';
import type { Gate } from './gate';

const NOT_ASYNC = 'must not be async: C calls never wait, so await what it needs first';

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
  for (let handler; (handler = libc.exitHandlers.pop());) handler();
  process.inLibrary({ call: 'exit' }, () => libc.attachments.forEach((attachment) => attachment.destroy?.()));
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
    process.signals.raise(SIGABRT);
    return process.end({ status: null, signal: 'SIGABRT' });
  });
}

/** The process's own record says how it ended, whatever the program caught or threw on the way out. */
export function runToEnd(libc: Libc, name: string, main: () => unknown): Ending {
  const { process } = libc;
  try {
    exit(libc, callMain(name, main), 'main returned');
  } catch (error) {
    if (process.ending) return process.ending;
    if (process.halt) throw process.halt;
    libc.machine.haltAll(new StdioSimError('the process has ended with an exception', { cause: error }));
    throw error;
  }
}

function runChild(gate: Gate, process: Process, main: () => unknown): Ending {
  const parent = gate.libc;
  const child = new Libc(process, parent.settings, parent);
  const restores = [...parent.attachments].map((attachment) => attachment.save());
  let ending: Ending;
  gate.switchTo(child);
  try {
    ending = runToEnd(child, 'fork: child', main);
  } finally {
    gate.switchTo(parent);
  }
  // A power cut ends the parent too.
  if (parent.process.halt) throw parent.process.halt;
  // The parent may have been handed a stream that only the child had.
  for (const stream of child.streams) if (!child.forkedStreams.includes(stream)) stream.closed = true;
  for (const restore of restores) restore();
  gate.machine.reap(process);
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
      const child = sys.fork(process);
      return child ? runChild(gate, child, main) : { status: -1, signal: null };
    },
  );
}
