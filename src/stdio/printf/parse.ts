import { Errno, INT_MAX } from '../../base';
import type { ArgumentType, IntegerBits, Slot, Units } from '../format/arguments';
import {
  ArgumentList,
  FormatCursor,
  INTEGER_LETTERS,
  integerBits,
  type Length,
  lengthFits,
  MAX_CONVERSIONS,
  MAX_POSITION,
  REAL_LETTERS,
} from '../format/syntax';
import type { PrintfRules } from './rules';

type Kind = 'integer' | 'real' | 'character' | 'string' | 'pointer' | 'count' | 'errno' | 'percent' | 'unknown';

/** How a value is laid out in its field. */
export interface Layout {
  readonly left: boolean;
  readonly width: number;
  /** -1 if there is none. */
  readonly precision: number;
}

export interface Conversion extends Slot, Layout {
  readonly kind: Kind;
  readonly letter: string;
  /** The letter as the format holds it, or 0 if the format ends first. */
  readonly unit: number;
  readonly flags: string;
  readonly zero: boolean;
  readonly alternate: boolean;
  /** What stands before a number that is not negative. */
  readonly sign: '' | '+' | ' ';
  readonly upperCase: boolean;
  readonly bits: IntegerBits;
  /** A `long double`, or a wide character or string. */
  readonly long: boolean;
  /** The arguments of `*` and `.*`. */
  readonly widthFrom: Slot | undefined;
  readonly precisionFrom: Slot | undefined;
  /** Whether a negative width puts zeros after the value. */
  readonly zerosMayFollow: boolean;
}

export interface PrintFormat {
  /** Literal text, each with the conversion that follows it. */
  readonly segments: { readonly text: Units; readonly conversion: Conversion | undefined }[];
  readonly types: readonly ArgumentType[];
  /** The errno with which the call fails after its segments, or 0. */
  readonly failure: number;
  /** The first thing in the format that is undefined behaviour. */
  readonly problem: string | undefined;
}

const PERCENT = 0x25;

const KINDS: readonly [letters: string, kind: Kind][] = [
  [INTEGER_LETTERS, 'integer'],
  [REAL_LETTERS, 'real'],
  ['cC', 'character'],
  ['sS', 'string'],
  ['p', 'pointer'],
  ['n', 'count'],
  ['m', 'errno'],
  ['%', 'percent'],
];

function typeOf(kind: Kind, bits: IntegerBits, long: boolean): ArgumentType | undefined {
  if (kind === 'integer') return bits === 64 ? 'int64' : 'int';
  if (kind === 'real') return long ? 'longDouble' : 'double';
  if (kind === 'character') return 'int';
  return kind === 'string' || kind === 'pointer' || kind === 'count' ? 'pointer' : undefined;
}

function isLong(kind: Kind, letter: string, length: Length): boolean {
  if (kind === 'real') return length === 'L' || length === 'll' || length === 'q';
  return letter === 'C' || letter === 'S' || /^[ljzZt]/.test(length);
}

/** The part of a conversion that C17 7.21.6.1 gives no meaning for its letter. */
function undefinedPart({
  kind,
  letter,
  flags,
  zero,
  alternate,
  width,
  precision,
  ...stars
}: Conversion): string | false {
  const number = kind === 'integer' || kind === 'real';
  const bare = kind === 'count' || kind === 'percent';
  if (bare && (flags !== '' || width > 0 || stars.widthFrom)) return 'a flag or a width';
  if (alternate && kind !== 'errno' && (!number || 'diu'.includes(letter))) return 'the flag #';
  if (zero && !number) return 'the flag 0';
  return (
    (precision >= 0 || !!stars.precisionFrom) && (bare || kind === 'character' || kind === 'pointer') && 'a precision'
  );
}

class Parser {
  private readonly cursor: FormatCursor;
  private readonly list = new ArgumentList();
  private readonly segments: PrintFormat['segments'] = [];
  private failure = 0;
  private problem: string | undefined;
  private echoed = false;

  constructor(
    format: Units,
    private readonly rules: PrintfRules,
    private readonly wordBits: 32 | 64,
  ) {
    this.cursor = new FormatCursor(format);
  }

