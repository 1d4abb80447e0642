// `DIR`: a descriptor, and the entries that have been fetched from it but not yet handed out.
import { Errno } from '../../base';
import {
  type Dirent,
  F_SETFD,
  FD_CLOEXEC,
  O_CLOEXEC,
  O_DIRECTORY,
  O_NONBLOCK,
  type Path,
  type Process,
  S_IFDIR,
  S_IFMT,
  SEEK_SET,
  sys,
} from '../../kernel';
import type { Libc, LibcName } from '../../stdio';

interface Habits {
  /** The bytes of entries that one `getdents` asks for. */
  readonly bufferSize: number;
  readonly openFlags: number;
  /** Whether `opendir` calls `fstat` to size the buffer. */
  readonly asksStatus: boolean;
}

const HABITS: Readonly<Record<LibcName, Habits>> = {
  glibc: { bufferSize: 32768, openFlags: O_NONBLOCK | O_DIRECTORY | O_CLOEXEC, asksStatus: true },
  musl: { bufferSize: 2048, openFlags: O_DIRECTORY | O_CLOEXEC, asksStatus: false },
};

export class DirectoryStream {
  closed = false;
  /** What `telldir` answers. */
  position = 0;
  /** Whether the last `read` gave null for an error, and not for the end. */
  failed = false;
  private entries: readonly Dirent[] = [];
  private next = 0;

  private constructor(
    readonly fd: number,
    private readonly bufferSize: number,
  ) {}

  static open({ process, profile }: Libc, path: Path): DirectoryStream | null {
    const { bufferSize, openFlags, asksStatus } = HABITS[profile.name];
    const fd = sys.open(process, path, openFlags, 0);
    if (fd < 0) return null;
    const stream = new DirectoryStream(fd, bufferSize);
    if (!asksStatus || sys.fstat(process, fd)) return stream;
    stream.discard(process);
    return null;
  }

  static adopt(libc: Libc, fd: number): DirectoryStream | null {
    const status = sys.fstat(libc.process, fd);
    if (!status) return null;
    if ((status.st_mode & S_IFMT) !== S_IFDIR) return libc.refuse(Errno.ENOTDIR);
    sys.fcntl(libc.process, fd, F_SETFD, FD_CLOEXEC);
    return new DirectoryStream(fd, HABITS[libc.profile.name].bufferSize);
  }

  /** The end leaves errno as it was. A directory that has been removed is at its end. */
  read(process: Process): Dirent | null {
    this.failed = false;
    if (this.next === this.entries.length) {
      const { errno } = process;
      const entries = sys.getdents(process, this.fd, this.bufferSize);
      this.failed = !entries && process.errno !== Errno.ENOENT;
      if (!this.failed) process.errno = errno;
      [this.entries, this.next] = [entries ?? [], 0];
      if (this.entries.length === 0) return null;
    }
    const entry = this.entries[this.next++];
    this.position = entry.d_off;
    return entry;
  }

  seek(process: Process, position: number): void {
    sys.lseek(process, this.fd, position, SEEK_SET);
    [this.entries, this.next, this.position] = [[], 0, position];
  }

  close(process: Process): number {
    this.closed = true;
    return sys.close(process, this.fd);
  }

  /** Closes it, and leaves errno as it was. */
  discard(process: Process): void {
    const { errno } = process;
    this.close(process);
    process.errno = errno;
  }

  copy(): DirectoryStream {
    return Object.assign(new DirectoryStream(this.fd, this.bufferSize), this);
  }

  /** A forked child reads its own copy. */
  save(): () => void {
    const saved = this.copy();
    return () => Object.assign(this, saved);
  }
}

/** All entries of a directory. Null, with errno set, if it cannot be opened or read to its end. */
export function listDirectory(libc: Libc, path: Path): Dirent[] | null {
  const stream = DirectoryStream.open(libc, path);
  if (!stream) return null;
  const entries: Dirent[] = [];
  for (let entry; (entry = stream.read(libc.process));) entries.push(entry);
  stream.discard(libc.process);
  return stream.failed ? null : entries;
}

/** The order of `strcmp`, which is that of code points. */
export function compareNames(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return Math.sign((a.codePointAt(at) ?? 0) - (b.codePointAt(at) ?? 0));
}
