// Decides which process runs. One runs at a time, until it waits or ends; then the one goes on that has
// stood longest in the queue and can. When none can, the clock jumps to the next timer.
//
// A process with a journal leaves the host's stack when it waits. Any other, such as the first process or a
// JavaScript program, stays there, and runs the others from inside its wait.
import { describeDeadlock } from './deadlock';
import { Journal } from './journal';
import type { Machine } from './machine';
import { Outlet } from './output';
import type { Process } from './process';
import { SUSPENSION, type Wait } from './waiting';

/** So many system calls, or thousands of turns of loops, take `SLICE_TIME` while a timer is set. */
const SLICE = 1000;
const SLICE_TIME = 10_000_000n;
/** A process that never waits gives way after so many slices. */
const LONGEST_TURN = 100;
/** What a fruitless look takes, so that a loop which polls for a sleeper ends soon. */
const POLL_TIME = 1_000_000n;

const always = (): boolean => true;
const A_TURN: Wait = { ready: always, what: 'its turn' };

export class Scheduler {
  /** Every process that is not running and has not ended, but for the parents inside `rt.fork`. */
  private readonly queue: Process[] = [];
  /** Those that wait on the host's stack. Only the last can go on, since the others lie under it. */
  private readonly residents: Process[] = [];
  private work = 0;
  hasAdmitted = false;

  constructor(private readonly machine: Machine) {}

  /** A process that the scheduler runs has been given a new program, which may or may not be resumable. */
  startAfresh(process: Process, isResumable: boolean): void {
    process.journal = isResumable && process.resume ? new Journal() : undefined;
    process.keepsTurnInCalls = false;
  }

  /** Queues a new process. Under `child-first` its parent must then call `giveWayToChild`. */
  admit(child: Process): void {
    this.hasAdmitted = true;
    child.journal = new Journal();
    child.waiting = A_TURN;
    if (this.machine.schedule === 'child-first') this.queue.unshift(child);
    else this.queue.push(child);
  }

  giveWayToChild(parent: Process): void {
    if (this.machine.schedule === 'child-first') this.giveWay(parent, A_TURN, 1);
  }

  /** Lets the others run, even though the process could go on. */
  giveWay(process: Process, wait = A_TURN, place = Infinity): void {
    process.step(() => {
      const turn = process.once(() => ({ isGiven: false }));
      if (turn.isGiven || this.queue.length === 0) return;
      turn.isGiven = true;
      this.suspend(process, wait, place);
    });
  }

  /** After a look that found nothing. */
  idle(process: Process): void {
    process.once(() => this.nextTimer() !== undefined && !this.queue.some(this.canGoOn) && this.pass(POLL_TIME));
    this.giveWay(process);
  }

  /** Counts work that takes time. True if the process should now give way. */
  countWork(): boolean {
    if (++this.work % SLICE !== 0) return false;
    if (this.nextTimer() !== undefined) this.pass(SLICE_TIME);
    const isWoken = (other: Process): boolean => other.signals.isDue || this.hasTimedOut(other.waiting!);
    return this.work % (SLICE * LONGEST_TURN) === 0 || this.queue.some(isWoken);
  }

  /** See `Process.wait`. */
  wait(process: Process, wait: Wait): boolean {
    for (;;) {
      if (wait.ready() || this.hasTimedOut(wait)) return true;
      if (isInterrupted(process, wait)) return false;
      this.suspend(process, wait, Infinity);
    }
  }

  /** Runs the processes that outlive the first. */
  finish(first: Process): void {
    this.runOthers(first, () => this.queue.length === 0 || this.areForsaken());
    this.queue.length = 0;
  }

  private suspend(process: Process, wait: Wait, place: number): void {
    if (this.queue.length > 0) this.machine.disk.mappings.publish(process);
    process.waiting = wait;
    this.queue.splice(place, 0, process);
    for (const observer of this.machine.observers) observer.waits?.(wait.what);
    if (process.journal) throw (process.halt = process.journal.abandon());
    this.runOthers(process, () => false);
    if (process.halt) throw process.halt;
  }

