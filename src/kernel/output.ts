import { Errno, MAX_CAPTURE } from '../base';
import { concatBytes } from '../text';
import { Content } from './content';
import type { Keyboard } from './keyboard';
import { SerialNode } from './nodes';

export type OutputName = 'stdout' | 'stderr';

/** Bytes that arrived on one stream with none from the other between them. */
export interface OutputChunk {
  readonly stream: OutputName;
  readonly bytes: Uint8Array;
}

/** The output as an observer sees it. */
export type OutputView = Pick<Output, 'size' | 'chunks' | 'bytes'>;

/** What has arrived on standard output and standard error, in order. */
export class Output {
  private readonly content = new Content();
  /** Where the stream changes. The first stretch, which may be empty, is standard output's. */
  private readonly turns: number[] = [0];

  get size(): number {
    return this.content.size;
  }

  append(stream: OutputName, source: Uint8Array, from: number, count: number): number {
    if (count === 0) return 0;
    const start = this.content.size;
    const written = this.content.write(start, source, from, count, MAX_CAPTURE - start);
    if (written === 0) return -Errno.EFBIG;
    if (stream !== streamOfTurn(this.turns.length - 1)) this.turns.push(start);
    return written;
  }

  chunks(): OutputChunk[] {
    const all = this.content.slice();
    return this.turns
      .map((start, i) => ({ stream: streamOfTurn(i), bytes: all.subarray(start, this.turns[i + 1]) }))
      .filter(({ bytes }) => bytes.length > 0);
  }

  bytes(stream: OutputName | 'output'): Uint8Array {
    if (stream === 'output') return this.content.slice();
    if (this.turns.length === 1) return this.content.slice(0, stream === 'stdout' ? Infinity : 0);
    return concatBytes(this.chunks().flatMap((chunk) => (chunk.stream === stream ? [chunk.bytes] : [])));
  }
}

function streamOfTurn(index: number): OutputName {
  return index % 2 === 0 ? 'stdout' : 'stderr';
}

/** A terminal, or a pipe whose reader is outside the simulation and never falls behind. */
export class Outlet extends SerialNode {
  constructor(
    readonly kind: 'terminal' | 'pipe',
    private readonly output: Output,
    private readonly stream: OutputName,
    /** Set for the terminal that is standard input. */
    readonly keyboard?: Keyboard,
  ) {
    super(0o600);
  }

  /** What will be typed, in order. */
  waiting(): Uint8Array[] {
    return this.keyboard?.waiting() ?? [];
  }

  /** Without a keyboard, the input is at its end. */
  read(): number {
    return 0;
  }

  write(source: Uint8Array, from: number, count: number): number {
    return this.output.append(this.stream, source, from, count);
  }
}
