// The system calls that work on paths. Each `*at` call counts as the call that it extends.
import { type Failure, isDirect, systemCalls } from './traits';

/** The arguments that only the calls on files have. */
export type FileParameter =
  | 'fcntlArgument'
  | 'descriptorFlags'
  | 'atFlags'
  | 'renameFlags'
  | 'lockFlags'
  | 'protection'
  | 'mapFlags'
  | 'msyncFlags'
  | 'times'
  | 'handle';

/** Some file systems, such as FAT, refuse modes, owners and times. */
export const METADATA: readonly Failure[] = [{ errors: ['EPERM'], rare: ['EIO', 'EROFS'] }];
const NEW_NAME: readonly Failure[] = [{ errors: ['EACCES', 'ENOSPC'], rare: ['EIO', 'EDQUOT', 'EROFS'] }];
const REMOVAL: readonly Failure[] = [{ errors: ['EACCES', 'EIO'], rare: ['EROFS'] }];
const LOOK_UP: readonly Failure[] = [{ only: isDirect, errors: ['EIO'], rare: ['EACCES', 'ENOMEM'] }];

export const PATH_CALLS = systemCalls({
  open: {
    params: ['path', 'openFlags', 'mode'],
    aliases: ['openat', 'openat2', 'open64', 'creat'],
    classes: ['%desc'],
    changes: 'names',
    failures: [
      { errors: ['EACCES', 'EMFILE'], rare: ['ENFILE', 'ENOMEM'] },
      { only: ({ effect }) => effect === 'creates', errors: ['ENOSPC'], rare: ['EDQUOT', 'EROFS'] },
    ],
  },
  stat: {
    params: ['path', 'atFlags'],
    aliases: ['stat64', 'lstat', 'lstat64', 'fstatat', 'newfstatat', 'fstatat64', 'statx'],
    failures: LOOK_UP,
  },
  access: { params: ['path', 'int'], aliases: ['faccessat', 'faccessat2'], failures: LOOK_UP },
  // C's `rename` is a library function too, and counts here alone.
  rename: {
    params: ['path', 'path', 'renameFlags'],
    aliases: ['renameat', 'renameat2'],
    changes: 'names',
    unlinks: true,
    failures: NEW_NAME,
  },
  unlink: { params: ['path', 'atFlags'], aliases: ['unlinkat'], changes: 'names', unlinks: true, failures: REMOVAL },
  mkdir: { params: ['path', 'mode'], aliases: ['mkdirat'], changes: 'names', failures: NEW_NAME },
  rmdir: { params: ['path'], changes: 'names', failures: REMOVAL },
  link: {
    params: ['path', 'path', 'atFlags'],
    aliases: ['linkat'],
    changes: 'names',
    failures: [...NEW_NAME, { errors: [], rare: ['EPERM', 'EMLINK'] }],
  },
  symlink: { params: ['path', 'path'], aliases: ['symlinkat'], changes: 'names', failures: NEW_NAME },
  readlink: { params: ['path', 'int'], aliases: ['readlinkat'], failures: LOOK_UP },
  chdir: { params: ['path'], failures: [{ errors: ['EACCES'], rare: ['EIO'] }] },
  chmod: {
    params: ['path', 'mode', 'atFlags'],
    aliases: ['fchmodat', 'lchmod'],
    changes: 'metadata',
    failures: METADATA,
  },
  chown: {
    params: ['path', 'int', 'int', 'atFlags'],
    aliases: ['lchown', 'fchownat'],
    changes: 'metadata',
    failures: METADATA,
  },
  utimensat: {
    params: ['path', 'times', 'atFlags'],
    aliases: ['utime', 'utimes', 'lutimes', 'futimesat'],
    failures: METADATA,
  },
  statvfs: { params: ['path'], aliases: ['statfs'], failures: LOOK_UP },
});
