// The calls that make, await and signal processes.
import { Errno } from '../../base';
import { signalName } from '../../calls';
import { CONTINUED } from '../family';
import type { Process } from '../process';
import { WCONTINUED, WNOHANG, WUNTRACED } from '../process-constants';
import { isSignal } from '../signals';
import { INTERRUPTED } from '../waiting';

/** Zombies count, as they do against Linux's RLIMIT_NPROC. */
export const MAX_PROCESSES = 256;

const WAIT_OPTIONS = { WNOHANG, WUNTRACED, WCONTINUED };

/** `make` calls `spawn` if it has the means for a child, and returns the call's result or a negated errno. */
export function fork(process: Process, make: (spawn: () => Process) => number): number {
  const { machine } = process;
  return process.systemCall({ call: 'fork' }, () =>
    machine.processes.size >= MAX_PROCESSES ? -Errno.EAGAIN : make(() => machine.spawn(process)),
  );
}

/** Whether a `pid` as `kill` and `waitpid` take it stands for the process. */
function selects(pid: number, caller: Process, process: Process): boolean {
  return pid > 0 ? process.pid === pid : pid === -1 || process.group === (-pid || caller.group);
}

function spellStatus(status: number): string {
  const signal = status & 0x7f;
  if (status === CONTINUED) return 'continued';
  if (signal === 0x7f) return `stopped by ${signalName(status >> 8)}`;
  return signal === 0 ? `exited with ${status >> 8}` : `killed by ${signalName(signal)}`;
}

/** `status` is set only if `pid` is that of a child. */
export function waitpid(process: Process, pid: number, options: number): { pid: number; status: number } {
  const { family } = process.machine;
  const found = process.once(() => ({ status: 0 }));
  const children = (): Process[] => family.childrenOf(process).filter((child) => selects(pid, process, child));
  const hasNews = ({ isZombie, news }: Process): boolean =>
    news !== undefined && (isZombie || (options & (news === CONTINUED ? WCONTINUED : WUNTRACED)) !== 0);
  const ready = (): boolean => children().length === 0 || children().some(hasNews);
  const names = Object.entries(WAIT_OPTIONS).flatMap(([name, bit]) => (options & bit ? name : []));
  const args = (): unknown[] => [pid, names.join('|') || options];
  const data = (result: number): string | undefined => (result > 0 ? spellStatus(found.status) : undefined);

  const result = process.systemCall({ call: 'waitpid', args, data }, () => {
    if (options & ~(WNOHANG | WUNTRACED | WCONTINUED)) return -Errno.EINVAL;
    if (!ready() && options & WNOHANG) return process.foundNothing(0);
    if (!ready() && !process.wait({ ready, what: `${pid > 0 ? `process ${pid}` : 'a child'} to end` })) {
      return -INTERRUPTED;
    }
    const child = children().find(hasNews);
    if (!child) return -Errno.ECHILD;
    [found.status, child.news] = [child.news!, undefined];
    if (child.isZombie) family.reap(child);
    return child.pid;
  });
  return { pid: result, status: found.status };
}

export function kill(process: Process, pid: number, signal: number): number {
  const args = (): unknown[] => [pid, isSignal(signal) ? signalName(signal) : signal];
  return process.systemCall({ call: 'kill', args }, () => {
    const isTarget = (other: Process): boolean => selects(pid, process, other) && (pid !== -1 || other !== process);
    const targets = [...process.machine.processes.values()].filter(isTarget);
    if (targets.length === 0) return -Errno.ESRCH;
    if (signal === 0) return process.foundNothing(0);
    if (!isSignal(signal)) return -Errno.EINVAL;
    const info = { si_code: 0, si_pid: process.pid, si_status: 0 };
    for (const { signals } of targets) signals.post(signal, `sent by process ${process.pid}`, info);
    return 0;
  });
}

export function getpgid(process: Process, pid: number): number {
  return process.machine.processes.get(pid || process.pid)?.group ?? process.fail(Errno.ESRCH);
}

export function setpgid(process: Process, pid: number, group: number): number {
  const { processes } = process.machine;
  const target = processes.get(pid || process.pid);
  if (group < 0) return process.fail(Errno.EINVAL);
  if (!target || (target !== process && target.parent !== process)) return process.fail(Errno.ESRCH);
  const exists = [...processes.values()].some((other) => other.group === group);
  if (group !== 0 && group !== target.pid && !exists) return process.fail(Errno.EPERM);
  target.group = group || target.pid;
  return 0;
}
