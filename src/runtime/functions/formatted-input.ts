import type { LibraryCall } from '../../calls';
import { LibcHost, QuickScanner, scanArray, Scanner, scanStream, type Stream, type Units } from '../../stdio';
import { type Bytes, toBytes, toWide, untilNul, type WideText } from '../../text';
import type { CFile } from '../cfile';
import type { Gate } from '../gate';
import { callFormatted, packedOf, sourceOf, type VaList } from './formatted-call';

/** Each returns the number of values that it stored, or `EOF` if input failed before the first. */
export interface FormattedInputFunctions {
  scanf(format: Bytes, ...targets: unknown[]): number;
  fscanf(stream: CFile, format: Bytes, ...targets: unknown[]): number;
  sscanf(text: Bytes, format: Bytes, ...targets: unknown[]): number;
  wscanf(format: WideText, ...targets: unknown[]): number;
  fwscanf(stream: CFile, format: WideText, ...targets: unknown[]): number;
  swscanf(text: WideText, format: WideText, ...targets: unknown[]): number;
  vscanf(format: Bytes, targets: VaList): number;
  vfscanf(stream: CFile, format: Bytes, targets: VaList): number;
  vsscanf(text: Bytes, format: Bytes, targets: VaList): number;
  vwscanf(format: WideText, targets: VaList): number;
  vfwscanf(stream: CFile, format: WideText, targets: VaList): number;
  vswscanf(text: WideText, format: WideText, targets: VaList): number;
}

function scannerFor(gate: Gate, call: LibraryCall, format: unknown, args: VaList, wide: boolean): Scanner {
  const host = new LibcHost(gate.libc, call);
  return new Scanner(host, format, sourceOf(host, args), wide);
}

function fromStream(
  gate: Gate,
  call: LibraryCall,
  stream: Stream,
  format: unknown,
  args: VaList,
  wide = false,
): number {
  const scanner = scannerFor(gate, call, format, args, wide);
  if (stream.readLimit === 0)
    return callFormatted(gate, scanner, { call, stream, format, args }, () => scanStream(scanner, stream));
  stream.libc.keep(stream);
  const stored = scanStream(scanner, stream);
  stream.arm();
  return stored;
}

function fromText(gate: Gate, call: LibraryCall, text: unknown, format: unknown, args: VaList, wide = false): number {
  const units = untilNul<Units>((wide ? toWide : toBytes)(`${call}: text`, text));
  const scanner = scannerFor(gate, call, format, args, wide);
  return callFormatted(gate, scanner, { call, format, args, leading: [units] }, () => scanArray(scanner, units));
}

export function formattedInputFunctions(gate: Gate): FormattedInputFunctions {
  const { profile } = gate.libc;
  const quick = new QuickScanner(profile.scanf);

  const fromBytes = (call: LibraryCall, stream: Stream, format: Bytes, args: VaList): number => {
    const plain = stream.readAt < stream.readLimit && typeof format === 'string';
    const targets = packedOf(args) ?? (Array.isArray(args) ? args : undefined);
    const stored = plain && targets ? quick.scan(stream, format, targets) : -1;
    return stored < 0 ? fromStream(gate, call, stream, format, args) : stored;
  };

  return {
    scanf: (format, ...args) => fromBytes('scanf', gate.libc.stdin, format, args),
    vscanf: (format, args) => fromBytes('vscanf', gate.libc.stdin, format, args),
    fscanf: (file, format, ...args) => fromBytes('fscanf', gate.streamOf('fscanf', file), format, args),
    vfscanf: (file, format, args) => fromBytes('vfscanf', gate.streamOf('vfscanf', file), format, args),
    wscanf: (format, ...args) => fromStream(gate, 'wscanf', gate.libc.stdin, format, args, true),
    vwscanf: (format, args) => fromStream(gate, 'vwscanf', gate.libc.stdin, format, args, true),
    fwscanf: (file, format, ...args) => fromStream(gate, 'fwscanf', gate.streamOf('fwscanf', file), format, args, true),
    vfwscanf: (file, format, args) => fromStream(gate, 'vfwscanf', gate.streamOf('vfwscanf', file), format, args, true),
    sscanf: (text, format, ...args) => fromText(gate, 'sscanf', text, format, args),
    vsscanf: (text, format, args) => fromText(gate, 'vsscanf', text, format, args),
    swscanf: (text, format, ...args) => fromText(gate, 'swscanf', text, format, args, true),
    vswscanf: (text, format, args) => fromText(gate, 'vswscanf', text, format, args, true),
  };
}
