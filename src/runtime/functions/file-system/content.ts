import { checkInteger as int, checkRef, checkSize, MAX_ALLOCATION, type Ref, wrongValue } from '../../../base';
import { sys } from '../../../kernel';
import { type Bytes, byteView, toText } from '../../../text';
import type { Gate } from '../../gate';
import type { Offset } from '../arguments';

/** Where a copy reads or writes: at the offset in the `ref`, which moves on, or with null at the descriptor's own. */
type Cursor = Ref<number> | null;

/** Locks, space, syncs, copies and mappings. */
export interface ContentFunctions {
  truncate(path: Bytes, size: Offset): number;
  flock(fd: number, operation: number): number;
  /** Locks `length` bytes from the descriptor's offset on, through `fcntl`. */
  lockf(fd: number, command: number, length: Offset): number;
  /** Only `mode` 0 is supported. */
  fallocate(fd: number, mode: number, offset: Offset, length: Offset): number;
  /** Returns 0 or an error number, and leaves `errno` alone. */
  posix_fallocate(fd: number, offset: Offset, length: Offset): number;
  sync(): void;
  syncfs(fd: number): number;
  /** Faults and the trace see one `read` and one `write`. */
  sendfile(to: number, from: number, offset: Cursor, count: number): number;
  copy_file_range(from: number, fromOffset: Cursor, to: number, toOffset: Cursor, count: number): number;
  /** Returns the mapped bytes, or null. They lie in `memory` if that is given. */
  mmap(
    memory: ArrayBufferView | null,
    length: number,
    protection: number,
    flags: number,
    fd: number,
    offset: Offset,
  ): Uint8Array | null;
  /** Takes what `mmap` returned, or a `subarray` of it that starts at a page. */
  munmap(mapped: ArrayBufferView): number;
  msync(mapped: ArrayBufferView, flags: number): number;
}

function copy(
  gate: Gate,
  call: 'sendfile' | 'copy_file_range',
  ends: readonly (readonly [number, Cursor])[],
  count: number,
): number {
  const [source, target] = ends.map(([fd, cursor]) => {
    if (cursor !== null) checkRef(`${call}: offset`, cursor);
    return { fd: int(`${call}: fd`, fd), offset: cursor ? int(`${call}: offset`, cursor.value) : undefined };
  });
  const moved = sys.copyRange(gate.process, call, source, target, checkSize(`${call}: count`, count));
  for (const [, cursor] of ends) if (cursor && moved > 0) cursor.value += moved;
  return moved;
}

export function contentFunctions(gate: Gate): ContentFunctions {
  const allocate = (call: string, fd: number, mode: number, offset: Offset, length: Offset): number =>
    sys.fallocate(
      gate.process,
      int(`${call}: fd`, fd),
      int(`${call}: mode`, mode),
      int(`${call}: offset`, offset),
      int(`${call}: length`, length),
    );
  return {
    truncate: (path, size) => sys.truncate(gate.process, toText('truncate: path', path), int('truncate: size', size)),
    flock: (fd, operation) => sys.flock(gate.process, int('flock: fd', fd), int('flock: operation', operation)),
    lockf: (fd, command, length) =>
      sys.lockf(gate.process, int('lockf: fd', fd), int('lockf: command', command), int('lockf: length', length)),
    fallocate: (fd, mode, offset, length) => allocate('fallocate', fd, mode, offset, length),
    posix_fallocate: (fd, offset, length) =>
      gate.libc.quietly(() => allocate('posix_fallocate', fd, 0, offset, length) && gate.process.errno),
    sync: () => void gate.libc.quietly(() => sys.syncAll(gate.process)),
    syncfs: (fd) => sys.syncAll(gate.process, int('syncfs: fd', fd)),
    sendfile: (to, from, offset, count) =>
      copy(
        gate,
        'sendfile',
        [
          [from, offset],
          [to, null],
        ],
        count,
      ),
    copy_file_range: (from, fromOffset, to, toOffset, count) =>
      copy(
        gate,
        'copy_file_range',
        [
          [from, fromOffset],
          [to, toOffset],
        ],
        count,
      ),
    munmap: (mapped) => sys.munmap(gate.process, byteView('munmap: mapped', mapped)),
    msync: (mapped, flags) => sys.msync(gate.process, byteView('msync: mapped', mapped), int('msync: flags', flags)),

    mmap(memory, size, protection, flags, fd, offset) {
      const length = checkSize('mmap: length', size);
      const given = memory === null ? null : byteView('mmap: memory', memory);
      if (given && given.length < length) throw wrongValue('mmap: memory', `null, or at least ${length} bytes`, memory);
      const request = {
        length,
        protection: int('mmap: protection', protection),
        flags: int('mmap: flags', flags),
        fd: int('mmap: fd', fd),
        offset: int('mmap: offset', offset),
      };
      return sys.mmap(
        gate.process,
        request,
        () => given?.subarray(0, length) ?? (length > MAX_ALLOCATION ? null : new Uint8Array(length)),
      );
    },
  };
}
