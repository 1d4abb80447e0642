// Whether an array of the program's still lives.
import { STACK_TOP } from '../layout';
import type { Guest } from './guest';
import type { Memory } from './memory';

// wasi-libc's allocator puts a word before each block: its size, and two flags.
const [HEADER_SIZE, ALIGNMENT] = [4, 16];
const [PREVIOUS_IN_USE, IN_USE, FLAGS] = [1, 2, 7];

/** Where the header after the array's is, if the array is a whole block from `malloc`. */
function nextHeader({ data }: Memory, address: number, size: number): number | undefined {
  const header = data.getUint32(address - HEADER_SIZE, true);
  const room = (header & ~FLAGS) - HEADER_SIZE;
  const isBlock = address % ALIGNMENT === 0 && header & IN_USE && room >= size && room < size + 2 * ALIGNMENT;
  return isBlock && data.getUint32(address + room, true) & PREVIOUS_IN_USE ? address + room : undefined;
}

/** Returns a function that says how the array has died. It misses one whose memory is in use again. */
export function watchLifetime(g: Guest, address: number, size: number): () => string | undefined {
  if (address < STACK_TOP) {
    return () =>
      address < g.running.memory.stackPointer.value ? 'the function that declared it has returned' : undefined;
  }
  const next = nextHeader(g.memory, address, size);
  const has = (header: number, flag: number): boolean => (g.running.memory.data.getUint32(header, true) & flag) !== 0;
  return () =>
    next === undefined || (has(address - HEADER_SIZE, IN_USE) && has(next, PREVIOUS_IN_USE))
      ? undefined
      : 'it has been freed';
}
