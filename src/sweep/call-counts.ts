import type { LibraryEntry } from '../kernel';

/** Counts calls as faults do. One with no path counts every call of the name, and a rename counts for both its paths. */
export class CallCounts {
  private readonly byCall = new Map<string, Map<string | undefined, { count: number }>>();

  /** Counts the call, and returns its `nth`. */
  add({ call, path, newPath }: LibraryEntry): number {
    const overall = this.next(call, undefined);
    if (newPath && newPath !== path) this.next(call, newPath);
    return path ? this.next(call, path) : overall;
  }

  of({ call, path }: LibraryEntry): number {
    return this.byCall.get(call)?.get(path || undefined)?.count ?? 0;
  }

  private next(call: string, path: string | undefined): number {
    let byPath = this.byCall.get(call);
    if (!byPath) this.byCall.set(call, (byPath = new Map()));
    let counter = byPath.get(path);
    if (!counter) byPath.set(path, (counter = { count: 0 }));
    return ++counter.count;
  }
}
