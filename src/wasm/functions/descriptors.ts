// The POSIX calls. The last argument of `open` and `fcntl` arrives in a `va_list`.
import { Errno, IOV_MAX, ref, type Ref } from '../../base';
import { O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY, type Stat } from '../../kernel';
import { encodeUtf8, NO_BYTES } from '../../text';
import type { Guest, HostFunctions } from '../run/guest';
import { USER_ID } from './surroundings';

/** `struct stat`. What is not listed stays 0. */
const STAT = {
  size: 144,
  st_ino: 8,
  st_nlink: 16,
  st_mode: 24,
  st_uid: 28,
  st_gid: 32,
  st_size: 48,
  st_blksize: 56,
  st_blocks: 64,
};

/** The prebuilt libc++ opens files with WASI's flags. Linux uses neither bit of their access mode. */
const WASI_ACCESS = new Map([
  [0x04000000, O_RDONLY],
  [0x10000000, O_WRONLY],
  [0x14000000, O_RDWR],
]);
const WASI_FLAGS = [
  [0x1, O_APPEND],
  [0x1000, O_CREAT],
  [0x4000, O_EXCL],
  [0x8000, O_TRUNC],
];

function linuxFlags(flags: number): number {
  const access = WASI_ACCESS.get(flags & 0x14000000);
  return access === undefined
    ? flags
    : WASI_FLAGS.reduce((all, [wasi, linux]) => (flags & wasi ? all | linux : all), access);
}

function storeStatus({ memory }: Guest, at: number, find: (status: Ref<Stat | null>) => number): number {
  const status = ref<Stat>(null);
  if (find(status) < 0 || !status.value) return -1;
  memory.target(at, STAT.size).fill(0);
  for (const field of ['st_ino', 'st_nlink', 'st_size', 'st_blocks'] as const)
    memory.setInt64(at + STAT[field], status.value[field]);
  for (const field of ['st_mode', 'st_blksize'] as const) memory.setInt(at + STAT[field], status.value[field]);
  for (const field of ['st_uid', 'st_gid'] as const) memory.setInt(at + STAT[field], USER_ID);
  return 0;
}

const stat: HostFunctions[string] = (g, path, at) => storeStatus(g, at, (status) => g.rt.stat(g.text(path), status));

/** The arrays of a list of `struct iovec`. One too many is enough for the call to refuse them. */
function vectors({ memory }: Guest, at: number, count: number, view: 'source' | 'target'): Uint8Array[] {
  if (count >>> 0 > IOV_MAX) return Array<Uint8Array>(IOV_MAX + 1).fill(NO_BYTES);
  return Array.from({ length: count }, (_, i) =>
    memory[view](memory.int(at + 8 * i), memory.int(at + 8 * i + 4) >>> 0),
  );
}

export const descriptorFunctions: HostFunctions = {
  open: (g, path, flags, rest) =>
    g.rt.open(g.text(path), linuxFlags(flags), rest === 0 ? undefined : g.memory.int(rest)),
  creat: (g, path, mode) => g.rt.open(g.text(path), O_WRONLY | O_CREAT | O_TRUNC, mode),
  close: (g, fd) => g.rt.close(fd),
  read: (g, fd, target, size) => g.rt.read(fd, g.memory.upTo(target, size >>> 0), size >>> 0),
  write: (g, fd, data, size) => g.rt.write(fd, g.memory.source(data, size >>> 0)),
  pread: (g, fd, target, size, offset) => g.rt.pread(fd, g.memory.upTo(target, size >>> 0), size >>> 0, offset),
  pwrite: (g, fd, data, size, offset) => g.rt.pwrite(fd, g.memory.source(data, size >>> 0), size >>> 0, offset),
  readv: (g, fd, at, count) => g.rt.readv(fd, vectors(g, at, count, 'target')),
  writev: (g, fd, at, count) => g.rt.writev(fd, vectors(g, at, count, 'source')),
  lseek: (g, fd, offset, whence) => BigInt(g.rt.lseek(fd, offset, whence)),
  dup: (g, fd) => g.rt.dup(fd),
  dup2: (g, fd, copy) => g.rt.dup2(fd, copy),
  pipe(g, target) {
    const ends = new Int32Array(2);
    const result = g.rt.pipe(ends);
    if (result === 0) g.memory.store(target, ends);
    return result;
  },
  fcntl: (g, fd, command, rest) => g.rt.fcntl(fd, command, rest === 0 ? 0 : g.memory.int(rest)),
  isatty: (g, fd) => g.rt.isatty(fd),
  fsync: (g, fd) => g.rt.fsync(fd),
  fdatasync: (g, fd) => g.rt.fdatasync(fd),
  ftruncate: (g, fd, size) => g.rt.ftruncate(fd, size),
  /** Advice may be ignored. */
  posix_fadvise: () => 0,

  fstat: (g, fd, at) => storeStatus(g, at, (status) => g.rt.fstat(fd, status)),
  stat,
  lstat: stat,
  access: (g, path, mode) => g.rt.access(g.text(path), mode),
  rename: (g, from, to) => g.rt.rename(g.text(from), g.text(to)),
  unlink: (g, path) => g.rt.unlink(g.text(path)),
  mkdir: (g, path, mode) => g.rt.mkdir(g.text(path), mode),
  rmdir: (g, path) => g.rt.rmdir(g.text(path)),
  chmod: (g, path, mode) => g.rt.chmod(g.text(path), mode),
  fchmod: (g, fd, mode) => g.rt.fchmod(fd, mode),
  getcwd(g, target, size) {
    const path = encodeUtf8(g.rt.getcwd());
    if (size >>> 0 <= path.length && (target !== 0 || size !== 0)) {
      g.fail(Errno.ERANGE);
      return 0;
    }
    const block = target || g.allocate(size || path.length + 1);
    if (block !== 0) g.memory.storeString(block, path);
    return block;
  },
  truncate: (g, path, size) => g.rt.truncate(g.text(path), size),
  umask: (g, mask) => g.rt.umask(mask),
};
