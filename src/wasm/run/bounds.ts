import { Crash } from './crash';
import type { Memory } from './memory';

/** `memory.check`, for a fast path, which leaves it to the ordinary path to crash. */
export function allows(memory: Memory, address: number, size: number, isWrite: boolean): boolean {
  try {
    memory.check(address, size, isWrite);
    return true;
  } catch (error) {
    if (error instanceof Crash) return false;
    throw error;
  }
}
