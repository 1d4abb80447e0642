// The test's own view of the disk. It needs no permission, meets no fault and leaves no trace.
import { ArgumentError, checkOptions, checkRange, checkString, describe, Errno, MAX_FILE_READ } from '../base';
import { type Bytes, decodeUtf8, toBytes } from '../text';
import type { Disk } from './disk';
import { locate, lookUp, type Origin, type Place } from './names';
import { Directory, type Node, type NodeKind, RegularFile } from './nodes';

export interface FileInfo {
  readonly kind: NodeKind;
  readonly size: number;
  /** The permission bits. */
  readonly mode: number;
  /** Whether all of the content is sure to outlast a power cut. */
  readonly synced: boolean;
}

/** The files of a runtime, as `rt.fs`. A path that leads nowhere is an `ArgumentError`. */
export interface FileView {
  readFile(path: string): Uint8Array;
  readText(path: string): string;
  /** Puts a file on the disk, already synced, and makes the directories that lead to it. */
  writeFile(path: string, data: Bytes, options?: { readonly mode?: number }): void;
  exists(path: string): boolean;
  /** The names in a directory, sorted. The default is the working directory. */
  list(path?: string): string[];
  stat(path: string): FileInfo;
  /** Every regular file. Paths under the working directory are relative. */
  files(): Map<string, Uint8Array>;
}

const PROBLEMS: Readonly<Record<number, string>> = {
  [Errno.ENOENT]: 'does not exist (ENOENT)',
  [Errno.ENOTDIR]: 'needs a directory where there is a file (ENOTDIR)',
  [Errno.ENAMETOOLONG]: 'is too long (ENAMETOOLONG)',
};

function badPath(name: string, path: string, problem: number | string): ArgumentError {
  return new ArgumentError(`${name}: ${describe(path)} ${typeof problem === 'string' ? problem : PROBLEMS[-problem]}`);
}

/** The test's paths mean the same wherever the program has gone. */
function fromHome(disk: Disk): Origin {
  return { disk, workingDirectory: disk.home };
}

function find(disk: Disk, name: string, path: string): Node {
  const node = lookUp(fromHome(disk), checkString(`${name}: path`, path), true);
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
function makePlace(disk: Disk, name: string, path: string): Place {
  let place = locate(fromHome(disk), path, true);
  for (let end = path.indexOf('/', 1); place === -Errno.ENOENT && end > 0; end = path.indexOf('/', end + 1)) {
    const step = locate(fromHome(disk), path.slice(0, end), true);
    if (typeof step === 'number' || step.node) continue;
    disk.change([{ ...step, after: new Directory(0o755) }], { synced: true });
    place = locate(fromHome(disk), path, true);
  }
  if (typeof place === 'number') throw badPath(name, path, place);
  return place;
}

/** Stores a file, for `name`: a function or an option. */
export function storeFile(disk: Disk, name: string, path: string, bytes: Uint8Array): RegularFile {
  if (path.includes('\0')) throw badPath(name, path, 'holds a NUL, which no name in C can');
  if (path === '' || path.endsWith('/')) throw badPath(name, path, 'is not the name of a file');
  const place = makePlace(disk, name, path);
  const file = place.node ?? new RegularFile(0o644);
  if (!(file instanceof RegularFile)) throw badPath(name, path, `is a ${file.kind}, not a regular file`);
  if (!place.node) disk.change([{ directory: place.directory, name: place.name, after: file }], { synced: true });
  disk.store(file, bytes);
  return file;
}

export function fileView(disk: Disk): FileView {
  const read = (name: string, path: string): Uint8Array => bytesOf(name, path, find(disk, name, path));
  return {
    readFile: (path) => read('fs.readFile', path),
    readText: (path) => decodeUtf8(read('fs.readText', path)),
    writeFile(path, data, options = {}) {
      checkOptions('fs.writeFile: options', options, ['mode']);
      if (options.mode !== undefined) checkRange('fs.writeFile: options.mode', options.mode, 0, 0o7777);
      const bytes = toBytes('fs.writeFile: data', data);
      const file = storeFile(disk, 'fs.writeFile', checkString('fs.writeFile: path', path), bytes);
      file.mode = options.mode ?? file.mode;
    },
    exists: (path) => typeof lookUp(fromHome(disk), checkString('fs.exists: path', path), true) !== 'number',
    list(path = '.') {
      const node = find(disk, 'fs.list', path);
      if (!(node instanceof Directory)) throw badPath('fs.list', path, 'is not a directory');
      return [...node.entries.keys()].sort();
    },
    stat(path) {
      const node = find(disk, 'fs.stat', path);
      const file = node instanceof RegularFile ? node : undefined;
      return { kind: node.kind, size: file?.content.size ?? 0, mode: node.mode, synced: file?.isDurable ?? true };
    },
    files: () => new Map([...disk.files()].map(([path, file]) => [path, bytesOf('fs.files', path, file)])),
  };
}
