// What a power cut may leave on the disk. docs/disk.md has the model in full.
//
// 1. Data that was synced lasts. Each other sector holds what it held at some moment since then, whatever
//    became of its neighbours. A size may last without its data, and a truncation without what followed it.
// 2. A change to a directory (a name made, removed or moved) lasts for sure only once that
//    directory is synced. Until then it may be lost even though later changes last, unless
//    they build on it.
// 3. A rename is atomic: it lasts whole or not at all.
// 4. A change of mode or owner lasts for sure only once the node, or a directory that holds it, is synced.
//
// Fault plans store the number of a state, so new kinds of state go at the end of the list, and nothing
// may change the states before them. State 0 is the least that Linux's usual file systems keep of names
// and data: what was synced, and the name of a new file whose data was synced.
import { Content } from './content';
import type { Change, Disk, DiskView, Edit } from './disk';
import { reordered, type Reordering, reorderings } from './disk-reordering';
import { type Attributes, Directory, type Node, RegularFile } from './nodes';

/** How much of a file's unsynced changes reached the disk. */
type Fate = 'lost' | 'truncated' | 'cut' | 'kept';

export interface DiskState {
  /** The unsynced changes to directories that did not last. */
  readonly undone: readonly Change[];
  readonly fateOf: (file: RegularFile) => Fate;
  /** The file whose writes lasted out of order, in place of its fate. */
  readonly reordering?: Reordering;
  /** The nodes whose new mode and owner did not last. */
  readonly reverted?: readonly Node[];
}

/** A node as a state leaves it. Only a regular file has `content`. */
export interface NodeInState extends Attributes {
  readonly node: Node;
  readonly content: Content | undefined;
}

/** Beyond this many, files and changes are too old to be varied one by one. */
const MOST_VARIED = 8;

function isNameOfSyncedFile([edit, ...others]: Change): boolean {
  return others.length === 0 && !edit.isLink && edit.after instanceof RegularFile && edit.after.synced !== null;
}

function fatesOf(file: RegularFile): Fate[] {
  const fates: Fate[] = ['lost', 'kept'];
  if (file.log.cutTo < (file.synced?.size ?? 0)) fates.push('truncated');
  if (file.log.to - file.log.from > 1) fates.push('cut');
  return fates;
}

/**
 * A change, and all later ones that need it: those to the same names, inside a directory that it placed,
 * or to another name of a file that it linked.
 */
