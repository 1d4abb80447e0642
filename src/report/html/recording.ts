// One run as the viewer draws it: plain data, which survives JSON and `postMessage`.
// Each holder of bytes keeps its own history, so any step is found by bisection and none by replay.
import type { Ending } from '../../kernel';
import type { Diagnostic, Site, TraceEvent } from '../../trace';

export const RECORDING_VERSION = 1;

/** Where bytes can wait, in the order in which output passes through. */
export type Lane = 'writer' | 'stream' | 'kernel' | 'disk';

/** A run of units, one code point each. Of a long run only both ends are kept. */
export interface Excerpt {
  readonly length: number;
  readonly head: string;
  /** Empty when `head` is the whole run. */
  readonly tail: string;
  /** The units are wide characters and not bytes. */
  readonly wide?: true;
}

/** What a holder looks like from `step` on. */
export interface Contents {
  readonly step: number;
  readonly label: string;
  /** Mode, orientation and flags, as short words. */
  readonly tags: readonly string[];
  readonly bytes: Excerpt;
  /** Only buffers have one. */
  readonly capacity?: number;
  /** The bytes are input that waits to be taken. */
  readonly unread?: true;
  /** All that it has lost so far: `length` counts every loss, and the text is the latest one's. */
  readonly lost?: Excerpt;
}

/** A buffer, a pipe, or a file in the cache or on the disk. */
export interface Holder {
  readonly lane: Lane;
  /** The process in whose memory a buffer lies. */
  readonly pid?: number;
  readonly history: Contents[];
}

/**
 * A call that makes no other is one step, `call`. One that does has a step `return` after theirs,
 * and before them a step `fill` each time it has changed a buffer. If the process ends in one of
 * those inner calls, `cut` stands in for `return`. A call that cannot return at once has a step `wait`.
 * A process that ends while others go on has a step `exit`.
 */
export interface Step {
  readonly kind: 'start' | 'fill' | 'call' | 'return' | 'cut' | 'wait' | 'exit' | 'end';
  /** The event, except at the start, an exit and the end. */
  readonly seq?: number;
  /** The process that exits. */
  readonly pid?: number;
  /** In simulated seconds, once any have passed. */
  readonly time?: number;
  /** The holder that the call works on. */
  readonly holder?: number;
}

/** What a process is doing from `step` on. */
export interface ProcessState {
  readonly step: number;
  /** As it follows "waits for". */
  readonly waitsFor?: string;
  /** The call that it waits in. */
  readonly seq?: number;
  /** The path that it last gave to `exec`. */
  readonly program?: string;
  readonly ending?: Ending;
}

export interface ProcessRecord {
  readonly pid: number;
  readonly parent?: number;
  /** It starts at the step of the process's birth. */
  readonly history: ProcessState[];
}

/** Text that reached the terminal or the pipe's reader, or that was typed there. */
export interface Arrival {
  readonly step: number;
  readonly stream: 'stdout' | 'stderr' | 'typed';
  readonly text: string;
}

export interface Conclusion {
  readonly status: number | null;
  readonly signal: string | null;
  readonly powerCut?: true;
  /** The exception or hang that stopped the program. */
  readonly error?: { readonly message: string; readonly site?: Site };
  /** Every process waits, and the buffers are left as they stand. */
  readonly stuck?: true;
  /** The run would go on if more were typed. `nextTimer` is when a sleep or an alarm runs out otherwise. */
  readonly needsKeys?: { readonly pid: number; readonly nextTimer?: number };
}

export interface Recording {
  readonly version: typeof RECORDING_VERSION;
  readonly libc: string;
  /** What standard output and standard error lead to: "terminal", "pipe" or both. */
  readonly outlets: readonly string[];
  readonly events: readonly TraceEvent[];
  /** Calls that came after the limit, and have no step. */
  readonly dropped: number;
  readonly steps: readonly Step[];
  /** Oldest first. */
  readonly processes: readonly ProcessRecord[];
  readonly holders: readonly Holder[];
  readonly arrivals: readonly Arrival[];
  /** Bytes of output that came after the limit. */
  readonly droppedOutput: number;
  readonly diagnostics: readonly Diagnostic[];
  readonly conclusion: Conclusion;
}

/** How many of the entries, which are in order of step, have come by `step`. */
export function countBy(entries: readonly { readonly step: number }[], step: number): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (entries[middle].step <= step) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Undefined before the holder is first used. */
export function contentsAt({ history }: Holder, step: number): Contents | undefined {
  return history[countBy(history, step) - 1];
}

/** Undefined before the process is born. */
export function stateAt({ history }: ProcessRecord, step: number): ProcessState | undefined {
  return history[countBy(history, step) - 1];
}

/** The process that a step is about. Undefined at the start, and at an end that waits for no key. */
export function pidAt({ events, steps, conclusion }: Recording, step: number): number | undefined {
  const { kind, seq, pid } = steps[step];
  return kind === 'end' ? conclusion.needsKeys?.pid : (pid ?? events[seq ?? -1]?.pid);
}

/** The wait that a step shows. */
export function waitAt(recording: Recording, step: number): ProcessState | undefined {
  const { kind } = recording.steps[step];
  const pid = kind === 'wait' || kind === 'end' ? pidAt(recording, step) : undefined;
  const process = recording.processes.find((each) => each.pid === pid);
  return process && stateAt(process, step);
}

/** A call and those around it, the program's own first. */
export function callsAround({ events }: Recording, innermost: number | undefined): TraceEvent[] {
  const calls: TraceEvent[] = [];
  for (let seq = innermost ?? null; seq !== null; seq = events[seq].parent) calls.unshift(events[seq]);
  return calls;
}

/** The calls under way at a step, the program's own first. */
export function callsAt(recording: Recording, step: number): TraceEvent[] {
  return callsAround(recording, recording.steps[step].seq ?? waitAt(recording, step)?.seq);
}

/** The line of the program that a step belongs to. */
export function siteAt(recording: Recording, step: number): Site | undefined {
  const { steps, conclusion, diagnostics } = recording;
  if (steps[step].kind !== 'end' || conclusion.needsKeys)
    return callsAt(recording, step).findLast(({ site }) => site)?.site;
  return (conclusion.error ?? diagnostics.find(({ code }) => code === 'trap'))?.site;
}
