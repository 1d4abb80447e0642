// The steps of steps.c, on the simulation.
import * as C from '../../src';
import type { Stepper } from '../replay';

export type SystemStep = Readonly<
  | [op: 'open' | 'chmod' | 'access' | 'glob', path: string, flags: number]
  | [op: 'close' | 'dup' | 'fsync' | 'fchdir' | 'peek', fd: number]
  | [op: 'read' | 'ftruncate' | 'flock' | 'msync', fd: number, argument: number]
  | [op: 'write', fd: number, size: number, data: Uint8Array]
  | [op: 'lseek' | 'dup3' | 'fallocate' | 'copy' | 'poke', fd: number, first: number, second: number]
  | [op: 'pipe']
  | [op: 'size' | 'mkdir' | 'rmdir' | 'unlink' | 'remove' | 'chdir' | 'list' | 'realpath', path: string]
  | [op: 'rename', from: string, to: string]
  | [op: 'chown', path: string, uid: number, gid: number]
  | [op: 'mkdirat', fd: number, path: string]
  | [op: 'openat' | 'unlinkat' | 'fstatat' | 'readlinkat', fd: number, path: string, argument: number]
  | [op: 'symlinkat', fd: number, path: string, target: string]
  | [op: 'linkat' | 'renameat2', fromFd: number, from: string, toFd: number, to: string, flags: number]
  | [op: 'retime', path: string, atime: number, aNanoseconds: number, mtime: number, mNanoseconds: number]
  | [op: 'lock', fd: number, command: number, type: number, whence: number, start: number, length: number]
  | [op: 'map', slot: number, flags: number, fd: number, offset: number]
>;

type Outcome = [result: number, stored?: Uint8Array | string];

export const MAPPED = 3 * 4096;
/** A time before this one was set by a step. */
const LONG_AGO = 1e8;

const isDirectory = ({ st_mode }: C.Stat): boolean => (st_mode & C.S_IFMT) === C.S_IFDIR;

function withStatus(call: (status: C.Ref<C.Stat | null>) => number, tell: (status: C.Stat) => Outcome): Outcome {
  const status = C.ref<C.Stat>(null);
  return call(status) < 0 ? [-1] : tell(status.value!);
}

function intoArray(size: number, call: (bytes: Uint8Array) => number): Outcome {
  const bytes = new Uint8Array(size);
  const count = call(bytes);
  return count < 0 ? [count] : [count, bytes.subarray(0, count)];
}

function onPaths(rt: C.Runtime, step: SystemStep): Outcome | undefined {
  const [op, a, b, c, d, e] = step;
  switch (op) {
    case 'open':
    case 'chmod':
    case 'access':
      return [rt[op](a, b)];
    case 'mkdir':
    case 'rmdir':
    case 'unlink':
    case 'remove':
    case 'chdir':
      return [rt[op](a)];
    case 'rename':
      return [rt.rename(a, b)];
    case 'chown':
      return [rt.chown(a, b, c)];
    case 'mkdirat':
      return [rt.mkdirat(a, b)];
    case 'openat':
    case 'unlinkat':
      return [rt[op](a, b, c)];
    case 'symlinkat':
      return [rt.symlinkat(c, a, b)];
    case 'linkat':
    case 'renameat2':
      return [rt[op](a, b, c, d, e)];
    case 'readlinkat':
      return intoArray(c, (bytes) => rt.readlinkat(a, b, bytes));
    case 'size':
      return withStatus(
        (status) => rt.stat(a, status),
        (status) => [isDirectory(status) ? -2 : status.st_size],
      );
    case 'fstatat':
      return withStatus(
        (status) => rt.fstatat(a, b, status, c),
        (status) => [
          0,
          `${status.st_mode.toString(8)} ${isDirectory(status) ? '0 0' : `${status.st_nlink} ${status.st_size}`}`,
        ],
      );
    case 'retime': {
      const spell = (mark: string, { tv_sec, tv_nsec }: C.Timespec): string =>
        tv_sec < LONG_AGO ? `${mark}${tv_sec}.${tv_nsec}` : '';
      return withStatus(
        (status) =>
          rt.utimensat(C.AT_FDCWD, a, [
            { tv_sec: b, tv_nsec: c },
            { tv_sec: d, tv_nsec: e },
          ]) || rt.stat(a, status),
        ({ st_atim, st_mtim }) => [0, spell('a', st_atim) + spell('m', st_mtim)],
      );
    }
    case 'list': {
      const entries = C.ref<C.Dirent[]>(null);
      return [
        rt.scandir(a, entries, null, rt.alphasort),
        entries.value?.map(({ d_name, d_type }) => `${d_name}:${d_type} `).join(''),
      ];
    }
    case 'glob': {
      const found: C.GlobResult = {};
      return [rt.glob(a, b, null, found), found.gl_pathv?.map((path) => `${path} `).join('')];
    }
    case 'realpath': {
      const path = rt.realpath(a);
      return path === null ? [-1] : [0, new TextEncoder().encode(path.slice(rt.getcwd().length))];
    }
  }
  return undefined;
}

function onDescriptors(rt: C.Runtime, step: SystemStep, maps: Uint8Array[]): Outcome {
  const [op, a, b, c, d, e, f] = step;
  switch (op) {
    case 'close':
    case 'dup':
    case 'fsync':
    case 'fchdir':
      return [rt[op](a)];
    case 'ftruncate':
    case 'flock':
      return [rt[op](a, b)];
    case 'lseek':
    case 'dup3':
      return [rt[op](a, b, c)];
    case 'read':
      return intoArray(b, (bytes) => rt.read(a, bytes));
    case 'write':
      return [rt.write(a, c, b)];
    case 'pipe':
      return [rt.pipe2([], C.O_NONBLOCK)];
    case 'fallocate':
      return [rt.posix_fallocate(a, b, c)];
    case 'copy':
      return [rt.copy_file_range(a, null, b, null, c)];
    case 'lock': {
      const lock = { l_type: c, l_whence: d, l_start: e, l_len: f };
      return rt.fcntl(a, b, lock) < 0 ? [-1] : [0, `${lock.l_type} ${lock.l_whence} ${lock.l_start} ${lock.l_len}`];
    }
    case 'map': {
      const mapped = rt.mmap(null, MAPPED, C.PROT_READ | C.PROT_WRITE, b, c, d);
      if (mapped) maps[a] = mapped;
      return [mapped ? 0 : -1];
    }
    case 'poke':
      maps[a]?.set([c], b);
      return [0];
    case 'peek':
      return [0, maps[a]];
    case 'msync':
      return [maps[a] ? rt.msync(maps[a], b) : 0];
  }
  throw new Error(`no step ${op}`);
}

export const stepper: Stepper<SystemStep> = (rt) => {
  const maps: Uint8Array[] = [];
  return (step) => {
    rt.errno = 0;
    const [result, said] = onPaths(rt, step) ?? onDescriptors(rt, step, maps);
    const stored = typeof said !== 'string' ? said : said ? new TextEncoder().encode(said) : undefined;
    return { result, errno: rt.errno, eof: 0, error: 0, stored };
  };
};
