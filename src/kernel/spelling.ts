// Arguments as the trace shows them.
import { SYSTEM_TABLE, type SystemCall, type SystemParameter } from '../calls';
import { quote } from '../text';
import * as constants from './constants';

type Name = keyof typeof constants;

const LONGEST_PATH_SHOWN = 96;
const ACCESS_MODES: Name[] = ['O_RDONLY', 'O_WRONLY', 'O_RDWR'];
// A flag that includes another's bits comes before it.
// prettier-ignore
const OPEN_FLAGS: Name[] = [
  'O_CREAT', 'O_EXCL', 'O_TRUNC', 'O_APPEND', 'O_NONBLOCK', 'O_SYNC', 'O_DSYNC', 'O_TMPFILE', 'O_DIRECTORY', 'O_CLOEXEC',
];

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

/** A null pointer is spelt before these are asked. */
export const SYSTEM_SPELLINGS: Readonly<Record<SystemParameter, (value: never) => string>> = {
  int: String,
  fd: String,
  path: (path: string) => quote(path, LONGEST_PATH_SHOWN),
  text: (text: string | Uint8Array) => quote(text),
  mode: (mode: number) => `0${mode.toString(8)}`,
  openFlags: spellOpenFlags,
  whence: (whence: number) => nameAmong(['SEEK_SET', 'SEEK_CUR', 'SEEK_END'], whence),
  fcntlCommand: (command: number) =>
    nameAmong(['F_DUPFD', 'F_GETFD', 'F_SETFD', 'F_GETFL', 'F_SETFL', 'F_DUPFD_CLOEXEC'], command),
};

export function spellArguments(call: SystemCall, values: readonly unknown[]): string[] {
  return SYSTEM_TABLE[call].params.flatMap((parameter, at) => {
    const value = values[at];
    return value === undefined ? [] : value === null ? 'NULL' : SYSTEM_SPELLINGS[parameter](value as never);
  });
}
