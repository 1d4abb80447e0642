import { checkInteger as int, type Ref, wrongValue } from '../../../base';
import { AT_SYMLINK_NOFOLLOW, type FileTimes, type Stat, type Statvfs, sys, type Timespec } from '../../../kernel';
import { type Bytes, toText } from '../../../text';
import type { Gate } from '../../gate';
import { checkPathAt, checkStruct, storeAnswer } from './arguments';

/** Where `stat` stores its answer: a `ref`, or an object whose fields it fills. */
export type StatTarget = Ref<Stat | null> | Partial<Stat>;
export type StatvfsTarget = Ref<Statvfs | null> | Partial<Statvfs>;

/** C's `struct timeval`. */
export interface Timeval {
  readonly tv_sec: number;
  readonly tv_usec: number;
}

/** C's `struct utimbuf`, in seconds. */
export interface Utimbuf {
  readonly actime: number;
  readonly modtime: number;
}

/** Modes, owners and times. `times` holds the access time, then the modification time; null is now for both. */
export interface AttributeFunctions {
  lstat(path: Bytes, target: StatTarget): number;
  fstatat(fd: number, path: Bytes, target: StatTarget, flags?: number): number;
  statvfs(path: Bytes, target: StatvfsTarget): number;
  fstatvfs(fd: number, target: StatvfsTarget): number;
  faccessat(fd: number, path: Bytes, mode: number, flags?: number): number;
  fchmodat(fd: number, path: Bytes, mode: number, flags?: number): number;
  /** The user is 1000, in group 1000, and cannot give a file away. An id of -1 is left as it is. */
  chown(path: Bytes, uid: number, gid: number): number;
  lchown(path: Bytes, uid: number, gid: number): number;
  fchown(fd: number, uid: number, gid: number): number;
  fchownat(fd: number, path: Bytes, uid: number, gid: number, flags?: number): number;
  utime(path: Bytes, times: Utimbuf | null): number;
  utimes(path: Bytes, times: readonly Timeval[] | null): number;
  lutimes(path: Bytes, times: readonly Timeval[] | null): number;
  futimes(fd: number, times: readonly Timeval[] | null): number;
  futimesat(fd: number, path: Bytes, times: readonly Timeval[] | null): number;
  futimens(fd: number, times: readonly Timespec[] | null): number;
  utimensat(fd: number, path: Bytes, times: readonly Timespec[] | null, flags?: number): number;
}

function checkTimes(call: string, times: unknown, unit: 'tv_nsec' | 'tv_usec'): FileTimes {
  if (times === null) return null;
  if (!Array.isArray(times) || times.length !== 2)
    throw wrongValue(`${call}: times`, 'null, or an array of two', times);
  const timeAt = (i: number): Timespec => {
    const time = checkStruct(`${call}: times[${i}]`, times[i], 'tv_sec', unit);
    return { tv_sec: time.tv_sec, tv_nsec: time[unit] * (unit === 'tv_usec' ? 1000 : 1) };
  };
  return [timeAt(0), timeAt(1)];
}

function checkUtimbuf(times: unknown): FileTimes {
  if (times === null) return null;
  const { actime, modtime } = checkStruct('utime: times', times, 'actime', 'modtime');
  return [
    { tv_sec: actime, tv_nsec: 0 },
    { tv_sec: modtime, tv_nsec: 0 },
  ];
}

/** C passes an id of -1 as a large unsigned number. */
function checkIds(call: string, uid: number, gid: number): [number, number] {
  return [int(`${call}: uid`, uid) | 0, int(`${call}: gid`, gid) | 0];
}

export function attributeFunctions(gate: Gate): AttributeFunctions {
  const at = checkPathAt.bind(null, gate);
  return {
    lstat: (path, target) =>
      storeAnswer('lstat', target, () => sys.stat(gate.process, toText('lstat: path', path), AT_SYMLINK_NOFOLLOW)),
    fstatat: (fd, path, target, flags = 0) =>
      storeAnswer('fstatat', target, () => sys.stat(gate.process, at('fstatat', fd, path, flags), flags)),
    statvfs: (path, target) =>
      storeAnswer('statvfs', target, () => sys.statvfs(gate.process, toText('statvfs: path', path))),
    fstatvfs: (fd, target) =>
      storeAnswer('fstatvfs', target, () => sys.fstatvfs(gate.process, int('fstatvfs: fd', fd))),
    faccessat: (fd, path, mode, flags = 0) =>
      sys.access(gate.process, at('faccessat', fd, path, flags), int('faccessat: mode', mode), flags),
    fchmodat: (fd, path, mode, flags = 0) =>
      sys.chmod(gate.process, at('fchmodat', fd, path, flags), int('fchmodat: mode', mode), flags),
    chown: (path, uid, gid) => sys.chown(gate.process, toText('chown: path', path), ...checkIds('chown', uid, gid)),
    lchown: (path, uid, gid) =>
      sys.chown(gate.process, toText('lchown: path', path), ...checkIds('lchown', uid, gid), AT_SYMLINK_NOFOLLOW),
    fchown: (fd, uid, gid) => sys.fchown(gate.process, int('fchown: fd', fd), ...checkIds('fchown', uid, gid)),
    fchownat: (fd, path, uid, gid, flags = 0) =>
      sys.chown(gate.process, at('fchownat', fd, path, flags), ...checkIds('fchownat', uid, gid), flags),
    utime: (path, times) => sys.utimensat(gate.process, toText('utime: path', path), checkUtimbuf(times)),
    utimes: (path, times) =>
      sys.utimensat(gate.process, toText('utimes: path', path), checkTimes('utimes', times, 'tv_usec')),
    lutimes: (path, times) =>
      sys.utimensat(
        gate.process,
        toText('lutimes: path', path),
        checkTimes('lutimes', times, 'tv_usec'),
        AT_SYMLINK_NOFOLLOW,
      ),
    futimes: (fd, times) => sys.futimens(gate.process, int('futimes: fd', fd), checkTimes('futimes', times, 'tv_usec')),
    futimesat: (fd, path, times) =>
      sys.utimensat(gate.process, at('futimesat', fd, path), checkTimes('futimesat', times, 'tv_usec')),
    futimens: (fd, times) =>
      sys.futimens(gate.process, int('futimens: fd', fd), checkTimes('futimens', times, 'tv_nsec')),
    utimensat: (fd, path, times, flags = 0) =>
      sys.utimensat(gate.process, at('utimensat', fd, path, flags), checkTimes('utimensat', times, 'tv_nsec'), flags),
  };
}
