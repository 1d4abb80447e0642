// One run of the program, and what it leaves behind.
import { ArgumentError, escapeControls } from '../base';
import type { Fault } from '../faults';
import { Content, RegularFile, SymbolicLink } from '../kernel';
import { createRuntime, type MachineView, type Main, observe, type RunResult, type Runtime } from '../runtime';
import { encodeUtf8 } from '../text';
import { type Budget, enforce } from './budget';
import type { Settings } from './options';
import { type Stack, stackOf } from './stacks';

export const STDOUT = '/dev/stdout';

export type Files = ReadonlyMap<string, Content>;

export interface Run {
  readonly rt: Runtime;
  /** Absent if something was thrown. */
  readonly result: RunResult | undefined;
  readonly thrown: unknown;
  readonly stdout: Content;
  readonly files: Files;
  readonly systemCalls: number;
  /** The run's own faults that struck. */
  readonly struck: readonly Fault[];
}

export interface Launch {
  readonly budget: Budget;
  readonly faults?: readonly Fault[];
  /** Sees the machine before the program starts, and the faults as its records will name them. */
  readonly prepare?: (machine: MachineView, faults: readonly Fault[], rt: Runtime) => void;
}

function contentOf(bytes: Uint8Array): Content {
  const content = new Content();
  content.write(0, bytes, 0, bytes.length, Infinity);
  return content;
}

/** A symbolic link counts as a file that holds "-> target". */
export function filesOf({ disk }: MachineView): Map<string, Content> {
  const files = new Map<string, Content>();
  for (const [path, node] of disk.nodes()) {
    if (node instanceof RegularFile) files.set(path, node.content);
    else if (node instanceof SymbolicLink) files.set(path, contentOf(encodeUtf8(`-> ${node.target}`)));
  }
  return files;
}

/** The run's files, with its standard output among them. */
export function outputsOf({ files, stdout }: Run): Map<string, Content> {
  return new Map(files).set(STDOUT, stdout);
}

export function lastWordsOf(stderr = ''): string {
  return stderr.trimEnd().split('\n').at(-1) as string;
}

export function isSame(a: Content | undefined, b: Content | undefined): boolean {
  return a && b ? a.size === b.size && startsWith(a, b) : a === b;
}

export function startsWith(content: Content | undefined, start: Content): boolean {
  return content !== undefined && content.size >= start.size && content.sharedLength(start) === start.size;
}

export function holdSame(a: Files, b: Files): boolean {
  return a.size === b.size && [...a].every(([path, content]) => isSame(content, b.get(path)));
}

/** A promise would be taken for success before its work was done. */
export function refuseAsync(name: string, returned: unknown): void {
  if (typeof (returned as Promise<unknown> | undefined)?.then !== 'function') return;
  (returned as Promise<unknown>).then(undefined, () => {});
  throw new ArgumentError(`${name}: returned a promise, but a sweep is synchronous`);
}

/** Where the exception that ended the run was thrown. */
export function thrownAt({ rt, thrown }: Run): Stack {
  return stackOf(observe(rt).stackOfError(thrown));
}

/** Runs a program on a runtime that was made with `launch.budget.calls` as its `maxCalls`. */
export function execute(rt: Runtime, name: string, main: Main, argv: Settings['argv'], launch: Launch): Run {
  const { budget, faults = [], prepare } = launch;
  const machine = observe(rt);
  faults.forEach(rt.faults.add);
  const added = faults.length > 0 ? rt.faults.unfired().slice(-faults.length) : [];
  let systemCalls = 0;
  machine.listen({ systemCall: () => void systemCalls++ });
  prepare?.(machine, added, rt);
  enforce(rt, budget);
  let result: RunResult | undefined;
  let thrown: unknown;
  let returned: unknown;
  try {
    result = rt.run((...args) => (returned = main(...args)), argv);
  } catch (error) {
    thrown = error;
  }
  refuseAsync(name, returned);
  const stdout = contentOf(machine.output.bytes('stdout'));
  const unfired = rt.faults.unfired();
  const struck = faults.filter((_, i) => !unfired.includes(added[i]));
  return { rt, result, thrown, stdout, files: filesOf(machine), systemCalls, struck };
}

export function runOnce(main: Main, settings: Settings, launch: Launch): Run {
  // A spread with a field after it gives each object a shape of its own, which slows all that reads it.
  const rt = createRuntime(Object.assign({}, settings.runtime, { maxCalls: launch.budget.calls }));
  return execute(rt, 'sweep: main', main, settings.argv, launch);
}

/** What differs between two runs that should be alike, if anything does. */
export function difference(a: Run, b: Run, ignored: ReadonlySet<string>): string | undefined {
  if (a.result?.status !== b.result?.status || a.result?.signal !== b.result?.signal) return 'how it ends';
  if (!ignored.has(STDOUT) && !isSame(a.stdout, b.stdout)) return 'its standard output';
  for (const path of new Set([...a.files.keys(), ...b.files.keys()])) {
    if (!ignored.has(path) && !isSame(a.files.get(path), b.files.get(path)))
      return `the file "${escapeControls(path)}"`;
  }
  return a.systemCalls === b.systemCalls ? undefined : 'the calls that it makes';
}
