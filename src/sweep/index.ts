export * from './baseline';
export * from './baseline-format';
export { OutOfTime } from './budget';
export * from './compare';
export type { SweepOptions } from './options';
export type {
  Evidence,
  Finding,
  Omission,
  Outcome,
  SweepResult,
  TrialKind,
  Verdict,
  Warning,
  WarningCode,
} from './result';
export { WARNING_CODES, WARNINGS } from './result';
export { type Share, sweep, sweepShared } from './sweep';
