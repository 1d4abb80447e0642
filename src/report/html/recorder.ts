// Turns a traced run into steps, looking at the buffers and the kernel as each call starts and returns.
import { HangError } from '../../base';
import { InputNeeded, type SignalKey } from '../../kernel';
import { type MachineView, observe, type Runtime, type StreamView } from '../../runtime';
import { quote } from '../../text';
import { isSignalEvent, type Subject, type TraceEvent } from '../../trace';
import { Buffers } from './buffers';
import type { History } from './history';
import { Processes } from './processes';
import { type Conclusion, type Recording, RECORDING_VERSION, type Step } from './recording';
import { Screen } from './screen';
import { Stores } from './stores';

/** Calls past this many get no step. The end of the run is shown all the same. */
export const MAX_RECORDED_EVENTS = 150_000;

/** What a process waits for when it only gives way to another, which takes no step. */
const A_TURN = 'its turn';

const OPENS = /open|^tmpfile$/;

type Draft = Omit<Step, 'holder' | 'time'> & { readonly history?: History };

/** A call under way. */
interface Frame {
  readonly event: TraceEvent;
  readonly subject: Subject | undefined;
  readonly outer: Frame | undefined;
  hasInner: boolean;
  /** The process ended in a call that this one made. */
  isCut: boolean;
  /** How much of `event.lost` has been charged to a buffer. */
  charged: number;
}

export class Recorder {
  private readonly machine: MachineView;
  private readonly buffers: Buffers;
  private readonly stores: Stores;
  private readonly screen: Screen;
  private readonly processes = new Processes();
  private readonly steps: (Draft & Pick<Step, 'time'>)[] = [];
  /** By `seq`. The calls of different processes do not nest. */
  private readonly frames = new Map<number, Frame>();
  /** By pid. */
  private readonly innermost = new Map<number, Frame | undefined>();
  private readonly firstPid: number;
  private hasSeenPowerCut = false;
  private isFull = false;
  /** Set once every process waits for good. The calls that are left after that only unwind. */
  private stuck: Pick<Conclusion, 'stuck' | 'needsKeys'> | undefined;

  /** `rt` needs the option `trace`, and `sites` for lines to be marked. */
  constructor(private readonly rt: Runtime) {
    const machine = (this.machine = observe(rt));
    this.firstPid = machine.pid;
    this.buffers = new Buffers(() => machine.pid);
    this.stores = new Stores(machine);
    this.screen = new Screen(machine);
    this.processes.add(0, machine.pid);
    for (const stream of machine.streams) this.buffers.watch(stream);
    this.buffers.sample(0);
    this.addStep({ kind: 'start' });
    machine.listen({
      // Calls past the limit still change files, and the last step shows them as they end up.
      systemCall: (record) => {
        this.addExits(machine.pid);
        this.stores.sample(this.steps.length, record);
      },
      typed: (entry) => this.onTyped(entry),
      waits: (what) => this.onWait(what),
      halted: (reason) => this.onHalt(reason),
    });
    const hasStep = ({ seq }: TraceEvent): boolean => seq < MAX_RECORDED_EVENTS && !this.stuck;
    rt.trace.listen({
      enter: (event, subject) => hasStep(event) && this.enter(event, subject),
      leave: (event) => hasStep(event) && this.leave(event),
    });
  }

