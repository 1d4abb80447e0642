// One process of a program: what joins its instance to a runtime.
import { Errno } from '../../base';
import { type CFile, type ProgramPort, programPort, type RunningProgram, type Runtime } from '../../runtime';
import { decodeUtf8, encodeUtf8 } from '../../text';
import { type Frame, MAX_FRAMES, recordedFinder, type Site } from '../../trace';
import { type ProgramExports, TEXTS_SIZE, type Variable } from '../build/support';
import { type Dialect, DIALECTS } from '../functions/dialects';
import { FIRST_STREAM, RED_ZONE, STANDARD_STREAMS, STREAM_STRIDE } from '../layout';
import { asCrash, badCall, Crash, hex } from './crash';
import { ErrnoBridge } from './errno';
import { Family } from './family';
import type { Instance } from './instance';
import type { Memory } from './memory';
import type { PooledInstance } from './pool';
import { Thread } from './thread';
import { Windows } from './windows';

/** The functions that a program imports, by name. A 64-bit argument arrives as a bigint, whatever its type says. */
export type HostFunctions = Record<string, (g: Guest, ...args: number[]) => number | bigint | void>;

/** Host state of one process. A part without `copyFor` starts afresh in a forked child. */
export interface Part {
  /** Called with the child as the running process. */
  copyFor?(child: Guest): object;
}

export class Guest {
  readonly memory: Memory;
  readonly exports: ProgramExports;
  readonly port: ProgramPort;
  readonly program: RunningProgram;
  readonly dialect: Dialect;
  readonly errno: ErrnoBridge;
  readonly windows: Windows;
  /** Both are set if the instance is resumable. */
  readonly thread: Thread | undefined;
  readonly family: Family | undefined;
  /** The function that the host called last and that still runs: its pointer, undefined for `main`, 0 before `main`. */
  entry: number | undefined = 0;
  private readonly instance: Instance;
  /** Closed streams stay, so that the runtime can tell of their use. */
  private readonly files: CFile[];
  private readonly parts = new Map<unknown, object>();
  private readonly constants: Map<string, number>;
  private constantsUsed: number;
  /** Where it stood when its instance went on to another run. */
  private last: { site: Site | undefined; stack: Frame[] } | undefined;

  /** With a `parent`, the instance must hold a copy of that one's memory. */
  constructor(
    readonly rt: Runtime,
    readonly pooled: PooledInstance,
    readonly programName: string,
    readonly environment: readonly string[],
    private parent?: Guest,
  ) {
    const { memory, exports, addressOf, registers } = (this.instance = pooled.instance);
    pooled.guest = this;
    [this.memory, this.exports, this.port] = [memory, exports, programPort(rt)];
    this.program = this.port.running();
    this.dialect = DIALECTS[rt.libc];
    this.errno = new ErrnoBridge(this.port, memory.data, addressOf.__sim_errno_cell, exports.__errno_location());
    this.windows = new Windows(memory);
    this.files = parent ? [...parent.files] : [rt.stdin, rt.stdout, rt.stderr];
    this.constants = new Map(parent?.constants);
    this.constantsUsed = parent?.constantsUsed ?? 0;
    this.thread =
      registers && new Thread(this.program, memory, registers, () => (this.errno.pull(), this.windows.settle()));
    this.family = registers && Family.of(rt, pooled.pool.memoryLimit);
    this.family?.add(this);
    this.port.locateWith(
      recordedFinder(
        () => (this.last ?? { site: this.site }).site,
        () => this.last?.stack ?? this.stack,
      ),
    );
  }

  /** Before the instance goes on to another run: this one's runtime keeps the site where it ended. */
  detach(): void {
    this.last = { site: this.site, stack: this.stack };
  }

  /** The guest of the process that is running: this one, or a copy that `fork` has made of it. */
  get running(): Guest {
    return !this.family || this.program.isRunning ? this : (this.family.running ?? this);
  }

  /** The guest of a forked child, which must be the running process. */
  copyInto(pooled: PooledInstance): Guest {
    const child = new Guest(this.rt, pooled, this.programName, this.environment, this);
    child.entry = this.entry;
    for (const [kind, part] of this.parts) {
      const copy = child.parts.get(kind) ?? (part as Part).copyFor?.(child);
      if (copy) child.parts.set(kind, copy);
    }
    // A line of descendants must not keep all of its ancestors alive.
    child.parent = undefined;
    return child;
  }

  /** While a child is being made: its own copy of an array in the parent's memory, or else the array itself. */
  relocate(array: Uint8Array): Uint8Array {
    return (this.parent && this.parent.instance.placeIn(this.instance, array)) ?? array;
  }

  private get site(): Site | undefined {
    const frame = this.instance.variant.sites[this.memory.site - 1];
    return frame && { file: frame.file, line: frame.line };
  }

  private get stack(): Frame[] {
    return this.memory.sites(MAX_FRAMES).flatMap((site) => this.instance.variant.sites[site - 1] ?? []);
  }

  get shortName(): string {
    return this.programName.slice(this.programName.lastIndexOf('/') + 1);
  }

