// The files and directories, the space that they take, and which of their changes are sure to last.
// disk-states.ts states the model of a power cut that this bookkeeping serves.
import { Errno } from '../base';
import type { Clock } from './clock';
import { Content } from './content';
import { Device, type DeviceName, DEVICES } from './devices';
import { FailedPages, PAGE, WriteLog } from './disk-log';
import { FileLocks } from './file-locks';
import { FileMappings, refreshMappings } from './file-mappings';
import { type Attributes, Directory, type Node, RegularFile } from './nodes';
import { canonicalPath, WORKING_DIRECTORY } from './paths';

/** One name's change from one node to another. */
export interface Edit {
  readonly directory: Directory;
  readonly name: string;
  readonly before: Node | undefined;
  readonly after: Node | undefined;
  /** Whether `link` made the name. */
  readonly isLink?: boolean;
}

/** Edits that last or are lost together. A rename is two. */
export type Change = readonly Edit[];

/** The oldest changes count as written back once there are more, or once the files that they removed hold more. */
const JOURNAL_LENGTH = 1024;
const JOURNAL_BYTES = 2 ** 26;

/** The failures of a sync that come from the disk. After any other, the pages are still dirty. */
const WRITE_BACK_ERRORS: readonly number[] = [Errno.EIO, Errno.ENOSPC, Errno.EDQUOT];

function bytesRemovedBy(change: Change): number {
  const removed = change.at(-1)?.before;
  return removed instanceof RegularFile ? removed.content.stored : 0;
}

/** The disk as an observer sees it. */
export type DiskView = Pick<Disk, 'files' | 'nodes'> & {
  readonly journal: readonly Change[];
  readonly syncedAttributes: ReadonlyMap<Node, Attributes>;
};

type EntriesOf = (directory: Directory) => Iterable<[string, Node]>;

export class Disk {
  readonly root = new Directory(0o755);
  readonly home = this.mount(WORKING_DIRECTORY.slice(1), 0o755);
  readonly devices = this.mount('dev', 0o555);
  used = 0;
  /** How many nodes have been given a number. */
  inodes = 0;
  /** Changes to directories that have not been synced, oldest first. */
  journal: Change[] = [];
  /** For each node whose mode or owner has changed since it was synced, what the disk has. Oldest first. */
  readonly syncedAttributes = new Map<Node, Attributes>();
  /** How many writes there have been. */
  writes = 0;
  /** That of the machine that it is in. */
  clock: Clock | undefined;
  readonly locks = new FileLocks();
  readonly mappings = new FileMappings();

  constructor(readonly size: number) {
    this.mount('tmp', 0o777);
    for (const name of Object.keys(DEVICES)) this.devices.entries.set(name, new Device(name as DeviceName));
  }

  /** The time that a change gets. It is a nanosecond ahead, so that it is later than a file that was given. */
  now(): bigint {
    return (this.clock?.timeOfDay ?? 0n) + 1n;
  }

  /** Gives a new node its times. */
  born<T extends Node>(node: T): T {
    node.atime = node.mtime = node.ctime = this.now();
    return node;
  }

  /** As with Linux's `relatime`, only the first read after a change sets the access time. */
  noteRead(node: Node): void {
    if (node.atime <= node.ctime || node.atime <= node.mtime) node.atime = this.now();
  }

  inodeOf(node: Node): number {
    return (node.inode ||= ++this.inodes);
  }

  /** Every node outside /dev by its canonical path. `entriesOf` can show the directories in another state. */
  nodes(entriesOf: EntriesOf = ({ entries }) => entries): Map<string, Node> {
    const found = new Map<string, Node>();
    const directories = new Map([[this.root, '']]);
    for (const [directory, path] of directories) {
      for (const [name, node] of entriesOf(directory)) {
        if (node === this.devices) continue;
        found.set(
          directory === this.home && path === WORKING_DIRECTORY ? name : canonicalPath(`${path}/${name}`),
          node,
        );
        if (node instanceof Directory) directories.set(node, `${path}/${name}`);
      }
    }
    return found;
  }

  /** The regular files among `nodes`. */
  files(entriesOf?: EntriesOf): Map<string, RegularFile> {
    const found = this.nodes(entriesOf);
    for (const [path, node] of found) if (!(node instanceof RegularFile)) found.delete(path);
    return found as Map<string, RegularFile>;
  }

  /** Returns the number of bytes written, or a negated errno. */
  write(file: RegularFile, offset: number, source: Uint8Array, from: number, count: number): number {
    if (count === 0) return 0;
    if (offset + count > Number.MAX_SAFE_INTEGER) return -Errno.EFBIG;
    const { content, log } = file;
    const before = content.stored;
    const replaced = log.endangered(content, offset, count);
    const written = content.write(offset, source, from, count, Math.max(0, this.size - this.used));
    if (written === 0) return -Errno.ENOSPC;
    this.used += content.stored - before;
    file.dirty = true;
    log.add({ serial: ++this.writes, from: offset, to: offset + written, replaced }, content);
    file.failed?.changed(offset, offset + written);
    file.mtime = file.ctime = this.now();
    if (file.mappings) refreshMappings(file, offset, offset + written);
    return written;
  }

