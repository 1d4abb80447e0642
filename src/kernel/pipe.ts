// A pipe holds 16 pages, as in Linux. A write tops up the last page only if its odd bytes all fit
// there, so a pipe of small writes is full somewhat before 64 KiB.
import { Errno } from '../base';
import { copyBytes } from '../text';
import { SerialNode } from './nodes';

const PAGE_SIZE = 4096;
const PAGES = 16;

interface Page {
  readonly bytes: Uint8Array;
  from: number;
  to: number;
}

/** A write that waits for room. */
export interface Sender {
  rest: Uint8Array;
}

export class Pipe extends SerialNode {
  readonly kind = 'pipe';
  readers = 0;
  writers = 0;
  private pages: Page[] = [];
  private first = 0;
  private capacity = PAGES;
  private senders: Sender[] = [];
  /** How often each end of a FIFO has been opened. */
  readonly arrivals = { readers: 0, writers: 0 };

  /** One with a name is a FIFO. */
  constructor(
    mode = 0o600,
    readonly hasName = false,
  ) {
    super(mode);
  }

  get isEmpty(): boolean {
    return this.first === this.pages.length;
  }

  /** Whether a read would return at once. */
  get isReadable(): boolean {
    return !this.isEmpty || this.writers === 0;
  }

  get hasRoom(): boolean {
    return this.pages.length - this.first < this.capacity;
  }

  get hasHungUp(): boolean {
    return this.writers === 0 && (!this.hasName || this.arrivals.writers > 0);
  }

  /** Lets it hold at least so many bytes until it is next read. */
  lend(bytes: number): void {
    this.capacity = Math.max(PAGES, Math.floor(bytes / PAGE_SIZE));
  }

  /** A FIFO keeps nothing from its earlier users. */
  clear(): void {
    [this.pages, this.first] = [[], 0];
    this.arrivals.readers = this.arrivals.writers = 0;
  }

  /** Takes `rest` in as room appears. */
  enlist(rest: Uint8Array): Sender {
    const sender = { rest };
    this.senders.push(sender);
    return sender;
  }

  dismiss(sender: Sender): void {
    this.senders = this.senders.filter((other) => other !== sender);
  }

  /** Takes in what the waiting writers have, until it holds `limit` bytes. */
  admit(limit?: number): void {
    for (const sender of this.senders) {
      sender.rest = sender.rest.subarray(Math.max(0, this.write(sender.rest, 0, sender.rest.length, limit)));
    }
  }

  /** What waits to be read, oldest first. */
  waiting(): Uint8Array[] {
    return this.pages.slice(this.first).map(({ bytes, from, to }) => bytes.subarray(from, to));
  }

  /** Adds all that a writer outside the simulation sends, however much. */
  preload(bytes: Uint8Array): void {
    for (let from = 0; from < bytes.length; from += PAGE_SIZE) {
      this.pages.push({ bytes, from, to: Math.min(from + PAGE_SIZE, bytes.length) });
    }
  }

  read(target: Uint8Array, at: number, count: number): number {
    if (count > 0 && this.isEmpty) return this.writers > 0 ? -Errno.EAGAIN : 0;
    let done = 0;
    while (done < count && this.first < this.pages.length) {
      const page = this.pages[this.first];
      const length = Math.min(count - done, page.to - page.from);
      copyBytes(page.bytes, page.from, length, target, at + done);
      done += length;
      page.from += length;
      if (page.from === page.to) this.first++;
    }
    if (2 * this.first >= this.pages.length) [this.pages, this.first] = [this.pages.slice(this.first), 0];
    this.capacity = PAGES;
    this.admit();
    return done;
  }

  /** With a `limit` in bytes, it grows past its capacity. */
  write(source: Uint8Array, from: number, count: number, limit = this.capacity * PAGE_SIZE): number {
    if (count === 0) return 0;
    if (this.readers === 0) return -Errno.EPIPE;
    let done = 0;
    const odd = count % PAGE_SIZE;
    const last = this.pages.at(-1);
    if (last && last.to + odd <= Math.min(PAGE_SIZE, last.bytes.length)) {
      copyBytes(source, from, odd, last.bytes, last.to);
      last.to += odd;
      done = odd;
    }
    while (done < count && this.pages.length - this.first < limit / PAGE_SIZE) {
      const page = { bytes: new Uint8Array(PAGE_SIZE), from: 0, to: Math.min(PAGE_SIZE, count - done) };
      copyBytes(source, from + done, page.to, page.bytes, 0);
      this.pages.push(page);
      done += page.to;
    }
    return done || -Errno.EAGAIN;
  }
}
