// The fast path: the commonest conversions, spelt straight into a buffer that has room for them. It
// gives up at anything else, and `Printer` starts again. What it has spelt by then is the start of
// what `Printer` will, so giving up leaves no mark.
import { copyBytes, scaleQuickly } from '../../text';
import type { Units } from '../format/arguments';
import { FormatCache, RecentFormats } from '../format/cache';
import type { PackedArguments } from '../format/packed';
import { PLAIN_NUMERALS } from '../numerals';
import { type Conversion, parsePrintFormat } from './parse';
import type { PrintfRules } from './rules';

const GIVE_UP = -1;
const [SPACE, MINUS, POINT, ZERO] = [0x20, 0x2d, 0x2e, 0x30];
const [NONE, SIGNED, UNSIGNED, FIXED, STRING, CHARACTER] = [0, 1, 2, 3, 4, 5];
const KINDS: Readonly<Record<string, number>> = {
  d: SIGNED,
  i: SIGNED,
  u: UNSIGNED,
  f: FIXED,
  s: STRING,
  c: CHARACTER,
};
const LARGEST_INT = 0x7fffffff;
const MOST_PLACES = 9;
const POWERS = Int32Array.from({ length: MOST_PLACES + 1 }, (_, power) => 10 ** power);

/** Literal text, and the conversion that follows it. */
interface Segment {
  readonly text: Units;
  readonly kind: number;
  readonly width: number;
  readonly left: boolean;
  readonly zero: boolean;
  readonly places: number;
  /** Of the argument, in a compiled program. */
  readonly size: 4 | 8;
}

function kindOf(conversion: Conversion): number | undefined {
  const { letter, flags, sign, alternate, widthFrom, precisionFrom, precision, bits, long } = conversion;
  const kind = KINDS[letter];
  if (sign !== '' || flags.includes("'") || alternate || widthFrom || precisionFrom) return undefined;
  if (kind === FIXED) return precision <= MOST_PLACES && !long ? kind : undefined;
  return precision < 0 && (kind === SIGNED || kind === UNSIGNED ? bits >= 32 : !long) ? kind : undefined;
}

/** No segments if the format is not for this path. */
function plan(format: Units, rules: PrintfRules, wordBits: 32 | 64): readonly Segment[] {
  const { segments, failure, problem } = parsePrintFormat(format, rules, wordBits);
  const planned: Segment[] = [];
  for (const [i, { text, conversion }] of segments.entries()) {
    const kind = conversion ? kindOf(conversion) : NONE;
    if (kind === undefined || (conversion && conversion.index !== i)) return [];
    const { width = 0, left = false, zero = false, precision = 0, bits = 32 } = conversion ?? {};
    const places = kind !== FIXED ? 0 : precision < 0 ? 6 : precision;
    const size = kind === FIXED || ((kind === SIGNED || kind === UNSIGNED) && bits === 64) ? 8 : 4;
    planned.push({ text, kind, width, left, zero: zero && !left, places, size });
  }
  return failure === 0 && problem === undefined ? planned : [];
}

const plans = new FormatCache(plan);

function fill(buffer: Uint8Array, at: number, byte: number, count: number): number {
  for (let i = 0; i < count; i++) buffer[at + i] = byte;
  return at + count;
}

/** Spells the last `count` digits of `value`, so that they end at `end`. */
function spell(buffer: Uint8Array, end: number, value: number, count: number): void {
  for (let at = end - 1, rest = value | 0; at >= end - count; at--) {
    const higher = (rest / 10) | 0;
    buffer[at] = ZERO + rest - higher * 10;
    rest = higher;
  }
}

function number(
  buffer: Uint8Array,
  at: number,
  end: number,
  segment: Segment,
  negative: boolean,
  whole: number,
  fraction: number,
): number {
  const { places } = segment;
  let digits = 1;
  while (digits <= MOST_PLACES && whole >= POWERS[digits]) digits++;
  const length = (negative ? 1 : 0) + digits + (places > 0 ? places + 1 : 0);
  const padding = segment.width > length ? segment.width - length : 0;
  if (length + padding > end - at) return GIVE_UP;
  if (padding > 0 && !segment.left && !segment.zero) at = fill(buffer, at, SPACE, padding);
  if (negative) buffer[at++] = MINUS;
  if (segment.zero) at = fill(buffer, at, ZERO, padding);
  spell(buffer, (at += digits), whole, digits);
  if (places > 0) {
    buffer[at] = POINT;
    spell(buffer, (at += places + 1), fraction, places);
  }
  return segment.left ? fill(buffer, at, SPACE, padding) : at;
}

function integer(buffer: Uint8Array, at: number, end: number, segment: Segment, value: number): number {
  if ((value | 0) !== value || value < (segment.kind === SIGNED ? -LARGEST_INT : 0)) return GIVE_UP;
  return number(buffer, at, end, segment, value < 0, Math.abs(value) | 0, 0);
}

function fixed(buffer: Uint8Array, at: number, end: number, segment: Segment, value: number): number {
  const scaled = scaleQuickly(Math.abs(value), segment.places);
  const whole = Math.floor(scaled / POWERS[segment.places]);
  if (scaled < 0 || whole > LARGEST_INT) return GIVE_UP;
  const negative = value < 0 || Object.is(value, -0);
  return number(buffer, at, end, segment, negative, whole | 0, (scaled - whole * POWERS[segment.places]) | 0);
}

