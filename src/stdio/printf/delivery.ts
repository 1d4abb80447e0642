// A library hands a field to its stream in pieces. The text is the same either way, but a piece that
// does not fit the buffer starts a system call, so the pieces decide what a fault cuts off.
import { encodeUtf8, shortestDigits } from '../../text';
import type { Units } from '../format/arguments';
import type { Field } from './field';
import { type Output, SPACES, ZEROS } from './output';

export interface Delivery {
  /** Padding goes in chunks of this size. */
  readonly padChunk: number;
  /** Whether the `%` of `%%` goes with the text before it. */
  readonly joinsPercent: boolean;
  /** Sends all of a field that stands between its spaces. */
  send(out: Output, field: Field): void;
}

const ZERO = 0x30;
const POINT = 0x2e;

export function deliver(out: Output, field: Field, delivery: Delivery): void {
  out.pad(SPACES, field.spacesBefore);
  const plain = field.prefix === '' && field.widthZeros + field.precisionZeros + field.trailingZeros === 0;
  if (plain && field.kind !== 'character' && field.length < out.sink.room()) {
    out.write(field.text, field.start, field.end - field.start);
  } else delivery.send(out, field);
  out.pad(field.fillAfter, field.paddingAfter);
}

const LONGEST_PUT_SINGLY = 20;
/** A number with more zeros than this is sent in parts, to bound memory. */
const MOST_ZEROS_JOINED = 2 ** 20;

function putEach(out: Output, { text }: Field, from: number, to: number): void {
  for (let at = from; at < to; at++) out.put(text[at]);
}

function withZerosSpelt({ text, start, suffixStart, end, trailingZeros }: Field): Units {
  const whole = new (text.BYTES_PER_ELEMENT > 1 ? Uint32Array : Uint8Array)(end - start + trailingZeros).fill(ZERO);
  whole.set(text.subarray(start, suffixStart));
  whole.set(text.subarray(suffixStart, end), suffixStart - start + trailingZeros);
  return whole;
}

/** Signs, characters and short reals go one `putc` at a time; anything else goes whole. */
export const singlyOrWhole: Delivery = {
  padChunk: 16,
  joinsPercent: false,
  send(out, field) {
    const { kind, prefix, start, suffixStart, end, trailingZeros } = field;
    const length = end - start + trailingZeros;
    for (let i = 0; i < prefix.length; i++) out.put(prefix.charCodeAt(i));
    out.pad(ZEROS, field.widthZeros + field.precisionZeros);
    if (kind === 'integer' || kind === 'text') out.write(field.text, start, length);
    else if (kind !== 'hex' && length > LONGEST_PUT_SINGLY && trailingZeros <= MOST_ZEROS_JOINED) {
      out.write(withZerosSpelt(field), 0, length);
    } else {
      putEach(out, field, start, suffixStart);
      out.pad(ZEROS, trailingZeros);
      putEach(out, field, suffixStart, end);
    }
  },
};

const GROUP = 9;

/** Sends digits in groups, of which the first has `first`, and the groups that are all zeros at the end as padding. */
function sendFraction(out: Output, field: Field, from: number, first: number): void {
  const { text, suffixStart } = field;
  let significantEnd = suffixStart;
  while (significantEnd > from && text[significantEnd - 1] === ZERO) significantEnd--;
  // The zeros before a number's first digit are groups, even if rounding has left nothing after them.
  if (significantEnd === from && field.kind === 'fixed' && field.magnitude < 1) {
    const leadingZeros = -shortestDigits(field.magnitude).exponent - 1;
    significantEnd = Math.min(from + leadingZeros - (leadingZeros % GROUP), suffixStart);
  }
  let at = from;
  for (let size = first; size < GROUP || at < significantEnd; size = GROUP) {
    const count = Math.min(size, suffixStart - at);
    out.write(text, at, count);
    at += count;
  }
  out.pad(ZEROS, suffixStart - at + field.trailingZeros);
}

function sendDecimal(out: Output, field: Field): void {
  const { text, start, suffixStart } = field;
  let at = start;
  while (at < suffixStart && text[at] !== POINT) at++;
  for (let from = start, size = (at - start) % GROUP || GROUP; from < at; from += size, size = GROUP) {
    out.write(text, from, size);
  }
  if (at === suffixStart) return;
  out.write(text, at, 1);
  sendFraction(out, field, at + 1, field.kind === 'fixed' ? GROUP : ((field.exponent % GROUP) + GROUP) % GROUP);
}

/** Every part is a piece, and a real goes in groups of nine digits, counted from where its units digit is. */
export const inGroupsOfNine: Delivery = {
  padChunk: 256,
  joinsPercent: true,
  send(out, field) {
    const { kind, text, prefix, suffixStart } = field;
    if (prefix !== '') out.write(encodeUtf8(prefix), 0, prefix.length);
    out.pad(ZEROS, field.widthZeros);
    if (kind === 'character') out.put(text[field.start]);
    else if (kind === 'fixed' || kind === 'scientific') sendDecimal(out, field);
    else {
      const leadingZero = kind === 'integer' && field.start < field.end && text[field.start] === ZERO ? 1 : 0;
      out.pad(ZEROS, field.precisionZeros + leadingZero);
      out.write(text, field.start + leadingZero, suffixStart - field.start - leadingZero);
      out.pad(ZEROS, field.trailingZeros);
    }
    out.write(text, suffixStart, field.end - suffixStart);
  },
};
