// The calls that make processes and signal them.
import { Errno } from '../../base';
import type { Process } from '../process';

/** The child, which has yet to run; undefined if the call fails. */
export function fork(process: Process): Process | undefined {
  return process.systemCall({ call: 'fork' }, () => 0) < 0 ? undefined : process.machine.spawn(process);
}

/** Only a process itself can be reached, since no other runs beside it. */
export function kill(process: Process, pid: number, signal: number): number {
  return pid === process.pid || pid === 0 ? process.signals.raise(signal) : process.fail(Errno.ESRCH);
}