  truncate(file: RegularFile, size: number): void {
    const { content } = file;
    file.mtime = file.ctime = this.now();
    if (size === content.size) return;
    if (size < content.size) file.failed?.changed(size, Infinity);
    this.used -= content.stored;
    content.truncate(size);
    this.used += content.stored;
    file.dirty = true;
    file.log.truncate(size);
    if (file.mappings) refreshMappings(file, size, Infinity);
  }

  /** Sets space aside for the stretch, and makes the file that long. Returns 0, or a negated errno. */
  allocate(file: RegularFile, from: number, to: number): number {
    const { content } = file;
    if (to - from - content.stored > this.size - this.used) return -Errno.ENOSPC;
    const needed = content.costOfFilling(from, to);
    if (needed > 0 && needed > this.size - this.used) return -Errno.ENOSPC;
    if (to > content.size) this.truncate(file, to);
    content.fill(from, to);
    this.used += needed;
    return 0;
  }

  /** Replaces the content from outside the simulation: it is on the disk at once, whatever the space. */
  store(file: RegularFile, bytes: Uint8Array): void {
    this.truncate(file, 0);
    this.used += file.content.write(0, bytes, 0, bytes.length, Infinity);
    file.dirty = true;
    this.sync(file);
    if (file.mappings) refreshMappings(file, 0, Infinity);
  }

  /** `fsync`. A directory takes the modes and owners of its entries along. */
  sync(node: RegularFile | Directory): void {
    const { syncedAttributes } = this;
    syncedAttributes.delete(node);
    if (node instanceof RegularFile) return this.syncData(node);
    this.journal = this.journal.filter((change) => !change.some(({ directory }) => directory === node));
    if (syncedAttributes.size > 0) for (const entry of node.entries.values()) syncedAttributes.delete(entry);
  }

  /** `fdatasync`. */
  syncData(file: RegularFile): void {
    if (!file.dirty && file.synced) return;
    file.failed?.drop();
    file.synced = file.storable().snapshot();
    file.dirty = false;
    file.log = new WriteLog();
  }

  syncAll(): void {
    this.journal = [];
    this.syncedAttributes.clear();
    for (const file of this.files().values()) this.syncData(file);
  }

  /** A sync of the file has failed with `errno`. */
  failSync(file: RegularFile, errno: number): void {
    if (!file.dirty || !WRITE_BACK_ERRORS.includes(errno)) return;
    file.failed ??= new FailedPages();
    file.failed.add(file.content.blocksUnlike(file.log.withoutWrites(file.synced), PAGE));
  }

  setAttributes(node: Node, changed: Partial<Attributes>): void {
    const { syncedAttributes } = this;
    const synced = syncedAttributes.get(node) ?? { mode: node.mode, uid: node.uid, gid: node.gid };
    Object.assign(node, changed, { ctime: this.now() });
    syncedAttributes.delete(node);
    const isSame = node.mode === synced.mode && node.uid === synced.uid && node.gid === synced.gid;
    if (!isSame && node.links > 0) syncedAttributes.set(node, synced);
    if (syncedAttributes.size > JOURNAL_LENGTH) syncedAttributes.delete(syncedAttributes.keys().next().value as Node);
  }

  /** Makes each name stand for its node, or for nothing, in one step. */
  change(names: readonly Omit<Edit, 'before'>[], { synced = false } = {}): void {
    const change = names.map(({ directory, name, after, isLink }) => ({
      directory,
      name,
      after,
      isLink,
      before: directory.entries.get(name),
    }));
    for (const { before } of change) if (before) unname(before);
    for (const { directory, name, after } of change) {
      if (after) giveName(directory, name, after);
      else directory.entries.delete(name);
    }
    for (const { before } of change) if (before) this.releaseIfUnused(before);
    if (!synced) this.record(change);
  }

  /** Frees the space of a file that has no name and is not open. Its synced bytes may yet come back. */
  releaseIfUnused(node: Node): void {
    if (!(node instanceof RegularFile) || node.linked || node.opens > 0) return;
    this.used -= node.content.stored;
    node.reset(node.synced?.snapshot() ?? new Content());
  }

  private record(change: Change): void {
    const { journal } = this;
    const now = this.now();
    for (const { directory, before, after } of change) {
      directory.mtime = directory.ctime = now;
      for (const node of [before, after]) if (node) node.ctime = now;
    }
    if (journal.push(change) > JOURNAL_LENGTH) journal.shift();
    if (bytesRemovedBy(change) === 0) return;
    let held = journal.reduce((sum, each) => sum + bytesRemovedBy(each), 0);
    while (held > JOURNAL_BYTES && journal.length > 1) held -= bytesRemovedBy(journal.shift() as Change);
  }

  private mount(name: string, mode: number): Directory {
    const directory = new Directory(mode);
    giveName(this.root, name, directory);
    return directory;
  }
}

function giveName(directory: Directory, name: string, node: Node): void {
  directory.entries.set(name, node);
  node.links++;
  if (node instanceof Directory) node.placeIn(directory, name);
}

function unname(node: Node): void {
  node.links--;
  if (node instanceof Directory) node.parent = null;
}
