// The calls that make, move and remove names.
import { Errno } from '../../base';
import { encodeUtf8, quote } from '../../text';
import { AT_EMPTY_PATH, AT_REMOVEDIR, AT_SYMLINK_FOLLOW, RENAME_EXCHANGE } from '../constants';
import { lookUp, type Path, textProblem } from '../lookup';
import { linkNode, makeNode, removeDirectory, removeFile, renameNode } from '../names';
import { Directory, PERMISSION_BITS, SymbolicLink } from '../nodes';
import type { Process } from '../process';
import { answerOf, onPath, throughDescriptor } from './request';

/** What `path` becomes when `from` is renamed to `to`; undefined if it is not affected. */
function moved(path: string | undefined, from: string, to: string): string | undefined {
  return path === from || path?.startsWith(`${from}/`) ? to + path.slice(from.length) : undefined;
}

export function rename(process: Process, from: Path, to: Path, flags = 0): number {
  const { files, machine } = process;
  const [path, newPath] = [files.canonical(from), files.canonical(to)];
  return process.systemCall({ call: 'rename', path, newPath, args: () => [from, to, flags || undefined] }, () => {
    const result = renameNode(files, from, to, flags);
    if (result < 0) return result;
    for (const file of new Set([...machine.processes.values()].flatMap(({ descriptors }) => descriptors.files()))) {
      const back = flags & RENAME_EXCHANGE ? moved(file.path, newPath, path) : undefined;
      file.path = moved(file.path, path, newPath) ?? back ?? file.path;
    }
    return 0;
  });
}

export function link(process: Process, from: Path, to: Path, flags = 0): number {
  const { files } = process;
  const [path, newPath] = [files.canonical(from), files.canonical(to)];
  return process.systemCall({ call: 'link', path, newPath, args: () => [from, to, flags || undefined] }, () => {
    if (flags & ~(AT_SYMLINK_FOLLOW | AT_EMPTY_PATH)) return -Errno.EINVAL;
    const follows = (flags & AT_SYMLINK_FOLLOW) !== 0;
    return linkNode(files, follows ? throughDescriptor(process, from) : from, to, follows);
  });
}

export function symlink(process: Process, target: string, path: Path): number {
  const { files } = process;
  return process.systemCall(
    { call: 'symlink', path: files.canonical(path), args: () => [target, path] },
    () => textProblem(target) || makeNode(files, path, new SymbolicLink(target)),
  );
}

/** The first `size` bytes of the target. Null if it fails. */
export function readlink(process: Process, path: Path, size: number): Uint8Array | null {
  const { files } = process;
  let target: Uint8Array;
  const data = (): string => quote(target);
  return answerOf((found) =>
    process.systemCall({ call: 'readlink', path: files.canonical(path), args: () => [path, size], data }, () => {
      const node = size > 0 ? lookUp(files, path, 'stop') : -Errno.EINVAL;
      if (!(node instanceof SymbolicLink)) return typeof node === 'number' ? node : -Errno.EINVAL;
      target = encodeUtf8(node.target).subarray(0, size);
      return found(target, target.length);
    }),
  );
}

export function unlink(process: Process, path: Path, flags = 0): number {
  return onPath(process, 'unlink', [path, flags || undefined], () => {
    if (flags & ~AT_REMOVEDIR) return -Errno.EINVAL;
    return (flags ? removeDirectory : removeFile)(process.files, path);
  });
}

export function mkdir(process: Process, path: Path, mode: number): number {
  const { files } = process;
  return onPath(process, 'mkdir', [path, mode], () =>
    makeNode(files, path, new Directory(mode & PERMISSION_BITS & ~files.umask)),
  );
}

export function rmdir(process: Process, path: Path): number {
  return onPath(process, 'rmdir', [path], () => removeDirectory(process.files, path));
}
