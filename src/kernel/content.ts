// A file's bytes, in pages that exist only where something was written. A snapshot shares the
// pages, and the first write to a shared page copies it.
import { copyBytes, NO_BYTES } from '../text';

const LEAST_WORDS_WORTH_A_VIEW = 32;
const PAGE_SIZE = 65536;

/** Holds the page's bytes from `start` to `end`. The rest of the page is a hole. */
interface Page {
  start: number;
  end: number;
  bytes: Uint8Array;
  /** Only the content that holds this token may write to the page. */
  readonly owner: object;
}

const wordsOf = ({ bytes }: Page, count: number): Int32Array => new Int32Array(bytes.buffer, bytes.byteOffset, count);

function commonStart(a: Int32Array, b: Int32Array): number {
  const { length } = a;
  let same = 0;
  while (same < length && a[same] === b[same]) same++;
  return same;
}

/** A length that two pages are known to share, found four bytes at a time. */
function sharedWords(a: Page, b: Page): number {
  if (a.start !== 0 || b.start !== 0) return 0;
  const count = Math.min(a.end, b.end) >> 2;
  if (count < LEAST_WORDS_WORTH_A_VIEW) return 0;
  return 4 * (a === b ? count : commonStart(wordsOf(a, count), wordsOf(b, count)));
}

function byteAt(page: Page | undefined, at: number): number {
  return page && at >= page.start && at < page.end ? page.bytes[at - page.start] : 0;
}

export class Content {
  size = 0;
  /** Bytes that take space on the disk. Holes take none. */
  stored = 0;
  private pages = new Map<number, Page>();
  private owner = {};

  snapshot(): Content {
    const copy = new Content();
    copy.size = this.size;
    copy.stored = this.stored;
    copy.pages = new Map(this.pages);
    this.owner = {};
    return copy;
  }

  /** Returns the number of bytes read, which is short at the end. */
  read(offset: number, target: Uint8Array, at: number, wanted: number): number {
    const count = Math.max(0, Math.min(wanted, this.size - offset));
    for (let done = 0; done < count;) {
      const start = (offset + done) % PAGE_SIZE;
      const length = Math.min(count - done, PAGE_SIZE - start);
      const page = this.pages.get(Math.floor((offset + done) / PAGE_SIZE));
      const from = page ? Math.max(start, page.start) : 0;
      const present = page ? Math.min(start + length, page.end) - from : 0;
      if (present < length) target.fill(0, at + done, at + done + length);
      if (page && present > 0) copyBytes(page.bytes, from - page.start, present, target, at + done + from - start);
      done += length;
    }
    return count;
  }

  /** The bytes from `offset` on, at most `limit` of them, as a new array. */
  slice(offset = 0, limit = Infinity): Uint8Array {
    const bytes = new Uint8Array(Math.max(0, Math.min(limit, this.size - offset)));
    this.read(offset, bytes, 0, bytes.length);
    return bytes;
  }

  /** Returns the number of bytes written, which is short once `stored` has grown by `room`. */
  write(offset: number, source: Uint8Array, from: number, count: number, room: number): number {
    const mostStored = this.stored + room;
    let done = 0;
    while (done < count) {
      const index = Math.floor((offset + done) / PAGE_SIZE);
      const start = (offset + done) % PAGE_SIZE;
      const old = this.pages.get(index);
      const low = Math.min(start, old?.start ?? start);
      const affordable = low + (old ? old.end - old.start : 0) + (mostStored - this.stored);
      const end = Math.min(start + count - done, PAGE_SIZE, affordable);
      if (end <= start || (old && old.end > affordable)) break;
      const page = this.widen(index, old, low, Math.max(end, old?.end ?? end));
      copyBytes(source, from + done, end - start, page.bytes, start - low);
      done += end - start;
    }
    if (done > 0) this.size = Math.max(this.size, offset + done);
    return done;
  }

  /** By how much `fill` would make `stored` grow. */
  costOfFilling(from: number, to: number): number {
    let cost = 0;
    for (const [, old, start, end] of this.widenings(from, to)) cost += end - start - (old ? old.end - old.start : 0);
    return cost;
  }