  /** Returns when it is the resident's turn, or when no process can go on and `isOver`. */
  private runOthers(resident: Process, isOver: () => boolean): void {
    const { machine } = this;
    const resume = machine.trace.setAside();
    this.residents.push(resident);
    try {
      for (;;) {
        const next = this.pick(resident);
        if (next) this.dequeue(next);
        if (next === resident) return;
        if (next) this.run(next);
        else if (!this.letSomethingHappen(resident)) {
          if (isOver()) return;
          machine.hang(describeDeadlock(machine, this.residents.slice(0, -1).find(this.canGoOn)));
        }
      }
    } finally {
      this.residents.pop();
      resident.activate();
      resume();
    }
  }

  private pick(resident: Process): Process | undefined {
    this.fireTimers();
    let last: Process | undefined;
    for (const process of this.queue) {
      if (!this.canGoOn(process) || (process !== resident && this.residents.includes(process))) continue;
      if (!process.waiting!.goesLast) return process;
      last ??= process;
    }
    const { waiting } = resident;
    const isBuried = last !== undefined || this.residents.some((other) => other !== resident && this.canGoOn(other));
    if (!isBuried || !waiting?.relieve) return last;
    waiting.relieve();
    return waiting.ready() ? resident : last;
  }

  private dequeue(process: Process): void {
    this.queue.splice(this.queue.indexOf(process), 1);
    process.waiting = undefined;
  }

  private run(process: Process): void {
    process.activate();
    process.journal!.rewind();
    try {
      process.resume!();
    } catch (error) {
      if (process.halt !== SUSPENSION) throw error;
      process.halt = undefined;
      return;
    }
    if (this.machine.stoppedBy) throw this.machine.stoppedBy;
    this.machine.family.bury(process);
  }

  /** When every process waits: a key is typed, or time passes. False if neither can happen. */
  private letSomethingHappen(resident: Process): boolean {
    const { keyboard, clock } = this.machine;
    const wants = (keys: Wait['keys']): Process | undefined => this.queue.find(({ waiting }) => waiting!.keys === keys);
    const reader = wants('input');
    if (reader && keyboard?.type(reader)) return true;
    const timer = this.nextTimer();
    if (timer !== undefined) clock.sleep(timer - clock.now);
    const paused = wants('signal');
    return timer !== undefined || (keyboard?.type(paused ?? resident, paused !== undefined) ?? false);
  }

  /** A shell would not wait for orphans that are stuck, unless they hold its pipe open. */
  private areForsaken(): boolean {
    const holdsOutput = ({ descriptors }: Process): boolean =>
      descriptors.files().some(({ node }) => node instanceof Outlet && node.kind === 'pipe');
    return !this.queue.some(holdsOutput);
  }

  private readonly canGoOn = (process: Process): boolean => {
    const wait = process.waiting;
    return wait !== undefined && (wait.ready() || this.hasTimedOut(wait) || isInterrupted(process, wait));
  };

  private hasTimedOut({ until }: Wait): boolean {
    return until !== undefined && until <= this.machine.clock.now;
  }

  nextTimer(): bigint | undefined {
    const { processes, keyboard, clock } = this.machine;
    let next = keyboard?.nextTime;
    for (const { waiting, alarm, ending } of processes.values()) {
      if (ending) continue;
      for (const time of [waiting?.until, alarm?.at]) {
        if (time !== undefined && time > clock.now && (next === undefined || time < next)) next = time;
      }
    }
    return next;
  }

  private pass(time: bigint): void {
    this.machine.clock.work(time);
    this.fireTimers();
  }

  private fireTimers(): void {
    this.machine.keyboard?.typeWhatIsDue();
    for (const process of this.machine.processes.values()) if (process.alarm) process.ringAlarm();
  }
}

function isInterrupted({ signals }: Process, { isDeaf }: Wait): boolean {
  return isDeaf ? signals.isKilled : signals.isDue;
}
