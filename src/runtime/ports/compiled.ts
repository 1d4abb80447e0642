// What compiled code does by itself, and must square with the runtime: allocations, and bytes taken from a buffer.
import { type AllocationCall, CALLS } from '../../calls';
import { copyBytes } from '../../text';
import type { CFile } from '../cfile';
import { gateOf } from '../gate';
import type { Runtime } from '../runtime';

export function watchesAllocations(rt: Runtime): boolean {
  const gate = gateOf(rt);
  return (gate.watchesAllocations ||= rt.faults.unfired().some(({ call }) => CALLS[call].allocates));
}

/** Counts an allocation as a call. False, with errno set, if a fault fails it. */
export function mayAllocate(rt: Runtime, call: AllocationCall, size: number): boolean {
  return gateOf(rt).call<'block' | null>({ call, failure: null, args: () => [size] }, () => 'block') !== null;
}

/**
 * Copies up to `most` bytes that `getc` would give without leaving its fast path, and returns how many.
 * They stay unread until `skipBuffered`.
 */
export function peekBuffered(file: CFile, target: Uint8Array, at: number, most: number): number {
  const { stream } = file;
  // A program can look into a buffer of its own, so that must be true at every moment.
  const count = stream.hasOwnBuffer ? 0 : Math.min(most, stream.readLimit - stream.readAt);
  if (count <= 0) return 0;
  copyBytes(stream.buffer, stream.readAt, count, target, at);
  return count;
}

export function skipBuffered(file: CFile, count: number): void {
  file.stream.readAt += count;
}

/** How many bytes `putc` would take without leaving its fast path. */
export function bufferRoom(file: CFile): number {
  const { stream } = file;
  return stream.hasOwnBuffer ? 0 : Math.max(0, stream.writeLimit - stream.writeAt);
}

/** For bytes that `bufferRoom` has allowed, with no call since. */
export function fillBuffer(file: CFile, source: Uint8Array, from: number, count: number): void {
  const { stream } = file;
  copyBytes(source, from, count, stream.buffer, stream.writeAt);
  stream.writeAt += count;
}
