// The calls that ask for, or change, what is known about a file.
import { Errno } from '../../base';
import { R_OK, W_OK, X_OK } from '../constants';
import { type Node, PERMISSION_BITS } from '../nodes';
import type { Process } from '../process';
import { type Stat, statusOf } from '../status';
import { onDescriptor, onNode } from './request';

/** `find` makes the call, and hands over the node if it succeeds. */
function statusBy({ machine }: Process, find: (found: (node: Node) => number) => void): Stat | null {
  let status: Stat | null = null;
  find((node) => {
    node.inode ||= ++machine.disk.inodes;
    status = statusOf(node);
    return 0;
  });
  return status;
}

/** Null if it fails. */
export function fstat(process: Process, fd: number): Stat | null {
  return statusBy(process, (found) => onDescriptor(process, 'fstat', [fd], ({ node }) => found(node)));
}

/** Null if it fails. */
export function stat(process: Process, path: string): Stat | null {
  return statusBy(process, (found) => onNode(process, 'stat', [path], found));
}

function setMode({ machine }: Process, node: Node, mode: number): number {
  machine.disk.setAttributes(node, { mode: mode & PERMISSION_BITS });
  return 0;
}

export function chmod(process: Process, path: string, mode: number): number {
  return onNode(process, 'chmod', [path, mode], (node) => setMode(process, node, mode));
}

export function fchmod(process: Process, fd: number, mode: number): number {
  return onDescriptor(process, 'fchmod', [fd, mode], ({ node }) => setMode(process, node, mode));
}

export function access(process: Process, path: string, wanted: number): number {
  return onNode(process, 'access', [path, wanted], (node) => {
    if (wanted & ~(R_OK | W_OK | X_OK)) return -Errno.EINVAL;
    return node.permits(wanted) ? 0 : -Errno.EACCES;
  });
}
