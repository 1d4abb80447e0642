// Making, moving and removing names. Failures are negated errnos.
import { Errno } from '../base';
import * as C from './constants';
import { isDescriptorItself, locate, lookUp, nodeAt, type Origin, type Path, type Place } from './lookup';
import { Directory, type Node, RegularFile, SET_GROUP_ID, SymbolicLink } from './nodes';

const isDots = (name: string): boolean => name === '.' || name === '..';

/** Why the names in a directory cannot change; 0 if they can. */
function changeProblem(directory: Directory): number {
  if (!directory.parent) return -Errno.ENOENT;
  return directory.permits(C.W_OK) ? 0 : -Errno.EACCES;
}

function setName({ disk }: Origin, { directory, name }: Place, after: Node | undefined, isLink = false): number {
  const problem = changeProblem(directory);
  if (!problem) disk.change([{ directory, name, after, isLink }]);
  return problem;
}

/** A directory with the set-group-ID bit hands down its group, and to a directory the bit too. */
function nameNew(origin: Origin, place: Place, node: Node): number {
  if (place.directory.mode & SET_GROUP_ID) {
    node.gid = place.directory.gid;
    if (node instanceof Directory) node.mode |= SET_GROUP_ID;
  }
  return setName(origin, place, origin.disk.born(node));
}

function openExisting({ disk }: Origin, node: Node, flags: number, mode: number): Node | number {
  if (flags & C.O_CREAT && flags & C.O_EXCL) return -Errno.EEXIST;
  if (flags & C.O_DIRECTORY && !(node instanceof Directory)) return -Errno.ENOTDIR;
  if (flags & C.O_PATH) return node;
  if (node instanceof SymbolicLink) return -Errno.ELOOP;
  if ((flags & C.O_TMPFILE) === C.O_TMPFILE) {
    if (!node.permits(C.W_OK | C.X_OK)) return -Errno.EACCES;
    const file = disk.born(new RegularFile(mode));
    file.awaitsName = !(flags & C.O_EXCL);
    return file;
  }
  const access = flags & C.O_ACCMODE;
  const writes = access !== C.O_RDONLY || (flags & C.O_TRUNC) !== 0;
  if (node instanceof Directory && (writes || flags & C.O_CREAT)) return -Errno.EISDIR;
  if (!node.permits((writes ? C.W_OK : 0) | (access === C.O_WRONLY ? 0 : C.R_OK))) return -Errno.EACCES;
  if (node instanceof RegularFile && flags & C.O_TRUNC) disk.truncate(node, 0);
  return node;
}

/** The node that `open` opens, made or emptied as the flags ask. */
export function openNode(origin: Origin, path: Path, flags: number, mode: number): Node | number {
  if (isDescriptorItself(path)) return path.start ? openExisting(origin, path.start, flags, mode) : -Errno.ENOENT;
  const creates = (flags & C.O_CREAT) !== 0;
  const stops = flags & C.O_NOFOLLOW || (creates && flags & C.O_EXCL);
  const place = locate(origin, path, creates ? (stops ? 'never' : 'create') : stops ? 'stop' : 'follow');
  if (typeof place === 'number') return place;
  if (creates && place.mustBeDirectory && !isDots(place.name)) return -Errno.EISDIR;
  const node = nodeAt(place);
  if (typeof node !== 'number') return openExisting(origin, node, flags, mode);
  if (!creates) return node;
  const file = new RegularFile(mode);
  return nameNew(origin, place, file) || file;
}

/** The place of a name that must be free. Only that of a directory may end in a slash. */
function freePlace(origin: Origin, path: Path, isDirectory: boolean): Place | number {
  const place = locate(origin, path, 'never');
  if (typeof place === 'number') return place;
  if (place.node) return -Errno.EEXIST;
  return place.mustBeDirectory && !isDirectory ? -Errno.ENOENT : place;
}

/** Gives a new node its first name. */
export function makeNode(origin: Origin, path: Path, node: Node): number {
  const place = freePlace(origin, path, node instanceof Directory);
  return typeof place === 'number' ? place : nameNew(origin, place, node);
}

