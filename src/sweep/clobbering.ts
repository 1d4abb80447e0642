// Whether a run destroyed a file that was there before it, and which call is to blame.
import { CALLS } from '../calls';
import type { Content } from '../kernel';
import type { Unharmed } from './unharmed';
import type { Trial } from './plan';
import { type Files, isSame, startsWith } from './run';
import type { RecordedCall } from './recorded-call';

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
  if (!final || (actual && !actual.isPartOf(final))) return false;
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

function dropsContent({ call, path, newPath, effect, fallible }: RecordedCall, file: string): boolean {
  if (!fallible || (path !== file && newPath !== file)) return false;
  return effect === 'truncates' || CALLS[call].unlinks === true;
}

export interface Blame {
  /** The call whose line the finding gets. */
  readonly step: RecordedCall;
  /** The call that had given up the old content before the fault struck. */
  readonly exposedBy: RecordedCall | undefined;
}

/**
 * A failure that was ignored is its own cause. But power cuts, and failed writes that the program
 * reports, do harm only because the old content was given up too soon, and all of them share that cause.
 */
export function blame({ steps }: Unharmed, { step, index, fault }: Trial, path: string, reported: boolean): Blame {
  const past = steps.slice(0, fault.crash ? index + 1 : index);
  const exposure = past.findLastIndex((earlier) => dropsContent(earlier, path));
  const exposedBy = past[exposure] as RecordedCall | undefined;
  const firstWrite = past.find((other, i) => i > exposure && other.call === 'write' && other.path === path);
  if (fault.crash) return { step: exposedBy ?? firstWrite ?? step, exposedBy };
  const sharesCause = reported && exposedBy && step.call === 'write' && step.path === path;
  return { step: sharesCause ? (firstWrite ?? step) : step, exposedBy };
}
