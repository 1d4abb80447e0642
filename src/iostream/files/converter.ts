// Stands between a Filebuf's characters and its file's bytes, where the two differ.
import { concatBytes, INCOMPLETE, INVALID, NO_BYTES } from '../../text';
import type { Units } from '../chars';
import type { ByteCursor, Codec } from '../charsets/codecs';
import { IosFailure } from '../constants';
import type { OpenFile } from './open-file';

const BYTE_ORDER_MARK = 0xfeff;

/** A character or a byte sequence that the file's encoding lacks. */
export class ConversionFailure extends IosFailure {}

function readFailure(message: string, inLibstdcxx: string): ConversionFailure {
  return new ConversionFailure(message).worded(`basic_filebuf::underflow ${inLibstdcxx}`);
}

function writeFailure(cause: string): ConversionFailure {
  const failure = new ConversionFailure(`conversion error: ${cause}`);
  return failure.worded('basic_filebuf::_M_convert_to_external conversion error');
}

export class Converter implements ByteCursor {
  /** What was read: decoded up to `next`, and not yet from there to `end`. */
  bytes: Uint8Array = NO_BYTES;
  next = 0;
  end = 0;
  spill: number[] = [];
  /** The start of a character of several `char`s, which a flush has cut off. */
  private unfinished: Uint8Array = NO_BYTES;
  private unfinishedIfWritten: Uint8Array = NO_BYTES;
  /** Where each character of the last `fill` began in `bytes`, and then where the last one ended. */
  private starts = Uint32Array.of(0);
  private endsMidCharacter = false;
  private order: Codec;

  /** `atStart` tells that the next transfer is at the start of the file, where a byte order mark belongs. */
  constructor(
    private readonly codec: Codec,
    private atStart: boolean,
  ) {
    this.order = codec;
  }

  get width(): number {
    return this.codec.width;
  }

  get maxLength(): number {
    return this.codec.maxLength;
  }

  copy(): Converter {
    const arrays = { bytes: this.bytes.slice(), starts: this.starts.slice(), spill: [...this.spill] };
    return Object.assign(new Converter(this.codec, this.atStart), this, arrays);
  }

  /** How many characters the next `size` bytes of the file are sure to hold. They may open with a mark. */
  charactersIn(size: number): number {
    const mark = this.atStart && this.codec.orders ? this.order.encode(BYTE_ORDER_MARK, new Uint8Array(4), 0) : 0;
    return Math.trunc((size - Math.min(mark, Math.max(size, 0))) / this.maxLength);
  }

  /** Reads and decodes at least one character into `target`. Returns their number, 0 at the end, or -1. */
  fill(file: OpenFile, target: Units): number {
    const share = target.length * (this.codec.readWidth ?? (this.width || 1));
    this.keepUndecoded(share + 2 * this.maxLength, target.length);
    // A locale's conversion takes the start of a character into its state. iconv leaves it in the buffer.
    const held = this.endsMidCharacter && !this.codec.readWidth ? 0 : this.end;
    for (let wanted = share - held; ; wanted = 1) {
      const got = wanted > 0 ? file.read(this.bytes.subarray(this.end, this.end + wanted)) : undefined;
      if (got === -1) return -1;
      this.end += got ?? 0;
      const count = this.decodeInto(target, got === 0);
      if (count > 0 || (got === 0 && (this.codec.forgivesBadEnding || this.next === this.end))) return count;
      if (this.next < this.end && !this.endsMidCharacter)
        throw readFailure('invalid byte sequence in the file', 'invalid byte sequence in file');
      if (got === 0) throw readFailure('the file ends in the middle of a character', 'incomplete character in file');
    }
  }

  /** The bytes that were read, after the first `taken` characters of the last `fill`. */
  bytesAfter(taken: number): Uint8Array {
    return this.bytes.subarray(this.starts[taken], this.end);
  }

  /** Starts from bytes that another conversion had read ahead. */
  resume(bytes: Uint8Array): void {
    [this.bytes, this.next, this.end] = [bytes.slice(), 0, bytes.length];
  }

  /** Drops what was read ahead. */
  movedTo(position: number): void {
    this.next = this.end = this.starts[0] = 0;
    this.endsMidCharacter = false;
    this.spill = [];
    this.atStart = position === 0;
    this.codec.reset?.();
  }

