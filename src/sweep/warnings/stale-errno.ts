// `stale-errno`: between a failure and its report, another call fails and overwrites errno.
import { type ErrnoName, errnoNumber } from '../../base';
import type { Fault } from '../../faults';
import type { MachineView } from '../../runtime';
import { quote } from '../../text';
import type { Risk } from '../findings';
import type { Run } from '../run';
import { type Stack, stackOf } from '../stacks';

function occurrences(run: Run, errno: ErrnoName): number {
  return (run.result?.output ?? '').split(run.rt.strerror(errnoNumber(errno))).length - 1;
}

/** `fault` is the run's last. Once the program has said something on standard error, later errors are its own business. */
export function watchStaleErrno(machine: MachineView, fault: Fault, unharmed: Run): (run: Run) => Risk[] {
  const later = new Map<ErrnoName, { call: string; stack: Stack }>();
  let cause: ErrnoName | undefined;
  let hasComplained = false;
  machine.listen({
    systemCall({ call, fd, errno, fault: struck }) {
      if (hasComplained) return;
      if (struck === fault) cause ??= errno;
      else if (cause && call === 'write' && fd === 2) hasComplained = true;
      else if (cause && errno && errno !== cause && !later.has(errno))
        later.set(errno, { call, stack: stackOf(machine.stack()) });
    },
  });
  return (run) => {
    const isReported = (errno: ErrnoName): boolean => occurrences(run, errno) > occurrences(unharmed, errno);
    const stale = [...later].find(([errno]) => isReported(errno));
    if (!cause || !stale || isReported(cause)) return [];
    const [errno, { call, stack }] = stale;
    const [said, meant] = [errno, cause].map((name) => quote(run.rt.strerror(errnoNumber(name)), Infinity));
    const lines = [
      `the program reports ${said} in place of ${meant}`,
      `a later ${call} has set errno to ${errno}: save errno first`,
    ];
    return [{ code: 'stale-errno', stack, lines }];
  };
}
