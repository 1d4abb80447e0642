// The top lane of the picture: what each process is doing.
import { escapeControls } from '../../src/base';
import {
  callsAround,
  callsAt,
  describeEnding,
  describeWait,
  pidAt,
  type ProcessRecord,
  type Recording,
  stateAt,
} from '../../src/report';
import type { TraceEvent } from '../../src/trace';
import { callText, resultBadge } from './call-text';
import { h } from './dom';

/** More processes than this do not fit side by side. */
const MOST_PROCESSES = 4;

/** The step's own process, the first, and then those that changed last. Oldest first. */
export function processesShown(recording: Recording, step: number): { shown: ProcessRecord[]; others: number } {
  const running = pidAt(recording, step);
  const born = recording.processes.filter(({ history }) => history[0].step <= step);
  const rank = (process: ProcessRecord): number =>
    process.pid === running || process === born[0] ? step + 1 : (stateAt(process, step)?.step ?? 0);
  const shown = born.toSorted((a, b) => rank(b) - rank(a)).slice(0, MOST_PROCESSES);
  return { shown: shown.sort((a, b) => a.pid - b.pid), others: born.length - shown.length };
}

export function processName({ processes: [first] }: Recording, process: ProcessRecord, step: number): HTMLElement {
  const { pid, parent } = process;
  const program = stateAt(process, step)?.program;
  const role = parent === undefined ? 'parent' : 'child';
  const more = program ?? (parent !== undefined && parent !== first.pid && `from ${parent}`);
  return h('p', 'process-name', h('b', {}, `${role} ${pid}`), more && ` · ${escapeControls(more)}`);
}

function frames(calls: readonly TraceEvent[], hasReturned: boolean): HTMLElement[] {
  return calls.map((event, depth) => {
    const line = h('div', 'frame', h('span', 'tag', event.layer), depth > 0 && '└ ', callText(event));
    if (hasReturned && depth === calls.length - 1)
      line.append(resultBadge(event), h('span', 'result', escapeControls(event.data ?? '')));
    line.style.paddingLeft = `${Math.max(0, depth - 1) * 2}ch`;
    return line;
  });
}

export function processCard(recording: Recording, process: ProcessRecord, step: number): HTMLElement {
  const { kind } = recording.steps[step];
  const state = stateAt(process, step);
  const isOwn = ({ pid }: TraceEvent): boolean => pid === process.pid;
  const isRunning = pidAt(recording, step) === process.pid;
  const className = isRunning && recording.processes.length > 1 ? 'card active' : 'card';
  if (state?.ending) return h('div', className, h('p', 'empty', describeEnding(state.ending)));
  if (state?.waitsFor && (kind !== 'end' || recording.conclusion.stuck)) {
    const calls = callsAround(recording, state.seq).filter(isOwn);
    return h(
      'div',
      className,
      ...frames(calls, false),
      h('p', 'waiting', `waits for ${describeWait(recording, state)}`),
    );
  }
  if (isRunning) {
    const calls = callsAt(recording, step).filter(isOwn);
    return h('div', className, ...frames(calls, kind !== 'fill' && kind !== 'cut'));
  }
  const idle = kind === 'start' ? 'not started' : kind === 'end' ? 'stopped' : 'waits for its turn';
  return h('div', className, h('p', 'empty', idle));
}
