import { Errno } from '../../base';
import { DECIDING_DIGITS, realFromSmallDecimal, type RealType } from '../../text';
import type { FormatHost } from '../format/host';
import { digitValue, END, type Input } from './input';
import { limitReal } from './real-range';
import type { ScanfRules } from './rules';

const ZERO = 0x30;
const POINT = 0x2e;
/** One more digit in either base leaves this a safe integer. */
const LARGEST_SMALL = { 10: 9e14, 16: 2 ** 48 };
const LARGEST_EXPONENT = 1e15;

/** Takes a word in either case, as far as it matches, and with `greedy` also the character that does not. */
export function acceptWord(input: Input, word: string, greedy: boolean): boolean {
  for (const character of word) {
    if (character >= 'a' ? input.acceptLetter(character) : input.accept(character.charCodeAt(0))) continue;
    if (greedy && input.peek() !== END) input.take();
    return false;
  }
  return true;
}

/** The matching failure of text that is no number. One that only stops short, such as "0x" or "1e+", sets no errno. */
export function noNumber(host: FormatHost): undefined {
  if (host.profile.noNumberIsInvalid) host.errno = Errno.EINVAL;
  return undefined;
}

function scanInfinity(input: Input, { consumesMisspelling }: ScanfRules): number | undefined {
  if (!acceptWord(input, 'nf', consumesMisspelling)) return undefined;
  return !input.acceptLetter('i') || acceptWord(input, 'nity', consumesMisspelling) ? Infinity : undefined;
}

function scanNan(input: Input, rules: ScanfRules): number | undefined {
  if (!acceptWord(input, 'an', rules.consumesMisspelling)) return undefined;
  if (!rules.readsNanPayload || !acceptWord(input, '(', false)) return NaN;
  while (input.peek() < 0x80 && /\w/.test(String.fromCharCode(input.peek()))) input.take();
  return acceptWord(input, ')', false) ? NaN : undefined;
}

/** The digits after `e` or `p`, or undefined if there are none. */
function scanExponent(input: Input): number | undefined {
  const negative = input.acceptSign();
  let digit = digitValue(input.peek());
  if (digit > 9) return undefined;
  let value = 0;
  for (; digit <= 9; digit = digitValue(input.advance())) value = Math.min(value * 10 + digit, LARGEST_EXPONENT);
  return negative ? -value : value;
}

function scanMagnitude(input: Input, type: RealType, rules: ScanfRules, host: FormatHost): number | undefined {
  const lenient = rules.acceptsPartialNumbers;
  let hasDigits = input.accept(ZERO);
  // The lenient reading does not take an x that would be the last character within the width.
  const base = hasDigits && !(lenient && input.left === 1) && input.acceptLetter('x') ? 16 : 10;
  if (base === 16) hasDigits = false;

  // The value is the digits of `small` and then of `rest`, times the base to the power of `scale`.
  const largest = LARGEST_SMALL[base];
  let small = 0;
  let rest = '';
  let inexact = false;
  let scale = 0;
  let hasPoint = false;
  for (let unit = input.peek(); ; unit = input.advance()) {
    const digit = digitValue(unit);
    if (digit < base) {
      hasDigits = true;
      if (hasPoint) scale--;
      if (small <= largest) small = small * base + digit;
      else if (rest.length < DECIDING_DIGITS) rest += String.fromCharCode(unit);
      else {
        inexact ||= digit > 0;
        scale++;
      }
    } else if (unit === POINT && !hasPoint) hasPoint = true;
    else break;
  }
  if (!hasDigits && base === 10) return noNumber(host);
  if (!hasDigits) return lenient && hasPoint ? 0 : undefined;
  const written = input.acceptLetter(base === 16 ? 'p' : 'e') ? scanExponent(input) : 0;
  if (written === undefined && !lenient) return undefined;

  const exponent = (written ?? 0) + (scale - Number(inexact)) * (base === 16 ? 4 : 1);
  const quick = base === 10 && rest === '' ? realFromSmallDecimal(small, exponent, type) : NaN;
  if (quick < Infinity) return quick;
  const { value, errno } = limitReal(
    { digits: small.toString(base) + rest + (inexact ? '1' : ''), base, exponent },
    type,
    rules,
  );
  if (errno !== 0) host.errno = errno;
  return value;
}

/** Reads a real as `strtod` or `strtof` would. Returns undefined for a matching failure. */
export function scanReal(input: Input, type: RealType, rules: ScanfRules, host: FormatHost): number | undefined {
  const negative = input.acceptSign();
  if (input.acceptLetter('n')) return scanNan(input, rules) ?? noNumber(host);
  const magnitude = input.acceptLetter('i')
    ? (scanInfinity(input, rules) ?? noNumber(host))
    : scanMagnitude(input, type, rules, host);
  return negative && magnitude !== undefined ? -magnitude : magnitude;
}
