// Follows what the kernel holds: each file in the cache and on the disk, pipes, and what was typed.
import { CALLS } from '../../calls';
import { type Content, type OpenFile, Outlet, Pipe, RegularFile, type SystemCallRecord } from '../../kernel';
import type { MachineView } from '../../runtime';
import { excerptFrom, excerptOfChunks, isSame, NOTHING } from './excerpt';
import { History } from './history';
import type { Excerpt } from './recording';

/** Files past this many, and likewise pipes, are not drawn. */
export const MAX_RECORDED_FILES = 200;

interface FileHistories {
  name: string;
  readonly cache: History;
  readonly disk: History;
}

function excerptOfContent(content: Content | null): Excerpt {
  return content ? excerptFrom(content.size, (from, count) => content.slice(from, count)) : NOTHING;
}

export class Stores {
  readonly histories: History[] = [];
  private readonly files = new Map<RegularFile, FileHistories>();
  private readonly queues = new Map<Pipe | Outlet, History>();

  constructor(private readonly machine: MachineView) {
    for (const [name, file] of machine.disk.files()) this.addFile(file, name);
    this.sampleFiles(0, this.files.keys());
    const input = machine.openFile(0);
    if (input) this.sampleQueue(0, input);
  }

  /** Writes down what a system call has changed. */
  sample(step: number, { call, fd, result, newPath }: SystemCallRecord): void {
    const open = this.machine.openFile(call === 'open' ? result : (fd ?? -1));
    if (open?.node instanceof RegularFile) {
      const histories = this.files.get(open.node) ?? this.addFile(open.node, open.path ?? 'file');
      if (histories) histories.cache.isUsed = histories.disk.isUsed = true;
      this.sampleFiles(step, [open.node]);
    } else if (open && (call === 'read' || call === 'write')) {
      this.sampleQueue(step, open, call);
    } else if (CALLS[call].unlinks || CALLS[call].changes === 'durability') {
      if (newPath !== undefined) this.readNames();
      this.sampleFiles(step, this.files.keys());
    }
  }

  /** The cache is gone, and each file is what the disk kept of it. */
  cutPower(step: number): void {
    const survivors = this.readNames();
    for (const [file, { name, cache, disk }] of this.files) {
      const label = survivors.has(file) ? name : (disk.latest?.label ?? name);
      const bytes = survivors.has(file) ? excerptOfContent(file.content) : NOTHING;
      if (cache.latest && !isSame(cache.latest.bytes, bytes)) cache.lose(cache.latest.bytes);
      cache.write(step, { label, tags: ['power cut'], bytes: NOTHING });
      disk.write(step, { label, tags: survivors.has(file) ? [] : ['gone'], bytes });
    }
  }

  private readNames(): Set<RegularFile> {
    const named = this.machine.disk.files();
    for (const [name, file] of named) {
      const histories = this.files.get(file);
      if (histories) histories.name = name;
    }
    return new Set(named.values());
  }

  private addFile(file: RegularFile, name: string): FileHistories | undefined {
    if (this.files.size >= MAX_RECORDED_FILES) return undefined;
    const histories = { name, cache: new History('kernel'), disk: new History('disk') };
    this.files.set(file, histories);
    this.histories.push(histories.cache, histories.disk);
    return histories;
  }

  private sampleFiles(step: number, files: Iterable<RegularFile>): void {
    for (const file of files) {
      const histories = this.files.get(file);
      if (!histories) continue;
      const { name, cache, disk } = histories;
      const label = file.linked ? name : `${name} (old)`;
      const cached = file.linked || file.opens > 0 ? file.content : null;
      const state = !file.linked ? 'removed' : file.dirty ? 'not synced' : 'synced';
      cache.write(step, { label, tags: [state], bytes: excerptOfContent(cached) });
      disk.write(step, { label, tags: this.nameTags(file), bytes: excerptOfContent(file.synced) });
      cache.isUsed = disk.isUsed ||= !file.linked || label !== cache.holder.history[0].label;
    }
  }

  private nameTags(file: RegularFile): string[] {
    const isInDoubt = this.machine.disk.journal.some((change) =>
      change.some(({ before, after }) => before === file || after === file),
    );
    if (!isInDoubt) return file.linked ? [] : ['removed'];
    return [file.linked ? 'name not synced' : 'removal not synced'];
  }

  private sampleQueue(step: number, { node, path }: OpenFile, call?: 'read' | 'write'): void {
    const isKeyboard = node instanceof Outlet && node.kind === 'terminal' && call !== 'write';
    if (!(node instanceof Pipe || isKeyboard)) return;
    let history = this.queues.get(node);
    if (!history) {
      if (this.queues.size >= MAX_RECORDED_FILES) return;
      this.queues.set(node, (history = new History('kernel')));
      this.histories.push(history);
    }
    history.isUsed ||= call !== undefined;
    const label = isKeyboard ? 'keyboard' : path === '/dev/stdin' ? 'input pipe' : 'pipe';
    history.write(step, { label, tags: [], bytes: excerptOfChunks(node.waiting()), unread: true });
  }
}
