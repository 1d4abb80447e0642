// Finds a call such as `sprintf(s, "%s, more", s)`, which writes over what it reads.
import { untilNul } from '../../text';
import type { Units } from '../format/arguments';

export class Overlaps {
  /** The first byte of the array that was read, and what read it. */
  private first = Infinity;
  private reader = '';

  constructor(private readonly array: Units) {}

  /** Notes that a string is read, up to its NUL or `limit` units. */
  read(text: unknown, limit: number, reader: string): void {
    if (limit === 0 || !ArrayBuffer.isView(text) || text.buffer !== this.array.buffer) return;
    const start = text.byteOffset - this.array.byteOffset;
    const size = Math.min(untilNul(text as Units).length + 1, limit) * (text as Units).BYTES_PER_ELEMENT;
    if (start + size > 0 && start < this.first) [this.first, this.reader] = [Math.max(start, 0), reader];
  }

  /** What read a part of the array's first `stored` units, if anything did. */
  within(stored: number): string | undefined {
    return this.first < stored * this.array.BYTES_PER_ELEMENT ? this.reader : undefined;
  }
}
