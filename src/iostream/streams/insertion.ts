// The overloads of `operator<<`.
import { ArgumentError, checkRange, Double, wrongValue } from '../../base';
import { untilNul } from '../../text';
import { Streambuf } from '../buffers/streambuf';
import { copyAll, putText, putUnits } from '../buffers/transfers';
import { isEof, toUnit, type Units } from '../chars';
import { ios } from '../constants';
import { INTEGER_TYPES, type NumberTypeName, Typed, typeOfNumber } from '../typed';
import { Ios } from './ios';
import { integerText, realText } from './number-text';
import type { Ostream } from './ostream';
import { beginOutput, endOutput, output } from './output';

/** An object with its own `operator<<`. */
export interface Inserter {
  insertInto(stream: Ostream): unknown;
}

/** What `insert` takes. An array is a C string, null is a null pointer, and a function is a manipulator. */
export type Insertable =
  | string
  | number
  | bigint
  | boolean
  | ArrayBufferView
  | Double
  | Typed
  | Streambuf
  | null
  | Inserter
  | ((stream: Ostream) => unknown);

function putFill(buffer: Streambuf, fill: number, count: number): boolean {
  for (let done = 0; done < count; done++) if (isEof(buffer.sputc(fill))) return false;
  return true;
}

/** Text is padded a character at a time, and `internal` counts as `right`. */
function putPadded(buffer: Streambuf, text: string | Units, { formatting }: Ios): boolean {
  const { width, fill, flags } = formatting;
  if (width === 0 && typeof text === 'string') return putText(buffer, text);
  const units = buffer.charType.encode('insert: text', text);
  const padding = width - units.length;
  const before = (flags & ios.adjustfield) === ios.left ? 0 : padding;
  const taken = putFill(buffer, fill, before) && putUnits(buffer, units) && putFill(buffer, fill, padding - before);
  formatting.width = 0;
  return taken;
}

/** Where a number's padding goes: before it, after it, or after its sign or its "0x". */
function paddingPlace(text: string, flags: number): number {
  if ((flags & ios.adjustfield) === ios.left) return text.length;
  return (flags & ios.adjustfield) === ios.internal ? (/^(?:[+-]|0x)/i.exec(text)?.[0].length ?? 0) : 0;
}

/** A number reaches the buffer in one piece with its padding. */
function putNumber(buffer: Streambuf, text: string, { formatting }: Ios): boolean {
  const { width, fill, flags } = formatting;
  formatting.width = 0;
  if (width <= text.length) return putText(buffer, text);
  const place = paddingPlace(text, flags);
  const padding = width - text.length;
  if (fill < 0x80)
    return putText(buffer, text.slice(0, place) + String.fromCharCode(fill).repeat(padding) + text.slice(place));
  const field = buffer.charType.allocate(width).fill(fill);
  for (let i = 0; i < text.length; i++) field[i < place ? i : i + padding] = text.charCodeAt(i);
  return putUnits(buffer, field);
}

/** "true" or "false", and its padding, as two pieces. */
function putName(buffer: Streambuf, name: string, { formatting }: Ios): boolean {
  const { width, fill, flags } = formatting;
  formatting.width = 0;
  if (width <= name.length) return putText(buffer, name);
  const padding = buffer.charType.allocate(width - name.length).fill(fill);
  if ((flags & ios.adjustfield) === ios.left) return putText(buffer, name) && putUnits(buffer, padding);
  return putUnits(buffer, padding) && putText(buffer, name);
}

export function insertNumber(stream: Ostream, type: NumberTypeName, value: number | bigint): void {
  const { flags, precision } = stream.formatting;
  const text =
    type === 'double' || type === 'float'
      ? realText(type === 'float' ? Math.fround(Number(value)) : Number(value), flags, precision)
      : integerText(value, INTEGER_TYPES[type], flags);
  output(stream, putNumber, text);
}

/** A marked integer is cut to its type, as a cast does. */
function insertMarked(stream: Ostream, type: Typed['type'], value: unknown): void {
  if (type === 'char') {
    const unit = toUnit(stream.charType, 'insert: char', value);
    if (stream.formatting.width === 0) stream.put(unit);
    else output(stream, putPadded, stream.charType.allocate(1).fill(unit));
  } else if (type === 'double' || type === 'float') {
    if (typeof value !== 'number') throw wrongValue(`insert: ${type}`, 'a number', value);
    insertNumber(stream, type, value);
  } else {
    checkRange(`insert: ${type}`, value, -(2 ** 63), 2 ** 64);
    const { bits, signed } = INTEGER_TYPES[type];
    insertNumber(stream, type, (signed ? BigInt.asIntN : BigInt.asUintN)(bits, BigInt(value as number)));
  }
}

/** Copies all of `source`. Only copying nothing is a failure, and it sets failbit. */
function insertBuffer(stream: Ostream, source: Streambuf): void {
  stream.checkCharType('insert: buffer', source);
  if (beginOutput(stream)) {
    let empty = false;
    try {
      empty = copyAll(source, stream.streambuf as Streambuf).count === 0;
    } catch (error) {
      stream.absorb(error, ios.failbit);
    }
    if (empty) stream.raise(ios.failbit);
  }
  endOutput(stream);
}

function insertObject(stream: Ostream, item: unknown): void {
  if (item instanceof Double) insertMarked(stream, 'double', item.marked);
  else if (item instanceof Typed) insertMarked(stream, item.type, item.marked);
  else if (item instanceof Streambuf) insertBuffer(stream, item);
  else if (item === null) stream.raise(ios.badbit);
  else if (typeof (item as Inserter | undefined)?.insertInto === 'function') (item as Inserter).insertInto(stream);
  else if (ArrayBuffer.isView(item)) output(stream, putPadded, untilNul(stream.charType.view('insert: text', item)));
  else if (item instanceof Ios)
    throw new ArgumentError('insert: a stream cannot be inserted; to copy it, insert its rdbuf()');
  else throw wrongValue('insert: item', 'text, a number, a boolean, a buffer or a manipulator', item);
}

export function insertItem(stream: Ostream, item: Insertable): void {
  if (typeof item === 'string') output(stream, putPadded, item);
  else if (typeof item === 'number') insertNumber(stream, typeOfNumber(item), item);
  else if (typeof item === 'function') item(stream);
  else if (typeof item === 'bigint') insertMarked(stream, typeOfNumber(item), item);
  else if (typeof item !== 'boolean') insertObject(stream, item);
  else if (stream.formatting.flags & ios.boolalpha) output(stream, putName, String(item));
  else insertNumber(stream, 'long', Number(item));
}

/** Inserts a `std::string`, which may hold NULs. */
export function insertString(stream: Ostream, units: Units): void {
  output(stream, putPadded, units);
}
