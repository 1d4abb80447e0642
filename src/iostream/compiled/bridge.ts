// Joins one process's stream objects to those that stand for them here.
//
// A stream's state and a buffer's pointers live in the program's memory, where its inline code reads and moves them.
// An operation loads them into the objects that it uses, and stores them when it ends or calls the program back.
import { INLINE_BYTES } from '../buffers/stringbuf';
import type { AreaHeap, Relocate } from '../buffers/window';
import type { CharType, Units } from '../chars';
import { IosFailure } from '../constants';
import { ForeignBuffer, type ProgramBuffer } from './buffers';
import { charTypeOfSize, unitsAt } from './characters';
import { Placement } from './placement';
import { Callback, type CompiledProgram, IosLayout, type ProgramMemory, type Restorable } from './program';
import { ProgramStream } from './stream';

/** `object` is the address of a stream or a buffer. */
export type Operation = (bridge: Bridge, object: number, a: number, b: number, c: number) => number | boolean | void;

/** An object that holds a copy of some of the program's memory during an operation. */
export interface Mirror extends Restorable {
  load(): void;
  store(): void;
}

/** A character type with its traits: `__sim::__kind`. */
export interface Kind {
  readonly address: number;
  readonly chars: CharType;
  readonly heap: AreaHeap;
}

/** What a callback threw. The program keeps the exception, and throws it again if the operation ends with this. */
class ProgramException extends IosFailure {}

/** Stands for an exception as the result of an operation or a callback. */
const THREW = NaN;

export class Bridge {
  readonly memory: ProgramMemory;
  /** That of the operation under way. */
  kind!: Kind;
  /** What the last operation that failed is to throw. */
  failure: IosFailure | undefined;
  private readonly kinds = new Map<number, Kind>();
  private readonly buffers = new Map<number, ProgramBuffer>();
  private readonly streams = new Map<number, ProgramStream>();
  /** Those of the operation under way. */
  private mirrors: Mirror[] = [];
  private classic: number | undefined;

  constructor(
    readonly program: CompiledProgram,
    private readonly operations: ReadonlyMap<string, Operation>,
  ) {
    this.memory = program.memory;
  }

  perform(name: string, object: number, kind: number, a: number, b: number, c: number): number {
    const { kind: outerKind, mirrors: outerMirrors } = this;
    this.kind = this.kindAt(kind);
    this.mirrors = [];
    let result = THREW;
    try {
      try {
        result = Number(this.operations.get(name)!(this, object, a, b, c) ?? 0);
      } catch (error) {
        if (!(error instanceof IosFailure)) throw error;
        this.failure = error instanceof ProgramException ? undefined : error;
      }
      for (const mirror of this.mirrors) mirror.store();
    } finally {
      this.kind = outerKind;
      this.mirrors = outerMirrors;
    }
    return result;
  }

  /** Runs code of the program's, which may use any of its streams. */
  callBack(what: number, object = 0, a = 0, b = 0, c = 0): number {
    for (const mirror of this.mirrors) mirror.store();
    try {
      return this.callAside(what, object, a, b, c);
    } finally {
      for (const mirror of this.mirrors) mirror.load();
    }
  }

  /** The buffer at the address, loaded. A class that is not ours gets a stand-in that calls its virtual functions. */
  buffer(address: number): ProgramBuffer {
    let buffer = this.buffers.get(address);
    if (buffer?.placement.kind !== this.kind) buffer = this.place(new ForeignBuffer(), address);
    this.use(buffer.placement);
    return buffer;
  }

  /** Nothing that the operation has loaded will be stored. */
  discardChanges(): void {
    this.mirrors = [];
  }

  /** The bridge of the process that is running, which may be a child of this one's. */
  get running(): Bridge {
    return this.program.runningBridge() as Bridge;
  }

  /** For a look at a buffer from outside an operation on it, as when the process ends. */
  refresh(placement: Placement): void {
    if (!this.mirrors.includes(placement) && placement.isAlive) placement.load();
  }

