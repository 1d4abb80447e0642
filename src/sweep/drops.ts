// Where a harmed run gives up its old files. After a fault that may be a call which the unharmed run never makes.
import { CALLS } from '../calls';
import { RegularFile, type SystemCallRecord } from '../kernel';
import type { MachineView } from '../runtime';
import type { PlacedCall } from './recorded-call';
import { type Files } from './run';
import { stackOf } from './stacks';

/** For each old path, the last call that removed, replaced or emptied it. */
export type Drops = ReadonlyMap<string, PlacedCall>;

export function watchDrops(machine: MachineView, before: Files): Drops {
  const drops = new Map<string, PlacedCall>();
  const droppedBy = ({ call, path, newPath, file, result }: SystemCallRecord): (string | undefined)[] => {
    if (CALLS[call].unlinks) return [path, newPath];
    const opened = call === 'open' ? machine.openFile(result) : file;
    return opened?.writable && opened.node instanceof RegularFile && opened.node.content.size === 0 ? [path] : [];
  };
  const systemCall = (record: SystemCallRecord): void => {
    const { call, path, newPath, result } = record;
    if (result < 0 || !(CALLS[call].unlinks || call === 'open' || call === 'ftruncate')) return;
    for (const dropped of droppedBy(record)) {
      if (dropped === undefined || !before.get(dropped)?.size) continue;
      drops.set(dropped, { call, path, newPath, within: undefined, temporary: false, stack: stackOf(machine.stack()) });
    }
  };
  if (before.size > 0) machine.listen({ systemCall });
  return drops;
}
