// The unharmed run, which all others are compared with.
import { CALLS } from '../calls';
import type { Fault } from '../faults';
import { type MachineView, type Main, observe, programPort, type Runtime } from '../runtime';
import { type Budget, exactBudget, firstBudget, laterBudget } from './budget';
import { withLateProducts } from './derived';
import { History } from './history';
import { MisuseWatch } from './misuse';
import type { Settings } from './options';
import type { RecordedCall } from './recorded-call';
import { Recorder } from './recorder';
import { type Run, runOnce, STDOUT } from './run';
import { type Source, SourceWatch } from './sources';
import { Attributes } from './warnings/attributes';
import { OpenFiles } from './warnings/never-closed';

/** The first look at the program, which is cheap even if it never ends. */
export interface Survey {
  readonly run: Run;
  readonly budget: Budget;
  readonly misuse: MisuseWatch;
}

/** The first change to the disk after a sync. */
export interface Transaction {
  readonly start: RecordedCall;
  /** How many syncs came before it. */
  readonly syncs: number;
}

export interface Unharmed {
  readonly run: Run;
  readonly recorder: Recorder;
  readonly history: History;
  readonly sources: readonly Source[];
  readonly attributes: Attributes;
  readonly openFiles: OpenFiles;
  readonly misuse: MisuseWatch;
  readonly transactions: readonly Transaction[];
  /** Files whose content is not judged. */
  readonly ignored: ReadonlySet<string>;
  /** Where standard output and standard error go. */
  readonly outputPath: string | undefined;
  readonly errorPath: string | undefined;
  /** The budget of each later run. */
  readonly budget: Budget;
}

export function survey(main: Main, settings: Settings): Survey {
  const budget = firstBudget(settings.runtime.maxCalls);
  let misuse!: MisuseWatch;
  const run = runOnce(main, settings, { budget, prepare: (machine) => (misuse = new MisuseWatch(machine)) });
  return { run, budget, misuse };
}

/** To watch a call that only touches a buffer costs many times the call, so a long run is watched only so far. */
const MOST_WATCHED = 1_000_000;

function openFastPathsLater(machine: MachineView, rt: Runtime, { outputs }: Recorder): void {
  const libraryCall = (): void => {
    if (!outputs.isCounting || machine.calls <= MOST_WATCHED) return;
    programPort(rt).countOnlySlowCalls();
    outputs.isCounting = false;
  };
  machine.listen({ libraryCall });
}

/** Records a run that is known to end. `watch` may listen to the recorder, and what it returns is passed on. */
export function record<Notes>(
  main: Main,
  settings: Settings,
  faults: readonly Fault[],
  watch: (machine: MachineView, recorder: Recorder) => Notes,
  lastWriters?: ReadonlySet<number>,
): { run: Run; recorder: Recorder; notes: Notes } {
  let recorder!: Recorder;
  let notes!: Notes;
  const run = runOnce(main, settings, {
    budget: exactBudget(Number.MAX_SAFE_INTEGER),
    faults,
    prepare(machine, _faults, rt) {
      programPort(rt).watchAllocations();
      recorder = new Recorder(machine, settings, lastWriters);
      if (!settings.failsLibraryCalls) openFastPathsLater(machine, rt, recorder);
      notes = watch(machine, recorder);
    },
  });
  recorder.finish();
  const { unlocated } = recorder.outputs;
  return unlocated.size > 0 && !lastWriters
    ? record(main, settings, faults, watch, unlocated)
    : { run, recorder, notes };
}

/** The file that standard error goes to, if it has one to itself, and the one that stands for /dev/stdout. */
function ignoredPaths(machine: MachineView, { ignore }: Settings): Set<string> {
  const [output, errors] = [machine.openFile(1), machine.openFile(2)];
  const ignored = new Set(ignore);
  if (errors?.node.kind === 'file' && errors !== output) ignored.add(errors.path as string);
  if (ignored.has(STDOUT)) ignored.add(output?.path as string);
  return ignored;
}

export function recordUnharmed(main: Main, settings: Settings, { misuse }: Survey): Unharmed {
  let bytes = 0;
  const { run, recorder, notes } = record(main, settings, [], (machine, { listeners }) => {
    const history = new History(machine);
    const [sources, openFiles] = [new SourceWatch(machine, history), new OpenFiles(machine)];
    const transactions: Transaction[] = [];
    let syncs = 0;
    let isUnderWay = false;
    bytes = [...history.before.values()].reduce((sum, { stored }) => sum + stored, 0);
    listeners.push((step, opened) => {
      for (const watcher of [history, sources, openFiles]) watcher.note(step, opened);
      bytes += step.moved;
      const changes = changeOf(step);
      if (changes === 'disk' && !isUnderWay) transactions.push({ start: step, syncs });
      if (changes === 'sync') syncs++;
      if (changes) isUnderWay = changes === 'disk';
    });
    const [outputPath, errorPath] = [1, 2].map((fd) => machine.openFile(fd)?.path);
    const ignored = ignoredPaths(machine, settings);
    return {
      history,
      sources,
      openFiles,
      transactions,
      ignored,
      outputPath,
      errorPath,
      attributes: new Attributes(machine),
    };
  });
  // A fault on a library call has every call counted. Each one that went unwatched here moved at least a byte.
  const calls = observe(run.rt).calls + (recorder.outputs.isCounting ? 0 : bytes);
  const budget = laterBudget(settings.runtime.maxCalls, calls, bytes);
  const { history, ignored } = notes;
  const experiment = { main, settings, budget, run, before: history.before, ignored };
  const sources = withLateProducts(notes.sources.finish(run.files, ignored), experiment);
  return { ...notes, run, recorder, misuse, budget, sources };
}

function changeOf({ call, effect, target }: RecordedCall): 'disk' | 'sync' | undefined {
  const { changes } = CALLS[call];
  if (changes === 'durability') return 'sync';
  if (call === 'open') return effect && 'disk';
  return changes === 'names' || (changes === 'content' && target === 'file') ? 'disk' : undefined;
}
