import { checkInteger, checkSize, Errno, IOV_MAX, MAX_ALLOCATION, wrongValue } from '../../base';
import { sys } from '../../kernel';
import { type Bytes, byteView, concatBytes, toBytes } from '../../text';
import type { Gate } from '../gate';
import { dataOf, fit, type Offset } from './arguments';

/** Each returns the bytes that it moved, or -1. */
export interface TransferFunctions {
  /** `count` is the array's size unless given. */
  read(fd: number, target: ArrayBufferView, count?: number): number;
  write(fd: number, data: Bytes, count?: number): number;
}

/** Transfers at an offset, or with several arrays. Faults and the trace know them as `read` and `write`. */
export interface OffsetTransferFunctions {
  /** Reads at `offset`, and leaves the descriptor's own offset alone. */
  pread(fd: number, target: ArrayBufferView, count: number, offset: Offset): number;
  pwrite(fd: number, data: Bytes, count: number, offset: Offset): number;
  /** One read, which fills the arrays in turn. */
  readv(fd: number, targets: readonly ArrayBufferView[]): number;
  writev(fd: number, parts: readonly Bytes[]): number;
  preadv(fd: number, targets: readonly ArrayBufferView[], offset: Offset): number;
  pwritev(fd: number, parts: readonly Bytes[], offset: Offset): number;
}

function read(gate: Gate, call: string, fd: number, array: ArrayBufferView, count?: number, offset?: number): number {
  const target = byteView(`${call}: target`, array);
  const size =
    count === undefined ? target.length : fit(gate.libc, call, checkSize(`${call}: count`, count), target.length);
  return sys.read(gate.process, checkInteger(`${call}: fd`, fd), target, 0, size, offset);
}

function write(gate: Gate, call: string, fd: number, data: Bytes, count?: number, offset?: number): number {
  const wanted = count === undefined ? undefined : checkSize(`${call}: count`, count);
  const bytes = dataOf(`${call}: data`, data, wanted ?? 0);
  const size = fit(gate.libc, call, wanted ?? bytes.length, bytes.length);
  return sys.write(gate.process, checkInteger(`${call}: fd`, fd), bytes, 0, size, offset);
}

function vectored(
  { process }: Gate,
  name: string,
  list: unknown,
  view: (name: string, part: unknown) => Uint8Array,
  transfer: (whole: Uint8Array, parts: Uint8Array[]) => number,
): number {
  if (!Array.isArray(list)) throw wrongValue(name, 'an array of arrays', list);
  const parts = Array.from(list, (part, i) => view(`${name}[${i}]`, part));
  if (parts.length > IOV_MAX) return process.fail(Errno.EINVAL);
  const size = parts.reduce((sum, { length }) => sum + length, 0);
  return size > MAX_ALLOCATION ? process.fail(Errno.ENOMEM) : transfer(concatBytes(parts), parts);
}

function scatter(gate: Gate, call: string, fd: number, targets: unknown, offset?: number): number {
  return vectored(gate, `${call}: targets`, targets, byteView, (whole, parts) => {
    const count = read(gate, call, fd, whole, undefined, offset);
    let rest = whole.subarray(0, Math.max(count, 0));
    for (const part of parts) {
      part.set(rest.subarray(0, part.length));
      rest = rest.subarray(part.length);
    }
    return count;
  });
}

function gather(gate: Gate, call: string, fd: number, parts: unknown, offset?: number): number {
  return vectored(gate, `${call}: parts`, parts, toBytes, (whole) => write(gate, call, fd, whole, undefined, offset));
}

export function transferFunctions(gate: Gate): TransferFunctions {
  return {
    read: (fd, target, count) => read(gate, 'read', fd, target, count),
    write: (fd, data, count) => write(gate, 'write', fd, data, count),
  };
}

export function offsetTransferFunctions(gate: Gate): OffsetTransferFunctions {
  return {
    pread: (fd, target, count, offset) => read(gate, 'pread', fd, target, count, checkInteger('pread: offset', offset)),
    pwrite: (fd, data, count, offset) => write(gate, 'pwrite', fd, data, count, checkInteger('pwrite: offset', offset)),
    readv: (fd, targets) => scatter(gate, 'readv', fd, targets),
    writev: (fd, parts) => gather(gate, 'writev', fd, parts),
    preadv: (fd, targets, offset) => scatter(gate, 'preadv', fd, targets, checkInteger('preadv: offset', offset)),
    pwritev: (fd, parts, offset) => gather(gate, 'pwritev', fd, parts, checkInteger('pwritev: offset', offset)),
  };
}
