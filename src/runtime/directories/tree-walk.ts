// `nftw`. A directory is read whole and closed before its entries are visited, so a walk holds no descriptor for it.
import { Errno } from '../../base';
import {
  AT_FDCWD,
  AT_SYMLINK_NOFOLLOW,
  O_DIRECTORY,
  type Path,
  S_IFDIR,
  S_IFLNK,
  S_IFMT,
  type Stat,
  sys,
} from '../../kernel';
import type { Libc } from '../../stdio';
import * as F from './constants';
import { listDirectory } from './stream';

/** C's `struct FTW`. */
export interface WalkPosition {
  /** Where the last name starts in the path. */
  readonly base: number;
  readonly level: number;
}

/** `status` is null for `FTW_NS`. Anything but 0 ends the walk. */
export type Visitor = (path: string, status: Stat | null, type: number, position: WalkPosition) => number | void;

const KNOWN_FLAGS = F.FTW_PHYS | F.FTW_MOUNT | F.FTW_CHDIR | F.FTW_DEPTH | F.FTW_ACTIONRETVAL;

function typeOf({ st_mode }: Stat): number {
  return (st_mode & S_IFMT) === S_IFDIR ? F.FTW_D : (st_mode & S_IFMT) === S_IFLNK ? F.FTW_SL : F.FTW_F;
}

class Walk {
  /** The inodes of the directories that were entered, since links can lead to one twice. */
  private readonly entered = new Set<number>();
  private device: number | undefined;

  constructor(
    private readonly libc: Libc,
    private readonly visitor: Visitor,
    private readonly flags: number,
    /** Where relative paths start, whatever `FTW_CHDIR` has done since. */
    private readonly origin: number,
  ) {}

  visit(path: string, level: number): number {
    const { flags } = this;
    const position = { base: path.lastIndexOf('/') + 1, level };
    if (level === 0 && !this.enter(path.slice(0, position.base))) return -1;
    const [status, type] = this.examine(path);
    if (type < 0 || (!status && level === 0)) return -1;
    this.device ??= status?.st_dev;
    if (status && flags & F.FTW_MOUNT && status.st_dev !== this.device) return 0;
    const report = (as: number): number => this.visitor(path, status, as, position) ?? 0;
    const result = status && type === F.FTW_D ? this.visitDirectory(path, status, position, report) : report(type);
    return this.isAction(result, F.FTW_SKIP_SUBTREE) ? 0 : result;
  }

  isAction(result: number, action: number): boolean {
    return (this.flags & F.FTW_ACTIONRETVAL) !== 0 && result === action;
  }

  /** The type is -1 for an error that ends the walk. */
  private examine(path: string): [Stat | null, number] {
    const { process } = this.libc;
    const follows = !(this.flags & F.FTW_PHYS);
    const status = sys.stat(process, this.at(path), follows ? 0 : AT_SYMLINK_NOFOLLOW);
    if (status) return [status, typeOf(status)];
    if (process.errno !== Errno.EACCES && process.errno !== Errno.ENOENT) return [null, -1];
    const link = follows ? sys.stat(process, this.at(path), AT_SYMLINK_NOFOLLOW) : null;
    return link && typeOf(link) === F.FTW_SL ? [link, F.FTW_SLN] : [null, F.FTW_NS];
  }

  private visitDirectory(path: string, status: Stat, position: WalkPosition, report: (type: number) => number): number {
    const { flags, libc } = this;
    if (!(flags & F.FTW_PHYS) && this.entered.has(status.st_ino)) return 0;
    this.entered.add(status.st_ino);
    const entries = listDirectory(libc, this.at(path));
    if (!entries) return libc.process.errno === Errno.EACCES ? report(F.FTW_DNR) : -1;
    let result = flags & F.FTW_DEPTH ? 0 : report(F.FTW_D);
    if (result !== 0) return result;
    if (!this.enter(path)) return -1;
    for (const { d_name } of entries) {
      if (d_name === '.' || d_name === '..') continue;
      result = this.visit(path === '/' ? `/${d_name}` : `${path}/${d_name}`, position.level + 1);
      if (this.isAction(result, F.FTW_SKIP_SIBLINGS)) break;
      if (result !== 0) return result;
    }
    result = flags & F.FTW_DEPTH ? report(F.FTW_DP) : 0;
    return this.enter(path.slice(0, position.base)) ? result : -1;
  }

  private enter(directory: string): boolean {
    return !(this.flags & F.FTW_CHDIR) || sys.chdir(this.libc.process, this.at(directory || '.')) === 0;
  }

  private at(path: string): Path {
    return sys.pathAt(this.libc.process, this.origin, path);
  }
}

/** Returns 0, what the visitor ended the walk with, or -1. */
export function walkTree(libc: Libc, root: string, visitor: Visitor, flags: number): number {
  const { process } = libc;
  if (flags & ~KNOWN_FLAGS) return process.fail(Errno.EINVAL);
  const origin = flags & F.FTW_CHDIR ? sys.open(process, '.', O_DIRECTORY, 0) : AT_FDCWD;
  if (origin === -1) return -1;
  const walk = new Walk(libc, visitor, flags, origin);
  const result = walk.visit(root.replace(/(?<=.)\/+$/s, ''), 0);
  if (origin !== AT_FDCWD) libc.quietly(() => [sys.fchdir(process, origin), sys.close(process, origin)]);
  return walk.isAction(result, F.FTW_SKIP_SIBLINGS) ? 0 : result;
}
