// `%c` and `%s`, in either character type.
import { Errno } from '../../base';
import { INVALID, MAX_CHAR_BYTES } from '../../text';
import { SPACES } from './output';
import type { Conversion, Layout } from './parse';
import type { Printer } from './printer';
import { bytesOf, fromMultibyte, setBytes, setText, toMultibyte, type Transcoded, wideOf } from './text';

const NULL_STRING = '(null)';
const UNPADDED: Layout = { left: false, width: 0, precision: -1 };

function limitOf({ precision }: Layout): number {
  return precision < 0 ? Infinity : precision;
}

export function printCharacter(printer: Printer, conversion: Conversion, layout: Layout): void {
  const { field, wide } = printer;
  const { encoding } = printer.host;
  const { scratch } = field;
  const value = printer.args.int(conversion);
  if (conversion.long && printer.rules.wideCharacterAsString && !wide) {
    return printWideString(printer, Uint32Array.of(value), conversion, { ...layout, precision: -1 });
  }
  scratch[0] = value;
  if (wide) {
    const code = conversion.long ? value >>> 0 : encoding.decode(scratch, 0, 1);
    if (code < 0) return printer.fail(Errno.EILSEQ);
    field.set('character', '', Uint32Array.of(code), 0, 1);
  } else if (conversion.long) {
    const size = encoding.encode(value >>> 0, scratch, 0);
    if (size === INVALID) return printer.fail(Errno.EILSEQ);
    field.set('text', '', scratch, 0, size);
  } else field.set('character', '', scratch, 0, 1);
  field.justify(conversion.long && printer.rules.wideCharacterAsString ? UNPADDED : layout, false);
  printer.send();
}

export function printString(printer: Printer, conversion: Conversion, layout: Layout): void {
  const limit = limitOf(layout);
  if (conversion.long) {
    const text = printer.args.wideString(conversion, limit);
    printer.overlaps?.read(text, limit, conversion.spelling);
    if (text !== null) return printWideString(printer, text, conversion, layout);
  } else {
    const text = printer.args.string(conversion, printer.wide ? limit * MAX_CHAR_BYTES : limit);
    printer.overlaps?.read(text, limit, conversion.spelling);
    if (text !== null) return printBytes(printer, text, layout);
  }
  printer.host.report('format-mismatch', `${conversion.spelling} was given NULL`);
  printBytes(
    printer,
    limit < NULL_STRING.length && printer.rules.shortNullString === 'empty' ? '' : NULL_STRING,
    layout,
  );
}

export function printBytes(printer: Printer, text: string | Uint8Array, layout: Layout): void {
  const limit = limitOf(layout);
  if (printer.wide) {
    return printTranscoded(
      printer,
      fromMultibyte(bytesOf(text, limit * MAX_CHAR_BYTES), limit, printer.host.encoding),
      layout,
    );
  }
  setBytes(printer.field, text, limit);
  printer.field.justify(layout, false);
  printer.send();
}

function printWideString(printer: Printer, text: string | Uint32Array, { zero }: Conversion, layout: Layout): void {
  const limit = limitOf(layout);
  const units = wideOf(text, limit);
  if (!printer.wide) {
    const unpadded = zero && !layout.left && printer.rules.wideCharacterAsString;
    const bytes = toMultibyte(units, limit, printer.host.encoding, printer.rules);
    if (unpadded) printer.out.count += Math.max(layout.width - bytes.units.length, 0);
    return printTranscoded(printer, bytes, unpadded ? UNPADDED : layout);
  }
  setText(printer.field, units);
  printer.field.justify(layout, false);
  printer.send();
}

function printTranscoded(printer: Printer, { units, ends, valid }: Transcoded, layout: Layout): void {
  const { field, out } = printer;
  const measuredFirst = printer.rules.transcoding === 'checked-first' || (layout.width > 0 && !layout.left);
  if (!valid && measuredFirst) return printer.fail(Errno.EILSEQ);
  setText(field, units);
  field.justify(layout, false);
  if (!printer.fits(field.length)) return;
  out.pad(SPACES, field.spacesBefore);
  if (printer.wide && printer.rules.transcoding === 'checked-first') units.forEach((code) => out.put(code));
  else ends.forEach((end, i) => out.write(units, ends[i - 1] ?? 0, end - (ends[i - 1] ?? 0)));
  if (valid) out.pad(SPACES, field.paddingAfter);
  else if (!out.failed) printer.fail(Errno.EILSEQ);
}
