// `std::codecvt`, one character at a time.
import { ascii, type Encoding, INCOMPLETE, INVALID, utf8, utf8Of31Bits } from '../../text';
import type { Units } from '../chars';

/** Bytes that are being decoded: those from `next` to `end`. */
export interface ByteCursor {
  readonly bytes: Uint8Array;
  next: number;
  readonly end: number;
  /** Where `decode` leaves the further units of a character that has several. */
  spill: number[];
}

export interface Codec {
  /** The bytes in every character, or 0 if that varies. Only a fixed width allows seeking by an offset. */
  readonly width: number;
  readonly maxLength: number;
  /** The bytes that a refill reads for each character that it has room for, where `width` does not decide. */
  readonly readWidth?: number;
  /** A locale's codec takes bad bytes for the end of the file, if a further read finds nothing after them. */
  readonly forgivesBadEnding?: boolean;
  /** For text that opens with a byte order mark: the codecs that the mark chooses from, the default first. */
  readonly orders?: readonly Codec[];
  /** For a program's text of `char` in an encoding of its own: that encoding. */
  readonly internal?: Codec;
  /** For a facet, which must see a whole run at once. Undefined if the run cannot be converted. */
  encodeRun?(units: Units): Uint8Array | undefined;
  /** For a facet, which may have shift states: the bytes that lead back to the first. Undefined if it cannot. */
  unshift?(): Uint8Array | undefined;
  /** Forgets the shift state. */
  reset?(): void;
  /** Stores the character's bytes at `at`. Returns their number, or `INVALID`. */
  encode(code: number, target: Uint8Array, at: number): number;
  /** Takes a character, or stays put and returns `INVALID` or `INCOMPLETE`. With `last`, no more bytes will come. */
  decode(cursor: ByteCursor, last: boolean): number;
}

function fromEncoding(encoding: Encoding, width: number, maxLength: number): Codec {
  return {
    width,
    maxLength,
    encode: encoding.encode,
    decode(cursor) {
      const code = encoding.decode(cursor.bytes, cursor.next, cursor.end);
      if (code >= 0) cursor.next += encoding.lengthOf(code);
      return code;
    },
  };
}

export const asciiCodec = fromEncoding(ascii, 1, 1);
export const utf8Codec = fromEncoding(utf8, 0, 4);
export const classicCodec: Codec = { ...asciiCodec, forgivesBadEnding: true };
/** The C library's UTF-8, which goes beyond Unicode. */
export const localeUtf8Codec: Codec = { ...fromEncoding(utf8Of31Bits, 0, 6), forgivesBadEnding: true };

const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;

/** Each character is one number of `width` bytes. */
function fixedWidth(width: number, bigEndian: boolean, valid: (code: number) => boolean): Codec {
  const shift = (index: number): number => 8 * (bigEndian ? width - 1 - index : index);
  return {
    width,
    maxLength: width,
    encode(code, target, at) {
      if (!valid(code)) return INVALID;
      for (let i = 0; i < width; i++) target[at + i] = code >>> shift(i);
      return width;
    },
    decode(cursor) {
      if (cursor.end - cursor.next < width) return INCOMPLETE;
      let code = 0;
      for (let i = 0; i < width; i++) code |= cursor.bytes[cursor.next + i] << shift(i);
      if (!valid(code >>> 0)) return INVALID;
      cursor.next += width;
      return code;
    },
  };
}

/** Each byte is the character of that code, as in ISO 8859-1. */
export const byteCodec = fixedWidth(1, false, (code) => code <= 0xff);
export const ucs2 = (bigEndian: boolean): Codec =>
  fixedWidth(2, bigEndian, (code) => code <= 0xffff && !isSurrogate(code));
export const utf32 = (bigEndian: boolean): Codec =>
  fixedWidth(4, bigEndian, (code) => code <= 0x10ffff && !isSurrogate(code));

export function utf16(bigEndian: boolean): Codec {
  const units = fixedWidth(2, bigEndian, () => true);
  return {
    width: 0,
    maxLength: 4,
    encode(code, target, at) {
      if (code > 0x10ffff || isSurrogate(code)) return INVALID;
      if (code <= 0xffff) return units.encode(code, target, at);
      return units.encode(0xd7c0 + (code >> 10), target, at) + units.encode(0xdc00 + (code & 0x3ff), target, at + 2);
    },
    decode(cursor, last) {
      const start = cursor.next;
      const high = units.decode(cursor, last);
      if (!isSurrogate(high)) return high;
      const low = high < 0xdc00 ? units.decode(cursor, last) : INVALID;
      if (low >= 0xdc00 && low <= 0xdfff) return ((high - 0xd7c0) << 10) + (low - 0xdc00);
      cursor.next = start;
      return low === INCOMPLETE ? INCOMPLETE : INVALID;
    },
  };
}

/** Written little-endian after a byte order mark, and read in the order that the mark gives. */
export function withByteOrderMark(inOrder: (bigEndian: boolean) => Codec): Codec {
  return { ...inOrder(false), orders: [inOrder(false), inOrder(true)] };
}

const [CR, LF] = [0x0d, 0x0a];

/** Text mode under `newline: 'crlf'`. Offsets still count the file's bytes, so the width stays. */
export function withCrlf(codec: Codec): Codec {
  return {
    ...codec,
    maxLength: 2 * codec.maxLength,
    orders: codec.orders?.map(withCrlf),
    encode(code, target, at) {
      const before = code === LF ? codec.encode(CR, target, at) : 0;
      return before + codec.encode(code, target, at + before);
    },
    decode(cursor, last) {
      const start = cursor.next;
      const code = codec.decode(cursor, last);
      if (code !== CR) return code;
      const afterCr = cursor.next;
      const following = afterCr < cursor.end ? codec.decode(cursor, last) : INCOMPLETE;
      if (following === LF) return LF;
      const undecided = following === INCOMPLETE && !last;
      cursor.next = undecided ? start : afterCr;
      return undecided ? INCOMPLETE : CR;
    },
  };
}