function isPlainAscii(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) === 0 || text.charCodeAt(i) > 0x7f) return false;
  return true;
}

function string(buffer: Uint8Array, at: number, end: number, segment: Segment, text: string): number {
  const { length } = text;
  const padding = segment.width > length ? segment.width - length : 0;
  if (length + padding > end - at || (padding > 0 && !isPlainAscii(text))) return GIVE_UP;
  if (padding > 0 && !segment.left) at = fill(buffer, at, SPACE, padding);
  for (let i = 0; i < length; i++) {
    const code = text.charCodeAt(i);
    if (code === 0 || code > 0x7f) return GIVE_UP;
    buffer[at++] = code;
  }
  return segment.left ? fill(buffer, at, SPACE, padding) : at;
}

function convert(buffer: Uint8Array, at: number, end: number, segment: Segment, value: unknown): number {
  const { kind } = segment;
  if (kind === STRING) return typeof value === 'string' ? string(buffer, at, end, segment, value) : GIVE_UP;
  if (typeof value !== 'number') return GIVE_UP;
  if (kind === FIXED) return fixed(buffer, at, end, segment, value);
  if (kind !== CHARACTER) return integer(buffer, at, end, segment, value);
  return (value & 0xff) === value ? string(buffer, at, end, segment, String.fromCharCode(value)) : GIVE_UP;
}

function copied(
  buffer: Uint8Array,
  at: number,
  end: number,
  segment: Segment,
  source: Uint8Array,
  from: number,
  length: number,
): number {
  const padding = segment.width > length ? segment.width - length : 0;
  if (length < 0 || length + padding > end - at) return GIVE_UP;
  if (!segment.left) at = fill(buffer, at, SPACE, padding);
  copyBytes(source, from, length, buffer, at);
  return segment.left ? fill(buffer, at + length, SPACE, padding) : at + length;
}

function convertPacked(buffer: Uint8Array, at: number, end: number, segment: Segment, args: PackedArguments): number {
  const { kind, size } = segment;
  const { data, bytes } = args;
  const address = args.next(size);
  if (address < 0) return GIVE_UP;
  if (kind === FIXED) return fixed(buffer, at, end, segment, data.getFloat64(address, true));
  const low = data.getInt32(address, true);
  if (kind === STRING) {
    const length = args.lengthAt(low);
    if (low + length >= args.target && low < args.firstRead) args.firstRead = low;
    return copied(buffer, at, end, segment, bytes, low, length);
  }
  if (kind === CHARACTER) return copied(buffer, at, end, segment, bytes, address, 1);
  const word = kind === SIGNED && size === 4 ? low : low >>> 0;
  const value = size === 4 ? word : data.getInt32(address + 4, true) * 2 ** 32 + word;
  return integer(buffer, at, end, segment, value);
}

/** Text for an array is spelt here first, in case it overlaps an argument. */
const scratch = new Uint8Array(1024);

export class QuickPrinter {
  /** Of the locale now in force. */
  numerals = PLAIN_NUMERALS;
  private readonly plans: RecentFormats<readonly Segment[]>;
  private readonly packedPlans: RecentFormats<readonly Segment[]>;

  constructor(rules: PrintfRules) {
    this.plans = new RecentFormats((format) => plans.get('printf', format, rules, false, 64));
    this.packedPlans = new RecentFormats((format) => plans.get('printf', format, rules, false, 32));
  }

  /** Prints from `at` up to at most `end`. Returns where the text ends, or -1 if it gives up. */
  print(buffer: Uint8Array, at: number, end: number, format: string, args: readonly unknown[]): number {
    const segments = this.plans.get(format);
    for (let i = 0; i < segments.length && at !== GIVE_UP; i++) {
      const segment = segments[i];
      at = this.literal(buffer, at, end, segment);
      if (at !== GIVE_UP && segment.kind !== NONE) at = convert(buffer, at, end, segment, args[i]);
    }
    return segments.length > 0 ? at : GIVE_UP;
  }

  /** The same for compiled C. */
  printPacked(buffer: Uint8Array, at: number, end: number, format: string, args: PackedArguments): number {
    const segments = this.packedPlans.get(format);
    for (let i = 0; i < segments.length && at !== GIVE_UP; i++) {
      const segment = segments[i];
      at = this.literal(buffer, at, end, segment);
      if (at !== GIVE_UP && segment.kind !== NONE) at = convertPacked(buffer, at, end, segment, args);
    }
    return segments.length > 0 ? at : GIVE_UP;
  }

  /** Prints to an array of `size` bytes in a compiled program. Returns the length, or -1 if it gives up. */
  printToMemory(address: number, size: number, format: string, args: PackedArguments): number {
    args.target = address;
    const length = this.printPacked(scratch, 0, scratch.length, format, args);
    if (length < 0 || length >= size || args.firstRead <= address + length || !args.isWritable(address, length + 1))
      return GIVE_UP;
    copyBytes(scratch, 0, length, args.bytes, address);
    args.bytes[address + length] = 0;
    return length;
  }

  /** Copies the segment's text. It gives up before a real in a locale with a decimal comma. */
  private literal(buffer: Uint8Array, at: number, end: number, { text, kind }: Segment): number {
    if (text.length > end - at || (kind === FIXED && this.numerals.point !== '.')) return GIVE_UP;
    for (let i = 0; i < text.length; i++) buffer[at++] = text[i];
    return at;
  }
}
