// Where a buffer lies in the program: its pointers, and which of its virtual functions the program has overridden.
import type { Streambuf } from '../buffers/streambuf';
import type { Window } from '../buffers/window';
import type { Bridge, Kind, Mirror } from './bridge';
import { unitsAt } from './characters';
import { BufferLayout, Callback } from './program';

const ALL_SLOTS = -1;

export class Placement implements Mirror {
  /** Another object has taken the address. */
  isGone = false;
  /** That of our class, whose virtual functions come back here. It is 0 for a class of the program's. */
  private baseVtable = 0;
  private vtable = 0;
  /** A bit for each slot. */
  private overridden = ALL_SLOTS;
  private basePlainCopyLimit = 0;

  constructor(
    readonly bridge: Bridge,
    readonly kind: Kind,
    private readonly buffer: Streambuf,
    readonly address: number,
  ) {}

  /** While our class's constructor runs, the object has that class's vtable. */
  noteBaseClass(plainCopyLimit: number): void {
    this.baseVtable = this.bridge.memory.int(this.address);
    this.basePlainCopyLimit = plainCopyLimit;
  }

  copyFromParent(parent: Placement): void {
    [this.baseVtable, this.basePlainCopyLimit] = [parent.baseVtable, parent.basePlainCopyLimit];
  }

  overrides(slot: number): boolean {
    return (this.overridden & (1 << slot)) !== 0;
  }

  callVirtual(slot: number, a?: number, b?: number, c?: number): number {
    return this.bridge.callBack(slot, this.address, a, b, c);
  }

  /** Whether the object still seems to be there. A `longjmp` leaves objects behind without their destructors. */
  get isAlive(): boolean {
    const vtable = this.bridge.memory.data.getInt32(this.address, true);
    return !this.isGone && (vtable === this.vtable || this.vtable === 0);
  }

  load(): void {
    const { memory } = this.bridge;
    const vtable = memory.data.getInt32(memory.check(this.address, BufferLayout.size, true), true);
    if (vtable !== this.vtable) this.useVtable(vtable);
    this.loadArea(this.buffer.getWindow, this.address + BufferLayout.getArea);
    this.loadArea(this.buffer.putWindow, this.address + BufferLayout.putArea);
  }

  store(): void {
    this.storeArea(this.buffer.getWindow, this.address + BufferLayout.getArea);
    this.storeArea(this.buffer.putWindow, this.address + BufferLayout.putArea);
  }

  private useVtable(vtable: number): void {
    const { memory } = this.bridge;
    this.vtable = vtable;
    if (this.baseVtable === 0) return;
    this.overridden = 0;
    for (let slot: number = Callback.seekoff; slot <= Callback.overflow; slot++)
      if (memory.int(vtable + 4 * slot) !== memory.int(this.baseVtable + 4 * slot)) this.overridden |= 1 << slot;
    this.buffer.plainCopyLimit = this.overrides(Callback.xsputn) ? 0 : this.basePlainCopyLimit;
  }

  /** The window keeps its array while the pointers stay inside it, so that indexes mean what they meant. */
  private loadArea(window: Window, at: number): void {
    const { memory } = this.bridge;
    const { chars } = this.kind;
    const begin = memory.data.getInt32(at, true);
    const next = memory.data.getInt32(at + 4, true);
    const end = memory.data.getInt32(at + 8, true);
    let { units } = window;
    if (end === 0) return window.set(units, 0, 0, 0);
    const first = Math.min(begin || next, next);
    const last = Math.max(next, end);
    let start = units.byteOffset;
    if (first < start || last > start + units.byteLength) {
      units = unitsAt(memory, chars, first, (last - first) / chars.bytes);
      start = first;
    }
    window.set(units, (first - start) / chars.bytes, (next - start) / chars.bytes, (end - start) / chars.bytes);
  }

  private storeArea({ units, begin, next, end }: Window, at: number): void {
    const { data } = this.bridge.memory;
    const { bytes } = this.kind.chars;
    const isEmpty = end === 0 && next === 0;
    // The empty area of a class of the program's may lie anywhere, and has not moved.
    if (isEmpty && this.baseVtable === 0) return;
    const start = isEmpty ? 0 : units.byteOffset;
    data.setInt32(at, start + begin * bytes, true);
    data.setInt32(at + 4, start + next * bytes, true);
    data.setInt32(at + 8, start + end * bytes, true);
  }
}
