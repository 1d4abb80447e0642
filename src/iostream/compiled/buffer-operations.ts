// The members of `basic_filebuf`, `basic_stringbuf` and GNU's buffers.
import { LONG_RUN } from '../files/connection';
import { useOpenFile } from '../files/stdio-filebuf';
import type { Bridge, Operation } from './bridge';
import { ProgramFilebuf, ProgramStringbuf, ProgramSyncFilebuf } from './buffers';
import { unitsAt } from './characters';
import { Callback } from './program';

const MODE_BITS = 0x7f;
const DEFAULT_SIZE = -1;
const NO_LIMIT = 2 ** 30;

const VIRTUAL_NAMES = new Map<number, string>(Object.entries(Callback).map(([name, slot]) => [slot, name]));

export const filebufAt = (bridge: Bridge, address: number): ProgramFilebuf => bridge.buffer(address) as ProgramFilebuf;
const stringbufAt = (bridge: Bridge, address: number): ProgramStringbuf => bridge.buffer(address) as ProgramStringbuf;

/** What the trace shows of the arguments of a virtual function. */
function shownArguments({ memory, kind }: Bridge, slot: number, a: number, b: number): unknown[] {
  if (slot === Callback.xsputn || slot === Callback.xsgetn) return [unitsAt(memory, kind.chars, a, b), b];
  if (slot === Callback.seekoff) return [a, b];
  return slot === Callback.seekpos || slot === Callback.overflow || slot === Callback.pbackfail ? [a] : [];
}

function useOpen(
  bridge: Bridge,
  address: number,
  source: Parameters<typeof useOpenFile>[1],
  mode: number,
  size: number,
): void {
  const buffer = filebufAt(bridge, address);
  buffer.className = 'stdio_filebuf';
  useOpenFile(buffer, source, mode & MODE_BITS, size === DEFAULT_SIZE ? undefined : size);
}

export const bufferOperations: Record<string, Operation> = {
  /** What libstdc++ would say of the failure, or null if the program's own exception is to go on. */
  failureText: ({ failure, program }) => (failure ? program.constant(failure.inLibstdcxx.text) : 0),
  failureErrno: ({ failure }) => failure?.inLibstdcxx.errno,

  /** `object` is a buffer, and `slot` one of its virtual functions. Its arguments lie at `at`, as three doubles. */
  inherited(bridge, object, slot, at) {
    const buffer = bridge.buffer(object);
    const [a, b, c] = [0, 8, 16].map((offset) => bridge.memory.data.getFloat64(at + offset, true));
    const perform = (): number => buffer.inherited(slot, a, b, c);
    if (!buffer.callTracer) return perform();
    return buffer.callTracer.record(VIRTUAL_NAMES.get(slot)!, shownArguments(bridge, slot, a, b), perform);
  },
  setbuf(bridge, object, array, size) {
    const units = array === 0 ? null : unitsAt(bridge.memory, bridge.kind.chars, array, size, true);
    if (size >= 0) bridge.buffer(object).pubsetbuf(units, size);
  },
  /** The program then swaps the pointers itself, with the locales. */
  swap(bridge, object, other) {
    const [one, two] = [bridge.buffer(object), bridge.buffer(other)] as ProgramFilebuf[];
    one.swap(two);
    bridge.discardChanges();
  },

  newFilebuf(bridge, object) {
    const buffer = bridge.place(new ProgramFilebuf(bridge.program.rt), object);
    buffer.className = bridge.kind.chars.wide ? 'wfilebuf' : 'filebuf';
    buffer.placement.noteBaseClass(LONG_RUN);
  },
  deleteFilebuf(bridge, object) {
    const buffer = filebufAt(bridge, object);
    const dispose = (): void => buffer.dispose();
    if (buffer.callTracer && buffer.isOpen()) buffer.callTracer.record('~filebuf', [], dispose);
    else if (buffer.isOpen()) dispose();
    bridge.forget(object);
  },
  open: (bridge, object, path, mode) =>
    filebufAt(bridge, object).open(bridge.program.text(path), mode & MODE_BITS) !== null,
  close: (bridge, object) => filebufAt(bridge, object).close() !== null,
  isOpen: (bridge, object) => filebufAt(bridge, object).isOpen(),

  useDescriptor: (bridge, object, fd, mode, size) => useOpen(bridge, object, fd, mode, size),
  useFile(bridge, object, pointer, mode, size) {
    if (pointer === 0) return;
    const file = bridge.program.file(pointer | 0);
    useOpen(bridge, object, file, mode, size);
    filebufAt(bridge, object).knownFile = { file, pointer: pointer | 0 };
  },
  fd: (bridge, object) => filebufAt(bridge, object).fileConnection?.file.fd ?? -1,
  file(bridge, object) {
    const buffer = filebufAt(bridge, object);
    const file = buffer.fileConnection?.file.file;
    if (!file) return 0;
    if (buffer.knownFile?.file !== file) buffer.knownFile = { file, pointer: bridge.program.adopt(file) | 0 };
    return buffer.knownFile.pointer;
  },

  newSyncFilebuf(bridge, object, pointer) {
    const { program } = bridge;
    const file = pointer === 0 ? null : program.file(pointer | 0);
    bridge.place(new ProgramSyncFilebuf(program.rt, file), object).placement.noteBaseClass(0);
  },
  deleteSyncFilebuf: (bridge, object) => bridge.forget(object),

  newStringbuf(bridge, object, mode) {
    bridge.place(new ProgramStringbuf(mode & MODE_BITS), object).placement.noteBaseClass(NO_LIMIT);
  },
  deleteStringbuf(bridge, object) {
    stringbufAt(bridge, object).releaseArray();
    bridge.forget(object);
  },
  /** The text of a constructor gets no more room than it needs. */
  setString(bridge, object, address, count, isFirst) {
    const units = unitsAt(bridge.memory, bridge.kind.chars, address, count);
    stringbufAt(bridge, object).assignText(units, isFirst ? 0 : undefined);
  },
  /** Gives the length, and stores the address. */
  viewString(bridge, object, at) {
    const { byteOffset, length } = stringbufAt(bridge, object).view();
    bridge.memory.setInt(at, byteOffset);
    return length;
  },
};
