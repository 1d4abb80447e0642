// What the libraries do differently about signals and waits.
import { SI_TKILL } from '../../kernel';

export interface SignalDialect {
  /** `SIGRTMIN`. The library keeps the real-time signals below it for itself. */
  readonly firstRealTime: number;
  /** What `strsignal` says. */
  describe(signal: number): string;
  /** The line of `psignal`. */
  announce(prefix: string | null, signal: number): string;
  /** Under a strict `-std=`, `signal` is System V's: the handler runs once, and interrupted calls fail. */
  readonly strictSignalIsSystemV: boolean;
  /** The `si_code` with which `sigtimedwait` reports a signal from `raise`. */
  readonly raisedCode: number;
  /** Whether `daemon` forks again after `setsid`, so that it does not lead its session. */
  readonly daemonForksTwice: boolean;
  /** Whether `select` leaves in its timeout the time that was not used. */
  readonly selectCountsDown: boolean;
}

/** From signal 1 on. */
const TEXTS = `Hangup|Interrupt|Quit|Illegal instruction|Trace/breakpoint trap|Aborted|Bus error
  Floating point exception|Killed|User defined signal 1|Segmentation fault|User defined signal 2|Broken pipe
  Alarm clock|Terminated|Stack fault|Child exited|Continued|Stopped (signal)|Stopped|Stopped (tty input)
  Stopped (tty output)|Urgent I/O condition|CPU time limit exceeded|File size limit exceeded|Virtual timer expired
  Profiling timer expired|Window changed|I/O possible|Power failure|Bad system call`.split(/\||\n +/);

const MUSL_TEXTS: Readonly<Record<number, string>> = { 8: 'Arithmetic exception', 17: 'Child process status' };
const LAST = 64;

const glibcText = (signal: number): string => TEXTS[signal - 1] ?? `Unknown signal ${signal}`;

export const glibcSignals: SignalDialect = {
  firstRealTime: 34,
  describe(signal) {
    const offset = signal - this.firstRealTime;
    return offset >= 0 && signal <= LAST ? `Real-time signal ${offset}` : glibcText(signal);
  },
  announce: (prefix, signal) => `${prefix ? `${prefix}: ` : ''}${glibcText(signal)}\n`,
  strictSignalIsSystemV: true,
  raisedCode: 0,
  daemonForksTwice: false,
  selectCountsDown: true,
};

export const muslSignals: SignalDialect = {
  firstRealTime: 35,
  describe: (signal) =>
    MUSL_TEXTS[signal] ?? TEXTS[signal - 1] ?? (signal > 0 && signal <= LAST ? `RT${signal}` : 'Unknown signal'),
  announce(prefix, signal) {
    return `${prefix === null ? '' : `${prefix}: `}${this.describe(signal)}\n`;
  },
  strictSignalIsSystemV: false,
  raisedCode: SI_TKILL,
  daemonForksTwice: true,
  selectCountsDown: false,
};
