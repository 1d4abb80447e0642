import type { Span, TraceEvent, TraceListener, TraceLog } from './events';
import type { Locator } from './sites';

/** The process whose calls are being recorded. */
export interface TraceOwner {
  readonly pid: number;
  /** In seconds since the start. */
  readonly time: number;
  /** Its calls are being abandoned while it waits. They are not over. */
  readonly isSuspending: boolean;
  /** It is finding its way back into those calls. They are not new. */
  readonly isReplaying: boolean;
  once<T>(body: () => T): T;
}

/** Whether the event stands for the delivery of a signal. */
export const isSignalEvent = ({ layer, call }: TraceEvent): boolean => layer === 'kernel' && call.startsWith('SIG');

export class Trace implements TraceLog {
  readonly events: TraceEvent[] = [];
  dropped = 0;
  /** The innermost call under way, unless it was dropped. */
  current: TraceEvent | undefined;
  owner!: TraceOwner;
  private reason: string | undefined;
  /** How many events there were when the scheduler last had a say. */
  private lastSwitch = 0;
  private readonly listeners: TraceListener[] = [];

  constructor(
    readonly enabled: boolean,
    private readonly limit: number,
    private readonly locator: Locator,
  ) {}

  span<T>(span: Span<T>, body: () => T): T {
    if (!this.enabled) return body();
    const { owner, current: outer } = this;
    const event = (this.current = owner.once(() => this.enter(span)));
    try {
      const result = body();
      if (event && !owner.isReplaying) {
        if (typeof result === 'number') event.result = result;
        else if (typeof result === 'boolean') event.result = String(result);
        span.describe?.(event, result);
      }
      return result;
    } finally {
      this.current = outer;
      this.reason = undefined;
      if (event && !owner.isReplaying && !owner.isSuspending) this.leave(event, span);
    }
  }

  because(reason: string): void {
    if (this.current && !this.owner.isReplaying) this.reason = reason;
  }

  lose(count: number): void {
    const { current, owner } = this;
    if (current && count > 0 && !owner.isReplaying && !owner.isSuspending) current.lost = (current.lost ?? 0) + count;
  }

  listen(listener: TraceListener): void {
    this.listeners.push(listener);
  }

  /** Other processes are about to run, outside the calls under way. Returns the function that comes back to these. */
  setAside(): () => void {
    const { current } = this;
    this.current = undefined;
    return () => void (this.current = current);
  }

  switchTo(owner: TraceOwner): void {
    if (owner !== this.owner) this.lastSwitch = this.events.length;
    this.owner = owner;
  }

  private enter<T>({ layer, call, args, subject, reason = this.reason }: Span<T>): TraceEvent | undefined {
    if (this.events.length >= this.limit) {
      this.dropped++;
      return undefined;
    }
    const { current } = this;
    const { pid, time } = this.owner;
    const parent = current?.seq ?? null;
    const event: TraceEvent = { seq: this.events.length, parent, pid, time, layer, call, args, result: null };
    if (reason !== undefined) event.reason = reason;
    this.reason = undefined;
    // The calls inside a fork are the child's own, and those inside a signal its handler's.
    const isOwn = !current || current.call === 'fork' || isSignalEvent(current);
    const site = isOwn ? this.locator.forRecord() : undefined;
    if (site) event.site = site;
    this.events.push(event);
    for (const listener of this.listeners) listener.enter?.(event, subject);
    return event;
  }

  private leave<T>(event: TraceEvent, { subject }: Span<T>): void {
    const { time } = this.owner;
    if (time > event.time) event.endTime = time;
    if (this.lastSwitch > event.seq + 1) event.endSeq = this.events.length;
    for (const listener of this.listeners) listener.leave?.(event, subject);
  }
}
