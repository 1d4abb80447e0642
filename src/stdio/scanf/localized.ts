// Reads a number that is written in a locale's way, by showing it to the scanner as "C" would write it.
import { encodeUtf8 } from '../../text';
import { groupDigits, type Numerals } from '../numerals';
import { digitValue, END, Input, type Source } from './input';

const POINT = 0x2e;
/** With more groups than this, a number is too large for any type. */
const MOST_GROUPS = 200;

/** Gives `head`, and then the rest of the input with the two decimal points exchanged. */
class Translation implements Source {
  private at = 0;
  private isHolding = false;

  constructor(
    private readonly input: Input,
    private readonly head: string,
    private readonly point: number,
  ) {}

  get(): number {
    if (this.at < this.head.length) return this.head.charCodeAt(this.at++);
    this.consume();
    const unit = this.input.peek();
    this.isHolding = unit !== END;
    return unit === this.point ? POINT : unit === POINT ? this.point : unit;
  }

  unget(): void {
    this.isHolding = false;
  }

  /** Takes the unit that was last given out, unless it came back. */
  consume(): void {
    if (this.isHolding) this.input.take();
    this.isHolding = false;
  }
}

/** Takes digits and separators, whatever their order. */
function takeGroups(input: Input, separator: ArrayLike<number>): string[] {
  const groups = [''];
  for (;;) {
    while (digitValue(input.peek()) <= 9) {
      groups[groups.length - 1] += digitValue(input.peek());
      input.take();
    }
    if (!Array.from(separator).every((unit) => input.accept(unit))) return groups;
    groups.push('');
  }
}

/** The digits of the longest start of the groups that the locale could have written. */
function wellGrouped(groups: readonly string[], numerals: Numerals): string {
  for (let count = Math.min(groups.length, MOST_GROUPS); count > 1; count--) {
    const kept = [...groups.slice(0, count - 1), groups[count - 1].slice(0, numerals.grouping[0])];
    if (groupDigits(kept.join(''), numerals) === kept.join(numerals.separator)) return kept.join('');
  }
  return groups[0];
}

/** `scan` reads a number of the "C" locale. A wrong group ends the value, though all of the number is consumed. */
export function scanLocalized<T>(
  input: Input,
  numerals: Numerals,
  { grouped, wide }: { grouped: boolean; wide: boolean },
  scan: (input: Input) => T | undefined,
): T | undefined {
  const read = (head: string, rest: Input): T | undefined => {
    const source = new Translation(rest, head, numerals.point.charCodeAt(0));
    const translated = new Input(source);
    const value = scan(translated);
    translated.release();
    source.consume();
    return value;
  };
  if (!grouped || numerals.separator === '') return read('', input);
  const sign = input.acceptSign() ? '-' : '+';
  const groups = takeGroups(input, wide ? [numerals.separator.charCodeAt(0)] : encodeUtf8(numerals.separator));
  const digits = wellGrouped(groups, numerals);
  const value = read(sign + groups.join(''), input);
  const isWhole = groups.length === 1 || groupDigits(digits, numerals) === groups.join(numerals.separator);
  return isWhole ? value : read(sign + digits, new Input({ get: () => END, unget: () => {} }));
}
