// Lays the trace out in columns: time, process, site, layer, call, result, notes.
import type { Layer, TraceEvent } from '../trace';
import { counted, type Ink, joinLines, padding, type Palette, palette, type TextOptions, widthOf } from './style';
import { type Row, traceRows } from './trace-rows';

export interface TraceTextOptions extends TextOptions {
  /** `rt.trace.dropped`: the calls that came too late to be recorded. */
  readonly dropped?: number;
  /** False shows every call of a loop. */
  readonly fold?: boolean;
  /** The terminal's columns. Strings are cut to fit, and notes go on a line of their own. */
  readonly width?: number;
}

const LAYER_INKS: Readonly<Record<Layer, Ink>> = { strf: 'magenta', iostream: 'magenta', libc: 'cyan', kernel: 'blue' };

// One long call or result sticks out, and does not push all the others aside.
const WIDEST_CALL = 68;
const WIDEST_RESULT = 12;
const NARROWEST_CALL = 24;
/** On a terminal, calls leave this much room for notes, and more where there is plenty. */
const ROOM_FOR_NOTES = 12;
/** On a narrower terminal, a program in one file gets bare line numbers. */
const ROOM_FOR_FILE_NAMES = 130;
const SHORTEST_LITERAL = 6;

const LITERAL = /(?<!\\)"((?:[^"\\]|\\.)*)"(?:\.\.\.)?/g;
const CHARACTER = /\\x..|\\u\{\w+\}|\\.|./gu;

interface Columns {
  readonly time: number;
  readonly pid: number;
  readonly site: number;
  readonly layer: number;
  readonly call: number;
  readonly result: number;
  readonly total: number;
}

function measure(rows: readonly Row[], total: number): Columns {
  const widest = (cell: (row: Row) => string, most = Infinity): number =>
    rows.reduce((width, row) => Math.max(width, Math.min(widthOf(cell(row)), most)), 0);
  const time = widest((row) => row.time && `${row.time}  `);
  const pid = widest((row) => row.pid && `${row.pid}  `);
  const site = widest((row) => row.site && `${row.site}  `);
  const layer = widest((row) => `${row.layer ?? ''}  `);
  const result = widest((row) => row.result, WIDEST_RESULT);
  const room = total - time - pid - site - layer - result - 3;
  const share = Math.floor(Math.min(room - ROOM_FOR_NOTES, (room * 2) / 3));
  const call = widest((row) => row.branch + row.text, Math.min(Math.max(NARROWEST_CALL, share), WIDEST_CALL));
  return { time, pid, site, layer, call, result, total };
}

function withoutFileNames(rows: Row[]): Row[] {
  const files = new Set(rows.filter(({ site }) => site).map(({ site }) => site.replace(/\d+$/, '')));
  return files.size === 1 ? rows.map((row) => ({ ...row, site: row.site.replace(/.*:/, '') })) : rows;
}

/** Cuts the longest string in a call, to save `excess` columns. */
function shorten(call: string, excess: number): string {
  const [longest] = excess > 0 ? [...call.matchAll(LITERAL)].sort((a, b) => b[0].length - a[0].length) : [];
  if (!longest) return call;
  const room = Math.max(SHORTEST_LITERAL, widthOf(longest[0]) - excess - '""...'.length);
  let kept = '';
  for (const [char] of longest[1].matchAll(CHARACTER)) {
    if (widthOf(kept + char) > room) break;
    kept += char;
  }
  const cut = `"${kept}"...`;
  if (cut.length >= longest[0].length) return call;
  return call.slice(0, longest.index) + cut + call.slice(longest.index + longest[0].length);
}

function layOut(row: Row, columns: Columns, ink: Palette): string {
  const { total } = columns;
  const margin = columns.time + columns.pid + columns.site + columns.layer;
  const call = total < Infinity ? shorten(row.text, widthOf(row.branch + row.text) - columns.call) : row.text;
  let text =
    padding(`${row.time}  `, columns.time) +
    ink.dim(row.time) +
    padding('', Math.min(columns.time, 2)) +
    row.pid +
    padding(row.pid, columns.pid) +
    ink.dim(row.site) +
    padding(row.site, columns.site) +
    (row.layer ? ink[LAYER_INKS[row.layer]](row.layer) : '') +
    padding(row.layer ?? '', columns.layer) +
    ink.dim(row.branch) +
    (row.layer ? call : ink.dim(call));
  let used = margin + widthOf(row.branch + call);

  /** In its column if it fits there, else as near as it can get, else on a new line. */
  const place = (cell: string, paint: (text: string) => string, column: number, gap: number): void => {
    const latest = total - widthOf(cell);
    if (used + gap > latest) {
      text += `\n${' '.repeat(margin)}${ink.dim(row.stem)}`;
      used = margin + row.stem.length;
    }
    const start = Math.max(used + gap, Math.min(column, latest));
    text += ' '.repeat(start - used) + paint(cell);
    used = start + widthOf(cell);
  };

  const resultColumn = margin + columns.call + 1;
  if (row.result !== '') place(row.result, row.failed ? ink.red : ink.bold, resultColumn, 1);
  for (const note of row.notes) place(note.text, ink[note.ink], resultColumn + columns.result + 2, 2);
  return text;
}

/** The trace as text: one line a call, with the calls that it made beneath it. */
export function renderTrace(events: readonly TraceEvent[], options: TraceTextOptions = {}): string {
  const { color, dropped = 0, fold = true, width = Infinity } = options;
  const ink = palette(color);
  const rows = width < ROOM_FOR_FILE_NAMES ? withoutFileNames(traceRows(events, fold)) : traceRows(events, fold);
  const columns = measure(rows, width);
  const lines = rows.map((row) => layOut(row, columns, ink));
  if (dropped > 0) {
    const kept = counted(events.length, 'call');
    lines.push(ink.yellow(`The trace was cut after ${kept}: ${counted(dropped, 'later call')} went unrecorded.`));
  }
  return joinLines(lines);
}
