import { checkInteger as int, PATH_MAX } from '../../../base';
import { type Path, sys } from '../../../kernel';
import { type Bytes, byteView, encodeUtf8, toText } from '../../../text';
import { realPath } from '../../directories';
import type { Gate } from '../../gate';
import { fit } from '../arguments';
import { checkPathAt } from './arguments';

/** Links, and the `*at` calls on names. In those, `fd` is a directory or `AT_FDCWD`, where a relative path starts. */
export interface LinkFunctions {
  link(from: Bytes, to: Bytes): number;
  linkat(fromFd: number, from: Bytes, toFd: number, to: Bytes, flags?: number): number;
  symlink(target: Bytes, path: Bytes): number;
  symlinkat(target: Bytes, fd: number, path: Bytes): number;
  /** Stores the link's target without a NUL, and returns its length. `size` is the array's unless given. */
  readlink(path: Bytes, target: ArrayBufferView, size?: number): number;
  readlinkat(fd: number, path: Bytes, target: ArrayBufferView, size?: number): number;
  /** Returns the absolute path without links or dots, or null, and stores it in `target` too. */
  realpath(path: Bytes, target?: ArrayBufferView | null): string | null;
  openat(fd: number, path: Bytes, flags: number, mode?: number): number;
  mkdirat(fd: number, path: Bytes, mode?: number): number;
  unlinkat(fd: number, path: Bytes, flags?: number): number;
  renameat(fromFd: number, from: Bytes, toFd: number, to: Bytes): number;
  /** Takes `RENAME_NOREPLACE` or `RENAME_EXCHANGE`. */
  renameat2(fromFd: number, from: Bytes, toFd: number, to: Bytes, flags: number): number;
}

function readlink(gate: Gate, call: string, path: Path, array: ArrayBufferView, size?: number): number {
  const target = byteView(`${call}: target`, array);
  const text = sys.readlink(gate.process, path, size === undefined ? target.length : int(`${call}: size`, size));
  if (text) target.set(text.subarray(0, fit(gate.libc, call, text.length, target.length)));
  return text?.length ?? -1;
}

export function linkFunctions(gate: Gate): LinkFunctions {
  const at = checkPathAt.bind(null, gate);
  return {
    link: (from, to) => sys.link(gate.process, toText('link: from', from), toText('link: to', to)),
    linkat: (fromFd, from, toFd, to, flags = 0) =>
      sys.link(gate.process, at('linkat', fromFd, from, flags), at('linkat', toFd, to), flags),
    symlink: (target, path) =>
      sys.symlink(gate.process, toText('symlink: target', target), toText('symlink: path', path)),
    symlinkat: (target, fd, path) =>
      sys.symlink(gate.process, toText('symlinkat: target', target), at('symlinkat', fd, path)),
    readlink: (path, target, size) => readlink(gate, 'readlink', toText('readlink: path', path), target, size),
    readlinkat: (fd, path, target, size) => readlink(gate, 'readlinkat', at('readlinkat', fd, path), target, size),
    openat: (fd, path, flags, mode = 0o666) =>
      sys.open(gate.process, at('openat', fd, path), int('openat: flags', flags), int('openat: mode', mode)),
    mkdirat: (fd, path, mode = 0o777) => sys.mkdir(gate.process, at('mkdirat', fd, path), int('mkdirat: mode', mode)),
    unlinkat: (fd, path, flags = 0) =>
      sys.unlink(gate.process, at('unlinkat', fd, path), int('unlinkat: flags', flags)),
    renameat: (fromFd, from, toFd, to) =>
      sys.rename(gate.process, at('renameat', fromFd, from), at('renameat', toFd, to)),
    renameat2: (fromFd, from, toFd, to, flags) =>
      sys.rename(
        gate.process,
        at('renameat2', fromFd, from),
        at('renameat2', toFd, to),
        int('renameat2: flags', flags),
      ),

    realpath(given, array = null) {
      const path = toText('realpath: path', given);
      const target = array === null ? null : byteView('realpath: target', array).subarray(0, PATH_MAX);
      return gate.call(
        { call: 'realpath', path: gate.process.files.canonical(path), failure: null, args: () => [path] },
        () => {
          const resolved = realPath(gate.libc, path);
          const bytes = encodeUtf8(`${resolved}\0`);
          if (resolved !== null)
            target?.set(bytes.subarray(0, fit(gate.libc, 'realpath', bytes.length, target.length)));
          return resolved;
        },
      );
    },
  };
}
