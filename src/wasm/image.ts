// A built program.
import type { Frame } from '../trace';

export interface Variant {
  /** The `BUFSIZ` that it was built with, or null if it suits any. */
  readonly bufferSize: number | null;
  /** Site `n` of the running program is `sites[n - 1]`. */
  readonly sites: readonly Frame[];
  /** Where the constants, the initialised variables and the first memory end. */
  readonly constantsEnd: number;
  readonly dataEnd: number;
  readonly staticEnd: number;
  /** A WebAssembly module. */
  readonly code: Uint8Array;
}

export interface Image {
  /** What the compiler and the linker printed. */
  readonly warnings: string;
  readonly variants: readonly Variant[];
  /** The errors for each profile that the program does not compile for, by its `BUFSIZ`. */
  readonly errors: Readonly<Record<number, string>>;
}
