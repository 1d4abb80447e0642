import { S_IFCHR, S_IFDIR, S_IFIFO, S_IFREG } from './constants';
import { Directory, type Node, type NodeKind, RegularFile } from './nodes';

/** C's `struct stat`, without owners and times. */
export interface Stat {
  readonly st_ino: number;
  readonly st_mode: number;
  readonly st_nlink: number;
  readonly st_size: number;
  readonly st_blksize: number;
  readonly st_blocks: number;
}

const BLOCK_SIZE = 4096;
const TERMINAL_BLOCK_SIZE = 1024;
const SECTOR_SIZE = 512;

const TYPE_BITS: Readonly<Record<NodeKind, number>> = {
  file: S_IFREG,
  directory: S_IFDIR,
  pipe: S_IFIFO,
  terminal: S_IFCHR,
  device: S_IFCHR,
};

export function statusOf(node: Node): Stat {
  const file = node instanceof RegularFile ? node : undefined;
  const emptySize = node instanceof Directory ? BLOCK_SIZE : 0;
  return {
    st_ino: node.inode,
    st_mode: TYPE_BITS[node.kind] | node.mode,
    st_nlink: file ? file.links : node instanceof Directory ? 2 : 1,
    st_size: file?.content.size ?? emptySize,
    st_blksize: node.kind === 'terminal' ? TERMINAL_BLOCK_SIZE : BLOCK_SIZE,
    st_blocks: Math.ceil((file?.content.stored ?? emptySize) / BLOCK_SIZE) * (BLOCK_SIZE / SECTOR_SIZE),
  };
}
