// Wide characters become bytes at once, and share the byte buffer. One that the locale cannot encode
// fails with EILSEQ. Input that is not valid is skipped, so reading can go on.
//
// Models musl's `__fputwc_unlocked` (`put`), `fputws` (`putAll`), `__fgetwc_unlocked` (`get`) and
// `ungetwc` (`unget`).
import { Errno } from '../../base';
import { INCOMPLETE, INVALID, MAX_CHAR_BYTES } from '../../text';
import { EOF, WEOF } from '../constants';
import type { WidePolicy } from '../profile';
import type { Stream } from '../stream';
import { gatheredWrites } from './gathered-writes';
import { beginReading, scatteredReads } from './scattered-reads';

/** The character's bytes; null, with errno set, if it has none. */
function encode(stream: Stream, code: number): Uint8Array | null {
  const bytes = new Uint8Array(MAX_CHAR_BYTES);
  const length = stream.encoding.encode(code, bytes, 0);
  return length === INVALID ? stream.libc.refuse(Errno.EILSEQ) : bytes.slice(0, length);
}

function putEncoded(stream: Stream, bytes: Uint8Array | null): boolean {
  return bytes !== null && gatheredWrites.putBytes(stream, bytes, 0, bytes.length) === bytes.length;
}

function put(stream: Stream, code: number): boolean {
  const written = code < 0x80 ? gatheredWrites.putByte(stream, code) : putEncoded(stream, encode(stream, code));
  stream.error ||= !written;
  return written;
}

/** Converts BUFSIZ bytes at a time. A bad character loses the whole of its chunk, and sets no error flag. */
function putAll(stream: Stream, codes: Uint32Array): number {
  const { libc, encoding } = stream;
  const chunkSize = libc.profile.BUFSIZ;
  const chunk = new Uint8Array(Math.min(codes.length * MAX_CHAR_BYTES, chunkSize + MAX_CHAR_BYTES));
  let length = 0;
  for (let next = 0; next < codes.length;) {
    for (length = 0; next < codes.length && length < chunkSize; next++) {
      const more = encoding.encode(codes[next], chunk, length);
      if (more === INVALID) return libc.refuse(Errno.EILSEQ) ?? -1;
      if (length + more > chunkSize) break;
      length += more;
    }
    if (gatheredWrites.putBytes(stream, chunk, 0, length) < length) return -1;
  }
  return length;
}

function get(stream: Stream): number {
  const { encoding, readAt, readEnd } = stream;
  const whole = readAt < readEnd ? encoding.decode(stream.buffer, readAt, readEnd) : INCOMPLETE;
  if (whole >= 0) {
    stream.readAt += encoding.lengthOf(whole);
    return whole;
  }
  // A character that only straddles the end of the buffer leaves this errno too, and is then read.
  if (readAt < readEnd) stream.libc.process.errno = Errno.EILSEQ;
  const bytes = new Uint8Array(MAX_CHAR_BYTES);
  for (let length = 0; ;) {
    const byte = scatteredReads.getByte(stream);
    if (byte === EOF && length === 0) return WEOF;
    bytes[length++] = byte;
    const code = byte === EOF ? INVALID : encoding.decode(bytes, 0, length);
    if (code >= 0) return code;
    if (code === INCOMPLETE) continue;
    // A bad first byte is skipped with no error flag. A later one may begin the next character.
    stream.libc.process.errno = Errno.EILSEQ;
    stream.error ||= length > 1;
    if (length > 1 && byte !== EOF) scatteredReads.ungetByte(stream, byte);
    return WEOF;
  }
}

function unget(stream: Stream, code: number): boolean {
  if (stream.direction !== 'reading' && !beginReading(stream)) return false;
  const bytes = encode(stream, code);
  if (bytes === null || bytes.length > stream.readAt) return false;
  stream.readAt -= bytes.length;
  stream.buffer.set(bytes, stream.readAt);
  return true;
}

export const directWide: WidePolicy = { put, putAll, get, unget, drain: gatheredWrites.drain };
