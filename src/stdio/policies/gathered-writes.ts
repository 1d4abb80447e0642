// Output that does not fit, or that ends a line, goes to the kernel together with the buffer in one
// vectored write. A write that fails drops the buffer.
//
// Models musl's `__towrite` (`begin`), `__overflow` (`putByte`), `__fwritex` (`putBytes`), `__stdio_write`
// and `__stdout_write` (`sendToDescriptor`), and `cookiewrite` and `mwrite` (`sendToCookie`).
import { concatBytes, copyBytes, NO_BYTES } from '../../text';
import type { OutputPolicy } from '../profile';
import { type Cause, explain } from '../reasons';
import { NEWLINE, type Stream } from '../stream';
import { isTerminal, resetBuffer } from './fixed-buffers';

function makeRoom(stream: Stream): true {
  resetBuffer(stream, 'writing');
  stream.writeEnd = stream.base + stream.size;
  return true;
}

// Bytes that were read ahead are dropped, and not given back. No errno tells of a read-only stream.
function begin(stream: Stream): boolean {
  if (stream.direction === 'writing') return true;
  stream.error ||= !stream.writable;
  return stream.writable && makeRoom(stream);
}

interface SendResult {
  /** How many bytes went out, those of the buffer first. */
  readonly sent: number;
  /** Whether a write returned an error. A short write is not one. */
  readonly failed: boolean;
}

/** Writes until all is out or a write fails. */
function sendToDescriptor(stream: Stream, pending: Uint8Array, data: Uint8Array, cause: Cause): SendResult {
  const all = data.length === 0 ? pending : pending.length === 0 ? data : concatBytes([pending, data]);
  const staysByLine = !stream.awaitsTerminalCheck || isTerminal(stream);
  explain(stream, cause);
  stream.awaitsTerminalCheck = false;
  if (!staysByLine) stream.buffering = 'full';
  for (let sent = 0; ; explain(stream, 'rest')) {
    const result = stream.channel.write(all, sent, all.length - sent);
    if (result < 0) return { sent, failed: true };
    sent += result;
    if (sent === all.length) return { sent, failed: false };
  }
}

/** Memory and cookies get the two parts one after the other, and no second try. */
function sendToCookie({ channel }: Stream, pending: Uint8Array, data: Uint8Array): SendResult {
  const first = pending.length > 0 ? channel.write(pending, 0, pending.length) : 0;
  if (first < pending.length) return { sent: Math.max(first, 0), failed: first < 0 };
  const second = channel.write(data, 0, data.length);
  return { sent: first + Math.max(second, 0), failed: second < 0 };
}

/** Sends the buffer and then `data`. Returns how much of `data` went out. */
export function send(stream: Stream, data: Uint8Array, cause: Cause): number {
  const pending = stream.buffer.subarray(stream.writeFrom, stream.writeAt);
  const { sent, failed } =
    stream.channel.fd >= 0 ? sendToDescriptor(stream, pending, data, cause) : sendToCookie(stream, pending, data);
  stream.libc.machine.trace.lose(pending.length - sent);
  if (failed) {
    stream.error = true;
    resetBuffer(stream, 'idle');
  } else makeRoom(stream);
  return Math.max(0, sent - pending.length);
}

function overflowCause(stream: Stream): Cause {
  return stream.buffering === 'none' ? 'unbuffered' : 'overflow';
}

export const gatheredWrites: OutputPolicy = {
  begin,

  putByte(stream, byte) {
    if (!begin(stream)) return false;
    const endsLine = byte === NEWLINE && stream.buffering === 'line';
    if (endsLine || stream.writeAt === stream.writeEnd) {
      return send(stream, Uint8Array.of(byte), endsLine ? 'newline' : overflowCause(stream)) === 1;
    }
    stream.buffer[stream.writeAt++] = byte;
    return true;
  },

  putBytes(stream, source, from, count) {
    if (!begin(stream)) return 0;
    if (count > stream.writeEnd - stream.writeAt)
      return send(stream, source.subarray(from, from + count), overflowCause(stream));
    const lines = stream.buffering === 'line' ? source.subarray(from, from + count).lastIndexOf(NEWLINE) + 1 : 0;
    const sent = lines > 0 ? send(stream, source.subarray(from, from + lines), 'newline') : 0;
    if (sent < lines) return sent;
    // A buffer that `setvbuf` gave late has just taken over, and may be too small for the rest.
    if (count - lines > stream.writeEnd - stream.writeAt)
      return lines + this.putBytes(stream, source, from + lines, count - lines);
    copyBytes(source, from + lines, count - lines, stream.buffer, stream.writeAt);
    stream.writeAt += count - lines;
    return count;
  },

  drain(stream, cause) {
    if (stream.pendingCount === 0) return true;
    send(stream, NO_BYTES, cause);
    return stream.direction === 'writing';
  },
};
