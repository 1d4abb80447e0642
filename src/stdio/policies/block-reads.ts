// Input fills the whole buffer at a time, and large reads go straight to the caller in whole blocks.
// Bytes can be pushed back without limit.
//
// Models glibc's `_IO_new_file_underflow` (`readMore`), `_IO_file_xsgetn` (`getBytes`),
// `_IO_switch_to_get_mode` (`stopWriting`), and `_IO_sputbackc` with `_IO_default_pbackfail`
// (`ungetByte`).
import { Errno } from '../../base';
import { concatBytes, copyBytes } from '../../text';
import { EOF } from '../constants';
import { drain } from '../flush';
import type { InputPolicy } from '../profile';
import { type Cause, explain } from '../reasons';
import { type Stream, UNKNOWN_OFFSET } from '../stream';
import { orient } from '../usage';
import { SMALLEST_BLOCK } from './fill-then-flush';
import { ensureBuffer } from './lazy-buffers';

/** Flushes, and leaves the buffer to be read from where the output ended. */
export function stopWriting(stream: Stream, cause: Cause): boolean {
  if (stream.direction !== 'writing') return true;
  if (!drain(stream, cause)) return false;
  stream.readFrom = 0;
  stream.readAt = stream.writeFrom = stream.writeEnd = stream.writeAt;
  stream.readEnd = Math.max(stream.readEnd, stream.writeAt);
  stream.direction = 'reading';
  return true;
}

/** Returns the count, or 0 with a flag set. */
function receive(stream: Stream, target: Uint8Array, at: number, count: number, cause: Cause): number {
  explain(stream, stream.buffering === 'none' ? 'unbuffered' : cause);
  const result = stream.channel.read(target, at, count);
  if (result <= 0) stream.endInput(result);
  else if (stream.offset !== UNKNOWN_OFFSET) stream.offset += result;
  return Math.max(result, 0);
}

/** Reads more after the unread bytes, which move to the front. False, with a flag set, if none came. */
export function readMore(stream: Stream, wholeBlock = false): boolean {
  if (stream.eof) return false;
  if (!stream.readable) return stream.fail(Errno.EBADF);
  ensureBuffer(stream);
  const { stdout } = stream.libc;
  if (stream.buffering !== 'full' && stdout.buffering === 'line' && !stdout.closed) drain(stdout, 'prompt');
  const kept = stream.readEnd - stream.readAt;
  const count = wholeBlock ? stream.size : Math.max(stream.size - kept, 1);
  // The start of a multibyte character may need room beyond the buffer.
  if (kept + count > stream.buffer.length) stream.buffer = concatBytes([stream.buffer, new Uint8Array(kept)]);
  stream.buffer.copyWithin(0, stream.readAt, stream.readEnd);
  stream.empty();
  stream.direction = 'reading';
  stream.readEnd = kept;
  const got = receive(stream, stream.buffer, kept, count, 'empty');
  if (got === 0) stream.offset = UNKNOWN_OFFSET;
  stream.readEnd += got;
  return got > 0;
}

/** Makes sure that the buffer has a byte to read. */
export function fill(stream: Stream): boolean {
  if (stream.readAt < stream.readEnd) return true;
  orient(stream, 'byte');
  return stopWriting(stream, 'read') && (stream.readAt < stream.readEnd || readMore(stream));
}

/** The character on top of the pushback, or undefined once the buffer is to be read again. */
export function popPushback(stream: Stream): number | undefined {
  const unit = stream.pushback?.pop();
  if (unit === undefined) stream.pushback = null;
  return unit;
}

export function pushBack(stream: Stream, unit: number): true {
  stream.readFrom = stream.readAt;
  (stream.pushback ??= []).push(unit);
  return true;
}

function getBytes(stream: Stream, target: Uint8Array, at: number, count: number): number {
  ensureBuffer(stream);
  let done = 0;
  for (let byte; done < count && (byte = popPushback(stream)) !== undefined;) target[at + done++] = byte;
  while (done < count) {
    const wanted = count - done;
    const buffered = Math.min(wanted, stream.readEnd - stream.readAt);
    if (buffered > 0) {
      copyBytes(stream.buffer, stream.readAt, buffered, target, at + done);
      stream.readAt += buffered;
      done += buffered;
    } else if (wanted < stream.size || stream.channel.fd < 0) {
      if (!fill(stream)) break;
    } else {
      // This path heeds neither the end-of-file flag nor pending output, which is lost.
      stream.libc.machine.trace.lose(stream.pendingCount);
      stream.empty();
      const blocks = stream.size < SMALLEST_BLOCK ? wanted : wanted - (wanted % stream.size);
      const got = receive(stream, target, at + done, blocks, 'large');
      if (got === 0) break;
      done += got;
    }
  }
  return done;
}

export const blockReads: InputPolicy = {
  getByte: (stream) => popPushback(stream) ?? (fill(stream) ? stream.buffer[stream.readAt++] : EOF),
  getBytes,
  ungetByte(stream, byte) {
    const stepsBack = !stream.pushback && stream.readAt > stream.readFrom && stream.buffer[stream.readAt - 1] === byte;
    if (!stepsBack) return pushBack(stream, byte);
    stream.readAt--;
    return true;
  },
};
