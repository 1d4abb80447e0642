import { StdioSimError } from '../base';

/** How a process ended: with a status, or by a signal. */
export interface Ending {
  readonly status: number | null;
  /** SIGABRT, SIGKILL or SIGPIPE. Compiled C can die by others too, such as SIGSEGV. */
  readonly signal: `SIG${string}` | null;
}

/** Unwinds `main` when its process ends. Code that catches it should throw it on. */
export class ProcessEnded extends StdioSimError {
  override name = 'ProcessEnded';

  constructor(readonly ending: Ending) {
    // Every run ends with one of these, and a stack trace would cost more than a small program does.
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 0;
    super(`the process has ended ${ending.signal ? `by ${ending.signal}` : `with status ${ending.status}`}`);
    Error.stackTraceLimit = limit;
  }
}
