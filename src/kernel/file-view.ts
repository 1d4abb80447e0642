// The test's own view of the disk. It needs no permission, meets no fault and leaves no trace.
import { ArgumentError, checkString, describe, Errno, MAX_FILE_READ } from '../base';
import { type Bytes, decodeUtf8, toBytes } from '../text';
import { SECOND, START_TIME } from './clock';
import type { Disk } from './disk';
import { checkAttributes, checkLinkTarget, type FileAttributes, type FileSpec } from './file-spec';
import { type LastLink, locate, lookUp, type Origin, type Place } from './lookup';
import { Directory, type Node, type NodeKind, RegularFile, SymbolicLink } from './nodes';
import { sizeOf } from './status';

export interface FileInfo {
  readonly kind: NodeKind;
  readonly size: number;
  /** The permission bits. */
  readonly mode: number;
  /** Whether all of the content is sure to outlast a power cut. */
  readonly synced: boolean;
}

/**
 * The files of a runtime, as `rt.fs`. A path that leads nowhere is an `ArgumentError`. What is put on the disk
 * is already synced, and gets the directories that lead to it.
 */
export interface FileView {
  readFile(path: string): Uint8Array;
  readText(path: string): string;
  writeFile(path: string, data: Bytes, options?: FileAttributes): void;
  mkdir(path: string, options?: FileAttributes): void;
  symlink(target: string, path: string): void;
  readlink(path: string): string;
  exists(path: string): boolean;
  /** The names in a directory, sorted. The default is the working directory. */
  list(path?: string): string[];
  stat(path: string): FileInfo;
  /** Like `stat`, but tells of a symbolic link itself. */
  lstat(path: string): FileInfo;
  /** Every regular file, under each of its names. Paths under the working directory are relative. */
  files(): Map<string, Uint8Array>;
  /** Every regular file, directory and symbolic link, as the option `files` takes them. Parents come first. */
  entries(): Map<string, FileSpec<Uint8Array>>;
}

const PROBLEMS: Readonly<Record<number, string>> = {
  [Errno.ENOENT]: 'does not exist (ENOENT)',
  [Errno.ENOTDIR]: 'needs a directory where there is a file (ENOTDIR)',
  [Errno.ELOOP]: 'passes through too many symbolic links (ELOOP)',
  [Errno.ENAMETOOLONG]: 'is too long (ENAMETOOLONG)',
};

function badPath(name: string, path: string, problem: number | string): ArgumentError {
  return new ArgumentError(`${name}: ${describe(path)} ${typeof problem === 'string' ? problem : PROBLEMS[-problem]}`);
}

/** The test's paths mean the same wherever the program has gone. */
function fromHome(disk: Disk): Origin {
  return { disk, workingDirectory: disk.home, isPrivileged: true };
}

function find(disk: Disk, name: string, path: string, lastLink?: LastLink): Node {
  const node = lookUp(fromHome(disk), checkString(`${name}: path`, path), lastLink);
  if (typeof node === 'number') throw badPath(name, path, node);
  return node;
}

function bytesOf(name: string, path: string, node: Node): Uint8Array {
  if (!(node instanceof RegularFile)) throw badPath(name, path, `is a ${node.kind}, not a regular file`);
  const { content } = node;
  if (content.size <= MAX_FILE_READ) return content.slice();
  throw badPath(
    name,
    path,
    `has ${content.size} bytes, and at most ${MAX_FILE_READ} are read whole; use lseek and read`,
  );
}

/** The place of a path, after making the directories that lead to it. */
function makePlace(disk: Disk, name: string, path: string, lastLink: LastLink): Place {
  let place = locate(fromHome(disk), path, lastLink);
  for (let end = path.indexOf('/', 1); place === -Errno.ENOENT && end > 0; end = path.indexOf('/', end + 1)) {
    const step = locate(fromHome(disk), path.slice(0, end), 'never');
    if (typeof step === 'number' || step.node) continue;
    disk.change([{ ...step, after: new Directory(0o755) }], { synced: true });
    place = locate(fromHome(disk), path, lastLink);
  }
  if (typeof place === 'number') throw badPath(name, path, place);
  return place;
}

