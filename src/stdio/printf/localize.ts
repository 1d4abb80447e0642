// The locale's decimal point, and the groups of digits that the flag ' asks for.
import { decodeUtf8, encodeUtf8, toWide } from '../../text';
import { groupDigits, type Numerals } from '../numerals';
import type { Field } from './field';
import type { Conversion, Layout } from './parse';

/** Rewrites a number that has been converted as in the "C" locale. */
export function localize(
  field: Field,
  conversion: Conversion,
  layout: Layout,
  numerals: Numerals,
  wide: boolean,
): void {
  const { kind, prefix, trailingZeros, precisionZeros } = field;
  if (kind === 'word') return;
  const plain = decodeUtf8(field.text.subarray(field.start, field.end) as Uint8Array);
  const suffixLength = field.end - field.suffixStart;
  let text = plain.replace('.', numerals.point);
  if (conversion.flags.includes("'") && (kind === 'integer' || kind === 'fixed')) {
    // The 0 that `%#o` adds is no part of a group.
    text = text.replace(/^(0?)([\da-f]*)/i, (_, zero: string, digits: string) => zero + groupDigits(digits, numerals));
  }
  const units = wide ? toWide('text', text) : encodeUtf8(text);
  field.set(kind, prefix, units, 0, units.length);
  field.suffixStart -= suffixLength;
  field.trailingZeros = trailingZeros;
  // An integer's width and precision count the bytes of its separators. A real's width counts characters.
  if (kind === 'integer') {
    field.precisionZeros = Math.max(precisionZeros - (units.length - plain.length), 0);
    field.justify(layout, conversion.zero && layout.precision < 0);
  } else field.justify({ ...layout, width: layout.width + units.length - text.length }, conversion.zero);
}
