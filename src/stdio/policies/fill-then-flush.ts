// Output tops up the buffer, flushes it, sends the whole blocks that remain straight to the kernel,
// and keeps the tail. A flush that fails drops the buffer.
//
// Models glibc's `_IO_new_file_overflow` (`begin` and `putByte`), `_IO_new_file_xsputn` (`putBytes`),
// `_IO_default_xsputn` (`putTail`), and `new_do_write` with `_IO_new_file_write` (`send`).
import { Errno } from '../../base';
import { SEEK_CUR } from '../../kernel';
import { copyBytes } from '../../text';
import { LINE_FLUSH_FAILED, type OutputPolicy } from '../profile';
import { type Cause, explain } from '../reasons';
import { NEWLINE, type Stream, UNKNOWN_OFFSET } from '../stream';
import { ensureBuffer } from './lazy-buffers';

/** A smaller buffer is not worth keeping a tail in. */
export const SMALLEST_BLOCK = 128;

/** Only a fully buffered stream has room to fill unseen: the others look at each byte. */
function makeRoom(stream: Stream): void {
  stream.writeEnd = stream.buffering === 'full' || stream.orientation === 'wide' ? stream.size : stream.writeAt;
}

function begin(stream: Stream): boolean {
  if (!stream.writable) return stream.fail(Errno.EBADF);
  if (stream.direction === 'writing') return true;
  ensureBuffer(stream);
  const position = Math.max(0, stream.readAt - (stream.pushback?.length ?? 0));
  if (position === stream.size) stream.empty();
  else stream.writeFrom = stream.writeAt = position;
  stream.readFrom = stream.readAt = stream.readEnd;
  stream.pushback = null;
  stream.direction = 'writing';
  makeRoom(stream);
  return true;
}

/** Moves the channel back over what was read ahead, to where the output belongs. */
function seekToOutput(stream: Stream): boolean {
  if (stream.appending) stream.offset = UNKNOWN_OFFSET;
  if (stream.appending || stream.readEnd === stream.writeFrom) return true;
  explain(stream, 'unread');
  const offset = stream.channel.seek(stream.writeFrom - stream.readEnd, SEEK_CUR);
  if (offset >= 0) stream.offset = offset;
  return offset >= 0;
}

/** Writes until all is out or a write fails, and empties the buffer either way. Returns how much went out. */
export function send(stream: Stream, source: Uint8Array, from: number, count: number, cause: Cause): number {
  if (!seekToOutput(stream)) return 0;
  const { channel } = stream;
  let sent = 0;
  do {
    explain(stream, sent === 0 ? cause : 'rest');
    const result = channel.write(source, from + sent, count - sent);
    if (result < 0) break;
    sent += result;
  } while (sent < count && channel.fd >= 0);
  if (sent < count) stream.error = true;
  // Writes to a cookie are not counted, so a relative seek that flushes them can land short.
  if (stream.offset !== UNKNOWN_OFFSET && channel.fd >= 0) stream.offset += sent;
  stream.libc.machine.trace.lose(stream.pendingCount - (source === stream.buffer ? sent : 0));
  stream.empty();
  makeRoom(stream);
  return sent;
}

function drain(stream: Stream, cause: Cause): boolean {
  const count = stream.pendingCount;
  return count === 0 || send(stream, stream.buffer, stream.writeFrom, count, cause) === count;
}

function putByte(stream: Stream, byte: number): boolean {
  const overflows = stream.writeAt >= stream.writeEnd;
  if (overflows && !(begin(stream) && (stream.writeAt < stream.size || drain(stream, 'full')))) return false;
  stream.buffer[stream.writeAt++] = byte;
  if (!overflows || stream.buffering === 'full') return true;
  if (stream.buffering === 'none') return drain(stream, 'unbuffered');
  return byte !== NEWLINE || drain(stream, 'newline');
}

function store(stream: Stream, source: Uint8Array, from: number, count: number): void {
  copyBytes(source, from, count, stream.buffer, stream.writeAt);
  stream.writeAt += count;
}

/** Goes byte by byte wherever there is no room to fill, so each line is flushed by itself. */
function putTail(stream: Stream, source: Uint8Array, from: number, count: number): number {
  let done = 0;
  while (done < count) {
    const length = Math.max(0, Math.min(count - done, stream.writeEnd - stream.writeAt));
    store(stream, source, from + done, length);
    done += length;
    if (done === count || !putByte(stream, source[from + done])) break;
    done++;
  }
  return done;
}

function putBytes(stream: Stream, source: Uint8Array, from: number, count: number): number {
  if (count === 0) return 0;
  const byLine = stream.buffering === 'line' && stream.direction === 'writing';
  const room = Math.max(0, (byLine ? stream.size : stream.writeEnd) - stream.writeAt);
  const lines = byLine && count <= room ? source.subarray(from, from + count).lastIndexOf(NEWLINE) + 1 : 0;
  let done = lines || Math.min(room, count);
  store(stream, source, from, done);
  if (done === count && lines === 0) return count;
  if (!begin(stream) || !drain(stream, lines > 0 ? 'newline' : 'full'))
    return done === count ? LINE_FLUSH_FAILED : done;

  const rest = count - done;
  const blocks = stream.size < SMALLEST_BLOCK ? rest : rest - (rest % stream.size);
  if (blocks > 0) {
    const cause = stream.buffering === 'none' ? 'unbuffered' : stream.size < SMALLEST_BLOCK ? 'tiny' : 'large';
    const sent = send(stream, source, from + done, blocks, cause);
    done += sent;
    if (sent < blocks) return done;
  }
  return done + putTail(stream, source, from + done, count - done);
}

export const fillThenFlush: OutputPolicy = { begin, putByte, putBytes, drain };
