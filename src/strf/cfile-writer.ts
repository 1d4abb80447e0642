// What the two writers share. Each adds only `transmit`: how a run of units reaches the stream.
import type { CFile, Runtime } from '../runtime';
import { plural } from '../text';
import type { BufferView, TraceEvent } from '../trace';
import type { CodeUnits } from './char-types';
import type { DestinationOptions } from './destination';
import { type Edition, type EditionRules, EDITIONS } from './editions';
import { TracedDestination } from './traced-destination';

export interface WriterResult {
  /** The sum of what `fwrite` returned, or the number of `fputwc` calls that did not return `WEOF`. */
  count: number;
  /** What `good()` was before `finish()`. Only in the `'shipped'` edition does it cover the last flush. */
  success: boolean;
}

/** What came of handing units to the stream. */
export interface TransmitResult {
  /** What the writer adds to its count, and compares with the number of units. */
  readonly counted: number;
  /** The bytes that the stream did not take. */
  readonly refused: number;
}

export function showResult(event: TraceEvent, { count, success }: WriterResult): void {
  event.result = `{count: ${count}, success: ${success}}`;
}

export abstract class CfileWriter extends TracedDestination {
  readonly edition: Edition;
  /** @internal */
  protected readonly rules: EditionRules;
  /** @internal */
  protected readonly runtime: Runtime;
  /** @internal */
  protected readonly file: CFile;
  #count = 0;
  /** The units at the start of the buffer that are dealt with, though the pointer has not gone back. */
  #spent = 0;
  /** The bytes that the stream did not take. */
  #refused = 0;

  /** @internal */
  constructor(file: CFile, edition: Edition, options: DestinationOptions) {
    super(file.runtime.trace, options);
    this.edition = edition;
    this.rules = EDITIONS[edition];
    this.runtime = file.runtime;
    this.file = file;
  }

  /** Hands the buffer to the stream if `good()`, and goes bad if that falls short. Always empties the buffer. */
  override recycle(): void {
    if (!this.trace) return this.#emptyBuffer();
    const explain = (event: TraceEvent): void => void (event.reason = 'the writer is bad, and passes nothing on');
    this.traced('recycle', [], () => this.#emptyBuffer(), this.good() ? undefined : explain);
  }

  /** Flushes the buffer into the stream, and leaves the writer bad. It does not flush the stream. */
  finish(): WriterResult {
    const finish = (): WriterResult => {
      const success = this.rules.successCoversLastFlush ? this.#finishAndCheck() : this.#finishUnchecked();
      this.setGood(false);
      return { count: this.#count, success };
    };
    return this.traced('finish', [], finish, showResult);
  }

  /** The destructor: recycles, except in the `'spec-0.15'` edition. Nothing reaches the stream afterwards. */
  override dispose(): void {
    this.traced('dispose', [], () => {
      if (this.rules.destructorFlushes) {
        this.trace?.because('the destructor flushes');
        this.recycle();
      } else {
        this.setGood(false);
        this.#emptyBuffer();
      }
      this.setGood(false);
    });
  }

  /** @internal Hands the first `count` of `units` to the stream. */
  protected abstract transmit(units: CodeUnits, count: number): TransmitResult;

  protected override doWrite(units: CodeUnits): void {
    if (!this.rules.longWritesBypassBuffer) return this.#drop(this.spill(units));
    this.trace?.because('the new text does not fit');
    this.#emptyBuffer();
    if (!this.good()) return this.#drop(units.length);
    this.trace?.because('the new text bypasses the buffer');
    this.#send(units, units.length);
  }

  /** @internal */
  protected override view(): BufferView {
    return {
      layer: 'strf',
      label: this.constructor.name,
      capacity: this.buffer.length,
      pending: this.buffer.subarray(this.#spent, this.bufferPtr()),
      unread: this.buffer.subarray(0, 0),
      state: [this.char, this.edition, this.good() ? 'good' : 'bad'],
    };
  }

  #finishUnchecked(): boolean {
    const success = this.good();
    this.trace?.because('the last flush');
    const refusedBefore = this.#refused;
    this.recycle();
    const lost = this.#refused - refusedBefore;
    if (lost > 0) {
      this.runtime.diagnose(
        'success-hides-loss',
        `${this.constructor.name}: finish() reports success, but its last flush lost ${plural(lost, 'byte')}`,
        'C17 7.21.8.2p3; strf, to_cfile.hpp: result::success',
      );
    }
    return success;
  }

  /** As shipped, `finish` does not recycle: the pointer stays where it was. */
  #finishAndCheck(): boolean {
    const end = this.bufferPtr();
    this.trace?.because('the last flush');
    this.#emptyBuffer();
    this.setBufferPtr((this.#spent = end));
    return this.good();
  }

  #emptyBuffer(): void {
    const count = this.bufferPtr() - this.#spent;
    if (this.good()) this.#send(this.buffer, count);
    else this.#drop(count);
    this.setBufferPtr((this.#spent = 0));
  }

  #send(units: CodeUnits, count: number): void {
    const { counted, refused } = this.transmit(units, count);
    this.#count += counted;
    this.#refused += refused;
    if (counted < count) this.setGood(false);
    this.trace?.lose(refused);
  }

  #drop(count: number): void {
    this.trace?.lose(count * this.buffer.BYTES_PER_ELEMENT);
  }
}
