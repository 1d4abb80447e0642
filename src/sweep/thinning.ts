// Calls that share a stack and a file nearly always fail alike, so a long run of them is tried in a few places.
// The choice is made as the calls come, and the others are never kept.
import type { RecordedCall } from './recorded-call';

/** A group of up to this many calls is tried whole. */
export const MOST_UNTHINNED = 16;
/** How many calls may be kept for being the first in their situation. */
const MOST_SITUATIONS = 4;

export class CallGroup {
  /** The runs that it would take to fail every call, and to cut the power after each. */
  runs = 0;
  private count = 0;
  /** Every `stride`th call. */
  private spread: RecordedCall[] = [];
  private stride = 1;
  /** The first two and the last two, where loops most often differ. */
  private readonly first: RecordedCall[] = [];
  private last: RecordedCall[] = [];
  private readonly situations = new Map<string, RecordedCall>();

  constructor(
    readonly id: number,
    private readonly exhaustive: boolean,
  ) {}

  /** `previous` is the group of the call before. After another call than usual, the program is likely in another phase. */
  add(step: RecordedCall, previous: CallGroup | undefined): void {
    if (this.count < 2) this.first.push(step);
    this.last = [this.last.at(-1) ?? step, step];
    if (this.situations.size < MOST_SITUATIONS) {
      const situation = `${previous?.id} ${step.effect} ${step.grows}`;
      if (!this.situations.has(situation)) this.situations.set(situation, step);
    }
    if (this.count++ % this.stride === 0) this.spread.push(step);
    if (this.exhaustive || this.spread.length <= MOST_UNTHINNED) return;
    this.spread = this.spread.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }

  /** The calls to try, in order. */
  chosen(): RecordedCall[] {
    if (this.stride === 1) return this.spread;
    const middle = this.spread[this.spread.length >> 1];
    const chosen = new Set([...this.first, middle, ...this.situations.values(), ...this.last]);
    return [...chosen].sort((a, b) => a.order - b.order);
  }
}
