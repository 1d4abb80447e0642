// Streams that work on the program's memory, or call back into it.
import { type CFile, LibraryPort } from '../../runtime';
import { type CookieFunctions, PROFILES, WCHAR_SIZE } from '../../stdio';
import type { Guest, HostFunctions } from '../run/guest';

/** Lends the program a block of its own memory for one call. */
function withBlock(g: Guest, size: number, use: (block: number) => number): number {
  const block = g.allocate(size);
  if (block === 0) return -1;
  const result = use(block);
  g.enter(() => g.exports.free(block));
  return result;
}

function cookieFunctions(g: Guest, hooksAt: number): CookieFunctions<number> {
  const { memory } = g;
  const [read, write, seek, close] = [0, 4, 8, 12].map((offset) => memory.int(hooksAt + offset));
  const transfer = (hook: number, cookie: number, block: number, size: number): number =>
    Math.max(-1, Math.min(size, g.call(hook, cookie, block, size)));

  const hooks: Required<CookieFunctions<number>> = {
    read: (cookie, buffer, size) =>
      withBlock(g, size, (block) => {
        const count = transfer(read, cookie, block, size);
        buffer.set(memory.source(block, Math.max(count, 0)));
        return count;
      }),
    write: (cookie, buffer, size) =>
      withBlock(g, size, (block) => {
        memory.store(block, buffer);
        return transfer(write, cookie, block, size);
      }),
    seek: (cookie, offset, whence) =>
      withBlock(g, 8, (block) => {
        memory.setInt64(block, offset.value);
        const result = g.call(seek, cookie, block, whence);
        offset.value = Number(memory.int64(block));
        return result;
      }),
    close: (cookie) => g.call(close, cookie),
  };
  return {
    read: read ? hooks.read : null,
    write: write ? hooks.write : null,
    seek: seek ? hooks.seek : null,
    close: close ? hooks.close : null,
  };
}

/** The runtime keeps the bytes. At each flush they are copied to a block that the program will free. */
function openGrowing(g: Guest, blockAt: number, sizeAt: number, unitSize: number): CFile | null {
  let [block, capacity, copied] = [0, 0, 0];
  const mirror = (bytes: Uint8Array, size: number, changedFrom: number): boolean => {
    if (bytes.length > capacity) {
      const wanted = Math.max(bytes.length, 2 * capacity);
      const larger = g.allocate(wanted, block);
      if (larger !== 0) [block, capacity] = [larger, wanted];
    }
    const fits = bytes.length <= capacity;
    if (fits) {
      const from = Math.min(copied, changedFrom);
      g.memory.store(block + from, bytes.subarray(from));
      g.memory.setInt(blockAt, block);
      copied = bytes.length - unitSize;
    }
    g.memory.setInt(sizeAt, Math.min(size, copied) / unitSize);
    return fits;
  };
  return g.own(LibraryPort).openMirrored(mirror, unitSize > 1);
}

export const memoryStreamFunctions: HostFunctions = {
  fmemopen(g, buffer, size, modeAt) {
    const mode = g.text(modeAt);
    const view = /^r[^+]*$/.test(mode) ? 'source' : 'target';
    const reached = size >>> 0 || Number(PROFILES[g.rt.libc].memory.emptyingModes.test(mode));
    return g.adopt(g.rt.fmemopen(buffer === 0 ? null : g.memory[view](buffer, reached), size >>> 0, mode));
  },
  open_memstream: (g, buffer, size) => g.adopt(openGrowing(g, buffer, size, 1)),
  open_wmemstream: (g, buffer, size) => g.adopt(openGrowing(g, buffer, size, WCHAR_SIZE)),
  // A struct that is passed by value arrives as its address.
  fopencookie: (g, cookie, mode, hooks) => g.adopt(g.rt.fopencookie(cookie, g.text(mode), cookieFunctions(g, hooks))),
};
