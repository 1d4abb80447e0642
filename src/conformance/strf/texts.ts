// Content that shows a unit which is lost, doubled, moved or changed.
import type { CharType } from '../../strf';
import { encodeUtf8 } from '../../text';
import { holds } from '../clause';
import { SIZE_OF, type WriterUnderTest } from './target';

/** Numbered lines of ASCII. No stretch repeats, so the text cannot shift by a buffer's length unseen. */
export function numbered(length: number): string {
  let text = '';
  for (let line = 0; text.length < length; line++) text += `${line}${line % 3 ? ' ' : '\n'}`;
  return text.slice(0, length);
}

/** Characters of every encoded length, and those that text handling is apt to treat specially. */
export const AWKWARD = 'aé中😀\r\n\t\x1a\x7f\x80\xff%\\\ufeff\ufffd\uffff\u{10ffff} ';

/** The code units of `text` in the encoding of `char`. */
export function unitsOf(text: string, char: CharType): number[] {
  if (SIZE_OF[char] === 1) return Array.from(encodeUtf8(text));
  return (SIZE_OF[char] === 2 ? text.split('') : [...text]).map((character) => character.codePointAt(0)!);
}

export function sequence(from: number, to: number, step = 1): number[] {
  return Array.from({ length: Math.ceil((to - from) / step) }, (_, i) => from + i * step);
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
