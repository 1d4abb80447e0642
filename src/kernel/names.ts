// Paths, and the calls that work on names alone. Failures are negated errnos.
import { Errno, NAME_MAX, PATH_MAX } from '../base';
import { encodeUtf8 } from '../text';
import {
  O_ACCMODE,
  O_CREAT,
  O_DIRECTORY,
  O_EXCL,
  O_RDONLY,
  O_TMPFILE,
  O_TRUNC,
  O_WRONLY,
  R_OK,
  W_OK,
  X_OK,
} from './constants';
import type { Disk } from './disk';
import { Directory, type Node, RegularFile } from './nodes';

/** Where paths are followed: the disk, and the directory in which relative ones start. */
export interface Origin {
  readonly disk: Disk;
  readonly workingDirectory: Directory;
}

/** A name in a directory, which may stand for nothing yet. */
export interface Place {
  readonly directory: Directory;
  readonly name: string;
  readonly node: Node | undefined;
  readonly mustBeDirectory: boolean;
}

function isLongerThan(text: string, bytes: number): boolean {
  return text.length > bytes || (text.length * 3 > bytes && encodeUtf8(text).length > bytes);
}

const isDots = (name: string): boolean => name === '.' || name === '..';

function child(directory: Directory, name: string): Node | undefined {
  if (name === '..') return directory.parent ?? undefined;
  return name === '.' ? directory : directory.entries.get(name);
}

/** Follows a path to its last name. The test's own view passes `privileged`, and needs no permission. */
export function locate({ disk, workingDirectory }: Origin, path: string, privileged = false): Place | number {
  if (path === '') return -Errno.ENOENT;
  if (isLongerThan(path, PATH_MAX - 1)) return -Errno.ENAMETOOLONG;
  let directory = path.startsWith('/') ? disk.root : workingDirectory;
  let node: Node | undefined = directory;
  let name = '.';
  for (const next of path.split('/')) {
    if (next === '') continue;
    if (!(node instanceof Directory)) return node ? -Errno.ENOTDIR : -Errno.ENOENT;
    if (!privileged && !node.permits(X_OK)) return -Errno.EACCES;
    if (isLongerThan(next, NAME_MAX)) return -Errno.ENAMETOOLONG;
    directory = node;
    name = next;
    node = child(directory, name);
  }
  return { directory, name, node, mustBeDirectory: path.endsWith('/') };
}

/** The node that must be at a place. */
function nodeAt({ node, mustBeDirectory }: Place): Node | number {
  if (!node) return -Errno.ENOENT;
  return mustBeDirectory && !(node instanceof Directory) ? -Errno.ENOTDIR : node;
}

export function lookUp(origin: Origin, path: string, privileged = false): Node | number {
  const place = locate(origin, path, privileged);
  return typeof place === 'number' ? place : nodeAt(place);
}

function setName({ disk }: Origin, { directory, name }: Place, after: Node | undefined): number {
  if (!directory.parent) return -Errno.ENOENT;
  if (!directory.permits(W_OK)) return -Errno.EACCES;
  disk.change([{ directory, name, after }]);
  return 0;
}

/** The node that `open` opens, made or emptied as the flags ask. */
export function openNode(origin: Origin, path: string, flags: number, mode: number): Node | number {
  const place = locate(origin, path);
  if (typeof place === 'number') return place;
  if (flags & O_CREAT && place.mustBeDirectory) return -Errno.EISDIR;
  const node = nodeAt(place);
  if (typeof node === 'number') {
    if (!(flags & O_CREAT)) return node;
    const file = new RegularFile(mode);
    return setName(origin, place, file) || file;
  }
  if (flags & O_CREAT && flags & O_EXCL) return -Errno.EEXIST;
  if (flags & O_DIRECTORY && !(node instanceof Directory)) return -Errno.ENOTDIR;
  if ((flags & O_TMPFILE) === O_TMPFILE) return node.permits(W_OK) ? new RegularFile(mode) : -Errno.EACCES;
  const access = flags & O_ACCMODE;
  const writes = access !== O_RDONLY || (flags & O_TRUNC) !== 0;
  if (node instanceof Directory && (writes || flags & O_CREAT)) return -Errno.EISDIR;
  if (!node.permits((writes ? W_OK : 0) | (access === O_WRONLY ? 0 : R_OK))) return -Errno.EACCES;
  if (node instanceof RegularFile && flags & O_TRUNC) origin.disk.truncate(node, 0);
  return node;
}

export function makeDirectory(origin: Origin, path: string, mode: number): number {
  const place = locate(origin, path);
  if (typeof place === 'number') return place;
  return place.node ? -Errno.EEXIST : setName(origin, place, new Directory(mode));
}

export function removeFile(origin: Origin, path: string): number {
  const place = locate(origin, path);
  if (typeof place === 'number') return place;
  const node = nodeAt(place);
  if (typeof node === 'number') return node;
  return node instanceof Directory ? -Errno.EISDIR : setName(origin, place, undefined);
}

export function removeDirectory(origin: Origin, path: string): number {
  const place = locate(origin, path);
  if (typeof place === 'number') return place;
  if (!(place.node instanceof Directory)) return place.node ? -Errno.ENOTDIR : -Errno.ENOENT;
  if (place.name === '.') return -Errno.EINVAL;
  return place.node.entries.size > 0 ? -Errno.ENOTEMPTY : setName(origin, place, undefined);
}

function contains(outer: Directory, inner: Directory): boolean {
  return inner === outer || (inner.parent !== null && inner.parent !== inner && contains(outer, inner.parent));
}

export function renameNode(origin: Origin, oldPath: string, newPath: string): number {
  const from = locate(origin, oldPath);
  if (typeof from === 'number') return from;
  const to = locate(origin, newPath);
  if (typeof to === 'number') return to;
  if (isDots(from.name) || isDots(to.name)) return -Errno.EBUSY;
  if (!from.node || !to.directory.parent) return -Errno.ENOENT;
  if (!(from.node instanceof Directory) && (from.mustBeDirectory || to.mustBeDirectory)) return -Errno.ENOTDIR;
  if (to.node instanceof Directory && contains(to.node, from.directory)) return -Errno.ENOTEMPTY;
  if (from.node === to.node) return 0;
  if (!from.directory.permits(W_OK) || !to.directory.permits(W_OK)) return -Errno.EACCES;
  if (from.node instanceof Directory) {
    if (contains(from.node, to.directory)) return -Errno.EINVAL;
    if (to.node && !(to.node instanceof Directory)) return -Errno.ENOTDIR;
    if (to.node && to.node.entries.size > 0) return -Errno.ENOTEMPTY;
  } else if (to.node instanceof Directory) return -Errno.EISDIR;
  origin.disk.change([
    { directory: from.directory, name: from.name, after: undefined },
    { directory: to.directory, name: to.name, after: from.node },
  ]);
  return 0;
}
