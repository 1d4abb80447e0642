// From a path to what it names. Failures are negated errnos.
import { Errno, NAME_MAX, PATH_MAX } from '../base';
import { encodeUtf8 } from '../text';
import { X_OK } from './constants';
import type { Disk } from './disk';
import { Directory, type Node, SymbolicLink } from './nodes';

/** Linux follows this many symbolic links in one path. */
export const MOST_LINKS_FOLLOWED = 40;

/** Where paths are followed: the disk, and the directory in which relative ones start. */
export interface Origin {
  readonly disk: Disk;
  readonly workingDirectory: Directory;
  /** The test's own view needs no permission. */
  readonly isPrivileged?: boolean;
}

/** A path that starts at a descriptor, as those of the `*at` calls can. */
export interface PathAt {
  /** Undefined if the descriptor is not open. */
  readonly start: Node | undefined;
  /** Empty for `start` itself. */
  readonly text: string;
  /** How faults and the trace spell it. */
  readonly canonical: string;
}

export type Path = string | PathAt;

/** A name in a directory, which may stand for nothing yet. */
export interface Place {
  readonly directory: Directory;
  readonly name: string;
  readonly node: Node | undefined;
  readonly mustBeDirectory: boolean;
}

/**
 * What to do if the last name is a symbolic link. `stop` follows it only for a slash at the end, and `create` only
 * without one. `never` is for the calls that work on the name itself.
 */
export type LastLink = 'follow' | 'stop' | 'create' | 'never';

function isLongerThan(text: string, bytes: number): boolean {
  return text.length > bytes || (text.length * 3 > bytes && encodeUtf8(text).length > bytes);
}

/** Why the kernel would not take this text as a path; 0 if it would. */
export function textProblem(text: string): number {
  return text === '' ? -Errno.ENOENT : isLongerThan(text, PATH_MAX - 1) ? -Errno.ENAMETOOLONG : 0;
}

export function child(directory: Directory, name: string): Node | undefined {
  if (name === '..') return directory.parent ?? directory.formerParent;
  return name === '.' ? directory : directory.entries.get(name);
}

/** The names of a path, last first. */
function namesIn(text: string): string[] {
  if (!text.includes('/')) return [text];
  return text.split('/').filter(Boolean).reverse();
}

/** Follows a path to its last name. */
export function locate(origin: Origin, path: Path, lastLink: LastLink): Place | number {
  const { root } = origin.disk;
  const [start, text] = typeof path === 'string' ? [origin.workingDirectory, path] : [path.start, path.text];
  const problem = textProblem(text) || (start ? 0 : -Errno.EBADF);
  if (problem) return problem;
  const names = namesIn(text);
  let node = text.startsWith('/') ? root : start;
  let directory = root;
  let name = '.';
  let mustBeDirectory = text.endsWith('/');
  for (let followed = 0; names.length > 0;) {
    if (!(node instanceof Directory)) return node ? -Errno.ENOTDIR : -Errno.ENOENT;
    if (!origin.isPrivileged && !node.permits(X_OK)) return -Errno.EACCES;
    [directory, name] = [node, names.pop() as string];
    if (isLongerThan(name, NAME_MAX)) return -Errno.ENAMETOOLONG;
    node = child(directory, name);
    if (!(node instanceof SymbolicLink)) continue;
    if (names.length === 0) {
      if (lastLink === 'never' || lastLink === (mustBeDirectory ? 'create' : 'stop')) break;
      mustBeDirectory ||= node.target.endsWith('/');
    }
    if (++followed > MOST_LINKS_FOLLOWED) return -Errno.ELOOP;
    names.push(...namesIn(node.target));
    if (node.target.startsWith('/')) [directory, name] = [root, '.'];
    node = directory;
  }
  return { directory, name, node, mustBeDirectory };
}

/** The node that must be at a place. */
export function nodeAt({ node, mustBeDirectory }: Place): Node | number {
  if (!node) return -Errno.ENOENT;
  return mustBeDirectory && !(node instanceof Directory) ? -Errno.ENOTDIR : node;
}

export const isDescriptorItself = (path: Path): path is PathAt & { text: '' } =>
  typeof path !== 'string' && path.text === '';

export function lookUp(origin: Origin, path: Path, lastLink: LastLink = 'follow'): Node | number {
  if (isDescriptorItself(path)) return path.start ?? -Errno.EBADF;
  const place = locate(origin, path, lastLink);
  return typeof place === 'number' ? place : nodeAt(place);
}
