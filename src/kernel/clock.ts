// Time passes only when a process sleeps, looks at the clock, or works while a timer is set, so every run repeats.

export const SECOND = 1_000_000_000n;
/** Each look at the clock takes this long, so that a loop that waits for it ends. */
export const CLOCK_TICK = 1000n;
/** 2000-01-01 00:00:00 UTC. */
export const START_TIME = 946_684_800n * SECOND;

export const seconds = (time: bigint): number => Number(time) / 1e9;
export const nanoseconds = (time: number): bigint => BigInt(Math.round(time * 1e9));

/** The time of day, the time since the start, or the part of that which was not slept. */
export type ClockKind = 'real' | 'monotonic' | 'processor';

/** All times are in nanoseconds. */
export class Clock {
  private running = 0n;
  private asleep = 0n;

  /** The time of day, for the kernel's own use: no time passes. */
  get timeOfDay(): bigint {
    return START_TIME + this.asleep + this.running;
  }

  /** The time since the start. Asking takes none. */
  get now(): bigint {
    return this.asleep + this.running;
  }

  get worked(): bigint {
    return this.running;
  }

  get seconds(): number {
    return seconds(this.now);
  }

  work(time: bigint): void {
    this.running += time;
  }

  read(kind: ClockKind): bigint {
    this.running += CLOCK_TICK;
    if (kind === 'processor') return this.running;
    return (kind === 'real' ? START_TIME : 0n) + this.asleep + this.running;
  }

  sleep(time: bigint): void {
    if (time > 0n) this.asleep += time;
  }
}
