// WebAssembly's `long double` is IEEE binary128. printf and scanf work in doubles.
import type { RealDigits } from '../../stdio';
import { divideToNearest } from '../../text';

const FRACTION_BITS = 112n;
const BIAS = 16383;
const ALL_ONES = 0x7fff;
const DOUBLE_FRACTION_BITS = 52;

const scratch = new DataView(new ArrayBuffer(8));

/** Rounds to the nearest double. */
export function fromBinary128(low: bigint, high: bigint): number {
  const sign = high < 0n ? -1 : 1;
  const exponent = Number(high >> 48n) & ALL_ONES;
  const fraction = (BigInt.asUintN(48, high) << 64n) | BigInt.asUintN(64, low);
  if (exponent === ALL_ONES) return fraction === 0n ? sign * Infinity : NaN;
  const significand = Number((1n << FRACTION_BITS) | fraction) / 2 ** Number(FRACTION_BITS);
  // In two steps, since the whole power can lie outside a double's range when the result does not.
  const half = (exponent - BIAS) >> 1;
  return sign * significand * 2 ** half * 2 ** (exponent - BIAS - half);
}

/** The low half and the high half. Exact. */
export function toBinary128(value: number): [bigint, bigint] {
  const isSubnormal = Math.abs(value) < 2 ** -1022;
  const lift = isSubnormal ? 64 : 0;
  scratch.setFloat64(0, value * 2 ** lift);
  const bits = scratch.getBigUint64(0);
  const biased = Number(bits >> BigInt(DOUBLE_FRACTION_BITS)) & 0x7ff;
  const exponent = value === 0 ? 0 : Number.isFinite(value) ? biased - 1023 - lift + BIAS : ALL_ONES;
  const fraction = BigInt.asUintN(DOUBLE_FRACTION_BITS, bits);
  return [BigInt.asUintN(64, fraction << 60n), ((bits >> 63n) << 63n) | (BigInt(exponent) << 48n) | (fraction >> 4n)];
}

/** Digits past these cannot change the rounding, except by not being zero. No exponent past it leaves a number in range. */
const DECIDING = 12_000;

/** The bits of the nearest magnitude, and whether it overflowed or underflowed. */
export function nearestBinary128({ digits, base, exponent }: RealDigits): { bits: bigint; isOutOfRange: boolean } {
  const significant = digits.replace(/^0+/, '');
  if (significant === '') return { bits: 0n, isOutOfRange: false };
  const kept = significant.slice(0, DECIDING) + (/[^0]/.test(significant.slice(DECIDING)) ? '1' : '');
  const power = exponent + (significant.length - kept.length) * (base === 16 ? 4 : 1);
  const scale = (base === 16 ? 2n : 10n) ** BigInt(Math.min(Math.abs(power), 6 * DECIDING));
  const whole = BigInt(base === 16 ? `0x${kept}` : kept);
  const [dividend, divisor] = power < 0 ? [whole, scale] : [whole * scale, 1n];
  const over = (bit: number): [bigint, bigint] =>
    bit < 0 ? [dividend << BigInt(-bit), divisor] : [dividend, divisor << BigInt(bit)];
  const estimate = dividend.toString(2).length - divisor.toString(2).length;
  const [top, bottom] = over(estimate);
  const firstBit = Math.max(estimate - Number(top < bottom), 1 - BIAS);
  // The significand's leading 1 adds itself to the exponent's field, and so does a carry.
  const bits =
    (BigInt(firstBit + BIAS - 1) << FRACTION_BITS) + divideToNearest(...over(firstBit - Number(FRACTION_BITS)));
  const infinity = BigInt(ALL_ONES) << FRACTION_BITS;
  return { bits: bits < infinity ? bits : infinity, isOutOfRange: bits >= infinity || bits >> FRACTION_BITS === 0n };
}
