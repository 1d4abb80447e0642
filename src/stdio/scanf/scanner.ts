import { Errno } from '../../base';
import type { ArgumentSource, Units } from '../format/arguments';
import { FormatCache } from '../format/cache';
import { type FormatHost, numeralsFor } from '../format/host';
import { hexAddress, type PackedArguments } from '../format/packed';
import { wrapInteger } from '../format/wrap';
import { needsWideLong, tooWideForLong } from '../number-text';
import { PLAIN_NUMERALS } from '../numerals';
import { END, Input, isAsciiSpace, type Source } from './input';
import { isSigned, scanInteger } from './integer';
import { scanLocalized } from './localized';
import { type Conversion, parseScanFormat, type ScanFormat, takesText } from './parse';
import { scanReal } from './real';
import type { ScanfRules } from './rules';
import { type Outcome, scanText } from './text';

const [PERCENT, MINUS] = [0x25, 0x2d];
const CLAUSE = 'C17 7.21.6.2p13';

const formats = new FormatCache(parseScanFormat);

/** One call of a scanf function, narrow or wide. */
export class Scanner {
  readonly rules: ScanfRules;
  private readonly format: ScanFormat;

  constructor(
    readonly host: FormatHost,
    format: unknown,
    readonly args: ArgumentSource,
    readonly wide: boolean,
  ) {
    this.rules = host.profile.scanf;
    this.format = formats.get(host.call, format, this.rules, wide, args.wordBits);
  }

  /** Returns the number of values stored, or -1 if input failed before the first. */
  scan(source: Source): number {
    const { format, args } = this;
    if (format.problem !== undefined) this.host.report('format-mismatch', format.problem, CLAUSE);
    args.declare(format.types);
    const input = new Input(source, this.host);
    let stored = 0;
    let outcome: Outcome = 'matched';
    try {
      for (let i = 0; i < format.segments.length && outcome === 'matched'; i++) {
        const { text, conversion } = format.segments[i];
        outcome = this.match(input, text, conversion !== undefined);
        if (outcome !== 'matched' || conversion === undefined) break;
        outcome = this.convert(input, source, conversion);
        if (outcome !== 'matched') this.clearAllocation(conversion);
        else if (conversion.index >= 0 && conversion.kind !== 'count') stored++;
      }
    } finally {
      input.release();
    }
    return outcome === 'input-failure' && stored === 0 ? -1 : stored;
  }

  /** For the trace: the targets that the format takes from a compiled program. */
  show(args: PackedArguments): string[] {
    const { segments, types } = this.format;
    args.declare(types);
    const shown = types.map(() => '?');
    for (const { conversion } of segments) {
      if (conversion === undefined || conversion.index < 0) continue;
      const address = args.peek(() => Number(args.pointer(conversion)));
      const name = takesText(conversion) && !conversion.allocates ? 'buf' : '&var';
      if (address !== undefined) shown[conversion.index] = args.isWritable(address, 1) ? name : hexAddress(address);
    }
    return shown;
  }

  private clearAllocation(conversion: Conversion): void {
    const allocates = conversion.allocates && conversion.assigns && takesText(conversion);
    if (allocates && this.rules.clearsFailedAllocation) this.args.storeNull?.(conversion);
  }

  isSpace(unit: number): boolean {
    return unit < 0x80 ? isAsciiSpace(unit) : this.wide && this.isWideSpace(unit);
  }

  private get inUtf8(): boolean {
    return this.host.encoding === this.host.profile.locales.utf8;
  }

  private isWideSpace(unit: number): boolean {
    const { utf8, c } = this.rules.wideSpaces;
    const spaces = this.inUtf8 ? utf8 : c;
    return unit <= 0xffff && spaces.includes(String.fromCharCode(unit));
  }

  private beginStep(input: Input): void {
    input.left = Infinity;
    if (this.rules.retriesInput) input.retry();
    else input.recallEnd();
  }

  private skipSpace(input: Input, beforeConversion = true): void {
    input.left = Infinity;
    if (beforeConversion && !this.rules.retriesInput) return input.skipQuietly((unit) => this.isSpace(unit));
    this.beginStep(input);
    while (this.isSpace(input.peek())) input.take();
  }

