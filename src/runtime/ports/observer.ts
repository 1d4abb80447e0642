// The one way for sweeps, reports and the command to look at a machine. Nothing here changes it.
import type { DiskView, Ending, Observer, OpenFile, OutputView } from '../../kernel';
import type { Libc } from '../../stdio';
import type { Diagnostic, Frame, Site, Subject } from '../../trace';
import { type Gate, gateOf } from '../gate';
import type { Runtime } from '../runtime';

/** An open `FILE`. */
export interface StreamView extends Subject {
  /** The process that it belongs to. */
  readonly pid: number;
  readonly channel: { readonly fd: number };
  readonly buffer: Uint8Array;
  /** Where in `buffer` a read puts its bytes. */
  readonly base: number;
}

/** A process that is running, waits, or has ended and not yet been waited for. */
export interface ProcessView {
  readonly pid: number;
  /** Undefined for the first process, and for an orphan. */
  readonly parent: number | undefined;
  /** Oldest first. A child has its own copies, and `exec` replaces them all. */
  readonly streams: ReadonlySet<StreamView>;
  /** As it follows "waits for": "data from the pipe on descriptor 3". */
  readonly waitsFor: string | undefined;
  readonly ending: Ending | undefined;
}

/** A machine as it is at the moment of asking. What concerns a process is about the one that is running. */
export class MachineView {
  constructor(private readonly gate: Gate) {}

  listen(observer: Observer): void {
    this.gate.machine.observe(observer);
  }

  /** Hears of each diagnostic as it arises, even of one that repeats. */
  onDiagnostic(listener: (diagnostic: Diagnostic) => void): void {
    this.gate.machine.diagnostics.listeners.push(listener);
  }

  /** Library and system calls so far. All are counted only under a budget. */
  get calls(): number {
    return this.gate.machine.calls;
  }

  get disk(): DiskView {
    return this.gate.machine.disk;
  }

  get output(): OutputView {
    return this.gate.machine.output;
  }

  get powerIsCut(): boolean {
    return this.gate.machine.powerIsCut;
  }

  get pid(): number {
    return this.gate.process.pid;
  }

  /** In simulated seconds since the start. */
  get time(): number {
    return this.gate.process.time;
  }

  /** Oldest first. */
  get processes(): ProcessView[] {
    return Array.from(this.gate.machine.processes.values(), ({ pid, parent, library, waiting, ending }) => ({
      pid,
      parent: parent?.pid,
      streams: (library as Libc).streams,
      waitsFor: waiting?.what,
      ending,
    }));
  }

  /** Whether a child has been started that runs beside its parent, so that `schedule` had a say. */
  get hasScheduledChild(): boolean {
    return this.gate.machine.scheduler?.hasAdmitted ?? false;
  }

  get isHalted(): boolean {
    return this.gate.process.halt !== undefined;
  }

  get ending(): Ending | undefined {
    return this.gate.process.ending;
  }

  /** Oldest first. */
  get streams(): ReadonlySet<StreamView> {
    return this.gate.libc.streams;
  }

  openFile(fd: number): Readonly<OpenFile> | undefined {
    return this.gate.process.descriptors.file(fd);
  }

  /** Where the program stands. For JavaScript it costs a stack trace. */
  site(): Site | undefined {
    return this.gate.machine.locator.finder.current();
  }

  /** The program's own calls that are under way, innermost first. */
  stack(): Frame[] {
    return this.gate.machine.locator.finder.stack();
  }

  stackOfError(error: unknown): Frame[] {
    return this.gate.machine.locator.finder.stackOfError(error);
  }

  /** Where an exception left the program. */
  siteOfError(error: unknown): Site | undefined {
    return this.gate.machine.locator.finder.ofError(error);
  }
}

export function observe(rt: Runtime): MachineView {
  return new MachineView(gateOf(rt));
}
