// Status, modes, owners and times.
import { AT_FDCWD, AT_SYMLINK_NOFOLLOW } from '../../../kernel';
import type { HostFunctions } from '../../run/guest';
import { timespecsAt, timevalsAt, utimbufAt, withStat, withStatvfs } from './structs';

const access: HostFunctions[string] = (g, path, mode) => g.rt.access(g.text(path), mode);

export const attributeFunctions: HostFunctions = {
  stat: (g, path, at) => withStat(g, at, (status) => g.rt.stat(g.text(path), status)),
  lstat: (g, path, at) => withStat(g, at, (status) => g.rt.lstat(g.text(path), status)),
  fstat: (g, fd, at) => withStat(g, at, (status) => g.rt.fstat(fd, status)),
  fstatat: (g, fd, path, at, flags) => withStat(g, at, (status) => g.rt.fstatat(fd, g.text(path), status, flags)),
  statvfs: (g, path, at) => withStatvfs(g, at, (space) => g.rt.statvfs(g.text(path), space)),
  fstatvfs: (g, fd, at) => withStatvfs(g, at, (space) => g.rt.fstatvfs(fd, space)),

  access,
  eaccess: access,
  euidaccess: access,
  faccessat: (g, fd, path, mode, flags) => g.rt.faccessat(fd, g.text(path), mode, flags),
  umask: (g, mask) => g.rt.umask(mask),
  chmod: (g, path, mode) => g.rt.chmod(g.text(path), mode),
  lchmod: (g, path, mode) => g.rt.fchmodat(AT_FDCWD, g.text(path), mode, AT_SYMLINK_NOFOLLOW),
  fchmod: (g, fd, mode) => g.rt.fchmod(fd, mode),
  fchmodat: (g, fd, path, mode, flags) => g.rt.fchmodat(fd, g.text(path), mode, flags),

  chown: (g, path, uid, gid) => g.rt.chown(g.text(path), uid, gid),
  lchown: (g, path, uid, gid) => g.rt.lchown(g.text(path), uid, gid),
  fchown: (g, fd, uid, gid) => g.rt.fchown(fd, uid, gid),
  fchownat: (g, fd, path, uid, gid, flags) => g.rt.fchownat(fd, g.text(path), uid, gid, flags),

  utime: (g, path, times) => g.rt.utime(g.text(path), utimbufAt(g, times)),
  utimes: (g, path, times) => g.rt.utimes(g.text(path), timevalsAt(g, times)),
  lutimes: (g, path, times) => g.rt.lutimes(g.text(path), timevalsAt(g, times)),
  futimes: (g, fd, times) => g.rt.futimes(fd, timevalsAt(g, times)),
  futimesat: (g, fd, path, times) =>
    path === 0 ? g.rt.futimes(fd, timevalsAt(g, times)) : g.rt.futimesat(fd, g.text(path), timevalsAt(g, times)),
  futimens: (g, fd, times) => g.rt.futimens(fd, timespecsAt(g, times)),
  utimensat: (g, fd, path, times, flags) => g.rt.utimensat(fd, g.text(path), timespecsAt(g, times), flags),
};