export function linkNode(origin: Origin, oldPath: Path, newPath: Path, follows: boolean): number {
  const node = lookUp(origin, oldPath, follows ? 'follow' : 'stop');
  if (typeof node === 'number') return node;
  const place = freePlace(origin, newPath, false);
  if (typeof place === 'number') return place;
  if (!node.isOnDisk) return -Errno.EXDEV;
  const problem = changeProblem(place.directory) || (node instanceof Directory ? -Errno.EPERM : 0);
  if (problem) return problem;
  if (node.links === 0 && !(node instanceof RegularFile && node.awaitsName)) return -Errno.ENOENT;
  if (node instanceof RegularFile) node.awaitsName = false;
  return setName(origin, place, node, true);
}

export function removeFile(origin: Origin, path: Path): number {
  const place = locate(origin, path, 'never');
  if (typeof place === 'number') return place;
  const node = nodeAt(place);
  if (typeof node === 'number') return node;
  if (!(node instanceof Directory)) return setName(origin, place, undefined);
  return (isDots(place.name) || place.mustBeDirectory ? 0 : changeProblem(place.directory)) || -Errno.EISDIR;
}

export function removeDirectory(origin: Origin, path: Path): number {
  const place = locate(origin, path, 'never');
  if (typeof place === 'number') return place;
  const { node, name, directory } = place;
  if (isDots(name)) return name === '.' ? -Errno.EINVAL : -Errno.ENOTEMPTY;
  const problem = node ? changeProblem(directory) : -Errno.ENOENT;
  if (problem) return problem;
  if (!(node instanceof Directory)) return -Errno.ENOTDIR;
  return node.entries.size > 0 ? -Errno.ENOTEMPTY : setName(origin, place, undefined);
}

/** Whether `inner` is `outer`, or lies under it. */
function contains(outer: Node | undefined, inner: Directory): boolean {
  let directory: Directory | null = inner;
  while (directory && directory !== outer) directory = directory.parent === directory ? null : directory.parent;
  return directory !== null;
}

/** Why the two names, as they are spelt and placed, cannot be those of a rename. */
function placeProblem(from: Place, to: Place, flags: number): number {
  const swaps = (flags & C.RENAME_EXCHANGE) !== 0;
  if (isDots(from.name)) return -Errno.EBUSY;
  if (isDots(to.name)) return flags & C.RENAME_NOREPLACE ? -Errno.EEXIST : -Errno.EBUSY;
  if (!from.node || !to.directory.parent || (swaps && !to.node)) return -Errno.ENOENT;
  if (to.node && flags & C.RENAME_NOREPLACE) return -Errno.EEXIST;
  if (from.mustBeDirectory && !(from.node instanceof Directory)) return -Errno.ENOTDIR;
  if (to.mustBeDirectory && !((swaps ? to.node : from.node) instanceof Directory)) return -Errno.ENOTDIR;
  if (contains(from.node, to.directory)) return -Errno.EINVAL;
  if (contains(to.node, from.directory)) return swaps ? -Errno.EINVAL : -Errno.ENOTEMPTY;
  return 0;
}

function moveProblem(from: Place, to: Place, swaps: boolean): number {
  const problem = changeProblem(from.directory) || changeProblem(to.directory);
  if (problem) return problem;
  if (!swaps && to.node && from.node instanceof Directory !== to.node instanceof Directory) {
    return to.node instanceof Directory ? -Errno.EISDIR : -Errno.ENOTDIR;
  }
  // A directory that gets another parent has its ".." rewritten.
  const moved = from.directory === to.directory ? [] : swaps ? [from.node, to.node] : [from.node];
  if (moved.some((node) => node instanceof Directory && !node.permits(C.W_OK))) return -Errno.EACCES;
  return !swaps && to.node instanceof Directory && to.node.entries.size > 0 ? -Errno.ENOTEMPTY : 0;
}

export function renameNode(origin: Origin, oldPath: Path, newPath: Path, flags = 0): number {
  if (flags !== 0 && flags !== C.RENAME_NOREPLACE && flags !== C.RENAME_EXCHANGE) return -Errno.EINVAL;
  const from = locate(origin, oldPath, 'never');
  if (typeof from === 'number') return from;
  const to = locate(origin, newPath, 'never');
  if (typeof to === 'number') return to;
  const swaps = flags === C.RENAME_EXCHANGE;
  const problem = placeProblem(from, to, flags) || (from.node === to.node ? 0 : moveProblem(from, to, swaps));
  if (problem || from.node === to.node) return problem;
  origin.disk.change([
    { directory: from.directory, name: from.name, after: swaps ? to.node : undefined },
    { directory: to.directory, name: to.name, after: from.node },
  ]);
  return 0;
}
