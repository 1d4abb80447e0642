import type { RealType } from '../../text';

/** Bytes, or wide characters. */
export type Units = Uint8Array | Uint32Array;

/** How an argument is passed, after C's default promotions. Strings and targets are pointers. */
export type ArgumentType = 'int' | 'int64' | 'double' | 'longDouble' | 'pointer';

export type IntegerBits = 8 | 16 | 32 | 64;

/** A conversion's claim on one argument. */
export interface Slot {
  /** Counted from 0, starting after the format. */
  readonly index: number;
  /** The conversion as it was written, for messages: "%5ld". */
  readonly spelling: string;
}

/**
 * The variable arguments of one printf or scanf call: a JavaScript array, or a `va_list` in a compiled
 * program's memory. Every function of both families takes one of these in place of its arguments.
 */
export abstract class ArgumentSource {
  /** The width of `long`, `size_t`, `ptrdiff_t` and pointers. */
  abstract readonly wordBits: 32 | 64;

  /** Called first, with the type of every argument by index. The array is cached with the format: do not change it. */
  abstract declare(types: readonly ArgumentType[]): void;

  /** As a signed 32-bit number. */
  abstract int(slot: Slot): number;
  /** A bigint, or a number that is a safe integer. Only its low 64 bits count. */
  abstract int64(slot: Slot): number | bigint;
  abstract double(slot: Slot): number;
  /** Rounded to a double. */
  abstract longDouble(slot: Slot): number;
  /** Asked when a real is a NaN. JavaScript does not keep the sign of one reliably, but memory does. */
  isNegativeNaN?(slot: Slot): boolean;
  /** Whether the caller has chosen a locale of its own with `uselocale`, which writes numbers as "C" does. */
  overridesLocale?(): boolean;
  /** The address, which is 0 for NULL. */
  abstract pointer(slot: Slot): number | bigint;
  /** Text that ends at a NUL or at its own end, or null for NULL. At most `limit` units are looked at. */
  abstract string(slot: Slot, limit: number): string | Uint8Array | null;
  abstract wideString(slot: Slot, limit: number): string | Uint32Array | null;

  /** `value` is within the range of a signed or an unsigned integer of that width. */
  abstract storeInteger(slot: Slot, value: number | bigint, bits: IntegerBits): void;
  abstract storeReal(slot: Slot, value: number, type: RealType | 'longDouble'): void;
  /** Stores a NaN whose sign bit is set, where that can be done. */
  storeNegativeNaN?(slot: Slot, type: RealType | 'longDouble'): void;
  /** For a `%m` that fails. */
  storeNull?(slot: Slot): void;
  /** Copies the first `length` units, the NUL among them if there is one, to the array pointed at. */
  abstract storeText(slot: Slot, units: Units, length: number): void;
  /** For `%m`: copies them to a new block, and stores its address. Returns false if there is no memory. */
  abstract storeAllocated(slot: Slot, units: Units, length: number): boolean;
}
