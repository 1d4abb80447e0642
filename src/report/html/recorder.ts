// Turns a traced run into steps, looking at the buffers and the kernel as each call starts and returns.
import type { SystemCallRecord } from '../../kernel';
import { type MachineView, observe, type Runtime, type StreamView } from '../../runtime';
import { quote } from '../../text';
import type { Subject, TraceEvent } from '../../trace';
import { Buffers } from './buffers';
import type { History } from './history';
import { type Conclusion, type Recording, RECORDING_VERSION, type Step } from './recording';
import { Screen } from './screen';
import { Stores } from './stores';

/** Calls past this many get no step. The end of the run is shown all the same. */
export const MAX_RECORDED_EVENTS = 150_000;

/** A call under way. */
interface Frame {
  readonly event: TraceEvent;
  readonly subject: Subject | undefined;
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
  private readonly steps: (Omit<Step, 'holder'> & { history?: History })[] = [];
  private readonly frames: Frame[] = [];
  private hasSeenPowerCut = false;

  /** `rt` needs the option `trace`, and `sites` for lines to be marked. */
  constructor(private readonly rt: Runtime) {
    const machine = (this.machine = observe(rt));
    const { pid } = machine;
    this.buffers = new Buffers((subject) =>
      ((subject as StreamView).pid ?? machine.pid) === pid ? [] : ["the child's copy"],
    );
    this.stores = new Stores(machine);
    this.screen = new Screen(machine);
    for (const stream of machine.streams) this.buffers.watch(stream);
    this.buffers.sample(0);
    this.steps.push({ kind: 'start' });
    machine.listen({ systemCall: (record) => this.onSystemCall(record) });
    rt.trace.listen({
      enter: (event, subject) => event.seq < MAX_RECORDED_EVENTS && this.enter(event, subject),
      leave: (event) => event.seq < MAX_RECORDED_EVENTS && this.leave(event),
    });
  }

  /** Call it once the run is over, with the error that ended it, if one did. */
  finish(error?: Conclusion['error']): Recording {
    const { rt, machine, buffers, stores } = this;
    const end = this.steps.length;
    buffers.loseAll(end);
    this.sampleKernel(end);
    this.steps.push({ kind: 'end' });
    const used = [...buffers.histories.values(), ...stores.histories].filter(({ isUsed }) => isUsed);
    const indexes = new Map<History | undefined, number>(used.map((history, index) => [history, index]));
    const events = rt.trace.events.slice(0, MAX_RECORDED_EVENTS);
    const { status = null, signal = null } = machine.ending ?? {};
    return {
      version: RECORDING_VERSION,
      libc: rt.libc,
      events,
      dropped: rt.trace.dropped + rt.trace.events.length - events.length,
      steps: this.steps.map(({ history, ...step }) => (history ? { ...step, holder: indexes.get(history) } : step)),
      holders: used.map(({ holder }) => holder),
      ...this.screen.finish(),
      diagnostics: [...rt.diagnostics],
      conclusion: { status, signal, ...(this.hasSeenPowerCut && { powerCut: true }), ...(error && { error }) },
    };
  }

  private enter(event: TraceEvent, subject: Subject | undefined): void {
    const outer = this.frames.at(-1);
    if (outer?.event.call === 'fork') for (const stream of this.machine.streams) this.buffers.watch(stream);
    if (subject) this.use(subject, event);
    if (event.call === 'read') this.screen.beforeRead();
    if (outer) {
      const source = event.call === 'write' && this.sourceOf(event);
      if (source) this.buffers.noteSending(source);
      outer.hasInner = true;
      const history = this.sampleBuffers(outer);
      if (history) this.steps.push({ kind: 'fill', seq: outer.event.seq, history });
    }
    this.frames.push({ event, subject, hasInner: false, isCut: false, charged: 0 });
  }

  private leave(event: TraceEvent): void {
    const frame = this.frames.pop() as Frame;
    const step = this.steps.length;
    const source = this.sourceOf(event);
    if (source) this.noteTransfer(event, source);
    this.buffers.settle(frame.subject);
    const subject = frame.subject ?? source ?? this.newStream();
    const history = subject && this.use(subject, event);
    const changed = this.sampleBuffers(frame);
    this.sampleKernel(step);
    // A child's end cuts its own calls short, but `fork` returns all the same.
    const hasEnded = this.machine.isHalted;
    const outer = this.frames.at(-1);
    if (outer) outer.isCut = hasEnded;
    const kind = frame.isCut && hasEnded ? 'cut' : frame.hasInner ? 'return' : 'call';
    this.steps.push({ kind, seq: event.seq, history: history ?? changed });
  }

  /** Calls past the limit still change files, and the last step shows them as they end up. */
  private onSystemCall(record: SystemCallRecord): void {
    this.stores.sample(this.steps.length, record);
    const { call, fd, result } = record;
    if (call === 'read' && fd !== undefined && result >= 0) this.screen.afterRead(this.steps.length, fd, result);
  }

  /** A buffer that is only ever flushed while empty, as the unused standard streams are, is not worth drawing. */
  private use(subject: Subject, { call }: TraceEvent): History {
    const history = this.buffers.watch(subject);
    history.isUsed ||= !call.endsWith('flush');
    return history;
  }

  /** The stream that the call just ended has opened, if any. */
  private newStream(): StreamView | undefined {
    return [...this.machine.streams].find((stream) => !this.buffers.histories.has(stream));
  }

  /** The buffer on whose behalf a call was made. `exit` and `fflush(NULL)` work on many, so a descriptor decides. */
  private sourceOf({ fd, layer }: TraceEvent): Subject | undefined {
    const outer = this.frames.at(-1);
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
