// The program's calls of printf, putc and the like. There may be millions, so only some of them get a stack.
import { groupOf, type RecordedCall } from './recorded-call';
import type { Stack } from './stacks';

/** So many calls of one function on one file get a stack. After them, ever fewer do. */
export const ALL_LOCATED = 256;

interface Writer {
  /** Its place among all output calls. */
  number: number;
  stack: Stack | undefined;
}

/** About 30 in each doubling of `nth`. The step is odd, so that it does not keep to one call of a loop's few. */
function isSampled(nth: number): boolean {
  return nth <= ALL_LOCATED || nth % ((1 << (26 - Math.clz32(nth))) + 1) === 0;
}

export class OutputCalls {
  /** The first call at each stack, for each file. */
  readonly firsts = new Map<string, RecordedCall>();
  /** The last writers to streams that `exit` flushed, where they got no stack. A second recording gives them one. */
  readonly unlocated = new Set<number>();
  private readonly lastWriters = new Map<string | undefined, Writer>();
  private total = 0;
  /** False once calls may have gone uncounted, so that no fault could be aimed at a later one. */
  isCounting = true;

  constructor(private readonly wanted: ReadonlySet<number> | undefined) {}

  /** Counts a call, and tells whether it should be passed to `locate`. */
  count(path: string, nth: number): boolean {
    const writer = this.lastWriters.get(path);
    this.total++;
    if (writer) [writer.number, writer.stack] = [this.total, undefined];
    else this.lastWriters.set(path, { number: this.total, stack: undefined });
    return isSampled(nth) || this.wanted?.has(this.total) === true;
  }

  locate(step: RecordedCall): void {
    (this.lastWriters.get(step.path) as Writer).stack = step.stack;
    if (this.isCounting && !this.firsts.has(groupOf(step))) this.firsts.set(groupOf(step), step);
  }

  renamed(path: string | undefined, newPath: string): void {
    const writer = this.lastWriters.get(path);
    if (writer) this.lastWriters.set(newPath, { ...writer });
  }

  lastWriterOf(path: string | undefined): Stack | undefined {
    const writer = this.lastWriters.get(path);
    if (writer && !writer.stack) this.unlocated.add(writer.number);
    return writer?.stack;
  }
}
