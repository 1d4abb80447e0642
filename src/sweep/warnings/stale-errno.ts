// `stale-errno`: between a failure and its report, another call fails and overwrites errno.
import { type ErrnoName, errnoNumber } from '../../base';
import type { SystemCall } from '../../calls';
import type { Fault } from '../../faults';
import type { SystemCallRecord } from '../../kernel';
import type { MachineView } from '../../runtime';
import { quote } from '../../text';
import type { Risk } from '../findings';
import type { Run } from '../run';
import { type Stack, stackOf } from '../stacks';

interface LaterFailure {
  readonly errno: ErrnoName;
  readonly call: SystemCall;
  readonly path: string | undefined;
  readonly stack: Stack;
  /** Whether the program had already written to standard error. */
  readonly followsComplaint: boolean;
}

/** The lines of output that give the error, by its text or as in "errno 2". */
function reportsOf(run: Run, errno: ErrnoName): string[] {
  const [output, text] = [run.result?.output ?? '', run.rt.strerror(errnoNumber(errno))];
  const byNumber = new RegExp(`\\berr(no|or)( code)?\\W{1,3}${errnoNumber(errno)}\\b`, 'i');
  if (!output.includes(text) && !byNumber.test(output)) return [];
  return output.split('\n').filter((line) => line.includes(text) || byNumber.test(line));
}

function mentions(line: string, ...words: (string | undefined)[]): boolean {
  return line.split(/[\s'"`:,()]+/).some((word) => words.includes(word.replace(/^\.\/|\.$/g, '')));
}

function namesOf(call: SystemCall): string[] {
  return call === 'unlink' || call === 'rmdir' ? ['unlink', 'rmdir', 'remove'] : [call];
}

/**
 * A line that names the later call, or its file, is true. So is a second complaint, unless it names the first file.
 * The two calls may have their name or their file in common, which then tells nothing.
 */
function isAboutCause(line: string, later: LaterFailure, cause: SystemCallRecord): boolean {
  const hasOwnFile = later.path !== cause.path;
  if (later.call !== cause.call && mentions(line, ...namesOf(later.call))) return false;
  if (hasOwnFile && mentions(line, later.path)) return false;
  return !later.followsComplaint || (hasOwnFile && mentions(line, cause.path));
}

/** `isatty` answers no by way of errno. */
function errnoOf({ call, result, errno }: SystemCallRecord): ErrnoName | undefined {
  return call === 'isatty' && result === 0 ? 'ENOTTY' : errno;
}

/** `fault` is the run's last. */
export function watchStaleErrno(machine: MachineView, fault: Fault, unharmed: Run): (run: Run) => Risk[] {
  const failures = new Map<ErrnoName, LaterFailure>();
  let cause: SystemCallRecord | undefined;
  let followsComplaint = false;
  machine.listen({
    systemCall(record) {
      const { call, path, fd, fault: struck } = record;
      if (struck === fault) cause ??= record;
      if (!cause || struck === fault) return;
      const errno = errnoOf(record);
      if (call === 'write' && fd === 2) followsComplaint = true;
      else if (errno && errno !== cause.errno && !failures.has(errno)) {
        failures.set(errno, { errno, call, path, stack: stackOf(machine.stack()), followsComplaint });
      }
    },
  });
  return (run) => {
    const first = cause;
    if (!first?.errno || failures.size === 0) return [];
    const newReports = (errno: ErrnoName): string[] => reportsOf(run, errno).slice(reportsOf(unharmed, errno).length);
    const stale = [...failures.values()].find((later) =>
      newReports(later.errno).some((line) => isAboutCause(line, later, first)),
    );
    if (!stale || newReports(first.errno).length > 0) return [];
    const [said, meant] = [stale.errno, first.errno].map((name) => quote(run.rt.strerror(errnoNumber(name)), Infinity));
    const lines = [
      `the program reports ${said} in place of ${meant}`,
      `a later ${stale.call} has set errno to ${stale.errno}: check each call, and save errno before cleaning up`,
    ];
    return [{ code: 'stale-errno', stack: stale.stack, lines }];
  };
}
