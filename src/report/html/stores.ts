// Follows what the kernel holds: each file in the cache and on the disk, pipes, and what was typed.
import { OPEN_MAX } from '../../base';
import { CALLS } from '../../calls';
import { type Content, Outlet, Pipe, RegularFile, type SystemCallRecord } from '../../kernel';
import type { MachineView } from '../../runtime';
import { NO_BYTES } from '../../text';
import { excerptFrom, excerptOf, excerptOfChunks, isSame, NOTHING } from './excerpt';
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
  private readonly pipes = new Map<Pipe, History>();
  private readonly keyboard = new History('kernel');
  /** What reads have left of the line that was typed last. */
  private line: Uint8Array = NO_BYTES;

  constructor(private readonly machine: MachineView) {
    for (const [name, file] of machine.disk.files()) this.addFile(file, name);
    this.sampleFiles(0, this.files.keys());
    const input = machine.openFile(0);
    if (input?.node instanceof Pipe) this.samplePipe(0, input.node, 'input pipe');
    this.histories.push(this.keyboard);
  }

  noteTyped(line: Uint8Array): void {
    this.line = line;
  }

  /** A write may have filled its pipe before it began to wait. */
  sampleWait(step: number, fd: number): void {
    const node = this.machine.openFile(fd)?.node;
    if (node instanceof Pipe) this.usePipe(step, node);
  }

  /** Writes down what a system call has changed. */
  sample(step: number, { call, fd, result, newPath }: SystemCallRecord): void {
    const open = this.machine.openFile(call === 'open' ? result : (fd ?? -1));
    if (open?.node instanceof RegularFile) {
      const histories = this.files.get(open.node) ?? this.addFile(open.node, open.path ?? 'file');
      if (histories) histories.cache.isUsed = histories.disk.isUsed = true;
      this.sampleFiles(step, [open.node]);
    } else if (open?.node instanceof Pipe && (call === 'read' || call === 'write')) {
      this.usePipe(step, open.node, open.path);
    } else if (open?.node instanceof Outlet && call === 'read' && result > 0) {
      this.line = this.line.subarray(result);
      this.keyboard.isUsed ||= this.line.length > 0;
      this.keyboard.write(step, { label: 'keyboard', tags: [], bytes: excerptOf(this.line), unread: true });
    } else if (call === 'pipe' && result === 0) {
      this.addNewPipe(step);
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

  /** It is named for its descriptors, since a program may have several. */
  private addNewPipe(step: number): void {
    const ends: { fd: number; pipe: Pipe }[] = [];
    for (let fd = 0; fd < OPEN_MAX && ends.length < 2; fd++) {
      const node = this.machine.openFile(fd)?.node;
      if (node instanceof Pipe && !node.hasName && !this.pipes.has(node)) ends.push({ fd, pipe: node });
    }
    const [reader, writer] = ends;
    if (writer) this.usePipe(step, reader.pipe, `pipe ${writer.fd} → ${reader.fd}`);
  }

  private usePipe(step: number, pipe: Pipe, label = 'pipe'): void {
    const history = this.samplePipe(step, pipe, label);
    if (history) history.isUsed = true;
  }

  /** A pipe keeps its first label. */
  private samplePipe(step: number, pipe: Pipe, label: string): History | undefined {
    let history = this.pipes.get(pipe);
    if (!history) {
      if (this.pipes.size >= MAX_RECORDED_FILES) return undefined;
      this.pipes.set(pipe, (history = new History('kernel')));
      this.histories.push(history);
    }
    const bytes = excerptOfChunks(pipe.waiting());
    history.write(step, { label: history.latest?.label ?? label, tags: [], bytes, unread: true });
    return history;
  }
}
