// Watches a run with its fast paths closed, and writes down the calls that later runs may strike.
import { type CallName, CALLS, type CallTraits, type Target } from '../calls';
import {
  type LibraryEntry,
  O_NONBLOCK,
  type OpenFile,
  Pipe,
  possibleStates,
  RegularFile,
  type SystemCallRecord,
} from '../kernel';
import type { MachineView } from '../runtime';
import { CallCounts } from './call-counts';
import { waysToFail } from './failures';
import type { Settings } from './options';
import { OutputCalls } from './output-calls';
import { type Aim, type Cuts, groupOf, type RecordedCall } from './recorded-call';
import { NO_STACK, type Stack, StackTable } from './stacks';
import { CallGroup } from './thinning';

/** Hears of each system call that succeeded. `file` is the opening that it worked on, or made. */
export type StepListener = (step: RecordedCall, file: Readonly<OpenFile> | undefined) => void;

function targetOf(file: OpenFile | undefined): Target {
  if (file?.node instanceof Pipe && file.path === undefined) return 'own pipe';
  return file?.node.kind ?? 'other';
}

const LIBRARY_CIRCUMSTANCES = {
  newPath: undefined,
  within: undefined,
  target: 'other',
  nonBlocking: false,
  written: false,
  effect: undefined,
  grows: false,
  fallible: true,
} as const;

/** The library calls that can fail, that write, or that end the process. */
const NOTED_CALLS: ReadonlyMap<string, CallTraits> = new Map(
  Object.entries<CallTraits>(CALLS).filter(
    ([call, { failures, moves }]) => failures.length > 0 || moves === 'output' || call === '_exit',
  ),
);

export class Recorder {
  readonly groups = new Map<string, CallGroup>();
  readonly counts = new CallCounts();
  readonly outputs: OutputCalls;
  readonly listeners: StepListener[] = [];
  /** What the program does that some option would harm. */
  readonly uses = { disk: false, library: false, allocation: false };
  /** Where the program last stood. */
  latest = NO_STACK;

  private readonly stacks = new StackTable();
  /** Whether `latest` belongs to the program's call that is under way. */
  private isCurrent = false;
  private order = 0;
  private previousGroup: CallGroup | undefined;
  /** The last system call, with the states of a cut after it. */
  private previous: { step: RecordedCall; states: number } | undefined;
  private lastExit: { step: RecordedCall; next: Aim; states: number } | undefined;
  private readonly written = new WeakSet<OpenFile>();
  /** Each file that has been seen, with its size after the last call on it. */
  private readonly sizes = new WeakMap<RegularFile, number>();
  private readonly temporaryPaths = new Set<string | undefined>();

  /** `lastWriters` comes from an earlier recording of the same run: see `OutputCalls`. */
  constructor(
    private readonly machine: MachineView,
    private readonly settings: Settings,
    lastWriters?: ReadonlySet<number>,
  ) {
    this.outputs = new OutputCalls(lastWriters);
    for (const file of machine.disk.files().values()) this.sizes.set(file, file.content.size);
    machine.listen({
      systemCall: (record) => this.systemCall(record),
      libraryCall: (entry) => this.libraryCall(entry),
    });
  }

  /** The runs that it would take to try every call. */
  get possible(): number {
    return [...this.groups.values()].reduce((sum, { runs }) => sum + runs, 0);
  }

  /** Call it once the run is over. The last `_exit` is the program's end, and the cuts before it come after all else. */
  finish(): void {
    if (!this.lastExit || this.previous?.step.call !== '_exit') return;
    const { step, next, states } = this.lastExit;
    this.setCuts(step, { states, next, afterEnd: true });
  }

  private setCuts(step: RecordedCall, cuts: Cuts): void {
    (this.groups.get(groupOf(step)) as CallGroup).runs += cuts.states - (step.cuts?.states ?? 0);
    step.cuts = cuts;
  }

