// The fast path: `%d`, `%u`, `%s`, `%[`, `%c` and plain `%f`, read straight from a stream's buffer. At anything
// else, and at the buffer's end, it gives up with nothing consumed. `Scanner` then starts again, and
// stores the same values in the targets that were reached.
import type { Ref } from '../../base';
import { copyBytes, realFromSmallDecimal } from '../../text';
import type { Units } from '../format/arguments';
import { FormatCache, RecentFormats } from '../format/cache';
import { PackedArguments } from '../format/packed';
import type { Numerals } from '../numerals';
import type { Stream } from '../stream';
import { isAsciiSpace } from './input';
import { type Conversion, parseScanFormat } from './parse';
import type { ScanfRules } from './rules';

const GIVE_UP = -1;
const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];
const LARGEST_INT = 0x7fffffff;
const [NONE, SIGNED, UNSIGNED, REAL, TEXT, CHARACTER] = [0, 1, 2, 3, 4, 5];

type Targets = readonly unknown[] | PackedArguments;

/** Literal text, and the conversion that follows it. */
interface Segment {
  readonly text: Units;
  readonly kind: number;
  readonly skipsSpace: boolean;
  readonly width: number;
  /** Of a number's target, in bytes. */
  readonly size: number;
  /** For text: 1 for each byte that belongs to it. */
  readonly members: Uint8Array;
}

const bytesWhere = (test: (byte: number) => boolean): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(test(byte)));
const NOT_SPACES = bytesWhere((byte) => !isAsciiSpace(byte));

function kindOf({ kind, letter, allocates, grouped, width, bits, long, realType }: Conversion): number | undefined {
  if (allocates || grouped) return undefined;
  if (kind === 'string' || kind === 'set') return long ? undefined : TEXT;
  if (kind === 'characters') return long || width > 1 ? undefined : CHARACTER;
  if (width !== Infinity) return undefined;
  if (kind === 'real') return realType === 'longDouble' ? undefined : REAL;
  return bits < 32 ? undefined : letter === 'd' ? SIGNED : letter === 'u' ? UNSIGNED : undefined;
}

/** No segments if the format is not for this path. */
function plan(format: Units, rules: ScanfRules, wordBits: 32 | 64): readonly Segment[] {
  const { segments, problem } = parseScanFormat(format, rules, wordBits);
  const planned: Segment[] = [];
  for (const [i, { text, conversion }] of segments.entries()) {
    const kind = conversion ? kindOf(conversion) : NONE;
    if (kind === undefined || (conversion && conversion.index !== i)) return [];
    const { width = 0, bits = 0, realType, set } = conversion ?? {};
    const size = kind !== REAL ? bits / 8 : realType === 'float' ? 4 : 8;
    const members = set ? bytesWhere((byte) => set.has(byte)) : NOT_SPACES;
    planned.push({ text, kind, skipsSpace: !set && kind !== CHARACTER, width, size, members });
  }
  return format.every((byte) => byte < 0x80) && problem === undefined ? planned : [];
}

const plans = new FormatCache(plan);

function skipSpace(buffer: Uint8Array, at: number, end: number): number {
  while (at < end && isAsciiSpace(buffer[at])) at++;
  return at < end ? at : GIVE_UP;
}

/** Where the next argument points, or -1 unless `size` bytes can be stored there. */
function nextTarget(args: PackedArguments, size: number): number {
  const slot = args.next(4);
  const address = slot < 0 ? 0 : args.data.getInt32(slot, true);
  return args.isWritable(address, size) ? address : GIVE_UP;
}

function storeText(
  targets: Targets,
  index: number,
  buffer: Uint8Array,
  from: number,
  length: number,
  nuls: number,
): boolean {
  const packed = targets instanceof PackedArguments;
  const array = packed ? targets.bytes : targets[index];
  const at = packed ? nextTarget(targets, length + nuls) : 0;
  if (at < 0 || !(array instanceof Uint8Array) || length + nuls > array.length) return false;
  copyBytes(buffer, from, length, array, at);
  if (nuls > 0) array[at + length] = 0;
  return true;
}

