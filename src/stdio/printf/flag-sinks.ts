// Sinks that learn of failure from the stream's error flag, which they clear for the length of the call.
import { NO_BYTES } from '../../text';
import type { Units } from '../format/arguments';
import { gatheredWrites, send } from '../policies/gathered-writes';
import type { Stream } from '../stream';
import { putWide } from '../wide';
import type { Conversion } from './parse';
import { ByteSink, type OpenSink, type StreamSink } from './stream-sinks';

const LENT_SIZE = 80;

/** Gives an unbuffered stream a small buffer. Returns the function that flushes it and takes it back. */
function lendBuffer(stream: Stream): () => void {
  const { buffer, nextBuffer, base } = stream;
  stream.libc.machine.trace.lose(stream.pendingCount);
  stream.nextBuffer = new Uint8Array(base + LENT_SIZE);
  stream.size = LENT_SIZE;
  stream.empty();
  stream.direction = 'idle';
  return () => {
    try {
      // This write is made even when there is nothing to send.
      send(stream, NO_BYTES, 'unbuffered');
    } finally {
      stream.buffer = buffer;
      stream.nextBuffer = nextBuffer;
      stream.size = 0;
      stream.direction = 'idle';
      stream.empty();
    }
  };
}

class ErrorFlagSink extends ByteSink {
  private readonly earlierError: boolean;
  private readonly takeBack: (() => void) | undefined;

  constructor(stream: Stream) {
    super(stream);
    this.earlierError = stream.error;
    // On a wide stream the flag is the enclosing wide call's to clear.
    if (stream.orientation !== 'wide') stream.error = false;
    this.takeBack = stream.size === 0 ? lendBuffer(stream) : undefined;
    gatheredWrites.begin(stream);
  }

  override room(): number {
    return this.stream.writeEnd - this.stream.writeAt;
  }

  override put(byte: number): boolean {
    return !this.stream.error && (super.put(byte) || !this.stream.error);
  }

  override write(bytes: Units, from: number, count: number): boolean {
    return !this.stream.error && (super.write(bytes, from, count) || !this.stream.error);
  }

  override finish(): boolean {
    const { stream } = this;
    this.takeBack?.();
    const failed = stream.error;
    stream.error ||= this.earlierError;
    return !failed;
  }
}

/** Characters go by `fputwc`. Each number, and each run of padding, is a narrow printf of its own. */
class WideErrorFlagSink implements StreamSink {
  private readonly earlierError: boolean;
  private narrow: ErrorFlagSink | undefined;
  private padsAfter = false;

  constructor(private readonly stream: Stream) {
    this.earlierError = stream.error;
    stream.error = false;
  }

  room(): number {
    return this.narrow?.room() ?? 0;
  }

  /** Unlike `write`, this goes on after a failure. */
  put(code: number): boolean {
    this.closeNarrow();
    putWide(this.stream, code);
    return true;
  }

  write(units: Units, from: number, count: number): boolean {
    if (units.BYTES_PER_ELEMENT === 1) this.openNarrow().write(units, from, count);
    else {
      this.closeNarrow();
      for (let at = from; at < from + count && !this.stream.error; at++) putWide(this.stream, units[at]);
    }
    return true;
  }

  /** A string's padding is printed even when it is empty. */
  beginField({ kind }: Conversion, left: boolean): void {
    const string = kind === 'string' || kind === 'errno';
    this.padsAfter = string && left;
    if (string ? !left : kind === 'integer') this.openNarrow();
  }

  endField(): boolean {
    if (this.padsAfter) this.openNarrow();
    this.closeNarrow();
    return !this.stream.error;
  }

  finish(): boolean {
    this.closeNarrow();
    const failed = this.stream.error;
    this.stream.error ||= this.earlierError;
    return !failed;
  }

  private openNarrow(): ErrorFlagSink {
    return (this.narrow ??= new ErrorFlagSink(this.stream));
  }

  private closeNarrow(): void {
    const { narrow } = this;
    this.narrow = undefined;
    narrow?.finish();
  }
}

/** Fails if the error flag comes up during the call. An unbuffered stream is lent 80 bytes. */
export const lentBufferWhenUnbuffered: OpenSink = (stream, wide) =>
  wide ? new WideErrorFlagSink(stream) : new ErrorFlagSink(stream);
