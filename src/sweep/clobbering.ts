// Whether a run destroyed a file that was there before it, and which call is to blame.
import type { Content } from '../kernel';
import type { Trial } from './plan';
import type { PlacedCall, RecordedCall } from './recorded-call';
import { type Files, isSame, startsWith } from './run';
import type { Unharmed } from './unharmed';

/** A version that was saved on the way, perhaps with some of what was later appended. */
function isEarlierSave({ history, run }: Unharmed, path: string, actual: Content): boolean {
  const final = run.files.get(path);
  const isOnTheWay = final !== undefined && actual.isPartOf(final);
  return (history.versions.get(path) ?? []).some((saved) => (isOnTheWay ? startsWith : isSame)(actual, saved));
}

/**
 * As when logs are rotated: the old content is safe under its final name, and nothing that the
 * program wrote was to replace it. The name only awaits another old file, an empty one or a new log.
 */
function isRotated({ history, run }: Unharmed, path: string, old: Content, files: Files): boolean {
  const [actual, final] = [files.get(path), run.files.get(path)];
  if (!final || (actual && !actual.isPartOf(final) && !history.logs.has(path))) return false;
  const isSafe = [...files].some(([other, held]) => isSame(held, old) && isSame(run.files.get(other), old));
  const awaitsOldFile = !actual && [...history.before.values()].some((other) => isSame(other, final));
  return isSafe && (awaitsOldFile || final.size === 0 || history.logs.has(path));
}

export function clobberedPath(unharmed: Unharmed, files: Files): string | undefined {
  for (const [path, old] of unharmed.history.before) {
    const actual = files.get(path);
    if (unharmed.ignored.has(path) || startsWith(actual, old) || isSame(actual, unharmed.run.files.get(path))) continue;
    if (!(actual && isEarlierSave(unharmed, path, actual)) && !isRotated(unharmed, path, old, files)) return path;
  }
  return undefined;
}

export interface Blame {
  /** The call whose line the finding gets. */
  readonly step: PlacedCall;
  /** The call that gave up the old content. */
  readonly exposedBy?: PlacedCall;
  /** Set unless the program mishandled the fault itself. All harm with the same root is one finding. */
  readonly root?: PlacedCall;
}

/** How a run that lost an old file went. */
export interface Loss {
  readonly trial: Trial;
  /** Whether the program ended with another status than 0. */
  readonly reported: boolean;
  /** The run's own last call that gave the file up. */
  readonly dropped: PlacedCall | undefined;
}

/** Whether the unharmed run had made `call` when the trial's first fault struck. */
function precedes(call: RecordedCall | undefined, { step, detour, cut }: Trial): call is RecordedCall {
  return call !== undefined && call.order < (detour ? detour.step.order : step.order + (cut ? 1 : 0));
}

/**
 * The file was given up after the fault. If the program knew of the failure, the mistake is to have given it up all the
 * same, whatever had failed. `usual` are the calls that give it up in the unharmed run.
 */
function blameAfter({ trial, reported, dropped }: Loss, usual: readonly (PlacedCall | undefined)[]): Blame {
  const { step, detour } = trial;
  if (!reported || !dropped) return { step, root: reported ? detour?.step : undefined };
  const isUsual = usual.some((call) => call?.stack.key === dropped.stack.key);
  return { step: trial.cut || !(isUsual || detour) ? dropped : step, exposedBy: dropped, root: dropped };
}

/**
 * A failure that was ignored is its own cause. But power cuts, and failures that the program reports,
 * do harm only because the old content was given up too soon, and all of them share that cause.
 */
export function blame({ history }: Unharmed, path: string, loss: Loss): Blame {
  const { trial, reported } = loss;
  const { step, detour, cut } = trial;
  const updates = history.updates.get(path) ?? [];
  const usual = updates.map(({ dropped }) => dropped);
  if (detour) return blameAfter(loss, usual);
  const begun = updates.filter(({ from }) => from <= step.order);
  if (cut) {
    const update = begun.findLast(({ dropped, firstWrite }) => precedes(dropped ?? firstWrite, trial));
    const root = update?.dropped ?? update?.firstWrite ?? step;
    return { step: root, root, exposedBy: update?.dropped };
  }
  const update = begun.findLast(({ dropped }) => dropped !== step);
  const exposedBy = update?.dropped;
  if (!reported) return { step, exposedBy };
  const firstWrite = update?.firstWrite && update.firstWrite.order <= step.order ? update.firstWrite : undefined;
  const root = exposedBy ?? firstWrite;
  return root ? { step: firstWrite ?? step, exposedBy, root } : blameAfter(loss, usual);
}

/** A source that is lost is the removal's fault, unless the program took no notice of a failure before it. */
export function blameRemoval(removedBy: RecordedCall, loss: Loss): Blame {
  const { trial } = loss;
  if (!precedes(removedBy, trial)) return blameAfter(loss, [removedBy]);
  return { step: trial.cut ? removedBy : trial.step, exposedBy: removedBy, root: removedBy };
}
