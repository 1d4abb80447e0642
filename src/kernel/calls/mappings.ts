// The calls that map memory. The caller supplies the memory, and a mapping is known by where it lies.
import { Errno } from '../../base';
import * as C from '../constants';
import { Device } from '../devices';
import { Disk } from '../disk';
import { PAGE } from '../disk-log';
import { applyStores, type Mapping, type SharedPart, storesIn } from '../file-mappings';
import type { Machine } from '../machine';
import { type Node, OpenFile, RegularFile } from '../nodes';
import type { Process } from '../process';
import { answerOf } from './request';

export interface MapRequest {
  readonly length: number;
  readonly protection: number;
  readonly flags: number;
  readonly fd: number;
  readonly offset: number;
}

const MAP_TYPE = 0xf;

/**
 * Moves what was stored into a file's shared mappings to its cache. The pages turn dirty, so this counts as
 * a call, `page_fault`, after which a sweep can cut the power.
 */
export function collectStores(process: Process, node: Node | undefined): void {
  if (!(node instanceof RegularFile) || !node.mappings) return;
  for (const mapping of node.mappings) {
    const stores = storesIn(mapping);
    if (stores.length === 0) continue;
    const { file, offset } = mapping.shared as SharedPart;
    const args = (): unknown[] => [offset + stores[0][0], stores.length];
    process.systemCall({ call: 'page_fault', file, path: file.path, args }, () => (applyStores(mapping, stores), 0));
  }
}

/** What a process stored stays in the cache, however it ends. */
function watchEndings(machine: Machine): void {
  const { mappings } = machine.disk;
  if (mappings.isWatched) return;
  mappings.isWatched = true;
  machine.observe({
    halted() {
      for (const mapping of mappings.all) {
        if (!mapping.process.halt) continue;
        if (!machine.powerIsCut) applyStores(mapping, storesIn(mapping));
        mappings.remove(mapping);
      }
    },
  });
}

function mapProblem({ length, protection, flags, offset }: MapRequest, file: OpenFile | undefined): number {
  const type = flags & MAP_TYPE;
  if (offset % PAGE !== 0 || offset < 0) return -Errno.EINVAL;
  if (!(flags & C.MAP_ANONYMOUS) && (!file || file.flags & C.O_PATH)) return -Errno.EBADF;
  if (length === 0 || type === 0 || type > (C.MAP_SHARED | C.MAP_PRIVATE)) return -Errno.EINVAL;
  if (!file) return 0;
  if (!file.readable || (flags & C.MAP_SHARED && protection & C.PROT_WRITE && !file.writable)) return -Errno.EACCES;
  const { node } = file;
  return node instanceof RegularFile || (node instanceof Device && node.name === 'zero') ? 0 : -Errno.ENODEV;
}

function anonymousFile(length: number): Pick<SharedPart, 'disk' | 'file' | 'offset'> {
  const [disk, node] = [new Disk(Infinity), new RegularFile(0o600)];
  disk.truncate(node, length);
  return { disk, file: new OpenFile(node, C.O_RDWR, undefined) as SharedPart['file'], offset: 0 };
}

/** `place` supplies `length` bytes of memory, or null if there is none. Null if it fails. */
export function mmap(process: Process, request: MapRequest, place: () => Uint8Array | null): Uint8Array | null {
  const { machine } = process;
  const { length, protection, flags, fd, offset } = request;
  const file = flags & C.MAP_ANONYMOUS ? undefined : process.descriptors.file(fd);
  collectStores(process, file?.node);
  const args = (): unknown[] => [length, protection, flags, fd, offset];
  return answerOf((found) =>
    process.systemCall({ call: 'mmap', fd: file && fd, file, path: file?.path, args }, () => {
      const problem = mapProblem(request, file);
      const bytes = problem ? null : place();
      if (!bytes) return problem || -Errno.ENOMEM;
      const mapped = file?.node instanceof RegularFile ? (file as SharedPart['file']) : undefined;
      bytes.fill(0, mapped?.node.content.read(offset, bytes, 0, bytes.length) ?? 0);
      let shared: SharedPart | undefined;
      if (flags & C.MAP_SHARED) {
        const source = mapped ? { disk: machine.disk, file: mapped, offset } : anonymousFile(bytes.length);
        // `mprotect` is not followed, so any mapping that it could make writable is watched.
        shared = { ...source, seen: source.file.writable ? bytes.slice() : undefined };
        watchEndings(machine);
      }
      machine.disk.mappings.add({ process, bytes, shared });
      return found(bytes);
    }),
  );
}

