import { INT_MAX } from '../../base';
import { ArgumentSource } from './arguments';

/**
 * Arguments that lie one after another in a compiled program's memory. The fast paths and the trace
 * read them here, where a wild pointer has no effect. Only the ordinary path lets it crash the program.
 */
export abstract class PackedArguments extends ArgumentSource {
  /** The program's memory, twice. */
  abstract readonly bytes: Uint8Array;
  abstract readonly data: DataView;

  /** For `sprintf`: where it will print, and the start of the first string read that does not end before there. */
  target = 0;
  firstRead = INT_MAX;

  /** The address of the next argument, which has this size; -1 if there is none. */
  abstract next(size: 4 | 8): number;
  /** The length of the C string at this address; -1 if it cannot be read. */
  abstract lengthAt(address: number): number;
  abstract isWritable(address: number, size: number): boolean;
  /** What `read` returns, or undefined if it would crash the program. */
  abstract peek<T>(read: () => T): T | undefined;
}

export function hexAddress(address: number): string {
  return address === 0 ? 'NULL' : `0x${address.toString(16)}`;
}
