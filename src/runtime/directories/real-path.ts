// `realpath`, which asks `readlink` about each name in turn, as glibc and musl do.
import { Errno, PATH_MAX } from '../../base';
import { F_OK, MOST_LINKS_FOLLOWED, sys } from '../../kernel';
import type { Libc } from '../../stdio';
import { decodeUtf8 } from '../../text';

/** The absolute path without links or dots; null if there is none. */
export function realPath(libc: Libc, path: string): string | null {
  const { process } = libc;
  const { errno } = process;
  if (path === '') return libc.refuse(Errno.ENOENT);
  const start = path.startsWith('/') ? '' : sys.getcwd(process);
  if (start === null) return null;
  let resolved = start === '/' ? '' : start;
  const waiting = path.split('/').reverse();
  for (let followed = 0, name; (name = waiting.pop()) !== undefined;) {
    if (name === '..') resolved = resolved.slice(0, Math.max(0, resolved.lastIndexOf('/')));
    if (name === '' || name === '.' || name === '..') continue;
    const target = sys.readlink(process, `${resolved}/${name}`, PATH_MAX - 1);
    if (target) {
      if (++followed > MOST_LINKS_FOLLOWED) return libc.refuse(Errno.ELOOP);
      const text = decodeUtf8(target);
      if (text.startsWith('/')) resolved = '';
      waiting.push(...text.split('/').reverse());
      continue;
    }
    if (process.errno !== Errno.EINVAL) return null;
    resolved += `/${name}`;
    // A name that follows will show whether this is a directory. A slash or dots will not.
    const next = waiting.findLast((later) => later !== '' && later !== '.');
    if (waiting.length > 0 && (next ?? '..') === '..' && sys.access(process, `${resolved}/`, F_OK) < 0) return null;
  }
  process.errno = errno;
  return resolved || '/';
}