  /** Call it once the run is over, with the error that ended it, if one did. */
  finish(error?: Conclusion['error']): Recording {
    const { rt, buffers, stores, processes, stuck } = this;
    if (!this.machine.powerIsCut) this.addExits(this.firstPid);
    // The end of a run that needs keys is itself the wait for them.
    if (stuck?.needsKeys && this.steps.at(-1)?.kind === 'wait') this.steps.pop();
    const end = this.steps.length;
    for (const { pid, ending } of processes.takeEndings()) processes.change(pid, { step: end, ending });
    if (!stuck) buffers.release(end);
    this.sampleKernel(end);
    this.addStep({ kind: 'end' });
    const used = [...buffers.histories.values(), ...stores.histories].filter(({ isUsed }) => isUsed);
    const indexes = new Map<History | undefined, number>(used.map((history, index) => [history, index]));
    const events = rt.trace.events.slice(0, MAX_RECORDED_EVENTS);
    const { status = null, signal = null } = processes.stateOf(this.firstPid)?.ending ?? {};
    return {
      version: RECORDING_VERSION,
      libc: rt.libc,
      events,
      dropped: rt.trace.dropped + rt.trace.events.length - events.length,
      steps: this.steps.map(({ history, ...step }) => (history ? { ...step, holder: indexes.get(history) } : step)),
      processes: processes.all,
      holders: used.map(({ holder }) => holder),
      ...this.screen.finish(),
      diagnostics: [...rt.diagnostics],
      conclusion: {
        status,
        signal,
        ...(this.hasSeenPowerCut && { powerCut: true }),
        ...(error && !stuck?.needsKeys && { error }),
        ...stuck,
      },
    };
  }

  private addStep(step: Draft, time = this.machine.time): void {
    this.steps.push(time > 0 ? { ...step, time } : step);
  }

  private enter(event: TraceEvent, subject: Subject | undefined): void {
    const { pid, seq } = event;
    const outer = this.frames.get(event.parent ?? -1);
    this.addExits(pid);
    this.isFull = seq === MAX_RECORDED_EVENTS - 1;
    if (!this.processes.has(pid)) this.addChild(pid, outer?.event.pid);
    this.processes.noteRunning(this.steps.length, pid);
    if (subject) this.use(subject, event);
    if (outer) {
      const source = event.call === 'write' && this.sourceOf(event, outer);
      if (source) this.buffers.noteSending(source);
      outer.hasInner = true;
      const history = this.sampleBuffers(outer);
      if (history) this.addStep({ kind: 'fill', seq: outer.event.seq, history });
    }
    const frame = { event, subject, outer, hasInner: false, isCut: false, charged: 0 };
    this.frames.set(seq, frame);
    this.innermost.set(pid, frame);
  }

  private leave(event: TraceEvent): void {
    const { pid, seq, layer, call, result, path } = event;
    const frame = this.frames.get(seq) as Frame;
    const { outer } = frame;
    this.frames.delete(seq);
    this.innermost.set(pid, outer);
    this.addExits(pid);
    const step = this.steps.length;
    this.processes.noteRunning(step, pid);
    const source = this.sourceOf(event, outer);
    if (source) this.noteTransfer(event, source);
    this.buffers.settle(frame.subject);
    const subject = frame.subject ?? source ?? this.newStream(event);
    const hasForked = layer === 'kernel' && call === 'fork' && Number(result) > 0;
    const history = hasForked ? this.addChild(Number(result), pid) : subject && this.use(subject, event);
    const changed = this.sampleBuffers(frame);
    if (call === 'execve' && result === 0) {
      this.buffers.release(step, pid, this.processes.borrowsMemory(pid));
      this.processes.change(pid, { step, program: path });
    }
    this.sampleKernel(step);
    // A child's end cuts its own calls short, but `fork` returns all the same.
    const hasEnded = this.machine.isHalted;
    if (outer) outer.isCut = hasEnded;
    const kind = (frame.isCut || isSignalEvent(event)) && hasEnded ? 'cut' : frame.hasInner ? 'return' : 'call';
    this.addStep({ kind, seq, history: history ?? changed });
  }

  /** Returns the first buffer that it has inherited. */
  private addChild(pid: number, parent: number | undefined): History | undefined {
    this.processes.add(this.steps.length, pid, parent);
    return this.buffers.inherit(this.machine.processes.find((process) => process.pid === pid)?.streams ?? []);
  }

  /** Gives a step to each process that has ended, unless it is the one that is running. */
  private addExits(running: number): void {
    for (const { pid, ending, time } of this.processes.takeEndings(running)) {
      const step = this.steps.length;
      this.buffers.release(step, pid, this.processes.borrowsMemory(pid));
      this.processes.change(pid, { step, ending });
      if (!this.isFull) this.addStep({ kind: 'exit', pid }, time);
    }
  }

