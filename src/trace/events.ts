import type { ErrnoName } from '../base';

export type Layer = 'strf' | 'iostream' | 'libc' | 'kernel';

/** A place in the program's own source. */
export interface Site {
  readonly file: string;
  readonly line: number;
}

/** One call. Events are plain data, and survive JSON. */
export interface TraceEvent {
  /** The event's index: calls are numbered in order of entry. */
  readonly seq: number;
  /** The `seq` of the enclosing call, or null for a call that the program made itself. */
  readonly parent: number | null;
  /** The process that made the call. */
  readonly pid: number;
  /** When it was made, in simulated seconds since the start. */
  readonly time: number;
  readonly layer: Layer;
  /** The function, or the name of a signal that is delivered. */
  readonly call: string;
  /** The arguments as C would spell them, cut short and with control characters escaped. */
  readonly args: readonly string[];
  /** A number where C returns one, otherwise a word such as `NULL`. Null if nothing was returned. */
  result: number | string | null;
  /** The bytes that a transfer asked for. */
  size?: number;
  /** The start of what a reading call got, quoted. */
  data?: string;
  /** Why the call failed. */
  errno?: ErrnoName;
  fd?: number;
  path?: string;
  /** The injected fault that struck this call, in the command's spelling. */
  fault?: string;
  /** Why a library made this call, such as "the buffer is full". */
  reason?: string;
  /** What the call left waiting in the buffer that it worked on. */
  pending?: number;
  /** Bytes that were accepted earlier, and that this call threw away. */
  lost?: number;
  /** When it returned, if time passed meanwhile. */
  endTime?: number;
  /** If other processes made calls meanwhile, the `seq` of the first call after it returned. */
  endSeq?: number;
  /** Set on a `write` whose bytes reached a terminal. */
  onScreen?: true;
  /** Where the program made the call. Set on the program's own calls, with the option `sites`. */
  site?: Site;
}

/** A buffer at one moment. The arrays may be views of live memory: copy what you keep. */
export interface BufferView {
  readonly layer: Layer;
  /** A short name, such as "stdout" or "NarrowCfileWriter". */
  readonly label: string;
  /** The size of the buffer, in its own units. */
  readonly capacity: number;
  /** Written, and not yet passed on. */
  readonly pending: Uint8Array | Uint16Array | Uint32Array;
  /** Read ahead, and not yet taken. */
  readonly unread: Uint8Array | Uint16Array | Uint32Array;
  /** Mode, orientation and flags as short words: "line-buffered", "wide", "error", "closed". */
  readonly state: readonly string[];
}

/** Something with a buffer that a viewer can draw: a `FILE`, a strf writer, a `Streambuf`. */
export interface Subject {
  view(): BufferView;
}

/** Hears of each traced call while the state of the moment can still be looked at. */
export interface TraceListener {
  enter?(event: TraceEvent, subject: Subject | undefined): void;
  leave?(event: TraceEvent, subject: Subject | undefined): void;
}

/** What a layer says about a call that it is about to make. */
export interface Span<T> {
  readonly layer: Layer;
  readonly call: string;
  readonly args: readonly string[];
  readonly subject?: Subject;
  /** Why the call is made. It stands over what `because` said. */
  readonly reason?: string;
  /** Adds to the event once the call has returned. Numbers and booleans become its result unaided. */
  readonly describe?: (event: TraceEvent, result: T) => void;
}

/** A runtime's trace, as `rt.trace`. */
export interface TraceLog {
  readonly enabled: boolean;
  readonly events: readonly TraceEvent[];
  /** How many calls came after `traceLimit` was reached, and were not recorded. */
  readonly dropped: number;
  /** Records `body` as one call, which encloses the calls that it makes. For layers built on the runtime. */
  span<T>(span: Span<T>, body: () => T): T;
  /** Gives the reason for the next call that is recorded inside the current one. */
  because(reason: string): void;
  /** Marks the current call as having thrown away bytes that were accepted earlier. */
  lose(count: number): void;
  listen(listener: TraceListener): void;
}
