// Facets are settings that apply to every argument of a call: punctuation and letter case.
import { ArgumentError, checkRange, wrongValue } from '../../base';

export type Base = 2 | 8 | 10 | 16;

const MOST_GROUPS = 6;
const LARGEST_GROUP = 30;
const NO_MORE_GROUPS = -1;

/** One character, given as a string or as its code point. */
export function checkChar(name: string, char: unknown): string {
  if (typeof char === 'number') return String.fromCodePoint(checkRange(name, char, 0, 0x10ffff));
  if (typeof char === 'string' && /^.$/su.test(char)) return char;
  throw wrongValue(name, 'one character', char);
}

export function checkBase(name: string, base: number): Base {
  if (base === 2 || base === 8 || base === 10 || base === 16) return base;
  throw wrongValue(name, '2, 8, 10 or 16', base);
}

interface Punctuation {
  readonly base: Base;
  readonly groups: readonly number[];
  readonly separator: string;
  readonly point: string;
}

/** How numbers marked with `punct` are grouped, and their decimal point. Each method returns a changed copy. */
export class Numpunct {
  /** @internal */
  readonly settings: Punctuation;

  /** @internal */
  constructor(settings: Punctuation) {
    this.settings = settings;
  }

  thousandsSep(char: string | number): Numpunct {
    return new Numpunct({ ...this.settings, separator: checkChar('thousandsSep: char', char) });
  }

  decimalPoint(char: string | number): Numpunct {
    return new Numpunct({ ...this.settings, point: checkChar('decimalPoint: char', char) });
  }

  /** The base whose numbers this applies to: C++'s `numpunct<16>`. The default is 10. */
  base(base: Base): Numpunct {
    return new Numpunct({ ...this.settings, base: checkBase('numpunct: base', base) });
  }

  /** @internal */
  group(digits: string): string {
    const { groups, separator } = this.settings;
    let grouped = '';
    let end = digits.length;
    for (let i = 0; i < groups.length; i = Math.min(i + 1, groups.length - 1)) {
      if (groups[i] === NO_MORE_GROUPS || groups[i] >= end) break;
      grouped = separator + digits.slice(end - groups[i], end) + grouped;
      end -= groups[i];
    }
    return digits.slice(0, end) + grouped;
  }
}

/** The sizes of the groups of digits, from the right. The last repeats, unless it is -1. */
export function numpunct(...groups: number[]): Numpunct {
  if (groups.length > MOST_GROUPS) {
    throw new ArgumentError(`numpunct: expected at most ${MOST_GROUPS} groups, got ${groups.length}`);
  }
  const checked = groups.map((size, i) =>
    size === NO_MORE_GROUPS && i === groups.length - 1
      ? size
      : checkRange(`numpunct: groups[${i}]`, size, 1, LARGEST_GROUP),
  );
  return new Numpunct({ base: 10, groups: checked, separator: ',', point: '.' });
}

/** The case of the letters in numbers and booleans. */
export class Lettercase {
  /** @internal */
  constructor(readonly name: 'lower' | 'mixed' | 'upper') {}

  /** @internal */
  ofDigits(digits: string): string {
    return this.name === 'lower' ? digits : digits.toUpperCase();
  }

  /** @internal A base prefix, or the letter before an exponent. */
  ofMark(mark: string): string {
    return this.name === 'upper' ? mark.toUpperCase() : mark;
  }

  /** @internal Takes the word as mixed case spells it. */
  ofWord(word: string): string {
    return this.name === 'lower' ? word.toLowerCase() : this.ofMark(word);
  }
}

/** `0xab`, `1e+50`, `inf`, `true`: the default. */
export const lowercase: Lettercase = new Lettercase('lower');
/** `0xAB`, `1e+50`, `Inf`, `True`. */
export const mixedcase: Lettercase = new Lettercase('mixed');
/** `0XAB`, `1E+50`, `INF`, `TRUE`. */
export const uppercase: Lettercase = new Lettercase('upper');

export type Facet = Numpunct | Lettercase;

export function isFacet(value: unknown): value is Facet {
  return value instanceof Numpunct || value instanceof Lettercase;
}

/** The facet in force for each category. */
export interface Facets {
  readonly lettercase: Lettercase;
  readonly numpunct: Readonly<Record<Base, Numpunct>>;
}

export const NO_PUNCTUATION = numpunct();

export const DEFAULT_FACETS: Facets = {
  lettercase: lowercase,
  numpunct: { 2: NO_PUNCTUATION, 8: NO_PUNCTUATION, 10: NO_PUNCTUATION, 16: NO_PUNCTUATION },
};

export function withFacet(facets: Facets, facet: Facet): Facets {
  if (facet instanceof Lettercase) return { ...facets, lettercase: facet };
  return { ...facets, numpunct: { ...facets.numpunct, [facet.settings.base]: facet } };
}