  private onTyped(entry: Uint8Array | SignalKey): void {
    this.addExits(this.firstPid);
    this.screen.noteTyped(this.steps.length, entry);
    if (!('signal' in entry)) this.stores.noteTyped(entry);
  }

  private onWait(waitsFor: string): void {
    const { pid } = this.machine;
    this.addExits(pid);
    if (waitsFor === A_TURN) return;
    const step = this.steps.length;
    const event = this.isFull ? undefined : this.innermost.get(pid)?.event;
    if (this.isFull && this.processes.stateOf(pid)?.waitsFor === waitsFor) return;
    this.processes.change(pid, { step, waitsFor, ...(event && { seq: event.seq }) });
    if (!event) return;
    if (event.fd !== undefined) this.stores.sampleWait(step, event.fd);
    this.buffers.sample(step);
    this.addStep({ kind: 'wait', seq: event.seq });
  }

  private onHalt(reason: Error): void {
    const { processes, pid: running, time } = this.machine;
    for (const { pid, ending } of processes) if (ending) this.processes.noteEnding({ pid, ending, time });
    const isRunning = processes.some(({ pid, waitsFor, ending }) => pid === running && !waitsFor && !ending);
    if (!(reason instanceof HangError) || isRunning) return;
    const needsKeys = reason instanceof InputNeeded && { pid: reason.pid, nextTimer: reason.nextTimer };
    this.stuck = { stuck: true, ...(needsKeys && { needsKeys }) };
  }

  /** A buffer that is only ever flushed while empty, as the unused standard streams are, is not worth drawing. */
  private use(subject: Subject, { call }: TraceEvent): History {
    const history = this.buffers.watch(subject);
    history.isUsed ||= !call.endsWith('flush');
    return history;
  }

  /** The stream that the call just ended has opened, if any. */
  private newStream({ call }: TraceEvent): StreamView | undefined {
    const newest = OPENS.test(call) ? [...this.machine.streams].at(-1) : undefined;
    return newest && !this.buffers.histories.has(newest) ? newest : undefined;
  }

  /** The buffer on whose behalf a call was made. `exit` and `fflush(NULL)` work on many, so a descriptor decides. */
  private sourceOf({ fd, layer }: TraceEvent, outer: Frame | undefined): Subject | undefined {
    if (layer !== 'kernel' || outer?.event.layer !== 'libc' || fd === undefined) return outer?.subject;
    const streams = [...this.machine.streams].filter(({ channel }) => channel.fd === fd);
    return streams.find((stream) => stream === outer.subject) ?? streams[0] ?? outer.subject;
  }

  private noteTransfer({ layer, call, result, size, data, errno, fault }: TraceEvent, source: Subject): void {
    if (errno || typeof result !== 'number') return;
    if (layer === 'kernel' && call === 'write') this.buffers.noteSent(source, result);
    else if (call === 'fwrite' && size && !fault) this.buffers.noteSent(source, size);
    else if (layer === 'kernel' && call === 'read' && this.machine.streams.has(source as StreamView)) {
      const { buffer, base } = source as StreamView;
      const bytes = buffer.subarray(base, base + result);
      // A large read goes past the buffer.
      if (bytes.length === result && quote(bytes) === data) this.buffers.noteReceived(source, bytes);
    }
  }

  private sampleBuffers(frame: Frame): History | undefined {
    const lost = (frame.event.lost ?? 0) - frame.charged;
    frame.charged += lost;
    // What a dying process still holds is charged at the last step, and not here as well.
    if (lost > 0) this.buffers.charge(lost, this.machine.isHalted ? undefined : frame.subject);
    return this.buffers.sample(this.steps.length);
  }

  private sampleKernel(step: number): void {
    this.screen.sample(step);
    if (this.hasSeenPowerCut || !this.machine.powerIsCut) return;
    this.hasSeenPowerCut = true;
    this.stores.cutPower(step);
  }
}
