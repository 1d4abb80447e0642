// The layouts of the file API's structs, as the headers declare them.
import { type Dirent, DIRENT_NAME_AT, type Flock, type Stat, type Statvfs } from '../../../kernel';
import { encodeUtf8 } from '../../../text';
import type { Guest } from '../../run/guest';
import type { Memory } from '../../run/memory';

/** For each field, where it starts and how many bytes it has. */
type Fields<Name extends PropertyKey> = Readonly<Partial<Record<Name, readonly [offset: number, size: 1 | 2 | 4 | 8]>>>;

export const STAT_SIZE = 144;
const STAT: Fields<keyof Stat> = {
  st_dev: [0, 8],
  st_ino: [8, 8],
  st_nlink: [16, 8],
  st_mode: [24, 4],
  st_uid: [28, 4],
  st_gid: [32, 4],
  st_rdev: [40, 8],
  st_size: [48, 8],
  st_blksize: [56, 4],
  st_blocks: [64, 8],
};
const STAT_TIMES = [
  ['st_atim', 72],
  ['st_mtim', 88],
  ['st_ctim', 104],
] as const;

const TIME_SIZE = 16;
const TIMESPEC = { tv_sec: [0, 8], tv_nsec: [8, 4] } as const;
const TIMEVAL = { tv_sec: [0, 8], tv_usec: [8, 8] } as const;
const UTIMBUF = { actime: [0, 8], modtime: [8, 8] } as const;
const FLOCK = { l_type: [0, 2], l_whence: [2, 2], l_start: [8, 8], l_len: [16, 8], l_pid: [24, 4] } as const;
const DIRENT: Fields<keyof Dirent> = { d_ino: [0, 8], d_off: [8, 8], d_reclen: [16, 2], d_type: [18, 1] };
export const DIRENT_SIZE = 280;

const STATVFS_SIZE = 96;
const STATVFS: Fields<keyof Statvfs> = {
  f_bsize: [0, 4],
  f_frsize: [4, 4],
  f_blocks: [8, 8],
  f_bfree: [16, 8],
  f_bavail: [24, 8],
  f_files: [32, 8],
  f_ffree: [40, 8],
  f_favail: [48, 8],
  f_fsid: [56, 4],
  f_flag: [64, 4],
  f_namemax: [68, 4],
};

function store<Struct>(memory: Memory, at: number, fields: Fields<keyof Struct>, struct: Struct): void {
  for (const name in fields) {
    const [offset, size] = fields[name as keyof Struct] as [number, number];
    const value = Number(struct[name as keyof Struct] ?? 0);
    if (size === 8) memory.setInt64(at + offset, value);
    else if (size === 4) memory.setInt(at + offset, value);
    else memory.target(at + offset, size).set([value, value >> 8].slice(0, size));
  }
}

function load<Name extends string>(memory: Memory, at: number, fields: Required<Fields<Name>>): Record<Name, number> {
  const struct = {} as Record<Name, number>;
  for (const name in fields) {
    const [offset, size] = fields[name as Name] as [number, number];
    struct[name as Name] =
      size === 8 ? Number(memory.int64(at + offset)) : (memory.int(at + offset) << (32 - 8 * size)) >> (32 - 8 * size);
  }
  return struct;
}

export function storeStat(memory: Memory, at: number, status: Stat): void {
  memory.target(at, STAT_SIZE).fill(0);
  store(memory, at, STAT, status);
  for (const [name, offset] of STAT_TIMES) store(memory, at + offset, TIMESPEC, status[name]);
}

/** Makes a call that fills a `struct stat`. */
export function withStat({ memory }: Guest, at: number, call: (status: Partial<Stat>) => number): number {
  const status = {};
  if (call(status) < 0) return -1;
  storeStat(memory, at, status as Stat);
  return 0;
}

export function withStatvfs({ memory }: Guest, at: number, call: (space: Partial<Statvfs>) => number): number {
  const space = {};
  if (call(space) < 0) return -1;
  memory.target(at, STATVFS_SIZE).fill(0);
  store(memory, at, STATVFS, space as Statvfs);
  return 0;
}

/** Makes a call that reads a `struct flock`, and may change it. */
export function withFlock({ memory }: Guest, at: number, call: (lock: Flock) => number): number {
  const lock = load(memory, at, FLOCK);
  const given = JSON.stringify(lock);
  const result = call(lock);
  if (JSON.stringify(lock) !== given) store(memory, at, FLOCK, lock);
  return result;
}

export function storeDirent(memory: Memory, at: number, entry: Dirent): number {
  store(memory, at, DIRENT, entry);
  memory.storeString(at + DIRENT_NAME_AT, encodeUtf8(entry.d_name));
  return at;
}

function pairOf<Name extends string>(
  fields: Required<Fields<Name>>,
): (g: Guest, at: number) => Record<Name, number>[] | null {
  return ({ memory }, at) => (at === 0 ? null : [load(memory, at, fields), load(memory, at + TIME_SIZE, fields)]);
}

export const timespecsAt = pairOf(TIMESPEC);
export const timevalsAt = pairOf(TIMEVAL);

export function utimbufAt({ memory }: Guest, at: number): Record<keyof typeof UTIMBUF, number> | null {
  return at === 0 ? null : load(memory, at, UTIMBUF);
}