  parse(): PrintFormat {
    const { cursor, list, segments } = this;
    let usesNextArgument = false;
    while (cursor.peek() !== '' && this.failure === 0) {
      const text = this.literal();
      const joinsPercent = this.rules.delivery.joinsPercent && text.at(-1) === PERCENT;
      const conversion = cursor.peek() === '' || joinsPercent ? undefined : this.conversion();
      segments.push({ text, conversion });
      usesNextArgument ||= conversion !== undefined && conversion.index >= 0 && !list.positional;
      if (segments.length > MAX_CONVERSIONS) this.failure = Errno.ENOMEM;
    }
    if (this.rules.invalidConversion === 'refuse' && !usesNextArgument) {
      if (list.hasGap) this.failure ||= Errno.EINVAL;
      if (this.failure !== 0) segments.length = 0;
    }
    return { segments, types: list.types('int'), failure: this.failure, problem: this.problem ?? list.problem(false) };
  }

  private literal(): Units {
    const { cursor } = this;
    const start = cursor.at;
    const found = cursor.units.indexOf(PERCENT, start);
    let end = (cursor.at = found < 0 ? cursor.units.length : found);
    while (this.rules.delivery.joinsPercent && cursor.accept('%%')) end++;
    return cursor.units.subarray(start, end);
  }

  private conversion(): Conversion | undefined {
    const { cursor, rules } = this;
    const start = cursor.at++;
    const position = cursor.position(rules.positionDigits);
    const flags = cursor.acceptAll(rules.flags);
    const widthStar = this.star();
    const width = widthStar < 0 ? Math.max(cursor.number(), 0) : 0;
    const hasPrecision = cursor.accept('.');
    const precisionStar = hasPrecision ? this.star() : -1;
    const precision = hasPrecision && precisionStar < 0 ? Math.max(cursor.number(), 0) : -1;
    const length = cursor.length(rules.lengths);
    const letter = cursor.next();
    const spelling = cursor.spelling(start);

    if (width > INT_MAX || precision > INT_MAX) return this.fail(Errno.EOVERFLOW);
    if (Math.max(position, widthStar, precisionStar) > MAX_POSITION) {
      return this.fail(Errno.EINVAL, `${spelling} numbers an argument above ${MAX_POSITION}`);
    }
    const known = letter !== '' && rules.conversions.includes(letter);
    const kind = (known && KINDS.find(([letters]) => letters.includes(letter))?.[1]) || 'unknown';
    if (!known || !lengthFits(length, letter)) {
      const problem = `${spelling} is not a valid conversion`;
      const cutShort = letter === '' && !this.echoed && !this.list.positional && position === 0;
      if (rules.invalidConversion === 'refuse' || cutShort) return this.fail(Errno.EINVAL, problem);
      this.problem ??= problem;
      this.echoed ||= !known;
    }

    const bits = integerBits(length, this.wordBits);
    const long = isLong(kind, letter, length);
    const type = typeOf(kind, bits, long);
    const starSlot = (star: number): Slot | undefined =>
      star < 0 ? undefined : { index: this.list.claim(star, 'int'), spelling: `the * of ${spelling}` };
    const conversion: Conversion = {
      widthFrom: starSlot(widthStar),
      precisionFrom: starSlot(precisionStar),
      index: type ? this.list.claim(position, type) : -1,
      spelling,
      kind,
      letter,
      unit: letter === '' ? 0 : cursor.units[cursor.at - 1],
      flags,
      left: flags.includes('-'),
      zero: flags.includes('0'),
      zerosMayFollow: rules.numberedStarKeepsZeros && widthStar > 0 && flags.includes('0') && !flags.includes('-'),
      alternate: flags.includes('#'),
      sign: flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '',
      upperCase: letter < 'a',
      width,
      precision,
      bits,
      long,
    };
    const part = known && undefinedPart(conversion);
    if (part) this.problem ??= `${spelling} has ${part}, which C does not define for %${letter}`;
    return conversion;
  }

  /** The position of a `*`: 0 for the next argument, -1 if there is no star. */
  private star(): number {
    return this.cursor.accept('*') ? this.cursor.position(this.rules.positionDigits) : -1;
  }

  private fail(errno: number, problem?: string): undefined {
    this.failure = errno;
    this.problem ??= problem;
    return undefined;
  }
}

export function parsePrintFormat(format: Units, rules: PrintfRules, wordBits: 32 | 64): PrintFormat {
  return new Parser(format, rules, wordBits).parse();
}