  /** Makes the holes from `from` to `to`, which lie within the size, take space. */
  fill(from: number, to: number): void {
    for (const widening of this.widenings(from, to)) this.widen(...widening);
  }

  /** How many leading bytes this content and `other` have in common. Holes cost nothing. */
  sharedLength(other: Content): number {
    let shared = Math.min(this.size, other.size);
    for (const index of new Set([...this.pages.keys(), ...other.pages.keys()])) {
      const [mine, theirs] = [this.pages.get(index), other.pages.get(index)];
      const end = Math.min(PAGE_SIZE, shared - index * PAGE_SIZE);
      let at = mine && theirs ? sharedWords(mine, theirs) : 0;
      while (at < end && byteAt(mine, at) === byteAt(theirs, at)) at++;
      if (at < end) shared = index * PAGE_SIZE + at;
    }
    return shared;
  }

  /** Whether this is the start of `whole`, but for bytes that are zero: what a power cut leaves of appends. */
  isPartOf(whole: Content): boolean {
    if (this.size > whole.size) return false;
    for (const [index, mine] of this.pages) {
      const theirs = whole.pages.get(index);
      for (let at = theirs ? Math.max(mine.start, sharedWords(mine, theirs)) : mine.start; at < mine.end; at++) {
        if (byteAt(mine, at) !== 0 && byteAt(mine, at) !== byteAt(theirs, at)) return false;
      }
    }
    return true;
  }

  /** The numbers of the blocks of `unit` bytes, a divisor of 65536, in which `other` differs from this content. */
  *blocksUnlike(other: Content, unit: number): Generator<number> {
    for (const [index, mine] of this.pages) {
      const theirs = other.pages.get(index);
      for (let at = mine.start; mine !== theirs && at < mine.end; at++) {
        if (byteAt(mine, at) === byteAt(theirs, at)) continue;
        yield Math.floor((index * PAGE_SIZE + at) / unit);
        at += unit - 1 - (at % unit);
      }
    }
  }

  /** Writes what `other` holds before `end` over this content. Holes cost nothing. */
  overlay(other: Content, end: number): void {
    for (const [index, page] of other.pages) {
      const offset = index * PAGE_SIZE + page.start;
      this.write(offset, page.bytes, 0, Math.min(page.end - page.start, end - offset), Infinity);
    }
  }

  truncate(size: number): void {
    if (size < this.size) {
      for (const [index, page] of this.pages) {
        const end = size - index * PAGE_SIZE;
        if (end >= page.end) continue;
        const kept = Math.max(0, end - page.start);
        this.stored -= page.end - page.start - kept;
        if (kept === 0) this.pages.delete(index);
        else this.pages.set(index, { start: page.start, end, bytes: page.bytes.slice(0, kept), owner: this.owner });
      }
    }
    this.size = size;
  }

  private *widenings(from: number, to: number): Generator<Parameters<Content['widen']>> {
    for (let index = Math.floor(from / PAGE_SIZE); index * PAGE_SIZE < to; index++) {
      const old = this.pages.get(index);
      const [start, end] = [Math.max(0, from - index * PAGE_SIZE), Math.min(PAGE_SIZE, to - index * PAGE_SIZE)];
      yield [index, old, Math.min(start, old?.start ?? start), Math.max(end, old?.end ?? end)];
    }
  }

  /** The page, made writable from `start` to `end`. */
  private widen(index: number, old: Page | undefined, start: number, end: number): Page {
    const held = old ? old.end - old.start : 0;
    this.stored += end - start - held;
    if (old?.owner === this.owner && old.start === start && end - start <= old.bytes.length) {
      old.end = end;
      return old;
    }
    // A page that follows a full one is likely to fill too, so it skips the doubling.
    const wanted = this.pages.get(index - 1)?.bytes.length === PAGE_SIZE ? PAGE_SIZE : Math.max(end - start, 2 * held);
    const bytes = new Uint8Array(Math.min(wanted, PAGE_SIZE - start));
    copyBytes(old?.bytes ?? NO_BYTES, 0, held, bytes, old ? old.start - start : 0);
    const page = { start, end, bytes, owner: this.owner };
    this.pages.set(index, page);
    return page;
  }
}
