// The rules of `strtol`, `strtod` and their kin: where a number in a string ends, and what its value is.
import { Errno } from '../base';
import type { Numerals } from './numerals';
import { isAsciiSpace } from './scanf/input';
import type { RealDigits } from './scanf/real-range';

/** The unit at an index of a string that ends in a NUL. Nothing is asked for after the first that ends the number. */
export type UnitAt = (index: number) => number;

/** Whether the value fits a `long` of 64 bits, but not one of 32. A small negative number wraps alike in both. */
export function needsWideLong(value: number | bigint, signed: boolean): boolean {
  const [narrow, wide] = signed ? [2 ** 31, 2 ** 63] : [2 ** 32, 2 ** 64];
  return (value >= narrow && value < wide) || (value < -narrow && value >= -wide);
}

export function tooWideForLong(value: number | bigint): string {
  return `${value} fits a long on x86-64, but long and size_t have 32 bits here`;
}

const NO_DIGIT = 36;
/** One more digit in any base leaves this a safe integer. */
const LARGEST_SMALL = 2 ** 47;

class Reader {
  at = 0;
  readonly negative: boolean;

  constructor(private readonly unitAt: UnitAt) {
    while (isAsciiSpace(unitAt(this.at))) this.at++;
    this.negative = !this.word('+') && this.word('-');
  }

  digit(ahead = 0): number {
    const unit = this.unitAt(this.at + ahead);
    const letter = (unit | 0x20) - 0x61;
    return unit >= 0x30 && unit <= 0x39 ? unit - 0x30 : letter >= 0 && letter < 26 ? letter + 10 : NO_DIGIT;
  }

  digits(base: number): string {
    let digits = '';
    while (this.digit() < base) digits += String.fromCharCode(this.unitAt(this.at++));
    return digits;
  }

  /** Takes the word, in either case, if all of it is there. */
  word(word: string): boolean {
    for (let i = 0; i < word.length; i++) {
      const wanted = word.charCodeAt(i);
      if ((this.unitAt(this.at + i) | (wanted >= 0x61 ? 0x20 : 0)) !== wanted) return false;
    }
    this.at += word.length;
    return true;
  }

  /** What `read` returns. If that is undefined, nothing is taken. */
  attempt<T>(read: () => T | undefined): T | undefined {
    const { at } = this;
    const result = read();
    if (result === undefined) this.at = at;
    return result;
  }
}

export interface IntegerText {
  /** Exact up to 2 ** 64 either way. */
  readonly value: number | bigint;
  /** How many units it takes up. */
  readonly length: number;
}

export function isBase(base: number): boolean {
  return base === 0 || (base >= 2 && base <= NO_DIGIT);
}

/** Undefined if the text does not start with an integer. */
export function readInteger(unitAt: UnitAt, given: number): IntegerText | undefined {
  const reader = new Reader(unitAt);
  const prefixed =
    (given === 0 || given === 16) && reader.attempt(() => (reader.word('0x') && reader.digit() < 16) || undefined);
  const base = prefixed ? 16 : given || (reader.digit() === 0 ? 8 : 10);
  if (reader.digit() >= base) return undefined;
  let small = 0;
  for (; reader.digit() < base && small <= LARGEST_SMALL; reader.at++) small = small * base + reader.digit();
  let large: bigint | undefined;
  for (; reader.digit() < base; reader.at++) {
    large ??= BigInt(small);
    if (large < 2 ** 64) large = large * BigInt(base) + BigInt(reader.digit());
  }
  const magnitude = large ?? small;
  return { value: reader.negative ? -magnitude : magnitude, length: reader.at };
}

/** The nearest value of a type, and whether the text's was out of its range. A negative number wraps in an unsigned type. */
export function limitInteger(value: number | bigint, bits: 32 | 64, signed: boolean): { value: bigint; errno: number } {
  const limit = 2 ** (signed ? bits - 1 : bits);
  if (value < limit && (signed ? value >= -limit : value > -limit)) return { value: BigInt(value), errno: 0 };
  return { value: signed && value < 0 ? -BigInt(limit) : BigInt(limit) - 1n, errno: Errno.ERANGE };
}

export interface RealText {
  readonly negative: boolean;
  /** Infinity and NaN are numbers. */
  readonly magnitude: RealDigits | number;
  readonly length: number;
}

function readDigits(reader: Reader, base: 10 | 16, point: string): RealDigits | undefined {
  const whole = reader.digits(base);
  const fraction = reader.word(point) ? reader.digits(base) : '';
  if (whole === '' && fraction === '') return undefined;
  const written = reader.attempt(() => {
    if (!reader.word(base === 16 ? 'p' : 'e')) return undefined;
    const sign = !reader.word('+') && reader.word('-') ? -1 : 1;
    return reader.digit() < 10 ? sign * Number(reader.digits(10)) : undefined;
  });
  return { digits: whole + fraction, base, exponent: (written ?? 0) - fraction.length * (base === 16 ? 4 : 1) };
}

function readMagnitude(reader: Reader, point: string): RealText['magnitude'] | undefined {
  if (reader.word('infinity') || reader.word('inf')) return Infinity;
  if (reader.word('nan')) {
    reader.attempt(() => {
      if (!reader.word('(')) return undefined;
      while (reader.digits(NO_DIGIT) !== '' || reader.word('_'));
      return reader.word(')') || undefined;
    });
    return NaN;
  }
  return (
    reader.attempt(() => (reader.word('0x') ? readDigits(reader, 16, point) : undefined)) ??
    readDigits(reader, 10, point)
  );
}

/** Undefined if the text does not start with a real. */
export function readReal(unitAt: UnitAt, { point }: Numerals): RealText | undefined {
  const reader = new Reader(unitAt);
  const magnitude = readMagnitude(reader, point);
  return magnitude === undefined ? undefined : { negative: reader.negative, magnitude, length: reader.at };
}
