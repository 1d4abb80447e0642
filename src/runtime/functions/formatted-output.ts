import { checkInteger, checkRef, checkSize } from '../../base';
import type { LibraryCall } from '../../calls';
import {
  LibcHost,
  Printer,
  printToArray,
  printToDescriptor,
  printToNewText,
  printToStream,
  printToWideArray,
  QuickPrinter,
  storeNewText,
  type Stream,
} from '../../stdio';
import { type Bytes, byteView, NO_BYTES, type WideText, wideView } from '../../text';
import type { CFile } from '../cfile';
import type { Gate } from '../gate';
import { callFormatted, packedOf, sourceOf, type VaList } from './formatted-call';
import type { LineRef } from './input';

/** Each returns the number of bytes or wide characters that it produced, or -1. */
export interface FormattedOutputFunctions {
  printf(format: Bytes, ...args: unknown[]): number;
  fprintf(stream: CFile, format: Bytes, ...args: unknown[]): number;
  dprintf(fd: number, format: Bytes, ...args: unknown[]): number;
  sprintf(target: ArrayBufferView, format: Bytes, ...args: unknown[]): number;
  /** Stores at most `size` bytes, the NUL among them. Returns the length that the whole text has. */
  snprintf(target: ArrayBufferView | null, size: number, format: Bytes, ...args: unknown[]): number;
  /** Stores a new array that ends in a NUL, or a string if `text` holds one. */
  asprintf(text: LineRef, format: Bytes, ...args: unknown[]): number;
  wprintf(format: WideText, ...args: unknown[]): number;
  fwprintf(stream: CFile, format: WideText, ...args: unknown[]): number;
  /** Fails if the text and its NUL need more than `size` characters. */
  swprintf(target: Uint32Array | Int32Array, size: number, format: WideText, ...args: unknown[]): number;
  vprintf(format: Bytes, args: VaList): number;
  vfprintf(stream: CFile, format: Bytes, args: VaList): number;
  vdprintf(fd: number, format: Bytes, args: VaList): number;
  vsprintf(target: ArrayBufferView, format: Bytes, args: VaList): number;
  vsnprintf(target: ArrayBufferView | null, size: number, format: Bytes, args: VaList): number;
  vasprintf(text: LineRef, format: Bytes, args: VaList): number;
  vwprintf(format: WideText, args: VaList): number;
  vfwprintf(stream: CFile, format: WideText, args: VaList): number;
  vswprintf(target: Uint32Array | Int32Array, size: number, format: WideText, args: VaList): number;
}

function printerFor(gate: Gate, call: LibraryCall, format: unknown, args: VaList, wide = false): Printer {
  const host = new LibcHost(gate.libc, call);
  return new Printer(host, format, sourceOf(host, args), wide);
}

function toStream(gate: Gate, call: LibraryCall, stream: Stream, format: unknown, args: VaList, wide = false): number {
  const printer = printerFor(gate, call, format, args, wide);
  if (stream.writeLimit === 0)
    return callFormatted(gate, printer, { call, stream, format, args }, () => printToStream(printer, stream));
  stream.libc.keep(stream);
  const count = printToStream(printer, stream);
  stream.arm();
  return count;
}

function toDescriptor(gate: Gate, call: LibraryCall, fd: number, format: Bytes, args: VaList): number {
  const descriptor = checkInteger(`${call}: fd`, fd);
  const printer = printerFor(gate, call, format, args);
  const request = { call, format, args, path: gate.process.descriptors.file(descriptor)?.path, leading: [descriptor] };
  return callFormatted(gate, printer, request, () => printToDescriptor(printer, gate.libc, descriptor));
}

function toArray(gate: Gate, call: LibraryCall, target: unknown, format: Bytes, args: VaList): number {
  const array = byteView(`${call}: target`, target);
  const printer = printerFor(gate, call, format, args);
  return callFormatted(gate, printer, { call, format, args }, () => printToArray(printer, array, Infinity));
}

