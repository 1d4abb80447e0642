// What `stat` and `statvfs` answer.
import { NAME_MAX } from '../base';
import { encodeUtf8 } from '../text';
import { SECOND } from './clock';
import { S_IFCHR, S_IFDIR, S_IFIFO, S_IFLNK, S_IFREG } from './constants';
import { Device, DEVICES } from './devices';
import type { Disk } from './disk';
import { Directory, type Node, type NodeKind, RegularFile, SymbolicLink } from './nodes';

/** C's `struct timespec`. */
export interface Timespec {
  readonly tv_sec: number;
  readonly tv_nsec: number;
}

/** C's `struct stat`. */
export interface Stat {
  readonly st_dev: number;
  readonly st_ino: number;
  readonly st_mode: number;
  readonly st_nlink: number;
  readonly st_uid: number;
  readonly st_gid: number;
  readonly st_rdev: number;
  readonly st_size: number;
  readonly st_blksize: number;
  readonly st_blocks: number;
  readonly st_atim: Timespec;
  readonly st_mtim: Timespec;
  readonly st_ctim: Timespec;
  /** The whole seconds of `st_atim`. */
  readonly st_atime: number;
  readonly st_mtime: number;
  readonly st_ctime: number;
}

/** C's `struct statvfs`. */
export interface Statvfs {
  readonly f_bsize: number;
  readonly f_frsize: number;
  readonly f_blocks: number;
  readonly f_bfree: number;
  readonly f_bavail: number;
  readonly f_files: number;
  readonly f_ffree: number;
  readonly f_favail: number;
  readonly f_fsid: number;
  readonly f_flag: number;
  readonly f_namemax: number;
}

const BLOCK_SIZE = 4096;
const TERMINAL_BLOCK_SIZE = 1024;
const SECTOR_SIZE = 512;
/** What a disk without a bound says of its size, and every disk of its inodes, which never run out. */
const [LARGEST_DISK, INODES] = [2 ** 50, 2 ** 24];

const deviceNumber = (major: number, minor: number): number => (major << 8) | minor;
const [DISK, NOT_THE_DISK, TERMINAL] = [deviceNumber(8, 1), deviceNumber(0, 5), deviceNumber(136, 0)];

export const TYPE_BITS: Readonly<Record<NodeKind, number>> = {
  file: S_IFREG,
  directory: S_IFDIR,
  symlink: S_IFLNK,
  pipe: S_IFIFO,
  terminal: S_IFCHR,
  device: S_IFCHR,
};

function timespecOf(time: bigint): Timespec {
  const nanoseconds = ((time % SECOND) + SECOND) % SECOND;
  return { tv_sec: Number((time - nanoseconds) / SECOND), tv_nsec: Number(nanoseconds) };
}

function linkCount(node: Node): number {
  if (!(node instanceof Directory))
    return node.kind === 'pipe' || node.kind === 'terminal' ? node.links || 1 : node.links;
  let count = 2;
  for (const entry of node.entries.values()) if (entry instanceof Directory) count++;
  return node.parent ? count : 0;
}

export function sizeOf(node: Node): number {
  if (node instanceof RegularFile) return node.content.size;
  return node instanceof SymbolicLink ? encodeUtf8(node.target).length : 0;
}

export function statusOf(node: Node): Stat {
  const directorySize = node instanceof Directory ? BLOCK_SIZE : 0;
  const stored = node instanceof RegularFile ? node.content.stored : directorySize;
  const [st_atim, st_mtim, st_ctim] = [node.atime, node.mtime, node.ctime].map(timespecOf);
  return {
    st_dev: node.isOnDisk ? DISK : NOT_THE_DISK,
    st_ino: node.inode,
    st_mode: TYPE_BITS[node.kind] | node.mode,
    st_nlink: linkCount(node),
    st_uid: node.uid,
    st_gid: node.gid,
    st_rdev: node instanceof Device ? deviceNumber(1, DEVICES[node.name]) : node.kind === 'terminal' ? TERMINAL : 0,
    st_size: directorySize || sizeOf(node),
    st_blksize: node.kind === 'terminal' ? TERMINAL_BLOCK_SIZE : BLOCK_SIZE,
    st_blocks: Math.ceil(stored / BLOCK_SIZE) * (BLOCK_SIZE / SECTOR_SIZE),
    st_atim,
    st_mtim,
    st_ctim,
    st_atime: st_atim.tv_sec,
    st_mtime: st_mtim.tv_sec,
    st_ctime: st_ctim.tv_sec,
  };
}

export function spaceOf(disk: Disk): Statvfs {
  const size = Math.min(disk.size, LARGEST_DISK);
  const free = Math.floor(Math.max(0, size - disk.used) / BLOCK_SIZE);
  const freeInodes = INODES - disk.nodes().size;
  return {
    f_bsize: BLOCK_SIZE,
    f_frsize: BLOCK_SIZE,
    f_blocks: Math.floor(size / BLOCK_SIZE),
    f_bfree: free,
    f_bavail: free,
    f_files: INODES,
    f_ffree: freeInodes,
    f_favail: freeInodes,
    f_fsid: DISK,
    f_flag: 0,
    f_namemax: NAME_MAX,
  };
}
