// The disk that a machine leaves to the next: the same names and bytes, and the same doubt about what is synced.
import { Disk } from './disk';
import { Directory, type Node, RegularFile, SymbolicLink } from './nodes';
import { Pipe } from './pipe';

/** A directory gets its entries later. A named pipe is empty. */
function blankLike(node: Node): Node {
  if (node instanceof RegularFile) return node.copy();
  return node instanceof SymbolicLink
    ? new SymbolicLink(node.target)
    : node instanceof Directory
      ? new Directory(0)
      : new Pipe(0, true);
}

/** The two share no node, so neither machine sees what the other does. File content is copied only when written. */
export function copyDisk(old: Disk, size: number): Disk {
  const disk = new Disk(size);
  const copies = new Map<Node, Node>([[old.devices, disk.devices]]);
  const known = new Map<Node, Node>([
    [old.root, disk.root],
    [old.home, disk.home],
  ]);
  const unfilled: [Directory, Directory][] = [];
  const copyOf = <T extends Node | undefined | null>(node: T): T => {
    if (!node) return node;
    if (!copies.has(node)) {
      const copy = known.get(node) ?? blankLike(node);
      const { mode, uid, gid, links, inode, atime, mtime, ctime } = node;
      Object.assign(copy, { mode, uid, gid, links, inode, atime, mtime, ctime });
      copies.set(node, copy);
      if (node instanceof Directory) unfilled.push([node, copy as Directory]);
    }
    return copies.get(node) as T;
  };
  copyOf(old.root);
  copyOf(old.home);
  disk.journal = old.journal.map((change) =>
    change.map(({ directory, before, after, ...edit }) => ({
      ...edit,
      directory: copyOf(directory),
      before: copyOf(before),
      after: copyOf(after),
    })),
  );
  for (const [node, synced] of old.syncedAttributes) disk.syncedAttributes.set(copyOf(node), synced);
  for (const [directory, copy] of unfilled) {
    Object.assign(copy, {
      name: directory.name,
      parent: copyOf(directory.parent),
      formerParent: copyOf(directory.formerParent),
    });
    copy.entries.clear();
    for (const [name, node] of directory.entries) copy.entries.set(name, copyOf(node));
  }
  disk.inodes = old.inodes;
  disk.writes = old.writes;
  for (const file of new Set(disk.files().values())) disk.used += file.content.stored;
  return disk;
}
