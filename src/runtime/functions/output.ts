import { checkSize } from '../../base';
import {
  EOF,
  LINE_FLUSH_FAILED,
  NEWLINE,
  orient,
  putByte,
  putBytes,
  putWides,
  quickPutAscii,
  RepeatedText,
  startTransfer,
  type Stream,
} from '../../stdio';
import { type Bytes, concatBytes, copyBytes, decodeUtf8, encodeUtf8, toBytes, toWide, untilNul } from '../../text';
import type { CFile } from '../cfile';
import type { Gate } from '../gate';
import { checkCharacter, dataOf, fit, quickTotal } from './arguments';

export interface OutputFunctions {
  /** Returns the number of whole items taken. They may only be in the buffer. */
  fwrite(data: Bytes, size: number, count: number, stream: CFile): number;
  /** Returns the byte written, or `EOF`. */
  fputc(c: number, stream: CFile): number;
  putc(c: number, stream: CFile): number;
  putchar(c: number): number;
  /** Writes up to the first NUL. Returns a number that is not negative, or `EOF`. */
  fputs(text: Bytes, stream: CFile): number;
  puts(text: Bytes): number;
  /** Writes the message for `errno` to `stderr`, after `prefix` and a colon. */
  perror(prefix: Bytes | null): void;
}

/** Takes a C string that leaves at least a byte of room. False if it does not, or needs encoding. */
function takeText(stream: Stream, text: Bytes, repeated: RepeatedText): boolean {
  const room = stream.writeLimit - stream.writeAt;
  if (typeof text !== 'string') return takeUntilNul(stream, text, room);
  if (text.length >= room) return false;
  const bytes = repeated.bytesOf(text);
  if (!bytes) return quickPutAscii(stream, text);
  return bytes.length < room && takeBytes(stream, bytes, bytes.length) === bytes.length;
}

function takeUntilNul(stream: Stream, text: ArrayBufferView, room: number): boolean {
  if (!(text instanceof Uint8Array)) return false;
  const { buffer, writeAt } = stream;
  let length = 0;
  for (; length < room && length < text.length && text[length] !== 0; length++) buffer[writeAt + length] = text[length];
  if (length >= room) return false;
  stream.writeAt = writeAt + length;
  return true;
}

/** For a stream whose fast path is open. Nothing then watches library calls, so even a flush can skip the gate. */
function takeBytes(stream: Stream, bytes: Uint8Array, count: number): number {
  if (count <= stream.writeLimit - stream.writeAt) {
    copyBytes(bytes, 0, count, stream.buffer, stream.writeAt);
    stream.writeAt += count;
    return count;
  }
  stream.disarm();
  const taken = putBytes(stream, bytes, 0, count);
  stream.arm();
  return taken;
}

function putAll(stream: Stream, bytes: Uint8Array): boolean {
  return startTransfer(stream, 'write', 'byte') && putBytes(stream, bytes, 0, bytes.length) === bytes.length;
}

function slowPutc(gate: Gate, call: 'fputc' | 'putc' | 'putchar', c: number, stream: Stream): number {
  const byte = checkCharacter(call, c) & 0xff;
  const args = (): unknown[] => [byte];
  return gate.call({ call, stream, failure: EOF, size: 1, args }, () => {
    // Even a library that refuses the wrong orientation lets a single byte slip through.
    const fits = startTransfer(stream, 'write', 'byte') || stream.direction === 'writing';
    return (fits ? putByte(stream, byte) : putWides(stream, Uint32Array.of(byte)) >= 0) ? byte : EOF;
  });
}

function put(gate: Gate, call: 'fputc' | 'putc' | 'putchar', c: number, stream: Stream): number {
  const at = stream.writeAt;
  if (at >= stream.writeLimit || typeof c !== 'number' || (c & 0xff) !== c) return slowPutc(gate, call, c, stream);
  stream.writeAt = at + 1;
  return (stream.buffer[at] = c);
}

