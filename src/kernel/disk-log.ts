// What has happened to one file's bytes since they were last synced.
import { Content } from './content';

/** What the kernel writes back at once. */
export const PAGE = 4096;
/** What a disk writes whole or not at all. */
export const SECTOR = 512;
/** A log tells this many writes apart. Those before them last or are lost together. */
export const MOST_WRITES = 64;
/** A log may hold this many replaced bytes more than its file has. */
const SPARE_BYTES = 2 ** 18;

export interface LoggedWrite {
  /** Its place among the writes to all files. */
  readonly serial: number;
  readonly from: number;
  readonly to: number;
  /** The unsynced bytes that it replaced. Without them, it replaced what is on the disk. */
  readonly replaced: Uint8Array | undefined;
}

/**
 * The log holds no data, only what each write replaced: every earlier version of a sector is found by
 * undoing writes from the cache. So an append copies nothing.
 */
export class WriteLog {
  /** The least size that the file was cut to. */
  cutTo = Infinity;
  /** The stretch that was written. */
  from = Infinity;
  to = 0;
  /** The newest writes, oldest first. */
  writes: LoggedWrite[] = [];
  /** Whether there were writes before those. */
  overflowed = false;
  private held = 0;

  copy(): WriteLog {
    return Object.assign(new WriteLog(), this, { writes: [...this.writes] });
  }

  /** What must be saved before `count` bytes of `cache` are written over. */
  endangered(cache: Content, offset: number, count: number): Uint8Array | undefined {
    const overlaps = offset < this.to && offset < cache.size && offset + count > this.from;
    return overlaps ? cache.slice(offset, count) : undefined;
  }

  add(write: LoggedWrite, cache: Content): void {
    const { writes } = this;
    this.from = Math.min(this.from, write.from);
    this.to = Math.max(this.to, write.to);
    this.held += write.replaced?.length ?? 0;
    writes.push(write);
    while (writes.length > MOST_WRITES || (this.held > cache.stored + SPARE_BYTES && writes.length > 1)) {
      this.held -= writes.shift()?.replaced?.length ?? 0;
      this.overflowed = true;
    }
  }

  /** Forgets what was written past `size`, since the blocks that held it are freed. */
  truncate(size: number): void {
    this.cutTo = Math.min(this.cutTo, size);
    if (size >= this.to) return;
    const left = this.writes.filter(({ from }) => from < size);
    this.writes = left.map((write) => ({ ...write, to: Math.min(write.to, size) }));
    this.held = left.reduce((sum, { replaced }) => sum + (replaced?.length ?? 0), 0);
    this.overflowed &&= size > this.from;
  }

  /** What the disk holds if the truncations lasted and none of the writes did. */
  withoutWrites(synced: Content | null): Content {
    const content = synced?.snapshot() ?? new Content();
    content.truncate(Math.min(content.size, this.cutTo));
    return content;
  }

  /** The bytes from `from` to `to` as they were after the first `count` of `writes`. `base` is `withoutWrites`. */
  version(cache: Content, base: Content, count: number, from: number, to: number): Uint8Array {
    const bytes = cache.slice(from, to - from);
    for (const write of this.writes.slice(count).reverse()) {
      const [start, end] = [Math.max(from, write.from), Math.min(from + bytes.length, write.to)];
      if (start >= end) continue;
      const old = write.replaced?.subarray(start - write.from, end - write.from) ?? base.slice(start, end - start);
      bytes.fill(0, start - from, end - from).set(old, start - from);
    }
    return bytes;
  }
}

/**
 * The pages that a failed `fsync` could not write. Linux marks them clean, so nothing writes them again
 * unless the program does. They may still have arrived; once a later `fsync` succeeds, the worst is assumed.
 */
export class FailedPages {
  constructor(private readonly pages = new Map<number, 'in doubt' | 'dropped'>()) {}

  get isEmpty(): boolean {
    return this.pages.size === 0;
  }

  copy(): FailedPages {
    return new FailedPages(new Map(this.pages));
  }

  add(pages: Iterable<number>): void {
    for (const page of pages) if (!this.pages.has(page)) this.pages.set(page, 'in doubt');
  }

  /** A page that is changed is dirty again, whole. */
  changed(from: number, to: number): void {
    const [first, last] = [Math.floor(from / PAGE), Math.ceil(to / PAGE) - 1];
    if (last - first < this.pages.size) for (let page = first; page <= last; page++) this.pages.delete(page);
    else for (const page of this.pages.keys()) if (page >= first && page <= last) this.pages.delete(page);
  }

  drop(): void {
    for (const page of this.pages.keys()) this.pages.set(page, 'dropped');
  }

  /** `cache`, with the dropped pages as `disk` has them. */
  without(cache: Content, disk: Content): Content {
    const content = cache.snapshot();
    for (const [page, state] of this.pages) {
      if (state === 'in doubt') continue;
      const bytes = new Uint8Array(Math.min(PAGE, cache.size - page * PAGE));
      disk.read(page * PAGE, bytes, 0, bytes.length);
      content.write(page * PAGE, bytes, 0, bytes.length, Infinity);
    }
    return content;
  }
}
