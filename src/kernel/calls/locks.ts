// The calls that lock files.
import { Errno } from '../../base';
import * as C from '../constants';
import type { Lock } from '../file-locks';
import type { Node, OpenFile } from '../nodes';
import type { Process } from '../process';
import { sizeOf } from '../status';
import { INTERRUPTED } from '../waiting';
import { descriptorRequest, onDescriptor, onOpenFile } from './request';

/** C's `struct flock`. What is left out is 0. */
export interface Flock {
  l_type: number;
  l_whence?: number;
  l_start?: number;
  /** 0 reaches past the end of the file, and a negative length counts backwards. */
  l_len?: number;
  l_pid?: number;
}

const OPEN_FILE_COMMANDS: readonly number[] = [C.F_OFD_GETLK, C.F_OFD_SETLK, C.F_OFD_SETLKW];
export const LOCK_COMMANDS: readonly number[] = [C.F_GETLK, C.F_SETLK, C.F_SETLKW, ...OPEN_FILE_COMMANDS];

function acquire(process: Process, node: Node, lock: Lock, waits: boolean): number {
  const { locks } = process.machine.disk;
  if (locks.obstacle(node, lock)) {
    if (!waits) return -Errno.EAGAIN;
    const isOfProcess = lock.owner === process.descriptors;
    if (isOfProcess && !locks.awaited.has(lock.owner) && locks.wouldDeadlock(node, lock)) return -Errno.EDEADLK;
    if (isOfProcess) locks.awaited.set(lock.owner, [node, lock]);
    const alone = 'a lock would be awaited for ever: its holder never gives it up';
    process.wait({ ready: () => !locks.obstacle(node, lock), what: 'a lock on a file', alone });
  }
  locks.awaited.delete(lock.owner);
  if (locks.obstacle(node, lock)) return -INTERRUPTED;
  locks.take(node, lock);
  return 0;
}

function stretchOf(
  file: OpenFile,
  { l_whence = 0, l_start = 0, l_len = 0 }: Flock,
): Pick<Lock, 'from' | 'to'> | undefined {
  const start = [0, file.offset, sizeOf(file.node)][l_whence] + l_start;
  const [from, to] = l_len < 0 ? [start + l_len, start] : [start, start + (l_len || Infinity)];
  return from >= 0 ? { from, to } : undefined;
}

function describeObstacle(obstacle: Lock | undefined): Flock {
  if (!obstacle) return { l_type: C.F_UNLCK };
  const { isExclusive, from, to, pid } = obstacle;
  const l_len = to === Infinity ? 0 : to - from;
  return { l_type: isExclusive ? C.F_WRLCK : C.F_RDLCK, l_whence: C.SEEK_SET, l_start: from, l_len, l_pid: pid };
}

/** `fcntl` with one of `LOCK_COMMANDS`. `F_GETLK` hands the fields that it changes to `store`. */
export function lockRecord(
  process: Process,
  fd: number,
  command: number,
  request: Flock,
  store: (answer: Flock) => void,
): number {
  const { locks } = process.machine.disk;
  const { l_type } = request;
  return onDescriptor(process, 'fcntl', [fd, command, request], (file) => {
    if (file.flags & C.O_PATH) return -Errno.EBADF;
    const stretch = stretchOf(file, request);
    const isOfOpenFile = OPEN_FILE_COMMANDS.includes(command);
    if (!stretch || ![C.F_RDLCK, C.F_WRLCK, C.F_UNLCK].includes(l_type)) return -Errno.EINVAL;
    if (isOfOpenFile && request.l_pid) return -Errno.EINVAL;
    const holder = isOfOpenFile ? { owner: file, pid: -1 } : { owner: process.descriptors, pid: process.pid };
    const lock: Lock = { family: 'fcntl', ...holder, isExclusive: l_type === C.F_WRLCK, ...stretch };
    if (command === C.F_GETLK || command === C.F_OFD_GETLK) {
      if (l_type === C.F_UNLCK) return -Errno.EINVAL;
      store(describeObstacle(locks.obstacle(file.node, lock)));
    } else if (l_type === C.F_UNLCK) locks.release(file.node, lock);
    else if (lock.isExclusive ? !file.writable : !file.readable) return -Errno.EBADF;
    else return acquire(process, file.node, lock, command === C.F_SETLKW || command === C.F_OFD_SETLKW);
    return 0;
  });
}

export function lockf(process: Process, fd: number, command: number, length: number): number {
  const fcntlCommand = [C.F_SETLK, C.F_SETLKW, C.F_SETLK, C.F_GETLK][command];
  if (fcntlCommand === undefined) return process.fail(Errno.EINVAL);
  const l_type = command === C.F_ULOCK ? C.F_UNLCK : command === C.F_TEST ? C.F_RDLCK : C.F_WRLCK;
  let isHeld = false;
  const request = { l_type, l_whence: C.SEEK_CUR, l_len: length };
  const result = lockRecord(process, fd, fcntlCommand, request, (answer) => (isHeld = answer.l_type !== C.F_UNLCK));
  return isHeld ? process.fail(Errno.EACCES) : result;
}

export function flock(process: Process, fd: number, operation: number): number {
  const kind = operation & ~C.LOCK_NB;
  const request = descriptorRequest(process, 'flock', [fd, operation]);
  if (![C.LOCK_SH, C.LOCK_EX, C.LOCK_UN].includes(kind)) return process.systemCall(request, () => -Errno.EINVAL);
  return onOpenFile(process, request, (file) => {
    const lock: Lock = {
      family: 'flock',
      owner: file,
      pid: process.pid,
      isExclusive: kind === C.LOCK_EX,
      from: 0,
      to: Infinity,
    };
    // Linux gives up the old lock first, even if the new one is then refused.
    process.machine.disk.locks.release(file.node, lock);
    return kind === C.LOCK_UN ? 0 : acquire(process, file.node, lock, !(operation & C.LOCK_NB));
  });
}