  /**
   * Runs code of the program's. If that crashes, the process dies by the signal that Linux would send. `code` makes
   * one call into the program and nothing else, since it runs again after each wait. `frames` are a fork's.
   */
  enter<T>(code: () => T, frames?: Uint8Array): T {
    const { thread } = this;
    if (!thread) return this.guard(code, true);
    return this.program.step(() => {
      const activation = this.port.once(() => ({ frames }));
      return this.guard(() => thread.run(activation, code), !activation.frames);
    });
  }

  /** Calls through a function pointer. What follows is put down to the line that was running before. */
  call(pointer: number, ...args: number[]): number {
    const { running } = this;
    return running.thread ? running.program.step(() => running.callOwn(pointer, args)) : running.callOwn(pointer, args);
  }

  /** Calls a signal's handler, below the stack of whatever it interrupts. It also gets the address of `info`. */
  interrupt(handler: number, signal: number, info: Int32Array): void {
    const { stackPointer } = this.instance;
    const [earlier, infoAt] = this.port.once(() => {
      const top = stackPointer.value;
      stackPointer.value = top - RED_ZONE - info.byteLength;
      this.guard(() => this.memory.claimFrame(stackPointer.value - RED_ZONE), true);
      this.memory.store(stackPointer.value, info);
      return [top, stackPointer.value];
    });
    this.call(handler, signal, infoAt, 0);
    stackPointer.value = earlier;
  }

  private callOwn(pointer: number, args: readonly number[]): number {
    const { table } = this.instance;
    const [frame, entry] = this.port.once(() => [this.memory.frame, this.entry] as const);
    this.entry = pointer;
    try {
      const result = this.enter(() => {
        const callee = pointer > 0 && pointer < table.length ? table.get(pointer) : null;
        if (!callee) throw badCall();
        return Number(callee(...args) ?? 0);
      });
      this.memory.frame = frame;
      return result;
    } finally {
      this.entry = entry;
    }
  }

  private guard<T>(code: () => T, isFresh: boolean): T {
    try {
      if (isFresh) this.errno.push();
      const result = code();
      this.windows.settle();
      this.errno.pull();
      return result;
    } catch (error) {
      this.windows.settle();
      const crash = this.port.isHalted ? undefined : asCrash(error);
      if (!crash) throw error;
      this.rt.diagnose('trap', crash.message);
      return this.port.die(crash.signal);
    }
  }

  /** The stream behind a `FILE *`. */
  file(pointer: number): CFile {
    const file = this.files[((pointer >>> 0) - FIRST_STREAM) / STREAM_STRIDE];
    if (file) return file;
    const what = pointer === 0 ? 'NULL; did the call that opened it fail?' : `${hex(pointer)}, which is not a stream`;
    throw new Crash('SIGSEGV', `a FILE * was ${what}`);
  }

  /** The `FILE *` for a stream that has just been opened. */
  adopt(file: CFile | null): number {
    return file ? FIRST_STREAM + STREAM_STRIDE * (this.files.push(file) - 1) : 0;
  }

  /** The stream in `stdin`, `stdout` or `stderr`, which the program may have assigned to. */
  standard(name: 'stdin' | 'stdout' | 'stderr'): CFile {
    return this.file(this.variable(name));
  }

  redirected(name: 'stdin' | 'stdout' | 'stderr'): boolean {
    return this.variable(name) !== STANDARD_STREAMS[name];
  }

  variable(name: Variable): number {
    return this.memory.data.getInt32(this.instance.addressOf[name], true);
  }

  setVariable(name: Variable, value: number): void {
    this.memory.data.setInt32(this.instance.addressOf[name], value, true);
  }

  text(address: number): string {
    const text = this.memory.text(address);
    return typeof text === 'string' ? text : decodeUtf8(text);
  }

  /** The address of a string that the library owns. When the room for them is full, the oldest are overwritten. */
  constant(text: string): number {
    const known = this.constants.get(text);
    if (known) return known;
    const bytes = encodeUtf8(text).subarray(0, TEXTS_SIZE - 1);
    if (this.constantsUsed + bytes.length >= TEXTS_SIZE) {
      this.constants.clear();
      this.constantsUsed = 0;
    }
    const address = this.instance.addressOf.__sim_texts + this.constantsUsed;
    this.memory.storeString(address, bytes);
    this.constants.set(text, address);
    this.constantsUsed += bytes.length + 1;
    return address;
  }

  /** The program's own `realloc`. */
  allocate(size: number, block = 0): number {
    const address = this.enter(() => (block === 0 ? this.exports.malloc(size) : this.exports.realloc(block, size)));
    if (address === 0) this.fail(Errno.ENOMEM);
    return address;
  }

  /** This process's instance of a class, made on first use. See `Part`. */
  own<T extends object>(Kind: new (g: Guest) => T): T {
    if (!this.parts.has(Kind)) this.parts.set(Kind, new Kind(this));
    return this.parts.get(Kind) as T;
  }

  /** A message of the library's own, on `stderr`. */
  complain(message: string): void {
    this.rt.fputs(message, this.standard('stderr'));
  }

  /** Sets errno, and gives the -1 that reports it. */
  fail(errno: number): number {
    this.port.errno = errno;
    return -1;
  }
}