  private systemCall(record: SystemCallRecord): void {
    const { call, fd, file, result, within, newPath } = record;
    const path = record.path || undefined;
    if (within === undefined) this.isCurrent = false;
    if (within === 'tmpfile') this.temporaryPaths.add(path);
    const opened = call === 'open' ? this.machine.openFile(result) : file;
    const node = result >= 0 && opened?.node instanceof RegularFile ? opened.node : undefined;
    const sizeBefore = node && this.sizes.get(node);
    const growth = node ? node.content.size - (sizeBefore ?? 0) : 0;
    if (node) this.sizes.set(node, node.content.size);
    const writesFile = call === 'write' && file?.node instanceof RegularFile;
    if (writesFile && result > 0) this.written.add(file);
    const step: RecordedCall = {
      call,
      path,
      newPath,
      nth: this.counts.add(record),
      order: this.order++,
      within,
      stack: (within === 'exit' && this.outputs.lastWriterOf(path)) || this.stack(),
      target: targetOf(file),
      nonBlocking: ((file?.flags ?? 0) & O_NONBLOCK) !== 0,
      written: file !== undefined && this.written.has(file),
      moved: record.size === undefined ? 0 : result,
      effect: node && sizeBefore === undefined ? 'creates' : node?.linked && growth < 0 ? 'truncates' : undefined,
      grows: growth > 0,
      temporary: this.temporaryPaths.has(path) && opened?.node.kind !== 'directory',
      // No one checks what goes to standard error, even where it shares a file with standard output.
      fallible: result >= 0 && !(writesFile && fd === 2),
    };
    const changes = result >= 0 && CALLS[call].changes !== undefined;
    this.uses.disk ||= changes && (opened ? step.effect !== undefined || (node?.dirty ?? false) : true);
    this.add(step);
    this.awaitCut(step, changes ? this.states() : 0);
    if (result < 0) return;
    if (newPath !== undefined) this.outputs.renamed(path, newPath);
    for (const listener of this.listeners) listener(step, opened);
  }

  private libraryCall(entry: LibraryEntry): void {
    this.isCurrent = false;
    const traits = NOTED_CALLS.get(entry.call);
    if (!traits) return;
    const isFailed = this.settings.calls.has(entry.call as CallName);
    if (traits.allocates) this.uses.allocation = true;
    else if (traits.failures.length > 0) this.uses.library = true;
    if (!isFailed && traits.moves === 'input') return;
    const nth = this.counts.add(entry);
    if (entry.call === '_exit') return this.exit(this.libraryStep(entry, nth));
    if (isFailed) this.add(this.libraryStep(entry, nth));
    if (traits.moves === 'output' && entry.path && this.outputs.count(entry.path, nth)) {
      this.outputs.locate(this.libraryStep(entry, nth));
    }
  }

  private libraryStep({ call, path, size = 0, itemSize = 1 }: LibraryEntry, nth: number): RecordedCall {
    return {
      ...LIBRARY_CIRCUMSTANCES,
      call: call as CallName,
      path: path || undefined,
      nth,
      order: this.order++,
      stack: this.stack(),
      moved: CALLS[call as CallName].shortIn ? Math.floor(size / (itemSize || 1)) : 0,
      temporary: this.temporaryPaths.has(path),
    };
  }

  private add(step: RecordedCall): void {
    const key = groupOf(step);
    let group = this.groups.get(key);
    if (!group) this.groups.set(key, (group = new CallGroup(this.groups.size, this.settings.exhaustive)));
    group.add(step, this.previousGroup);
    this.previousGroup = group;
    group.runs += waysToFail(step, this.settings).length;
  }

  private exit(step: RecordedCall): void {
    this.lastExit = this.previous && { step: this.previous.step, next: step, states: this.states() };
    this.add(step);
    this.awaitCut(step, 0);
  }

  private states(): number {
    return this.settings.powerLoss ? possibleStates(this.machine.disk).length : 0;
  }

  /** Gives the previous system call its cuts, which are aimed at this one. */
  private awaitCut(step: RecordedCall, states: number): void {
    const { previous } = this;
    this.previous = { step, states };
    if (!previous?.states) return;
    const { call, path, nth } = step;
    this.setCuts(previous.step, { states: previous.states, next: { call, path, nth }, afterEnd: false });
  }

  /** A call that is made outside the program's code, after `main` has returned, gets the last stack that was seen. */
  private stack(): Stack {
    if (this.isCurrent) return this.latest;
    this.isCurrent = true;
    const frames = this.machine.stack();
    return frames.length > 0 ? (this.latest = this.stacks.intern(frames)) : this.latest;
  }
}
