// The usual ways to put a system call to the process's gate. A body returns a result, or a negated errno.
import { Errno } from '../../base';
import type { SystemCall } from '../../calls';
import { AT_EMPTY_PATH, AT_FDCWD, AT_SYMLINK_NOFOLLOW, O_PATH } from '../constants';
import { lookUp, type Path } from '../lookup';
import { Directory, type Node, type OpenFile } from '../nodes';
import { canonicalPath } from '../paths';
import type { Process, SystemRequest } from '../process';

/** A call's arguments, of which the first is what it works on. */
type Arguments<First> = readonly [First, ...unknown[]];

const DESCRIPTOR_PATH = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/;

/** The calls that take a descriptor opened with `O_PATH`. */
const NEED_NO_ACCESS: readonly SystemCall[] = ['dup', 'dup2', 'fcntl', 'fstat', 'fstatvfs', 'fchdir'];

/** The path that an `*at` call means. Of its flags, only `AT_EMPTY_PATH` matters here. */
export function pathAt({ descriptors, files }: Process, fd: number, text: string, flags = 0): Path {
  if (text.startsWith('/') || (text === '' && !(flags & AT_EMPTY_PATH))) return text;
  if (fd === AT_FDCWD) return text || '.';
  const file = descriptors.file(fd);
  const start = file?.node;
  if (start instanceof Directory) return { start, text, canonical: canonicalPath(text || '.', start.path) };
  return { start, text, canonical: text ? files.canonical(text) : (file?.path ?? '') };
}

/** There is no /proc, but the names that Linux gives a process's descriptors lead to their files. */
export function throughDescriptor({ descriptors }: Process, path: Path): Path {
  const fd = typeof path === 'string' && path.startsWith('/') && DESCRIPTOR_PATH.exec(path)?.[1];
  const file = fd ? descriptors.file(Number(fd)) : undefined;
  return file ? { start: file.node, text: '', canonical: file.path ?? (path as string) } : path;
}

export function descriptorRequest(process: Process, call: SystemCall, args: Arguments<number>): SystemRequest {
  const [fd] = args;
  const file = process.descriptors.file(fd);
  return { call, fd, file, path: file?.path, args: () => args };
}

export function onOpenFile(
  process: Process,
  request: SystemRequest,
  body: (file: OpenFile, size: number) => number,
): number {
  const { file, call } = request;
  const isUsable = file && (!(file.flags & O_PATH) || NEED_NO_ACCESS.includes(call));
  return process.systemCall(request, (size) => (isUsable ? body(file, size) : -Errno.EBADF));
}

export function onDescriptor(
  process: Process,
  call: SystemCall,
  args: Arguments<number>,
  body: (file: OpenFile) => number,
): number {
  return onOpenFile(process, descriptorRequest(process, call, args), body);
}

export function onPath(process: Process, call: SystemCall, args: Arguments<Path>, body: () => number): number {
  return process.systemCall({ call, path: process.files.canonical(args[0]), args: () => args }, body);
}

/** For a path that must lead to something. `flags` are those of an `*at` call, which must be among `known`. */
export function onNode(
  process: Process,
  call: SystemCall,
  args: Arguments<Path>,
  body: (node: Node) => number,
  flags = 0,
  known = AT_SYMLINK_NOFOLLOW | AT_EMPTY_PATH,
): number {
  return onPath(process, call, args, () => {
    if (flags & ~known) return -Errno.EINVAL;
    const stops = flags & AT_SYMLINK_NOFOLLOW;
    const node = lookUp(
      process.files,
      stops ? args[0] : throughDescriptor(process, args[0]),
      stops ? 'stop' : 'follow',
    );
    return typeof node === 'number' ? node : body(node);
  });
}

/** For a call that answers with more than a number: `make` hands the answer to `found`. Null if it fails. */
export function answerOf<T>(make: (found: (answer: T, result?: number) => number) => unknown): T | null {
  let kept: T | null = null;
  make((answer, result = 0) => {
    kept = answer;
    return result;
  });
  return kept;
}