function toSizedArray(
  gate: Gate,
  call: LibraryCall,
  target: unknown,
  size: number,
  format: Bytes,
  args: VaList,
): number {
  const most = checkSize(`${call}: size`, size);
  const array = target === null && most === 0 ? NO_BYTES : byteView(`${call}: target`, target);
  const printer = printerFor(gate, call, format, args);
  const leading = [target, most];
  return callFormatted(gate, printer, { call, format, args, leading }, () => printToArray(printer, array, most));
}

function toWideArray(
  gate: Gate,
  call: LibraryCall,
  target: unknown,
  size: number,
  format: WideText,
  args: VaList,
): number {
  const [array, most] = [wideView(`${call}: target`, target), checkSize(`${call}: size`, size)];
  const printer = printerFor(gate, call, format, args, true);
  const leading = [most];
  return callFormatted(gate, printer, { call, format, args, leading }, () => printToWideArray(printer, array, most));
}

function toNewText(gate: Gate, call: LibraryCall, cell: LineRef, format: Bytes, args: VaList): number {
  checkRef(`${call}: text`, cell);
  const printer = printerFor(gate, call, format, args);
  return callFormatted(gate, printer, { call, format, args }, () => {
    const text = printToNewText(printer);
    if (text === null) return -1;
    storeNewText(cell, text);
    return text.length - 1;
  });
}

export function formattedOutputFunctions(gate: Gate): FormattedOutputFunctions {
  const { profile } = gate.libc;
  const quick = new QuickPrinter(profile.printf);

  const toBytes = (call: LibraryCall, stream: Stream, format: Bytes, args: VaList): number => {
    const { writeAt, writeLimit } = stream;
    let end = -1;
    if (writeAt < writeLimit && typeof format === 'string') {
      const packed = packedOf(args);
      quick.numerals = stream.libc.locale.numerals;
      if (packed) end = quick.printPacked(stream.buffer, writeAt, writeLimit, format, packed);
      else if (Array.isArray(args)) end = quick.print(stream.buffer, writeAt, writeLimit, format, args);
    }
    if (end < 0) return toStream(gate, call, stream, format, args);
    stream.writeAt = end;
    return end - writeAt;
  };

  return {
    printf: (format, ...args) => toBytes('printf', gate.libc.stdout, format, args),
    vprintf: (format, args) => toBytes('vprintf', gate.libc.stdout, format, args),
    fprintf: (file, format, ...args) => toBytes('fprintf', gate.streamOf('fprintf', file), format, args),
    vfprintf: (file, format, args) => toBytes('vfprintf', gate.streamOf('vfprintf', file), format, args),
    wprintf: (format, ...args) => toStream(gate, 'wprintf', gate.libc.stdout, format, args, true),
    vwprintf: (format, args) => toStream(gate, 'vwprintf', gate.libc.stdout, format, args, true),
    fwprintf: (file, format, ...args) =>
      toStream(gate, 'fwprintf', gate.streamOf('fwprintf', file), format, args, true),
    vfwprintf: (file, format, args) =>
      toStream(gate, 'vfwprintf', gate.streamOf('vfwprintf', file), format, args, true),
    dprintf: (fd, format, ...args) => toDescriptor(gate, 'dprintf', fd, format, args),
    vdprintf: (fd, format, args) => toDescriptor(gate, 'vdprintf', fd, format, args),
    sprintf: (target, format, ...args) => toArray(gate, 'sprintf', target, format, args),
    vsprintf: (target, format, args) => toArray(gate, 'vsprintf', target, format, args),
    snprintf: (target, size, format, ...args) => toSizedArray(gate, 'snprintf', target, size, format, args),
    vsnprintf: (target, size, format, args) => toSizedArray(gate, 'vsnprintf', target, size, format, args),
    swprintf: (target, size, format, ...args) => toWideArray(gate, 'swprintf', target, size, format, args),
    vswprintf: (target, size, format, args) => toWideArray(gate, 'vswprintf', target, size, format, args),
    asprintf: (text, format, ...args) => toNewText(gate, 'asprintf', text, format, args),
    vasprintf: (text, format, args) => toNewText(gate, 'vasprintf', text, format, args),
  };
}
