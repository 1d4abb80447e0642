import { checkRange } from '../../base';
import { type CharType, checkCount, type Units } from '../chars';

/** Where a buffer's arrays come from. Those of a compiled program lie in its memory, and must be given back. */
export interface AreaHeap {
  allocate(length: number): Units;
  release?(area: Units): void;
}

/** Gives a forked child's copy of an array. */
export type Relocate = (units: Units) => Units;

/** A get area or a put area: C++'s three pointers, as indexes into `units`. */
export class Window {
  begin = 0;
  next = 0;
  end = 0;

  constructor(public units: Units) {}

  set(units: Units, begin: number, next: number, end: number): void {
    this.units = units;
    this.begin = begin;
    this.next = next;
    this.end = end;
  }

  copyFrom({ units, begin, next, end }: Window, relocate?: Relocate): this {
    this.set(relocate?.(units) ?? units, begin, next, end);
    return this;
  }

  /** `set`, for what a user's subclass passed to `member`. */
  choose(member: string, chars: CharType, array: unknown, begin: number, next: number, end?: number): void {
    const units = array === null ? chars.none : chars.view(`${member}: array`, array);
    const last = checkCount(`${member}: end`, end, units);
    const first = checkRange(`${member}: begin`, begin, 0, last);
    this.set(units, first, checkRange(`${member}: next`, next, first, last), last);
  }

  bump(name: string, count: number): void {
    this.next += checkRange(name, count, -this.behind, this.units.length - this.next);
  }

  /** Characters left to read, or room left to write. */
  get ahead(): number {
    return this.end - this.next;
  }

  /** Characters already read, or written and waiting. */
  get behind(): number {
    return this.next - this.begin;
  }
}
