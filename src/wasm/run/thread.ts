// The wasm stack of a process that can be suspended or copied. See binary/resumable.ts for the module's side.
//
// A call to the host that must wait throws. `serve` turns that into an unwinding of the program's frames, and `run`,
// once it has them, throws on. Later the same calls are made again, and `run` puts the frames back.
import { SUSPENSION } from '../../kernel';
import type { RunningProgram } from '../../runtime';
import { NO_BYTES } from '../../text';
import { Control, STACK_BOTTOM } from '../layout';
import type { Memory } from './memory';
import type { WasmGlobal } from './webassembly';

export interface Registers {
  readonly inTransit: WasmGlobal;
  readonly saved: WasmGlobal;
}

/** One call from the host into the program. */
export interface Activation {
  /** Its frames, if it has been suspended. */
  frames: Uint8Array | undefined;
}

/** More than the engine's own stack holds. */
const MOST_FRAME_BYTES = 2 * 2 ** 20;

const CAPTURE = new Error('the frames are wanted for a fork');

export class Thread {
  /** Whether the host runs, and not code that `run` has started. */
  inHost = true;
  /** The child of a fork has yet to return from it. */
  isNewborn = false;
  private unwindsFor: Error | undefined;
  private isRewinding = false;
  private captured: Uint8Array | undefined;
  private transitEnd = 0;
  private covered: Uint8Array = NO_BYTES;

  constructor(
    private readonly program: RunningProgram,
    private readonly memory: Memory,
    private readonly registers: Registers,
    /** Brings the host up to date with what the program has done by itself. */
    private readonly catchUp: () => void,
  ) {}

  /** `code` must make just one call into the program. */
  run<T>(activation: Activation, code: () => T): T {
    try {
      for (;;) {
        this.isRewinding = activation.frames !== undefined;
        if (activation.frames) this.startTransit(activation.frames);
        this.inHost = false;
        const result = code();
        const cause = this.unwindsFor;
        if (!cause) return result;
        this.unwindsFor = undefined;
        this.transitEnd = this.registers.saved.value;
        activation.frames = this.memory.bytes.slice(STACK_BOTTOM, this.transitEnd);
        this.endTransit();
        if (cause !== CAPTURE) throw cause;
        this.captured = activation.frames;
      }
    } finally {
      this.inHost = true;
    }
  }

  /** Serves a call from the program. While the frames unwind it returns false, which converts to any type of result. */
  serve(call: () => unknown): unknown {
    if (this.isRewinding) {
      this.isRewinding = false;
      this.endTransit();
      if (this.isNewborn) return (this.isNewborn = false);
    }
    this.inHost = true;
    try {
      return this.program.round(call, this.catchUp);
    } catch (error) {
      if (error !== SUSPENSION && error !== CAPTURE) throw error;
      this.unwindsFor = error as Error;
      this.startTransit(NO_BYTES);
      return false;
    } finally {
      this.inHost = false;
    }
  }

  /** The frames that lead to the present call. To get them, the call is left and made again. */
  capture(): Uint8Array {
    const { captured } = this;
    if (!captured) throw CAPTURE;
    this.captured = undefined;
    return captured;
  }

  private get floor(): number {
    return this.memory.data.getInt32(Control.floor, true);
  }

  /** Frames pass through the far end of the program's stack, which has to be left as it was found. */
  private startTransit(frames: Uint8Array): void {
    const { bytes } = this.memory;
    const reach = STACK_BOTTOM + MOST_FRAME_BYTES;
    if (this.floor < reach) this.covered = bytes.slice(this.floor, reach);
    bytes.set(frames, STACK_BOTTOM);
    this.registers.saved.value = this.transitEnd = STACK_BOTTOM + frames.length;
    this.registers.inTransit.value = 1;
  }

  private endTransit(): void {
    this.memory.bytes.fill(0, STACK_BOTTOM, this.transitEnd).set(this.covered, this.floor);
    this.covered = NO_BYTES;
    this.registers.inTransit.value = 0;
  }
}
