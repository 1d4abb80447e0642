// The channels of `fmemopen`, `open_memstream` and `open_wmemstream`.
import { Errno, MAX_ALLOCATION } from '../base';
import { type Process, SEEK_CUR, SEEK_SET } from '../kernel';
import { concatBytes, copyBytes, type Encoding, INCOMPLETE, NO_BYTES, untilNul } from '../text';
import type { Channel } from './channel';
import type { Libc } from './libc';
import type { Access } from './modes';
import type { Stream } from './stream';

abstract class MemoryChannel implements Channel {
  readonly fd = -1;
  readonly path = undefined;
  protected position = 0;
  protected length = 0;

  constructor(
    protected readonly libc: Libc,
    protected bytes: Uint8Array,
    private readonly farthest: number,
  ) {}

  abstract write(source: Uint8Array, from: number, count: number): number;

  read(target: Uint8Array, at: number, wanted: number): number {
    const count = Math.max(0, Math.min(wanted, this.length - this.position));
    copyBytes(this.bytes, this.position, count, target, at);
    this.position += count;
    return count;
  }

  seek(offset: number, whence: number): number {
    const target = offset + (whence === SEEK_SET ? 0 : whence === SEEK_CUR ? this.position : this.length);
    if (target < 0 || target > this.farthest) return this.fail(Errno.EINVAL);
    return (this.position = target);
  }

  close(): number {
    return 0;
  }

  peekOffset(): number {
    return this.position;
  }

  /** A compiled program's child has memory of its own. */
  copyFor(child: Process): this {
    const libc = child.library as Libc;
    if (!libc.relocate) return this;
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, {
      libc,
      bytes: libc.relocate(this.bytes) ?? this.bytes.slice(),
    });
  }

  save(): () => void {
    const fields = { ...this };
    return () => Object.assign(this, fields);
  }

  /** The child of `rt.fork` shares the channel, so the errno is that of whichever process runs. */
  protected fail(errno: number): number {
    return this.libc.machine.current.fail(errno);
  }

  /** Stores at the position. Returns whether the content grew. */
  protected store(source: Uint8Array, from: number, count: number): boolean {
    copyBytes(source, from, count, this.bytes, this.position);
    this.position += count;
    const grew = this.position > this.length;
    if (grew) this.length = this.position;
    return grew;
  }
}

/** An array of fixed size. What is written is followed by a NUL. */
export class FixedMemory extends MemoryChannel {
  constructor(
    libc: Libc,
    bytes: Uint8Array,
    private readonly access: Access,
    truncates: boolean,
  ) {
    super(libc, bytes, bytes.length);
    if (access.appending) this.position = this.length = untilNul(bytes).length;
    else if (!truncates) this.length = bytes.length;
  }

  write(source: Uint8Array, from: number, wanted: number): number {
    const { bytes, access } = this;
    const rules = this.libc.profile.memory;
    const terminates = rules.alwaysTerminates || source[from + wanted - 1] !== 0;
    const start = access.appending ? this.length : this.position;
    if (rules.whenFull && start + wanted > bytes.length && this.position + Number(terminates) >= bytes.length) {
      this.fail(rules.whenFull);
      return 0;
    }
    this.position = start;
    const count = Math.min(wanted, bytes.length - start);
    if (this.store(source, from, count) && terminates) {
      const givesLastByte = rules.lastByteIsNul === 'if-write-only' ? !access.readable : !access.appending;
      if (this.length < bytes.length || givesLastByte) bytes[Math.min(this.length, bytes.length - 1)] = 0;
    }
    return count;
  }
}

/** Gets a growing array, which ends in a NUL, with its size and the start of the last write to it. */
export type Publish = (bytes: Uint8Array, size: number, changedFrom: number) => void;

/** An array that grows, and is published at each flush. */
export class GrowingMemory extends MemoryChannel {
  readonly grows = true;
  private startOfLastWrite = 0;
  private endOfLastWrite = 0;

