// What took long to make, stored under a hash of what it was made from. The cache only ever saves
// time: a damaged entry is a miss, and a folder that cannot be written is passed over.
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { parseSize } from './size';

/** An entry is the SHA-256 of its content, then the content. Another layout gets another folder. */
const FORMAT = 'v1';
const CHECKSUM_SIZE = 32;
/** An entry, or the draft of one. No other file is ever removed. */
const OWN_NAME = /^[0-9a-f]{64}(\.[-\w]+)?$/;
const DEFAULT_LIMIT = 2 ** 30;
/** A look at the whole folder is due, on average, each time that this share of the limit has been written. */
const SHARE_BETWEEN_TRIMS = 1 / 50;
/** What even a small entry takes of a disk. */
const BLOCK_SIZE = 4096;

export interface Cache {
  get(key: string): Uint8Array | undefined;
  set(key: string, content: Uint8Array): void;
}

function sha256(data: string | Uint8Array): Buffer {
  return createHash('sha256').update(data).digest();
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Removes the entries that have gone unused for longest, until the rest fit. */
function trim(folder: string, limit: number): void {
  const paths = readdirSync(folder).flatMap((name) => (OWN_NAME.test(name) ? join(folder, name) : []));
  const entries = paths.flatMap((path) => attempt(() => ({ path, status: statSync(path) })) ?? []);
  let total = 0;
  for (const { path, status } of entries.sort((a, b) => b.status.mtimeMs - a.status.mtimeMs)) {
    if ((total += Math.max(status.size, BLOCK_SIZE)) > limit) rmSync(path, { force: true });
  }
}

export function diskCache(home: string, limit = DEFAULT_LIMIT): Cache {
  const folder = join(home, FORMAT);
  const pathOf = (key: string): string => join(folder, sha256(key).toString('hex'));
  return {
    get(key) {
      const entry = attempt(() => readFileSync(pathOf(key)));
      if (!entry) return undefined;
      const content = entry.subarray(CHECKSUM_SIZE);
      if (!sha256(content).equals(entry.subarray(0, CHECKSUM_SIZE))) return undefined;
      attempt(() => utimesSync(pathOf(key), new Date(), new Date()));
      return new Uint8Array(content.buffer, content.byteOffset, content.length);
    },

    set(key, content) {
      attempt(() => {
        mkdirSync(folder, { recursive: true, mode: 0o700 });
        // Renamed into place, since commands that run side by side share the folder.
        const draft = `${pathOf(key)}.${randomUUID()}`;
        try {
          writeFileSync(draft, Buffer.concat([sha256(content), content]));
          renameSync(draft, pathOf(key));
        } finally {
          rmSync(draft, { force: true });
        }
        if (Math.random() * limit * SHARE_BETWEEN_TRIMS < Math.max(content.length, BLOCK_SIZE)) trim(folder, limit);
      });
    },
  };
}

function usersFolder(): string {
  const { STDIO_SIM_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (STDIO_SIM_CACHE) return STDIO_SIM_CACHE;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, 'stdio-sim');
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'stdio-sim', 'Cache');
  const home = attempt(homedir) ?? tmpdir();
  return join(home, process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'stdio-sim');
}

function usersLimit(): number | undefined {
  const { STDIO_SIM_CACHE_SIZE } = process.env;
  return STDIO_SIM_CACHE_SIZE ? parseSize('STDIO_SIM_CACHE_SIZE', STDIO_SIM_CACHE_SIZE) : undefined;
}

let opened: Cache | undefined;
const usersCache = (): Cache => (opened ??= diskCache(usersFolder(), usersLimit()));

/** The command's cache. */
export const cache: Cache = {
  get: (key) => usersCache().get(key),
  set: (key, content) => usersCache().set(key, content),
};
