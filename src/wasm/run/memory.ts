// The host's view of a program's memory. Every pointer that the program hands over is checked here.
import { decodeUtf8, NO_BYTES } from '../../text';
import type { Variant } from '../image';
import { Control, FRAMES_START, PAGE_SIZE, STACK_BOTTOM, STACK_TOP, TURNS_PER_CALL } from '../layout';
import { Crash, hex, stackOverflow } from './crash';
import type { WasmGlobal } from './webassembly';

/** The stack comes into use in steps of this size. */
const STACK_STEP = 4096;
/** An access is checked at its first byte, so it can reach this far past the end. */
const WIDEST_ACCESS = 8;
const LONGEST_LITERAL_KEPT = 256;

export class Memory {
  readonly bytes: Uint8Array;
  /** Unchecked, for addresses that are the host's own or have passed `check`. */
  readonly data: DataView;
  private readonly initialData: Uint8Array;
  private readonly literals = new Map<number, string>();
  private floor = STACK_TOP;
  private ceiling: number;

  constructor(
    buffer: ArrayBuffer,
    private readonly variant: Variant,
    readonly stackPointer: WasmGlobal,
  ) {
    this.bytes = new Uint8Array(buffer);
    this.data = new DataView(buffer);
    this.initialData = this.bytes.slice(variant.constantsEnd, variant.dataEnd);
    this.ceiling = variant.staticEnd;
    this.reset();
  }

  /** The address of the innermost frame. Setting it back drops the frames of calls that are over. */
  get frame(): number {
    return this.data.getInt32(Control.frame, true);
  }

  set frame(address: number) {
    this.data.setInt32(Control.frame, address, true);
  }

  /** The line now running, as a number from 1 into the program's sites, or 0. */
  get site(): number {
    return this.frame === FRAMES_START ? 0 : this.data.getInt32(this.frame, true);
  }

  /** The sites of the innermost calls under way, at most `most` of them, innermost first. */
  sites(most: number): number[] {
    const { frame } = this;
    const length = Math.min(most, (frame - FRAMES_START) / 4);
    return Array.from({ length }, (_, depth) => this.data.getInt32(frame - 4 * depth, true));
  }

  refuel(): void {
    this.data.setInt32(Control.fuel, TURNS_PER_CALL, true);
  }

  get bytesInUse(): number {
    return this.ceiling - this.floor;
  }

  /** Makes it as it was before the first run. */
  wipe(): void {
    const { constantsEnd, dataEnd } = this.variant;
    this.bytes.fill(0, this.floor, STACK_TOP).fill(0, dataEnd, this.ceiling + WIDEST_ACCESS);
    this.bytes.set(this.initialData, constantsEnd);
    this.stackPointer.value = STACK_TOP;
    this.reset();
  }

  /** Moves the end of the heap up. Returns the old end, or -1 if that would pass the limit. */
  extend(size: number): number {
    const end = this.ceiling;
    if (size < 0 || end + size > this.bytes.length) return -1;
    this.use(this.floor, end + size);
    return end;
  }

  /** Brings the stack into use down to `address`. */
  claimFrame(address: number): void {
    if (address < STACK_BOTTOM || address > STACK_TOP) throw stackOverflow();
    if (address < this.floor) this.use(address - (address % STACK_STEP), this.ceiling);
  }

  /** Crashes unless the program may use `size` bytes at `address`. Returns the address. */
  check(address: number, size: number, isWrite: boolean): number {
    if (address < this.floor) this.fail(address, isWrite);
    if (address + size > this.ceiling) this.fail(Math.max(address, this.ceiling), isWrite);
    if (isWrite && address < this.variant.constantsEnd && address + size > STACK_TOP) {
      // The constants start where the stack ends.
      const doubt = address < STACK_TOP + WIDEST_ACCESS ? ', or a write ran off the top of the stack' : '';
      throw new Crash('SIGSEGV', `a constant was written to${doubt}`);
    }
    return address;
  }