function storeNumber(targets: Targets, index: number, { kind, size }: Segment, value: number): boolean {
  if (!(targets instanceof PackedArguments)) {
    const target = targets[index] as Partial<Ref<unknown>> | null | undefined;
    if (typeof target?.value !== 'number') return false;
    target.value = value;
    return true;
  }
  const { data } = targets;
  const address = nextTarget(targets, size);
  if (address < 0) return false;
  if (kind !== REAL) {
    data.setInt32(address, value, true);
    if (size === 8) data.setInt32(address + 4, value >> 31, true);
  } else if (size === 8) data.setFloat64(address, value, true);
  else data.setFloat32(address, value, true);
  return true;
}

function text(
  buffer: Uint8Array,
  at: number,
  end: number,
  isFinal: boolean,
  segment: Segment,
  targets: Targets,
  index: number,
): number {
  if (segment.kind === CHARACTER) return at < end && storeText(targets, index, buffer, at, 1, 0) ? at + 1 : GIVE_UP;
  const { members } = segment;
  let stop = at;
  while (stop < end && members[buffer[stop]] === 1) stop++;
  const length = stop - at;
  if ((stop === end && !isFinal) || length === 0 || length > segment.width) return GIVE_UP;
  return storeText(targets, index, buffer, at, length, 1) ? stop : GIVE_UP;
}

function number(
  buffer: Uint8Array,
  at: number,
  end: number,
  segment: Segment,
  targets: Targets,
  index: number,
): number {
  const real = segment.kind === REAL;
  const negative = buffer[at] === MINUS && segment.kind !== UNSIGNED;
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
  const type = segment.size === 4 ? 'float' : 'double';
  const magnitude = real ? realFromSmallDecimal(whole, point < 0 ? 0 : point + 1 - at, type) : whole;
  if (!(magnitude <= (real ? Number.MAX_VALUE : LARGEST_INT))) return GIVE_UP;
  return storeNumber(targets, index, segment, !negative ? magnitude : real ? -magnitude : 0 - magnitude) ? at : GIVE_UP;
}

export class QuickScanner {
  private readonly plans: RecentFormats<readonly Segment[]>;
  private readonly packedPlans: RecentFormats<readonly Segment[]>;

  constructor(rules: ScanfRules) {
    this.plans = new RecentFormats((format) => plans.get('scanf', format, rules, false, 64));
    this.packedPlans = new RecentFormats((format) => plans.get('scanf', format, rules, false, 32));
  }

  /** Returns the number of values stored, or -1 if it gives up. */
  scan(stream: Stream, format: string, targets: Targets): number {
    return this.scanUpTo(stream, stream.readLimit, format, targets, stream.libc.locale.numerals);
  }

  /** The same for a string in a compiled program. Its NUL is in view, so that a value may end there. */
  scanMemory(address: number, format: string, args: PackedArguments, numerals: Numerals): number {
    const length = args.lengthAt(address);
    if (length < 0) return GIVE_UP;
    return this.scanUpTo({ buffer: args.bytes, readAt: address }, address + length + 1, format, args, numerals, true);
  }

  private scanUpTo(
    input: Pick<Stream, 'buffer' | 'readAt'>,
    end: number,
    format: string,
    targets: Targets,
    numerals: Numerals,
    endsInNul = false,
  ): number {
    const segments = (targets instanceof PackedArguments ? this.packedPlans : this.plans).get(format);
    const { buffer } = input;
    let at = input.readAt;
    let stored = 0;
    for (let i = 0; i < segments.length; i++) {
      const segment = segments[i];
      const { text: literal, kind } = segment;
      for (let j = 0; j < literal.length; j++) {
        if (isAsciiSpace(literal[j])) at = skipSpace(buffer, at, end);
        else at = at < end && buffer[at] === literal[j] ? at + 1 : GIVE_UP;
        if (at === GIVE_UP) return GIVE_UP;
      }
      if (kind === NONE) break;
      if (kind === REAL && numerals.point !== '.') return GIVE_UP;
      if (segment.skipsSpace && (at = skipSpace(buffer, at, end)) === GIVE_UP) return GIVE_UP;
      at =
        kind >= TEXT
          ? text(buffer, at, endsInNul ? end - 1 : end, endsInNul, segment, targets, i)
          : number(buffer, at, end, segment, targets, i);
      if (at === GIVE_UP) return GIVE_UP;
      stored++;
    }
    input.readAt = at;
    return segments.length > 0 ? stored : GIVE_UP;
  }
}