function nodeFor(spec: FileSpec<Uint8Array>): Node {
  if ('symlink' in spec) return new SymbolicLink(spec.symlink);
  return 'directory' in spec ? new Directory(0o755) : new RegularFile(0o644);
}

/** Puts something on the disk, for `name`: a function or an option. A file or directory that is there is reused. */
export function storeFile(disk: Disk, name: string, path: string, given: Uint8Array | FileSpec<Uint8Array>): void {
  const spec = ArrayBuffer.isView(given) ? { content: given } : given;
  if (checkString(`${name}: path`, path).includes('\0'))
    throw badPath(name, path, 'holds a NUL, which no name in C can');
  if (path === '' || (path.endsWith('/') && !('directory' in spec)))
    throw badPath(name, path, 'is not the name of a file');
  const place = makePlace(disk, name, path, 'symlink' in spec ? 'never' : 'follow');
  const made = nodeFor(spec);
  const node = place.node ?? made;
  if (place.node && 'symlink' in spec) throw badPath(name, path, 'already exists (EEXIST)');
  if (node.kind !== made.kind) {
    throw badPath(name, path, `is a ${node.kind}, not a ${made.kind === 'file' ? 'regular file' : made.kind}`);
  }
  if (!place.node) disk.change([{ directory: place.directory, name: place.name, after: node }], { synced: true });
  if ('content' in spec) disk.store(node as RegularFile, spec.content);
  const { mode = node.mode, uid = node.uid, gid = node.gid, mtime } = spec;
  const time = mtime === undefined ? (disk.clock?.timeOfDay ?? START_TIME) : BigInt(mtime) * SECOND;
  Object.assign(node, { mode: 'symlink' in spec ? node.mode : mode, uid, gid, atime: time, mtime: time, ctime: time });
}

function infoOf(node: Node): FileInfo {
  return {
    kind: node.kind,
    size: sizeOf(node),
    mode: node.mode,
    synced: !(node instanceof RegularFile) || node.isDurable,
  };
}

function specOf(path: string, node: Node): FileSpec<Uint8Array> | undefined {
  if (node instanceof SymbolicLink) return { symlink: node.target };
  if (node instanceof Directory) return { directory: true, mode: node.mode };
  return node instanceof RegularFile ? { content: bytesOf('fs.entries', path, node), mode: node.mode } : undefined;
}

export function fileView(disk: Disk): FileView {
  const read = (name: string, path: string): Uint8Array => bytesOf(name, path, find(disk, name, path));
  return {
    readFile: (path) => read('fs.readFile', path),
    readText: (path) => decodeUtf8(read('fs.readText', path)),
    writeFile(path, data, options = {}) {
      const attributes = checkAttributes('fs.writeFile: options', options);
      storeFile(disk, 'fs.writeFile', path, { ...attributes, content: toBytes('fs.writeFile: data', data) });
    },
    mkdir: (path, options = {}) =>
      storeFile(disk, 'fs.mkdir', path, { ...checkAttributes('fs.mkdir: options', options), directory: true }),
    symlink: (target, path) =>
      storeFile(disk, 'fs.symlink', path, { symlink: checkLinkTarget('fs.symlink: target', target) }),
    readlink(path) {
      const node = find(disk, 'fs.readlink', path, 'stop');
      if (node instanceof SymbolicLink) return node.target;
      throw badPath('fs.readlink', path, 'is not a symbolic link');
    },
    exists: (path) => typeof lookUp(fromHome(disk), checkString('fs.exists: path', path)) !== 'number',
    list(path = '.') {
      const node = find(disk, 'fs.list', path);
      if (!(node instanceof Directory)) throw badPath('fs.list', path, 'is not a directory');
      return [...node.entries.keys()].sort();
    },
    stat: (path) => infoOf(find(disk, 'fs.stat', path)),
    lstat: (path) => infoOf(find(disk, 'fs.lstat', path, 'stop')),
    files: () => new Map([...disk.files()].map(([path, file]) => [path, bytesOf('fs.files', path, file)])),
    entries() {
      const specs = [...disk.nodes()].map(([path, node]) => [path, specOf(path, node)] as const);
      return new Map(specs.flatMap(([path, spec]) => (spec ? [[path, spec]] : [])));
    },
  };
}
