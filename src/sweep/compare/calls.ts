// A trace as the calls that were made on the C library, each with the system calls that it led to.
// Writers, C++ streams and `fork` only pass calls on, so they are looked through.
import type { Runtime } from '../../runtime';
import { plural } from '../../text';
import { type DiagnosticCode, isWarning, type Site, type TraceEvent } from '../../trace';

export interface TracedCall {
  readonly event: TraceEvent;
  readonly site: Site | undefined;
  readonly system: TraceEvent[];
  /** The undefined behaviour that the call was reported for. */
  readonly misuse: DiagnosticCode | undefined;
}

export interface Recording {
  readonly steps: readonly TracedCall[];
  /** False if the trace was cut, or the run was stopped. */
  readonly complete: boolean;
}

/** Runs the program of a runtime that is tracing. */
export function recordSteps(rt: Runtime, run: () => { stopped: boolean }): Recording {
  const misuses = new Map<TraceEvent, DiagnosticCode>();
  let reported = 0;
  const leave = (event: TraceEvent): void => {
    if (event.layer !== 'libc' || reported === rt.diagnostics.length) return;
    const { code } = rt.diagnostics[reported];
    if (!isWarning(code)) misuses.set(event, code);
    reported = rt.diagnostics.length;
  };
  rt.trace.listen({ leave });
  const { stopped } = run();
  const steps: TracedCall[] = [];
  const owners: (TracedCall | undefined)[] = [];
  let site: Site | undefined;
  for (const event of rt.trace.events) {
    if (event.parent === null) site = event.site;
    let step = event.parent === null ? undefined : owners[event.parent];
    if (!step && (event.layer === 'kernel' || (event.layer === 'libc' && event.call !== 'fork'))) {
      steps.push((step = { event, site, system: [], misuse: misuses.get(event) }));
    }
    if (event.layer === 'kernel') step?.system.push(event);
    owners.push(step);
  }
  const complete = !stopped && rt.trace.dropped === 0;
  // The last step of a cut trace may lack some of its system calls.
  return { steps: complete ? steps : steps.slice(0, -1), complete };
}

/** The bytes that the step's system calls of one kind moved. */
export function moved({ system }: TracedCall, call: 'read' | 'write', paths?: readonly string[]): number {
  let bytes = 0;
  for (const event of system) {
    if (event.call === call && (!paths || paths.includes(event.path ?? ''))) bytes += Math.max(0, Number(event.result));
  }
  return bytes;
}

export function failureIn({ system }: TracedCall, call: 'read' | 'write'): string | undefined {
  return system.find((event) => event.call === call && event.errno)?.errno;
}

export function flushesPrompt({ event, system }: TracedCall): boolean {
  return event.path === '/dev/stdin' && system.some(({ call, path }) => call === 'write' && path === '/dev/stdout');
}

/** `puts("one") = 4: wrote nothing, 4 pending`. */
export function describeStep(step: TracedCall | undefined): string {
  if (!step) return 'the program has ended';
  const { call, args, result, errno, data, pending, lost, layer } = step.event;
  const answer = [result !== null && `= ${result}`, errno, data].filter(Boolean);
  const [written, read] = layer === 'kernel' ? [0, 0] : [moved(step, 'write'), moved(step, 'read')];
  const effects = [
    written > 0 && `wrote ${plural(written, 'byte')}`,
    read > 0 && `read ${plural(read, 'byte')}`,
    pending && `left ${plural(pending, 'byte')} in the buffer`,
    lost && `lost ${plural(lost, 'byte')}`,
  ].filter(Boolean);
  const text = [`${call}(${args.join(', ')})`, ...answer].join(' ');
  return effects.length > 0 ? `${text}, ${effects.join(', ')}` : text;
}
