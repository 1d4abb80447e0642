// The calls that make, copy and close descriptors.
import { Errno, OPEN_MAX } from '../../base';
import * as C from '../constants';
import type { Path } from '../lookup';
import { openNode } from '../names';
import { OpenFile, PERMISSION_BITS } from '../nodes';
import { Pipe } from '../pipe';
import { meetOtherEnd } from '../pipe-transfers';
import type { Process } from '../process';
import { descriptorRequest, onDescriptor, onPath, throughDescriptor } from './request';

const CREATION_FLAGS = C.O_CREAT | C.O_EXCL | C.O_NOCTTY | C.O_TRUNC | C.O_CLOEXEC;
const CHANGEABLE_FLAGS = C.O_APPEND | C.O_NONBLOCK;
/** All that `O_PATH` leaves of the other flags. */
const PATH_FLAGS = C.O_PATH | C.O_CLOEXEC | C.O_DIRECTORY | C.O_NOFOLLOW;

export function open(process: Process, path: Path, given: number, mode: number): number {
  const { descriptors, files } = process;
  const flags = given & C.O_PATH ? given & PATH_FLAGS : given;
  const install = (): number => {
    const fd = descriptors.firstFree();
    const node =
      fd < 0 ? fd : openNode(files, throughDescriptor(process, path), flags, mode & PERMISSION_BITS & ~files.umask);
    if (typeof node === 'number') return node;
    const file = new OpenFile(node, flags & ~CREATION_FLAGS, files.canonical(path));
    return descriptors.install(fd, file, (flags & C.O_CLOEXEC) !== 0);
  };
  return onPath(process, 'open', [path, given, flags & C.O_CREAT ? mode : undefined], () =>
    meetOtherEnd(process, process.once(install)),
  );
}

/** Frees the descriptor even if it fails. */
export function close(process: Process, fd: number): number {
  const free = (): number => (process.descriptors.close(fd) ? 0 : -Errno.EBADF);
  return process.systemCall({ anyway: free, ...descriptorRequest(process, 'close', [fd]) }, free);
}

function duplicate({ descriptors }: Process, file: OpenFile, least: number, closeOnExec: boolean): number {
  const fd = descriptors.firstFree(least);
  return fd < 0 ? fd : descriptors.install(fd, file, closeOnExec);
}

export function dup(process: Process, fd: number): number {
  return onDescriptor(process, 'dup', [fd], (file) => duplicate(process, file, 0, false));
}

export function dup2(process: Process, fd: number, copy: number): number {
  return onDescriptor(process, 'dup2', [fd, copy], (file) => {
    if (copy < 0 || copy >= OPEN_MAX) return -Errno.EBADF;
    return copy === fd ? fd : process.descriptors.install(copy, file);
  });
}

/** It counts as `dup2`. */
export function dup3(process: Process, fd: number, copy: number, flags: number): number {
  const request = descriptorRequest(process, 'dup2', [fd, copy, flags || undefined]);
  return process.systemCall(request, () => {
    if (flags & ~C.O_CLOEXEC || copy === fd) return -Errno.EINVAL;
    if (!request.file || copy < 0 || copy >= OPEN_MAX) return -Errno.EBADF;
    return process.descriptors.install(copy, request.file, flags !== 0);
  });
}

/** With `flags` it is `pipe2`. */
export function pipe(process: Process, store: (readEnd: number, writeEnd: number) => void, flags = 0): number {
  const { descriptors } = process;
  let ends: string | undefined;
  return process.systemCall({ call: 'pipe', args: () => [flags || undefined], data: () => ends }, () => {
    if (flags & ~(C.O_CLOEXEC | C.O_NONBLOCK)) return -Errno.EINVAL;
    const readEnd = descriptors.firstFree();
    const writeEnd = readEnd < 0 ? readEnd : descriptors.firstFree(readEnd + 1);
    if (writeEnd < 0) return writeEnd;
    const node = new Pipe();
    const [status, closeOnExec] = [flags & C.O_NONBLOCK, (flags & C.O_CLOEXEC) !== 0];
    descriptors.install(readEnd, new OpenFile(node, C.O_RDONLY | status, undefined), closeOnExec);
    descriptors.install(writeEnd, new OpenFile(node, C.O_WRONLY | status, undefined), closeOnExec);
    store(readEnd, writeEnd);
    ends = `[${readEnd}, ${writeEnd}]`;
    return 0;
  });
}

export function fcntl(process: Process, fd: number, command: number, argument = 0): number {
  const takesArgument = command !== C.F_GETFD && command !== C.F_GETFL;
  return onDescriptor(process, 'fcntl', [fd, command, takesArgument ? argument : undefined], (file) => {
    const descriptor = process.descriptors.descriptor(fd)!;
    switch (command) {
      case C.F_DUPFD:
      case C.F_DUPFD_CLOEXEC:
        if (argument < 0 || argument >= OPEN_MAX) return -Errno.EINVAL;
        return duplicate(process, file, argument, command === C.F_DUPFD_CLOEXEC);
      case C.F_GETFD:
        return descriptor.closeOnExec ? C.FD_CLOEXEC : 0;
      case C.F_SETFD:
        descriptor.closeOnExec = (argument & C.FD_CLOEXEC) !== 0;
        return 0;
      case C.F_GETFL:
        return file.flags;
      case C.F_SETFL:
        file.flags = (file.flags & ~CHANGEABLE_FLAGS) | (argument & CHANGEABLE_FLAGS);
        return 0;
      default:
        return -Errno.EINVAL;
    }
  });
}

/** 1 for a terminal, otherwise 0 with errno set. The trace does not count a plain "no" as a failure. */
export function isatty(process: Process, fd: number): number {
  const answer = onDescriptor(process, 'isatty', [fd], ({ node }) => Number(node.kind === 'terminal'));
  if (answer === 0) process.errno = Errno.ENOTTY;
  return Math.max(answer, 0);
}
