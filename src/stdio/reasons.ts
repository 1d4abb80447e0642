// Why a stream turns to the kernel, in the words that the trace shows.
import type { Stream } from './stream';

const REASONS = {
  full: 'the buffer is full',
  overflow: 'the data does not fit the buffer',
  large: 'whole blocks skip the buffer',
  tiny: 'a buffer of under 128 bytes is skipped',
  unbuffered: 'the stream is unbuffered',
  flush: 'fflush was called',
  close: 'closing flushes the buffer',
  exit: 'exit flushes every stream',
  seek: 'a seek flushes the buffer',
  setvbuf: 'changing the buffer flushes it',
  read: 'a read flushes pending output',
  prompt: 'stdout is flushed before a read that may wait',
  rest: 'the last write was short',
  converted: 'wide characters leave 16 bytes at a time',
  empty: 'the buffer is empty',
  align: 'a seek reads ahead from the start of a block',
  unread: 'the bytes that were read ahead are given back',
  sizing: 'the first use picks the size and mode of the buffer',
  terminal: 'a terminal is line-buffered',
} as const;

export type Cause = keyof typeof REASONS | 'newline';

function newlineReason(stream: Stream): string {
  if (stream.libc.isTerminal(stream)) return `the newline flushed it: ${stream.name} is a terminal`;
  const until = stream.awaitsTerminalCheck ? ' until its first write' : '';
  return `the newline flushed it: ${stream.name} is line-buffered${until}`;
}

/** Gives the reason for the stream's next system call. */
export function explain(stream: Stream, cause: Cause): void {
  const { trace } = stream.libc.machine;
  if (trace.enabled) trace.because(cause === 'newline' ? newlineReason(stream) : REASONS[cause]);
}
