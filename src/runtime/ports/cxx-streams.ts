// The few things that the C++ streams need of a runtime and that C's functions do not offer.
import { Pipe, RegularFile } from '../../kernel';
import { type Attachment, DescriptorChannel, EOF, flush, LC_CTYPE } from '../../stdio';
import type { CFile } from '../cfile';
import { gateOf } from '../gate';
import type { Runtime } from '../runtime';

export function isInPlainLocale(rt: Runtime): boolean {
  return gateOf(rt).libc.locale.names[LC_CTYPE] === 'C';
}

export function hasEnded(rt: Runtime): boolean {
  return gateOf(rt).process.halt !== undefined;
}

/** Counts against `maxCalls`, where there is such a budget. */
export function countCall(rt: Runtime): void {
  const { machine, process } = gateOf(rt);
  if (machine.maxCalls < Infinity) process.countCall();
}

/** From now on it is told when the process forks, exits or dies. */
export function attach(rt: Runtime, attachment: Attachment): void {
  gateOf(rt).libc.attachments.add(attachment);
}

export function detach(rt: Runtime, attachment: Attachment): void {
  gateOf(rt).libc.attachments.delete(attachment);
}

/** `fflush`, which libstdc++ also calls on input streams. That is not the program's doing, so it draws no diagnostic. */
export function synchronize(rt: Runtime, file: CFile): number {
  const gate = gateOf(rt);
  const stream = gate.streamOf('fflush', file);
  if (stream.writable && stream.lastTransfer !== 'read') return rt.fflush(file);
  return gate.call({ call: 'fflush', stream, failure: EOF }, () => (flush(stream, 'flush') ? 0 : EOF));
}

/** A descriptor's path, and where its next read or write would go, found without a system call. */
export function peekDescriptor(rt: Runtime, fd: number, writing = false): { path: string | null; offset: number } {
  const channel = new DescriptorChannel(gateOf(rt).process, fd);
  return { path: channel.path ?? null, offset: channel.peekOffset(writing) };
}

/** `ioctl(FIONREAD)`: the bytes that can be read at once. Past the end of a file it is negative. */
export function bytesAvailable(rt: Runtime, fd: number): number {
  const file = gateOf(rt).process.descriptors.file(fd);
  if (file?.node instanceof RegularFile) return file.node.content.size - file.offset;
  return file?.node instanceof Pipe ? file.node.waiting().reduce((sum, bytes) => sum + bytes.length, 0) : 0;
}
