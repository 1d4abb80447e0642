// A program's memory, from address 0 up:
//
//   control words | frames | windows | stack, growing down | constants | variables | heap, growing up | unused
//
// WebAssembly lets a program touch all of its memory, NULL included. So every load and store is made
// to check that it lies in the part in use: one range, from the deepest page of the stack to the end
// of the heap. That range is also all that has to be wiped between runs.

export const PAGE_SIZE = 2 ** 16;
export const STACK_BOTTOM = PAGE_SIZE;
/** Linux's usual limit. */
export const STACK_SIZE = 8 * 2 ** 20;
export const STACK_TOP = STACK_BOTTOM + STACK_SIZE;

export const DEFAULT_MEMORY_LIMIT = 256 * 2 ** 20;
export const LEAST_MEMORY_LIMIT = 16 * 2 ** 20;
/** Keeps every valid address a positive `int`. */
export const GREATEST_MEMORY_LIMIT = 2 ** 31 - PAGE_SIZE;

/** The addresses of the words that the added checks share with the host. The program cannot reach them. */
export const Control = {
  /** The address of the innermost of the frames. */
  frame: 0,
  /** Turns of loops left until the host is next told. */
  fuel: 4,
  /** The lowest address in use. */
  floor: 8,
  /** How many bytes are in use. */
  span: 12,
} as const;

/** For each call under way in the program's own code, its line, as a number from 1 into the program's sites. */
export const FRAMES_START = 256;
export const FRAMES_END = 2 ** 15;

/** Where `getc` and `putc` find bytes and room without the host. There are four slots for each, chosen by the `FILE *`. */
export const Window = {
  inputs: 64,
  outputs: 128,
  slotBits: 0x30,
  /** The words of a slot: its stream, and the addresses of its next byte and of its end. */
  file: 0,
  at: 4,
  end: 8,
  /** Where the bytes of all slots start, and how many each can hold. */
  bytes: FRAMES_END,
  size: 4096,
} as const;

/** The index of the global. */
export const STACK_POINTER = 0;
/** In the prebuilt libraries, a function that calls no other may use this much below the stack pointer. */
export const RED_ZONE = 128;

/** So many turns of loops count as one call against `maxCalls`. */
export const TURNS_PER_CALL = 1000;

export const IMPORT_MODULE = 'env';

/** The imports that the added checks call. */
export const Hook = {
  /** `(address, access)`: an access outside the range in use, or a write to a constant. */
  miss: '__sim_miss',
  /** The fuel has run out. */
  tick: '__sim_tick',
} as const;

/** What an address is wanted for. `frame` is for the stack, when its pointer has moved down. */
export const Access = { read: 0, write: 1, frame: 2 } as const;

/** The `FILE *` of stdin. Later streams count up from it. They lie outside memory, so they cannot be dereferenced. */
export const FIRST_STREAM = 0x80000000;
export const STREAM_STRIDE = 16;
/** As the signed numbers that WebAssembly passes. */
export const STANDARD_STREAMS = {
  stdin: FIRST_STREAM | 0,
  stdout: (FIRST_STREAM + STREAM_STRIDE) | 0,
  stderr: (FIRST_STREAM + 2 * STREAM_STRIDE) | 0,
} as const;