  /** The bytes to write. If any character has none, it throws, and so none of them is written. */
  encode(units: Units): Uint8Array {
    if (this.codec.encodeRun) {
      const bytes = this.codec.encodeRun(units);
      if (bytes) return bytes;
      throw writeFailure('the facet refuses the text');
    }
    const { codes, rest, isValid } = this.codesOf(units);
    if (!isValid) throw writeFailure('the text is not in its internal encoding');
    const { bytes, count } = this.encodeCodes(codes);
    if (count < codes.length)
      throw writeFailure(`the file's encoding has no U+${codes[count].toString(16).toUpperCase().padStart(4, '0')}`);
    this.unfinishedIfWritten = rest;
    return bytes;
  }

  /** The bytes that must end a run of output. Undefined if the encoding cannot end here. */
  ending(): Uint8Array | undefined {
    return this.codec.unshift ? this.codec.unshift() : NO_BYTES;
  }

  /** Notes that what `encode` gave is in the file, with the mark if one was due. */
  wrote(): void {
    this.atStart = false;
    this.unfinished = this.unfinishedIfWritten;
  }

  /** The bytes of all that can be encoded, and the number of characters after that. */
  preview(units: Units): { bytes: Uint8Array; refused: number } {
    const { codes, rest } = this.codesOf(units);
    const { bytes, count } = this.encodeCodes(codes);
    return { bytes, refused: codes.length - count + rest.length };
  }

  private codesOf(units: Units): { codes: Units; rest: Uint8Array; isValid: boolean } {
    const { internal } = this.codec;
    if (!internal) return { codes: units, rest: NO_BYTES, isValid: true };
    const bytes = concatBytes([this.unfinished, units as Uint8Array]);
    const cursor: ByteCursor = { bytes, next: 0, end: bytes.length, spill: [] };
    const codes = new Uint32Array(bytes.length);
    let [count, code] = [0, 0];
    while (cursor.next < cursor.end && (code = internal.decode(cursor, false)) >= 0) codes[count++] = code;
    return { codes: codes.subarray(0, count), rest: bytes.slice(cursor.next), isValid: code !== INVALID };
  }

  private encodeCodes(units: Units): { bytes: Uint8Array; count: number } {
    const bytes = new Uint8Array((units.length + 1) * this.maxLength);
    const marked = this.atStart && this.codec.orders && units.length > 0;
    let length = marked ? this.order.encode(BYTE_ORDER_MARK, bytes, 0) : 0;
    let count = 0;
    for (
      let size;
      count < units.length && (size = this.order.encode(units[count], bytes, length)) !== INVALID;
      count++
    ) {
      length += size;
    }
    return { bytes: bytes.subarray(0, length), count };
  }

  private keepUndecoded(room: number, characters: number): void {
    const kept = this.bytes.subarray(this.next, this.end);
    if (this.bytes.length < Math.max(room, kept.length + this.maxLength))
      this.bytes = new Uint8Array(room + kept.length);
    if (this.starts.length <= characters) this.starts = new Uint32Array(characters + 1);
    this.bytes.set(kept);
    this.next = this.starts[0] = 0;
    this.end = kept.length;
  }

  private decodeInto(target: Units, last: boolean): number {
    let count = 0;
    let code = this.atStart ? this.takeMark() : 0;
    while (code >= 0 && count < target.length && (this.next < this.end || this.spill.length > 0)) {
      this.starts[count] = this.next;
      if ((code = this.spill.shift() ?? this.decodeOne(last)) >= 0) target[count++] = code;
    }
    this.starts[count] = this.next;
    this.endsMidCharacter = code === INCOMPLETE;
    return count;
  }

  private decodeOne(last: boolean): number {
    const [start, { internal }] = [this.next, this.codec];
    const code = this.order.decode(this, last);
    if (!internal || code < 0) return code;
    const bytes = new Uint8Array(internal.maxLength);
    const length = internal.encode(code, bytes, 0);
    if (length === INVALID) this.next = start;
    else this.spill = [...bytes.subarray(1, length)];
    return length === INVALID ? INVALID : bytes[0];
  }

  /** Returns `INCOMPLETE` while there are too few bytes to tell. */
  private takeMark(): number {
    for (const order of this.codec.orders ?? []) {
      const mark = new Uint8Array(order.maxLength);
      const length = order.encode(BYTE_ORDER_MARK, mark, 0);
      if (this.end < length) return INCOMPLETE;
      if (mark.subarray(0, length).some((byte, i) => byte !== this.bytes[i])) continue;
      [this.order, this.next] = [order, length];
    }
    this.atStart = false;
    return 0;
  }
}
