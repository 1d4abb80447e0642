// What the layers above know of processes, signals and time.
export type { PollRequest } from './calls/poll';
export { type ChildNews, MAX_PROCESSES } from './calls/processes';
export type { Timer } from './calls/signals';
export { nanoseconds } from './clock';
export { childInfo, waitStatus } from './family';
export type { Restorable } from './journal';
export { InputNeeded, SIGNAL_KEYS, type SignalKey, type Silence, type Typed } from './keyboard';
export { FIRST_PID, type Schedule, SCHEDULES } from './machine';
export type { Unsent } from './process';
export * from './process-constants';
export {
  type Action,
  isSignal,
  maskOf,
  type Pending as PendingSignal,
  SI_TKILL,
  type SignalInfo,
  type SignalMask,
} from './signals';
export { SUSPENSION } from './waiting';
