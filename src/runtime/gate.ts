// The one way in for library calls that leave their fast path: budget, trace, faults and closed streams.
import { Errno, errnoName } from '../base';
import { type AllocationCall, CALLS, type InfallibleCall, type LibraryCall } from '../calls';
import type { Attempt } from '../faults';
import type { Machine, Process } from '../kernel';
import { type Libc, type Stream, unsentCount } from '../stdio';
import { quote } from '../text';
import type { TraceEvent } from '../trace';
import { CFile, notOurs } from './cfile';
import type { Main } from './functions/process';
import type { Runtime } from './runtime';
import { spellArguments } from './spelling';

/** The key under which a runtime holds its gate. It never leaves this folder. */
export const GATE = Symbol('stdio-sim.gate');

export interface Gated {
  readonly [GATE]: Gate;
}

export function isRuntime(value: unknown): value is Runtime {
  return typeof value === 'object' && value !== null && GATE in value;
}

export function gateOf(runtime: Runtime): Gate {
  return (runtime as Runtime & Gated)[GATE];
}

export interface LibraryRequest<T> {
  readonly call: LibraryCall | InfallibleCall | AllocationCall;
  readonly stream?: Stream;
  /** The canonical path that a call without a stream works on. */
  readonly path?: string;
  /** What the function returns when it fails. */
  readonly failure: T;
  /** What happens even though a fault fails the call. */
  readonly anyway?: () => void;
  /** The bytes that a transfer asks for. */
  readonly size?: number;
  /** For `fread` and `fwrite`, whose result counts items and can be short. */
  readonly itemSize?: number;
  /** For the trace: a value for each of the row's `params` that takes one. */
  readonly args?: () => readonly unknown[];
  /** For the trace: the start of what a reading call got. */
  readonly data?: (result: T) => string | undefined;
}

export class Gate {
  /** Set as soon as the runtime has been put together from functions that use this gate. */
  runtime!: Runtime;
  /** The functions of `on-demand.ts`, once one has been asked for. */
  madeOnDemand: object | undefined;
  readonly machine: Machine;
  /** The process that is running, and its C library. A function must ask for them at each call. */
  process: Process;
  libc: Libc;
  /** Whether a compiled program's allocations count as calls. */
  watchesAllocations = false;

  constructor(
    libc: Libc,
    /** What `exec` and the shell find by name. */
    readonly programs: ReadonlyMap<string, Main>,
  ) {
    this.machine = libc.machine;
    this.process = libc.process;
    this.libc = libc;
    // V8 puts a function literal that is assigned to a property in the old heap, and the whole machine would follow it.
    this.machine.onSwitch = this.switchTo.bind(this);
  }

  /** From now on, the runtime's functions and every `CFile` are those of this library's process. */
  private switchTo({ library }: Process): void {
    const libc = library as Libc;
    this.libc = libc;
    this.process = libc.process;
    for (const stream of libc.forkedStreams) if (stream.handle) stream.handle.stream = stream;
  }

  streamOf(call: string, file: unknown): Stream {
    if ((file as CFile | null | undefined)?.gate !== this) throw notOurs(call, file);
    return (file as CFile).stream;
  }

  fileOf(stream: Stream | null): CFile | null {
    return stream && new CFile(this, stream);
  }

  /** Makes a library call. `body` gets the number of items that a fault lets through, or Infinity. */
  call<T>(request: LibraryRequest<T>, body: (limit: number) => T): T {
    const { process } = this;
    const { trace } = this.machine;
    const { call, stream } = request;
    process.countCall();
    if (!trace.enabled) return this.perform(request, body);
    const errnoBefore = process.errno;
    const describe = (event: TraceEvent, result: T): void => this.describe(event, request, result, errnoBefore);
    const args = spellArguments(CALLS[call], stream, request.args?.() ?? []);
    return trace.span({ layer: 'libc', call, args, subject: stream, describe }, () => {
      const event = trace.current;
      const path = pathOf(request);
      if (event && request.size !== undefined) event.size = request.size;
      if (event && stream && !stream.closed && stream.channel.fd >= 0) event.fd = stream.channel.fd;
      if (event && path !== undefined) event.path = path;
      return this.perform(request, body);
    });
  }

  private perform<T>(request: LibraryRequest<T>, body: (limit: number) => T): T {
    const { stream } = request;
    if (stream?.closed) {
      this.libc.diagnose('use-after-close', `${request.call} was given ${stream.name}, which has been closed`);
      this.process.errno = Errno.EBADF;
      return request.failure;
    }
    stream?.disarm();
    const isWatched = this.machine.faults.watchesLibrary || this.machine.observesLibrary;
    const result = isWatched ? this.performWatched(request, body) : body(Infinity);
    stream?.arm();
    return result;
  }

  private performWatched<T>(request: LibraryRequest<T>, body: (limit: number) => T): T {
    const { call, size, itemSize } = request;
    const attempt = { call: call as LibraryCall, path: pathOf(request), size, itemSize };
    return this.process.inLibrary(attempt, () => this.performUnderFaults(request, attempt, body));
  }

  private performUnderFaults<T>(request: LibraryRequest<T>, attempt: Attempt, body: (limit: number) => T): T {
    const { stream, itemSize } = request;
    const strike = this.process.strike(attempt);
    if (strike?.limit === null) request.anyway?.();
    const result = strike?.limit === null ? request.failure : body(strike?.limit ?? Infinity);
    if (itemSize) this.process.moved(attempt, (result as number) * itemSize);
    // A read that met the end of the file before the fault's limit has not failed.
    if (!strike || strike.limit === Infinity || (strike.limit !== null && (result as number) < strike.limit))
      return result;
    this.process.errno = strike.errno;
    if (stream && CALLS[request.call].flagsError) stream.error = true;
    return result;
  }

  private describe<T>(event: TraceEvent, request: LibraryRequest<T>, result: T, errnoBefore: number): void {
    const { stream, failure, size = 0, itemSize } = request;
    const { errno } = this.process;
    if (result === null) event.result = 'NULL';
    else if (result instanceof CFile) event.result = this.streamOf(request.call, result).name;
    else if (CALLS[request.call].allocates) event.result = String(result);
    else if (typeof result === 'string') event.result = quote(result, Infinity);
    else if (ArrayBuffer.isView(result)) event.result = 'buf';
    else if (typeof result === 'object') event.result = 'd_name' in result ? 'entry' : String(result);
    const data = request.data?.(result);
    if (data !== undefined) event.data = data;
    if (stream && !stream.closed && stream.writable) event.pending = unsentCount(stream);
    const failed = itemSize ? (result as number) * itemSize < size : result === failure && result !== 0;
    // An old errno says nothing about a call that only met the end of the file, or was turned away.
    const explains = errno !== errnoBefore || !stream || stream.closed || (stream.error && result !== undefined);
    if (failed && explains && errnoName(errno)) event.errno = errnoName(errno);
  }
}

function pathOf({ stream, path }: { stream?: Stream; path?: string }): string | undefined {
  return path ?? (stream?.closed ? undefined : stream?.channel.path);
}
