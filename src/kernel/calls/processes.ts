// The calls that make, await and signal processes.
import { Errno } from '../../base';
import { signalName } from '../../calls';
import { CONTINUED } from '../family';
import type { Process } from '../process';
import { WCONTINUED, WEXITED, WNOHANG, WNOWAIT, WUNTRACED } from '../process-constants';
import { isSignal } from '../signals';
import { INTERRUPTED } from '../waiting';

/** Zombies count, as they do against Linux's RLIMIT_NPROC. */
export const MAX_PROCESSES = 256;

/** The parent of orphans, which is outside the simulation. */
const INIT_PID = 1;

const WAIT_OPTIONS = { WNOHANG, WUNTRACED, WCONTINUED, WNOWAIT };
const [SI_USER, SI_QUEUE] = [0, -1];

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
export interface ChildNews {
  readonly pid: number;
  readonly status: number;
}

export function waitpid(process: Process, pid: number, options: number): ChildNews {
  return awaitChild(process, pid, options | WEXITED, !(options & ~(WNOHANG | WUNTRACED | WCONTINUED)));
}

/** `pid` is as for `waitpid`. */
export function waitid(process: Process, pid: number, options: number): ChildNews {
  const changes = WEXITED | WUNTRACED | WCONTINUED;
  return awaitChild(process, pid, options, (options & changes) !== 0 && !(options & ~(changes | WNOHANG | WNOWAIT)));
}

function awaitChild(process: Process, pid: number, options: number, isValid: boolean): ChildNews {
  const { family } = process.machine;
  const found = process.once(() => ({ status: 0 }));
  const isAwaited = (child: Process): boolean => selects(pid, process, child) && (!child.isZombie || hasNews(child));
  const children = (): Process[] => family.childrenOf(process).filter(isAwaited);
  const hasNews = ({ isZombie, news }: Process): boolean =>
    news !== undefined && (options & (isZombie ? WEXITED : news === CONTINUED ? WCONTINUED : WUNTRACED)) !== 0;
  const ready = (): boolean => children().length === 0 || children().some(hasNews);
  const names = Object.entries(WAIT_OPTIONS).flatMap(([name, bit]) => (options & bit ? name : []));
  const args = (): unknown[] => [pid, names.join('|') || options & ~WEXITED];
  const data = (result: number): string | undefined => (result > 0 ? spellStatus(found.status) : undefined);

  const result = process.systemCall({ call: 'waitpid', args, data }, () => {
    if (!isValid) return -Errno.EINVAL;
    if (!ready() && options & WNOHANG) return process.foundNothing(0);
    if (!ready() && !process.wait({ ready, what: `${pid > 0 ? `process ${pid}` : 'a child'} to end` })) {
      return -INTERRUPTED;
    }
    const child = children().find(hasNews);
    if (!child) return -Errno.ECHILD;
    found.status = child.news!;
    if (options & WNOWAIT) return child.pid;
    child.news = undefined;
    if (child.isZombie) family.reap(child);
    return child.pid;
  });
  return { pid: result, status: found.status };
}

/** With a `value` it is `sigqueue`. */
export function kill(process: Process, pid: number, signal: number, value?: number): number {
  const args = (): unknown[] => [pid, isSignal(signal) ? signalName(signal) : signal];
  return process.systemCall({ call: 'kill', args }, () => {
    const isTarget = (other: Process): boolean => selects(pid, process, other) && (pid !== -1 || other !== process);
    const targets = [...process.machine.processes.values()].filter(isTarget);
    if (targets.length === 0 || (value !== undefined && pid <= 0))
      return pid === INIT_PID ? -Errno.EPERM : -Errno.ESRCH;
    if (signal === 0) return process.foundNothing(0);
    if (!isSignal(signal)) return -Errno.EINVAL;
    if (value !== undefined && !targets[0].signals.hasRoom) return -Errno.EAGAIN;
    const origin = value === undefined ? { si_code: SI_USER } : { si_code: SI_QUEUE, si_value: value };
    const info = { ...origin, si_pid: process.pid, si_status: 0 };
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
  const exists = [...processes.values()].some((other) => other.group === group && other.session === process.session);
  if (target.session !== process.session) return process.fail(Errno.EPERM);
  if (group !== 0 && group !== target.pid && !exists) return process.fail(Errno.EPERM);
  target.group = group || target.pid;
  return 0;
}

export function getsid(process: Process, pid: number): number {
  return process.machine.processes.get(pid || process.pid)?.session ?? process.fail(Errno.ESRCH);
}

export function setsid(process: Process): number {
  const { pid, machine } = process;
  if ([...machine.processes.values()].some(({ group }) => group === pid)) return process.fail(Errno.EPERM);
  return (process.session = process.group = pid);
}
