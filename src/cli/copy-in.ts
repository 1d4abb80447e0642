// `--file`: copies of the host's files and folders, for the simulated disk.
import { existsSync, lstatSync, readdirSync, readlinkSync, type Stats, statSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { ArgumentError, describe, MAX_FILE_READ, wrongValue } from '../base';
import type { FileSpec } from '../kernel';
import { hostPath, isFolder, readHostFile, tryReading, noteInput } from './host-files';

const PERMISSIONS = 0o777;
const MOST_ENTRIES = 100_000;

type Copy = Uint8Array | FileSpec<Uint8Array>;

class Copies {
  readonly files = new Map<string, Copy>();
  private size = 0;

  constructor(private readonly given: string) {}

  /** With its modes. Links stay links, except that `path` itself is followed. */
  addTree(name: string, path: string, status: Stats = tryReading(path, (name) => statSync(name))): this {
    const mode = status.mode & PERMISSIONS;
    if (status.isSymbolicLink()) return this.add(name, { symlink: tryReading(path, (link) => readlinkSync(link)) });
    if (!status.isDirectory()) return this.add(name, { content: readHostFile(path), mode });
    if (name !== '.') this.add(name, { directory: true, mode });
    noteInput(path, 'names');
    for (const inner of tryReading(path, (folder) => readdirSync(folder)).sort()) {
      const innerPath = join(path, inner);
      const innerStatus = tryReading(innerPath, (name) => lstatSync(name));
      if (!innerStatus.isFile() && !innerStatus.isDirectory() && !innerStatus.isSymbolicLink()) {
        throw new ArgumentError(`--file: ${describe(innerPath)} is a device, a pipe or a socket, and cannot be copied`);
      }
      this.addTree(posix.join(name, inner), innerPath, innerStatus);
    }
    return this;
  }

  private add(name: string, copy: FileSpec<Uint8Array>): this {
    this.size += 'content' in copy ? copy.content.length : 0;
    if (this.files.set(name, copy).size <= MOST_ENTRIES && this.size <= MAX_FILE_READ) return this;
    const limit = `${MOST_ENTRIES} files or ${MAX_FILE_READ / 2 ** 20} MiB`;
    throw new ArgumentError(`--file: ${describe(this.given)} holds more than the limit of ${limit}`);
  }
}

/** `NAME=HOSTFILE`, unless only the whole text names a file. */
function nameAndPath(given: string): [name: string | undefined, path: string] {
  const equals = given.indexOf('=');
  const path = hostPath(given.slice(equals + 1));
  if (equals < 0 || (existsSync(given) && !existsSync(path))) return [undefined, hostPath(given)];
  if (equals > 0) return [given.slice(0, equals), path];
  throw wrongValue('--file', 'NAME=HOSTFILE, such as in.txt=data/in.txt, or a path', given);
}

/** What is named outright takes the place of what a folder brings. */
export function copyIn(options: readonly string[]): Map<string, Copy> {
  const [inFolders, named] = [new Map<string, Copy>(), new Map<string, Copy>()];
  const names = new Set<string>();
  for (const given of options) {
    const [ownName, path] = nameAndPath(given);
    const name = ownName ?? posix.normalize(path.replaceAll(sep, '/')).replace(/(?<=.)\/$/, '');
    if (names.has(name)) throw new ArgumentError(`--file: ${describe(name)} is given twice`);
    names.add(name);
    const isTree = isFolder(path);
    if (ownName !== undefined && !isTree) named.set(name, readHostFile(path));
    else for (const entry of new Copies(given).addTree(name, path).files) (isTree ? inFolders : named).set(...entry);
  }
  return new Map([...inFolders, ...named]);
}
