// What the unharmed run does to the files that were there before it. A run that stops half way may
// rightly leave any state that the unharmed run made on purpose, and not only its first and last.
import { CALLS } from '../calls';
import { type Content, O_APPEND, type OpenFile, RegularFile } from '../kernel';
import type { MachineView } from '../runtime';
import type { RecordedCall } from './recorded-call';
import type { Files } from './run';

/** A stretch of the run in which a path goes from one whole content towards the next. */
export interface Update {
  /** The `order` of the call that began it. */
  readonly from: number;
  /** The call that truncated, removed or replaced the file. */
  readonly dropped?: RecordedCall;
  firstWrite?: RecordedCall;
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

export class History {
  readonly before: Files;
  /** The files of the first disk. */
  readonly old: ReadonlySet<RegularFile>;
  /** The earlier complete saves of each path: files renamed onto it, and contents that were synced and closed. */
  readonly versions = new Map<string, Content[]>();
  readonly updates = new Map<string, Update[]>();
  /** Paths that were opened for appending. */
  readonly logs = new Set<string>();
  /** For each path, the last call that gave it a file, or else the first that changed the file. */
  readonly savedBy = new Map<string, RecordedCall>();
  /** The files that the last call renamed, linked or removed. */
  lastMoved: RegularFile[] = [];

  private named: Map<string, RegularFile>;
  /** Every name that each file has had. */
  private readonly names = new Map<RegularFile, Set<string>>();
  /** Files that were renamed while open, and are complete only once closed. */
  private readonly unfinished = new Map<RegularFile, string>();
  /** Files that were written since they were last saved. */
  private readonly changed = new Set<RegularFile>();

  constructor(private readonly machine: MachineView) {
    this.named = machine.disk.files();
    this.before = new Map([...this.named].map(([path, { content }]) => [path, content.snapshot()]));
    this.old = new Set(this.named.values());
    for (const [path, file] of this.named) this.name(file, path);
  }

  namesOf(file: RegularFile): ReadonlySet<string> {
    return this.names.get(file) ?? new Set();
  }

  note(step: RecordedCall, opened: Readonly<OpenFile> | undefined): void {
    this.lastMoved = [];
    if (opened?.node instanceof RegularFile) this.noteFile(step, opened.node, opened.flags);
    else if (CALLS[step.call].changes === 'names' && !opened) this.noteName(step);
  }

  private noteFile(step: RecordedCall, file: RegularFile, flags: number): void {
    const path = step.path as string;
    if (step.effect === 'creates' && file.linked) {
      this.name(file, path);
      this.savedBy.set(path, step);
    }
    if (step.call === 'open' && flags & O_APPEND) this.logs.add(path);
    const writes = CALLS[step.call].changes === 'content';
    if (writes) this.changed.add(file);
    if (!writes && step.effect !== 'truncates' && step.call !== 'close') return;
    const isSaved = step.call === 'close' && file.isDurable && this.changed.delete(file);
    for (const name of this.namesOf(file)) {
      if (this.named.get(name) !== file) continue;
      if (step.call !== 'close') this.noteChange(step, name);
      else if (isSaved) this.save(step, file, name);
    }
    const awaited = step.call === 'close' ? this.unfinished.get(file) : undefined;
    if (awaited !== undefined) this.publish(step, file, awaited);
  }

  private noteChange(step: RecordedCall, path: string): void {
    if (!this.savedBy.has(path)) this.savedBy.set(path, step);
    if (step.effect === 'truncates') return this.drop(step, path);
    if (!this.before.has(path)) return;
    if (!this.updates.has(path)) append(this.updates, path, { from: step.order });
    (this.updates.get(path)?.at(-1) as Update).firstWrite ??= step;
  }

  private noteName(step: RecordedCall): void {
    const { path = '', newPath } = step;
    const file = this.named.get(path);
    if (file) this.lastMoved.push(file);
    if (step.call === 'symlink') this.savedBy.set(path, step);
    if (CALLS[step.call].unlinks) {
      this.named.delete(path);
      this.drop(step, path);
    }
    if (newPath === undefined) return;
    this.drop(step, newPath);
    this.savedBy.set(newPath, step);
    if (!file) return this.rescan(step);
    this.name(file, newPath);
    this.publish(step, file, newPath);
  }

  /** After a directory has moved, or a name was given through a link. */
  private rescan(step: RecordedCall): void {
    const earlier = this.named;
    this.named = this.machine.disk.files();
    for (const [path, file] of this.named) {
      if (earlier.get(path) === file) continue;
      this.name(file, path);
      this.lastMoved.push(file);
      this.savedBy.set(path, step);
      this.drop(step, path);
      this.publish(step, file, path);
    }
    for (const path of earlier.keys()) if (!this.named.has(path)) this.drop(step, path);
  }

  private name(file: RegularFile, path: string): void {
    this.named.set(path, file);
    this.names.set(file, (this.names.get(file) ?? new Set<string>()).add(path));
  }

  private drop(step: RecordedCall, path: string): void {
    if (this.before.has(path)) append(this.updates, path, { from: step.order, dropped: step });
  }

  private publish(step: RecordedCall, file: RegularFile, path: string): void {
    this.unfinished.delete(file);
    if (file.opens > 0) this.unfinished.set(file, path);
    else if (file.linked) this.save(step, file, path);
  }

  private save({ order }: RecordedCall, file: RegularFile, path: string): void {
    append(this.versions, path, file.content.snapshot());
    if (file.isDurable) append(this.updates, path, { from: order });
  }
}
