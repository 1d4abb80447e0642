// Printing into memory: strf's `to_string`, `to(array)` and `to_range(array)`.
import { ArgumentError, MAX_ALLOCATION, wrongValue } from '../base';
import { charTypeOf, CODECS, type CodeUnits, toUnits } from './char-types';
import { Destination } from './destination';
import { writePieces } from './format/pieces';
import { type PrintingSyntax, printingSyntax } from './printing-syntax';

export interface ArrayResult {
  /** The index just past the text, which is where `to` puts the NUL. */
  ptr: number;
  /** Whether the array was too small for the whole text. */
  truncated: boolean;
}

const LONGEST_STRING = MAX_ALLOCATION / 2;

class StringMaker extends Destination {
  text = '';

  constructor() {
    super({ char: 'char16', buffSize: 1024 });
  }

  override recycle(): void {
    if (this.text.length + this.bufferPtr() > LONGEST_STRING) {
      throw new ArgumentError(`toString: the text is longer than the limit of ${LONGEST_STRING} units`);
    }
    this.text += Reflect.apply(String.fromCharCode, undefined, this.buffer.subarray(0, this.bufferPtr()));
    this.setBufferPtr(0);
  }
}

/** Fills an array, and goes bad at the first unit that has no room. */
class ArrayFiller extends Destination {
  filled = 0;

  constructor(private readonly room: CodeUnits) {
    super({ char: charTypeOf(room) });
  }

  override recycle(): void {
    const count = Math.min(this.bufferPtr(), this.room.length - this.filled);
    this.room.set(this.buffer.subarray(0, count), this.filled);
    this.filled += count;
    if (count < this.bufferPtr()) this.setGood(false);
    this.setBufferPtr(0);
  }
}

/** strf's `to_string`: each call returns what it printed. */
export const toString: PrintingSyntax<string> = printingSyntax('toString', (pieces) => {
  const maker = new StringMaker();
  writePieces(maker, pieces);
  maker.recycle();
  return maker.text;
});

function arrayTarget(name: string, array: unknown, endsWithNul: boolean): PrintingSyntax<ArrayResult> {
  const char = charTypeOf(array);
  if (!char) throw wrongValue(`${name}: array`, 'a Uint8Array, a Uint16Array or a Uint32Array', array);
  const units = toUnits(`${name}: array`, array, CODECS[char]);
  if (endsWithNul && units.length === 0) throw new ArgumentError(`${name}: array: it has no room for the NUL`);
  return printingSyntax(name, (pieces) => {
    const filler = new ArrayFiller(endsWithNul ? units.subarray(0, -1) : units);
    writePieces(filler, pieces);
    filler.recycle();
    if (endsWithNul) units[filler.filled] = 0;
    return { ptr: filler.filled, truncated: !filler.good() };
  });
}

export function toCString(array: unknown): PrintingSyntax<ArrayResult> {
  return arrayTarget('to', array, true);
}

/** strf's `to_range`: prints into an array from its start, and adds no NUL. */
export function toRange(array: CodeUnits): PrintingSyntax<ArrayResult> {
  return arrayTarget('toRange', array, false);
}
