// The compiled processes of one machine, which share a budget of memory.
import type { Runtime } from '../../runtime';
import type { Guest } from './guest';

/** Together they may use this many times the limit of one. */
const SHARED_LIMIT = 4;

const families = new WeakMap<Runtime, Family>();

export class Family {
  private readonly members = new Set<Guest>();

  private constructor(private readonly budget: number) {}

  static of(rt: Runtime, memoryLimit: number): Family {
    if (!families.has(rt)) families.set(rt, new Family(SHARED_LIMIT * memoryLimit));
    return families.get(rt)!;
  }

  add(guest: Guest): void {
    this.living();
    this.members.add(guest);
  }

  get running(): Guest | undefined {
    return this.living().find(({ program }) => program.isRunning);
  }

  hasRoomFor(bytes: number): boolean {
    return this.living().reduce((sum, { memory }) => sum + memory.bytesInUse, bytes) <= this.budget;
  }

  private living(): Guest[] {
    for (const guest of this.members) if (guest.program.isOver) this.members.delete(guest);
    return [...this.members];
  }
}