/** Where `range` starts and ends, counted from the start of `bytes`, if they overlap. */
function overlap(bytes: Uint8Array, range: Uint8Array): [from: number, to: number] | undefined {
  const from = range.byteOffset - bytes.byteOffset;
  const to = from + Math.ceil(range.length / PAGE) * PAGE;
  return range.buffer === bytes.buffer && from < bytes.length && to > 0 ? [from, to] : undefined;
}

function mappingsIn(process: Process, range: Uint8Array): Mapping[] {
  const { all } = process.machine.disk.mappings;
  const found = [...all].filter((mapping) => mapping.process === process && overlap(mapping.bytes, range));
  for (const { shared } of found) collectStores(process, shared?.file.node);
  return found;
}

function partOf({ process, bytes, shared }: Mapping, from: number, to: number): Mapping {
  const part = shared && { ...shared, offset: shared.offset + from, seen: shared.seen?.subarray(from, to) };
  return { process, bytes: bytes.subarray(from, to), shared: part };
}

const isMisaligned = ({ bytes }: Mapping, range: Uint8Array): boolean =>
  (range.byteOffset - bytes.byteOffset) % PAGE !== 0;

export function munmap(process: Process, range: Uint8Array): number {
  const { mappings } = process.machine.disk;
  const found = mappingsIn(process, range);
  const path = found[0]?.shared?.file.path;
  return process.systemCall({ call: 'munmap', path, args: () => [range.length] }, () => {
    if (range.length === 0 || found.some((mapping) => isMisaligned(mapping, range))) return -Errno.EINVAL;
    for (const mapping of found) {
      const [from, to] = overlap(mapping.bytes, range) as [number, number];
      if (from > 0) mappings.add(partOf(mapping, 0, from));
      if (to < mapping.bytes.length) mappings.add(partOf(mapping, to, mapping.bytes.length));
      mappings.remove(mapping);
    }
    return 0;
  });
}

/** `MS_SYNC` syncs all of the file's data, and not only the range. */
export function msync(process: Process, range: Uint8Array, flags: number): number {
  const found = mappingsIn(process, range);
  const synced = flags & C.MS_SYNC ? found.flatMap(({ shared }) => shared ?? []) : [];
  const file = synced[0]?.file;
  const result = process.systemCall(
    { call: 'msync', file, path: file?.path, args: () => [range.length, flags] },
    () => {
      const isKnown =
        !(flags & ~(C.MS_SYNC | C.MS_ASYNC | C.MS_INVALIDATE)) && !(flags & C.MS_SYNC && flags & C.MS_ASYNC);
      if (!isKnown || found.some((mapping) => isMisaligned(mapping, range))) return -Errno.EINVAL;
      for (const { disk, file } of synced) disk.syncData(file.node);
      return found.length > 0 || range.length === 0 ? 0 : -Errno.ENOMEM;
    },
  );
  if (result < 0) for (const { disk, file } of synced) disk.failSync(file.node, process.errno);
  return result;
}

/** Gives a child that has memory of its own the mappings of its parent. `relocate` finds their bytes there. */
export function inheritMappings(child: Process, relocate: (bytes: Uint8Array) => Uint8Array): void {
  const { mappings } = child.machine.disk;
  for (const mapping of [...mappings.all].filter(({ process }) => process === child.parent)) {
    applyStores(mapping, storesIn(mapping));
    const { bytes, shared } = mapping;
    mappings.add({
      process: child,
      bytes: relocate(bytes),
      shared: shared && { ...shared, seen: shared.seen?.slice() },
    });
  }
}
