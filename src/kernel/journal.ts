// How a process waits in the middle of a call, when JavaScript cannot put its stack aside.
//
// The call is abandoned by an exception, and later made again from its start. The journal makes that second
// run harmless. It holds the result of each step that was finished, so that the step is skipped, and the
// earlier state of what the call changed, so that the code between the steps takes the same way again.
//
// Steps nest. A finished step shrinks to its result, so the journal holds only the calls that are under way.
import { SUSPENSION } from './waiting';

/** State that a call changes outside its steps. */
export interface Restorable {
  /** Returns the function that puts the present state back. It may be called many times. */
  save(): () => void;
}

interface Entry {
  /** Set while the step is unfinished. */
  page: Page | undefined;
  value: unknown;
  threw: boolean;
  /** The kept state as the step left it. */
  after: (() => void)[] | undefined;
}

/** The inside of one step. */
class Page {
  readonly entries: Entry[] = [];
  at = 0;
  kept: Map<object, { save: () => () => void; restore: () => void }> | undefined;
  /** The bytes that its reads would have to be given again. */
  received = 0;

  constructor(readonly outer?: Page) {}

  rewind(): void {
    this.at = 0;
    this.kept?.forEach(({ restore }) => restore());
  }
}

export class Journal {
  private page = new Page();
  /** While the call unwinds, its `finally` blocks run. Nothing that they do may count as a step. */
  private isAbandoned = false;

  /** Whether the code that is running has run before. */
  get isReplaying(): boolean {
    return this.page.at < this.page.entries.length;
  }

  /** What it costs to resume the process, in bytes that are copied again. */
  get weight(): number {
    let weight = 0;
    for (let page: Page | undefined = this.page; page; page = page.outer) weight += page.received;
    return weight;
  }

  /** Before the process is run again from its start. */
  rewind(): void {
    this.isAbandoned = false;
    this.page.rewind();
  }

  /** Returns the exception that unwinds the call. */
  abandon(): Error {
    this.isAbandoned = true;
    return SUSPENSION;
  }

  addWeight(bytes: number): void {
    this.page.received += bytes;
  }

  /** Has the state put back as it is now, whenever the present step starts again. */
  keep<State extends object>(state: State, save: (state: State) => () => void): void {
    if (this.isAbandoned) return;
    const kept = (this.page.kept ??= new Map());
    if (!kept.has(state)) kept.set(state, { save: () => save(state), restore: save(state) });
  }

  /** A step that never waits, and changes no kept state. */
  once<T>(body: () => T): T {
    if (this.isAbandoned) throw SUSPENSION;
    const { page } = this;
    if (page.at < page.entries.length) return page.entries[page.at++].value as T;
    const value = body();
    page.at = page.entries.push({ page: undefined, value, threw: false, after: undefined });
    return value;
  }

  /** A step that may wait. One that runs the program's own code may change anything, and is `opaque`. */
  step<T>(body: () => T, opaque: boolean): T {
    if (this.isAbandoned) throw SUSPENSION;
    const outer = this.page;
    const entry = (outer.entries[outer.at++] ??= {
      page: new Page(outer),
      value: undefined,
      threw: false,
      after: undefined,
    });
    entry.after?.forEach((restore) => restore());
    if (entry.page) this.run(entry, entry.page, body, opaque);
    if (entry.threw) throw entry.value;
    return entry.value as T;
  }

  /** A step that is forgotten once it is finished, for a caller that by itself knows where it stands. */
  round<T>(body: () => T): T {
    if (this.isAbandoned) throw SUSPENSION;
    const outer = this.page;
    const at = outer.at;
    try {
      return this.step(body, false);
    } finally {
      if (!outer.entries[at].page) outer.entries.length = outer.at = at;
    }
  }

  private run(entry: Entry, page: Page, body: () => unknown, opaque: boolean): void {
    const outer = this.page;
    page.rewind();
    this.page = page;
    try {
      entry.value = body();
    } catch (error) {
      if (error === SUSPENSION) throw error;
      entry.value = error;
      entry.threw = true;
    } finally {
      this.page = outer;
      if (opaque && outer.kept) entry.after = Array.from(outer.kept.values(), ({ save }) => save());
    }
    entry.page = undefined;
  }
}
