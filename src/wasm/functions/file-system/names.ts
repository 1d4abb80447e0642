// Names, links and the working directory.
import { Errno } from '../../../base';
import { encodeUtf8 } from '../../../text';
import type { Guest, HostFunctions } from '../../run/guest';

/** Stores a string at `target`, or with 0 in a new block of at least `size` bytes. Null gives 0. */
export function giveString(g: Guest, text: string | null, target = 0, size = 0): number {
  if (text === null) return 0;
  const bytes = encodeUtf8(text);
  const block = target || g.allocate(Math.max(size, bytes.length + 1));
  if (block !== 0) g.memory.storeString(block, bytes);
  return block;
}

function getcwd(g: Guest, target: number, size: number): number {
  const path = g.rt.getcwd();
  const isTooLong = size >>> 0 <= encodeUtf8(path).length && (target !== 0 || size !== 0);
  if (isTooLong && path !== '') g.fail(size === 0 ? Errno.EINVAL : Errno.ERANGE);
  return isTooLong || path === '' ? 0 : giveString(g, path, target, size >>> 0);
}

const templateAt = ({ memory }: Guest, at: number): Uint8Array => memory.target(at, memory.string(at).length);

export const nameFunctions: HostFunctions = {
  rename: (g, from, to) => g.rt.rename(g.text(from), g.text(to)),
  renameat: (g, fromFd, from, toFd, to) => g.rt.renameat(fromFd, g.text(from), toFd, g.text(to)),
  renameat2: (g, fromFd, from, toFd, to, flags) => g.rt.renameat2(fromFd, g.text(from), toFd, g.text(to), flags),
  unlink: (g, path) => g.rt.unlink(g.text(path)),
  unlinkat: (g, fd, path, flags) => g.rt.unlinkat(fd, g.text(path), flags),
  mkdir: (g, path, mode) => g.rt.mkdir(g.text(path), mode),
  mkdirat: (g, fd, path, mode) => g.rt.mkdirat(fd, g.text(path), mode),
  rmdir: (g, path) => g.rt.rmdir(g.text(path)),

  link: (g, from, to) => g.rt.link(g.text(from), g.text(to)),
  linkat: (g, fromFd, from, toFd, to, flags) => g.rt.linkat(fromFd, g.text(from), toFd, g.text(to), flags),
  symlink: (g, target, path) => g.rt.symlink(g.text(target), g.text(path)),
  symlinkat: (g, target, fd, path) => g.rt.symlinkat(g.text(target), fd, g.text(path)),
  readlink: (g, path, target, size) => g.rt.readlink(g.text(path), g.memory.upTo(target, size >>> 0), size),
  readlinkat: (g, fd, path, target, size) => g.rt.readlinkat(fd, g.text(path), g.memory.upTo(target, size >>> 0), size),
  realpath: (g, path, target) => giveString(g, g.rt.realpath(g.text(path)), target),
  canonicalize_file_name: (g, path) => giveString(g, g.rt.realpath(g.text(path))),

  chdir: (g, path) => g.rt.chdir(g.text(path)),
  fchdir: (g, fd) => g.rt.fchdir(fd),
  getcwd,
  get_current_dir_name: (g) => getcwd(g, 0, 0),

  mkdtemp: (g, template) => (g.rt.mkdtemp(templateAt(g, template)) === null ? 0 : template),
  mkstemps: (g, template, suffixLength) => g.rt.mkstemps(templateAt(g, template), suffixLength),
  mkostemp: (g, template, flags) => g.rt.mkostemp(templateAt(g, template), flags),
  mkostemps: (g, template, suffixLength, flags) => g.rt.mkostemps(templateAt(g, template), suffixLength, flags),
};
