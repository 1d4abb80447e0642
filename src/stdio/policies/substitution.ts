// Converting wide characters where none may be refused: one that has no bytes gets a transliteration.
//
// Models glibc's `__gconv_transliterate`, which a wide stream's converter calls for such a character.
import { type Encoding, INVALID, MAX_CHAR_BYTES } from '../../text';
import { LONGEST_TRANSLITERATION, transliterate } from './transliterations';

/** The most bytes that `convert` stores. */
export const MAX_CONVERTED = Math.max(MAX_CHAR_BYTES, LONGEST_TRANSLITERATION);

/** Stores the character's bytes, or its transliteration's, and returns their number. */
export function convert(encoding: Encoding, code: number, target: Uint8Array, at: number): number {
  const length = encoding.encode(code, target, at);
  if (length !== INVALID) return length;
  const replacement = transliterate(code);
  for (let i = 0; i < replacement.length; i++) target[at + i] = replacement.charCodeAt(i);
  return replacement.length;
}

export function convertAll(encoding: Encoding, codes: Uint32Array | readonly number[]): Uint8Array {
  const bytes = new Uint8Array(codes.length * MAX_CONVERTED);
  let length = 0;
  for (const code of codes) length += convert(encoding, code, bytes, length);
  return bytes.subarray(0, length);
}
