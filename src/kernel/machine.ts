// What all processes share: the disk, the output, the clock, the faults and the trace.
import { HangError } from '../base';
import { FaultSet } from '../faults';
import { defaultFinder, Diagnostics, Locator, Trace } from '../trace';
import { Clock } from './clock';
import type { Disk } from './disk';
import { cutPower } from './disk-states';
import { ProcessEnded } from './ending';
import { Family } from './family';
import type { Keyboard } from './keyboard';
import type { Observer } from './observer';
import { Output } from './output';
import { canonicalPath } from './paths';
import { Process } from './process';
import type { Scheduler } from './scheduler';

export const SCHEDULES = ['parent-first', 'child-first'] as const;
/** Which of the two processes goes on after a fork. */
export type Schedule = (typeof SCHEDULES)[number];

export interface MachineSettings {
  readonly trace: boolean;
  readonly traceLimit: number;
  readonly strict: boolean;
  readonly sites: boolean;
  readonly maxCalls: number;
  readonly schedule: Schedule;
}

export const FIRST_PID = 1000;

export class Machine {
  readonly output = new Output();
  readonly clock = new Clock();
  readonly faults = new FaultSet(canonicalPath, () =>
    this.processes.forEach(({ library }) => library?.closeFastPaths()),
  );
  readonly locator: Locator;
  readonly trace: Trace;
  readonly diagnostics: Diagnostics;
  readonly observers: Observer[] = [];
  /** By pid, oldest first. A process stays until its parent has learnt how it ended. */
  readonly processes = new Map<number, Process>();
  readonly family = new Family(this);
  readonly first: Process;
  /** The process whose code is running. */
  current: Process;
  /** Told whenever that changes. */
  onSwitch: ((process: Process) => void) | undefined;
  readonly schedule: Schedule;
  /** There is none until a process first waits, forks or sets a timer. */
  scheduler: Scheduler | undefined;
  /** Set if standard input is a terminal. */
  keyboard: Keyboard | undefined;
  /** Why every process was halted. */
  stoppedBy: Error | undefined;
  /** Library and system calls so far. All are counted only under a budget. */
  calls = 0;
  maxCalls: number;
  /** Whether the budget counts even the calls that only touch a buffer. */
  countsFastCalls = true;
  /** Whether an observer hears of library calls. */
  observesLibrary = false;
  powerIsCut = false;
  /** How many temporary names have been made. One count serves all processes, so that theirs differ. */
  temporaryNames = 0;
  private nextPid = FIRST_PID;

  constructor(
    readonly disk: Disk,
    { trace, traceLimit, strict, sites, maxCalls, schedule }: MachineSettings,
  ) {
    disk.clock = this.clock;
    this.maxCalls = maxCalls;
    this.schedule = schedule;
    this.locator = new Locator(sites);
    this.trace = new Trace(trace, traceLimit, this.locator);
    this.diagnostics = new Diagnostics(strict, this.locator);
    this.trace.owner = this.current = this.first = this.spawn();
  }

  /** Whether every library call must be seen, which rules out the fast paths. */
  get watchesEveryCall(): boolean {
    return this.trace.enabled || this.faults.watchesStreams || (this.countsFastCalls && this.maxCalls < Infinity);
  }

  observe(observer: Observer): void {
    this.observers.push(observer);
    this.observesLibrary ||= observer.libraryCall !== undefined;
  }

  /** Makes a process that inherits from `parent`, or the first. */
  spawn(parent?: Process): Process {
    const process = new Process(this, this.nextPid++, parent);
    this.processes.set(process.pid, process);
    return process;
  }

  switchTo(process: Process): void {
    this.current = process;
    this.trace.switchTo(process);
    this.locator.finder = process.finder ?? defaultFinder;
    this.onSwitch?.(process);
  }

  /** Does something in another process's name. */
  runAs<T>(process: Process, body: () => T): T {
    const { current } = this;
    this.switchTo(process);
    try {
      return body();
    } finally {
      this.switchTo(current);
    }
  }

  startScheduler(): Scheduler {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most programs never need it
    return (this.scheduler ??= new (require('./scheduler') as typeof import('./scheduler')).Scheduler(this));
  }

  /** Halts every process, the youngest first. */
  haltAll(reason: Error): void {
    this.stoppedBy ??= reason;
    for (const process of [...this.processes.values()].reverse()) process.haltWith(reason);
  }

  stop(reason: Error): never {
    this.haltAll(reason);
    throw this.current.isZombie ? reason : this.current.halt;
  }

  hang(why: string): never {
    this.stop(new HangError(why));
  }

  /** Leaves the disk in the state of that index, and kills every process. */
  cutPower(state: number): never {
    cutPower(this.disk, state);
    this.powerIsCut = true;
    this.stop(new ProcessEnded({ status: null, signal: 'SIGKILL' }));
  }
}
