// The files and directories, the space that they take, and which of their changes are sure to last.
// disk-states.ts states the model of a power cut that this bookkeeping serves.
import { Errno } from '../base';
import { Content } from './content';
import { Device, Directory, type Node, RegularFile } from './nodes';
import { canonicalPath, WORKING_DIRECTORY } from './paths';

/** One name's change from one node to another. */
export interface Edit {
  readonly directory: Directory;
  readonly name: string;
  readonly before: Node | undefined;
  readonly after: Node | undefined;
}

/** Edits that last or are lost together. A rename is two. */
export type Change = readonly Edit[];

/** The oldest changes count as written back once there are more, or once the files that they removed hold more. */
const JOURNAL_LENGTH = 1024;
const JOURNAL_BYTES = 2 ** 26;

function bytesRemovedBy(change: Change): number {
  const removed = change.at(-1)?.before;
  return removed instanceof RegularFile ? removed.content.stored : 0;
}

/** The disk as an observer sees it. */
export type DiskView = Pick<Disk, 'files'> & { readonly journal: readonly Change[] };

export class Disk {
  readonly root = new Directory(0o755);
  readonly home = this.mount(WORKING_DIRECTORY.slice(1), 0o755);
  readonly devices = this.mount('dev', 0o555);
  used = 0;
  /** How many nodes have been given a number. */
  inodes = 0;
  /** Changes to directories that have not been synced, oldest first. */
  journal: Change[] = [];

  constructor(readonly size: number) {
    this.mount('tmp', 0o777);
    for (const name of ['null', 'zero', 'full'] as const) this.devices.entries.set(name, new Device(name));
  }

  /** Every regular file by its canonical path. `entriesOf` can show the directories in another state. */
  files(entriesOf = (directory: Directory): Iterable<[string, Node]> => directory.entries): Map<string, RegularFile> {
    const found = new Map<string, RegularFile>();
    const directories = new Map([[this.root, '']]);
    for (const [directory, path] of directories) {
      for (const [name, node] of entriesOf(directory)) {
        if (node instanceof RegularFile) found.set(canonicalPath(`${path}/${name}`), node);
        else if (node instanceof Directory && node !== this.devices) directories.set(node, `${path}/${name}`);
      }
    }
    return found;
  }

  /** Returns the number of bytes written, or a negated errno. */
  write(file: RegularFile, offset: number, source: Uint8Array, from: number, count: number): number {
    if (count === 0) return 0;
    if (offset + count > Number.MAX_SAFE_INTEGER) return -Errno.EFBIG;
    const { content } = file;
    const before = content.stored;
    const written = content.write(offset, source, from, count, Math.max(0, this.size - this.used));
    if (written === 0) return -Errno.ENOSPC;
    this.used += content.stored - before;
    file.dirty = true;
    file.dirtyFrom = Math.min(file.dirtyFrom, offset);
    file.dirtyTo = Math.max(file.dirtyTo, offset + written);
    return written;
  }

  truncate(file: RegularFile, size: number): void {
    const { content } = file;
    if (size === content.size) return;
    this.used -= content.stored;
    content.truncate(size);
    this.used += content.stored;
    file.dirty = true;
    file.cutTo = Math.min(file.cutTo, size);
  }

  /** Replaces the content from outside the simulation: it is on the disk at once, whatever the space. */
  store(file: RegularFile, bytes: Uint8Array): void {
    this.truncate(file, 0);
    this.used += file.content.write(0, bytes, 0, bytes.length, Infinity);
    file.dirty = true;
    this.sync(file);
  }

  sync(node: RegularFile | Directory): void {
    if (node instanceof Directory) {
      this.journal = this.journal.filter((change) => !change.some(({ directory }) => directory === node));
    } else if (node.dirty || !node.synced) {
      node.synced = node.content.snapshot();
      node.dirty = false;
      node.cutTo = node.dirtyFrom = Infinity;
      node.dirtyTo = 0;
    }
  }

  /** Makes each name stand for its node, or for nothing, in one step. */
  change(names: readonly Omit<Edit, 'before'>[], { synced = false } = {}): void {
    const change = names.map(({ directory, name, after }) => ({
      directory,
      name,
      after,
      before: directory.entries.get(name),
    }));
    for (const { before } of change) if (before) setParent(before, null);
    for (const { directory, name, after } of change) {
      if (after) directory.entries.set(name, after);
      else directory.entries.delete(name);
      if (after) setParent(after, directory);
    }
    for (const { before } of change) if (before) this.releaseIfUnused(before);
    if (!synced) this.record(change);
  }

  /** Frees the space of a file that has no name and is not open. Its synced bytes may yet come back. */
  releaseIfUnused(node: Node): void {
    if (!(node instanceof RegularFile) || node.linked || node.opens > 0) return;
    this.used -= node.content.stored;
    node.content = node.synced?.snapshot() ?? new Content();
    node.dirty = false;
  }

  private record(change: Change): void {
    const { journal } = this;
    if (journal.push(change) > JOURNAL_LENGTH) journal.shift();
    if (bytesRemovedBy(change) === 0) return;
    let held = journal.reduce((sum, each) => sum + bytesRemovedBy(each), 0);
    while (held > JOURNAL_BYTES && journal.length > 1) held -= bytesRemovedBy(journal.shift() as Change);
  }

  private mount(name: string, mode: number): Directory {
    const directory = new Directory(mode);
    directory.parent = this.root;
    this.root.entries.set(name, directory);
    return directory;
  }
}

function setParent(node: Node, parent: Directory | null): void {
  if (node instanceof Directory) node.parent = parent;
  else if (node instanceof RegularFile) node.linked = parent !== null;
}
