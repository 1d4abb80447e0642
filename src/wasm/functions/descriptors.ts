// The POSIX calls on descriptors. The last argument of `open` and `fcntl` arrives in a `va_list`.
import { IOV_MAX } from '../../base';
import { LOCK_COMMANDS, O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_RDWR, O_TMPFILE, O_TRUNC, O_WRONLY } from '../../kernel';
import { NO_BYTES } from '../../text';
import type { Guest, HostFunctions } from '../run/guest';
import { fileSystemFunctions } from './file-system';
import { withFlock } from './file-system/structs';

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

function modeIn({ memory }: Guest, flags: number, rest: number): number | undefined {
  const creates = flags & O_CREAT || (flags & O_TMPFILE) === O_TMPFILE;
  return creates && rest !== 0 ? memory.int(rest) : undefined;
}

function pipe2(g: Guest, target: number, flags = 0): number {
  const ends = new Int32Array(2);
  const result = g.rt.pipe2(ends, flags);
  if (result === 0) g.memory.store(target, ends);
  return result;
}

/** The arrays of a list of `struct iovec`. One too many is enough for the call to refuse them. */
function vectors({ memory }: Guest, at: number, count: number, view: 'source' | 'target'): Uint8Array[] {
  if (count >>> 0 > IOV_MAX) return Array<Uint8Array>(IOV_MAX + 1).fill(NO_BYTES);
  return Array.from({ length: count }, (_, i) =>
    memory[view](memory.int(at + 8 * i), memory.int(at + 8 * i + 4) >>> 0),
  );
}

export const descriptorFunctions: HostFunctions = {
  ...fileSystemFunctions,
  open: (g, path, flags, rest) => g.rt.open(g.text(path), linuxFlags(flags), modeIn(g, linuxFlags(flags), rest)),
  openat: (g, fd, path, flags, rest) => g.rt.openat(fd, g.text(path), flags, modeIn(g, flags, rest)),
  creat: (g, path, mode) => g.rt.open(g.text(path), O_WRONLY | O_CREAT | O_TRUNC, mode),
  close: (g, fd) => g.rt.close(fd),
  read: (g, fd, target, size) => g.rt.read(fd, g.memory.upTo(target, size >>> 0), size >>> 0),
  write: (g, fd, data, size) => g.rt.write(fd, g.memory.source(data, size >>> 0)),
  pread: (g, fd, target, size, offset) => g.rt.pread(fd, g.memory.upTo(target, size >>> 0), size >>> 0, offset),
  pwrite: (g, fd, data, size, offset) => g.rt.pwrite(fd, g.memory.source(data, size >>> 0), size >>> 0, offset),
  readv: (g, fd, at, count) => g.rt.readv(fd, vectors(g, at, count, 'target')),
  writev: (g, fd, at, count) => g.rt.writev(fd, vectors(g, at, count, 'source')),
  preadv: (g, fd, at, count, offset) => g.rt.preadv(fd, vectors(g, at, count, 'target'), offset),
  pwritev: (g, fd, at, count, offset) => g.rt.pwritev(fd, vectors(g, at, count, 'source'), offset),
  lseek: (g, fd, offset, whence) => BigInt(g.rt.lseek(fd, offset, whence)),
  dup: (g, fd) => g.rt.dup(fd),
  dup2: (g, fd, copy) => g.rt.dup2(fd, copy),
  dup3: (g, fd, copy, flags) => g.rt.dup3(fd, copy, flags),
  pipe: pipe2,
  pipe2,
  fcntl(g, fd, command, rest) {
    const argument = rest === 0 ? 0 : g.memory.int(rest);
    if (!LOCK_COMMANDS.includes(command)) return g.rt.fcntl(fd, command, argument);
    return withFlock(g, argument, (lock) => g.rt.fcntl(fd, command, lock));
  },
  isatty: (g, fd) => g.rt.isatty(fd),
  fsync: (g, fd) => g.rt.fsync(fd),
  fdatasync: (g, fd) => g.rt.fdatasync(fd),
  ftruncate: (g, fd, size) => g.rt.ftruncate(fd, size),
  truncate: (g, path, size) => g.rt.truncate(g.text(path), size),
};
