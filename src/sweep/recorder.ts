// Watches the unharmed run, and writes down each call that a later run may strike.
import { type CallName, CALLS, type Target } from '../calls';
import {
  type LibraryEntry,
  O_NONBLOCK,
  type OpenFile,
  Pipe,
  possibleStates,
  RegularFile,
  type SystemCallRecord,
} from '../kernel';
import type { MachineView } from '../runtime';
import type { Site } from '../trace';
import type { History } from './history';
import type { Settings } from './options';
import type { RecordedCall } from './recorded-call';

function targetOf(file: OpenFile | undefined): Target {
  if (file?.node instanceof Pipe && file.path === undefined) return 'own pipe';
  return file?.node.kind ?? 'other';
}

export class Recorder {
  readonly steps: RecordedCall[] = [];
  private readonly counts = new Map<string, number>();
  private readonly written = new WeakSet<OpenFile>();

  constructor(
    private readonly machine: MachineView,
    private readonly settings: Settings,
    private readonly siteOfCall: (number: number) => Site | undefined,
    private readonly history: History,
  ) {
    machine.listen({
      systemCall: (record) => this.systemCall(record),
      libraryCall: (entry) => this.libraryCall(entry),
    });
  }

  private systemCall(record: SystemCallRecord): void {
    const { call, fd, file, result, within } = record;
    const target = targetOf(file);
    const writesFile = call === 'write' && file?.node instanceof RegularFile;
    if (writesFile && result > 0) this.written.add(file);
    const mayCut = this.settings.powerLoss && result >= 0 && CALLS[call].changes !== undefined;
    this.steps.push({
      call,
      path: record.path || undefined,
      newPath: record.newPath,
      nth: this.count(record),
      within,
      site: this.site(),
      target,
      nonBlocking: ((file?.flags ?? 0) & O_NONBLOCK) !== 0,
      written: file !== undefined && this.written.has(file),
      moved: record.size === undefined ? 0 : result,
      effect: this.history.note(record),
      // No one checks what goes to standard error, even where it shares a file with standard output.
      fallible: result >= 0 && !(writesFile && fd === 2),
      states: mayCut ? possibleStates(this.machine.disk).length : 0,
    });
  }

  private libraryCall(entry: LibraryEntry): void {
    const { path, size = 0, itemSize = 1 } = entry;
    const call = entry.call as CallName;
    const isFailed = this.settings.calls.has(call);
    const isCut = this.settings.powerLoss && call === '_exit';
    if (!isFailed && !isCut) return;
    this.steps.push({
      call,
      path: path || undefined,
      newPath: undefined,
      nth: this.count(entry),
      within: undefined,
      site: this.site(),
      target: 'other',
      nonBlocking: false,
      written: false,
      moved: CALLS[call].shortIn ? Math.floor(size / (itemSize || 1)) : 0,
      effect: undefined,
      fallible: true,
      states: isCut ? possibleStates(this.machine.disk).length : 0,
    });
  }

  private site(): RecordedCall['site'] {
    const { calls } = this.machine;
    return () => this.siteOfCall(calls);
  }

  /** Counts as a fault does. One with no path counts every call of the name, and a rename counts for both its paths. */
  private count({ call, path, newPath }: LibraryEntry): number {
    const next = (key: string): number => {
      const count = (this.counts.get(key) ?? 0) + 1;
      this.counts.set(key, count);
      return count;
    };
    const overall = next(call);
    if (newPath && newPath !== path) next(`${call} ${newPath}`);
    return path ? next(`${call} ${path}`) : overall;
  }
}
