// The buffering of one open file, as libstdc++ 12 does it.
//
// One array serves in turn as the get area and as the put area, and its last cell is kept for the
// character that overflows. The connection is reading, writing, or, after an open or a seek, idle.
// A write that fails leaves the buffer as it was, so the next flush sends all of it again.
import { errnoName } from '../../base';
import type { Runtime } from '../../runtime';
import { copyUnits, concatBytes } from '../../text';
import type { Streambuf } from '../buffers/streambuf';
import { type AreaHeap, type Relocate, Window } from '../buffers/window';
import { type CharType, isEof, notEof, type Units } from '../chars';
import { ios, IosFailure, NO_POSITION } from '../constants';
import type { Converter } from './converter';
import type { OpenFile } from './open-file';

/** A run this long goes straight to the file, even if the buffer has room for it. */
export const LONG_RUN = 1024;

export class Connection {
  direction: 'idle' | 'reading' | 'writing' = 'idle';
  /** How many of the pending bytes the last, failed, write did deliver. */
  delivered = 0;
  /** The real get area, set aside while a one-character area holds a put-back character. */
  shelved: Window | undefined;
  /** The most that one refill reads, and, unless unbuffered, the length of the put area. */
  readonly capacity: number;
  readonly buffered: boolean;
  /** The bytes that closing threw away. */
  lost = 0;
  /** Flushing goes through the Filebuf's `overflow`, which a subclass may have replaced. */
  overflowEof = (): number => this.overflow(this.chars.eof);
  private readonly chars: CharType;
  private readonly heap: AreaHeap;
  private readonly get: Window;
  private readonly put: Window;
  /** The arrays that it took from the heap. */
  private owned: Units[] = [];
  private storage: Units;
  private putbackCell: Units | undefined;

  /** It works on the areas of `buffer`. `storage` is an array, or the length of one to allocate. */
  constructor(
    private readonly rt: Runtime,
    readonly file: OpenFile,
    buffer: Streambuf,
    storage: Units | number,
    /** Undefined where characters are the file's own bytes. */
    public converter: Converter | undefined,
  ) {
    [this.chars, this.heap, this.get, this.put] = [
      buffer.charType,
      buffer.areaHeap,
      buffer.getWindow,
      buffer.putWindow,
    ];
    this.storage = typeof storage === 'number' ? this.allocate(storage) : storage;
    this.buffered = this.storage.length > 1;
    this.capacity = Math.max(this.storage.length - 1, 1);
    this.enter('idle');
  }

  /** A forked child's copy. The caller then copies the areas. */
  copyFor(buffer: Streambuf, relocate: Relocate): Connection {
    const planned = this.storage.subarray(0, this.buffered ? this.capacity + 1 : 1);
    const copy = new Connection(this.rt, this.file, buffer, planned, this.converter?.copy());
    [copy.direction, copy.delivered] = [this.direction, this.delivered];
    [copy.storage, copy.owned] = [relocate(this.storage), this.owned.map(relocate)];
    copy.putbackCell = this.putbackCell && relocate(this.putbackCell);
    copy.shelved = this.shelved && new Window(this.chars.none).copyFrom(this.shelved, relocate);
    return copy;
  }

  /** Gives back its arrays. Returns false if the file does not close. */
  close(): boolean {
    this.get.set(this.chars.none, 0, 0, 0);
    this.put.set(this.chars.none, 0, 0, 0);
    const closed = this.file.close();
    for (const area of this.owned) this.heap.release?.(area);
    return closed;
  }

  get readable(): boolean {
    return (this.file.mode & ios.in) !== 0;
  }

  get writable(): boolean {
    return (this.file.mode & (ios.out | ios.app)) !== 0;
  }

  /** Sends what is pending, if anything is. */
  flush(reason?: string): boolean {
    if (this.put.behind === 0) return true;
    if (reason) this.rt.trace.because(reason);
    return !isEof(this.overflowEof());
  }

  /** Flushes, and leaves the encoding's shift state. */
  endOutput(reason: string): boolean {
    if (!this.flush(reason)) return false;
    if (this.direction !== 'writing' || !this.converter) return true;
    const bytes = this.converter.ending();
    return bytes !== undefined && (bytes.length === 0 || this.file.write(bytes) === bytes.length);
  }

  overflow(c: number): number {
    const { put, chars } = this;
    if (!this.writable || !this.stopReading()) return chars.eof;
    if (put.behind > 0) {
      if (!isEof(c)) this.append(c, 'the buffer is full');
      if (!this.send(put.units.subarray(put.begin, put.next))) return chars.eof;
      this.enter('writing');
    } else if (this.buffered) {
      this.enter('writing');
      if (!isEof(c)) this.append(c);
    } else {
      this.rt.trace.because('there is no buffer');
      if (!isEof(c) && !this.send(chars.allocate(1).fill(c))) return chars.eof;
      this.enter('writing');
    }
    return notEof(c);
  }

  /** Whether a run of `count` characters skips the buffer. */
  writesDirectly(count: number): boolean {
    if (this.converter || !this.writable || this.direction === 'reading') return false;
    return count >= Math.min(LONG_RUN, this.direction === 'idle' && this.buffered ? this.capacity : this.put.ahead);
  }

  /** Sends what is pending and `run` in one call. Returns how much of `run` went. */
  writeDirectly(run: Uint8Array): number {
    const pending = this.put.units.subarray(this.put.begin, this.put.next) as Uint8Array;
    const why = run.length >= LONG_RUN ? `a run of ${LONG_RUN} or more skips the buffer` : 'the buffer is full';
    this.rt.trace.because(this.buffered ? why : 'there is no buffer');
    const sent = this.file.write(pending.length > 0 ? concatBytes([pending, run]) : run);
    this.delivered = Math.min(sent, pending.length);
    if (sent === pending.length + run.length) this.enter('writing');
    return Math.max(0, sent - pending.length);
  }

