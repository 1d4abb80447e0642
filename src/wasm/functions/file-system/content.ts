// Locks, space, syncs, copies and mappings. A mapping lies in a block of the program's heap.
import { Errno, ref, type Ref } from '../../../base';
import { MAP_FIXED, PAGE } from '../../../kernel';
import { inheritMappings } from '../../../runtime';
import type { Guest, HostFunctions } from '../../run/guest';

const MAP_FAILED = -1;

const wholePages = (size: number): number => Math.ceil(size / PAGE) * PAGE;

interface Region {
  readonly block: number;
  readonly start: number;
  readonly end: number;
  /** How many of its bytes are still mapped. Its block is freed with the last. */
  left: number;
}

class Regions {
  all: Region[] = [];

  constructor(private readonly g: Guest) {}

  copyFor(child: Guest): Regions {
    const copy = new Regions(child);
    copy.all = this.all.map((region) => ({ ...region }));
    inheritMappings(child.rt, ({ byteOffset, length }) => child.memory.bytes.subarray(byteOffset, byteOffset + length));
    return copy;
  }

  holding(address: number, length: number): Region | undefined {
    return this.all.find(({ start, end }) => address >= start && address + length <= end);
  }

  add(size: number): Region | undefined {
    const block = size < 2 ** 31 - PAGE ? this.g.allocate(size + PAGE) : 0;
    if (block === 0) return undefined;
    const region = { block, start: wholePages(block), end: wholePages(block) + size, left: size };
    this.all.push(region);
    return region;
  }

  release(from: number, to: number): void {
    for (const region of this.all) {
      region.left -= Math.max(0, Math.min(to, region.end) - Math.max(from, region.start));
      if (region.left <= 0) this.g.enter(() => this.g.exports.free(region.block));
    }
    this.all = this.all.filter(({ left }) => left > 0);
  }
}

function rangeAt({ memory }: Guest, address: number, length: number): Uint8Array {
  return memory.bytes.subarray(address >>> 0, (address >>> 0) + (length >>> 0));
}

function mmap(
  g: Guest,
  address: number,
  length: number,
  protection: number,
  flags: number,
  fd: number,
  offset: number,
): number {
  const regions = g.own(Regions);
  const size = wholePages(length >>> 0);
  // A fixed address can be had only inside an earlier mapping.
  const isFixed = (flags & MAP_FIXED) !== 0;
  if (isFixed && address % PAGE !== 0) return g.fail(Errno.EINVAL);
  const region = isFixed ? regions.holding(address, size) : regions.add(size || PAGE);
  if (!region) return g.fail(Errno.ENOMEM);
  const start = isFixed ? address : region.start;
  const memory = g.memory.target(start, size);
  if (isFixed && g.rt.munmap(memory) < 0) return MAP_FAILED;
  if (g.rt.mmap(memory, size, protection, flags, fd, offset)) return start;
  if (!isFixed) regions.release(region.start, region.end);
  return MAP_FAILED;
}

/** Runs a copy with a `ref` for each `off_t *` that is not null. */
function withOffsets(g: Guest, pointers: number[], copy: (...offsets: (Ref<number> | null)[]) => number): number {
  const offsets = pointers.map((at) => (at === 0 ? null : ref(Number(g.memory.int64(at)))));
  const result = copy(...offsets);
  offsets.forEach((offset, i) => offset && g.memory.setInt64(pointers[i], offset.value));
  return result;
}

/** Advice may be ignored, and pages have no protection here. */
const ignored = (): number => 0;

export const contentFunctions: HostFunctions = {
  flock: (g, fd, operation) => g.rt.flock(fd, operation),
  lockf: (g, fd, command, length) => g.rt.lockf(fd, command, length),
  fallocate: (g, fd, mode, offset, length) => g.rt.fallocate(fd, mode, offset, length),
  posix_fallocate: (g, fd, offset, length) => g.rt.posix_fallocate(fd, offset, length),
  sync: (g) => g.rt.sync(),
  syncfs: (g, fd) => g.rt.syncfs(fd),
  sendfile: (g, to, from, at, count) => withOffsets(g, [at], (offset) => g.rt.sendfile(to, from, offset, count >>> 0)),
  copy_file_range: (g, from, fromAt, to, toAt, count, flags) =>
    flags === 0
      ? withOffsets(g, [fromAt, toAt], (a, b) => g.rt.copy_file_range(from, a, to, b, count >>> 0))
      : g.fail(Errno.EINVAL),

  mmap,
  munmap(g, address, length) {
    if (address % PAGE !== 0) return g.fail(Errno.EINVAL);
    const result = g.rt.munmap(rangeAt(g, address, length));
    if (result === 0) g.own(Regions).release(address, address + wholePages(length >>> 0));
    return result;
  },
  msync: (g, address, length, flags) =>
    address % PAGE === 0 ? g.rt.msync(rangeAt(g, address, length), flags) : g.fail(Errno.EINVAL),
  mprotect: ignored,
  madvise: ignored,
  posix_madvise: ignored,
  posix_fadvise: ignored,
};
