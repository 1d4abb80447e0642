import type { Process } from '../../kernel';
import type { Libc } from '../../stdio';

/** One program in one process, from its start until the process ends or calls `exec`. */
export class RunningProgram {
  private readonly process: Process;

  constructor(private readonly libc: Libc) {
    this.process = libc.process;
  }

  get isRunning(): boolean {
    return this.process.machine.current.library === this.libc;
  }

  get isOver(): boolean {
    const { library, halt, isSuspending } = this.process;
    return library !== this.libc || (halt !== undefined && !isSuspending);
  }

  /** Whether a wait abandons its calls, to make them again later. */
  get isJournaled(): boolean {
    return this.process.journal !== undefined;
  }

  /** Runs code of the program's, unless that was done before the wait. */
  step<T>(code: () => T): T {
    return this.process.step(code);
  }

  /** Runs `round` until it returns false. After a wait only the last round is made again, on the same `state`. */
  inRounds<State>(initial: State, round: (state: State) => boolean): State {
    const state = this.process.once(() => initial);
    this.process.repeat(() => {
      if (this.isJournaled) this.closeFastPaths();
      return round(state) ? undefined : true;
    });
    return state;
  }

  /** Serves one call of the program's. If others get a turn or a handler runs before it, `prepare` comes first. */
  round<T>(call: () => T, prepare: () => void): T {
    const { process } = this;
    if (!process.journal) return call();
    process.keepsTurnInCalls = true;
    return process.journal.round(() => (process.betweenCalls(prepare), call()));
  }

  /** Sends the next call on each stream through the gate, which notes the stream's state. */
  closeFastPaths(): void {
    this.libc.closeFastPaths();
  }
}
