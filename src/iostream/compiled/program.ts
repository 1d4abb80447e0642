// What the streams need of a compiled program, and what they know of its objects. The other half is <__sim_streams.h>.
import type { CFile, Runtime } from '../../runtime';

/** An access to an address that the program may not use crashes it. */
export interface ProgramMemory {
  /** Unchecked. */
  readonly data: DataView;
  check(address: number, size: number, isWrite: boolean): number;
  /** All that can be written at the address, up to `most` bytes. */
  upTo(address: number, most?: number): Uint8Array;
  int(address: number): number;
  setInt(address: number, value: number): void;
}

/** What an operation changes, and must find as it was if it is made again. */
export interface Restorable {
  /** Returns the function that puts the present state back. */
  save(): () => void;
}

/** One process of the program. In a child, an operation that has to wait is abandoned, and later made again. */
export interface CompiledProgram {
  readonly rt: Runtime;
  readonly memory: ProgramMemory;
  /** Calls through a function pointer. */
  call(pointer: number, ...args: number[]): number;
  /** The stream behind a `FILE *`. */
  file(pointer: number): CFile;
  /** A new `FILE *`. */
  adopt(file: CFile | null): number;
  text(address: number): string;
  /** The address of a string that the library owns. */
  constant(text: string): number;
  overflowStack(): never;
  /** Has `state` put back as it is now, if the operation or the round is made again. */
  keep(state: Restorable): void;
  /** Runs `code` once, even if the operation is made again. */
  step<T>(code: () => T): T;
  /** Runs `round` until it returns false. Only the last round is ever made again. */
  inRounds<State>(state: State, round: (state: State) => boolean): State;
  runningBridge(): unknown;
}

/** What the host can ask the program to do. Up to `overflow`, these are also the slots of a `streambuf`'s vtable. */
// prettier-ignore
export const Callback = {
  seekoff: 4, seekpos: 5, sync: 6, showmanyc: 7, xsgetn: 8, underflow: 9, uflow: 10, pbackfail: 11, xsputn: 12, overflow: 13,
  allocate: 14, release: 15, resizeString: 16, classicLocale: 17, ctypeOf: 18, isSpace: 19, encode: 20, decode: 21, unshift: 22,
} as const;

/** How a locale's facet works. Only the program can run one of its own. */
export const Facet = { none: 0, classic: 1, utf8: 2, own: 3 } as const;

/** Where libc++ keeps the members of `basic_ios`, and the classes derived from it. */
// prettier-ignore
export const IosLayout = {
  flags: 4, precision: 8, width: 12, state: 16, exceptions: 20, buffer: 24, locale: 28, tie: 72, fill: 76, size: 80,
  /** From a stream's vtable: the distance to its `basic_ios`. */
  baseOffset: -12,
  /** In `basic_istream`. */
  gcount: 4,
} as const;

/** Each area of a `basic_streambuf` is three pointers. */
export const BufferLayout = { getArea: 8, putArea: 20, size: 32 } as const;

/** Returns the function that puts these bytes of the program's back. */
export function saveBytes({ data }: ProgramMemory, from: number, to: number): () => void {
  const place = new Uint8Array(data.buffer).subarray(from, to);
  const bytes = place.slice();
  return () => place.set(bytes);
}
