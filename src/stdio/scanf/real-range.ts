// When reading a real sets ERANGE.
import { Errno } from '../../base';
import { decompose, realFromDigits, realFromSmallDecimal, type RealType } from '../../text';
import type { ScanfRules } from './rules';

/** The whole number `digits` times ten to the `exponent`; in base 16, times two to it. */
export interface RealDigits {
  readonly digits: string;
  readonly base: 10 | 16;
  readonly exponent: number;
}

/** So many decimal digits are a safe integer. */
const LONGEST_EXACT = 15;
const LEAST_NORMAL = { float: 2 ** -126, double: 2 ** -1022 };
/** A rough check sees a range error only where the first hexadecimal digit lies outside these bits. */
const ROUGH_RANGE = { float: [-245, 181], double: [-1170, 1106] };

/** Positive if the number was rounded up to this subnormal value, and zero if it was not rounded. */
function rounding({ digits, base, exponent }: RealDigits, value: number): bigint {
  const exact = decompose(value);
  const whole = BigInt(base === 16 ? `0x${digits}` : digits);
  return exact.mantissa * (base === 16 ? 2n : 10n) ** BigInt(-exponent) - (whole << BigInt(-exact.exponent));
}

function isPowerOfTwo(value: number): boolean {
  const { mantissa } = decompose(value);
  return (mantissa & (mantissa - 1n)) === 0n;
}

function isOutOfRange(number: RealDigits, value: number, type: RealType, rules: ScanfRules): boolean {
  if (value >= LEAST_NORMAL[type] && value < Infinity) return false;
  const digits = number.digits.replace(/^0+/, '');
  if (digits === '') return false;
  if (number.base === 16 && rules.hexRangeCheck === 'rough') {
    const [top, [least, most]] = [number.exponent + 4 * digits.length, ROUGH_RANGE[type]];
    return top < least || top > most || (value === 0 && /^[1248]0*$/.test(digits));
  }
  if (value === 0 || value === Infinity) return true;
  const error = rounding(number, value);
  return error < 0n || (error > 0n && !(rules.carryHidesUnderflow && isPowerOfTwo(value)));
}

/** The nearest value of a type, and ERANGE if the number overflows, or is subnormal and loses bits. */
export function limitReal(number: RealDigits, type: RealType, rules: ScanfRules): { value: number; errno: number } {
  const isShort = number.base === 10 && number.digits.length <= LONGEST_EXACT;
  const quick = isShort ? realFromSmallDecimal(Number(number.digits), number.exponent, type) : NaN;
  if (quick < Infinity) return { value: quick, errno: 0 };
  const value = realFromDigits(number.digits, number.base, number.exponent, type);
  return { value, errno: isOutOfRange(number, value, type, rules) ? Errno.ERANGE : 0 };
}
