// What a loader of programs needs besides C's functions: the parts that a processor and an operating system play.
import { Errno } from '../../base';
import type { ClockKind, Ending } from '../../kernel';
import type { Encoding } from '../../text';
import type { SiteFinder } from '../../trace';
import type { CFile } from '../cfile';
import { openGrowing } from '../functions/memory';
import { type Gate, gateOf } from '../gate';
import type { Runtime } from '../runtime';

/** Copies a memory stream's bytes, which have changed from `from` on, to the program. False if it has no room. */
export type Mirror = (bytes: Uint8Array, size: number, from: number) => boolean;

/** It acts on the process that is running. */
export class ProgramPort {
  constructor(private readonly gate: Gate) {}

  /** `rt.errno`, without its check. */
  get errno(): number {
    return this.gate.process.errno;
  }

  set errno(value: number) {
    this.gate.process.errno = value;
  }

  get isHalted(): boolean {
    return this.gate.process.halt !== undefined;
  }

  /** Of the locale that `setlocale` chose. */
  get encoding(): Encoding {
    return this.gate.libc.encoding;
  }

  locateWith(finder: SiteFinder): void {
    this.gate.machine.locator.finder = finder;
  }

  /** Counts work that makes no call against `maxCalls`. */
  countCall(): void {
    this.gate.process.countCall();
  }

  /** Keeps the fast paths open under `maxCalls`. Only calls that leave them are then counted and observed. */
  countOnlySlowCalls(): void {
    this.gate.machine.countsFastCalls = false;
  }

  /** Moves the budget that `maxCalls` set, so that this many calls are left. */
  allowCalls(count: number): void {
    const { machine } = this.gate;
    machine.maxCalls = machine.calls + count;
  }

  /** Makes a compiled program's own allocations count as library calls, even if no fault names them. */
  watchAllocations(): void {
    this.gate.watchesAllocations = true;
  }

  /** Ends the process as the processor's trap would. */
  die(signal: NonNullable<Ending['signal']>): never {
    return this.gate.process.end({ status: null, signal });
  }

  /** Halts every process. Each later call throws the error. */
  stop(error: Error): never {
    return this.gate.machine.stop(error);
  }

  /** In nanoseconds. */
  readClock(kind: ClockKind): bigint {
    return this.gate.machine.clock.read(kind);
  }

  sleep(nanoseconds: bigint): void {
    this.gate.machine.clock.sleep(nanoseconds);
  }

  /** `open_memstream` for a program that keeps the bytes in memory of its own. */
  openMirrored(mirror: Mirror): CFile | null {
    const file: CFile | null = openGrowing(this.gate, (bytes, size, from) => {
      if (!mirror(bytes, size, from)) file?.stream.fail(Errno.ENOMEM);
    });
    return file;
  }
}

export function programPort(rt: Runtime): ProgramPort {
  return new ProgramPort(gateOf(rt));
}
