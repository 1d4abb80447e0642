// `scandir`, `glob` and `nftw`, which call back into the program.
import { ref } from '../../../base';
import { AT_FDCWD, type Dirent, DIRENT_NAME_AT } from '../../../kernel';
import { FTW_NS, FTW_SLN, GLOB_APPEND, GLOB_DOOFFS, GLOB_NOSPACE, type GlobResult } from '../../../runtime';
import type { Guest, HostFunctions } from '../../run/guest';
import { giveString } from './names';
import { STAT_SIZE, storeDirent, storeStat } from './structs';

const POINTER = 4;
/** `glob_t`. */
const GLOB = { gl_pathc: 0, gl_pathv: 4, gl_offs: 8 };

const free = (g: Guest, block: number): void => g.enter(() => g.exports.free(block));

/** Runs `use` with blocks that it alone needs. If one could not be had, it gives -1. */
function withBlocks(g: Guest, blocks: number[], use: (...blocks: number[]) => number): number {
  const result = blocks.includes(0) ? -1 : use(...blocks);
  for (const block of blocks) free(g, block);
  return result;
}

const nameOf = (g: Guest, at: number): Pick<Dirent, 'd_name'> => ({
  d_name: g.text(g.memory.int(at) + DIRENT_NAME_AT),
});

function scandirat(g: Guest, fd: number, path: number, list: number, filter: number, compare: number): number {
  const { memory } = g;
  const blocks = new Map<Dirent, number>();
  let isShort = false;
  const keep = (entry: Dirent): boolean => {
    const block = g.allocate(entry.d_reclen);
    isShort ||= block === 0;
    if (block !== 0) storeDirent(memory, block, entry);
    const isKept = block !== 0 && (filter === 0 || g.call(filter, block) !== 0);
    if (isKept) blocks.set(entry, block);
    else free(g, block);
    return isKept;
  };
  return withBlocks(g, [g.allocate(2 * POINTER)], (pair) => {
    const order = (...entries: Dirent[]): number => {
      entries.forEach((entry, i) => memory.setInt(pair + i * POINTER, blocks.get(entry) as number));
      return g.call(compare, pair, pair + POINTER);
    };
    const found = ref<Dirent[]>(null);
    const count = g.rt.scandirat(fd, g.text(path), found, keep, compare === 0 ? null : order);
    const array = count > 0 ? g.allocate(count * POINTER) : 0;
    if (count < 0 || isShort || (count > 0 && array === 0)) {
      for (const block of [array, ...blocks.values()]) free(g, block);
      return -1;
    }
    found.value?.forEach((entry, i) => memory.setInt(array + i * POINTER, blocks.get(entry) as number));
    memory.setInt(list, array);
    return count;
  });
}

function glob(g: Guest, pattern: number, flags: number, onError: number, at: number): number {
  const { memory } = g;
  if (!(flags & GLOB_DOOFFS)) memory.setInt(at + GLOB.gl_offs, 0);
  if (!(flags & GLOB_APPEND)) memory.target(at, GLOB.gl_offs).fill(0);
  const report = (path: string, errno: number): number =>
    withBlocks(g, [giveString(g, path)], (text) => g.call(onError, text, errno));
  const found: GlobResult = {};
  const result = g.rt.glob(g.text(pattern), flags, onError === 0 ? null : report, found);
  const [paths = [], reserved, old] = [found.gl_pathv, memory.int(at + GLOB.gl_offs), memory.int(at + GLOB.gl_pathv)];
  if (paths.length + reserved === 0) return result;
  let count = memory.int(at + GLOB.gl_pathc);
  const array = g.allocate((reserved + count + paths.length + 1) * POINTER, old);
  if (array === 0) return GLOB_NOSPACE;
  if (old === 0) memory.target(array, reserved * POINTER).fill(0);
  const texts = paths.map((path) => giveString(g, path)).filter((text) => text !== 0);
  for (const text of texts) memory.setInt(array + (reserved + count++) * POINTER, text);
  memory.setInt(array + (reserved + count) * POINTER, 0);
  memory.setInt(at + GLOB.gl_pathc, count);
  memory.setInt(at + GLOB.gl_pathv, array);
  return texts.length < paths.length ? GLOB_NOSPACE : result;
}

function globfree(g: Guest, at: number): void {
  const [count, array, reserved] = Object.values(GLOB).map((offset) => g.memory.int(at + offset));
  for (let i = 0; array !== 0 && i < count; i++) free(g, g.memory.int(array + (reserved + i) * POINTER));
  free(g, array);
  g.memory.target(at, GLOB.gl_offs).fill(0);
}

/** `visit` gets the addresses of the path, the `struct stat` and the `struct FTW`. */
function walk(
  g: Guest,
  root: number,
  flags: number,
  visit: (path: number, status: number, type: number, position: number) => number,
): number {
  return g.rt.nftw(
    g.text(root),
    (path, status, type, { base, level }) =>
      withBlocks(g, [giveString(g, path), g.allocate(STAT_SIZE + 8)], (text, block) => {
        if (status) storeStat(g.memory, block, status);
        // C counts bytes, and JavaScript code units.
        g.memory.setInt(block + STAT_SIZE, base && g.memory.string(text).lastIndexOf(0x2f) + 1);
        g.memory.setInt(block + STAT_SIZE + 4, level);
        return visit(text, block, type, block + STAT_SIZE);
      }),
    1,
    flags,
  );
}

export const searchFunctions: HostFunctions = {
  scandir: (g, ...args) => scandirat(g, AT_FDCWD, ...(args as [number, number, number, number])),
  scandirat,
  alphasort: (g, a, b) => g.rt.alphasort(nameOf(g, a), nameOf(g, b)),
  glob,
  globfree,
  nftw: (g, root, visit, _descriptors, flags) => walk(g, root, flags, (...args) => g.call(visit, ...args)),
  ftw: (g, root, visit) =>
    walk(g, root, 0, (path, status, type) => g.call(visit, path, status, type === FTW_SLN ? FTW_NS : type)),
};
