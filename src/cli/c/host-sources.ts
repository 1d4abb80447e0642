// The host's files, as the compiler sees them.
import { readFileSync, statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { decodeSource, type Entry, type Files } from '../../wasm/project';
import { hostPath, noteInput } from '../host-files';
import { adaptHeader } from './configuration';

/** SQLite, as one file, has 9 MB. */
export const MAX_SOURCE_FILE = 64 * 2 ** 20;

const ON_WINDOWS = sep === '\\';

/** The compiler knows only slashes, and calls `C:\src` `/C:/src`. */
export function compilerPath(path: string): string {
  return ON_WINDOWS ? path.replaceAll('\\', '/').replace(/^[a-z]:/i, '/$&') : path;
}

export function fromCompilerPath(path: string): string {
  return ON_WINDOWS ? path.replace(/^\/(?=[a-z]:)/i, '') : hostPath(path);
}

/** Each file is read once, so that a build sees one version of it. */
export class HostSources implements Files {
  private readonly byPath = new Map<string, Entry>();
  private readonly byInode = new Map<string, Uint8Array>();

  find(path: string): Entry {
    const name = fromCompilerPath(path);
    if (!this.byPath.has(name)) this.byPath.set(name, this.read(name));
    return this.byPath.get(name);
  }

  /** Of a path from the working directory. Empty if it is no file. */
  text(path: string): string {
    const entry = this.find(compilerPath(resolve(path)));
    return typeof entry === 'object'
      ? Buffer.from(entry.buffer, entry.byteOffset, entry.length).toString('latin1')
      : '';
  }

  list(): [string, Uint8Array][] {
    return [...this.byPath].filter((pair): pair is [string, Uint8Array] => typeof pair[1] === 'object');
  }

  /** A device or a pipe might never end, so it counts as missing. */
  private read(path: string): Entry {
    noteInput(path);
    try {
      const status = statSync(path, { bigint: true, throwIfNoEntry: false });
      if (status?.isDirectory()) return 'folder';
      if (!status?.isFile() || status.size > MAX_SOURCE_FILE) return undefined;
      const inode = status.ino ? `${status.dev} ${status.ino}` : resolve(path);
      if (!this.byInode.has(inode)) this.byInode.set(inode, adaptHeader(path, decodeSource(readFileSync(path))));
      return this.byInode.get(inode);
    } catch {
      return undefined;
    }
  }
}
