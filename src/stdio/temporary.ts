// Temporary names are counted, not random, so that every run repeats.
import { Errno } from '../base';
import { O_ACCMODE, O_CREAT, O_EXCL, O_RDWR, O_TMPFILE, sys } from '../kernel';
import { decodeUtf8, encodeUtf8 } from '../text';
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

/** Tries names until `make` does not meet EEXIST. The Xs are followed by `suffixLength` bytes. */
function makeUnique(
  libc: Libc,
  template: string,
  suffixLength: number,
  make: (path: string) => number,
): { fd: number; path: string } | null {
  const bytes = encodeUtf8(template);
  const end = suffixLength < 0 ? 0 : Math.max(0, bytes.length - suffixLength);
  const [start, suffix] = [bytes.subarray(0, end), bytes.subarray(end)].map(decodeUtf8);
  if (!start.endsWith(PLACEHOLDER)) return libc.refuse(Errno.EINVAL);
  for (let tries = 0; tries < libc.profile.TMP_MAX; tries++) {
    const path = start.slice(0, -PLACEHOLDER.length) + nextSuffix(libc) + suffix;
    const fd = make(path);
    if (fd >= 0) return { fd, path };
    if (libc.process.errno !== Errno.EEXIST) break;
  }
  return null;
}

/** `mkstemp` and its kin: makes a file whose name is the template with six Xs replaced. */
export function makeTemporary(
  libc: Libc,
  template: string,
  suffixLength = 0,
  flags = 0,
): { fd: number; path: string } | null {
  const allFlags = (flags & ~O_ACCMODE) | O_RDWR | O_CREAT | O_EXCL;
  return makeUnique(libc, template, suffixLength, (path) => sys.open(libc.process, path, allFlags, OWNER_ONLY));
}

/** `mkdtemp`. */
export function makeTemporaryDirectory(libc: Libc, template: string): string | null {
  return makeUnique(libc, template, 0, (path) => sys.mkdir(libc.process, path, 0o700))?.path ?? null;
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
