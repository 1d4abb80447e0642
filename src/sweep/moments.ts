// The moments of the unharmed run at which the program may have committed something.
import { CALLS } from '../calls';
import { RegularFile, type SystemCallRecord } from '../kernel';
import { type MachineView, type Main, observe, type Runtime } from '../runtime';
import type { Budget } from './budget';
import type { Settings } from './options';
import { type Files, filesOf, holdSame, runOnce } from './run';

export interface Moment {
  /** A runtime on a copy of the disk. */
  readonly rt: Runtime;
  /** The files that hold unsynced data. */
  readonly unsynced: readonly string[];
  readonly hasSyncedNames: boolean;
  /** If the last call was a sync, which of the run's it was, from 1. */
  readonly sync: number | undefined;
  /** The path that the last call removed. */
  readonly removed: string | undefined;
}

/**
 * One after each change to the disk that leaves its own file synced. The `lasting` paths hold data before and after the
 * run. While one of them is missing or empty, the program is between two versions of it, unless it syncs that state.
 */
export function quietMoments(
  main: Main,
  settings: Settings,
  budget: Budget,
  lasting: readonly string[],
  restart: (rt: Runtime) => Runtime,
): Moment[] {
  const moments: Moment[] = [];
  let earlier: Files = new Map();
  let syncs = 0;
  const prepare = (machine: MachineView, _faults: unknown, running: Runtime): void => {
    const systemCall = ({ call, path, file, result }: SystemCallRecord): void => {
      const { changes } = CALLS[call];
      const sync = result >= 0 && changes === 'durability' ? ++syncs : undefined;
      if (result < 0 || !changes || (file?.node instanceof RegularFile && file.node.dirty)) return;
      const files = filesOf(machine);
      const hasSyncedNames = machine.disk.journal.length === 0;
      const isBetween = lasting.some((each) => !files.get(each)?.size);
      if (sync ? isBetween && !hasSyncedNames : isBetween || holdSame(earlier, files)) return;
      const rt = restart(running);
      earlier = filesOf(observe(rt));
      const unsynced = [...machine.disk.files()].flatMap(([name, { isDurable }]) => (isDurable ? [] : name));
      moments.push({
        rt,
        unsynced,
        hasSyncedNames,
        sync,
        removed: call === 'unlink' ? path : undefined,
      });
    };
    machine.listen({ systemCall });
  };
  runOnce(main, settings, { budget, prepare });
  return moments;
}
