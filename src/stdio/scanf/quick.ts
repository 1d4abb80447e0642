// The fast path: `%d`, `%s` and plain `%f`, read straight from a stream's buffer. At anything else,
// and at the buffer's end, it gives up with nothing consumed. `Scanner` then starts again, and
// stores the same values in the targets that were reached.
import type { Ref } from '../../base';
import { realFromSmallDecimal } from '../../text';
import type { Units } from '../format/arguments';
import { FormatCache } from '../format/cache';
import type { Stream } from '../stream';
import { isAsciiSpace } from './input';
import { type Conversion, parseScanFormat, type ScanFormat } from './parse';
import type { ScanfRules } from './rules';

const GIVE_UP = -1;
const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];
const LARGEST_INT = 0x7fffffff;

type Segments = ScanFormat['segments'];

function isPlain({ kind, letter, allocates, width, bits, long }: Conversion): boolean {
  if (kind === 'string') return !long && !allocates;
  return width === Infinity && (kind === 'real' || (letter === 'd' && bits >= 32));
}

/** No segments if the format is not for this path. */
function plan(format: Units, rules: ScanfRules): Segments {
  const { segments, problem } = parseScanFormat(format, rules, 64);
  const plain = segments.every(({ conversion }, i) => !conversion || (conversion.index === i && isPlain(conversion)));
  const ascii = format.every((byte) => byte < 0x80);
  return plain && ascii && problem === undefined ? segments : [];
}

const plans = new FormatCache(plan);

function skipSpace(buffer: Uint8Array, at: number, end: number): number {
  while (at < end && isAsciiSpace(buffer[at])) at++;
  return at < end ? at : GIVE_UP;
}

function string(buffer: Uint8Array, at: number, end: number, width: number, target: unknown): number {
  let stop = at;
  while (stop < end && !isAsciiSpace(buffer[stop])) stop++;
  const length = stop - at;
  if (stop === end || length > width || !(target instanceof Uint8Array) || length >= target.length) return GIVE_UP;
  for (let i = 0; i < length; i++) target[i] = buffer[at + i];
  target[length] = 0;
  return stop;
}

function number(buffer: Uint8Array, at: number, end: number, conversion: Conversion, target: unknown): number {
  const real = conversion.kind === 'real';
  const negative = buffer[at] === MINUS;
  const start = negative ? at + 1 : at;
  let whole = 0;
  let point = -1;
  for (at = start; at < end; at++) {
    const digit = buffer[at] - ZERO;
    if (digit >= 0 && digit <= 9) whole = whole * 10 + digit;
    else if (real && point < 0 && buffer[at] === POINT) point = at;
    else break;
  }
  // A letter may begin an exponent, or hexadecimal digits.
  if (at >= end || at === start || point === start || (real && buffer[at] >= 0x41)) return GIVE_UP;
  const type = conversion.realType === 'float' ? 'float' : 'double';
  const magnitude = real ? realFromSmallDecimal(whole, point < 0 ? 0 : point + 1 - at, type) : whole;
  if (!(magnitude <= (real ? Number.MAX_VALUE : LARGEST_INT))) return GIVE_UP;
  if (typeof (target as Partial<Ref<unknown>> | null | undefined)?.value !== 'number') return GIVE_UP;
  (target as Ref<number>).value = !negative ? magnitude : real ? -magnitude : 0 - magnitude;
  return at;
}

export class QuickScanner {
  private format = '';
  private segments: Segments = [];

  constructor(private readonly rules: ScanfRules) {}

  /** Returns the number of values stored, or -1 if it gives up. */
  scan(stream: Stream, format: string, targets: readonly unknown[]): number {
    if (format !== this.format) {
      this.segments = plans.get('scanf', format, this.rules, false, 64);
      this.format = format;
    }
    const { segments } = this;
    const { buffer, readLimit: end } = stream;
    let at = stream.readAt;
    let stored = 0;
    for (let i = 0; i < segments.length; i++) {
      const { text, conversion } = segments[i];
      for (let j = 0; j < text.length; j++) {
        if (isAsciiSpace(text[j])) at = skipSpace(buffer, at, end);
        else at = at < end && buffer[at] === text[j] ? at + 1 : GIVE_UP;
        if (at === GIVE_UP) return GIVE_UP;
      }
      if (conversion === undefined) break;
      if ((at = skipSpace(buffer, at, end)) === GIVE_UP) return GIVE_UP;
      if (conversion.kind === 'string') at = string(buffer, at, end, conversion.width, targets[i]);
      else at = number(buffer, at, end, conversion, targets[i]);
      if (at === GIVE_UP) return GIVE_UP;
      stored++;
    }
    stream.readAt = at;
    return segments.length > 0 ? stored : GIVE_UP;
  }
}
