// A `float` prints as a double does, but from the fewest digits that identify it among floats.
import { Double, wrongValue } from '../../base';
import { type Digits, hexDigits, realFromDigits, scientificDigits } from '../../text';

const LEAST_NORMAL = 2 ** -126;
/** Between the exponents of the least normal float and the least normal double. */
const EXPONENT_GAP = 1022 - 126;

export class Float extends Double {}

/** Marks a number as a `float`, and rounds it to one. */
export function float(value: number): Double {
  if (typeof value !== 'number') throw wrongValue('float: value', 'a number', value);
  return new Float(Math.fround(value));
}

/** The fewest digits that read back as the same float. Nine always do. */
export function shortestFloatDigits(magnitude: number): Digits {
  for (let precision = 0; ; precision++) {
    const { digits, exponent } = scientificDigits(magnitude, precision);
    // The gap above a power of two is twice that below, so the next digits up may read back where the nearest do not.
    for (const candidate of [digits, String(Number(digits) + 1)]) {
      if (realFromDigits(candidate, 10, exponent - precision, 'float') !== magnitude) continue;
      return { digits: candidate.replace(/(?<=.)0+$/, ''), exponent: exponent + candidate.length - digits.length };
    }
  }
}

/** As `hexDigits`. A subnormal float starts with 0, though it is a normal double. */
export function floatHexDigits(magnitude: number, precision?: number): Digits {
  if (magnitude === 0 || magnitude >= LEAST_NORMAL) return hexDigits(magnitude, precision);
  const { digits, exponent } = hexDigits(magnitude * 2 ** -EXPONENT_GAP, precision);
  return { digits, exponent: exponent + EXPONENT_GAP };
}
