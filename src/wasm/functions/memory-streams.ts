// Streams that work on the program's memory, or call back into it.
import { type CFile, LibraryPort } from '../../runtime';
import { type CookieFunctions, PROFILES, WCHAR_SIZE } from '../../stdio';
import type { Guest, HostFunctions } from '../run/guest';

/** Lends the running process a block of its own memory for one call. `use` is not run again once it has finished. */
function withBlock<T>({ running: g }: Guest, size: number, use: (g: Guest, block: number) => T): T | undefined {
  return g.program.step(() => {
    const block = g.allocate(size);
    if (block === 0) return undefined;
    const result = use(g, block);
    g.enter(() => g.exports.free(block));
    return result;
  });
}

function cookieFunctions(opener: Guest, hooksAt: number): CookieFunctions<number> {
  const [read, write, seek, close] = [0, 4, 8, 12].map((offset) => opener.memory.int(hooksAt + offset));
  const transfer = (hook: number, cookie: number, block: number, size: number): number =>
    Math.max(-1, Math.min(size, opener.call(hook, cookie, block, size)));

  const hooks: Required<CookieFunctions<number>> = {
    read(cookie, buffer, size) {
      const bytes = withBlock(opener, size, ({ memory }, block) => {
        const count = transfer(read, cookie, block, size);
        return count < 0 ? undefined : memory.source(block, count).slice();
      });
      if (bytes) buffer.set(bytes);
      return bytes?.length ?? -1;
    },
    write: (cookie, buffer, size) =>
      withBlock(opener, size, (g, block) => {
        g.port.once(() => g.memory.store(block, buffer));
        return transfer(write, cookie, block, size);
      }) ?? -1,
    seek(cookie, offset, whence) {
      const moved = withBlock(opener, 8, (g, block) => {
        g.port.once(() => g.memory.setInt64(block, offset.value));
        return { result: g.call(seek, cookie, block, whence), to: Number(g.memory.int64(block)) };
      });
      if (moved) offset.value = moved.to;
      return moved?.result ?? -1;
    },
    close: (cookie) => opener.call(close, cookie),
  };
  return {
    read: read ? hooks.read : null,
    write: write ? hooks.write : null,
    seek: seek ? hooks.seek : null,
    close: close ? hooks.close : null,
  };
}

/** For each growing stream: the program's block, its size, and how much of it is up to date. */
class Mirrors {
  byStream = new Map<unknown, readonly [block: number, capacity: number, copied: number]>();

  copyFor(): Mirrors {
    return Object.assign(new Mirrors(), { byStream: new Map(this.byStream) });
  }
}

/** The runtime keeps the bytes. At each flush they are copied to a block that the program will free. */
function openGrowing(opener: Guest, blockAt: number, sizeAt: number, unitSize: number): CFile | null {
  const mirror = (g: Guest, bytes: Uint8Array, size: number, changedFrom: number): boolean => {
    const { byStream } = g.own(Mirrors);
    let [block, capacity, copied] = byStream.get(mirror) ?? [0, 0, 0];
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
    byStream.set(mirror, [block, capacity, copied]);
    return fits;
  };
  return opener.own(LibraryPort).openMirrored((bytes, size, changedFrom) => {
    const { running } = opener;
    return running.program.step(() => mirror(running, bytes, size, changedFrom));
  }, unitSize > 1);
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
