// The library remembers the channel's offset once a seek has told it. A seek into the buffered block
// keeps the buffer, and any other reads ahead from the start of the target's block.
//
// Models glibc's `_IO_new_file_seekoff` (`seek` and `tell`), `_IO_wfile_seekoff` (the same on a wide
// stream) and `_IO_new_file_sync` (`sync`).
import { Errno } from '../../base';
import { S_IFMT, S_IFREG, SEEK_CUR, SEEK_END, SEEK_SET, sys } from '../../kernel';
import { ascii } from '../../text';
import { drain } from '../flush';
import { pushedBackBytes, stagedBytes } from '../inspect';
import type { PositionPolicy } from '../profile';
import { type Cause, explain } from '../reasons';
import { type Stream, UNKNOWN_OFFSET } from '../stream';
import { stopWriting } from './block-reads';
import { ensureBuffer } from './lazy-buffers';
import { countCharacters } from './staged-wide';

function seekChannel(stream: Stream, offset: number, whence: number): boolean {
  const result = stream.channel.seek(offset, whence);
  if (result < 0) return false;
  stream.offset = result;
  stream.empty();
  return true;
}

/** A wide stream converts the block up to the target. If it starts inside a character, that sets the error flag. */
function startsWithWholeCharacters(stream: Stream, end: number): boolean {
  if (stream.orientation !== 'wide' || stream.encoding === ascii || countCharacters(stream, end) >= 0) return true;
  stream.error = true;
  return false;
}

/** `exact` reads no further than the target, so that a seek just after `fflush` leaves the descriptor there. */
function seekTo(stream: Stream, target: number, exact: boolean): boolean {
  const start = stream.offset - stream.readEnd;
  if (stream.offset !== UNKNOWN_OFFSET && target >= start && target < stream.offset) {
    stream.readFrom = stream.writeFrom = stream.writeAt = stream.writeEnd = 0;
    stream.readAt = target - start;
    if (!startsWithWholeCharacters(stream, stream.readAt)) return seekChannel(stream, target, SEEK_SET);
    // Another process may have moved the shared offset meanwhile.
    stream.channel.seek(stream.offset, SEEK_SET);
    return true;
  }
  // The mask is what the library applies, even to a buffer whose size is no power of two.
  const skipped = stream.readable ? (target & (stream.size - 1)) >>> 0 : 0;
  if (skipped === 0) return seekChannel(stream, target, SEEK_SET);
  const blockStart = stream.channel.seek(target - skipped, SEEK_SET);
  if (blockStart < 0) return false;
  explain(stream, 'align');
  const got = stream.channel.read(stream.buffer, 0, exact ? skipped : stream.size);
  if (got < skipped) return seekChannel(stream, skipped - Math.max(got, 0), SEEK_CUR);
  if (!startsWithWholeCharacters(stream, skipped)) return seekChannel(stream, target, SEEK_SET);
  stream.empty();
  stream.readAt = skipped;
  stream.readEnd = got;
  stream.offset = blockStart + got;
  return true;
}

/** A cookie may move behind the library's back. */
function distrustCookie(stream: Stream): void {
  if (stream.channel.fd < 0) stream.offset = UNKNOWN_OFFSET;
}

function seek(stream: Stream, offset: number, whence: number): boolean {
  const { libc, channel } = stream;
  const pushedBack = pushedBackBytes(stream).length;
  const seesPushback = stream.pushback !== null && stream.orientation === 'none';
  const exact = stream.readFrom === stream.readEnd && !stream.hasPending && !seesPushback;
  stream.pushback = null;
  distrustCookie(stream);
  if (!stopWriting(stream, 'seek')) return false;
  ensureBuffer(stream);
  if (whence === SEEK_SET) return seekTo(stream, offset, exact);
  if (whence === SEEK_END) {
    const status = channel.fd < 0 ? null : sys.fstat(libc.process, channel.fd);
    const isRegular = status !== null && (status.st_mode & S_IFMT) === S_IFREG;
    return isRegular ? seekTo(stream, status.st_size + offset, exact) : seekChannel(stream, offset, SEEK_END);
  }
  const fromChannel = offset - pushedBack - (stream.readEnd - stream.readAt);
  if (stream.offset === UNKNOWN_OFFSET) return seekChannel(stream, fromChannel, SEEK_CUR);
  if (stream.offset + fromChannel >= 0) return seekTo(stream, stream.offset + fromChannel, exact);
  libc.process.errno = Errno.EINVAL;
  return false;
}

function tell(stream: Stream): number {
  const { channel, hasPending } = stream;
  distrustCookie(stream);
  if (hasPending && stream.appending) {
    const end = channel.seek(0, SEEK_END);
    if (end < 0) return -1;
    stream.offset = end;
  }
  const offset = stream.offset === UNKNOWN_OFFSET ? channel.seek(0, SEEK_CUR) : stream.offset;
  // A stream that has no buffer yet does not count its pushback.
  if (offset < 0 || stream.size === 0) return offset;
  const inBuffer = hasPending ? stream.writeAt + stagedBytes(stream).length : stream.readAt;
  const readAhead = hasPending && stream.appending ? stream.writeFrom : stream.readEnd;
  const pushedBack = pushedBackBytes(stream).length;
  if (offset < pushedBack) return stream.libc.refuse(Errno.EINVAL) ?? -1;
  // More pushback than was read gives a negative position, which C leaves indeterminate.
  const position = offset + inBuffer - readAhead - pushedBack;
  if (position < 0 && stream.pushback === null) return stream.libc.refuse(Errno.EINVAL) ?? -1;
  if (position === -1) stream.libc.process.errno ||= Errno.EIO;
  return position;
}

/** While there is pushback, only that is given back, and the buffer behind it is left as it is. */
function sync(stream: Stream, cause: Cause): boolean {
  if (!drain(stream, cause)) return false;
  const unread = stream.pushback ? pushedBackBytes(stream).length : stream.readEnd - stream.readAt;
  if (unread > 0) {
    explain(stream, 'unread');
    if (stream.channel.seek(-unread, SEEK_CUR) < 0) {
      if (stream.libc.process.errno !== Errno.ESPIPE) return false;
    } else if (stream.pushback) stream.pushback = [];
    else stream.readEnd = stream.readAt;
  }
  stream.offset = UNKNOWN_OFFSET;
  return true;
}

export const cachedSeeks: PositionPolicy = { seek, tell, sync };
