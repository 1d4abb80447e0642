// A `va_list`: the address of the arguments, which lie one after another, each aligned to its size.
import { type ArgumentType, type IntegerBits, PackedArguments, type Slot, type Units } from '../../stdio';
import { copyBytes, type RealType } from '../../text';
import { allows } from './bounds';
import { Crash } from './crash';
import type { Guest } from './guest';
import { fromBinary128, toBinary128 } from './long-double';

const SIZES: Readonly<Record<ArgumentType, number>> = { int: 4, pointer: 4, int64: 8, double: 8, longDouble: 16 };

const NONE: number[] = [];

export class VaList extends PackedArguments {
  readonly wordBits = 32;
  readonly bytes: Uint8Array;
  readonly data: DataView;
  /** Where `next` has got to. */
  private cursor: number;
  private addresses = NONE;
  private ends = NONE;

  constructor(
    private readonly g: Guest,
    private readonly start: number,
  ) {
    super();
    this.bytes = g.memory.bytes;
    this.data = g.memory.data;
    this.cursor = start;
  }

  next(size: 4 | 8): number {
    const address = (this.cursor + size - 1) & -size;
    this.cursor = address + size;
    return allows(this.g.memory, address, size, false) ? address : -1;
  }

  lengthAt(address: number): number {
    if (!allows(this.g.memory, address, 1, false)) return -1;
    let end = address;
    while (this.bytes[end]) end++;
    return allows(this.g.memory, end, 1, false) ? end - address : -1;
  }

  isWritable(address: number, size: number): boolean {
    return allows(this.g.memory, address, size, true);
  }

  peek<T>(read: () => T): T | undefined {
    try {
      return this.start === 0 ? undefined : read();
    } catch (error) {
      if (error instanceof Crash) return undefined;
      throw error;
    }
  }

  override overridesLocale(): boolean {
    return this.g.exports.__sim_thread_locale() >= 0;
  }

  declare(types: readonly ArgumentType[]): void {
    let address = this.start;
    [this.addresses, this.ends] = [[], []];
    for (let i = 0; i < types.length; i++) {
      const size = SIZES[types[i]] ?? SIZES.int;
      this.addresses[i] = address = (address + size - 1) & -size;
      this.ends[i] = address += size;
    }
  }

  int(slot: Slot): number {
    return this.isMissing(slot) ? 0 : this.g.memory.int(this.addresses[slot.index]);
  }

  int64(slot: Slot): bigint {
    return this.isMissing(slot) ? 0n : this.g.memory.int64(this.addresses[slot.index]);
  }

  double(slot: Slot): number {
    const { memory } = this.g;
    return this.isMissing(slot) ? 0 : memory.data.getFloat64(memory.check(this.addresses[slot.index], 8, false), true);
  }

  longDouble(slot: Slot): number {
    return this.isMissing(slot)
      ? 0
      : fromBinary128(this.int64(slot), this.g.memory.int64(this.addresses[slot.index] + 8));
  }

  override isNegativeNaN(slot: Slot): boolean {
    return this.g.memory.data.getInt8(this.ends[slot.index] - 1) < 0;
  }

  pointer(slot: Slot): number {
    return this.int(slot) >>> 0;
  }

  string(slot: Slot, limit: number): Uint8Array | null {
    const address = this.int(slot);
    return address === 0 ? null : this.g.memory.string(address, limit);
  }

  wideString(slot: Slot, limit: number): Uint32Array | null {
    const address = this.int(slot);
    if (address === 0) return null;
    const copy = this.g.memory.wideString(address, limit);
    // Only a view shows where the string overlaps the array that is printed to.
    return address % 4 === 0 ? new Uint32Array(this.bytes.buffer, address, copy.length) : copy;
  }

  storeInteger(slot: Slot, value: number | bigint, bits: IntegerBits): void {
    const { memory } = this.g;
    const address = memory.check(this.int(slot), bits / 8, true);
    if (bits === 64) memory.setInt64(address, value);
    else if (bits === 32) memory.setInt(address, Number(value));
    else if (bits === 16) memory.data.setInt16(address, Number(value), true);
    else memory.data.setInt8(address, Number(value));
  }

  storeReal(slot: Slot, value: number, type: RealType | 'longDouble'): void {
    const { memory } = this.g;
    if (type === 'longDouble') memory.store(this.int(slot), BigUint64Array.from(toBinary128(value)));
    else if (type === 'double') memory.data.setFloat64(memory.check(this.int(slot), 8, true), value, true);
    else memory.data.setFloat32(memory.check(this.int(slot), 4, true), value, true);
  }

  override storeNegativeNaN(slot: Slot, type: RealType | 'longDouble'): void {
    this.storeReal(slot, NaN, type);
    this.bytes[this.int(slot) + (type === 'float' ? 4 : SIZES[type]) - 1] |= 0x80;
  }

  override storeNull(slot: Slot): void {
    this.g.memory.setInt(this.int(slot), 0);
  }

  storeText(slot: Slot, units: Units, length: number): void {
    const { memory } = this.g;
    if (units instanceof Uint8Array)
      copyBytes(units, 0, length, this.bytes, memory.check(this.int(slot), length, true));
    else memory.store(this.int(slot), units.subarray(0, length));
  }

  storeAllocated(slot: Slot, units: Units, length: number): boolean {
    const block = this.g.allocate(length * units.BYTES_PER_ELEMENT);
    if (block === 0) return false;
    this.g.memory.store(block, units.subarray(0, length));
    this.g.memory.setInt(this.int(slot), block);
    return true;
  }

  /** A call with no arguments after its format passes no list. Any other shortfall cannot be seen. */
  private isMissing({ spelling }: Slot): boolean {
    if (this.start === 0) this.g.rt.diagnose('format-mismatch', `${spelling} has no argument`);
    return this.start === 0;
  }
}
