// The names of Linux's signals, which faults, the trace and the kernel share.

export type SignalName = `SIG${string}`;

export const LAST_SIGNAL = 64;

/** From 1 on. The real-time signals that follow have only numbers. */
const NAMED = `HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP
  TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS`.split(/\s+/);

export const SIGNAL_NAMES: readonly SignalName[] = NAMED.map((name) => `SIG${name}` as const);

export function signalName(signal: number): SignalName {
  return SIGNAL_NAMES[signal - 1] ?? `SIG${signal}`;
}

export function signalNumber(name: SignalName): number {
  return SIGNAL_NAMES.indexOf(name) + 1 || Number(name.slice('SIG'.length));
}
