import { checkInteger, wrongValue } from '../../base';
import { type Flock, sys } from '../../kernel';
import { type Bytes, toText } from '../../text';
import type { Gate } from '../gate';
import type { Offset } from './arguments';
import { checkStruct, storeAnswer } from './file-system/arguments';
import type { StatTarget } from './file-system/attributes';

export type { StatTarget };

/** The system calls. Each returns -1 and sets `errno` if it fails. */
export interface SystemFunctions {
  open(path: Bytes, flags: number, mode?: number): number;
  lseek(fd: number, offset: Offset, whence: number): number;
  /** Frees the descriptor even if it fails. */
  close(fd: number): number;
  dup(fd: number): number;
  dup2(fd: number, copy: number): number;
  dup3(fd: number, copy: number, flags: number): number;
  /** Stores the read end at index 0, and the write end at index 1. */
  pipe(fds: number[] | Int32Array): number;
  pipe2(fds: number[] | Int32Array, flags: number): number;
  /** The commands for locks take a `Flock`, and `F_GETLK` stores its answer there. */
  fcntl(fd: number, command: number, argument?: number | Flock): number;
  fstat(fd: number, target: StatTarget): number;
  stat(path: Bytes, target: StatTarget): number;
  fsync(fd: number): number;
  fdatasync(fd: number): number;
  ftruncate(fd: number, size: Offset): number;
  rename(from: Bytes, to: Bytes): number;
  unlink(path: Bytes): number;
  mkdir(path: Bytes, mode?: number): number;
  rmdir(path: Bytes): number;
  chmod(path: Bytes, mode: number): number;
  fchmod(fd: number, mode: number): number;
  access(path: Bytes, mode: number): number;
  /** Returns the earlier mask. It starts as 0o022. */
  umask(mask: number): number;
  /** Returns 1 for a terminal, and otherwise 0. */
  isatty(fd: number): number;
}

function pipe({ process }: Gate, call: string, fds: number[] | Int32Array, flags: number): number {
  const hasRoom = Array.isArray(fds) || (ArrayBuffer.isView(fds) && fds.length >= 2);
  if (!hasRoom) throw wrongValue(`${call}: fds`, 'an array, or an Int32Array of 2, to store into', fds);
  return sys.pipe(process, (readEnd, writeEnd) => ([fds[0], fds[1]] = [readEnd, writeEnd]), flags);
}

function fcntl({ process }: Gate, fd: number, command: number, argument: number | Flock): number {
  if (!sys.LOCK_COMMANDS.includes(command))
    return sys.fcntl(process, fd, command, checkInteger('fcntl: argument', argument));
  const lock = checkStruct('fcntl: argument', argument, 'l_type', 'l_whence', 'l_start', 'l_len', 'l_pid');
  return sys.lockRecord(process, fd, command, lock, (answer) => Object.assign(argument, answer));
}

export function systemFunctions(gate: Gate): SystemFunctions {
  const int = checkInteger;
  return {
    open: (path, flags, mode = 0o666) =>
      sys.open(gate.process, toText('open: path', path), int('open: flags', flags), int('open: mode', mode)),
    lseek: (fd, offset, whence) =>
      sys.lseek(gate.process, int('lseek: fd', fd), int('lseek: offset', offset), int('lseek: whence', whence)),
    close: (fd) => sys.close(gate.process, int('close: fd', fd)),
    dup: (fd) => sys.dup(gate.process, int('dup: fd', fd)),
    dup2: (fd, copy) => sys.dup2(gate.process, int('dup2: fd', fd), int('dup2: copy', copy)),
    dup3: (fd, copy, flags) =>
      sys.dup3(gate.process, int('dup3: fd', fd), int('dup3: copy', copy), int('dup3: flags', flags)),
    pipe: (fds) => pipe(gate, 'pipe', fds, 0),
    pipe2: (fds, flags) => pipe(gate, 'pipe2', fds, int('pipe2: flags', flags)),
    fcntl: (fd, command, argument = 0) => fcntl(gate, int('fcntl: fd', fd), int('fcntl: command', command), argument),
    fstat: (fd, target) => storeAnswer('fstat', target, () => sys.fstat(gate.process, int('fstat: fd', fd))),
    stat: (path, target) => storeAnswer('stat', target, () => sys.stat(gate.process, toText('stat: path', path))),
    fsync: (fd) => sys.sync(gate.process, 'fsync', int('fsync: fd', fd)),
    fdatasync: (fd) => sys.sync(gate.process, 'fdatasync', int('fdatasync: fd', fd)),
    ftruncate: (fd, size) => sys.ftruncate(gate.process, int('ftruncate: fd', fd), int('ftruncate: size', size)),
    rename: (from, to) => sys.rename(gate.process, toText('rename: from', from), toText('rename: to', to)),
    unlink: (path) => sys.unlink(gate.process, toText('unlink: path', path)),
    mkdir: (path, mode = 0o777) => sys.mkdir(gate.process, toText('mkdir: path', path), int('mkdir: mode', mode)),
    rmdir: (path) => sys.rmdir(gate.process, toText('rmdir: path', path)),
    chmod: (path, mode) => sys.chmod(gate.process, toText('chmod: path', path), int('chmod: mode', mode)),
    fchmod: (fd, mode) => sys.fchmod(gate.process, int('fchmod: fd', fd), int('fchmod: mode', mode)),
    access: (path, mode) => sys.access(gate.process, toText('access: path', path), int('access: mode', mode)),
    isatty: (fd) => sys.isatty(gate.process, int('isatty: fd', fd)),

    umask(mask) {
      const { files } = gate.process;
      const earlier = files.umask;
      files.umask = int('umask: mask', mask) & 0o777;
      return earlier;
    },
  };
}
