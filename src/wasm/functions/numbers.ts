// `strtol`, `strtod` and their kin, and `localeconv`. wasi-libc's know neither the locale nor the profile.
import { Errno } from '../../base';
import { LibraryPort } from '../../runtime';
import {
  isBase,
  limitInteger,
  limitReal,
  needsWideLong,
  type Numerals,
  PLAIN_NUMERALS,
  PROFILES,
  readInteger,
  readReal,
  type RealText,
  tooWideForLong,
  type UnitAt,
  WCHAR_SIZE,
} from '../../stdio';
import { encodeUtf8, type RealType } from '../../text';
import type { Guest, HostFunctions } from '../run/guest';
import { nearestBinary128, toBinary128 } from '../run/long-double';

/** A string to read, and the address of the pointer that gets its end, or 0. */
interface Subject {
  readonly text: number;
  readonly endAt: number;
  readonly unitSize: number;
}

const NEGATIVE_NAN = new Float64Array(BigUint64Array.of(0xfff8n << 48n).buffer);

/** libc++ picks its locales with `uselocale`, which overrides `setlocale`. */
function numeralsOf(g: Guest): Numerals {
  const { numerals } = g.own(LibraryPort);
  return numerals === PLAIN_NUMERALS || g.exports.__sim_thread_locale() < 0 ? numerals : PLAIN_NUMERALS;
}

/** libc++ clears an errno of its own and looks at it afterwards, so the error must reach it even if it is not new. */
function raise(g: Guest, errno: number): void {
  if (errno === 0) return;
  g.port.errno = 0;
  g.errno.push();
  g.port.errno = errno;
}

function read<T extends { length: number }>(
  g: Guest,
  { text, endAt, unitSize }: Subject,
  reader: (unitAt: UnitAt) => T | undefined,
): T | undefined {
  const { memory } = g;
  const found = reader(
    unitSize === 1 ? (i) => memory.bytes[memory.check(text + i, 1, false)] : (i) => memory.int(text + unitSize * i),
  );
  if (endAt !== 0) memory.setInt(endAt, text + unitSize * (found?.length ?? 0));
  if (!found && PROFILES[g.rt.libc].noNumberIsInvalid) raise(g, Errno.EINVAL);
  return found;
}

function toInteger(
  g: Guest,
  name: string,
  subject: Subject,
  base: number,
  bits: 32 | 64,
  signed: boolean,
): number | bigint {
  if (!isBase(base)) {
    // A library that takes a bad base for a kind of missing number stores the end as well.
    if (PROFILES[g.rt.libc].noNumberIsInvalid) read(g, subject, () => undefined);
    raise(g, Errno.EINVAL);
  }
  const exact = (isBase(base) && read(g, subject, (unitAt) => readInteger(unitAt, base))?.value) || 0;
  if (bits === 32 && typeof exact === 'number' && (exact | 0) === exact) return exact;
  if (bits === 32 && needsWideLong(exact, signed)) g.rt.diagnose('narrow-long', `${name}: ${tooWideForLong(exact)}`);
  const { value, errno } = limitInteger(exact, bits, signed);
  raise(g, errno);
  return bits === 32 ? Number(value) : value;
}

function hasSign(g: Guest, { negative, magnitude }: RealText): boolean {
  return negative && (!Number.isNaN(magnitude) || PROFILES[g.rt.libc].scanf.keepsSignOfNan);
}

function toReal(g: Guest, subject: Subject, type: RealType, numerals: Numerals): number {
  const found = read(g, subject, (unitAt) => readReal(unitAt, numerals));
  if (!found) return 0;
  const { magnitude } = found;
  const { value, errno } =
    typeof magnitude === 'number'
      ? { value: magnitude, errno: 0 }
      : limitReal(magnitude, type, PROFILES[g.rt.libc].scanf);
  raise(g, errno);
  return !hasSign(g, found) ? value : Number.isNaN(value) ? NEGATIVE_NAN[0] : -value;
}

/** A `long double` is returned through a pointer that comes before the arguments. */
function toLongDouble(g: Guest, result: number, subject: Subject, numerals: Numerals): void {
  const found = read(g, subject, (unitAt) => readReal(unitAt, numerals));
  const magnitude = found?.magnitude ?? 0;
  const { bits, isOutOfRange } =
    typeof magnitude === 'number'
      ? { bits: toBinary128(magnitude)[1] << 64n, isOutOfRange: false }
      : nearestBinary128(magnitude);
  if (isOutOfRange) raise(g, Errno.ERANGE);
  g.memory.setInt64(result, bits);
  g.memory.setInt64(result + 8, (bits >> 64n) | (found && hasSign(g, found) ? 1n << 63n : 0n));
}

const INTEGER_TYPES = [
  ['l', 32, true],
  ['ul', 32, false],
  ['ll', 64, true],
  ['ull', 64, false],
  ['imax', 64, true],
  ['umax', 64, false],
] as const;

/** The functions whose names start with `strto`, or with `wcsto`. */
function family(start: string, unitSize: number): HostFunctions {
  const functions: HostFunctions = {};
  for (const [ending, bits, signed] of INTEGER_TYPES) {
    const name = start + ending;
    functions[name] = (g, text, endAt, base) => toInteger(g, name, { text, endAt, unitSize }, base, bits, signed);
  }
  return { ...functions, ...realFunctions(start, '', unitSize, numeralsOf) };
}

function realFunctions(start: string, end: string, unitSize: number, numerals: (g: Guest) => Numerals): HostFunctions {
  return {
    [`${start}f${end}`]: (g, text, endAt) => toReal(g, { text, endAt, unitSize }, 'float', numerals(g)),
    [`${start}d${end}`]: (g, text, endAt) => toReal(g, { text, endAt, unitSize }, 'double', numerals(g)),
    [`${start}ld${end}`]: (g, result, text, endAt) => toLongDouble(g, result, { text, endAt, unitSize }, numerals(g)),
  };
}

/** A `struct lconv` is ten pointers to strings, and then fourteen `char`s. */
const [LCONV_STRINGS, LCONV_CHARS, CHAR_MAX] = [10, 14, 127];
const LCONV_ROOM = '\x7f'.repeat(80);

function localeconv(g: Guest): number {
  const { point, separator, grouping } = numeralsOf(g);
  const address = (g.constant(LCONV_ROOM) + 3) & -4;
  const strings = [point, separator, String.fromCharCode(...grouping), ''];
  let text = address + 4 * LCONV_STRINGS + LCONV_CHARS;
  g.memory.target(text - LCONV_CHARS, LCONV_CHARS).fill(CHAR_MAX);
  for (let i = 0; i < LCONV_STRINGS; i++) {
    const bytes = encodeUtf8(strings[i] ?? '');
    g.memory.setInt(address + 4 * i, text);
    g.memory.storeString(text, bytes);
    if (i < strings.length - 1) text += bytes.length + 1;
  }
  return address;
}

export const numberFunctions: HostFunctions = {
  ...family('strto', 1),
  ...family('wcsto', WCHAR_SIZE),
  // Every locale from `newlocale` writes numbers as "C" does.
  ...realFunctions('strto', '_l', 1, () => PLAIN_NUMERALS),
  atol(g, text) {
    const { errno } = g.port;
    const value = toInteger(g, 'atol', { text, endAt: 0, unitSize: 1 }, 10, 32, true);
    // Text that is no number gives 0 without an error, on every library.
    if (value === 0) g.port.errno = errno;
    return value;
  },
  localeconv,
  __sim_decimal_point: (g) => g.constant(numeralsOf(g).point),
  __sim_thousands_separator: (g) => g.constant(numeralsOf(g).separator),
};
