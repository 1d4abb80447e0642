// What a power cut may leave on the disk.
//
// 1. Data that was synced lasts. Data that was not may be lost, cut short or kept, file by file,
//    and a truncation may last without the data that was written after it.
// 2. A change to a directory (a file made, removed or renamed) lasts for sure only once that
//    directory is synced. Until then it may be lost even though later changes last, unless
//    they build on it.
// 3. A rename is atomic: it lasts whole or not at all.
//
// State 0 is the least that Linux's usual file systems keep: what was synced, and the name of a
// new file whose data was synced.
import { Content } from './content';
import type { Change, Disk, DiskView, Edit } from './disk';
import { type Directory, type Node, RegularFile } from './nodes';

/** How much of a file's unsynced changes reached the disk. */
type Fate = 'lost' | 'truncated' | 'cut' | 'kept';

export interface DiskState {
  /** The unsynced changes to directories that did not last. */
  readonly undone: readonly Change[];
  readonly fateOf: (file: RegularFile) => Fate;
}

/** Beyond this many, files and changes are too old to be varied one by one. */
const MOST_VARIED = 8;

function isNameOfSyncedFile([edit, ...others]: Change): boolean {
  return others.length === 0 && edit.after instanceof RegularFile && edit.after.synced !== null;
}

function fatesOf(file: RegularFile): Fate[] {
  const fates: Fate[] = ['lost', 'kept'];
  if (file.cutTo < (file.synced?.size ?? 0)) fates.push('truncated');
  if (file.dirtyTo - file.dirtyFrom > 1) fates.push('cut');
  return fates;
}

/** A change, and all later ones that need it: those to the same names, or inside a directory that it placed. */
function withDependents([first, ...later]: readonly Change[]): Change[] {
  const lost = [first];
  const needs = (edit: Edit, earlier: Edit): boolean =>
    edit.directory === earlier.after || (edit.directory === earlier.directory && edit.name === earlier.name);
  for (const change of later) {
    if (lost.flat().some((earlier) => change.some((edit) => needs(edit, earlier)))) lost.push(change);
  }
  return lost;
}

/** The sets of changes that may be lost together: all from one of them on, or that one alone. */
function possibleLosses(journal: readonly Change[]): Change[][] {
  const losses: Change[][] = [];
  for (let kept = 0; kept <= journal.length; kept = Math.max(kept + 1, journal.length - MOST_VARIED)) {
    const tail = journal.slice(kept);
    losses.push(tail);
    if (tail.length < 2 || tail.length > MOST_VARIED) continue;
    const overtaken = withDependents(tail);
    if (overtaken.length < tail.length) losses.push(overtaken);
  }
  return losses;
}

/** The states to try, in a fixed order. Two of them may hold the same files. */
export function possibleStates(disk: DiskView): DiskState[] {
  const { journal } = disk;
  const unsynced = new Set([...disk.files().values()].filter((file) => file.dirty));
  const dirty = [...unsynced].slice(-MOST_VARIED);
  const outcomes: DiskState['fateOf'][] = [() => 'lost'];
  // A file that has lost its name can only come back as it was synced: its cache is gone.
  const allGet = (fate: Fate) => (file: RegularFile) => (unsynced.has(file) ? fate : 'lost');
  if (dirty.length > 1) outcomes.push(allGet('kept'));
  for (const varied of dirty) {
    for (const rest of dirty.length > 1 ? (['lost', 'kept'] as const) : (['lost'] as const)) {
      for (const fate of fatesOf(varied)) {
        if (fate !== rest) outcomes.push((file) => (file === varied ? fate : allGet(rest)(file)));
      }
    }
  }
  const least = journal.filter((change) => !isNameOfSyncedFile(change));
  const states: DiskState[] = least.length < journal.length ? [{ undone: least, fateOf: outcomes[0] }] : [];
  for (const undone of possibleLosses(journal)) for (const fateOf of outcomes) states.push({ undone, fateOf });
  return states;
}

function contentAfter(file: RegularFile, fate: Fate): Content {
  if (!file.dirty || fate === 'kept') return file.content;
  const content = file.synced?.snapshot() ?? new Content();
  if (fate === 'lost') return content;
  content.truncate(Math.min(content.size, file.cutTo));
  if (fate === 'cut') content.overlay(file.content, Math.floor((file.dirtyFrom + file.dirtyTo) / 2));
  return content;
}

/** The entries of each directory that the state changes. */
function entriesAfter({ undone }: DiskState): Map<Directory, Map<string, Node>> {
  const changed = new Map<Directory, Map<string, Node>>();
  for (const { directory, name, before } of undone.flat().reverse()) {
    const entries = changed.get(directory) ?? new Map(directory.entries);
    changed.set(directory, entries);
    if (before) entries.set(name, before);
    else entries.delete(name);
  }
  return changed;
}

/** The files that a state holds, by path. The disk is left as it is. */
export function filesInState(disk: DiskView, state: DiskState): Map<string, Content> {
  const changed = entriesAfter(state);
  const files = disk.files((directory) => changed.get(directory) ?? directory.entries);
  return new Map([...files].map(([path, file]) => [path, contentAfter(file, state.fateOf(file))]));
}

/** Leaves the disk in the state of that index, or in the last if there are fewer. */
export function cutPower(disk: Disk, index: number): void {
  const states = possibleStates(disk);
  const state = states[Math.min(index, states.length - 1)];
  for (const [directory, entries] of entriesAfter(state)) {
    directory.entries.clear();
    for (const [name, after] of entries) disk.change([{ directory, name, after }], { synced: true });
  }
  disk.journal = [];
  disk.used = 0;
  for (const file of disk.files().values()) {
    file.content = contentAfter(file, state.fateOf(file));
    disk.used += file.content.stored;
    disk.sync(file);
  }
}