  underflow(): number {
    const { get, converter } = this;
    if (!this.readable || !this.stopWriting()) return this.chars.eof;
    this.dropPutback();
    if (get.ahead > 0) return get.units[get.next];
    const target = this.storage.subarray(0, this.capacity);
    this.rt.trace.because(this.buffered ? 'the buffer is empty' : 'there is no buffer');
    const count = converter ? converter.fill(this.file, target) : this.file.read(target as Uint8Array);
    this.checkRead(count, 'underflow');
    this.enter(count > 0 ? 'reading' : 'idle', count);
    return count > 0 ? target[0] : this.chars.eof;
  }

  /** Whether a request for `count` characters skips the buffer. */
  readsDirectly(count: number): boolean {
    return !this.converter && this.readable && count > this.capacity;
  }

  /** Empties the get area into `target`, and reads the rest straight into it. */
  readDirectly(target: Uint8Array): number {
    let done = this.get.ahead;
    copyUnits(this.get.units, this.get.next, done, target, 0);
    this.get.next = this.get.end;
    for (let count = 1; count > 0 && done < target.length; done += count) {
      this.rt.trace.because('the request is larger than the buffer');
      count = this.file.read(target.subarray(done));
      this.checkRead(count, 'xsgetn');
    }
    if (done === target.length) this.direction = 'reading';
    else this.enter('idle');
    return done;
  }

  /** Puts `c` in place of the next character, without touching the buffer. */
  substitute(c: number): void {
    this.putbackCell ??= this.allocate(1);
    this.shelved = new Window(this.chars.none).copyFrom(this.get);
    this.get.set(this.putbackCell.fill(c), 0, 0, 1);
    this.direction = 'reading';
  }

  /** Brings the real get area back, past the replaced character if its stand-in was read. */
  dropPutback(): void {
    if (!this.shelved) return;
    const { units, begin, next, end } = this.shelved;
    this.get.set(units, begin, next + this.get.behind, end);
    this.shelved = undefined;
  }

  stopWriting(): boolean {
    if (this.direction !== 'writing') return true;
    this.rt.trace.because('the stream turns from writing to reading');
    if (isEof(this.overflowEof())) return false;
    this.enter('idle');
    return true;
  }

  /** `offset` counts characters, and so must be 0 if their width varies. */
  seekBy(offset: number, direction: number): number {
    const width = this.converter?.width ?? 1;
    if (offset !== 0 && width === 0) return NO_POSITION;
    if (direction === ios.cur && offset === 0 && !(this.converter && this.direction === 'writing')) {
      this.rt.trace.because('the position is asked for');
      const position = this.file.seek(0, ios.cur);
      return position < 0 ? NO_POSITION : position + this.put.behind - this.readAhead();
    }
    this.dropPutback();
    return this.seek(offset * width - (direction === ios.cur ? this.readAhead() : 0), direction);
  }

  /** `offset` counts bytes. */
  seek(offset: number, direction: number): number {
    if (!this.endOutput('a seek flushes first')) return NO_POSITION;
    const position = this.file.seek(offset, direction);
    if (position < 0) return NO_POSITION;
    this.converter?.movedTo(position);
    this.enter('idle');
    return position;
  }

  /** Goes on in another encoding, from where the reader or the writer stands. */
  convertWith(converter: Converter): void {
    if (!this.endOutput('the encoding changes')) return;
    this.dropPutback();
    const { units, next, end, behind } = this.get;
    if (this.direction === 'reading')
      converter.resume(this.converter?.bytesAfter(behind) ?? (units.subarray(next, end) as Uint8Array));
    this.converter = converter;
    this.enter(this.direction === 'reading' ? 'reading' : 'idle');
  }

  private readAhead(): number {
    if (this.direction !== 'reading') return 0;
    return this.converter ? this.converter.bytesAfter(this.get.behind).length : this.get.ahead;
  }

  private stopReading(): boolean {
    if (this.direction !== 'reading') return true;
    this.dropPutback();
    this.rt.trace.because('the stream turns from reading to writing');
    return this.seek(0 - this.readAhead(), ios.cur) !== NO_POSITION;
  }

  /** After a failed overflow the spare cell is taken. libstdc++ then writes past its array; here the array grows. */
  private append(c: number, reason?: string): void {
    const { put } = this;
    if (put.next === put.units.length) {
      this.storage = this.allocate(2 * put.next);
      this.storage.set(put.units);
      put.units = this.storage;
    }
    put.units[put.next++] = c;
    if (reason) this.rt.trace.because(reason);
  }

  private send(units: Units): boolean {
    this.delivered = 0;
    const bytes = this.converter ? this.converter.encode(units) : (units as Uint8Array);
    this.delivered = this.file.write(bytes);
    if (this.delivered < bytes.length) return false;
    this.converter?.wrote();
    return true;
  }

  private checkRead(count: number, member: string): void {
    if (count >= 0) return;
    const failure = new IosFailure(`error reading the file: ${errnoName(this.rt.errno)}`);
    throw failure.worded(`basic_filebuf::${member} error reading the file`, this.rt.errno);
  }

  private allocate(length: number): Units {
    const area = this.heap.allocate(length);
    this.owned = [...this.owned, area];
    return area;
  }

  private enter(direction: Connection['direction'], filled = 0): void {
    this.direction = direction;
    this.delivered = 0;
    this.get.set(this.storage, 0, 0, filled);
    this.put.set(this.storage, 0, 0, direction === 'writing' && this.buffered ? this.capacity : 0);
  }
}
