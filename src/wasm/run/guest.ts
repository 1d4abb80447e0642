// One run of a program: what joins its instance to a runtime.
import { Errno } from '../../base';
import { type CFile, type ProgramPort, programPort, type Runtime } from '../../runtime';
import { decodeUtf8, encodeUtf8 } from '../../text';
import { type Frame, MAX_FRAMES, recordedFinder, type Site } from '../../trace';
import { type ProgramExports, TEXTS_SIZE, type Variable } from '../build/support';
import { type Dialect, DIALECTS } from '../functions/dialects';
import { FIRST_STREAM, STANDARD_STREAMS, STREAM_STRIDE } from '../layout';
import { asCrash, badCall, Crash, hex } from './crash';
import { ErrnoBridge } from './errno';
import type { Instance } from './instance';
import type { Memory } from './memory';
import { Windows } from './windows';

/** The functions that a program imports, by name. A 64-bit argument arrives as a bigint, whatever its type says. */
export type HostFunctions = Record<string, (g: Guest, ...args: number[]) => number | bigint | void>;

export class Guest {
  readonly memory: Memory;
  readonly exports: ProgramExports;
  readonly port: ProgramPort;
  readonly dialect: Dialect;
  readonly errno: ErrnoBridge;
  readonly windows: Windows;
  /** Closed streams stay, so that the runtime can tell of their use. */
  private readonly files: CFile[];
  private readonly parts = new Map<unknown, unknown>();
  private readonly constants = new Map<string, number>();
  private constantsUsed = 0;

  constructor(
    readonly rt: Runtime,
    private readonly instance: Instance,
    readonly programName: string,
    readonly environment: readonly string[],
  ) {
    const { memory, exports, addressOf } = instance;
    [this.memory, this.exports, this.port] = [memory, exports, programPort(rt)];
    this.dialect = DIALECTS[rt.libc];
    this.errno = new ErrnoBridge(this.port, memory.data, addressOf.__sim_errno_cell, exports.__errno_location());
    this.windows = new Windows(memory);
    this.files = [rt.stdin, rt.stdout, rt.stderr];
    this.port.locateWith(
      recordedFinder(
        () => this.site,
        () => this.stack,
      ),
    );
  }

  /** Before the instance goes on to another run: this one's runtime keeps the site where it ended. */
  detach(): void {
    const { site, stack } = this;
    this.port.locateWith(
      recordedFinder(
        () => site,
        () => stack,
      ),
    );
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

  /** Runs code of the program's. If that crashes, the process dies by the signal that Linux would send. */
  enter<T>(code: () => T): T {
    try {
      this.errno.push();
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

  /** Calls through a function pointer. What follows is put down to the line that was running before. */
  call(pointer: number, ...args: number[]): number {
    const { table } = this.instance;
    const { frame } = this.memory;
    const result = this.enter(() => {
      const callee = pointer > 0 && pointer < table.length ? table.get(pointer) : null;
      if (!callee) throw badCall();
      return Number(callee(...args) ?? 0);
    });
    this.memory.frame = frame;
    return result;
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

  /** This run's instance of a class, made on first use. */
  own<T>(Part: new (g: Guest) => T): T {
    if (!this.parts.has(Part)) this.parts.set(Part, new Part(this));
    return this.parts.get(Part) as T;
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
