// JavaScript's values have no C types. For printf and scanf, the format says what they are.
import { isRef } from '../../../base';

/** The macro of server.c that reads an argument as each type. */
export const TYPE_LETTERS = {
  int: 'I',
  long: 'L',
  'long long': 'Q',
  intmax_t: 'J',
  size_t: 'Z',
  ptrdiff_t: 'T',
  wint_t: 'W',
  double: 'D',
  'long double': 'E',
  'void *': 'P',
} as const;

export type PassedType = keyof typeof TYPE_LETTERS;
export type CType = PassedType | 'char' | 'short' | 'float' | 'wchar_t' | 'fpos_t' | 'off_t';

export interface Conversion {
  readonly length: string;
  readonly letter: string;
  /** scanf's `m`. */
  readonly allocates?: boolean;
}

export interface TypedArgument {
  readonly value: unknown;
  readonly type: PassedType;
  readonly conversion: Conversion;
  /** Whether a string stands for wide characters. */
  readonly isWide: boolean;
}

const PRINTED = /%(?:(\d+)\$)?[-+ #0']*(\*(?:\d+\$)?|\d*)(?:\.(\*(?:\d+\$)?|\d*))?([hlLjzt]*)(.?)/g;
const SCANNED = /%(?:(\d+)\$)?(\*?)\d*(m?)([hlLjzt]*)(\[\^?.[^\]]*\]|.?)/g;
const PLAIN: Conversion = { length: '', letter: 'd' };

// prettier-ignore
const INTEGER_TYPES: Readonly<Record<string, CType>> = {
  hh: 'char', h: 'short', '': 'int', l: 'long', ll: 'long long', L: 'long long', j: 'intmax_t', z: 'size_t', t: 'ptrdiff_t',
};

export const isFormatted = (name: string): boolean => /(printf|scanf)$/.test(name);
export const isReal = ({ letter }: Conversion): boolean => /[aefg]/i.test(letter);
export const isSigned = ({ letter }: Conversion): boolean => /[din]/.test(letter);

/** The conversion that takes each argument. */
function conversionsOf(format: string, isScan: boolean): (Conversion | undefined)[] {
  const conversions: Conversion[] = [];
  const claim = (position: string | undefined, conversion: Conversion): void => {
    conversions[position ? parseInt(position) - 1 : conversions.length] = conversion;
  };
  for (const [, position, first, second, length, [letter = '']] of format.matchAll(isScan ? SCANNED : PRINTED)) {
    if (letter === '%' || (isScan && first === '*')) continue;
    for (const amount of [first, second]) {
      if (amount?.startsWith('*')) claim(amount.slice(1), PLAIN);
    }
    claim(position, { length, letter, allocates: second === 'm' });
  }
  return conversions;
}

/** The type of the object that scanf, or printf's %n, stores into. */
export function cellType(conversion: Conversion): CType {
  const { length, letter, allocates } = conversion;
  if (allocates || letter === 'p') return 'void *';
  if (isReal(conversion)) return length === 'L' ? 'long double' : length ? 'double' : 'float';
  return INTEGER_TYPES[length];
}

function passedType(value: unknown, conversion: Conversion): PassedType {
  if (isRef(value) || (typeof value !== 'number' && typeof value !== 'bigint')) return 'void *';
  const { length, letter } = conversion;
  if (letter === 'C' || (letter === 'c' && length === 'l')) return 'wint_t';
  const type = cellType(conversion);
  return type === 'float' ? 'double' : type === 'char' || type === 'short' ? 'int' : (type as PassedType);
}

/** Every argument of a call of the printf or scanf family, with those of a `va_list` spread out. */
export function typedArguments(name: string, values: readonly unknown[]): TypedArgument[] {
  const formatAt = /^v?s[nw]printf/.test(name) ? 2 : Number(/^v?[fsd]w?n?(printf|scanf)/.test(name));
  const isWide = /w(printf|scanf)$/.test(name);
  const fixed = values.slice(0, formatAt + 1);
  const rest = name.startsWith('v') ? (values[formatAt + 1] as unknown[]) : values.slice(formatAt + 1);
  const conversions = conversionsOf(values[formatAt] as string, name.endsWith('scanf'));
  return [
    ...fixed.map((value) => ({ value, type: passedType(value, PLAIN), conversion: PLAIN, isWide })),
    ...rest.map((value, i) => {
      const conversion = conversions[i] ?? PLAIN;
      const isWide = conversion.length === 'l' || conversion.letter === 'S';
      return { value, type: passedType(value, conversion), conversion, isWide };
    }),
  ];
}

/** The name by which server.c knows a variadic call, such as "fprintf PPID". */
export function signatureOf(name: string, args: readonly TypedArgument[]): string {
  return `${name} ${args.map(({ type }) => TYPE_LETTERS[type]).join('')}`;
}
