// `--out`: writes the simulated working directory to a folder of the host. The program chose the names and the
// links, so nothing is ever written through a link, and no link that is written leads out of the folder.
import { randomUUID } from 'node:crypto';
import {
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  type Stats,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { ArgumentError, describe, StdioSimError } from '../base';
import type { FileSpec } from '../kernel';
import { reasonOf } from './host-files';
import { say } from './terminal';

/** Without the set-user-ID bit and its kin. */
const PERMISSIONS = 0o777;
const FOR_THE_OWNER = 0o700;
const MOST_NAMES_SHOWN = 5;
/** Windows reads these as another folder, a stream or a device. */
const SPECIAL_ON_WINDOWS = /[\\:]|[. ](\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)(\.|\/|$)/i;

type Spec = FileSpec<Uint8Array>;

/** A target may climb, as far as the top, and must then only descend: after a link, `..` could lead anywhere. */
function staysInside(name: string, target: string): boolean {
  const parts = target.split('/').filter((part) => part !== '' && part !== '.');
  const climbs = parts.lastIndexOf('..') + 1;
  const isPlain = !target.startsWith('/') && !/[\\:]/.test(target);
  return isPlain && climbs < name.split('/').length && parts.slice(0, climbs).every((part) => part === '..');
}

function whyLeftOut(name: string, spec: Spec): string | undefined {
  if (sep === '\\' && SPECIAL_ON_WINDOWS.test(name)) return 'Windows has no such name';
  if (!('symlink' in spec) || staysInside(name, spec.symlink)) return undefined;
  return `it is a link to ${describe(spec.symlink)}, which may lie outside the folder`;
}

function isAlready(path: string, found: Stats, spec: Spec): boolean {
  if ('directory' in spec) return found.isDirectory();
  if ('symlink' in spec) return found.isSymbolicLink() && readlinkSync(path) === spec.symlink;
  return found.isFile() && found.size === spec.content.length && readFileSync(path).equals(spec.content);
}

function write(path: string, spec: Spec, replaces: boolean): void {
  const mode = (spec.mode ?? PERMISSIONS) & PERMISSIONS;
  if ('directory' in spec) {
    if (replaces) rmSync(path);
    return mkdirSync(path, { mode: mode | FOR_THE_OWNER });
  }
  // An old file is replaced, not written to: it may have another name outside the folder.
  const draft = replaces ? join(dirname(path), `.${randomUUID()}`) : path;
  try {
    if ('symlink' in spec) symlinkSync(spec.symlink, draft);
    else writeFileSync(draft, spec.content, { mode, flag: 'wx' });
    if (replaces) renameSync(draft, path);
  } finally {
    if (replaces) rmSync(draft, { force: true });
  }
}

function listed(paths: readonly string[]): string {
  const more = paths.length > MOST_NAMES_SHOWN ? ` and ${paths.length - MOST_NAMES_SHOWN} more` : '';
  return paths.slice(0, MOST_NAMES_SHOWN).map(describe).join(', ') + more;
}

function tryWriting<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new StdioSimError(`--out: cannot write ${describe(path)}: ${reasonOf(error)}`);
  }
}

/** Makes the folder now, so that a bad one is refused before the run. */
export function prepareOut(folder: string): void {
  tryWriting(folder, () => mkdirSync(folder, { recursive: true }));
}

/** `entries` are those of `rt.fs`. If any file is in the way, nothing is written. */
export function copyOut(entries: ReadonlyMap<string, Spec>, folder: string, overwrite: boolean): void {
  const due: { path: string; spec: Spec; old: Stats | undefined }[] = [];
  /** The folders that are there already, and are no links. Only in these can anything be in the way. */
  const existing = new Set(['.']);
  for (const [name, spec] of entries) {
    if (name === '.' || posix.isAbsolute(name)) continue;
    const [path, reason] = [join(folder, name), whyLeftOut(name, spec)];
    if (reason) {
      say(`--out: left out ${describe(name)}: ${reason}`);
      continue;
    }
    tryWriting(path, () => {
      const old = existing.has(posix.dirname(name)) ? lstatSync(path, { throwIfNoEntry: false }) : undefined;
      if (!old || !isAlready(path, old, spec)) due.push({ path, spec, old });
      else if (old.isDirectory()) existing.add(name);
    });
  }
  const folders = due.filter(({ old }) => old?.isDirectory()).map(({ path }) => path);
  if (folders.length > 0)
    throw new ArgumentError(`--out: nothing was written, since a folder is in the way: ${listed(folders)}`);
  const taken = due.filter(({ old }) => old).map(({ path }) => path);
  if (taken.length > 0 && !overwrite) {
    throw new ArgumentError(`--out: nothing was written; add --overwrite to replace ${listed(taken)}`);
  }
  // Links come last, as a host that ignores case could take a later name to lie beyond one.
  const linksLast = due.toSorted((a, b) => Number('symlink' in a.spec) - Number('symlink' in b.spec));
  for (const { path, spec, old } of linksLast) tryWriting(path, () => write(path, spec, old !== undefined));
}
