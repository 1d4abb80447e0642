// Undefined behaviour in a run, and deaths of its child processes, with the places where they happen.
import { HangError } from '../base';
import { ProcessEnded } from '../kernel';
import type { MachineView } from '../runtime';
import { type Diagnostic, type DiagnosticCode, isWarning } from '../trace';
import { NO_STACK, siteOf, type Stack, stackOf } from './stacks';

/** What corrupts memory in a real C library. */
const CORRUPTING: readonly DiagnosticCode[] = ['use-after-close', 'buffer-overflow'];
/** Death by any other signal, such as SIGPIPE or a SIGTERM that is raised again after cleaning up, is a plain failure. */
const CRASH_SIGNALS: readonly unknown[] = ['SIGSEGV', 'SIGABRT', 'SIGFPE', 'SIGILL', 'SIGBUS', 'SIGTRAP', 'SIGSYS'];
/** Each costs a stack, and a loop may make any number. */
const MOST_KEPT = 64;

export interface Misuse {
  readonly diagnostic: Diagnostic;
  readonly stack: Stack;
}

export function isCrash(signal: string | null): boolean {
  return CRASH_SIGNALS.includes(signal);
}

export function isNotSimulated({ code }: Diagnostic): boolean {
  return code === 'not-simulated';
}

export function corrupts({ diagnostic }: Misuse): boolean {
  return CORRUPTING.includes(diagnostic.code);
}

export class MisuseWatch {
  /** By message. */
  readonly found = new Map<string, Misuse>();
  /** The signals by which processes crashed, and where. */
  readonly crashes = new Map<string, Stack>();
  /** Where the program first hung or died. */
  haltedAt = NO_STACK;

  /** With `usual`, the watch of the unharmed run, it keeps only what that run does not do. */
  constructor(
    private readonly machine: MachineView,
    private readonly usual?: MisuseWatch,
  ) {
    machine.onDiagnostic((diagnostic) => this.diagnostic(diagnostic));
    machine.listen({ halted: (reason) => this.halted(reason) });
  }

  private diagnostic(diagnostic: Diagnostic): void {
    const { code, message } = diagnostic;
    if (isWarning(code) || code === 'trap') return;
    if (this.found.size >= MOST_KEPT || this.found.has(message) || this.usual?.found.has(message)) return;
    const stack = stackOf(this.machine.stack());
    const isAlike = (other: Misuse): boolean => other.diagnostic.code === code && siteOf(other.stack) === siteOf(stack);
    if (![...(this.usual?.found.values() ?? [])].some(isAlike)) this.found.set(message, { diagnostic, stack });
  }

  private halted(reason: Error): void {
    const signal = reason instanceof ProcessEnded ? reason.ending.signal : null;
    if (signal && isCrash(signal) && !this.usual?.crashes.has(signal)) {
      this.crashes.set(signal, stackOf(this.machine.stack()));
    }
    if (!this.usual && (signal || reason instanceof HangError)) this.haltedAt = stackOf(this.machine.stack());
  }
}
