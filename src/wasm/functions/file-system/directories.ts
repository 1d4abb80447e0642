// `DIR *`. It points to a block of the program's heap, in which `readdir` stores its entries.
import { Errno } from '../../../base';
import { type CDir, inheritDirectory } from '../../../runtime';
import { Crash, hex } from '../../run/crash';
import type { Guest, HostFunctions } from '../../run/guest';
import { DIRENT_SIZE, storeDirent } from './structs';

/** Entries follow each other and then start over, since programs count on an earlier one staying for a while. */
const BLOCK_SIZE = 8192;

interface OpenDirectory {
  readonly handle: CDir;
  used: number;
  isFreed: boolean;
}

class Directories {
  /** Closed ones stay until their block is used again, so that the runtime can tell of their use. */
  readonly byAddress = new Map<number, OpenDirectory>();

  copyFor(): Directories {
    const copy = new Directories();
    for (const [at, open] of this.byAddress) copy.byAddress.set(at, { ...open, handle: inheritDirectory(open.handle) });
    return copy;
  }
}

function adopt(g: Guest, open: () => CDir | null): number {
  const handle = open();
  const block = handle ? g.allocate(BLOCK_SIZE + DIRENT_SIZE) : 0;
  if (handle && block !== 0) g.own(Directories).byAddress.set(block, { handle, used: 0, isFreed: false });
  else if (handle) g.rt.closedir(handle);
  return block;
}

function directoryAt(g: Guest, pointer: number): OpenDirectory {
  const open = g.own(Directories).byAddress.get(pointer);
  if (open) return open;
  const what = pointer === 0 ? 'NULL; did the call that opened it fail?' : `${hex(pointer)}, which is not a directory`;
  throw new Crash('SIGSEGV', `a DIR * was ${what}`);
}

export const directoryFunctions: HostFunctions = {
  opendir: (g, path) => adopt(g, () => g.rt.opendir(g.text(path))),
  fdopendir: (g, fd) => adopt(g, () => g.rt.fdopendir(fd)),
  dirfd: (g, pointer) => g.rt.dirfd(directoryAt(g, pointer).handle),
  telldir: (g, pointer) => g.rt.telldir(directoryAt(g, pointer).handle),
  seekdir: (g, pointer, position) => g.rt.seekdir(directoryAt(g, pointer).handle, position),
  rewinddir: (g, pointer) => g.rt.rewinddir(directoryAt(g, pointer).handle),

  readdir(g, pointer) {
    const open = directoryAt(g, pointer);
    const entry = g.rt.readdir(open.handle);
    if (!entry) return 0;
    const offset = open.used < BLOCK_SIZE ? open.used : 0;
    open.used = offset + entry.d_reclen;
    return storeDirent(g.memory, pointer + offset, entry);
  },

  readdir_r(g, pointer, target, result) {
    const { errno } = g.port;
    g.port.errno = 0;
    const entry = g.rt.readdir(directoryAt(g, pointer).handle);
    g.memory.setInt(result, entry ? storeDirent(g.memory, target, entry) : 0);
    const error = g.port.errno;
    g.port.errno = error || errno;
    return error;
  },

  closedir(g, pointer) {
    // glibc forgives this, and musl does not.
    if (pointer === 0) return g.fail(Errno.EINVAL);
    const open = directoryAt(g, pointer);
    const result = g.rt.closedir(open.handle);
    if (!open.isFreed) g.enter(() => g.exports.free(pointer));
    open.isFreed = true;
    return result;
  },
};
