// What the unharmed run does to the files that were there before it. A run that stops half way may
// rightly leave any state that the unharmed run made on purpose, and not only its first and last.
import { type Content, O_APPEND, RegularFile, type SystemCallRecord } from '../kernel';
import type { MachineView } from '../runtime';
import type { Files } from './run';
import type { RecordedCall } from './recorded-call';

export class History {
  readonly before: Files;
  /** The complete files that were renamed onto each old path, as a program that saves twice leaves them. */
  readonly versions = new Map<string, Content[]>();
  /** Paths that were opened for appending. */
  readonly logs = new Set<string>();
  /** Each file that has been seen, with its size after the last call on it. */
  private readonly sizes = new WeakMap<RegularFile, number>();
  /** Files that were renamed while open, and are complete only once closed. */
  private readonly unfinished = new Map<unknown, string>();

  constructor(private readonly machine: MachineView) {
    const files = [...machine.disk.files()];
    this.before = new Map(files.map(([path, { content }]) => [path, content.snapshot()]));
    for (const [, file] of files) this.sizes.set(file, file.content.size);
  }

  /** Takes note of a call, and tells what it did to its file. */
  note({ call, path, newPath, file, result }: SystemCallRecord): RecordedCall['effect'] {
    if (result < 0) return undefined;
    if (call === 'rename' && this.before.has(newPath as string)) {
      const renamed = this.machine.disk.files().get(newPath as string);
      if (renamed) this.publish(renamed, newPath as string);
    }
    const { node, flags = 0 } = (call === 'open' ? this.machine.openFile(result) : file) ?? {};
    if (!(node instanceof RegularFile)) return undefined;
    const awaited = this.unfinished.get(node);
    if (call === 'close' && awaited !== undefined) this.publish(node, awaited);
    if (call === 'open' && flags & O_APPEND) this.logs.add(path as string);
    const earlierSize = this.sizes.get(node);
    this.sizes.set(node, node.content.size);
    if (earlierSize === undefined) return 'creates';
    return node.linked && node.content.size < earlierSize ? 'truncates' : undefined;
  }

  private publish(file: RegularFile, path: string): void {
    this.unfinished.delete(file);
    if (file.opens > 0) this.unfinished.set(file, path);
    else if (file.linked) this.versions.set(path, [...(this.versions.get(path) ?? []), file.content.snapshot()]);
  }
}