  constructor(
    libc: Libc,
    private readonly publish: Publish,
    /** The size of a character, and so of the NUL. */
    private readonly unitSize = 1,
  ) {
    super(libc, new Uint8Array(unitSize), MAX_ALLOCATION - 1);
  }

  write(source: Uint8Array, from: number, count: number): number {
    if (this.position + count >= MAX_ALLOCATION) return this.fail(Errno.ENOMEM);
    this.reserve(this.position + count);
    this.startOfLastWrite = this.position;
    this.store(source, from, count);
    this.endOfLastWrite = this.position;
    this.flushed();
    return count;
  }

  flushed(): void {
    const end = Math.max(this.length, this.position);
    this.reserve(end);
    const size = this.libc.profile.memory.sizeIsSet === 'at-flush' ? this.position : this.endOfLastWrite;
    this.publish(this.bytes.subarray(0, end + this.unitSize), size, this.startOfLastWrite);
  }

  override close(): number {
    this.flushed();
    return 0;
  }

  private reserve(size: number): void {
    if (size + this.unitSize <= this.bytes.length) return;
    const larger = new Uint8Array(Math.min(Math.max(size + this.unitSize, 2 * this.bytes.length), MAX_ALLOCATION));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

export const WCHAR_SIZE = 4;

/** An array of wide characters that grows. It decodes the bytes that the stream sends, and its offsets count characters. */
export class GrowingWideMemory implements Channel {
  readonly fd = -1;
  readonly path = undefined;
  readonly grows = true;
  private readonly memory: GrowingMemory;
  /** The start of a character whose end has not come yet. */
  private held: Uint8Array = NO_BYTES;

  constructor(
    private readonly libc: Libc,
    private readonly encoding: Encoding,
    publish: Publish,
  ) {
    this.memory = new GrowingMemory(libc, publish, WCHAR_SIZE);
  }

  read(): number {
    return 0;
  }

  write(source: Uint8Array, from: number, count: number): number {
    const bytes = concatBytes([this.held, source.subarray(from, from + count)]);
    const codes = new Uint32Array(bytes.length);
    let [at, length] = [0, 0];
    while (at < bytes.length) {
      const code = this.encoding.decode(bytes, at, bytes.length);
      if (code === INCOMPLETE) break;
      if (code < 0) return this.libc.machine.current.fail(Errno.EILSEQ);
      codes[length++] = code;
      at += this.encoding.lengthOf(code);
    }
    this.held = bytes.subarray(at);
    return this.memory.write(new Uint8Array(codes.buffer), 0, length * WCHAR_SIZE) < 0 ? -1 : count;
  }

  seek(offset: number, whence: number): number {
    const position = this.memory.seek(offset * WCHAR_SIZE, whence);
    return position < 0 ? -1 : position / WCHAR_SIZE;
  }

  flushed(): void {
    this.memory.flushed();
  }

  close(): number {
    return this.memory.close();
  }

  copyFor(child: Process): Channel {
    const memory = this.memory.copyFor(child);
    return memory === this.memory ? this : Object.assign(Object.create(GrowingWideMemory.prototype), this, { memory });
  }

  peekOffset(): number {
    return this.memory.peekOffset() / WCHAR_SIZE;
  }
}

const WRITE_ONLY: Access = { readable: false, writable: true, appending: false, binary: true };

/** `open_memstream`. */
export function openGrowingBytes(libc: Libc, publish: Publish): Stream {
  const stream = libc.attach(new GrowingMemory(libc, publish), 'memstream', WRITE_ONLY);
  stream.orientation = 'byte';
  return stream;
}

/** `open_wmemstream`. It has no buffer, so that `ftell` counts characters. */
export function openGrowingWide(libc: Libc, publish: Publish): Stream {
  const { memory, locales, buffers } = libc.profile;
  const encoding = memory.wideNeedsEncoding ? libc.encoding : locales.utf8;
  const stream = libc.attach(new GrowingWideMemory(libc, encoding, publish), 'wmemstream', WRITE_ONLY);
  buffers.opened(stream, 'stderr');
  stream.orientation = 'wide';
  stream.encoding = encoding;
  return stream;
}
