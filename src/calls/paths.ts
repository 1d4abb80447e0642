// The system calls that work on paths.
import { type Failure, isDirect, systemCalls } from './traits';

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
  stat: { params: ['path'], aliases: ['stat64', 'newfstatat', 'fstatat64', 'statx'], failures: LOOK_UP },
  access: { params: ['path', 'int'], aliases: ['faccessat', 'faccessat2'], failures: LOOK_UP },
  // C's `rename` is a library function too, and counts here alone.
  rename: {
    params: ['path', 'path'],
    aliases: ['renameat', 'renameat2'],
    changes: 'names',
    unlinks: true,
    failures: NEW_NAME,
  },
  unlink: { params: ['path'], aliases: ['unlinkat'], changes: 'names', unlinks: true, failures: REMOVAL },
  mkdir: { params: ['path', 'mode'], aliases: ['mkdirat'], changes: 'names', failures: NEW_NAME },
  rmdir: { params: ['path'], changes: 'names', failures: REMOVAL },
  chmod: { params: ['path', 'mode'], aliases: ['fchmodat'], failures: [{ errors: ['EPERM'], rare: ['EIO', 'EROFS'] }] },
});
