// One vectored read fills the caller's array, all but its last byte, and then the buffer. Pushback
// overwrites the buffer, and has only the few bytes before it to spare.
//
// Models musl's `__toread` (`beginReading`), `__stdio_read` and `cookieread` (`receive`), `__uflow`
// (`getByte`), `fread` (`getBytes`) and `ungetc` (`ungetByte`).
import { copyBytes, NO_BYTES } from '../../text';
import { EOF } from '../constants';
import type { InputPolicy } from '../profile';
import { explain } from '../reasons';
import type { Stream } from '../stream';
import { resetBuffer } from './fixed-buffers';
import { gatheredWrites } from './gathered-writes';

/** Turns the stream to reading, with an empty buffer. No errno tells of a write-only stream. */
export function beginReading(stream: Stream): boolean {
  gatheredWrites.drain(stream, 'read');
  resetBuffer(stream, stream.readable ? 'reading' : 'idle');
  stream.error ||= !stream.readable;
  if (stream.readable) stream.readAt = stream.readEnd = stream.base + stream.size;
  return stream.readable;
}

/** Where a vectored read puts its bytes first. One serves all the reads of a call, of which a pipe makes many. */
interface Scratch {
  bytes: Uint8Array;
}

/** Fills `direct` bytes of the target and then the buffer. Returns how many came in all, or 0 with a flag set. */
function scatter(stream: Stream, target: Uint8Array, at: number, direct: number, scratch: Scratch): number {
  const { channel, buffer, base, size } = stream;
  const read = (into: Uint8Array, start: number, count: number): number => {
    explain(stream, size === 0 ? 'unbuffered' : 'empty');
    const result = channel.read(into, start, count);
    if (result <= 0) stream.endInput(result);
    return Math.max(result, 0);
  };
  if (direct === 0) return read(buffer, base, size);
  if (size === 0) return read(target, at, direct);
  if (channel.fd < 0) {
    const got = read(target, at, direct);
    return got < direct ? got : got + read(buffer, base, size);
  }
  if (scratch.bytes.length < direct + size) scratch.bytes = new Uint8Array(direct + size);
  const both = scratch.bytes;
  const got = read(both, 0, direct + size);
  copyBytes(both, 0, Math.min(got, direct), target, at);
  copyBytes(both, direct, got - direct, buffer, base);
  return got;
}

/** Reads for a caller who wants `count` bytes. Returns how many it got, or 0 with a flag set. */
function receive(
  stream: Stream,
  target: Uint8Array,
  at: number,
  count: number,
  scratch: Scratch = { bytes: NO_BYTES },
): number {
  if (!beginReading(stream) || stream.eof) return 0;
  const direct = stream.size > 0 ? count - 1 : count;
  const got = scatter(stream, target, at, direct, scratch);
  if (got <= direct) return got;
  target[at + direct] = stream.buffer[stream.base];
  stream.readAt = stream.base + 1;
  stream.readEnd = stream.base + got - direct;
  return count;
}

export const scatteredReads: InputPolicy = {
  getByte(stream) {
    if (stream.readAt < stream.readEnd) return stream.buffer[stream.readAt++];
    const one = new Uint8Array(1);
    return receive(stream, one, 0, 1) === 1 ? one[0] : EOF;
  },

  getBytes(stream, target, at, count) {
    let done = Math.min(count, stream.readEnd - stream.readAt);
    copyBytes(stream.buffer, stream.readAt, done, target, at);
    stream.readAt += done;
    const scratch = { bytes: NO_BYTES };
    for (let got = 1; done < count && got > 0; done += got) {
      got = receive(stream, target, at + done, count - done, scratch);
    }
    return done;
  },

  ungetByte(stream, byte) {
    if ((stream.direction !== 'reading' && !beginReading(stream)) || stream.readAt === 0) return false;
    stream.buffer[--stream.readAt] = byte;
    return true;
  },
};
