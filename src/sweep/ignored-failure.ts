// A failed close or fsync may mean that written data never reaches the disk, although the cache
// still shows it. So the harm cannot be read from the files, and is tracked as the program runs.
import { CALLS } from '../calls';
import type { Fault } from '../faults';
import { type Content, type OpenFile, RegularFile, type SystemCallRecord } from '../kernel';
import type { MachineView } from '../runtime';

/** For each file whose data is in doubt, what it can be trusted to hold. */
export type Doubts = ReadonlyMap<string, Content>;

const NO_DOUBTS: Doubts = new Map();

/**
 * Returns a function that gives the doubts which `faults` have left. Removing the file or writing it afresh ends
 * one. Another fsync does not: Linux drops the pages that it failed to write.
 */
export function watchDoubts(machine: MachineView, faults: readonly Fault[]): () => Doubts {
  if (!faults.some(({ call, crash }) => CALLS[call].reportsLateErrors && !crash)) return () => NO_DOUBTS;
  /** For each opening that was written since its last good sync, the size that its file had before. */
  const unconfirmed = new Map<OpenFile, number>();
  const sizes = new WeakMap<RegularFile, number>();
  const failedSyncs = new Set<RegularFile>();
  const failedCloses = new Map<RegularFile, { size: number; trusted: number }>();

  const systemCall = ({ call, file, result, fault }: SystemCallRecord): void => {
    for (const [node, { size }] of failedCloses) if (node.content.size < size) failedCloses.delete(node);
    if (!(file?.node instanceof RegularFile)) return;
    const { node } = file;
    const { size } = node.content;
    if (call === 'write' && result > 0 && !unconfirmed.has(file)) {
      unconfirmed.set(file, Math.max(0, Math.min(sizes.get(node) ?? size, size - result)));
    }
    sizes.set(node, size);
    if (!node.dirty) for (const other of unconfirmed.keys()) if (other.node === node) unconfirmed.delete(other);
    const trusted = unconfirmed.get(file);
    if (call === 'close' && file.references === 0) unconfirmed.delete(file);
    if (!fault || !faults.includes(fault) || !CALLS[call].reportsLateErrors) return;
    if (call !== 'close') failedSyncs.add(node);
    else if (trusted !== undefined) failedCloses.set(node, { size, trusted });
  };
  machine.listen({ systemCall });

  return () => {
    const doubts = new Map<string, Content>();
    for (const [path, node] of machine.disk.files()) {
      const close = failedCloses.get(node);
      if (!close && !(failedSyncs.has(node) && node.failedSync)) continue;
      const trusted = node.storable().snapshot();
      if (close) trusted.truncate(Math.min(close.trusted, trusted.size));
      doubts.set(path, trusted);
    }
    return doubts;
  };
}
