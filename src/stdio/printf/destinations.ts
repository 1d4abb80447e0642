// Each place that a printf function prints to. All return the number of units produced, or -1.
import { Errno } from '../../base';
import { SEEK_CUR } from '../../kernel';
import { plural } from '../../text';
import { DescriptorChannel } from '../channel';
import { drain } from '../flush';
import type { Units } from '../format/arguments';
import type { Libc } from '../libc';
import { Stream } from '../stream';
import { startTransfer } from '../usage';
import { ArraySink, EncodableSink, GrowingSink } from './memory-sinks';
import { Overlaps } from './overlaps';
import type { Printer } from './printer';

export function printToStream(printer: Printer, stream: Stream): number {
  if (!startTransfer(stream, 'write', printer.wide ? 'wide' : 'byte')) return -1;
  if (printer.refusedAtOnce) return printer.print(new ArraySink(new Uint8Array(0), 0));
  const sink = printer.rules.openSink(stream, printer.wide);
  if (sink === null) return -1;
  let count: number;
  try {
    count = printer.print(sink);
  } finally {
    if (!sink.finish()) count = -1;
  }
  return count;
}

/** Through a stream that lasts for the call. */
export function printToDescriptor(printer: Printer, libc: Libc, fd: number): number {
  const access = { readable: false, writable: true, appending: false, binary: true };
  const stream = new Stream(libc, new DescriptorChannel(libc.process, fd), `fd ${fd}`, access);
  const buffered = printer.rules.buffersDescriptors;
  libc.profile.buffers.opened(stream, buffered ? 'other' : 'stderr');
  if (buffered) {
    const { errno } = libc.process;
    if (stream.channel.seek(0, SEEK_CUR) < 0 && libc.process.errno !== Errno.ESPIPE) return -1;
    libc.process.errno = errno;
  }
  const count = printToStream(printer, stream);
  return drain(stream, 'close') ? count : -1;
}

/** Stores at most `size` units, the NUL among them. `sprintf` has a size of Infinity. */
export function printToArray(printer: Printer, array: Units, size: number): number {
  if (size > printer.rules.largestSize && size < Infinity) {
    printer.host.errno = Errno.EOVERFLOW;
    return -1;
  }
  const capacity = Math.max(Math.min(size, array.length) - 1, 0);
  const { wide, rules, host } = printer;
  const sink =
    wide && rules.wideArraysNeedEncoding ? new EncodableSink(array, capacity, host) : new ArraySink(array, capacity);
  const overlaps = (printer.overlaps = new Overlaps(array));
  overlaps.read(printer.template, Infinity, '');
  const family = wide ? 'swprintf' : size === Infinity ? 'sprintf' : 'snprintf';
  if (size > 0 && array.length > 0 && rules.emptiesArrayFirst.includes(family)) array[0] = 0;
  const count = printer.print(sink);
  const needed = Math.min(sink.length + 1, size);
  const unterminated = wide && !rules.terminatesCutWideText && sink.length >= size && size > 1;
  if (needed > 0 && !unterminated) array[Math.min(sink.length, capacity)] = 0;
  const reader = overlaps.within(needed);
  if (reader !== undefined) {
    const clause = { sprintf: 'C17 7.21.6.6p2', snprintf: 'C17 7.21.6.5p2', swprintf: 'C17 7.29.1p5' }[family];
    host.report(
      'overlapping-copy',
      `writes over ${reader ? `the string that ${reader} reads` : 'its own format'}`,
      clause,
    );
  }
  if (needed > array.length) {
    const stored = plural(needed, wide ? 'wide character' : 'byte');
    host.report('buffer-overflow', `stores ${stored} in an array of ${array.length}`);
  }
  return count;
}

/** Unlike `snprintf`, `swprintf` fails when the text does not fit. */
export function printToWideArray(printer: Printer, array: Uint32Array, size: number): number {
  const count = size === 0 ? -1 : printToArray(printer, array, size);
  return count < size ? count : -1;
}

/** The text with its NUL, or null if the call fails. */
export function printToNewText(printer: Printer): Uint8Array | null {
  const sink = new GrowingSink(printer.host);
  return printer.print(sink) >= 0 && sink.put(0) ? (sink.text.view() as Uint8Array) : null;
}
