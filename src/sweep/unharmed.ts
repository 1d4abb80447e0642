// The unharmed run, which all others are compared with.
import { escapeControls } from '../base';
import type { MachineView, Main } from '../runtime';
import type { Site } from '../trace';
import { History } from './history';
import type { Settings } from './options';
import { Recorder } from './recorder';
import { isSame, type Run, runOnce } from './run';
import { type LastWrites, CallSites, watchHalt, watchLastWrites } from './sites';
import type { RecordedCall } from './recorded-call';

/** The budget of the unharmed run, unless `maxCalls` gives one. */
export const UNHARMED_MAX_CALLS = 5_000_000;
/** A later run may make this many times the unharmed run's calls, and some more for a slow way out. */
export const BUDGET_FACTOR = 10;
export const BUDGET_MARGIN = 10_000;

/** The first look at the program, which is cheap even if it never ends. */
export interface Survey {
  readonly run: Run;
  readonly maxCalls: number;
  readonly lastWrites: LastWrites;
  readonly haltedAt: () => Site | undefined;
}

export interface Unharmed {
  readonly run: Run;
  readonly steps: readonly RecordedCall[];
  readonly history: History;
  /** Files whose content is not judged. */
  readonly ignored: ReadonlySet<string>;
  /** The budget of each later run. */
  readonly maxCalls: number;
}

export function survey(main: Main, settings: Settings): Survey {
  const { maxCalls = UNHARMED_MAX_CALLS } = settings.runtime;
  let notes!: Pick<Survey, 'lastWrites' | 'haltedAt'>;
  const prepare = (machine: MachineView): void => {
    notes = { lastWrites: watchLastWrites(machine), haltedAt: watchHalt(machine) };
  };
  const run = runOnce(main, settings, { maxCalls, prepare });
  return { run, maxCalls, ...notes };
}

/** The file that standard error goes to, if it has one to itself. */
function errorLog(machine: MachineView): string[] {
  const file = machine.openFile(2);
  return file?.node.kind === 'file' && file !== machine.openFile(1) ? [file.path as string] : [];
}

function locate(main: Main, settings: Settings, { lastWrites }: Survey, maxCalls: number): CallSites {
  let finder!: CallSites;
  const prepare = (machine: MachineView): unknown => (finder = new CallSites(machine, lastWrites, settings.calls));
  runOnce(main, settings, { maxCalls, prepare });
  return finder;
}

export function record(main: Main, settings: Settings, first: Survey): Unharmed {
  const maxCalls = settings.runtime.maxCalls ?? first.run.calls * BUDGET_FACTOR + BUDGET_MARGIN;
  let finder: CallSites | undefined;
  const siteOfCall = (number: number): Site | undefined =>
    (finder ??= locate(main, settings, first, maxCalls)).sites.get(number);
  let notes!: Pick<Unharmed, 'steps' | 'history' | 'ignored'>;
  const prepare = (machine: MachineView): void => {
    const history = new History(machine);
    const { steps } = new Recorder(machine, settings, siteOfCall, history);
    notes = { steps, history, ignored: new Set([...settings.ignore, ...errorLog(machine)]) };
  };
  const run = runOnce(main, settings, { maxCalls, prepare });
  return { run, maxCalls, ...notes };
}

/** What differs between two runs that should be alike, if anything does. */
export function difference(a: Run, b: Run, ignored: ReadonlySet<string>): string | undefined {
  if (a.result?.status !== b.result?.status || a.result?.signal !== b.result?.signal) return 'how it ends';
  if (!isSame(a.stdout, b.stdout)) return 'its standard output';
  for (const path of [...a.files.keys(), ...b.files.keys()]) {
    if (!ignored.has(path) && !isSame(a.files.get(path), b.files.get(path)))
      return `the file "${escapeControls(path)}"`;
  }
  return a.calls === b.calls ? undefined : 'the calls that it makes';
}
