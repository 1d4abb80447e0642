import { Errno, errnoName, INT_MAX } from '../../base';
import { hasSignBit } from '../../text';
import type { ArgumentSource } from '../format/arguments';
import { FormatCache } from '../format/cache';
import { type FormatHost, numeralsFor } from '../format/host';
import type { PackedArguments } from '../format/packed';
import { ScratchPool } from '../format/scratch-pool';
import { wrapInteger } from '../format/wrap';
import { PLAIN_NUMERALS } from '../numerals';
import { deliver } from './delivery';
import { Field } from './field';
import { convertBits, convertInteger } from './integer';
import { localize } from './localize';
import { Output, type Sink } from './output';
import { type Conversion, type Layout, parsePrintFormat, type PrintFormat } from './parse';
import type { Overlaps } from './overlaps';
import { convertReal } from './real';
import type { PrintfRules } from './rules';
import { showValues } from './shown';
import { printBytes, printCharacter, printString } from './strings';

const formats = new FormatCache(parsePrintFormat);
const fieldPool = new ScratchPool(() => new Field());

/** One call of a printf function, narrow or wide. */
export class Printer {
  readonly rules: PrintfRules;
  private readonly format: PrintFormat;
  readonly field = fieldPool.take();
  out!: Output;
  /** Set while it prints to an array. */
  overlaps: Overlaps | undefined;
  /** The errno of a conversion that has failed, or 0. */
  private failure = 0;
  private readonly errnoAtStart: number;

  constructor(
    readonly host: FormatHost,
    /** The format, as the caller gave it. */
    readonly template: unknown,
    readonly args: ArgumentSource,
    readonly wide: boolean,
  ) {
    this.rules = host.profile.printf;
    this.errnoAtStart = host.errno;
    this.format = formats.get(host.call, template, this.rules, wide, args.wordBits);
  }

  /** Whether the format fails the call before the stream is touched. */
  get refusedAtOnce(): boolean {
    return this.format.failure !== 0 && this.format.segments.length === 0;
  }

  /** For the trace: the values that the format takes from a compiled program. */
  show(args: PackedArguments): string[] {
    return showValues(this.format, args);
  }

  /** Returns the number of units produced, or -1. */
  print(sink: Sink): number {
    const { format, args } = this;
    const { segments } = format;
    const out = (this.out = new Output(sink, this.rules.delivery.padChunk));

    if (format.problem !== undefined) this.host.report('format-mismatch', format.problem);
    args.declare(format.types);
    for (let i = 0; i < segments.length && this.goesOn(); i++) {
      const { text, conversion } = segments[i];
      if (this.fits(text.length)) out.write(text, 0, text.length);
      if (conversion === undefined || !this.goesOn()) continue;
      if (this.wide) this.convertWide(sink, conversion);
      else this.convert(conversion, this.layoutOf(conversion));
    }
    fieldPool.keep(this.field);
    if (this.goesOn()) this.failure = format.failure;
    if (this.failure !== 0) this.host.errno = this.failure;
    return this.failure !== 0 || out.failed ? -1 : out.count;
  }

  private goesOn(): boolean {
    if (this.out.failed && !this.rules.continuesAfterFailure) return false;
    if (this.out.count > INT_MAX) this.failure = Errno.EOVERFLOW;
    return this.failure === 0;
  }

  /** Whether so many more units may be sent. If not, the call fails. */
  fits(length: number): boolean {
    const { count } = this.out;
    if ((count >= 0 && length <= INT_MAX - count) || !this.rules.foreseesOverflow) return true;
    this.failure = Errno.EOVERFLOW;
    return false;
  }

  private layoutOf(conversion: Conversion): Layout {
    const { widthFrom, precisionFrom } = conversion;
    if (widthFrom === undefined && precisionFrom === undefined) return conversion;
    const width = widthFrom ? this.args.int(widthFrom) : conversion.width;
    const precision = precisionFrom ? Math.max(this.args.int(precisionFrom), -1) : conversion.precision;
    return { left: conversion.left || width < 0, width: Math.abs(width), precision };
  }

