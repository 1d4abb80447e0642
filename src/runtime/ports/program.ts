// What a loader of programs needs besides C's functions: the parts that a processor and an operating system play.
import {
  type ChildNews,
  type ClockKind,
  type Ending,
  type PendingSignal,
  type PollRequest,
  type Restorable,
  type SignalMask,
  sys,
  type Timer,
} from '../../kernel';
import type { Encoding } from '../../text';
import type { SiteFinder } from '../../trace';
import type { ExecRequest } from '../children/exec';
import { children } from '../children/load';
import type { ChildProgram } from '../children/spawn';
import { type Gate, gateOf } from '../gate';
import type { Runtime } from '../runtime';
import { RunningProgram } from './running-program';

const save = (state: Restorable): (() => void) => state.save();

/** It acts on the process that is running. */
export class ProgramPort {
  constructor(private readonly gate: Gate) {}

  /** `rt.errno`, without its check. */
  get errno(): number {
    return this.gate.process.errno;
  }

  set errno(value: number) {
    this.gate.process.errno = value;
  }

  get isHalted(): boolean {
    return this.gate.process.halt !== undefined;
  }

  /** What was given to the `exit` that is under way. */
  get exitStatus(): number {
    return this.gate.libc.exitStatus;
  }

  /** Of the locale that `setlocale` chose. */
  get encoding(): Encoding {
    return this.gate.libc.encoding;
  }

  locateWith(finder: SiteFinder): void {
    this.gate.process.finder = this.gate.machine.locator.finder = finder;
  }

  /** Counts work that makes no call against `maxCalls`. Signals and other processes may have their turn meanwhile. */
  countCall(): void {
    this.gate.process.compute();
  }

  /** Keeps the fast paths open under `maxCalls`. Only calls that leave them are then counted and observed. */
  countOnlySlowCalls(): void {
    this.gate.machine.countsFastCalls = false;
  }

  /** Moves the budget that `maxCalls` set, so that this many calls are left. */
  allowCalls(count: number): void {
    const { machine } = this.gate;
    machine.maxCalls = machine.calls + count;
  }

  /** Makes a compiled program's own allocations count as library calls, even if no fault names them. */
  watchAllocations(): void {
    this.gate.watchesAllocations = true;
  }

  /** Ends the process as the processor's trap would. */
  die(signal: NonNullable<Ending['signal']>): never {
    return this.gate.process.end({ status: null, signal });
  }

  /** Halts every process. Each later call throws the error. */
  stop(error: Error): never {
    return this.gate.machine.stop(error);
  }

  /** Nanoseconds since the start. Unlike `readClock`, asking takes no time. */
  get now(): bigint {
    return this.gate.machine.clock.now;
  }

  /** In nanoseconds. */
  readClock(kind: ClockKind): bigint {
    const { machine, process } = this.gate;
    return machine.clock.read(kind) - (kind === 'processor' ? process.startedAt : 0n);
  }

  /** Returns 0, or the nanoseconds that were left when a signal came. */
  sleep(nanoseconds: bigint): bigint {
    return sys.nanosleep(this.gate.process, nanoseconds);
  }

  readTimer(): Timer {
    return sys.readTimer(this.gate.process);
  }

  /** Returns the earlier one. */
  setTimer(timer: Timer): Timer {
    return sys.setTimer(this.gate.process, timer);
  }

  /** A negative `timeout`, in nanoseconds, is none. With a `mask` it is `ppoll`. */
  poll(requests: readonly PollRequest[], timeout: bigint, mask?: SignalMask): number {
    const { process } = this.gate;
    const poll = (): number => sys.poll(process, requests, timeout);
    return mask === undefined ? poll() : sys.waitUnderMask(process, mask, poll);
  }

  sigtimedwait(mask: SignalMask, timeout: bigint): PendingSignal | undefined {
    return sys.sigtimedwait(this.gate.process, mask, timeout);
  }

  sigqueue(pid: number, signal: number, value: number): number {
    return sys.kill(this.gate.process, pid, signal, value);
  }

  /** `pid` is as for `waitpid`. */
  waitid(pid: number, options: number): ChildNews {
    return sys.waitid(this.gate.process, pid, options);
  }

  mkfifoat(fd: number, path: string, mode: number): number {
    const { process } = this.gate;
    return sys.mkfifo(process, sys.pathAt(process, fd, path), mode);
  }

  getsid(pid: number): number {
    return sys.getsid(this.gate.process, pid);
  }

  setsid(): number {
    return sys.setsid(this.gate.process);
  }

  /** `sched_yield`. */
  giveWay(): void {
    this.gate.machine.scheduler?.idle(this.gate.process);
  }

  getpgid(pid: number): number {
    return sys.getpgid(this.gate.process, pid);
  }

  setpgid(pid: number, group: number): number {
    return sys.setpgid(this.gate.process, pid, group);
  }

  /** What the programs that the process starts will get. Undefined if each has its own. */
  get environment(): readonly string[] | undefined {
    return this.gate.process.environment;
  }

  set environment(environment: readonly string[] | undefined) {
    this.gate.process.environment = environment;
  }

  /** The program that the process is running now. */
  running(): RunningProgram {
    return new RunningProgram(this.gate.libc);
  }

  /** To be called before a change to `state` that may be followed by a wait. See `Journal.keep`. */
  keep(state: Restorable): void {
    this.gate.process.journal?.keep(state, save);
  }

  /** Runs `body`, which must not wait, unless the call is being made again after a wait. */
  once<T>(body: () => T): T {
    return this.gate.process.once(body);
  }

  fork(copy: () => ChildProgram | number): number {
    return children().forkProgram(this.gate, copy);
  }

  exec(request: ExecRequest): number {
    return children().exec(this.gate, request);
  }
}

export function programPort(rt: Runtime): ProgramPort {
  return new ProgramPort(gateOf(rt));
}
