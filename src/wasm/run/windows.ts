// Lets `getc` and `putc` run without a call to the host. A window is a stretch of the program's first page that
// mirrors the unread bytes of a stream's buffer, or stands for its free room. Every call to the host first
// settles the windows, so the runtime never sees a stream that is behind.
import { bufferRoom, type CFile, fillBuffer, peekBuffered, skipBuffered } from '../../runtime';
import { Window } from '../layout';
import type { Memory } from './memory';

/** A program that mixes in other calls would pay more for the windows than it gains. */
const LEAST_STREAK = 16;

interface Slot {
  readonly isInput: boolean;
  /** The addresses of its words, and of its bytes. */
  readonly words: number;
  readonly bytes: number;
  pointer: number;
  file: CFile;
}

export class Windows {
  private isOpen = false;
  /** Characters moved since the program last made another kind of call. */
  private streak = 0;
  private readonly slots: Slot[] = [];

  constructor(private readonly memory: Memory) {}

  /** As control passes from the program to the host. */
  settle(): void {
    if (this.isOpen) this.close();
  }

  /** After any call but `getc`, `putc` and the hooks. */
  interrupt(): void {
    this.streak = 0;
  }

  /** After the host has served a `getc` or `putc` on the stream. */
  served(isInput: boolean, pointer: number, file: CFile): void {
    if (++this.streak < LEAST_STREAK) return;
    const words = (isInput ? Window.inputs : Window.outputs) + (pointer & Window.slotBits);
    const slot = this.slots.find((each) => each.words === words);
    if (!slot)
      this.slots.push({ isInput, words, bytes: Window.bytes + this.slots.length * Window.size, pointer, file });
    else if (slot.pointer !== pointer) {
      // Two streams that share a slot would take it from each other at every call.
      [slot.pointer, slot.file, this.streak] = [pointer, file, 0];
      return;
    }
    this.open(Math.min(this.streak, Window.size));
  }

  private open(most: number): void {
    const { bytes: memory, data } = this.memory;
    for (const { isInput, words, bytes, pointer, file } of this.slots) {
      const size = isInput ? peekBuffered(file, memory, bytes, most) : Math.min(bufferRoom(file), Window.size);
      data.setInt32(words + Window.file, pointer, true);
      data.setInt32(words + Window.at, bytes, true);
      data.setInt32(words + Window.end, bytes + size, true);
    }
    this.isOpen = true;
  }

  private close(): void {
    const { bytes: memory, data } = this.memory;
    for (const { isInput, words, bytes, file } of this.slots) {
      const count = data.getInt32(words + Window.at, true) - bytes;
      data.setInt32(words + Window.end, 0, true);
      if (count === 0) continue;
      if (isInput) skipBuffered(file, count);
      else fillBuffer(file, memory, bytes, count);
      this.streak += count;
    }
    this.isOpen = false;
  }
}
