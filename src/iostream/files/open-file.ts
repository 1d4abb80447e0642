// What lies under a Filebuf: a descriptor that it reads and writes directly, and the FILE, if any, that owns it.
import { Errno, HangError } from '../../base';
import {
  type CFile,
  F_GETFL,
  O_ACCMODE,
  O_APPEND,
  O_CREAT,
  O_EXCL,
  O_RDONLY,
  O_RDWR,
  O_TRUNC,
  O_WRONLY,
  type Runtime,
  synchronize,
} from '../../runtime';
import { ios } from '../constants';

/** An interrupted call is always tried again. After so many in a row, it counts as a hang. */
export const MAX_INTERRUPTIONS = 10_000;

const [READ, WRITE, BOTH] = [O_RDONLY, O_WRONLY | O_CREAT, O_RDWR | O_CREAT];

/** The combinations that open a file, with their `fopen` modes and `open` flags. All others fail. */
const MODES = new Map<number, readonly [string, number]>([
  [ios.in, ['r', READ]],
  [ios.out, ['w', WRITE | O_TRUNC]],
  [ios.out | ios.trunc, ['w', WRITE | O_TRUNC]],
  [ios.app, ['a', WRITE | O_APPEND]],
  [ios.out | ios.app, ['a', WRITE | O_APPEND]],
  [ios.in | ios.out, ['r+', O_RDWR]],
  [ios.in | ios.out | ios.trunc, ['w+', BOTH | O_TRUNC]],
  [ios.in | ios.app, ['a+', BOTH | O_APPEND]],
  [ios.in | ios.out | ios.app, ['a+', BOTH | O_APPEND]],
  [ios.out | ios.noreplace, ['wx', WRITE | O_TRUNC | O_EXCL]],
  [ios.out | ios.trunc | ios.noreplace, ['wx', WRITE | O_TRUNC | O_EXCL]],
  [ios.in | ios.out | ios.trunc | ios.noreplace, ['w+x', BOTH | O_TRUNC | O_EXCL]],
]);

/** C++23 allows it, but libstdc++ 12 has left it out. */
const OVERLOOKED_MODE = ios.out | ios.trunc | ios.binary | ios.noreplace;

function inStdio(mode: number): { text: string; flags: number } | undefined {
  if ((mode & ~ios.ate) === OVERLOOKED_MODE) return undefined;
  const entry = MODES.get(mode & ~(ios.ate | ios.binary));
  return entry && { text: entry[0].replace(/x?$/, mode & ios.binary ? 'b$&' : '$&'), flags: entry[1] };
}

/** Each way to open returns null on failure. */
export class OpenFile {
  private constructor(
    private readonly rt: Runtime,
    readonly fd: number,
    readonly file: CFile | null,
    readonly mode: number,
    private readonly owned: boolean,
  ) {}

  /** `fopen` has no say in a new file's permissions, so `protection` takes `open` and `fdopen`. */
  static byName(rt: Runtime, path: string, mode: number, protection?: number): OpenFile | null {
    const stdio = inStdio(mode);
    if (!stdio) return null;
    if (protection === undefined) {
      const file = rt.fopen(path, stdio.text);
      return file && new OpenFile(rt, rt.inspect(file).fd, file, mode, true);
    }
    const fd = rt.open(path, stdio.flags, protection);
    if (fd < 0) return null;
    const opened = OpenFile.adopting(rt, fd, mode);
    if (!opened) rt.close(fd);
    else if ((mode & (ios.app | ios.in)) === ios.app) opened.seek(0, ios.end);
    return opened;
  }

  /** Takes over a descriptor, and gives it a FILE. */
  static adopting(rt: Runtime, fd: number, mode: number): OpenFile | null {
    const stdio = inStdio(mode);
    const file = stdio ? rt.fdopen(fd, stdio.text) : null;
    return file && new OpenFile(rt, fd, file, mode, true);
  }

  /** Works on a FILE's descriptor once the FILE is flushed, and never closes it. */
  static borrowing(rt: Runtime, file: CFile, mode: number): OpenFile | null {
    const { errno } = rt;
    const flushed = uninterrupted(rt, 'fflush', () => synchronize(rt, file)) === 0;
    rt.errno = errno;
    return flushed ? new OpenFile(rt, rt.inspect(file).fd, file, mode, false) : null;
  }

  /** Works on a bare descriptor, in those of the `wanted` directions that it allows. */
  static attaching(rt: Runtime, fd: number, wanted: number, owned: boolean): OpenFile | null {
    const flags = rt.fcntl(fd, F_GETFL);
    if (flags < 0) return null;
    const access = flags & O_ACCMODE;
    const mode = wanted & ((access === O_WRONLY ? 0 : ios.in) | (access === O_RDONLY ? 0 : ios.out));
    if (mode !== 0) return new OpenFile(rt, fd, null, mode | (flags & O_APPEND && mode & ios.out ? ios.app : 0), owned);
    rt.errno = Errno.EBADF;
    return null;
  }

  /** One `read`: a count, 0 at the end, or -1. */
  read(target: Uint8Array): number {
    return uninterrupted(this.rt, 'read', () => this.rt.read(this.fd, target));
  }

  /** Writes until all has gone or a call fails. Returns how much went. */
  write(bytes: Uint8Array): number {
    let done = 0;
    do {
      if (done > 0) this.rt.trace.because('the last write was short');
      const rest = done === 0 ? bytes : bytes.subarray(done);
      const count = uninterrupted(this.rt, 'write', () => this.rt.write(this.fd, rest));
      if (count < 0) break;
      done += count;
    } while (done < bytes.length);
    return done;
  }

  /** `ios.beg`, `ios.cur` and `ios.end` have the values of `lseek`'s own. */
  seek(offset: number, direction: number): number {
    return this.rt.lseek(this.fd, offset, direction);
  }

  close(): boolean {
    return !this.owned || (this.file ? this.rt.fclose(this.file) : this.rt.close(this.fd)) === 0;
  }
}

function uninterrupted(rt: Runtime, name: string, call: () => number): number {
  for (let tries = 0; tries < MAX_INTERRUPTIONS; tries++) {
    const result = call();
    if (result !== -1 || rt.errno !== Errno.EINTR) return result;
    rt.trace.because('the last call was interrupted');
  }
  throw new HangError(
    `${name} failed with EINTR ${MAX_INTERRUPTIONS} times in a row, and a file buffer retries it for ever`,
  );
}
