// What a name or a descriptor can stand for. Transfers return a count, or a negated errno.
import { Errno } from '../base';
import { O_ACCMODE, O_RDONLY, O_RDWR, O_WRONLY } from './constants';
import { Content } from './content';

export type NodeKind = 'file' | 'directory' | 'pipe' | 'terminal' | 'device';

export const PERMISSION_BITS = 0o7777;

export abstract class Node {
  abstract readonly kind: NodeKind;
  /** Open files on this node. */
  declare opens: number;
  /** Given when the node is first asked for it. */
  declare inode: number;
  /** The permission bits. The process owns every node, and is not root. */
  declare mode: number;

  // Assigned here, since field definitions that so many subclasses share take V8's slow path.
  constructor(mode: number) {
    this.opens = this.inode = 0;
    this.mode = mode;
  }

  /** Whether the owner may do all of `wanted`, a mask of `R_OK`, `W_OK` and `X_OK`. */
  permits(wanted: number): boolean {
    return ((this.mode >> 6) & wanted) === wanted;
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
  /** The least size that the file was cut to since the last sync. */
  cutTo = Infinity;
  /** The stretch that was written since the last sync. */
  dirtyFrom = Infinity;
  dirtyTo = 0;
  linked = false;

  /** The same file on another disk, where nothing has it open. */
  copy(): RegularFile {
    const copy: RegularFile = Object.assign(new RegularFile(this.mode), this, { opens: 0 });
    copy.synced = this.synced?.snapshot() ?? null;
    copy.content = (this.linked ? this.content : this.synced)?.snapshot() ?? new Content();
    copy.dirty &&= this.linked;
    return copy;
  }
}

export class Directory extends Node {
  readonly kind = 'directory';
  readonly entries = new Map<string, Node>();
  /** The root is its own parent, and a removed directory has none. */
  parent: Directory | null = this;
}

export class Device extends SerialNode {
  readonly kind = 'device';

  constructor(private readonly name: 'null' | 'zero' | 'full') {
    super(0o666);
  }

  read(target: Uint8Array, at: number, count: number): number {
    if (this.name === 'null') return 0;
    target.fill(0, at, at + count);
    return count;
  }

  write(_source: Uint8Array, _from: number, count: number): number {
    return this.name === 'full' ? -Errno.ENOSPC : count;
  }
}

/** An open file description: what `open` makes, and `dup` and `fork` share. */
export class OpenFile {
  offset = 0;
  /** Descriptors that stand for it, in all processes. */
  references = 0;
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
