// Wide output waits in a buffer of its own, and is converted only when that is flushed. A flush that
// fails keeps every character, so the next one sends the first of them again. Input that is not valid
// stops the stream for good.
//
// Models glibc's `_IO_wfile_overflow` (`put`), `_IO_wfile_xsputn` (`putAll`), `_IO_wdo_write` (`drain`),
// `_IO_wfile_underflow` (`get`), and `_IO_sputbackwc` with `_IO_wdefault_pbackfail` (`unget`).
import { Errno } from '../../base';
import { INCOMPLETE, INVALID } from '../../text';
import { WEOF } from '../constants';
import type { WidePolicy } from '../profile';
import type { Cause } from '../reasons';
import { NEWLINE, type Stream } from '../stream';
import { fill, popPushback, pushBack, readMore } from './block-reads';
import { fillThenFlush, send } from './fill-then-flush';
import { convert, MAX_CONVERTED } from './substitution';

/** Converted bytes go to the kernel in pieces of whole characters, and of at most this size. */
const PIECE_SIZE = 16;
const WCHAR_SIZE = 4;

/** How many characters the buffer holds before `end`, or `INVALID`. */
export function countCharacters({ encoding, buffer }: Stream, end: number): number {
  let count = 0;
  for (let at = 0; at < end; count++) {
    const code = encoding.decode(buffer, at, end);
    if (code < 0) return code === INVALID ? INVALID : count;
    at += encoding.lengthOf(code);
  }
  return count;
}

function begin(stream: Stream): boolean {
  if (stream.direction === 'writing' && stream.staged.length > 0) return true;
  const alreadyRead = Math.max(0, countCharacters(stream, stream.readAt));
  if (!fillThenFlush.begin(stream)) return false;
  if (stream.staged.length === 0) {
    stream.staged = new Uint32Array(stream.hasOwnBuffer ? Math.ceil(stream.size / WCHAR_SIZE) : stream.size);
  }
  // Output starts where reading stopped, which leaves less room until the first flush.
  stream.stagedRoom = stream.staged.length - (alreadyRead % stream.staged.length);
  return true;
}

function drain(stream: Stream, cause: Cause): boolean {
  const { staged, stagedCount, encoding } = stream;
  if (stagedCount === 0) return true;
  // Bytes that `fputc` slipped into a wide stream survive only if there are this many.
  if (stream.pendingCount >= PIECE_SIZE && !fillThenFlush.drain(stream, cause)) return false;
  const piece = new Uint8Array(PIECE_SIZE + MAX_CONVERTED);
  for (let next = 0; next < stagedCount; cause = 'converted') {
    let length = 0;
    for (; next < stagedCount; next++) {
      const longer = length + convert(encoding, staged[next], piece, length);
      if (longer > PIECE_SIZE) break;
      length = longer;
    }
    if (length > 0 && send(stream, piece, 0, length, cause) < length) return false;
  }
  stream.stagedCount = 0;
  stream.stagedRoom = staged.length;
  return true;
}

function put(stream: Stream, code: number): boolean {
  if (!begin(stream) || (stream.stagedCount === stream.stagedRoom && !drain(stream, 'full'))) return false;
  stream.staged[stream.stagedCount++] = code;
  if (stream.buffering === 'none') return drain(stream, 'unbuffered');
  return stream.buffering === 'full' || code !== NEWLINE || drain(stream, 'newline');
}

function putAll(stream: Stream, codes: Uint32Array): number {
  const byLine = stream.buffering === 'line' && stream.direction === 'writing';
  const room = stream.stagedRoom - stream.stagedCount;
  const lines = byLine && codes.length <= room ? codes.lastIndexOf(NEWLINE) + 1 : 0;
  const atOnce = lines || (byLine ? Math.min(room, codes.length) : 0);
  stream.staged.set(codes.subarray(0, atOnce), stream.stagedCount);
  stream.stagedCount += atOnce;
  let done = atOnce;
  while (done < codes.length && put(stream, codes[done])) done++;
  // This flush takes the start of the next line along, and its failure shows only in the error flag.
  if (lines > 0) drain(stream, 'newline');
  return done === codes.length ? 1 : -1;
}

function get(stream: Stream): number {
  const pushed = popPushback(stream);
  if (pushed !== undefined) return pushed;
  let isNewlyRead = stream.readAt === stream.readEnd;
  if (!fill(stream)) return WEOF;
  for (; ; isNewlyRead = true) {
    const code = stream.encoding.decode(stream.buffer, stream.readAt, stream.readEnd);
    if (code >= 0) {
      stream.readAt += stream.encoding.lengthOf(code);
      return code;
    }
    if (code === INCOMPLETE && readMore(stream, isNewlyRead)) continue;
    // A cut character is an error only if a read brought nothing else. Otherwise it is the end of the file.
    if (code === INCOMPLETE && !isNewlyRead) return WEOF;
    if (code === INCOMPLETE) [stream.eof, stream.readAt] = [false, stream.readEnd];
    stream.fail(Errno.EILSEQ);
    return WEOF;
  }
}

function unget(stream: Stream, code: number): boolean {
  const { encoding, buffer, readAt } = stream;
  const start = readAt - encoding.lengthOf(code);
  if (stream.pushback || start < stream.readFrom || encoding.decode(buffer, start, readAt) !== code) {
    return pushBack(stream, code);
  }
  stream.readAt = start;
  return true;
}

export const stagedWide: WidePolicy = { put, putAll, get, unget, drain };
