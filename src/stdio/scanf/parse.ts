import { INT_MAX } from '../../base';
import type { ArgumentType, IntegerBits, Slot, Units } from '../format/arguments';
import {
  ArgumentList,
  FormatCursor,
  integerBits,
  lengthFits,
  MAX_CONVERSIONS,
  MAX_POSITION,
  REAL_LETTERS,
} from '../format/syntax';
import type { ScanfRules } from './rules';
import { parseScanSet, type ScanSet } from './scan-set';

type Kind = 'integer' | 'real' | 'characters' | 'string' | 'set' | 'count' | 'percent' | 'invalid';

export interface Conversion extends Slot {
  readonly kind: Kind;
  readonly letter: string;
  /** False after `*`. */
  readonly assigns: boolean;
  readonly allocates: boolean;
  /** The flag `'`: digits may come in the locale's groups. */
  readonly grouped: boolean;
  /** A `long`, a `size_t` or a `ptrdiff_t`. */
  readonly wordSized: boolean;
  /** Infinity if there is none. */
  readonly width: number;
  readonly bits: IntegerBits;
  readonly realType: 'float' | 'double' | 'longDouble';
  /** Whether text is stored as wide characters. */
  readonly long: boolean;
  readonly set: ScanSet | undefined;
}

export interface ScanFormat {
  /** White space and ordinary characters, each run with the conversion that follows it. */
  readonly segments: readonly { readonly text: Units; readonly conversion: Conversion | undefined }[];
  readonly types: readonly ArgumentType[];
  /** The first thing in the format that is undefined behaviour. */
  readonly problem: string | undefined;
}

const PERCENT = 0x25;

const KINDS: readonly [letters: string, kind: Kind][] = [
  ['diouxXp', 'integer'],
  [REAL_LETTERS, 'real'],
  ['cC', 'characters'],
  ['sS', 'string'],
  ['[', 'set'],
  ['n', 'count'],
  ['%', 'percent'],
];

export function takesText({ kind }: Pick<Conversion, 'kind'>): boolean {
  return kind === 'characters' || kind === 'string' || kind === 'set';
}

class Parser {
  private readonly cursor: FormatCursor;
  private readonly list = new ArgumentList();
  private problem: string | undefined;

  constructor(
    format: Units,
    private readonly rules: ScanfRules,
    private readonly wordBits: 32 | 64,
  ) {
    this.cursor = new FormatCursor(format);
  }

  parse(): ScanFormat {
    const { cursor, list } = this;
    const segments: ScanFormat['segments'][number][] = [];
    while (cursor.peek() !== '' && segments.at(-1)?.conversion?.kind !== 'invalid') {
      const start = cursor.at;
      const found = cursor.units.indexOf(PERCENT, start);
      const text = cursor.units.subarray(start, (cursor.at = found < 0 ? cursor.units.length : found));
      segments.push({ text, conversion: found < 0 ? undefined : this.conversion(segments.length < MAX_CONVERSIONS) });
    }
    return { segments, types: list.types('pointer'), problem: this.problem ?? list.problem(true) };
  }

  private conversion(withinLimit: boolean): Conversion {
    const { cursor, rules } = this;
    const start = cursor.at++;
    const position = cursor.position(rules.positionDigits);
    const flags = cursor.acceptAll(`*${rules.flags}`);
    const assigns = !flags.includes('*');
    const width = cursor.number();
    const allocates = cursor.accept('m');
    const length = cursor.length(rules.lengths);
    const letter = cursor.next();
    const set = letter === '[' ? parseScanSet(cursor, rules) : undefined;
    const spelling = cursor.spelling(start);

    const valid = withinLimit && letter !== '' && position <= MAX_POSITION && (letter !== '[' || set !== undefined);
    let kind = (valid && KINDS.find(([letters]) => letters.includes(letter))?.[1]) || 'invalid';
    if (kind === 'percent' && spelling !== '%%' && rules.invalidCountsAs === 'input-failure') kind = 'invalid';
    const undefinedUse =
      kind === 'invalid' ||
      width === 0 ||
      !lengthFits(length, letter) ||
      (allocates && !takesText({ kind })) ||
      (kind === 'count' && (width > 0 || !assigns)) ||
      (kind === 'percent' && spelling !== '%%');
    if (!withinLimit) this.problem ??= `the format has more than ${MAX_CONVERSIONS} conversions`;
    if (undefinedUse) this.problem ??= `${spelling} is not a valid conversion`;

    const longLong = length === 'L' || length === 'll' || length === 'q';
    const long = longLong || /^[ljzt]$/.test(length);
    return {
      index: assigns && kind !== 'percent' && kind !== 'invalid' ? this.list.claim(position, 'pointer') : -1,
      spelling,
      kind,
      letter,
      assigns,
      allocates,
      grouped: flags.includes("'"),
      wordSized: /^[lzt]$/.test(length),
      width: width > 0 && width <= INT_MAX ? width : kind === 'characters' ? 1 : Infinity,
      bits: letter === 'p' ? this.wordBits : integerBits(length, this.wordBits),
      realType: longLong ? 'longDouble' : long ? 'double' : 'float',
      long: long || letter === 'C' || letter === 'S',
      set,
    };
  }
}

export function parseScanFormat(format: Units, rules: ScanfRules, wordBits: 32 | 64): ScanFormat {
  return new Parser(format, rules, wordBits).parse();
}
