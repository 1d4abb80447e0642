/// <reference lib="esnext.disposable" preserve="true" />
// A destination is a buffer with two cursors and a flag:
//
//   0 <= bufferPtr() <= bufferEnd() <= buffer.length
//
// Text goes in at bufferPtr(). When the space runs out, recycle() passes the content on and makes room.
// A destination that is not good() still has room, so that printing needs no checks, but drops what it gets.
import { copyUnits } from '../text';
import { checkBoolean, checkOptions, checkRange, MAX_ALLOCATION, StdioSimError } from '../base';
import {
  type CharType,
  charTypeOf,
  checkCharType,
  CODECS,
  type CodeUnits,
  copyVerbatim,
  toUnit,
  toUnits,
  type UnitCodec,
} from './char-types';

/** strf's `min_destination_buffer_size`: the least space, in units, that `recycle()` leaves. */
export const MIN_DESTINATION_BUFFER_SIZE = 64;

export interface DestinationOptions {
  /** The default is `'char'`. */
  readonly char?: CharType;
  /** In code units. The default, 64, is also the least. */
  readonly buffSize?: number;
}

/** strf's `destination<CharT>`. To make your own, extend it and write `recycle()`. */
export abstract class Destination implements Disposable {
  readonly char: CharType;
  /** Pointers are indexes into this. */
  readonly buffer: CodeUnits;
  readonly #codec: UnitCodec;
  #ptr = 0;
  #end: number;
  #good = true;

  /** Makes a buffer as the options say, or uses the one given. */
  constructor(storage: DestinationOptions | CodeUnits = {}) {
    const name = new.target.name;
    const charOfArray = charTypeOf(storage);
    if (!charOfArray) checkOptions(`${name}: options`, storage, ['char', 'buffSize']);
    const { char, buffSize = MIN_DESTINATION_BUFFER_SIZE } = charOfArray
      ? { char: charOfArray, buffSize: (storage as CodeUnits).length }
      : (storage as DestinationOptions);
    this.char = checkCharType(`${name}: char`, char);
    this.#codec = CODECS[this.char];
    const largest = MAX_ALLOCATION / this.#codec.size;
    this.#end = checkRange(`${name}: buffSize`, buffSize, MIN_DESTINATION_BUFFER_SIZE, largest);
    this.buffer = charOfArray ? (storage as CodeUnits) : new this.#codec.array(this.#end);
  }

  /** Passes on what the buffer holds, and leaves room for at least 64 units, even after a failure. */
  abstract recycle(): void;

  /** Calls `recycle()`. On a writer it does not flush the stream. */
  flush(): void {
    this.recycle();
  }

  /** Where the next unit goes. */
  bufferPtr(): number {
    return this.#ptr;
  }

  bufferEnd(): number {
    return this.#end;
  }

  bufferSpace(): number {
    return this.#end - this.#ptr;
  }

  /** The older name of `bufferPtr()`. */
  pointer(): number {
    return this.bufferPtr();
  }

  /** The older name of `bufferSpace()`. */
  space(): number {
    return this.bufferSpace();
  }

  /** False once what is written can no longer arrive. */
  good(): boolean {
    return this.#good;
  }

  /** Counts as written the `count` units that were stored at `bufferPtr()`. */
  advance(count: number = 1): void {
    this.#ptr += checkRange('advance: count', count, 0, this.bufferSpace());
  }

  /** Counts as written the units that were stored up to `pointer`. */
  advanceTo(pointer: number): void {
    this.#ptr = checkRange('advanceTo: pointer', pointer, this.#ptr, this.#end);
  }

  /** Recycles if there is no room for `count` units. */
  ensure(count: number): void {
    if (checkRange('ensure: count', count, 0, this.buffer.length) > this.bufferSpace()) this.makeRoom(count);
  }

  /** Writes one code unit. */
  put(unit: number | string): void {
    const isAscii = typeof unit === 'number' && (unit & 0x7f) === unit;
    const value = isAscii ? unit : toUnit('put: unit', unit, this.#codec);
    if (this.#ptr === this.#end) this.makeRoom(1);
    this.buffer[this.#ptr++] = value;
  }

  /** Writes a string in this destination's encoding, or code units as they are; with `count`, only the first units. */
  write(data: string | CodeUnits, count?: number): void {
    if (typeof data === 'string' && count === undefined && this.#storeVerbatim(data)) return;
    const units = this.unitsOf(data, count);
    if (units.length > this.bufferSpace()) this.doWrite(units);
    else this.#store(units, 0, units.length);
  }

  /** The destructor. Here it does nothing. */
  dispose(): void {}

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** Writes units that do not fit in the space left. */
  protected doWrite(units: CodeUnits): void {
    this.spill(units);
  }

  protected setBufferPtr(pointer: number): void {
    this.#ptr = checkRange('setBufferPtr: pointer', pointer, 0, this.buffer.length);
  }

  protected setBufferEnd(end: number): void {
    this.#end = checkRange('setBufferEnd: end', end, 0, this.buffer.length);
  }

  /** The older name of `setBufferPtr()`. */
  protected setPointer(pointer: number): void {
    this.setBufferPtr(pointer);
  }

  /** The older name of `setBufferEnd()`. */
  protected setEnd(end: number): void {
    this.setBufferEnd(end);
  }

  protected setGood(good: boolean): void {
    this.#good = checkBoolean('setGood: good', good);
  }

  /** @internal */
  protected unitsOf(data: unknown, count: number | undefined): CodeUnits {
    const units = toUnits('write: data', data, this.#codec);
    return count === undefined ? units : units.subarray(0, checkRange('write: count', count, 0, units.length));
  }

  /** @internal Fills and recycles in turn. Returns how many units were left when the destination went bad. */
  protected spill(units: CodeUnits): number {
    let done = 0;
    while (units.length - done > this.bufferSpace()) {
      const space = this.bufferSpace();
      this.#store(units, done, space);
      done += space;
      this.makeRoom(1);
      if (!this.#good) return units.length - done;
    }
    this.#store(units, done, units.length - done);
    return 0;
  }

  /** @internal */
  protected makeRoom(needed: number): void {
    this.recycle();
    if (this.bufferSpace() >= needed) return;
    throw new StdioSimError(
      `${this.constructor.name}: recycle() left room for ${this.bufferSpace()} units where ${needed} must fit; ` +
        'it has to call setBufferPtr() or setBufferEnd(), even after a failure',
    );
  }

  #store(units: CodeUnits, from: number, count: number): void {
    copyUnits(units, from, count, this.buffer, this.#ptr);
    this.#ptr += count;
  }

  /** The fast path: text that fits, and that needs no encoding, is stored with no array in between. */
  #storeVerbatim(text: string): boolean {
    if (text.length > this.bufferSpace() || !copyVerbatim(text, this.#codec, this.buffer, this.#ptr)) return false;
    this.#ptr += text.length;
    return true;
  }
}