  /** Makes `buffer` stand for the object at the address. */
  place<B extends ProgramBuffer>(buffer: B, address: number, kind = this.kind): B {
    this.forget(address);
    buffer.useCharType(kind.chars, kind.heap);
    buffer.placement = new Placement(this, kind, buffer, address);
    this.buffers.set(address, buffer);
    return buffer;
  }

  forget(address: number): void {
    const buffer = this.buffers.get(address);
    if (buffer) buffer.placement.isGone = true;
    this.buffers.delete(address);
  }

  /** The `basic_istream` or `basic_ostream` at the address, loaded with its buffer. */
  stream(object: number): ProgramStream {
    const address = object + this.memory.int(this.memory.int(object) + IosLayout.baseOffset);
    let stream = this.streams.get(address);
    if (stream?.charType !== this.kind.chars) this.streams.set(address, (stream = new ProgramStream(this, address)));
    this.use(stream);
    const buffer = this.memory.int(address + IosLayout.buffer);
    stream.streambuf = buffer === 0 ? null : this.buffer(buffer);
    return stream;
  }

  /** The address that a `std::locale` holds if it is the classic one. */
  get classicLocale(): number {
    if (this.classic === undefined) this.program.keep(this);
    return (this.classic ??= this.callAside(Callback.classicLocale));
  }

  save(): () => void {
    const { classic } = this;
    return () => void (this.classic = classic);
  }

  /** See `Streambuf.inRounds`. */
  inRounds<State>(initial: State, round: (state: State) => boolean): State {
    return this.program.inRounds(initial, (state) => {
      for (const mirror of this.mirrors) this.program.keep(mirror);
      return round(state);
    });
  }

  /** Runs `use` on the address of `units`, or of a copy in the program's memory. */
  lend<T>(units: Units, use: (address: number) => T): T {
    if (units.buffer === this.memory.data.buffer || units.length === 0) return use(units.byteOffset);
    return this.program.step(() => {
      const address = this.callAside(Callback.allocate, 0, units.byteLength);
      new Uint8Array(this.memory.data.buffer).set(
        new Uint8Array(units.buffer, units.byteOffset, units.byteLength),
        address,
      );
      const result = use(address);
      this.callAside(Callback.release, address);
      return result;
    });
  }

  /** Takes over from the parent's bridge, in a forked child. */
  copyFromParent(parent: Bridge): this {
    const relocate: Relocate = (units) => {
      if (units.buffer !== parent.memory.data.buffer) return units;
      return unitsAt(this.memory, charTypeOfSize(units.BYTES_PER_ELEMENT), units.byteOffset, units.length);
    };
    for (const [address, original] of parent.buffers) {
      if (original instanceof ForeignBuffer) continue;
      const copy = this.place(original.another(), address, this.kindAt(original.placement.kind.address));
      copy.placement.copyFromParent(original.placement);
      copy.copyFromParent(original, relocate);
    }
    return this;
  }

  private use(mirror: Mirror): void {
    if (this.mirrors.includes(mirror)) return;
    mirror.load();
    this.program.keep(mirror);
    this.mirrors.push(mirror);
  }

  /** For code of the program's that touches no stream. */
  callAside(what: number, object = 0, a = 0, b = 0, c = 0): number {
    const { address } = this.kind;
    const result = this.program.call(this.memory.int(address), address, what, object, a, b, c);
    if (Number.isNaN(result)) throw new ProgramException('the program threw');
    return result;
  }

  private kindAt(address: number): Kind {
    let kind = this.kinds.get(address);
    if (!kind) {
      const chars = charTypeOfSize(this.memory.int(address + 4));
      this.kinds.set(address, (kind = { address, chars, heap: this.heapOf(chars) }));
    }
    return kind;
  }

  /** As in libstdc++, areas come from `operator new`, but for those that a `std::string` would hold inline. */
  private heapOf(chars: CharType): AreaHeap {
    const byNew = (size: number): number => Number(size >= INLINE_BYTES);
    return {
      allocate: (length) => {
        const size = length * chars.bytes;
        return unitsAt(this.memory, chars, this.callAside(Callback.allocate, 0, size, byNew(size)), length);
      },
      release: ({ byteOffset, byteLength }) => void this.callAside(Callback.release, byteOffset, 0, byNew(byteLength)),
    };
  }
}
