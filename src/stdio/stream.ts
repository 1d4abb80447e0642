// The state of a FILE. One buffer serves both directions:
//
//   reading:  base ... readFrom ... readAt [ unread ] readEnd ... base + size
//   writing:  base ... writeFrom [ pending ] writeAt ... writeEnd ... base + size
//
// The channel's own offset stands at `readEnd`. How the cursors move is up to the profile's policies.
//
// The fast paths compare one cursor with `readLimit` or `writeLimit`, and look at nothing else. A limit
// of 0 sends every call down the slow path. Whatever moves the cursors calls `disarm`, and each
// library call ends with `arm`.
import { ascii, type Encoding, NO_BYTES } from '../text';
import type { BufferView, Subject } from '../trace';
import type { Channel } from './channel';
import { viewOf } from './inspect';
import type { Libc } from './libc';
import type { Access } from './modes';

export type Buffering = 'full' | 'line' | 'none';
export type Orientation = 'none' | 'byte' | 'wide';

export const UNKNOWN_OFFSET = -1;
export const NEWLINE = 0x0a;

const NO_UNITS = new Uint32Array(0);
const NO_WORDS = new DataView(NO_UNITS.buffer);

export class Stream implements Subject {
  buffer: Uint8Array = NO_BYTES;
  readAt = 0;
  readLimit = 0;
  writeAt = 0;
  writeLimit = 0;

  private viewed: Uint8Array = NO_BYTES;
  private wordView: DataView = NO_WORDS;

  base = 0;
  size = 0;
  readFrom = 0;
  readEnd = 0;
  writeFrom = 0;
  writeEnd = 0;
  direction: 'idle' | 'reading' | 'writing' = 'idle';
  buffering: Buffering = 'full';
  /** The program gave the buffer to `setvbuf`. */
  hasOwnBuffer = false;
  /** For compiled C: how the array that was given to `setvbuf` has died, if it has. */
  deathOfBuffer: (() => string | undefined) | undefined = undefined;
  /** A buffer that takes over once the present one has drained. */
  nextBuffer: Uint8Array | null = null;
  /** Line-buffered only until the first write shows whether this is a terminal. */
  awaitsTerminalCheck = false;
  /** The channel's offset, where the library remembers it. */
  offset = UNKNOWN_OFFSET;
  /** Characters pushed back outside the buffer, last on top. It stays, empty, until the buffer is read again. */
  pushback: number[] | null = null;
  /** Wide characters that wait to be converted, where the library stages them. */
  staged: Uint32Array = NO_UNITS;
  stagedCount = 0;
  stagedRoom = 0;

  orientation: Orientation = 'none';
  /** The locale's, from when the stream became wide. */
  encoding: Encoding = ascii;
  eof = false;
  error = false;
  closed = false;
  /** What C's rule on changing direction looks at. A flush or a seek resets it. */
  lastTransfer: 'none' | 'read' | 'write' = 'none';
  /** After any operation it is too late for `setvbuf`. */
  used = false;

  readable = false;
  writable = false;
  appending = false;
  translatesNewlines = false;
  /** It was opened by name with the letter `e`. */
  closesOnExec = false;
  /** What `__fsetlocking` was last told. With one thread it has no other effect. */
  lockedByCaller = false;
  /** What the program holds the stream by: its `FILE *`. */
  handle: { stream: Stream } | undefined;

  constructor(
    readonly libc: Libc,
    public channel: Channel,
    /** What messages call the stream: "stdout", or its path. */
    public name: string,
    access: Access,
  ) {
    this.grant(access);
  }

  grant({ readable, writable, appending, binary }: Access): void {
    this.readable = readable;
    this.writable = writable;
    this.appending = appending;
    this.translatesNewlines = this.libc.newline === 'crlf' && !binary;
  }

  get pid(): number {
    return this.libc.process.pid;
  }

  get pendingCount(): number {
    return this.writeAt - this.writeFrom;
  }

  get hasPending(): boolean {
    return this.writeAt > this.writeFrom || this.stagedCount > 0;
  }

  /** The buffer, for moving several bytes at a time. */
  words(): DataView {
    const { buffer } = this;
    if (this.viewed !== buffer) {
      this.viewed = buffer;
      this.wordView = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
    }
    return this.wordView;
  }

  arm(): void {
    if (this.deathOfBuffer) this.checkBuffer();
    const plain = this.orientation === 'byte' && !this.translatesNewlines && !this.libc.process.watched;
    this.readLimit = plain && this.lastTransfer === 'read' && this.pushback === null ? this.readEnd : 0;
    this.writeLimit = plain && this.lastTransfer === 'write' && this.buffering === 'full' ? this.writeEnd : 0;
  }

  /** Reports, once, that the program's array has died before the stream. */
  checkBuffer(): void {
    const death = this.deathOfBuffer?.();
    if (death === undefined) return;
    this.deathOfBuffer = undefined;
    this.libc.diagnose('dead-buffer', `${this.name} still uses the array that setvbuf or setbuf gave it, but ${death}`);
  }

  disarm(): void {
    this.libc.keep(this);
    this.readLimit = this.writeLimit = 0;
  }

  /** Leaves nothing unread, nothing pending and no room. */
  empty(): void {
    this.readFrom = this.readAt = this.readEnd = this.base;
    this.writeFrom = this.writeAt = this.writeEnd = this.base;
    this.disarm();
  }

  /** Sets the error flag and errno. */
  fail(errno: number): false {
    this.error = true;
    this.libc.process.errno = errno;
    return false;
  }

  /** Sets the flag for a read that returned 0 or -1. */
  endInput(result: number): false {
    if (result === 0) this.eof = true;
    else this.error = true;
    return false;
  }

  /** The stream that a forked child has at the same address. */
  copyFor(libc: Libc): Stream {
    const copy: Stream = Object.assign(new Stream(libc, this.channel, this.name, { ...this, binary: true }), this, {
      libc,
    });
    copy.channel = this.channel.copyFor?.(libc.process) ?? this.channel;
    copy.buffer = Uint8Array.from(this.buffer);
    copy.nextBuffer &&= Uint8Array.from(copy.nextBuffer);
    copy.pushback &&= [...copy.pushback];
    copy.staged = this.staged.slice();
    return copy;
  }

  view(): BufferView {
    return viewOf(this);
  }
}
