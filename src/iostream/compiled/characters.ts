// The character types of a compiled program, and its arrays of them.
import { type CharType, NARROW, type Units, WIDE } from '../chars';
import type { ProgramMemory } from './program';

const as16Bits = (array: Uint16Array): Units => array as ArrayBufferView as Units;

/** `char16_t`. Only compiled programs have it, and their arrays need no checks. */
const UTF16: CharType = {
  ...WIDE,
  bytes: 2,
  none: as16Bits(new Uint16Array(0)),
  allocate: (length) => as16Bits(new Uint16Array(length)),
  encode: (_, text) => (typeof text === 'string' ? as16Bits(Uint16Array.from(WIDE.encode('', text))) : (text as Units)),
  view: (_, array) => array as Units,
};

export function charTypeOfSize(bytes: number): CharType {
  return bytes === 1 ? NARROW : bytes === 2 ? UTF16 : WIDE;
}

/** The program's own characters, not a copy. */
export function unitsAt(
  memory: ProgramMemory,
  chars: CharType,
  address: number,
  count: number,
  isWrite = false,
): Units {
  if (count <= 0) return chars.none;
  const [{ buffer }, at] = [memory.data, memory.check(address, count * chars.bytes, isWrite)];
  if (chars.bytes === 1) return new Uint8Array(buffer, at, count);
  return chars.bytes === 2 ? as16Bits(new Uint16Array(buffer, at, count)) : new Uint32Array(buffer, at, count);
}

/** Room to store into. A program may name more than it has, so long as no more arrives. */
export function roomAt(memory: ProgramMemory, chars: CharType, address: number, most: number): Units {
  if (most <= 0) return chars.none;
  return unitsAt(memory, chars, address, Math.floor(memory.upTo(address, most * chars.bytes).length / chars.bytes));
}