function slowWrite(gate: Gate, data: Bytes, size: number, count: number, stream: Stream): number {
  const [itemSize, items] = [checkSize('fwrite: size', size), checkSize('fwrite: count', count)];
  const bytes = dataOf('fwrite: data', data, itemSize * items);
  const args = (): unknown[] => [bytes.subarray(0, itemSize * items), itemSize, items];
  return gate.call({ call: 'fwrite', stream, failure: 0, size: itemSize * items, itemSize, args }, (limit) => {
    if (itemSize * items === 0 && gate.libc.profile.emptyTransfers === 'ignored') return 0;
    const whole = Math.min(limit, Math.floor(fit(gate.libc, 'fwrite', itemSize * items, bytes.length) / itemSize) || 0);
    if (!startTransfer(stream, 'write', 'byte')) return 0;
    const taken = putBytes(stream, bytes, 0, whole * itemSize);
    return taken === LINE_FLUSH_FAILED || itemSize === 0 ? whole : Math.floor(taken / itemSize);
  });
}

function slowPuts(gate: Gate, call: 'fputs' | 'puts', text: Bytes, stream: Stream): number {
  const bytes = untilNul(toBytes(`${call}: text`, text));
  const { profile } = gate.libc;
  const args = (): unknown[] => [bytes];
  return gate.call({ call, stream, failure: EOF, size: bytes.length + Number(call === 'puts'), args }, () => {
    if (!putAll(stream, bytes)) return EOF;
    if (call === 'fputs') return profile.fputsResult;
    return putByte(stream, NEWLINE) ? profile.putsResult(bytes.length) : EOF;
  });
}

function printError(stderr: Stream, prefix: Uint8Array, message: string): void {
  const { orientation } = stderr;
  const { profile, process } = stderr.libc;
  const texts = prefix.length > 0 ? [':', ' ', message, '\n'] : [message, '\n'];
  const parts = prefix.length > 0 ? [prefix, ...texts.map(encodeUtf8)] : texts.map(encodeUtf8);
  const whole = concatBytes(parts);
  if (orientation === 'wide' && profile.wrongOrientation === 'refused') {
    putWides(stderr, toWide('perror: prefix', decodeUtf8(whole)));
    return;
  }
  for (const part of profile.perrorWrites === 'whole' ? [whole] : parts) putBytes(stderr, part, 0, part.length);
  stderr.used = true;
  if (profile.perrorOrientsWriteOnly && !process.descriptors.file(stderr.channel.fd)?.readable) orient(stderr, 'byte');
}

/** `perror`, on whichever stream is the program's `stderr`. */
export function reportError(gate: Gate, stream: Stream, prefix: Bytes | null): void {
  const bytes = untilNul(toBytes('perror: prefix', prefix ?? ''));
  const message = gate.libc.profile.strerror(gate.process.errno);
  gate.call({ call: 'perror', stream, failure: undefined, args: () => [bytes] }, () =>
    printError(stream, bytes, message),
  );
}

export function outputFunctions(gate: Gate): OutputFunctions {
  const { fputsResult, putsResult } = gate.libc.profile;
  const repeated = new RepeatedText();

  return {
    fputc: (c, file) => put(gate, 'fputc', c, gate.streamOf('fputc', file)),
    putc: (c, file) => put(gate, 'putc', c, gate.streamOf('putc', file)),
    putchar: (c) => put(gate, 'putchar', c, gate.libc.stdout),

    fwrite(data, size, count, file) {
      const stream = gate.streamOf('fwrite', file);
      const total = quickTotal(size, count);
      if (total > 0 && stream.writeLimit > 0) {
        if (data instanceof Uint8Array && total <= data.length) {
          const taken = takeBytes(stream, data, total);
          return taken === total ? count : Math.floor(taken / size);
        }
        const fits = typeof data === 'string' && total === data.length && total <= stream.writeLimit - stream.writeAt;
        if (fits && quickPutAscii(stream, data)) return count;
      }
      return slowWrite(gate, data, size, count, stream);
    },

    fputs(text, file) {
      const stream = gate.streamOf('fputs', file);
      return takeText(stream, text, repeated) ? fputsResult : slowPuts(gate, 'fputs', text, stream);
    },

    puts(text) {
      const { stdout } = gate.libc;
      const start = stdout.writeAt;
      if (!takeText(stdout, text, repeated)) return slowPuts(gate, 'puts', text, stdout);
      const length = stdout.writeAt - start;
      stdout.buffer[stdout.writeAt++] = NEWLINE;
      return putsResult(length);
    },

    perror: (prefix) => reportError(gate, gate.libc.stderr, prefix),
  };
}
