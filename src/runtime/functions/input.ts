import { checkRef, checkSize, type Ref } from '../../base';
import {
  EOF,
  getByte,
  getBytes,
  getDelimited,
  getLine,
  NEWLINE,
  quickGetLine,
  RepeatedArray,
  startTransfer,
  type Stream,
  ungetByte,
} from '../../stdio';
import { byteView, copyBytes, decodeUtf8, NO_BYTES, quote, untilNul } from '../../text';
import type { CFile } from '../cfile';
import type { Gate } from '../gate';
import { checkCharacter, fit, quickTotal } from './arguments';

/** Where `getline` puts a line: an array that it replaces when it needs a larger one, or a string. */
export type LineRef = Ref<Uint8Array | null> | Ref<string>;

export interface InputFunctions {
  /** Returns the number of whole items stored. */
  fread(target: ArrayBufferView, size: number, count: number, stream: CFile): number;
  /** Returns the next byte, or `EOF` at the end of the file and on an error. */
  fgetc(stream: CFile): number;
  getc(stream: CFile): number;
  getchar(): number;
  /** Stores at most `size - 1` bytes of a line, and a NUL. Returns `target`, or null. */
  fgets<T extends ArrayBufferView>(target: T, size: number, stream: CFile): T | null;
  ungetc(c: number, stream: CFile): number;
  /** Returns the length of the line in bytes, with its newline, or -1. `size` gets the array's size. */
  getline(line: LineRef, size: Ref<number>, stream: CFile): number;
  getdelim(line: LineRef, size: Ref<number>, delimiter: number, stream: CFile): number;
}

function slowGetc(gate: Gate, call: 'fgetc' | 'getc' | 'getchar', stream: Stream): number {
  const data = (byte: number): string | undefined => (byte === EOF ? undefined : quote(Uint8Array.of(byte)));
  return gate.call({ call, stream, failure: EOF, size: 1, data }, () =>
    startTransfer(stream, 'read', 'byte') ? getByte(stream) : EOF,
  );
}

function get(gate: Gate, call: 'fgetc' | 'getc' | 'getchar', stream: Stream): number {
  return stream.readAt < stream.readLimit ? stream.buffer[stream.readAt++] : slowGetc(gate, call, stream);
}

function slowRead(gate: Gate, array: ArrayBufferView, size: number, count: number, stream: Stream): number {
  const target = byteView('fread: target', array);
  const [itemSize, items] = [checkSize('fread: size', size), checkSize('fread: count', count)];
  const args = (): unknown[] => [itemSize, items];
  const data = (got: number): string => quote(target.subarray(0, got * itemSize));
  return gate.call({ call: 'fread', stream, failure: 0, size: itemSize * items, itemSize, args, data }, (limit) => {
    if (itemSize * items === 0 && gate.libc.profile.emptyTransfers === 'ignored') return 0;
    const whole = Math.min(limit, Math.floor(fit(gate.libc, 'fread', itemSize * items, target.length) / itemSize) || 0);
    if (!startTransfer(stream, 'read', 'byte') || whole === 0) return 0;
    return Math.floor(getBytes(stream, target, 0, whole * itemSize) / itemSize);
  });
}

function slowGets<T extends ArrayBufferView>(gate: Gate, array: T, size: number, stream: Stream): T | null {
  const target = byteView('fgets: target', array);
  const wanted = checkSize('fgets: size', size);
  const args = (): unknown[] => [wanted];
  const data = (result: T | null): string | undefined => (result ? quote(untilNul(target)) : undefined);
  return gate.call<T | null>({ call: 'fgets', stream, failure: null, args, data }, () => {
    const room = fit(gate.libc, 'fgets', wanted, target.length);
    if (room === 1) target[0] = 0;
    if (room <= 1) return room === 1 ? array : null;
    return startTransfer(stream, 'read', 'byte') && getLine(stream, target, room - 1) ? array : null;
  });
}

/** Takes a line that lies whole in the buffer. False if it does not, though its start may have been stored. */
function takeLine(stream: Stream, target: Uint8Array, size: number): boolean {
  const { buffer, readAt } = stream;
  const most = Math.min(stream.readLimit - readAt, size - 1);
  for (let i = 0; i < most; i++) {
    if ((target[i] = buffer[readAt + i]) !== NEWLINE) continue;
    target[i + 1] = 0;
    stream.readAt = readAt + i + 1;
    return true;
  }
  return false;
}

function readDelimited(
  gate: Gate,
  call: 'getline' | 'getdelim',
  cell: LineRef,
  size: Ref<number>,
  c: number,
  file: CFile,
): number {
  const stream = gate.streamOf(call, file);
  checkRef(`${call}: line`, cell);
  checkRef(`${call}: size`, size);
  const delimiter = checkCharacter(call, c) & 0xff;
  const { value } = cell;
  const line = {
    bytes: value === null || typeof value === 'string' ? NO_BYTES : byteView(`${call}: line.value`, value),
  };
  const args = (): unknown[] => [delimiter];
  const data = (length: number): string | undefined => (length < 0 ? undefined : quote(line.bytes.subarray(0, length)));
  return gate.call({ call, stream, failure: -1, args, data }, () => {
    const length = startTransfer(stream, 'read', 'byte') ? getDelimited(stream, line, delimiter) : -1;
    if (line.bytes.length === 0) return length;
    size.value = line.bytes.length;
    if (typeof value !== 'string') cell.value = line.bytes;
    else if (length >= 0) cell.value = decodeUtf8(line.bytes.subarray(0, length));
    return length;
  });
}

export function inputFunctions(gate: Gate): InputFunctions {
  const lines = new RepeatedArray();

  return {
    fgetc: (file) => get(gate, 'fgetc', gate.streamOf('fgetc', file)),
    getc: (file) => get(gate, 'getc', gate.streamOf('getc', file)),
    getchar: () => get(gate, 'getchar', gate.libc.stdin),

    fread(target, size, count, file) {
      const stream = gate.streamOf('fread', file);
      const total = quickTotal(size, count);
      const isBuffered = total > 0 && total <= stream.readLimit - stream.readAt;
      if (!(isBuffered && target instanceof Uint8Array && total <= target.length))
        return slowRead(gate, target, size, count, stream);
      copyBytes(stream.buffer, stream.readAt, total, target, 0);
      stream.readAt += total;
      return count;
    },

    fgets(target, size, file) {
      const stream = gate.streamOf('fgets', file);
      const isPlain = target instanceof Uint8Array && Number.isInteger(size) && size <= target.length;
      const view = isPlain ? lines.viewOf(target) : undefined;
      const taken = view ? quickGetLine(stream, view, 0, size) : isPlain && takeLine(stream, target, size);
      return taken ? target : slowGets(gate, target, size, stream);
    },

    ungetc(c, file) {
      const stream = gate.streamOf('ungetc', file);
      const code = checkCharacter('ungetc', c);
      const args = (): unknown[] => [code];
      return gate.call({ call: 'ungetc', stream, failure: EOF, args }, () => {
        const { orientation } = stream;
        const pushed = code !== EOF && startTransfer(stream, 'read', 'byte') && ungetByte(stream, code & 0xff);
        if (!gate.libc.profile.ungetcOrients) stream.orientation = orientation;
        return pushed ? code & 0xff : EOF;
      });
    },

    getline: (line, size, file) => readDelimited(gate, 'getline', line, size, NEWLINE, file),
    getdelim: (line, size, delimiter, file) => readDelimited(gate, 'getdelim', line, size, delimiter, file),
  };
}
