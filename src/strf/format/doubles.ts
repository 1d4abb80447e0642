// strf starts from the fewest decimal digits that identify a double. A precision rounds those digits, or pads
// them with zeros. So fixed(2.675, 2) is 2.68, where printf, which rounds the exact value, gives 2.67.
import { type Digits, divideToNearest, hasSignBit, hexDigits, type RealType, shortestDigits } from '../../text';
import type { Facets, Lettercase, Numpunct } from './facets';
import { floatHexDigits, shortestFloatDigits } from './floats';
import { padWithZeros, punctuationOf, signOf } from './numbers';
import { type Piece, run, widthOf, word } from './pieces';
import type { Format } from './printable';

const HEX_FRACTION_DIGITS = 13;
/** As in `%g`, smaller exponents are always spelt out. */
const LOWEST_FIXED_EXPONENT = -4;

interface Style {
  readonly type: RealType;
  readonly showpoint: boolean;
  readonly punctuation: Numpunct;
  readonly lettercase: Lettercase;
}

/** Keeps `count` digits, rounding half to even, and drops the zeros at their end. */
function round({ digits, exponent }: Digits, count: number): Digits {
  if (count >= digits.length) return { digits, exponent };
  const kept = String(divideToNearest(BigInt(digits), 10n ** BigInt(digits.length - count)));
  if (kept === '0') return { digits: '0', exponent: 0 };
  return { digits: kept.replace(/0+$/, ''), exponent: exponent + kept.length - count };
}

function pointed(whole: string, fraction: string, fewestPlaces: number, style: Style): Piece[] {
  const hasPoint = fraction !== '' || fewestPlaces > 0 || style.showpoint;
  const point = hasPoint ? style.punctuation.settings.point : '';
  return [word(whole + point + fraction), run('0', fewestPlaces - fraction.length)];
}

function exponentText(mark: string, exponent: number, fewestDigits: number, { lettercase }: Style): Piece {
  const digits = String(Math.abs(exponent)).padStart(fewestDigits, '0');
  return word(lettercase.ofMark(mark) + (exponent < 0 ? '-' : '+') + digits);
}

function fixedForm({ digits, exponent }: Digits, fewestPlaces: number, style: Style): Piece[] {
  if (exponent < 0) return pointed('0', '0'.repeat(-exponent - 1) + digits, fewestPlaces, style);
  const whole = digits.slice(0, exponent + 1).padEnd(exponent + 1, '0');
  return pointed(style.punctuation.group(whole), digits.slice(exponent + 1), fewestPlaces, style);
}

function scientificForm({ digits, exponent }: Digits, fewestPlaces: number, style: Style): Piece[] {
  return [...pointed(digits[0], digits.slice(1), fewestPlaces, style), exponentText('e', exponent, 2, style)];
}

function shorterForm(number: Digits, style: Style): Piece[] {
  const [fixed, scientific] = [fixedForm(number, 0, style), scientificForm(number, 0, style)];
  return widthOf(fixed) <= widthOf(scientific) ? fixed : scientific;
}

function generalForm(number: Digits, significant: number, style: Style): Piece[] {
  const rounded = round(number, significant);
  const isFixed = rounded.exponent >= LOWEST_FIXED_EXPONENT && rounded.exponent < significant;
  const places = significant - 1 - (isFixed ? rounded.exponent : 0);
  return (isFixed ? fixedForm : scientificForm)(rounded, style.showpoint ? places : 0, style);
}

function decimalForm(magnitude: number, { notation, p }: Format, style: Style): Piece[] {
  const number = (style.type === 'float' ? shortestFloatDigits : shortestDigits)(magnitude);
  if (notation === 'fixed') return fixedForm(round(number, number.exponent + 1 + (p ?? Infinity)), p ?? 0, style);
  if (notation === 'sci') return scientificForm(round(number, 1 + (p ?? Infinity)), p ?? 0, style);
  return p === undefined ? shorterForm(number, style) : generalForm(number, Math.max(p, 1), style);
}

function hexForm(magnitude: number, { p }: Format, style: Style): Piece[] {
  const digitsOf = style.type === 'float' ? floatHexDigits : hexDigits;
  const { digits, exponent } = digitsOf(magnitude, p && Math.min(p, HEX_FRACTION_DIGITS));
  const fraction = style.lettercase.ofDigits(digits.slice(1));
  return [...pointed(digits[0], fraction, p ?? 0, style), exponentText('p', exponent, 1, style)];
}

export function layOutDouble(value: number, type: RealType, format: Format, facets: Facets): Piece[] {
  const { lettercase } = facets;
  // JavaScript does not keep the sign of a NaN reliably.
  const sign = signOf(!Number.isNaN(value) && hasSignBit(value), format);
  if (!Number.isFinite(value)) return [word(sign + lettercase.ofWord(Number.isNaN(value) ? 'NaN' : 'Inf'))];
  const isHex = format.notation === 'hex';
  const punctuation = punctuationOf(format, facets, isHex ? 16 : 10);
  const style = { type, showpoint: format.showpoint ?? false, punctuation, lettercase };
  const digits = (isHex ? hexForm : decimalForm)(Math.abs(value), format, style);
  return padWithZeros(isHex ? sign + lettercase.ofMark('0x') : sign, digits, format);
}
