export { ArgumentError, type ErrnoName, HangError, ref, type Ref, StdioSimError } from './base';
export type { CallName, LibraryCall, SignalName, SystemCall } from './calls';
export * from './constants';
export { type Fault, type Faults, parseFaults, readFaultPlan, spellFault } from './faults';
export type { FileInfo, FileView, NodeKind, OutputTarget, SignalHandler, Stat } from './kernel';
export type { Dirent, FileAttributes, FileSpec, Flock, Statvfs, Timespec } from './kernel';
export { CDir } from './runtime';
export type { GlobErrorHandler, GlobResult, StatvfsTarget, Timeval, Utimbuf, Visitor, WalkPosition } from './runtime';
export { InputNeeded, type PollRequest, type Schedule, type SignalInfo, type SignalKey, type Silence } from './kernel';
export {
  type Buffering,
  CFile,
  type CookieFunctions,
  createRuntime,
  type Ending,
  format,
  type Inspection,
  type LibcName,
  type LineRef,
  type Main,
  type Newline,
  type Offset,
  type Orientation,
  ProcessEnded,
  type RunResult,
  type Runtime,
  type RuntimeOptions,
  type SignalAction,
  type StatTarget,
  type TerminalInput,
  type VaList,
} from './runtime';
export { type Finding, type Outcome, sweep, type SweepOptions, type SweepResult, type Verdict } from './sweep';
export type { Evidence, Omission, TrialKind, Warning, WarningCode } from './sweep';
export { type Baseline, type BaselineEntry, type BaselineFrame, makeBaseline } from './sweep';
export { type Bytes, cstr, type WideText } from './text';
export {
  type BufferView,
  type Diagnostic,
  type DiagnosticCode,
  type Frame,
  type Layer,
  type Site,
  type Span,
  type Subject,
  type TraceEvent,
  type TraceListener,
  type TraceLog,
  UndefinedBehaviorError,
} from './trace';
