// The calls that ask for, or change, what is known about a file. `flags` are those of the `*at` calls.
import { Errno } from '../../base';
import { SECOND } from '../clock';
import * as C from '../constants';
import type { Path } from '../lookup';
import { Directory, type Node, PERMISSION_BITS, SET_GROUP_ID, SET_USER_ID, SymbolicLink, USER_ID } from '../nodes';
import type { Process } from '../process';
import { spaceOf, type Stat, statusOf, type Statvfs, type Timespec } from '../status';
import { answerOf, onDescriptor, onNode } from './request';

const GROUP_MAY_RUN = 0o010;
/** `AT_NO_AUTOMOUNT` is taken too, and means nothing here. */
const STAT_FLAGS = C.AT_SYMLINK_NOFOLLOW | C.AT_EMPTY_PATH | C.AT_NO_AUTOMOUNT;

/** The access time, then the modification time. Null is now for both. */
export type FileTimes = readonly [Timespec, Timespec] | null;

function numbered({ machine }: Process, node: Node): Stat {
  return { ...statusOf(node), st_ino: machine.disk.inodeOf(node) };
}

/** Null if it fails. */
export function fstat(process: Process, fd: number): Stat | null {
  return answerOf((found) => onDescriptor(process, 'fstat', [fd], ({ node }) => found(numbered(process, node))));
}

/** Null if it fails. */
export function stat(process: Process, path: Path, flags = 0): Stat | null {
  return answerOf((found) =>
    onNode(process, 'stat', [path, flags || undefined], (node) => found(numbered(process, node)), flags, STAT_FLAGS),
  );
}

/** Null if it fails. */
export function statvfs(process: Process, path: Path): Statvfs | null {
  return answerOf((found) => onNode(process, 'statvfs', [path], () => found(spaceOf(process.machine.disk))));
}

/** Null if it fails. */
export function fstatvfs(process: Process, fd: number): Statvfs | null {
  return answerOf((found) => onDescriptor(process, 'fstatvfs', [fd], () => found(spaceOf(process.machine.disk))));
}

export function access(process: Process, path: Path, wanted: number, flags = 0): number {
  const check = (node: Node): number => {
    if (wanted & ~(C.R_OK | C.W_OK | C.X_OK)) return -Errno.EINVAL;
    return node.permits(wanted) ? 0 : -Errno.EACCES;
  };
  // The real user is the effective one.
  return onNode(process, 'access', [path, wanted], check, flags & ~C.AT_EACCESS);
}

function setMode({ machine }: Process, node: Node, mode: number): number {
  if (node instanceof SymbolicLink) return -Errno.EOPNOTSUPP;
  if (node.uid !== USER_ID) return -Errno.EPERM;
  machine.disk.setAttributes(node, { mode: mode & PERMISSION_BITS & ~(node.gid === USER_ID ? 0 : SET_GROUP_ID) });
  return 0;
}

export function chmod(process: Process, path: Path, mode: number, flags = 0): number {
  return onNode(process, 'chmod', [path, mode, flags || undefined], (node) => setMode(process, node, mode), flags);
}

export function fchmod(process: Process, fd: number, mode: number): number {
  return onDescriptor(process, 'fchmod', [fd, mode], ({ node }) => setMode(process, node, mode));
}

/** An id of -1 is left as it is. The user is not root, so can only move a file of their own into their own group. */
function setOwner({ machine }: Process, node: Node, uid: number, gid: number): number {
  const [keepsUser, keepsGroup] = [(uid | 0) === -1, (gid | 0) === -1];
  if (node.uid !== USER_ID && !(keepsUser && keepsGroup)) return -Errno.EPERM;
  if (!(keepsUser || uid === USER_ID) || !(keepsGroup || gid === USER_ID || gid === node.gid)) return -Errno.EPERM;
  const isKept = node instanceof Directory || node.uid !== USER_ID;
  const dropped = isKept ? 0 : SET_USER_ID | (node.mode & GROUP_MAY_RUN ? SET_GROUP_ID : 0);
  machine.disk.setAttributes(node, { gid: keepsGroup ? node.gid : gid, mode: node.mode & ~dropped });
  return 0;
}

export function chown(process: Process, path: Path, uid: number, gid: number, flags = 0): number {
  const args = [path, uid, gid, flags || undefined] as const;
  return onNode(process, 'chown', args, (node) => setOwner(process, node, uid, gid), flags);
}

export function fchown(process: Process, fd: number, uid: number, gid: number): number {
  return onDescriptor(process, 'fchown', [fd, uid, gid], ({ node }) => setOwner(process, node, uid, gid));
}

const isNow = ({ tv_nsec }: Timespec): boolean => tv_nsec === C.UTIME_NOW;
const isOmitted = ({ tv_nsec }: Timespec): boolean => tv_nsec === C.UTIME_OMIT;

function setTimes({ machine }: Process, node: Node, times: FileTimes): number {
  if (times?.every(isOmitted)) return 0;
  const isValid = (time: Timespec): boolean =>
    isNow(time) || isOmitted(time) || (time.tv_nsec >= 0 && time.tv_nsec < SECOND);
  if (times && !times.every(isValid)) return -Errno.EINVAL;
  if (node.uid !== USER_ID && times && !times.every(isNow)) return -Errno.EPERM;
  if (node.uid !== USER_ID && !node.permits(C.W_OK)) return -Errno.EACCES;
  const now = machine.disk.now();
  const chosen = (time: Timespec | undefined, old: bigint): bigint =>
    !time || isNow(time) ? now : isOmitted(time) ? old : BigInt(time.tv_sec) * SECOND + BigInt(time.tv_nsec);
  [node.atime, node.mtime, node.ctime] = [chosen(times?.[0], node.atime), chosen(times?.[1], node.mtime), now];
  return 0;
}

export function utimensat(process: Process, path: Path, times: FileTimes, flags = 0): number {
  const args = [path, times, flags || undefined] as const;
  return onNode(process, 'utimensat', args, (node) => setTimes(process, node, times), flags);
}

export function futimens(process: Process, fd: number, times: FileTimes): number {
  return onDescriptor(process, 'futimens', [fd, times], ({ node }) => setTimes(process, node, times));
}