function withDependents([first, ...later]: readonly Change[]): Change[] {
  const lost = [first];
  const needs = (edit: Edit, earlier: Edit): boolean =>
    edit.directory === earlier.after ||
    (edit.directory === earlier.directory && edit.name === earlier.name) ||
    (earlier.isLink === true && edit.before === earlier.after);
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

/** A file that has lost its name can only come back as it was synced: its cache is gone. */
function allGet(fate: Fate, unsynced: ReadonlySet<RegularFile>): DiskState['fateOf'] {
  return (file) => (unsynced.has(file) ? fate : 'lost');
}

/** Each loss of names, with each fate of whole files. */
function fileStates(journal: readonly Change[], unsynced: ReadonlySet<RegularFile>): DiskState[] {
  const dirty = [...unsynced].slice(-MOST_VARIED);
  const outcomes: DiskState['fateOf'][] = [() => 'lost'];
  if (dirty.length > 1) outcomes.push(allGet('kept', unsynced));
  for (const varied of dirty) {
    for (const rest of dirty.length > 1 ? (['lost', 'kept'] as const) : (['lost'] as const)) {
      for (const fate of fatesOf(varied)) {
        if (fate !== rest) outcomes.push((file) => (file === varied ? fate : allGet(rest, unsynced)(file)));
      }
    }
  }
  const least = journal.filter((change) => !isNameOfSyncedFile(change));
  const states: DiskState[] = least.length < journal.length ? [{ undone: least, fateOf: outcomes[0] }] : [];
  for (const undone of possibleLosses(journal)) for (const fateOf of outcomes) states.push({ undone, fateOf });
  return states;
}

/** All names last, since that shows the most of the data. */
function writeStates(unsynced: ReadonlySet<RegularFile>): DiskState[] {
  const lastWrite = ({ log }: RegularFile): number => log.writes.at(-1)?.serial ?? 0;
  const newest = [...unsynced].sort((a, b) => lastWrite(a) - lastWrite(b)).slice(-MOST_VARIED);
  const fates = { lost: allGet('lost', unsynced), kept: allGet('kept', unsynced) };
  return reorderings(newest).map((reordering) => ({ undone: [], fateOf: fates[reordering.rest], reordering }));
}

function attributeStates(disk: DiskView, least: DiskState, unsynced: ReadonlySet<RegularFile>): DiskState[] {
  const nodes = [...disk.syncedAttributes.keys()];
  if (nodes.length === 0) return [];
  const losses = nodes.length > 1 ? [nodes, ...nodes.slice(-MOST_VARIED).map((node) => [node])] : [nodes];
  const states = losses.map((reverted) => ({ undone: [], fateOf: allGet('kept', unsynced), reverted }));
  return unsynced.size + least.undone.length > 0 ? [{ ...least, reverted: nodes }, ...states] : states;
}

function unsyncedFiles(disk: DiskView): Set<RegularFile> {
  return new Set([...disk.files().values()].filter((file) => file.dirty));
}

/** The states to try, in a fixed order. Two of them may hold the same files. */
export function possibleStates(disk: DiskView): DiskState[] {
  const unsynced = unsyncedFiles(disk);
  const states = fileStates(disk.journal, unsynced);
  return states.concat(writeStates(unsynced), attributeStates(disk, states[0], unsynced));
}

function contentAfter(file: RegularFile, { fateOf, reordering }: DiskState): Content {
  if (reordering?.file === file) return reordered(reordering);
  const fate = fateOf(file);
  if (!file.dirty || fate === 'kept') return file.storable();
  if (fate === 'lost') return file.synced?.snapshot() ?? new Content();
  const { log } = file;
  const content = log.withoutWrites(file.synced);
  if (fate === 'cut') content.overlay(file.storable(), Math.floor((log.from + log.to) / 2));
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

/** All that a state holds, by path. The disk is left as it is. */
export function nodesInState(disk: DiskView, state: DiskState): Map<string, NodeInState> {
  const changed = entriesAfter(state);
  const reverted = new Set(state.reverted);
  const found = new Map<string, NodeInState>();
  for (const [path, node] of disk.nodes((directory) => changed.get(directory) ?? directory.entries)) {
    const { mode, uid, gid } = (reverted.has(node) && disk.syncedAttributes.get(node)) || node;
    found.set(path, {
      node,
      mode,
      uid,
      gid,
      content: node instanceof RegularFile ? contentAfter(node, state) : undefined,
    });
  }
  return found;
}

/** The regular files among `nodesInState`. */
export function filesInState(disk: DiskView, state: DiskState): Map<string, Content> {
  return new Map([...nodesInState(disk, state)].flatMap(([path, { content }]) => (content ? [[path, content]] : [])));
}

/** Leaves the disk in the state of that index. An index past the end stands for the last state of whole files. */
export function cutPower(disk: Disk, index: number): void {
  const state = possibleStates(disk)[index] ?? fileStates(disk.journal, unsyncedFiles(disk)).at(-1);
  const left = [...nodesInState(disk, state).values()];
  for (const [directory, entries] of entriesAfter(state)) {
    directory.entries.clear();
    for (const [name, node] of entries) {
      directory.entries.set(name, node);
      if (node instanceof Directory) node.placeIn(directory, name);
    }
  }
  for (const { after } of state.undone.flat()) if (after) after.links = 0;
  for (const { node } of left) node.links = 0;
  disk.used = 0;
  for (const { node, content, ...attributes } of left) {
    if (node.links++ > 0) continue;
    Object.assign(node, attributes);
    if (!(node instanceof RegularFile && content)) continue;
    node.reset(content);
    node.synced = content.snapshot();
    disk.used += content.stored;
  }
  disk.journal = [];
  disk.syncedAttributes.clear();
}
