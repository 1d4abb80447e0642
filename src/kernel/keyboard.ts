// What is typed at the terminal: lines, Ctrl-D, and the keys that send a signal.
import { Errno, HangError } from '../base';
import { type SignalName, signalNumber } from '../calls';
import { copyBytes } from '../text';
import { nanoseconds, seconds } from './clock';
import { O_NONBLOCK } from './constants';
import type { Machine } from './machine';
import type { OpenFile } from './nodes';
import type { Process } from './process';
import { INTERRUPTED } from './waiting';

/** The keys that the terminal turns into a signal for all of the program's processes. */
export const SIGNAL_KEYS = { SIGINT: 'Ctrl-C', SIGQUIT: 'Ctrl-\\' } as const satisfies Record<SignalName, string>;

export interface SignalKey {
  readonly signal: keyof typeof SIGNAL_KEYS;
  /** When it is pressed, in seconds since the start. Without it, when the program next waits for the terminal. */
  readonly at?: number;
}

/** Nothing is typed until this many seconds after the start. */
export interface Silence {
  readonly until: number;
}

/** The bytes of one read, where none is Ctrl-D, a key that sends a signal, or a time without keys. */
export type Typed = Uint8Array | SignalKey | Silence;

/** Ends a run where it would wait for more than has been typed at an open terminal. */
export class InputNeeded extends HangError {
  override name = 'InputNeeded';

  constructor(
    /** The process that waits. */
    readonly pid: number,
    /** When a sleep or an alarm runs out if nothing is typed, in seconds since the start. */
    readonly nextTimer?: number,
  ) {
    super('the program waits for the terminal');
  }
}

const isText = (entry: Typed | undefined): entry is Uint8Array => ArrayBuffer.isView(entry);

export class Keyboard {
  /** Last first. */
  private readonly entries: Typed[];
  /** At an open terminal, the next entry is typed only once every process waits, as it was when the run stopped there. */
  private isNextTyped = false;
  /** What a short read has left of a line. */
  private rest: Uint8Array | undefined;

  constructor(
    private readonly machine: Machine,
    entries: readonly Typed[],
    private readonly isOpen: boolean,
  ) {
    this.entries = entries.toReversed();
  }

  /** When the next key is due, if it has a time. */
  get nextTime(): bigint | undefined {
    const next = this.entries.at(-1);
    const time = !next || isText(next) ? undefined : 'until' in next ? next.until : next.at;
    return time === undefined ? undefined : nanoseconds(time);
  }

  /** Whether a read would return at once. */
  get isReadable(): boolean {
    const next = this.entries.at(-1);
    return next === undefined ? !this.isOpen : isText(next) && (this.isNextTyped || !this.isOpen);
  }

  /** The text that will be typed, in order. */
  waiting(): Uint8Array[] {
    return this.entries.filter(isText).reverse();
  }

  read(process: Process, file: OpenFile, target: Uint8Array, at: number, count: number): number {
    if (count === 0) return 0;
    if (file.flags & O_NONBLOCK) {
      if (!this.isReadable && !isText(this.entries.at(-1))) return -Errno.EAGAIN;
    } else if (!this.isReadable && !process.wait({ ready: () => this.isReadable, what: 'a key', keys: 'input' })) {
      return -INTERRUPTED;
    }
    const entry = this.entries.pop() as Uint8Array | undefined;
    if (!entry) return 0;
    if (entry !== this.rest) this.announce(entry);
    const length = Math.min(count, entry.length);
    copyBytes(entry, 0, length, target, at);
    this.isNextTyped = length < entry.length;
    if (this.isNextTyped) this.entries.push((this.rest = entry.subarray(length)));
    return length;
  }

  /**
   * Called when every process waits, to type the next entry for `waiter`. False if it has to wait for its time, or
   * would change nothing. `wantsSignal` is given unless the waiter reads, and says whether it waits for a signal.
   */
  type(waiter: Process, wantsSignal?: boolean): boolean {
    const next = this.entries.at(-1);
    if (next === undefined && this.isOpen && wantsSignal !== false) {
      waiter.activate();
      const timer = this.machine.scheduler!.nextTimer();
      this.machine.stop(new InputNeeded(waiter.pid, timer === undefined ? undefined : seconds(timer)));
    }
    if (next === undefined || this.nextTime !== undefined) return false;
    if (!isText(next)) return this.press();
    return wantsSignal === undefined && !this.isNextTyped && (this.isNextTyped = true);
  }

  typeWhatIsDue(): void {
    for (let time; (time = this.nextTime) !== undefined && time <= this.machine.clock.now;) this.press();
  }

  private announce(entry: Uint8Array | SignalKey): void {
    for (const observer of this.machine.observers) observer.typed?.(entry);
  }

  private press(): true {
    const entry = this.entries.pop() as SignalKey | Silence;
    if ('until' in entry) return true;
    this.announce(entry);
    const { signal } = entry;
    const { processes, first } = this.machine;
    for (const { group, signals } of processes.values()) {
      if (group === first.pid) signals.post(signalNumber(signal), `${SIGNAL_KEYS[signal]} was pressed`);
    }
    return true;
  }
}
