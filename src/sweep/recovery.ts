// Judges a disk by what the program's own recovery makes of it.
import { escapeControls, StdioSimError } from '../base';
import { createRuntime, type MachineView, type Main, observe, type Runtime } from '../runtime';
import { type Budget, firstBudget } from './budget';
import type { Doubts } from './ignored-failure';
import { quietMoments } from './moments';
import type { Settings } from './options';
import { execute, type Files, filesOf, holdSame, lastWordsOf, type Run, STDOUT } from './run';

/** One run of the recovery. */
export interface Recovered {
  /** How it failed, such as "exits with status 1". */
  readonly failure: string | undefined;
  readonly printed: string;
  readonly lastWords: string;
  /** The paths that it looked at. */
  readonly paths: ReadonlySet<string>;
}

function failureOf({ result, thrown }: Run): string | undefined {
  if (!result) return `throws ${escapeControls(thrown instanceof Error ? thrown.message : String(thrown))}`;
  if (result.signal) return `dies by ${result.signal}`;
  return result.status === 0 ? undefined : `exits with status ${result.status}`;
}

/** What the recovery makes of the disks on the unharmed run's way. */
interface Between {
  readonly committed: ReadonlySet<string>;
  /** By the number of the sync. */
  readonly afterSync: ReadonlyMap<number, Recovered>;
}

export class Recovery {
  readonly first: Recovered;
  readonly last: Recovered;
  private readonly firstFiles: Files;
  private readonly budget: Budget;
  private between: Between | undefined;

  /** `again` is the budget for another unharmed run of `main`. */
  constructor(
    private readonly main: Main,
    private readonly settings: Settings,
    private readonly unharmed: Run,
    private readonly again: Budget,
  ) {
    this.budget = firstBudget(settings.runtime.maxCalls);
    const start = createRuntime(settings.runtime);
    this.firstFiles = filesOf(observe(start));
    this.first = this.mustRecover(start, 'as it is before the program runs');
    this.last = this.mustRecover(unharmed.rt, 'that the unharmed run leaves');
  }

  of({ rt, files }: Run): Recovered {
    if (holdSame(files, this.unharmed.files)) return this.last;
    return holdSame(files, this.firstFiles) ? this.first : this.recover(this.restart(rt));
  }

  /** On the disk without the data that a failed close or fsync has left in doubt. */
  ofTrusted({ rt }: Run, doubts: Doubts): Recovered {
    const files = new Map([...doubts].map(([path, content]) => [path, content.slice()]));
    return this.recover(rt.restart({ maxCalls: this.budget.calls, files }));
  }

  accepts({ failure, printed }: Recovered): boolean {
    if (failure !== undefined) return false;
    if (printed === this.first.printed || printed === this.last.printed) return true;
    return (this.between ??= this.recoverBetween()).committed.has(printed);
  }

  /** Whether it accepts the disk as that sync of the unharmed run leaves it. */
  isSafeAfter(sync: number): boolean {
    const recovered = (this.between ??= this.recoverBetween()).afterSync.get(sync);
    return recovered !== undefined && this.accepts(recovered);
  }

  /** Whether all that the program did to `path` is back. A recovery that prints the same before and after cannot tell. */
  restores({ failure, printed, paths }: Recovered, path: string): boolean {
    const { first, last } = this;
    const isComplete = failure === undefined && printed === last.printed && printed !== first.printed;
    return isComplete && (paths.has(path) || last.paths.has(path));
  }

  /** Whether it tries to open one of the paths, on the first disk or the last. */
  looksAt(paths: readonly string[]): boolean {
    return paths.some((path) => this.first.paths.has(path) || this.last.paths.has(path));
  }

  private restart(rt: Runtime): Runtime {
    return rt.restart({ maxCalls: this.budget.calls });
  }

  private recover(rt: Runtime): Recovered {
    const { recover, recoverArgv } = this.settings;
    const paths = new Set<string>();
    const prepare = (machine: MachineView): void =>
      machine.listen({ systemCall: ({ path }) => void (path && path !== STDOUT && paths.add(path)) });
    const run = execute(rt, 'recover', recover as Main, recoverArgv, { budget: this.budget, prepare });
    const { stdout = '', stderr = '' } = run.result ?? {};
    return { failure: failureOf(run), printed: stdout, lastWords: lastWordsOf(stderr), paths };
  }

  private mustRecover(rt: Runtime, which: string): Recovered {
    const recovered = this.recover(this.restart(rt));
    const { failure, lastWords } = recovered;
    if (failure === undefined) return recovered;
    const words = lastWords && `: ${escapeControls(lastWords)}`;
    throw new StdioSimError(`recover: it must exit 0 on the disk ${which}, but it ${failure}${words}`);
  }

  /**
   * What the recovery prints at each moment when the unharmed run had synced all that the recovery looks at. A state
   * that comes of removing an old file counts only once the removal is synced too.
   */
  private recoverBetween(): Between {
    const moments = quietMoments(this.main, this.settings, this.again, this.lastingPaths(), (rt) => this.restart(rt));
    const committed = new Set<string>();
    const doubtful = new Set<string>();
    const afterSync = new Map<number, Recovered>();
    let previous = this.first.printed;
    for (let moment; (moment = moments.shift());) {
      const recovered = this.recover(moment.rt);
      const { failure, printed, paths } = recovered;
      if (moment.sync) afterSync.set(moment.sync, recovered);
      if (failure || moment.unsynced.some((path) => paths.has(path))) continue;
      if (printed !== previous && this.firstFiles.has(moment.removed as string)) doubtful.add(printed);
      if (moment.hasSyncedNames || !doubtful.has(printed)) committed.add(printed);
      previous = printed;
    }
    return { committed, afterSync };
  }

  private lastingPaths(): string[] {
    return [...this.firstFiles].flatMap(([path, { size }]) =>
      size && this.unharmed.files.get(path)?.size ? path : [],
    );
  }
}
