// Text as the code units of a writer.
import type { CharType } from '../../strf';
import { encodeUtf8 } from '../../text';
import { holds } from '../clause';
import { SIZE_OF, type WriterUnderTest } from './target';

/** The code units of `text` in the encoding of `char`. */
export function unitsOf(text: string, char: CharType): number[] {
  if (SIZE_OF[char] === 1) return Array.from(encodeUtf8(text));
  return (SIZE_OF[char] === 2 ? text.split('') : [...text]).map((character) => character.codePointAt(0)!);
}

/** Stores units straight into the buffer, as strf's printers do, and recycles each time that it is full. */
export function store(writer: WriterUnderTest, units: readonly number[]): void {
  for (let done = 0; done < units.length;) {
    if (writer.bufferSpace() === 0) writer.recycle();
    const count = Math.min(writer.bufferSpace(), units.length - done);
    holds(count > 0, 'there is room after recycle()', 'none');
    writer.buffer.set(units.slice(done, (done += count)), writer.bufferPtr());
    writer.advance(count);
  }
}
