import { describe, Double, isRef, type Ref } from '../../base';
import { byteView, cstr, isWideArray, plural, type RealType, wideView } from '../../text';
import { ArgumentSource, type IntegerBits, type Slot, type Units } from './arguments';
import type { FormatHost } from './host';

type NumberArray = ArrayBufferView & { [index: number]: number | bigint; length: number; BYTES_PER_ELEMENT: number };

function arrayKind(value: unknown): string {
  return (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag]) || '';
}

function holds(target: unknown, type: 'number' | 'bigint' | 'string'): target is Ref<unknown> {
  return isRef(target) && typeof target.value === type;
}

/** A new C string for an out-parameter: a copy of the units, or a string if the cell holds one. */
export function storeNewText(cell: Ref<unknown>, units: Units): void {
  cell.value = typeof cell.value === 'string' ? cstr(units) : units.slice();
}

/** Arguments from JavaScript. One that does not fit is reported, and then read as well as it can be. */
export class ArrayArguments extends ArgumentSource {
  readonly wordBits = 64;

  constructor(
    private readonly values: readonly unknown[],
    private readonly host: FormatHost,
  ) {
    super();
  }

  declare(): void {}

  int(slot: Slot): number {
    const value = this.values[slot.index];
    if (typeof value === 'number' && (value | 0) === value) return value | 0;
    return Number(BigInt.asIntN(32, this.whole(slot, 32)));
  }

  int64(slot: Slot): number | bigint {
    const value = this.values[slot.index];
    return Number.isSafeInteger(value) ? (value as number) : this.whole(slot, 64);
  }

  double(slot: Slot): number {
    const value = this.values[slot.index];
    if (typeof value === 'number') return value;
    if (value instanceof Double && typeof value.marked === 'number') return value.marked;
    this.wrongType(slot, 'a number');
    return typeof value === 'bigint' ? Number(value) : 0;
  }

  longDouble(slot: Slot): number {
    return this.double(slot);
  }

  pointer(slot: Slot): number | bigint {
    return this.values[slot.index] === null ? 0 : this.int64(slot);
  }

  string(slot: Slot): string | Uint8Array | null {
    const value = this.values[slot.index];
    if (typeof value === 'string' || value === null) return value;
    if (ArrayBuffer.isView(value) && !isWideArray(value)) return byteView(slot.spelling, value);
    this.wrongType(slot, 'a string or an array of bytes');
    return '';
  }

  wideString(slot: Slot): string | Uint32Array | null {
    const value = this.values[slot.index];
    if (typeof value === 'string' || value === null) return value;
    if (isWideArray(value)) return wideView(slot.spelling, value);
    this.wrongType(slot, 'a string or a Uint32Array');
    return '';
  }

  storeInteger(slot: Slot, value: number | bigint, bits: IntegerBits): void {
    const target = this.values[slot.index];
    if (holds(target, 'number')) {
      if (typeof value === 'bigint' && !Number.isSafeInteger(Number(value))) {
        this.host.report('format-mismatch', `${slot.spelling} read ${value}, which needs a ref(0n) to hold it exactly`);
      }
      target.value = Number(value);
    } else if (holds(target, 'bigint')) target.value = BigInt(value);
    else if (/int/i.test(arrayKind(target))) this.storeElement(slot, bits / 8, value);
    else this.wrongType(slot, 'a ref(0) or a ref(0n)');
  }

  storeReal(slot: Slot, value: number, type: RealType | 'longDouble'): void {
    const given = this.values[slot.index];
    const target: unknown = given instanceof Double ? given.marked : given;
    if (holds(target, 'number')) target.value = value;
    else if (arrayKind(target).startsWith('Float')) this.storeElement(slot, type === 'float' ? 4 : 8, value);
    else this.wrongType(slot, 'a ref(0)');
  }

  storeText(slot: Slot, units: Units, length: number): void {
    const target = this.values[slot.index];
    const wide = units.BYTES_PER_ELEMENT > 1;
    if (ArrayBuffer.isView(target) && isWideArray(target) === wide) {
      const array = wide ? wideView(slot.spelling, target) : byteView(slot.spelling, target);
      if (length > array.length) this.overflow(slot, length, array.length, wide ? 'wide character' : 'byte');
      for (let i = Math.min(length, array.length) - 1; i >= 0; i--) array[i] = units[i];
    } else if (holds(target, 'string')) storeNewText(target, units.subarray(0, length));
    else if (holds(target, 'number') && length === 1) target.value = units[0];
    else this.wrongType(slot, `a ${wide ? 'Uint32Array' : 'Uint8Array'} or a ref('')`);
  }

  storeAllocated(slot: Slot, units: Units, length: number): boolean {
    const target = this.values[slot.index];
    if (isRef(target)) storeNewText(target, units.subarray(0, length));
    else this.wrongType(slot, "a ref(null) or a ref('')");
    return true;
  }

  override storeNull(slot: Slot): void {
    const target = this.values[slot.index];
    if (isRef(target) && typeof target.value !== 'string') target.value = null;
  }

  /** For a value that C has no way to pass for this conversion. */
  protected reject(message: string): void {
    this.host.report('format-mismatch', message);
  }

  private wrongType({ index, spelling }: Slot, expected: string): void {
    const value = this.values[index];
    const shown = isRef(value) ? `ref(${describe(value.value)})` : describe(value);
    this.reject(
      `${spelling} needs ${expected}, but value ${index + 1} is ${index < this.values.length ? shown : 'missing'}`,
    );
  }

  /** Signed and unsigned values both fit, since C passes them alike. */
  private whole(slot: Slot, bits: number): bigint {
    const value = this.values[slot.index];
    if (typeof value !== 'bigint' && typeof value !== 'boolean' && !Number.isInteger(value)) {
      this.wrongType(slot, 'a whole number');
      return Number.isFinite(value) ? BigInt(Math.trunc(value as number)) : 0n;
    }
    const whole = BigInt(value as number | bigint | boolean);
    if (whole !== BigInt.asIntN(bits, whole) && whole !== BigInt.asUintN(bits, whole)) {
      this.host.report(
        'format-mismatch',
        `${slot.spelling} takes ${bits} bits, but value ${slot.index + 1} is ${whole}`,
      );
    }
    return whole;
  }

  /** A typed array stands for a pointer to its first element. */
  private storeElement(slot: Slot, size: number, value: number | bigint): void {
    const array = this.values[slot.index] as NumberArray;
    if (array.byteLength < size) this.overflow(slot, size, array.byteLength, 'byte');
    else if (array.BYTES_PER_ELEMENT !== size) this.wrongType(slot, `elements of ${plural(size, 'byte')}`);
    else array[0] = arrayKind(array).startsWith('Big') ? BigInt(value) : Number(value);
  }

  private overflow({ spelling }: Slot, needed: number, room: number, noun: string): void {
    this.host.report('buffer-overflow', `${spelling} stores ${plural(needed, noun)} in an array of ${room}`);
  }
}
