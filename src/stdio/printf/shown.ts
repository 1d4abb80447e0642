// The values of a compiled program's printf, as the trace shows them. The format says what type each has.
import { quote, quoteChar } from '../../text';
import { hexAddress, type PackedArguments } from '../format/packed';
import { wrapInteger } from '../format/wrap';
import type { Conversion, PrintFormat } from './parse';

/** More than the trace shows of a string. */
const MOST_READ = 64;

function showReal(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NAN' : value < 0 ? '-INFINITY' : 'INFINITY';
  return Object.is(value, -0) ? '-0.0' : String(value).replace(/^-?\d+$/, '$&.0');
}

function showString(conversion: Conversion, args: PackedArguments): string {
  const { precisionFrom, long } = conversion;
  const precision = precisionFrom ? args.int(precisionFrom) : conversion.precision;
  const limit = precision < 0 ? MOST_READ : Math.min(precision, MOST_READ);
  const text = args.peek(() => (long ? args.wideString(conversion, limit) : args.string(conversion, limit)));
  return text === undefined || text === null
    ? hexAddress(Number(args.pointer(conversion)))
    : (long ? 'L' : '') + quote(text);
}

function showValue(conversion: Conversion, args: PackedArguments): string {
  const { kind, letter, bits, long } = conversion;
  if (kind === 'string') return showString(conversion, args);
  if (kind === 'character') return quoteChar(args.int(conversion), long);
  if (kind === 'real') return showReal(long ? args.longDouble(conversion) : args.double(conversion));
  if (kind === 'integer') {
    const value = bits === 64 ? args.int64(conversion) : args.int(conversion);
    return String(wrapInteger(value, bits === 64 ? 64 : 32, letter === 'd' || letter === 'i'));
  }
  const address = Number(args.pointer(conversion));
  return kind === 'count' && args.isWritable(address, 1) ? '&var' : hexAddress(address);
}

/** A value that cannot be read is "?". */
export function showValues({ segments, types }: PrintFormat, args: PackedArguments): string[] {
  args.declare(types);
  const shown = types.map(() => '?');
  for (const { conversion } of segments) {
    if (conversion === undefined) continue;
    for (const star of [conversion.widthFrom, conversion.precisionFrom]) {
      if (star) shown[star.index] = String(args.peek(() => args.int(star)) ?? '?');
    }
    if (conversion.index >= 0) shown[conversion.index] = args.peek(() => showValue(conversion, args)) ?? '?';
  }
  return shown;
}
