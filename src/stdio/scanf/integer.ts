import { Errno } from '../../base';
import type { FormatHost } from '../format/host';
import { digitValue, type Input } from './input';
import type { ScanfRules } from './rules';
import { acceptWord, noNumber } from './real';

const ZERO = 0x30;
const UNSIGNED_MAX = 2n ** 64n - 1n;
const SIGNED_MAX = 2n ** 63n - 1n;
/** One more digit in any base leaves this a safe integer. */
const LARGEST_SMALL = 2 ** 48;

function baseOf(letter: string): number {
  if (letter === 'd' || letter === 'u' || letter === 'i') return 10;
  return letter === 'o' ? 8 : 16;
}

export function isSigned(letter: string): boolean {
  return letter === 'd' || letter === 'i';
}

/** Reads an integer as `strtoll` or `strtoull` would. Returns undefined for a matching failure. */
export function scanInteger(
  input: Input,
  letter: string,
  rules: ScanfRules,
  host: FormatHost,
): number | bigint | undefined {
  const { nullPointer } = rules;
  if (letter === 'p' && nullPointer && input.peek() === nullPointer.charCodeAt(0) && input.left >= nullPointer.length) {
    return acceptWord(input, nullPointer, false) ? 0 : undefined;
  }
  const negative = input.acceptSign();
  let base = baseOf(letter);
  let matched = false;
  const start = input.count;
  if ((base === 16 || letter === 'i') && input.accept(ZERO)) {
    const prefixed = input.acceptLetter('x');
    if (letter === 'i') base = prefixed ? 16 : 8;
    matched = !prefixed || rules.acceptsPartialNumbers;
  }

  let small = 0;
  let digit = digitValue(input.peek());
  matched ||= digit < base;
  for (; digit < base && small <= LARGEST_SMALL; digit = digitValue(input.advance())) small = small * base + digit;
  let large: bigint | undefined;
  for (; digit < base; digit = digitValue(input.advance())) {
    large ??= BigInt(small);
    if (large <= UNSIGNED_MAX) large = large * BigInt(base) + BigInt(digit);
  }
  if (rules.looksPastIntegerWidth) input.peekPastWidth();
  if (!matched) return input.count === start ? noNumber(host) : undefined;
  if (large === undefined) return negative ? 0 - small : small;

  const signed = rules.saturatesSigned && isSigned(letter);
  const most = signed ? SIGNED_MAX + BigInt(negative) : UNSIGNED_MAX;
  if (large <= most) return negative ? -large : large;
  host.errno = Errno.ERANGE;
  return signed && negative ? -most : most;
}
