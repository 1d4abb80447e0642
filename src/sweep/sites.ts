// The program's line for each call of the unharmed run. A line costs a stack trace, so they are
// found in a run of their own, made only once one is asked for, and none is taken for a call that
// only fills a buffer. The exception is the last such call before the flush at exit, which has no
// line of its own: an earlier run finds out which call that is.
import { HangError } from '../base';
import { type CallName, traitsOf } from '../calls';
import { type LibraryEntry, ProcessEnded, type SystemCallRecord } from '../kernel';
import type { MachineView } from '../runtime';
import type { Site } from '../trace';

export function spellSite(site: Site | undefined): string {
  return site ? `${site.file}:${site.line}` : '';
}

/** For each system call that `exit` makes, the call that last wrote to that stream, both by number. */
export type LastWrites = ReadonlyMap<number, number | undefined>;

/** Fills the map as the process runs. */
export function watchLastWrites(machine: MachineView): LastWrites {
  const found = new Map<number, number | undefined>();
  const byPath = new Map<string | undefined, number | undefined>();
  machine.listen({
    libraryCall({ call, path }) {
      if (traitsOf(call)?.moves === 'output') byPath.set(path, machine.calls);
    },
    systemCall({ within, path, newPath, result }) {
      if (within === 'exit') found.set(machine.calls, byPath.get(path));
      else if (newPath !== undefined && result === 0) byPath.set(newPath, byPath.get(path));
    },
  });
  return found;
}

/** Returns a function that tells where the program hung or died. */
export function watchHalt(machine: MachineView): () => Site | undefined {
  let site: Site | undefined;
  machine.listen({
    halted(reason) {
      if (reason instanceof HangError || (reason instanceof ProcessEnded && reason.ending.signal))
        site = machine.site();
    },
  });
  return () => site;
}

export class CallSites {
  /** By the number of the call, as `machine.calls` counts. */
  readonly sites = new Map<number | undefined, Site | undefined>();
  private readonly wanted: ReadonlySet<number | undefined>;
  private latest: Site | undefined;
  /** Whether `latest` belongs to the program's call that is under way. */
  private isCurrent = false;

  constructor(
    private readonly machine: MachineView,
    private readonly lastWrites: LastWrites,
    private readonly failed: ReadonlySet<CallName>,
  ) {
    this.wanted = new Set(lastWrites.values());
    machine.listen({
      libraryCall: (entry) => this.libraryCall(entry),
      systemCall: (record) => this.systemCall(record),
    });
  }

  private libraryCall({ call }: LibraryEntry): void {
    const { calls } = this.machine;
    this.isCurrent = false;
    if (this.wanted.has(calls) || this.failed.has(call as CallName)) this.sites.set(calls, this.find());
  }

  private systemCall({ within }: SystemCallRecord): void {
    const { calls } = this.machine;
    if (within === undefined) this.isCurrent = false;
    this.sites.set(calls, this.sites.get(this.lastWrites.get(calls)) ?? this.find());
  }

  private find(): Site | undefined {
    if (!this.isCurrent) this.latest = this.machine.site() ?? this.latest;
    this.isCurrent = true;
    return this.latest;
  }
}
