// A failed close or fsync may mean that written data never reaches the disk, although the cache
// still shows it. So the harm cannot be read from the files, and is tracked as the program runs.
import { CALLS } from '../calls';
import type { Fault } from '../faults';
import { type OpenFile, RegularFile, type SystemCallRecord } from '../kernel';
import type { MachineView } from '../runtime';

interface Doubt {
  readonly path: string | undefined;
  readonly size: number;
}

/**
 * Returns a function that names a file whose data `fault` has left in doubt. Removing the file or
 * writing it afresh ends the doubt. Another fsync does not: Linux drops the pages that it failed to write.
 */
export function watchDoubts(machine: MachineView, fault: Fault): () => string | undefined {
  if (!CALLS[fault.call].reportsLateErrors || fault.crash) return () => undefined;
  const written = new Set<OpenFile>();
  const doubts = new Map<RegularFile, Doubt>();
  const systemCall = ({ call, path, file, result, fault: struck }: SystemCallRecord): void => {
    for (const [node, { size }] of doubts) if (node.content.size < size) doubts.delete(node);
    if (!(file?.node instanceof RegularFile)) return;
    if (call === 'write' && result > 0) written.add(file);
    const isAtStake = call === 'close' ? written.has(file) : file.node.dirty;
    if (struck === fault && isAtStake) doubts.set(file.node, { path, size: file.node.content.size });
  };
  machine.listen({ systemCall });
  return () => [...doubts].find(([node]) => node.linked)?.[1].path;
}
