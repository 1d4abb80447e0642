// Temporary names are counted, not random, so that every run repeats.
import { Errno } from '../base';
import { O_CREAT, O_EXCL, O_RDWR, O_TMPFILE, sys } from '../kernel';
import { DescriptorChannel } from './channel';
import type { Libc } from './libc';
import type { Stream } from './stream';

const PLACEHOLDER = 'XXXXXX';
const OWNER_ONLY = 0o600;

function nextSuffix(libc: Libc): string {
  return (++libc.machine.temporaryNames).toString(36).padStart(PLACEHOLDER.length, '0');
}

/** `tmpnam`: a name that no file has. */
export function temporaryName(libc: Libc, prefix = libc.profile.temporaryPrefix): string | null {
  for (const { errno } = libc.process; ;) {
    const path = prefix + nextSuffix(libc);
    if (sys.stat(libc.process, path)) continue;
    if (libc.process.errno !== Errno.ENOENT) return null;
    libc.process.errno = errno;
    return path;
  }
}

/** `mkstemp`: makes a file whose name is the template with its last six Xs replaced. */
export function makeTemporary(libc: Libc, template: string): { fd: number; path: string } | null {
  if (!template.endsWith(PLACEHOLDER)) return libc.refuse(Errno.EINVAL);
  for (let tries = 0; tries < libc.profile.TMP_MAX; tries++) {
    const path = template.slice(0, -PLACEHOLDER.length) + nextSuffix(libc);
    const fd = sys.open(libc.process, path, O_RDWR | O_CREAT | O_EXCL, OWNER_ONLY);
    if (fd >= 0) return { fd, path };
    if (libc.process.errno !== Errno.EEXIST) break;
  }
  return null;
}

/** `tmpfile`. */
export function openTemporary(libc: Libc): Stream | null {
  const { process } = libc;
  let fd =
    libc.profile.temporaryFiles === 'nameless'
      ? sys.open(process, '/tmp', O_RDWR | O_EXCL | O_TMPFILE, OWNER_ONLY)
      : -1;
  if (fd < 0) {
    const named = makeTemporary(libc, `/tmp/tmpfile_${PLACEHOLDER}`);
    if (!named) return null;
    libc.quietly(() => sys.unlink(process, named.path));
    fd = named.fd;
  }
  const access = { readable: true, writable: true, appending: false, binary: true };
  return libc.attach(new DescriptorChannel(process, fd), 'tmpfile', access);
}
