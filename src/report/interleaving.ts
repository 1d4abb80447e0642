// Puts the calls of several processes in the order in which things happened. A call in which a process waits
// is shown in pieces, as by `strace -f`: where it starts, and again where it goes on.
import type { TraceEvent } from '../trace';

/** A stretch of a call with no other process's calls in it. `seq` and `parent` number the pieces. */
export interface Piece extends TraceEvent {
  readonly isResumed?: boolean;
  /** The call goes on in a later piece, which has its outcome. */
  readonly isUnfinished?: boolean;
}

function withoutOutcome(piece: Piece): Piece {
  const { seq, parent, pid, time, layer, call, args, fd, path, site, reason, isResumed } = piece;
  const start = { seq, parent, pid, time, layer, call, args, fd, path, site, reason, isResumed };
  return { ...start, result: null, isUnfinished: true };
}

class Interleaver {
  readonly pieces: Piece[] = [];
  /** By the `seq` of an event, that of its latest piece. */
  private readonly latest: number[] = [];
  /** The events whose pieces a new one can still go into, outermost first. */
  private readonly open: TraceEvent[] = [];

  constructor(private readonly events: readonly TraceEvent[]) {}

  start(event: TraceEvent, time = event.time, isResumed = false): void {
    const outer = event.parent === null ? undefined : this.events[event.parent];
    if (outer) this.resume(outer, time);
    else this.open.length = 0;
    const seq = this.pieces.length;
    const piece = { ...event, seq, parent: outer ? this.latest[outer.seq] : null, time };
    this.pieces.push(isResumed ? { ...piece, isResumed, reason: undefined } : piece);
    this.latest[event.seq] = seq;
    this.open.push(event);
  }

  resume(event: TraceEvent, time: number): void {
    const depth = this.open.indexOf(event);
    if (depth >= 0) return void (this.open.length = depth + 1);
    const earlier = this.latest[event.seq];
    this.pieces[earlier] = withoutOutcome(this.pieces[earlier]);
    this.start(event, time, true);
  }

  /** `fork` returns in the child too. */
  startChild(fork: TraceEvent, { pid, time }: TraceEvent): void {
    const { layer, call, args, site } = fork;
    this.open.length = 0;
    this.pieces.push({
      seq: this.pieces.length,
      parent: null,
      pid,
      time,
      layer,
      call,
      args,
      site,
      result: 0,
      reason: `the child of ${fork.pid} starts`,
    });
  }

  /** Shows the return of calls, inner before outer. The process that makes the `next` call comes last. */
  finish(calls: readonly TraceEvent[], next: TraceEvent | undefined): void {
    const running = this.open.at(-1)?.pid;
    const rank = ({ pid }: TraceEvent): number => (pid === running ? -Infinity : pid === next?.pid ? Infinity : pid);
    for (const event of calls.toSorted((a, b) => (a.pid === b.pid ? b.seq - a.seq : rank(a) - rank(b)))) {
      this.resume(event, event.endTime ?? event.time);
    }
  }
}

export function interleave(events: readonly TraceEvent[]): readonly Piece[] {
  if (events.every(({ pid }) => pid === events[0].pid)) return events;
  const returns: TraceEvent[][] = [];
  for (const event of events) {
    if (event.endSeq !== undefined && event.result !== null) (returns[event.endSeq] ??= []).push(event);
  }
  const interleaver = new Interleaver(events);
  const unborn = new Map<TraceEvent['result'], TraceEvent>();
  for (const event of events) {
    if (returns[event.seq]) interleaver.finish(returns[event.seq], event);
    const fork = unborn.get(event.pid);
    if (fork && unborn.delete(event.pid)) interleaver.startChild(fork, event);
    if (event.layer === 'kernel' && event.call === 'fork') unborn.set(event.result, event);
    interleaver.start(event);
  }
  interleaver.finish(returns[events.length] ?? [], undefined);
  return interleaver.pieces;
}
