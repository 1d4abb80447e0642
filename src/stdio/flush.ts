import type { Libc } from './libc';
import type { Cause } from './reasons';
import type { Stream } from './stream';

/** Sends the stream's pending output, in whichever form it waits. */
export function drain(stream: Stream, cause: Cause): boolean {
  stream.checkBuffer();
  const { wide, output } = stream.libc.profile;
  return (stream.orientation === 'wide' ? wide : output).drain(stream, cause);
}

/** `fflush` of one stream. */
export function flush(stream: Stream, cause: Cause): boolean {
  stream.disarm();
  stream.checkBuffer();
  const flushed = stream.libc.profile.position.sync(stream, cause);
  stream.channel.flushed?.();
  return flushed;
}

function inFlushOrder(libc: Libc, standard: 'first' | 'last'): Stream[] {
  const byAge = [...libc.streams].reverse();
  if (libc.profile.flushOrder === 'by-age') return byAge;
  const own = byAge.filter((stream) => libc.isStandard(stream)).reverse();
  const others = byAge.filter((stream) => !libc.isStandard(stream));
  return standard === 'first' ? [...own, ...others] : [...others, ...own];
}

/** `fflush(NULL)`. Input streams are left alone. */
export function flushAll(libc: Libc): boolean {
  let flushed = true;
  for (const stream of inFlushOrder(libc, 'first')) {
    stream.disarm();
    if (stream.lastTransfer === 'write') stream.lastTransfer = 'none';
    flushed = drain(stream, 'flush') && flushed;
  }
  return flushed;
}

/** What `exit` does: sends all output, then gives back all unread input. Returns the streams that failed. */
export function flushAtExit(libc: Libc): Stream[] {
  const streams = inFlushOrder(libc, 'last');
  const failed = streams.filter((stream) => !drain(stream, 'exit'));
  for (const stream of streams)
    if (stream.buffering !== 'none' || libc.profile.exitGivesBackUnbuffered) flush(stream, 'exit');
  return failed.filter((stream) => stream.orientation !== 'wide' || stream.staged.length === 0 || stream.hasPending);
}
