// The calls that read, write, size and sync a file's content.
import { Errno } from '../../base';
import { quote } from '../../text';
import { O_WRONLY } from '../constants';
import { Directory, RegularFile } from '../nodes';
import type { Process, SystemRequest } from '../process';
import { readFrom, seekIn, writeTo } from '../transfers';
import { close, open } from './descriptors';
import { collectStores } from './mappings';
import { onDescriptor, onOpenFile } from './request';

/** With an `offset` it is `pread`, which leaves the descriptor's own offset alone. */
export function read(
  process: Process,
  fd: number,
  target: Uint8Array,
  at: number,
  size: number,
  offset?: number,
): number {
  const args = (): unknown[] => [fd, size, offset];
  const received = (count: number): Uint8Array => target.subarray(at, at + count);
  const data = (count: number): string => quote(received(count));
  const file = process.descriptors.file(fd);
  collectStores(process, file?.node);
  const request: SystemRequest = { call: 'read', fd, file, path: file?.path, size, args, data, received };
  return onOpenFile(process, request, (opened, count) => readFrom(process, opened, target, at, count, offset));
}

/** With an `offset` it is `pwrite`, which leaves the descriptor's own offset alone. */
export function write(
  process: Process,
  fd: number,
  source: Uint8Array,
  from: number,
  size: number,
  offset?: number,
): number {
  const args = (): unknown[] => [fd, source.subarray(from, from + size), size, offset];
  const file = process.descriptors.file(fd);
  collectStores(process, file?.node);
  const request: SystemRequest = { call: 'write', fd, file, path: file?.path, size, args };
  return onOpenFile(process, request, (opened, count) => writeTo(process, opened, source, from, count, offset));
}

export function lseek(process: Process, fd: number, offset: number, whence: number): number {
  return onDescriptor(process, 'lseek', [fd, offset, whence], (file) => seekIn(file, offset, whence));
}

export function sync(process: Process, call: 'fsync' | 'fdatasync', fd: number): number {
  const { disk } = process.machine;
  const node = process.descriptors.file(fd)?.node;
  collectStores(process, node);
  const result = onDescriptor(process, call, [fd], () => {
    if (!(node instanceof RegularFile || node instanceof Directory)) return -Errno.EINVAL;
    if (call === 'fdatasync' && node instanceof RegularFile) disk.syncData(node);
    else disk.sync(node);
    return 0;
  });
  if (result < 0 && node instanceof RegularFile) disk.failSync(node, process.errno);
  return result;
}

/** `syncfs`, or without a descriptor `sync`. */
export function syncAll(process: Process, fd?: number): number {
  const { disk } = process.machine;
  for (const { shared } of disk.mappings.all) collectStores(process, shared?.file.node);
  const body = (): number => (disk.syncAll(), 0);
  const result =
    fd === undefined ? process.systemCall({ call: 'sync' }, body) : onDescriptor(process, 'syncfs', [fd], body);
  if (result < 0) for (const file of disk.files().values()) disk.failSync(file, process.errno);
  return result;
}

/** Only `mode` 0 is supported, as on some real file systems. */
export function fallocate(process: Process, fd: number, mode: number, offset: number, length: number): number {
  return onDescriptor(process, 'fallocate', [fd, mode, offset, length], ({ node, writable }) => {
    if (offset < 0 || length <= 0) return -Errno.EINVAL;
    if (!writable) return -Errno.EBADF;
    if (!(node instanceof RegularFile)) return node.kind === 'pipe' ? -Errno.ESPIPE : -Errno.ENODEV;
    if (mode !== 0) return -Errno.EOPNOTSUPP;
    if (offset + length > Number.MAX_SAFE_INTEGER) return -Errno.EFBIG;
    return process.machine.disk.allocate(node, offset, offset + length);
  });
}

export function ftruncate(process: Process, fd: number, size: number): number {
  collectStores(process, process.descriptors.file(fd)?.node);
  return onDescriptor(process, 'ftruncate', [fd, size], ({ node, writable }) => {
    if (size < 0 || !writable || !(node instanceof RegularFile)) return -Errno.EINVAL;
    if (size > Number.MAX_SAFE_INTEGER) return -Errno.EFBIG;
    process.machine.disk.truncate(node, size);
    return 0;
  });
}

/** Three calls, since stored faults count them so. */
export function truncate(process: Process, path: string, size: number): number {
  const fd = open(process, path, O_WRONLY, 0);
  return fd < 0 ? -1 : Math.min(ftruncate(process, fd, size), close(process, fd));
}
