// The fast paths of `fgets`, `fputs`, `fread` and `fwrite`. They move four bytes at a time between a stream's buffer
// and a view of the caller's memory. Each returns false if the buffer cannot serve the whole call. It has then
// consumed nothing, though it may have stored the start of what the ordinary path will.
import { encodeUtf8, untilNul } from '../text';
import { NEWLINE, type Stream } from './stream';

const [ONES, HIGH_BITS] = [0x01010101, 0x80808080 | 0];
/** Longer runs go faster through `TypedArray.set`, even with the cost of a new view. */
export const LONGEST_QUICK_COPY = 128;

/** Copies the bytes before the first `stop`, and returns their number; -1 if none of the `most` bytes is one. */
function copyBefore(stop: number, source: DataView, from: number, most: number, target: DataView, at: number): number {
  const stops = Math.imul(stop, ONES);
  let i = 0;
  for (; i + 4 <= most; i += 4) {
    const word = source.getInt32(from + i, true);
    const zeroAtStop = word ^ stops;
    if ((zeroAtStop - ONES) & ~zeroAtStop & HIGH_BITS) break;
    target.setInt32(at + i, word, true);
  }
  for (; i < most; i++) {
    const byte = source.getUint8(from + i);
    if (byte === stop) return i;
    target.setUint8(at + i, byte);
  }
  return -1;
}

function copy(source: DataView, from: number, count: number, target: DataView, at: number): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) target.setInt32(at + i, source.getInt32(from + i, true), true);
  for (; i < count; i++) target.setUint8(at + i, source.getUint8(from + i));
}

/** `fgets` into an array of `size` bytes. */
export function quickGetLine(stream: Stream, target: DataView, at: number, size: number): boolean {
  const { readAt } = stream;
  const most = Math.min(stream.readLimit - readAt, size - 1);
  const length = most > 0 ? copyBefore(NEWLINE, stream.words(), readAt, most, target, at) : -1;
  if (length < 0) return false;
  // The newline, and the NUL after it.
  target.setUint16(at + length, NEWLINE, true);
  stream.readAt = readAt + length + 1;
  return true;
}

/** `fputs` of a string that ends within `size` bytes. */
export function quickPutString(stream: Stream, source: DataView, from: number, size: number): boolean {
  const { writeAt } = stream;
  const most = Math.min(stream.writeLimit - writeAt, size);
  const length = most > 0 ? copyBefore(0, source, from, most, stream.words(), writeAt) : -1;
  if (length < 0) return false;
  stream.writeAt = writeAt + length;
  return true;
}

/** Copies a string into room that is known to be there. False unless all is ASCII and none is NUL. */
export function quickPutAscii(stream: Stream, text: string): boolean {
  const { writeAt } = stream;
  const { length } = text;
  const words = stream.words();
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    const a = text.charCodeAt(i);
    const b = text.charCodeAt(i + 1);
    const c = text.charCodeAt(i + 2);
    const d = text.charCodeAt(i + 3);
    const word = a | (b << 8) | (c << 16) | (d << 24);
    if ((a | b | c | d) > 0x7f || (word - ONES) & HIGH_BITS) return false;
    words.setInt32(writeAt + i, word, true);
  }
  for (; i < length; i++) {
    const code = text.charCodeAt(i);
    if (code === 0 || code > 0x7f) return false;
    words.setUint8(writeAt + i, code);
  }
  stream.writeAt = writeAt + length;
  return true;
}

export function quickRead(stream: Stream, target: DataView, at: number, count: number): boolean {
  if (count > stream.readLimit - stream.readAt) return false;
  copy(stream.words(), stream.readAt, count, target, at);
  stream.readAt += count;
  return true;
}

export function quickWrite(stream: Stream, source: DataView, from: number, count: number): boolean {
  if (count > stream.writeLimit - stream.writeAt) return false;
  copy(source, from, count, stream.words(), stream.writeAt);
  stream.writeAt += count;
  return true;
}

/** A view of the array that a caller passes again and again. For an array that is used once, a view would cost too much. */
export class RepeatedArray {
  private array: Uint8Array | undefined;
  private view: DataView | undefined;

  viewOf(array: Uint8Array): DataView | undefined {
    if (array === this.array) return (this.view ??= new DataView(array.buffer, array.byteOffset, array.length));
    this.array = array;
    return (this.view = undefined);
  }
}

/** Below this length, reading a string's characters costs less than a call of `set`. */
const SHORTEST_REMEMBERED = 16;

/** The bytes of a string that a caller writes again and again, such as a literal in a loop. */
export class RepeatedText {
  private text = '';
  private bytes: Uint8Array | undefined;

  bytesOf(text: string): Uint8Array | undefined {
    if (text.length < SHORTEST_REMEMBERED) return undefined;
    if (text === this.text) return (this.bytes ??= untilNul(encodeUtf8(text)));
    this.text = text;
    return (this.bytes = undefined);
  }
}
