// The overloads of `operator>>`, and `std::getline`.
import { Double, isRef, type Ref, wrongValue } from '../../base';
import { Streambuf } from '../buffers/streambuf';
import { copyAll, GrowingRun, Run, takeRun } from '../buffers/transfers';
import { isEof, type Units } from '../chars';
import { ios } from '../constants';
import { INTEGER_TYPES, type NumberTypeName, Typed, typeOfNumber } from '../typed';
import { beginInput, eofbitIf, input } from './input';
import type { Istream } from './istream';
import { scanBoolean, scanInteger, scanReal } from './number-scan';

/** An object with its own `operator>>`. */
export interface Extractor {
  extractFrom(stream: Istream): unknown;
}

/** A `std::string`. A cell that holds an array receives a new array, and so keeps bytes that are not UTF-8. */
export type StringCell = Ref<string> | Ref<Uint8Array> | Ref<Uint32Array>;

/** What `extract` takes. What a cell holds picks the type; an array receives a word as a C string. */
export type Extractable =
  | Ref<number>
  | Ref<bigint>
  | Ref<boolean>
  | StringCell
  | ArrayBufferView
  | Double<Ref<number>>
  | Typed
  | Streambuf
  | null
  | Extractor
  | ((stream: Istream) => unknown);

export function isStringCell(value: unknown): value is StringCell {
  return isRef(value) && (typeof value.value === 'string' || ArrayBuffer.isView(value.value));
}

export function storeString(stream: Istream, cell: Ref<string | Units>, { units, count }: GrowingRun): void {
  cell.value = typeof cell.value === 'string' ? stream.charType.decode(units, count) : units.slice(0, count);
}

/** Unless it is of plain `char`, a word reaches its string in batches, and the batch under way is lost if the buffer throws. */
const WORD_BATCH = 128;

/** Fills the cell with what `take` gathers, even if the buffer throws. If the sentry fails, the cell keeps its value. */
function extractString(
  stream: Istream,
  cell: StringCell,
  formatted: boolean,
  take: (buffer: Streambuf, run: Run) => number,
): void {
  let nothing = true;
  const state = input(stream, formatted, (buffer) => {
    const run = (stream.stringScratch ??= new GrowingRun(stream.charType));
    run.count = 0;
    let outcome: number | undefined;
    try {
      return (outcome = take(buffer, run));
    } finally {
      // Only a line can end well with nothing stored: its delimiter was taken.
      nothing = run.count === 0 && (formatted || outcome !== ios.goodbit);
      const batchLost = outcome === undefined && formatted && !buffer.isPlainChar && run.count > 0;
      if (batchLost) run.count -= ((run.count - 1) % WORD_BATCH) + 1;
      storeString(stream, cell, run);
    }
  });
  stream.raise(nothing ? state | ios.failbit : state);
}

export function extractLine(stream: Istream, cell: StringCell, delimiter: number): void {
  extractString(stream, cell, false, (buffer, run) => {
    if (isEof(takeRun(buffer, run, Infinity, delimiter))) return ios.eofbit;
    buffer.sbumpc();
    return ios.goodbit;
  });
}

/** A word that just fills its limit does not report the end of file behind it. */
function takeWord({ formatting }: Istream, buffer: Streambuf, run: Run, limit: number): number {
  const next = takeRun(buffer, run, limit, formatting.locale);
  formatting.width = 0;
  return run.count < limit ? eofbitIf(next) : ios.goodbit;
}

const widthLimit = ({ formatting: { width } }: Istream): number => (width > 0 ? width : Infinity);

function extractArray(stream: Istream, target: Units): void {
  if (target.length === 0) throw wrongValue('extract: array', 'room for a terminator', target);
  const run = new Run(target);
  const limit = widthLimit(stream);
  const state = input(stream, true, (buffer) => {
    const outcome = takeWord(stream, buffer, run, Math.min(limit, target.length) - 1);
    target[run.count] = 0;
    return outcome;
  });
  stream.raise(run.count === 0 ? state | ios.failbit : state);
  // Where the array and not the width was the limit, a second look does report the end of file.
  if (stream.good() && target.length < limit) stream.raise(eofbitIf((stream.streambuf as Streambuf).sgetc()));
}

/** Stores a character as the cell's kind: a code, or a string of one unit. */
export function storeChar(cell: Ref<unknown>, c: number): void {
  cell.value = typeof cell.value === 'string' ? String.fromCodePoint(c <= 0x10ffff ? c : 0xfffd) : c;
}

function takeChar(buffer: Streambuf, cell: Ref<unknown>): number {
  const c = buffer.sbumpc();
  if (isEof(c)) return ios.eofbit | ios.failbit;
  storeChar(cell, c);
  return ios.goodbit;
}

function takeNumber(buffer: Streambuf, flags: number, type: NumberTypeName, cell: Ref<number | bigint>): number {
  if (type === 'double' || type === 'float') return scanReal(buffer, type, cell);
  const asBigint = typeof cell.value === 'bigint';
  const state = scanInteger(buffer, flags, INTEGER_TYPES[type], cell);
  cell.value = asBigint ? BigInt(cell.value) : Number(cell.value);
  return state;
}

function extractScalar(stream: Istream, type: Typed['type'], cell: unknown): void {
  if (!isRef(cell)) throw wrongValue(`extract: ${type}`, 'a ref(...) to store into', cell);
  const state = input(stream, true, (buffer) =>
    type === 'char' ? takeChar(buffer, cell) : takeNumber(buffer, stream.formatting.flags, type, cell as Ref<number>),
  );
  stream.raise(state);
}

/** Copies all that is left, after any white space. */
function extractBuffer(stream: Istream, target: Streambuf | null): void {
  if (target) stream.checkCharType('extract: buffer', target);
  let state: number = target ? ios.goodbit : ios.failbit;
  if (beginInput(stream, true) && target) {
    try {
      const { count, ended } = copyAll(stream.streambuf as Streambuf, target);
      state = (count === 0 ? ios.failbit : 0) | (ended ? ios.eofbit : 0);
    } catch (error) {
      stream.absorb(error, ios.failbit);
    }
  }
  stream.raise(state);
}

function extractCell(stream: Istream, cell: Ref<unknown>): void {
  const { value } = cell;
  if (typeof value === 'number' || typeof value === 'bigint') {
    extractScalar(stream, typeOfNumber(value), cell);
  } else if (isStringCell(cell)) {
    extractString(stream, cell, true, (buffer, run) => takeWord(stream, buffer, run, widthLimit(stream)));
  } else if (typeof value === 'boolean') {
    stream.raise(input(stream, true, (buffer) => scanBoolean(buffer, stream.formatting.flags, cell as Ref<boolean>)));
  } else {
    throw wrongValue("extract: the cell's value", 'a number, a bigint, a boolean or a string', value);
  }
}

export function extractItem(stream: Istream, item: Extractable): void {
  if (typeof item === 'function') item(stream);
  else if (typeof (item as Extractor | undefined)?.extractFrom === 'function') (item as Extractor).extractFrom(stream);
  else if (item instanceof Streambuf || item === null) extractBuffer(stream, item);
  else if (isRef(item)) extractCell(stream, item);
  else if (item instanceof Double) extractScalar(stream, 'double', item.marked);
  else if (item instanceof Typed) extractScalar(stream, item.type, item.marked);
  else if (ArrayBuffer.isView(item)) extractArray(stream, stream.charType.view('extract: array', item));
  else throw wrongValue('extract: item', 'a ref(...), an array, a buffer or a manipulator', item);
}
