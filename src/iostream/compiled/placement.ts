// Where a buffer lies in the program: its pointers, and which of its virtual functions the program has overridden.
import type { Streambuf } from '../buffers/streambuf';
import { Stringbuf } from '../buffers/stringbuf';
import { Window } from '../buffers/window';
import type { Bridge, Kind, Mirror } from './bridge';
import { unitsAt } from './characters';
import { BufferLayout, Callback, saveBytes } from './program';

const ALL_SLOTS = -1;
/** A longer area of the program's own class is taken to hold all of its data, and never to be filled again. */
const LONGEST_REFILLED = 2 ** 20;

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

  save(): () => void {
    const { buffer, address } = this;
    const restores = [saveBytes(this.bridge.memory, address + BufferLayout.getArea, address + BufferLayout.size)];
    for (const window of [buffer.getWindow, buffer.putWindow]) {
      const earlier = new Window(window.units).copyFrom(window);
      restores.push(() => window.copyFrom(earlier));
    }
    // A string never waits, and the array that it has outgrown is no longer its to write to.
    if (this.baseVtable === 0) restores.push(this.saveArea(BufferLayout.getArea), this.saveArea(BufferLayout.putArea));
    else if (!(buffer instanceof Stringbuf)) restores.push(buffer.saveState());
    return () => restores.forEach((restore) => restore());
  }

  private saveArea(offset: number): () => void {
    const { memory } = this.bridge;
    const [begin, end] = [0, 8].map((pointer) => memory.data.getInt32(this.address + offset + pointer, true));
    return saveBytes(memory, begin, begin > 0 && end > begin && end - begin <= LONGEST_REFILLED ? end : begin);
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
