// What parents learn of their children: endings, stops, SIGCHLD and the status that `waitpid` gives.
import { signalNumber } from '../calls';
import { SIG_IGN } from './constants';
import type { Ending } from './ending';
import type { Machine } from './machine';
import type { Process } from './process';
import { SA_NOCLDSTOP, SA_NOCLDWAIT, SIGCHLD, SIGCONT } from './process-constants';
import type { SignalInfo } from './signals';

/** The values of `si_code` for SIGCHLD. */
const Change = { exited: 1, killed: 2, stopped: 5, continued: 6 } as const;

const STOPPED = 0x7f;
export const CONTINUED = 0xffff;

export function waitStatus({ status, signal }: Ending): number {
  return signal ? signalNumber(signal) : (status ?? 0) << 8;
}

/** What SIGCHLD and `waitid` say of a child with this wait status. */
export function childInfo(si_pid: number, status: number): SignalInfo {
  const signal = status & STOPPED;
  if (status === CONTINUED) return { si_code: Change.continued, si_pid, si_status: SIGCONT };
  if (signal === STOPPED) return { si_code: Change.stopped, si_pid, si_status: status >> 8 };
  return { si_code: signal ? Change.killed : Change.exited, si_pid, si_status: signal || status >> 8 };
}

export class Family {
  constructor(private readonly machine: Machine) {}

  childrenOf(parent: Process): Process[] {
    return [...this.machine.processes.values()].filter((process) => process.parent === parent);
  }

  /** Frees what a process that has ended still holds. It stays as a zombie if its parent may yet ask for it. */
  bury(process: Process): void {
    const { parent, ending } = process;
    process.descriptors.closeAll();
    process.alarm = process.journal = process.resume = undefined;
    for (const child of this.childrenOf(process)) {
      child.parent = undefined;
      if (child.isZombie) this.reap(child);
    }
    process.isZombie = true;
    process.news = waitStatus(ending!);
    const { handler, flags } = parent?.signals.actionOf(SIGCHLD) ?? { handler: SIG_IGN, flags: 0 };
    if (handler === SIG_IGN || flags & SA_NOCLDWAIT) this.reap(process);
    this.tell(process, 'ended');
  }

  reap(process: Process): void {
    this.machine.processes.delete(process.pid);
  }

  /** The process has been stopped by the signal, or SIGCONT has let it go on. */
  noteStop(process: Process, signal: number): void {
    process.news = signal === SIGCONT ? CONTINUED : (signal << 8) | STOPPED;
    if ((process.parent?.signals.actionOf(SIGCHLD).flags ?? 0) & SA_NOCLDSTOP) return;
    this.tell(process, signal === SIGCONT ? 'gone on' : 'stopped');
  }

  private tell({ parent, pid, news }: Process, what: string): void {
    parent?.signals.post(SIGCHLD, `process ${pid} has ${what}`, childInfo(pid, news!));
  }
}
