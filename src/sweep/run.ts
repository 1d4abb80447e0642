// One run of the program, and what it leaves behind.
import { ArgumentError } from '../base';
import type { Fault } from '../faults';
import { Content } from '../kernel';
import { createRuntime, type MachineView, type Main, observe, type RunResult, type Runtime } from '../runtime';
import type { Site } from '../trace';
import type { Settings } from './options';

export type Files = ReadonlyMap<string, Content>;

export interface Run {
  readonly rt: Runtime;
  /** Absent if something was thrown. */
  readonly result: RunResult | undefined;
  readonly thrown: unknown;
  readonly stdout: Content;
  readonly files: Files;
  /** Library and system calls. */
  readonly calls: number;
  /** Whether the run's own fault never struck. */
  readonly missed: boolean;
}

export interface Launch {
  readonly maxCalls: number;
  readonly fault?: Fault;
  /** Sees the machine before the program starts, and the fault as its records will name it. */
  readonly prepare?: (machine: MachineView, fault: Fault | undefined) => void;
}

function filesOf({ disk }: MachineView): Map<string, Content> {
  const files = new Map<string, Content>();
  for (const [path, { content }] of disk.files()) files.set(path, content);
  return files;
}

export function isSame(a: Content | undefined, b: Content | undefined): boolean {
  return a && b ? a.size === b.size && startsWith(a, b) : a === b;
}

export function startsWith(content: Content | undefined, start: Content): boolean {
  return content !== undefined && content.size >= start.size && content.sharedLength(start) === start.size;
}

/** A promise would be taken for success before its work was done. */
export function refuseAsync(name: string, returned: unknown): void {
  if (typeof (returned as Promise<unknown> | undefined)?.then !== 'function') return;
  (returned as Promise<unknown>).then(undefined, () => {});
  throw new ArgumentError(`${name}: returned a promise, but a sweep is synchronous`);
}

/** Where the exception that ended the run was thrown. */
export function thrownAt({ rt, thrown }: Run): Site | undefined {
  return observe(rt).siteOfError(thrown);
}

export function runOnce(main: Main, settings: Settings, { maxCalls, fault, prepare }: Launch): Run {
  // A spread with a field after it gives each object a shape of its own, which slows all that reads it.
  const rt = createRuntime(Object.assign({}, settings.runtime, { maxCalls }));
  const machine = observe(rt);
  if (fault) rt.faults.add(fault);
  const added = fault && rt.faults.unfired().at(-1);
  prepare?.(machine, added);
  let result: RunResult | undefined;
  let thrown: unknown;
  let returned: unknown;
  try {
    result = rt.run((...args) => (returned = main(...args)), settings.argv);
  } catch (error) {
    thrown = error;
  }
  refuseAsync('sweep: main', returned);
  const printed = machine.output.bytes('stdout');
  const stdout = new Content();
  stdout.write(0, printed, 0, printed.length, Infinity);
  const missed = added !== undefined && rt.faults.unfired().includes(added);
  return { rt, result, thrown, stdout, files: filesOf(machine), calls: machine.calls, missed };
}
