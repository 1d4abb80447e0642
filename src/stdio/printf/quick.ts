// The fast path: the commonest conversions, spelt straight into a buffer that has room for them. It
// gives up at anything else, and `Printer` starts again. What it has spelt by then is the start of
// what `Printer` will, so giving up leaves no mark.
import { scaleQuickly } from '../../text';
import type { Units } from '../format/arguments';
import { FormatCache } from '../format/cache';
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
}

function kindOf(conversion: Conversion): number | undefined {
  const { letter, sign, alternate, widthFrom, precisionFrom, precision, bits, long } = conversion;
  const kind = KINDS[letter];
  if (sign !== '' || alternate || widthFrom || precisionFrom) return undefined;
  if (kind === FIXED) return precision <= MOST_PLACES ? kind : undefined;
  return precision < 0 && (kind === SIGNED || kind === UNSIGNED ? bits >= 32 : !long) ? kind : undefined;
}

/** No segments if the format is not for this path. */
function plan(format: Units, rules: PrintfRules): readonly Segment[] {
  const { segments, failure, problem } = parsePrintFormat(format, rules, 64);
  const planned: Segment[] = [];
  for (const [i, { text, conversion }] of segments.entries()) {
    const kind = conversion ? kindOf(conversion) : NONE;
    if (kind === undefined || (conversion && conversion.index !== i)) return [];
    const { width = 0, left = false, zero = false, precision = 0 } = conversion ?? {};
    const places = kind !== FIXED ? 0 : precision < 0 ? 6 : precision;
    planned.push({ text, kind, width, left, zero: zero && !left, places });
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
  if ((value | 0) !== value || value < (kind === SIGNED ? -LARGEST_INT : 0)) return GIVE_UP;
  if (kind === CHARACTER) return string(buffer, at, end, segment, String.fromCharCode(value & 0xff));
  return number(buffer, at, end, segment, value < 0, Math.abs(value) | 0, 0);
}

export class QuickPrinter {
  private format = '';
  private segments: readonly Segment[] = [];

  constructor(private readonly rules: PrintfRules) {}

  /** Prints from `at` up to at most `end`. Returns where the text ends, or -1 if it gives up. */
  print(buffer: Uint8Array, at: number, end: number, format: string, args: readonly unknown[]): number {
    if (format !== this.format) {
      this.segments = plans.get('printf', format, this.rules, false, 64);
      this.format = format;
    }
    const { segments } = this;
    for (let i = 0; i < segments.length; i++) {
      const segment = segments[i];
      const { text } = segment;
      if (text.length > end - at) return GIVE_UP;
      for (let j = 0; j < text.length; j++) buffer[at++] = text[j];
      if (segment.kind !== NONE && (at = convert(buffer, at, end, segment, args[i])) === GIVE_UP) return GIVE_UP;
    }
    return segments.length > 0 ? at : GIVE_UP;
  }
}
