// A source is an old file that the unharmed run gives up for what it has made from it, as gzip and mv do.
// It may be gone only if all that was made from it is whole.
import { CALLS } from '../calls';
import { type Content, O_APPEND, type OpenFile, RegularFile } from '../kernel';
import type { MachineView } from '../runtime';
import type { History } from './history';
import type { RecordedCall } from './recorded-call';
import { type Files, isSame, startsWith } from './run';

/** A file that was made from a source. */
export interface Product {
  /** All that it ever had, the last one last. */
  readonly names: readonly string[];
  /** What it holds once the source has gone into it. More may follow, from other sources. */
  readonly whole: Content;
}

export interface Source {
  readonly path: string;
  readonly names: readonly string[];
  readonly content: Content;
  readonly removedBy: RecordedCall;
  readonly products: readonly Product[];
}

/** A product while the run goes on. */
interface Draft {
  readonly file: RegularFile;
  /** Set once the source's share is known to be in it. */
  whole?: Content;
  /** Its size with what waited in a stream's buffer at the removal. */
  readonly leastSize: number;
  /** Whether the next source has been read, so that what comes after `leastSize` is not this one's. */
  isOvertaken?: boolean;
}

interface Removal {
  readonly step: RecordedCall;
  readonly drafts: readonly Draft[];
}

export class SourceWatch {
  /** For each old file that was read, the `order` of the first read. */
  private readonly readAt = new Map<RegularFile, number>();
  /** For each file, the `order` of the last call that wrote it. */
  private readonly writtenAt = new Map<RegularFile, number>();
  private readonly writable = new Set<Readonly<OpenFile>>();
  private readonly removals = new Map<RegularFile, Removal>();
  /** Old files that were removed before any read, which may still come through a descriptor. */
  private readonly unread = new Map<RegularFile, RecordedCall>();
  private unsettled: Draft[] = [];
  private readonly firstFiles: ReadonlyMap<string, RegularFile>;

  constructor(
    private readonly machine: MachineView,
    private readonly history: History,
  ) {
    this.firstFiles = machine.disk.files();
    const output = machine.openFile(1);
    if (output?.node instanceof RegularFile) this.writable.add(output);
  }

  /** Call it after `History.note`. */
  note(step: RecordedCall, opened: Readonly<OpenFile> | undefined): void {
    const { moves, changes, unlinks } = CALLS[step.call];
    if (unlinks) for (const moved of this.history.lastMoved) this.remove(step, moved);
    if (!(opened?.node instanceof RegularFile)) return;
    const file = opened.node;
    const reads = moves === 'input' || step.call === 'mmap';
    if (reads && this.history.old.has(file) && !this.readAt.has(file)) {
      this.readAt.set(file, step.order);
      for (const draft of this.unsettled) draft.isOvertaken ||= draft.file.content.size < draft.leastSize;
      this.settle(({ file: product, leastSize }) => product.content.size >= leastSize);
      const removal = this.unread.get(file);
      if (removal) this.remove(removal, file);
    }
    if (step.effect === 'truncates' && file.content.size === 0) this.remove(step, file);
    if (!opened.writable) return;
    this.writable.add(opened);
    if (changes === 'content') this.writtenAt.set(file, step.order);
    if (step.call !== 'close' || opened.references > 0) return;
    this.writable.delete(opened);
    this.settle((draft) => draft.file === file);
  }

  /** `final` holds the files that the run left. A source that was read may come without products. */
  finish(final: Files, ignored: ReadonlySet<string>): Source[] {
    this.settle(() => true);
    const productOf = (file: RegularFile, whole: Content): Product[] => {
      const names = [...this.history.namesOf(file)];
      return names.some((name) => final.has(name) && !ignored.has(name)) ? [{ names, whole }] : [];
    };
    return [...this.firstFiles].flatMap(([path, file]) => {
      const [removal, content] = [this.removals.get(file), this.history.before.get(path) as Content];
      if (!removal || ignored.has(path) || content.size === 0 || final.get(path)?.size) return [];
      const names = [...this.history.namesOf(file)];
      const made = removal.drafts.flatMap((draft) => productOf(draft.file, draft.whole as Content));
      const products = made.length > 0 ? made : this.copiesOf(names, content, final, ignored);
      return products.length > 0 || (this.readAt.has(file) && !file.linked)
        ? [{ path, names, content, removedBy: removal.step, products }]
        : [];
    });
  }

