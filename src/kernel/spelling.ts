// Arguments as the trace shows them.
import { SYSTEM_TABLE, type SystemCall, type SystemParameter } from '../calls';
import { quote } from '../text';
import type { Flock } from './calls/locks';
import * as constants from './constants';
import type { Path } from './lookup';
import type { Timespec } from './status';

type Name = keyof typeof constants;

const LONGEST_PATH_SHOWN = 96;
const ACCESS_MODES: Name[] = ['O_RDONLY', 'O_WRONLY', 'O_RDWR'];
// A flag that includes another's bits comes before it.
// prettier-ignore
const OPEN_FLAGS: Name[] = [
  'O_CREAT', 'O_EXCL', 'O_TRUNC', 'O_APPEND', 'O_NONBLOCK', 'O_SYNC', 'O_DSYNC', 'O_TMPFILE', 'O_DIRECTORY',
  'O_NOFOLLOW', 'O_CLOEXEC', 'O_PATH',
];
// prettier-ignore
const FCNTL_COMMANDS: Name[] = [
  'F_DUPFD', 'F_GETFD', 'F_SETFD', 'F_GETFL', 'F_SETFL', 'F_DUPFD_CLOEXEC', 'F_GETLK', 'F_SETLK', 'F_SETLKW',
  'F_OFD_GETLK', 'F_OFD_SETLK', 'F_OFD_SETLKW',
];
const WHENCES: Name[] = ['SEEK_SET', 'SEEK_CUR', 'SEEK_END'];

function nameAmong(names: Name[], value: number): string {
  return names.find((name) => constants[name] === value) ?? String(value);
}

function spellOpenFlags(flags: number): string {
  const names = [nameAmong(ACCESS_MODES, flags & constants.O_ACCMODE)];
  for (const name of OPEN_FLAGS) {
    if ((flags & constants[name]) !== constants[name]) continue;
    names.push(name);
    flags &= ~constants[name];
  }
  return names.join('|');
}

/** A speller of flags that share no bits. */
function flagsAmong(...names: Name[]): (flags: number) => string {
  return (flags) => {
    const known = names.filter((name) => flags & constants[name]);
    const rest = known.reduce((bits, name) => bits & ~constants[name], flags);
    return [...known, ...(rest ? [`0x${(rest >>> 0).toString(16)}`] : [])].join('|') || '0';
  };
}

function spellTime({ tv_sec, tv_nsec }: Timespec): string {
  if (tv_nsec === constants.UTIME_NOW || tv_nsec === constants.UTIME_OMIT)
    return nameAmong(['UTIME_NOW', 'UTIME_OMIT'], tv_nsec);
  return tv_nsec === 0 ? `${tv_sec}` : `${tv_sec}.${`${tv_nsec}`.padStart(9, '0')}`;
}

function spellLock({ l_type, l_whence = 0, l_start = 0, l_len = 0 }: Flock): string {
  return `{${nameAmong(['F_RDLCK', 'F_WRLCK', 'F_UNLCK'], l_type)}, ${nameAmong(WHENCES, l_whence)}, ${l_start}, ${l_len}}`;
}

/** A null pointer is spelt before these are asked. */
export const SYSTEM_SPELLINGS: Readonly<Record<SystemParameter, (value: never) => string>> = {
  int: String,
  fd: String,
  word: String,
  words: (words: readonly string[]) => `[${words.map((word) => quote(word)).join(', ')}]`,
  path: (path: Path) => quote(typeof path === 'string' ? path : path.canonical, LONGEST_PATH_SHOWN),
  text: (text: string | Uint8Array) => quote(text),
  mode: (mode: number) => `0${mode.toString(8)}`,
  openFlags: spellOpenFlags,
  whence: (whence: number) => nameAmong(WHENCES, whence),
  fcntlCommand: (command: number) => nameAmong(FCNTL_COMMANDS, command),
  fcntlArgument: (value: number | Flock) => (typeof value === 'number' ? `${value}` : spellLock(value)),
  descriptorFlags: flagsAmong('O_NONBLOCK', 'O_CLOEXEC'),
  atFlags: flagsAmong('AT_SYMLINK_NOFOLLOW', 'AT_REMOVEDIR', 'AT_SYMLINK_FOLLOW', 'AT_EMPTY_PATH'),
  renameFlags: flagsAmong('RENAME_NOREPLACE', 'RENAME_EXCHANGE'),
  lockFlags: flagsAmong('LOCK_SH', 'LOCK_EX', 'LOCK_UN', 'LOCK_NB'),
  protection: flagsAmong('PROT_READ', 'PROT_WRITE', 'PROT_EXEC'),
  mapFlags: flagsAmong('MAP_SHARED', 'MAP_PRIVATE', 'MAP_FIXED', 'MAP_ANONYMOUS'),
  msyncFlags: flagsAmong('MS_ASYNC', 'MS_SYNC', 'MS_INVALIDATE'),
  handle: String,
  times: (times: readonly Timespec[]) => `[${times.map(spellTime).join(', ')}]`,
};

export function spellArguments(call: SystemCall, values: readonly unknown[]): string[] {
  return SYSTEM_TABLE[call].params.flatMap((parameter, at) => {
    const value = values[at];
    return value === undefined ? [] : value === null ? 'NULL' : SYSTEM_SPELLINGS[parameter](value as never);
  });
}
