import type { Base, Facets } from './facets';
import { padWithZeros, punctuationOf, signOf } from './numbers';
import { type Piece, word } from './pieces';
import type { Format } from './printable';

const BASES: Readonly<Record<string, Base>> = { bin: 2, oct: 8, dec: 10, hex: 16 };
const PREFIXES: Readonly<Record<Base, string>> = { 2: '0b', 8: '0', 10: '', 16: '0x' };

/** Whether a C++ integer type holds the value. */
export function fitsInteger(value: number | bigint): boolean {
  return (typeof value === 'bigint' || Number.isInteger(value)) && value >= -(2 ** 63) && value < 2 ** 64;
}

/** Outside decimal, strf prints a negative number's bits. A number is an `int` if it fits one, as a literal is. */
function digitsOf(value: number | bigint, base: Base): string {
  if (value >= 0 || base === 10) {
    const magnitude = value < 0 ? -value : value;
    return (Number.isSafeInteger(magnitude) ? magnitude : BigInt(magnitude)).toString(base);
  }
  const bits = typeof value === 'number' && value >= -(2 ** 31) ? 32 : 64;
  return BigInt.asUintN(bits, BigInt(value)).toString(base);
}

export function layOutInteger(value: number | bigint, format: Format, facets: Facets): Piece[] {
  const base = format.base ?? BASES[format.notation ?? 'dec'];
  const digits = digitsOf(value, base);
  const zeros = (format.p ?? 0) - digits.length;
  const isPrefixRedundant = base === 8 && (digits === '0' || zeros > 0);
  const shownPrefix = format.showbase && !isPrefixRedundant ? facets.lettercase.ofMark(PREFIXES[base]) : '';
  const grouped = punctuationOf(format, facets, base).group(facets.lettercase.ofDigits(digits));
  return padWithZeros(base === 10 ? signOf(value < 0, format) : shownPrefix, [word(grouped)], format, zeros);
}