  /** A file that is moved, or whose very bytes are written out after its removal, has its copy for a product. */
  private copiesOf(names: readonly string[], content: Content, final: Files, ignored: ReadonlySet<string>): Product[] {
    const isCopy = ([path, held]: [string, Content]): boolean =>
      isSame(held, content) && !ignored.has(path) && !isSame(held, this.history.before.get(path));
    const copies = [...final].filter(isCopy).map(([path]) => path);
    const path = copies.find((copy) => names.includes(copy)) ?? copies.at(0);
    return path === undefined ? [] : [{ names: [path], whole: content }];
  }

  private remove(step: RecordedCall, file: RegularFile): void {
    const since = this.readAt.get(file);
    if (!this.history.old.has(file)) return;
    if (file.linked && step.effect !== 'truncates') this.removals.set(file, { step, drafts: [] });
    else if (since !== undefined) this.removals.set(file, { step, drafts: this.draftsFrom(file, since) });
    else if (!file.linked) this.unread.set(file, step);
  }

  private draftsFrom(source: RegularFile, since: number): Draft[] {
    const open = new Map([...this.writable].map((opened) => [opened.node as RegularFile, opened]));
    const isWritten = (file: RegularFile): boolean => (this.writtenAt.get(file) ?? -1) > since;
    const closed = [...this.writtenAt.keys()].filter(
      (file) => isWritten(file) && !open.has(file) && file.linked && file !== source,
    );
    const drafts: Draft[] = closed.map((file) => ({ file, whole: file.content.snapshot(), leastSize: 0 }));
    const isFinished = (file: RegularFile): boolean => isWritten(file) && file.isDurable;
    const hasFinished = closed.length > 0 || [...open.keys()].some(isFinished);
    for (const [file, opened] of open) {
      const unsent = this.unsentTo(opened);
      const isAside = this.machine.openFile(1) === opened || (!isWritten(file) && unsent === 0);
      // Beside a finished product, standard output and a log that waits for its next line hold only remarks.
      if (file === source || (hasFinished && isAside)) continue;
      const isComplete = unsent === 0 && (isFinished(file) || (hasFinished && (opened.flags & O_APPEND) !== 0));
      const draft = { file, leastSize: file.content.size + unsent };
      drafts.push(isComplete ? { ...draft, whole: file.content.snapshot() } : draft);
    }
    this.unsettled.push(...drafts.filter(({ whole }) => !whole));
    return drafts;
  }

  /** The bytes that wait for this opening in the buffers of streams. */
  private unsentTo(opened: Readonly<OpenFile>): number {
    const streams = [...this.machine.streams].filter(({ channel }) => this.machine.openFile(channel.fd) === opened);
    return streams.reduce((sum, stream) => sum + stream.view().pending.length, 0);
  }

  /** A product that is still open has its share of a source when it is closed, or when the next source is read. */
  private settle(isReady: (draft: Draft) => boolean): void {
    for (const draft of this.unsettled.filter(isReady)) {
      draft.whole = draft.file.content.snapshot();
      if (draft.isOvertaken) draft.whole.truncate(Math.min(draft.leastSize, draft.whole.size));
    }
    this.unsettled = this.unsettled.filter(({ whole }) => !whole);
  }
}

export interface LostSource {
  readonly source: Source;
  readonly product: Product;
}

/** `isLater` accepts a content that the unharmed run saved at the path after `whole`. */
export function lostSource(
  sources: readonly Source[],
  files: Files,
  isLater: (path: string, content: Content, whole: Content) => boolean,
): LostSource | undefined {
  const isWhole = ({ names, whole }: Product): boolean =>
    names.some((name) => {
      const held = files.get(name);
      return held !== undefined && (startsWith(held, whole) || isLater(name, held, whole));
    });
  for (const source of sources) {
    if (source.names.some((name) => startsWith(files.get(name), source.content))) continue;
    const product = source.products.find((each) => !isWhole(each));
    if (product) return { source, product };
  }
  return undefined;
}
