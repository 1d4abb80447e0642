// What a name or a descriptor can stand for. Transfers return a count, or a negated errno.
import { START_TIME } from './clock';
import { O_ACCMODE, O_RDONLY, O_RDWR, O_WRONLY } from './constants';
import { Content } from './content';
import { type FailedPages, WriteLog } from './disk-log';
import type { Mapping } from './file-mappings';

export type NodeKind = 'file' | 'directory' | 'symlink' | 'pipe' | 'terminal' | 'device';

export const PERMISSION_BITS = 0o7777;
export const SET_USER_ID = 0o4000;
export const SET_GROUP_ID = 0o2000;
/** The one user, and that user's one group. */
export const USER_ID = 1000;

/** What `chmod` and `chown` change. */
export type Attributes = Pick<Node, 'mode' | 'uid' | 'gid'>;

export abstract class Node {
  abstract readonly kind: NodeKind;
  /** Open files on this node. */
  declare opens: number;
  /** Given when the node is first asked for it. */
  declare inode: number;
  /** The permission bits. */
  declare mode: number;
  declare uid: number;
  declare gid: number;
  /** How many names it has. */
  declare links: number;
  /** When it was last read, last written, and last changed in any way. In nanoseconds since 1970. */
  declare atime: bigint;
  declare mtime: bigint;
  declare ctime: bigint;

  // Assigned here, since field definitions that so many subclasses share take V8's slow path.
  constructor(mode: number) {
    this.opens = this.inode = this.links = 0;
    this.uid = this.gid = USER_ID;
    this.atime = this.mtime = this.ctime = START_TIME;
    this.mode = mode;
  }

  /** False for devices, terminals and pipes without a name. */
  get isOnDisk(): boolean {
    return this.kind === 'pipe' ? this.links > 0 : this.kind !== 'device' && this.kind !== 'terminal';
  }

  /** Whether the user, who is not root, may do all of `wanted`, a mask of `R_OK`, `W_OK` and `X_OK`. */
  permits(wanted: number): boolean {
    const shift = this.uid === USER_ID ? 6 : this.gid === USER_ID ? 3 : 0;
    return ((this.mode >> shift) & wanted) === wanted;
  }
}

/** A node whose bytes come and go in order, with no position. */
export abstract class SerialNode extends Node {
  abstract read(target: Uint8Array, at: number, count: number): number;
  abstract write(source: Uint8Array, from: number, count: number): number;
}

export class RegularFile extends Node {
  readonly kind = 'file';
  /** What the kernel's cache holds, and every reader sees. */
  content = new Content();
  /** What is sure to be on the disk. Null if that is nothing. */
  synced: Content | null = null;
  /** Whether `content` has changed since the last sync. */
  dirty = false;
  log = new WriteLog();
  /** Null until an `fsync` fails. */
  failed: FailedPages | null = null;
  /** Whether it was made by `O_TMPFILE`, and may still get its first name. */
  awaitsName = false;
  /** Its shared mappings, if it has any. */
  mappings: readonly Mapping[] | undefined;

  get linked(): boolean {
    return this.links > 0;
  }

  /** Whether all of `content` is sure to outlast a power cut. */
  get isDurable(): boolean {
    return !this.dirty && !this.failedSync;
  }

  /** Whether it holds pages that a failed `fsync` gave up, and that were not written again. */
  get failedSync(): boolean {
    return this.failed?.isEmpty === false;
  }

  get sizeWithoutWrites(): number {
    return Math.min(this.synced?.size ?? 0, this.log.cutTo);
  }

  /** What the disk holds once the cache has been written back. */
  storable(): Content {
    return this.failed?.without(this.content, this.log.withoutWrites(this.synced)) ?? this.content;
  }

  /** Puts `content` in the cache, with nothing left to write back. */
  reset(content: Content): void {
    this.content = content;
    this.dirty = false;
    this.log = new WriteLog();
    this.failed = null;
  }

  /** The same file on another disk, where nothing has it open. */
  copy(): RegularFile {
    const copy: RegularFile = Object.assign(new RegularFile(this.mode), this, { opens: 0, mappings: undefined });
    copy.synced = this.synced?.snapshot() ?? null;
    copy.content = this.content.snapshot();
    copy.log = this.log.copy();
    copy.failed = this.failed?.copy() ?? null;
    if (!this.linked) copy.reset(this.synced?.snapshot() ?? new Content());
    return copy;
  }
}

export class Directory extends Node {
  readonly kind = 'directory';
  readonly entries = new Map<string, Node>();
  /** The root is its own parent, and a removed directory has none. */
  parent: Directory | null = this;
  /** Its last parent and its name there, which it keeps when it is removed. The root has neither. */
  formerParent: Directory | undefined;
  name = '';

  /** The absolute path, without links. */
  get path(): string {
    let path = `/${this.name}`;
    for (let above = this.formerParent; above?.formerParent; above = above.formerParent) path = `/${above.name}${path}`;
    return path;
  }

  /** Takes note of where its name now is. */
  placeIn(parent: Directory, name: string): void {
    this.parent = this.formerParent = parent;
    this.name = name;
  }
}

export class SymbolicLink extends Node {
  readonly kind = 'symlink';

  constructor(readonly target: string) {
    super(0o777);
  }
}

/** An open file description: what `open` makes, and `dup` and `fork` share. */
export class OpenFile {
  offset = 0;
  /** Descriptors that stand for it, in all processes. */
  references = 0;
  /** The names that a directory had when the listing began. `offset` counts them. */
  listing: readonly string[] | undefined;
  readonly readable: boolean;
  readonly writable: boolean;

  constructor(
    readonly node: Node,
    public flags: number,
    /** Follows the file through `rename`. A pipe made by `pipe` has none. */
    public path: string | undefined,
  ) {
    const access = flags & O_ACCMODE;
    this.readable = access === O_RDONLY || access === O_RDWR;
    this.writable = access === O_WRONLY || access === O_RDWR;
  }
}
