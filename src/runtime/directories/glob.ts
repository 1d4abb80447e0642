// `glob`: the paths that a pattern stands for.
import { Errno } from '../../base';
import { AT_SYMLINK_NOFOLLOW, DT_DIR, DT_LNK, S_IFDIR, S_IFMT, sys, WORKING_DIRECTORY } from '../../kernel';
import type { Libc } from '../../stdio';
import * as G from './constants';
import { compareNames, listDirectory } from './stream';
import { splitBraces, Wildcard } from './wildcards';

/** Hears of a directory that cannot be read. Anything but 0 ends the search. */
export type GlobErrorHandler = (path: string, errno: number) => number | void;

/** The paths, or one of the `GLOB_` errors. */
type Outcome = string[] | number;

/** Braces multiply, so a short pattern could stand for more than memory holds. */
const MOST_ALTERNATIVES = 65536;

class Search {
  private readonly escapes: boolean;

  constructor(
    private readonly libc: Libc,
    private readonly flags: number,
    private readonly onError: GlobErrorHandler | null,
  ) {
    this.escapes = !(flags & G.GLOB_NOESCAPE);
  }

  /** Each alternative of the braces is sorted by itself. */
  withBraces(pattern: string): Outcome {
    const paths: string[] = [];
    const waiting = [pattern];
    for (let count = 0, next; (next = waiting.pop()) !== undefined; count++) {
      if (count > MOST_ALTERNATIVES) return G.GLOB_NOSPACE;
      const alternatives = this.flags & G.GLOB_BRACE ? splitBraces(next, this.escapes) : undefined;
      const found = alternatives ? [] : this.expand(next);
      if (typeof found === 'number') return found;
      for (const alternative of alternatives?.reverse() ?? []) waiting.push(alternative);
      for (const path of found) paths.push(path);
    }
    return paths;
  }

  private expand(given: string): Outcome {
    const { flags } = this;
    const pattern = flags & G.GLOB_TILDE ? given.replace(/^~(?=\/|$)/, WORKING_DIRECTORY) : given;
    const steps = [...pattern.matchAll(/([^/]+)(\/*)/g)];
    let paths = pattern === '' ? [] : [/^\/*/.exec(pattern)?.[0] ?? ''];
    for (const [index, [, name, slashes]] of steps.entries()) {
      const wildcard = new Wildcard(name, this.escapes);
      const { literal } = wildcard;
      const isLast = index === steps.length - 1;
      const needsDirectory = slashes !== '' || (flags & G.GLOB_ONLYDIR) !== 0;
      const found: string[] = [];
      for (const start of paths) {
        const names = literal === undefined ? this.matchesIn(start, wildcard, needsDirectory, isLast) : [literal];
        if (!names) return G.GLOB_ABORTED;
        for (const each of names) found.push(start + each + slashes);
      }
      paths =
        isLast && literal !== undefined
          ? found.filter((path) => sys.stat(this.libc.process, path, AT_SYMLINK_NOFOLLOW))
          : found;
    }
    if (flags & G.GLOB_MARK)
      paths = paths.map((path) => (!path.endsWith('/') && this.isDirectory(path) ? `${path}/` : path));
    return flags & G.GLOB_NOSORT ? paths : paths.sort(compareNames);
  }

  /** Null if the search must end. */
  private matchesIn(start: string, wildcard: Wildcard, needsDirectory: boolean, isLast: boolean): string[] | null {
    const directory = start.replace(/(?<=[^/])\/+$/, '') || '.';
    const entries = listDirectory(this.libc, directory);
    if (!entries) {
      const { errno } = this.libc.process;
      return errno !== Errno.ENOTDIR && (this.onError?.(directory, errno) || this.flags & G.GLOB_ERR) ? null : [];
    }
    return entries
      .filter(({ d_name }) => wildcard.matches(d_name, isLast && (this.flags & G.GLOB_PERIOD) !== 0))
      .filter(
        ({ d_name, d_type }) =>
          !needsDirectory || d_type === DT_DIR || (d_type === DT_LNK && this.isDirectory(start + d_name)),
      )
      .map(({ d_name }) => d_name);
  }

  private isDirectory(path: string): boolean {
    return ((sys.stat(this.libc.process, path)?.st_mode ?? 0) & S_IFMT) === S_IFDIR;
  }
}

export function expandPattern(libc: Libc, pattern: string, flags: number, onError: GlobErrorHandler | null): Outcome {
  const paths = new Search(libc, flags, onError).withBraces(pattern);
  if (typeof paths === 'number' || paths.length > 0) return paths;
  return flags & G.GLOB_NOCHECK || (flags & G.GLOB_NOMAGIC && !/[*?[\\]/.test(pattern)) ? [pattern] : G.GLOB_NOMATCH;
}
