import { checkInteger, checkRange, ref, type Ref } from '../base';
import type { Channel } from './channel';
import type { Libc } from './libc';

/** The hooks of `fopencookie`. Each reports failure with -1, and may set `rt.errno`. */
export interface CookieFunctions<Cookie> {
  /** Stores up to `size` bytes, and returns how many; 0 is the end of the file. */
  readonly read?: ((cookie: Cookie, buffer: Uint8Array, size: number) => number) | null;
  /** Returns how many bytes it took. `buffer` is the hook's own to keep. */
  readonly write?: ((cookie: Cookie, buffer: Uint8Array, size: number) => number) | null;
  /** Stores the new position in `offset`, and returns 0. */
  readonly seek?: ((cookie: Cookie, offset: Ref<number>, whence: number) => number) | null;
  readonly close?: ((cookie: Cookie) => number) | null;
}

export class CookieChannel<Cookie> implements Channel {
  readonly fd = -1;
  readonly path = undefined;

  constructor(
    private readonly libc: Libc,
    private readonly cookie: Cookie,
    private readonly hooks: CookieFunctions<Cookie>,
  ) {}

  read(target: Uint8Array, at: number, count: number): number {
    if (!this.hooks.read) return -1;
    const result = this.hooks.read(this.cookie, target.subarray(at, at + count), count);
    return checkRange('fopencookie: the result of read', result, -1, count);
  }

  write(source: Uint8Array, from: number, count: number): number {
    if (!this.hooks.write) return this.libc.profile.memory.withoutWrite === 'discards' ? count : 0;
    const result = this.hooks.write(this.cookie, new Uint8Array(source.subarray(from, from + count)), count);
    return checkRange('fopencookie: the result of write', result, -1, count);
  }

  seek(offset: number, whence: number): number {
    const { machine, profile } = this.libc;
    if (!this.hooks.seek) return machine.current.fail(profile.memory.withoutSeek || machine.current.errno);
    const cell = ref(offset);
    const result = checkInteger('fopencookie: the result of seek', this.hooks.seek(this.cookie, cell, whence));
    return result < 0 ? -1 : checkInteger('fopencookie: the offset from seek', cell.value);
  }

  close(): number {
    return this.hooks.close ? checkInteger('fopencookie: the result of close', this.hooks.close(this.cookie)) : 0;
  }

  peekOffset(): number {
    return -1;
  }
}
