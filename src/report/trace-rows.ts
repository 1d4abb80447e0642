// What each line of the text trace says, before any alignment or colour.
import { escapeControls } from '../base';
import { isSignalEvent, type Layer, type TraceEvent } from '../trace';
import { type Call, foldTrace, type Loop, type Node } from './fold';
import { interleave, type Piece } from './interleaving';
import { counted, formatSite, type Ink } from './style';

/** A fold must save more lines than it costs to read. */
const FEWEST_FOLDED = 6;
const MOST_NAMES = 4;
/** In seconds. Less passes in a program that only looks at the clock. */
const SHORTEST_TIME_SHOWN = 0.001;

export interface Note {
  readonly text: string;
  readonly ink: Ink;
}

export interface Row {
  /** Both are empty in a trace where they never change. */
  readonly time: string;
  readonly pid: string;
  readonly site: string;
  /** Undefined on a line that stands for folded calls. */
  readonly layer: Layer | undefined;
  /** The tree's lines in front of the call. */
  readonly branch: string;
  /** The tree's lines that go on below it. */
  readonly stem: string;
  readonly text: string;
  readonly result: string;
  readonly failed: boolean;
  readonly notes: readonly Note[];
}

/** The events from `seq` to `end`, left out. */
interface Gap {
  readonly seq: number;
  readonly end: number;
  readonly loop: Loop;
}

/** Of a long loop, only the first and the last round are shown. */
function unroll(nodes: readonly Node[], fold: boolean, shown: (Call | Gap)[] = []): (Call | Gap)[] {
  for (const node of nodes) {
    if ('event' in node) {
      shown.push(node);
      continue;
    }
    const first = node.nodes.slice(0, node.period);
    const last = node.nodes.slice(-node.period);
    const gap = { seq: first[node.period - 1].end, end: last[0].seq, loop: node };
    if (fold && gap.end - gap.seq >= FEWEST_FOLDED) {
      unroll(first, fold, shown).push(gap);
      unroll(last, fold, shown);
    } else {
      unroll(node.nodes, fold, shown);
    }
  }
  return shown;
}

function lostNote(lost: number): Note {
  return { text: `${counted(lost, 'byte')} LOST`, ink: 'red' };
}

/** What a trace has to show besides the calls. */
interface Extent {
  readonly hasProcesses: boolean;
  readonly hasTime: boolean;
}

const formatTime = (time: number): string => `${time.toFixed(3)} s`;

function notesOf(piece: Piece, { hasTime }: Extent): Note[] {
  const { layer, call, result, size, data, fault, lost, reason, pending } = piece;
  const notes: Note[] = [];
  if (fault !== undefined) notes.push({ text: `FAULT ${escapeControls(fault)}`, ink: 'red' });
  if (lost) notes.push(lostNote(lost));
  if (layer === 'kernel' && call === 'write' && typeof result === 'number' && result >= 0 && result < (size ?? 0)) {
    notes.push({ text: 'short', ink: 'yellow' });
  }
  if (data !== undefined) notes.push({ text: escapeControls(data), ink: 'green' });
  if (pending) notes.push({ text: `${pending} pending`, ink: 'yellow' });
  if (piece.onScreen && hasTime) notes.push({ text: `on screen at ${formatTime(piece.time)}`, ink: 'green' });
  if (piece.isUnfinished) notes.push({ text: 'waits', ink: 'yellow' });
  if (reason !== undefined) notes.push({ text: escapeControls(reason), ink: 'dim' });
  return notes;
}

type Content = Omit<Row, 'branch' | 'stem'>;

function textOf(piece: Piece): string {
  const { call, args, isResumed } = piece;
  if (isResumed) return `${call} resumed`;
  return isSignalEvent(piece) ? `--- ${call} ---` : `${call}(${args.join(', ')})`;
}

function describeCall(piece: Piece, extent: Extent): Content {
  const { site, layer, result, errno } = piece;
  return {
    time: extent.hasTime ? formatTime(piece.time) : '',
    pid: extent.hasProcesses ? `[${piece.pid}]` : '',
    site: site ? formatSite({ file: site.file.replace(/.*[\\/]/, ''), line: site.line }) : '',
    layer,
    text: escapeControls(textOf(piece)),
    result: escapeControls([result === null ? '' : `= ${result}`, errno ?? ''].join(' ').trim()),
    failed: errno !== undefined,
    notes: notesOf(piece, extent),
  };
}

function describeGap({ seq, end, loop }: Gap, events: readonly TraceEvent[]): Content {
  const names = new Set<string>();
  let [calls, systemCalls, faults, lost] = [0, 0, 0, 0];
  for (let at = seq; at < end; at++) {
    const event = events[at];
    if (event.parent === events[seq].parent) {
      names.add(event.call);
      calls++;
    } else if (event.layer === 'kernel') {
      systemCalls++;
    }
    if (event.fault !== undefined) faults++;
    lost += event.lost ?? 0;
  }
  const listed = [...names].slice(0, MOST_NAMES).join(', ') + (names.size > MOST_NAMES ? ', ...' : '');
  const rounds = loop.nodes.length / loop.period - 2;
  const amount = loop.period === 1 ? counted(calls, 'more call') : counted(rounds, 'more round');
  const notes: Note[] = [];
  if (faults > 0) notes.push({ text: counted(faults, 'FAULT'), ink: 'red' });
  if (lost > 0) notes.push(lostNote(lost));
  if (loop.period > 1) notes.push({ text: counted(calls, 'call'), ink: 'dim' });
  if (systemCalls > 0) notes.push({ text: counted(systemCalls, 'system call'), ink: 'dim' });
  const text = `... ${amount} of ${escapeControls(listed)}`;
  return { time: '', pid: '', site: '', layer: undefined, text, result: '', failed: false, notes };
}

export function traceRows(trace: readonly TraceEvent[], fold: boolean): Row[] {
  const events = interleave(trace);
  const extent = {
    hasProcesses: trace.some(({ pid }) => pid !== trace[0].pid),
    hasTime: trace.some(({ time, endTime = time }) => endTime >= SHORTEST_TIME_SHOWN),
  };
  const rows: Row[] = [];
  const add = (nodes: readonly Node[], indent: string | undefined): void => {
    unroll(nodes, fold).forEach((item, index, { length }) => {
      const last = index === length - 1;
      const branch = indent === undefined ? '' : indent + (last ? '└ ' : '├ ');
      const below = indent === undefined ? '' : indent + (last ? '  ' : '│ ');
      const inner = 'event' in item ? item.inner : [];
      const content = 'event' in item ? describeCall(item.event, extent) : describeGap(item, events);
      rows.push({ branch, stem: inner.length > 0 ? `${below}│` : below, ...content });
      if (inner.length > 0) add(inner, below);
    });
  };
  add(foldTrace(events), undefined);
  return rows;
}