  /** Not a copy. */
  source(address: number, size: number): Uint8Array {
    return this.bytes.subarray(address, size === 0 ? address : this.check(address, size, false) + size);
  }

  /** Not a copy. */
  target(address: number, size: number): Uint8Array {
    return this.bytes.subarray(address, size === 0 ? address : this.check(address, size, true) + size);
  }

  /** What can be written at `address`, up to `most` bytes. A size given to `fgets` may be more than it fills. */
  upTo(address: number, most = Infinity): Uint8Array {
    if (most === 0) return NO_BYTES;
    this.check(address, 1, true);
    return this.bytes.subarray(address, Math.min(address + most, address < STACK_TOP ? STACK_TOP : this.ceiling));
  }

  wideUpTo(address: number, most: number): Uint32Array {
    const { buffer, byteOffset, length } = this.upTo(address, 4 * most);
    if (byteOffset % 4 !== 0) throw new Crash('SIGSEGV', `an array of wchar_t is misaligned (address ${hex(address)})`);
    return new Uint32Array(buffer, byteOffset, length >> 2);
  }

  /** A C string without its NUL, or its first `limit` bytes. Not a copy. */
  string(address: number, limit = Infinity): Uint8Array {
    if (limit > 0) this.check(address, 1, false);
    const stop = address + limit;
    let end = address;
    // Memory past the ceiling is zero, so the search ends there at the latest.
    while (end < stop && this.bytes[end]) end++;
    if (end < stop) this.check(end, 1, false);
    return this.bytes.subarray(address, end);
  }

  /** A C string as the runtime takes it fastest: an ASCII literal, which never changes, is decoded only once. */
  text(address: number): string | Uint8Array {
    const known = this.literals.get(address);
    if (known !== undefined) return known;
    const bytes = this.string(address);
    const isLiteral = address >= STACK_TOP && address + bytes.length < this.variant.constantsEnd;
    if (!isLiteral || bytes.length > LONGEST_LITERAL_KEPT || bytes.some((byte) => byte > 0x7f)) return bytes;
    const text = decodeUtf8(bytes);
    this.literals.set(address, text);
    return text;
  }

  /** A wide string without its NUL, or its first `limit` characters. A copy, since it may be misaligned. */
  wideString(address: number, limit = Infinity): Uint32Array {
    let length = 0;
    while (length < limit && this.int(address + 4 * length) !== 0) length++;
    return new Uint32Array(this.bytes.slice(address, address + 4 * length).buffer);
  }

  int(address: number): number {
    return this.data.getInt32(this.check(address, 4, false), true);
  }

  int64(address: number): bigint {
    return this.data.getBigInt64(this.check(address, 8, false), true);
  }

  setInt(address: number, value: number): void {
    this.data.setInt32(this.check(address, 4, true), value, true);
  }

  setInt64(address: number, value: number | bigint): void {
    this.data.setBigInt64(this.check(address, 8, true), BigInt(value), true);
  }

  store(address: number, units: ArrayBufferView): void {
    this.target(address, units.byteLength).set(new Uint8Array(units.buffer, units.byteOffset, units.byteLength));
  }

  /** Adds the NUL. */
  storeString(address: number, text: Uint8Array): void {
    const target = this.target(address, text.length + 1);
    target.set(text);
    target[text.length] = 0;
  }

  private reset(): void {
    this.bytes.fill(0, 0, FRAMES_START);
    this.frame = FRAMES_START;
    this.use(STACK_TOP - STACK_STEP, this.variant.staticEnd);
    this.refuel();
  }

  private use(floor: number, ceiling: number): void {
    this.floor = floor;
    this.ceiling = ceiling;
    this.data.setInt32(Control.floor, floor, true);
    this.data.setInt32(Control.span, ceiling - floor, true);
  }

  private fail(address: number, isWrite: boolean): never {
    const pointer = address >>> 0 < PAGE_SIZE ? 'a null pointer' : 'a wild pointer';
    throw new Crash('SIGSEGV', `${isWrite ? 'a write' : 'a read'} went through ${pointer} (address ${hex(address)})`);
  }
}
