// Content that shows a unit which is lost, doubled, moved or changed.

/** A length that passes 16 bits, and is a multiple of no buffer's. */
export const LONG = 70_001;

/** Characters of every encoded length, and those that text handling is apt to treat specially. */
export const AWKWARD = 'aé中😀\r\n\t\x1a\x7f\x80\xff%\\\ufeff\ufffd\uffff\u{10ffff} ';

/** Numbers in ASCII, with the `separators` in turn between them. No stretch repeats, so it cannot shift unseen. */
export function numbered(length: number, separators = '\n  '): string {
  let text = '';
  for (let number = 0; text.length < length; number++) text += `${number}${separators[number % separators.length]}`;
  return text.slice(0, length);
}

export function sequence(from: number, to: number, step = 1): number[] {
  return Array.from({ length: Math.ceil((to - from) / step) }, (_, i) => from + i * step);
}
