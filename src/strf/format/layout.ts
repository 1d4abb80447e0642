// From a printable and its format to pieces. What would not compile in C++ throws here.
import { ArgumentError, describe, Double, wrongValue } from '../../base';
import { charTypeOf, type CodeUnits } from '../char-types';
import { layOutDouble } from './doubles';
import { checkChar, type Facets, isFacet } from './facets';
import { Float } from './floats';
import { fitsInteger, layOutInteger } from './integers';
import { asString, type Piece, run, text, widthOf, word } from './pieces';
import { type CustomPrintable, type Format, Formatted, Group } from './printable';
import { charWidth, fitWidth } from './width';

/** How deep printables may nest. A `toPrintable` that returns its own object would go on for ever. */
const MAX_NESTING = 500;

const PLAIN: Format = {};
const OF_NUMBERS = ['p', 'pad0', 'punct'];
const OF_DOUBLES_ALONE: readonly unknown[] = ['fixed', 'sci', 'gen'];

/** The format functions that each kind of value takes, besides those of alignment. */
const APPLICABLE = {
  'a string': ['p', 'multi'],
  'a boolean': [],
  'a join': [],
  'a decimal integer': [...OF_NUMBERS, 'dec', 'showsign', 'fillSign'],
  'an integer in base 2, 8 or 16': [...OF_NUMBERS, 'bin', 'oct', 'hex', 'showbase'],
  'an integer with base()': [...OF_NUMBERS, 'base', 'showbase', 'showsign', 'fillSign'],
  'a double': [...OF_NUMBERS, ...OF_DOUBLES_ALONE, 'hex', 'showsign', 'fillSign', 'showpoint'],
} satisfies Record<string, readonly unknown[]>;

/** Lays out the arguments of one call. `name` says which one is at hand, for errors. */
export class Layout {
  readonly pieces: Piece[] = [];
  private name = '';

  constructor(private readonly facets: Facets) {}

  addArgument(name: string, value: unknown): void {
    this.name = name;
    this.add(value, PLAIN, 0);
  }

  private add(value: unknown, format: Format, depth: number): void {
    if (depth > MAX_NESTING) {
      throw new ArgumentError(`${this.name}: printables nest more than ${MAX_NESTING} deep; does one contain itself?`);
    }
    if (value instanceof Formatted) return this.add(value.value, { ...value.format, ...format }, depth + 1);
    if (isCustom(value)) return this.add(value.toPrintable(), format, depth + 1);
    if (value instanceof Group && value.kind === 'range') return this.addItems(value, format, depth);
    const start = this.pieces.length;
    if (value instanceof Group) {
      this.check(format, 'a join');
      this.addItems(value, PLAIN, depth);
    } else {
      this.pieces.push(...this.layOutValue(value, format));
    }
    this.align(start, format, value);
  }

  private addItems({ items, separator }: Group, format: Format, depth: number): void {
    items.forEach((item, i) => {
      if (i > 0 && separator !== '') this.pieces.push(text(separator));
      this.add(item, format, depth + 1);
    });
  }

  private layOutValue(value: unknown, format: Format): Piece[] {
    if (typeof value === 'string' || charTypeOf(value)) return this.layOutString(value as string | CodeUnits, format);
    if (typeof value === 'boolean') {
      this.check(format, 'a boolean');
      return [word(this.facets.lettercase.ofWord(value ? 'True' : 'False'))];
    }
    const number: unknown = value instanceof Double ? value.marked : value;
    if (typeof number === 'number' && (value instanceof Double || !fitsInteger(number) || asksForDouble(format))) {
      this.check(format, 'a double');
      return layOutDouble(number, value instanceof Float ? 'float' : 'double', format, this.facets);
    }
    if (typeof number !== 'number' && typeof number !== 'bigint') throw this.notPrintable(value);
    if (!fitsInteger(number)) throw wrongValue(this.name, 'an integer of at most 64 bits', number);
    this.check(format, integerKind(format));
    return layOutInteger(number, format, this.facets);
  }

  private layOutString(value: string | CodeUnits, format: Format): Piece[] {
    this.check(format, 'a string');
    if (format.multi !== undefined) {
      const char = checkChar(`${this.name}: multi`, asString(value));
      return [run(char, format.multi, charWidth(char))];
    }
    if (format.p === undefined) return [text(value)];
    const whole = asString(value);
    const { length, width } = fitWidth(whole, format.p);
    if (length === whole.length) return [text(value)];
    // strf takes a string that was cut to be as wide as the precision, even if the cut fell before a wide character.
    return [text(whole.slice(0, length)), { kind: 'run', char: ' ', count: 0, width: format.p - width }];
  }

  /** Pads the pieces from `start` on. A fill character counts as one column, however wide it is. */
  private align(start: number, { alignment, fill = ' ', pad0 = 0 }: Format, value: unknown): void {
    // `pad0` has no digits to pad in an infinity or a NaN, and widens the field instead.
    const number: unknown = value instanceof Double ? value.marked : value;
    const width = Math.max(alignment?.width ?? 0, Number.isFinite(number) ? 0 : pad0);
    if (width === 0) return;
    const missing = width - widthOf(this.pieces.slice(start), width);
    const before = { left: 0, center: Math.floor(missing / 2), right: missing }[alignment?.side ?? 'right'];
    this.pieces.splice(start, 0, run(fill, before));
    this.pieces.push(run(fill, missing - before));
  }

  private check(format: Format, kind: keyof typeof APPLICABLE): void {
    for (const [field, setting] of format === PLAIN ? [] : Object.entries(format)) {
      if (field === 'alignment' || field === 'fill' || setting === undefined) continue;
      const used = typeof setting === 'string' ? setting : field;
      if (!(APPLICABLE[kind] as readonly unknown[]).includes(used)) {
        throw new ArgumentError(`${this.name}: ${used}() does not apply to ${kind}`);
      }
    }
  }

  private notPrintable(value: unknown): ArgumentError {
    if (isFacet(value)) return new ArgumentError(`${this.name}: a facet goes before the values, or into with()`);
    const hint = Array.isArray(value) ? 'wrap it in range()' : 'an object needs a toPrintable() method';
    return new ArgumentError(
      `${this.name}: cannot print ${describe(value)}; expected a string, a number or a boolean (${hint})`,
    );
  }
}

function isCustom(value: unknown): value is CustomPrintable {
  return typeof value === 'object' && typeof (value as CustomPrintable | null)?.toPrintable === 'function';
}

function integerKind(format: Format): keyof typeof APPLICABLE {
  if (format.base !== undefined) return 'an integer with base()';
  const isDecimal = format.notation === undefined || format.notation === 'dec' || asksForDouble(format);
  return isDecimal ? 'a decimal integer' : 'an integer in base 2, 8 or 16';
}

/** A format that only a double takes marks a whole number as one. */
function asksForDouble({ notation, showpoint }: Format): boolean {
  return OF_DOUBLES_ALONE.includes(notation) || showpoint === true;
}