  private convertWide(sink: Sink, conversion: Conversion): void {
    const { out } = this;
    const [layout, before] = [this.layoutOf(conversion), out.count];
    sink.beginField?.(conversion, layout.left);
    this.convert(conversion, layout);
    const failed = sink.endField?.() === false || out.failed;
    const number = conversion.kind === 'integer' || conversion.kind === 'real';
    if (failed && number && this.rules.failedWideNumberCountsBack) out.count = before - 1;
  }

  private convert(conversion: Conversion, layout: Layout): void {
    const { args, field } = this;
    switch (conversion.kind) {
      case 'integer':
        convertInteger(
          field,
          conversion.bits === 64 ? args.int64(conversion) : args.int(conversion),
          conversion,
          layout,
        );
        return this.sendNumber(conversion, layout);
      case 'real':
        return this.real(conversion, layout);
      case 'string':
        return printString(this, conversion, layout);
      case 'character':
        return printCharacter(this, conversion, layout);
      case 'pointer':
        return this.pointer(conversion, layout);
      case 'count':
        return args.storeInteger(conversion, wrapInteger(this.out.count, conversion.bits, true), conversion.bits);
      case 'errno':
        return this.errno(conversion, layout);
      case 'percent':
        return this.out.put(conversion.unit);
      case 'unknown':
        return this.echo(conversion, layout);
    }
  }

  /** Sends the field that has just been converted. */
  send(): void {
    if (this.fits(this.field.length)) deliver(this.out, this.field, this.rules.delivery);
  }

  private sendNumber(conversion: Conversion, layout: Layout): void {
    const numerals = numeralsFor(this.host, this.args);
    if (numerals !== PLAIN_NUMERALS) localize(this.field, conversion, layout, numerals, this.wide);
    this.send();
  }

  private real(conversion: Conversion, layout: Layout): void {
    const { args } = this;
    const value = conversion.long ? args.longDouble(conversion) : args.double(conversion);
    const negative = Number.isNaN(value) ? args.isNegativeNaN?.(conversion) : hasSignBit(value);
    convertReal(this.field, negative ? '-' : conversion.sign, Math.abs(value), conversion, layout, this.rules);
    this.sendNumber(conversion, layout);
  }

  private pointer(conversion: Conversion, layout: Layout): void {
    const { rules, args } = this;
    const address = wrapInteger(args.pointer(conversion), args.wordBits, false);
    if (Number(address) === 0 && rules.nullPointer)
      return printBytes(this, rules.nullPointer, { ...layout, precision: -1 });
    const fills = rules.precisionFillsPointer && layout.precision >= 0;
    const precision = Math.max(layout.precision, fills ? args.wordBits / 4 : -1);
    const style = { letter: 'x', alternate: true, zero: conversion.zero };
    convertBits(this.field, address, rules.signedPointers ? conversion.sign : '', style, { ...layout, precision });
    this.send();
  }

  private errno(conversion: Conversion, layout: Layout): void {
    const errno = this.rules.keepsFirstErrno ? this.errnoAtStart : this.host.errno;
    if (!conversion.alternate || !this.rules.errnoNames)
      return printBytes(this, this.host.profile.strerror(errno), layout);
    const name = errno === 0 ? '0' : errnoName(errno);
    if (name !== undefined) return printBytes(this, name, layout);
    convertInteger(this.field, errno, { ...conversion, letter: 'd', bits: 32 }, layout);
    this.send();
  }

  /** Prints an unknown conversion back, with its flags in a fixed order and without its length. */
  private echo({ flags, sign, zero, unit }: Conversion, { left, width, precision }: Layout): void {
    const given = (flag: string): string => (flags.includes(flag) ? flag : '');
    const shownFlags =
      given('#') + given("'") + sign + (left ? '-' : '') + (zero && !given('-') ? '0' : '') + given('I');
    const text = `%${shownFlags}${width || ''}${precision < 0 ? '' : `.${precision}`}`;
    for (let i = 0; i < text.length; i++) this.out.put(text.charCodeAt(i));
    if (unit !== 0) this.out.put(unit);
  }

  /** Ends the call after the conversion under way. */
  fail(errno: number): void {
    this.failure = errno;
  }
}
