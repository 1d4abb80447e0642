// The only files of the host that the command reads: those that its user names, and what they include.
import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { ArgumentError, escapeControls, MAX_FILE_READ, StdioSimError } from '../base';
import { waitBriefly } from './terminal';
import { type Interest, watchInput } from './watch';

const CHUNK_SIZE = 2 ** 16;
export const MAX_TEXT_FILE = 16 * 2 ** 20;

/** Reads in pieces, since a pipe has no size and a device may have no end. */
function readAll(fd: number, limit: number): Buffer {
  const chunks: Buffer[] = [];
  const chunk = Buffer.alloc(CHUNK_SIZE);
  for (let size = 0; size <= limit;) {
    try {
      const count = readSync(fd, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, count)));
      size += count;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      waitBriefly();
    }
  }
  throw new StdioSimError(`it is larger than the limit of ${limit / 2 ** 20} MiB`);
}

/** Why the host refused, in its own words. */
export function reasonOf(error: unknown): string {
  const { errno = 0, code, message } = error as NodeJS.ErrnoException;
  return code === 'EISDIR' ? 'it is a directory' : (getSystemErrorMap().get(errno)?.[1] ?? message);
}

const inputs = new Set<string>();

/** Remembers a path that the result depends on. Call it before reading, so that no change is missed. */
export function noteInput(path: string, interest?: Interest): void {
  inputs.add(path);
  watchInput(path, interest);
}

/** The paths that were read or looked for since the last call. */
export function takeInputs(): string[] {
  const paths = [...inputs];
  inputs.clear();
  return paths;
}

/** A path as it was typed or stored, perhaps on Windows. */
export function hostPath(path: string): string {
  return path.includes('\\') && !existsSync(path) ? path.replaceAll('\\', '/') : path;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function cannotRead(path: string, error: unknown): ArgumentError {
  return new ArgumentError(`cannot read "${escapeControls(path)}": ${reasonOf(error)}`);
}

/** Puts the host's refusal in plain words. */
export function tryReading<T>(path: string, read: (path: string) => T): NonNullable<T> {
  try {
    return read(path)!;
  } catch (error) {
    throw cannotRead(path, error);
  }
}

/** `-` is the command's own standard input. */
export function readHostFile(path: string, limit = MAX_FILE_READ): Uint8Array {
  let fd = 0;
  if (path !== '-') noteInput(hostPath(path));
  try {
    if (path !== '-') fd = openSync(hostPath(path), 'r');
    return readAll(fd, limit);
  } catch (error) {
    throw cannotRead(path, error);
  } finally {
    if (fd !== 0) closeSync(fd);
  }
}

/** A path as the user would type it: relative, if it lies under the working directory. */
export function shortPath(path: string): string {
  const inside = relative(process.cwd(), path);
  return inside.startsWith(`..${sep}`) || isAbsolute(inside) ? path : inside;
}