  private expect(input: Input, unit: number): Outcome {
    if (input.accept(unit)) return 'matched';
    return input.peek() === END ? 'input-failure' : 'mismatch';
  }

  /** The part of a format between two conversions. */
  private match(input: Input, text: Units, beforeConversion: boolean): Outcome {
    let spaceIsDue = false;
    for (let at = 0; at < text.length; at++) {
      const unit = text[at];
      if (this.isSpace(unit)) {
        spaceIsDue = true;
        continue;
      }
      if (unit >= 0x80 && !this.wide && this.rules.decodesFormat && !this.inUtf8) this.host.errno = Errno.EILSEQ;
      if (spaceIsDue && !this.overtakesSpace(unit)) {
        this.skipSpace(input, false);
        spaceIsDue = false;
      }
      this.beginStep(input);
      const outcome = this.expect(input, unit);
      if (outcome !== 'matched') return outcome;
    }
    if (spaceIsDue) this.skipSpace(input, beforeConversion);
    return 'matched';
  }

  private overtakesSpace(unit: number): boolean {
    return unit >= 0x80 && !this.wide && this.rules.multibyteOvertakesSpace && this.inUtf8;
  }

  private convert(input: Input, source: Source, conversion: Conversion): Outcome {
    const { kind, bits } = conversion;
    const { rules, args } = this;
    if (kind === 'count') {
      if (conversion.assigns) args.storeInteger(conversion, wrapInteger(input.count, bits, true), bits);
      return 'matched';
    }
    if (kind === 'invalid') {
      if (rules.invalidCountsAs === 'mismatch' && conversion.letter !== '' && conversion.letter !== '[')
        this.skipSpace(input);
      return rules.invalidCountsAs;
    }
    if (kind !== 'characters' && kind !== 'set') {
      this.skipSpace(input);
      if (!rules.retriesInput) input.recallEnd();
      // The wide functions give up here, where the narrow ones may try the stream again.
      if (this.wide && input.peek() === END) return 'input-failure';
    }
    if (kind === 'percent') return this.expect(input, PERCENT);
    this.beginStep(input);
    if (input.peek() === END) return 'input-failure';
    input.left = conversion.width;
    if (kind !== 'integer' && kind !== 'real') return scanText(this, input, conversion);

    if (source.bytes === undefined || !rules.wideNumbersAsBytes) return this.number(input, conversion);
    input.release(source.bytes);
    const outcome = this.number(input, conversion);
    input.release(source);
    return outcome;
  }

  private number(input: Input, conversion: Conversion): Outcome {
    // A read that is tried again may bring more white space.
    while (isAsciiSpace(input.peek())) input.take();
    const negative = input.peek() === MINUS;
    const numerals = numeralsFor(this.host, this.args);
    const grouped = conversion.grouped && !'oxXp'.includes(conversion.letter);
    const value =
      numerals === PLAIN_NUMERALS || (conversion.kind === 'integer' && !grouped)
        ? this.readNumber(input, conversion)
        : scanLocalized(input, numerals, { grouped, wide: this.wide }, (plain) => this.readNumber(plain, conversion));
    if (value === undefined) return 'mismatch';
    if (!conversion.assigns) return 'matched';
    if (conversion.kind === 'integer') this.storeInteger(conversion, value);
    else if (negative && Number.isNaN(value) && this.rules.keepsSignOfNan && this.args.storeNegativeNaN) {
      this.args.storeNegativeNaN(conversion, conversion.realType);
    } else this.args.storeReal(conversion, value as number, conversion.realType);
    return 'matched';
  }

  private readNumber(input: Input, { kind, letter, realType }: Conversion): number | bigint | undefined {
    const { host, rules } = this;
    return kind === 'integer'
      ? scanInteger(input, letter, rules, host)
      : scanReal(input, realType === 'float' ? 'float' : 'double', rules, host);
  }

  private storeInteger(conversion: Conversion, value: number | bigint): void {
    const { letter, bits, wordSized, spelling } = conversion;
    if (wordSized && bits === 32 && needsWideLong(value, isSigned(letter))) {
      this.host.report('narrow-long', `${spelling}: ${tooWideForLong(value)}`);
    }
    this.args.storeInteger(conversion, wrapInteger(value, bits, isSigned(letter)), bits);
  }
}
