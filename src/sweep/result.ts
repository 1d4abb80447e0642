import type { Fault } from '../faults';
import type { FileView } from '../kernel';
import type { RunResult } from '../runtime';
import type { Diagnostic, Frame, Site } from '../trace';
import type { BaselineEntry } from './baseline-format';

export const SWEEP_RESULT_VERSION = 1;

/** What went wrong in a run. The first that fits is given; `nondeterministic` ends the sweep. */
export type Verdict = 'hang' | 'crash' | 'clobbered' | 'silent-loss' | 'check' | 'nondeterministic';

/** Each warning, and the risk that it stands for. */
export const WARNINGS = {
  'not-durable': 'The program ends with status 0, and a power cut can still undo its save.',
  'torn-append': 'Part of a record stays in an appended file, and more is appended after it.',
  'mode-changed': 'A file that is replaced loses its permissions.',
  'link-replaced': 'A symbolic link is replaced by a file, and the file that it led to keeps the old content.',
  'stale-errno': 'After a failure, the program reports the error of a later call.',
  'cross-device': 'The program gives up when a rename into or out of /tmp meets EXDEV.',
  'never-closed': 'A written file is neither closed nor synced, so a late write error goes unseen.',
  'unchecked-write': 'An output call that only filled a buffer would lose data unseen if it failed.',
  undefined: 'A failure leads to undefined behaviour.',
  'nothing-injected': 'The options left no call to fail.',
} as const;

export type WarningCode = keyof typeof WARNINGS;

export const WARNING_CODES = Object.keys(WARNINGS) as WarningCode[];

/** What findings and warnings have in common: a place in the program, and a run that shows the trouble. */
export interface Evidence {
  /** Repeats the run in `createRuntime`. It starts with the faults that the sweep was given. */
  readonly faults: Fault[];
  /** The program's own file and line. Null only if the program has no source positions. */
  readonly site: Site | null;
  /** The program's frames, innermost first. */
  readonly stack: Frame[];
  /** What happened, in a few lines. The last is code that repeats it. */
  readonly message: string;
}

/** One cause of harm, shown by the first run that met it. */
export interface Finding extends Evidence {
  readonly verdict: Verdict;
}

/** A risk that a program may accept. */
export interface Warning extends Evidence {
  readonly code: WarningCode;
  /** Set if `deny` names the code. The sweep then fails. */
  readonly denied?: true;
}

/** The kinds of harmed run. */
export type TrialKind = 'system-call' | 'library-call' | 'allocation' | 'error-path' | 'power-cut';

/** Something that a sweep left out, and the option that decides it. */
export interface Omission {
  /** Such as "power cuts". */
  readonly what: string;
  /** Turn it on, raise it (`maxRuns`) or leave it out (`calls`, `errors`, `shard`) to have this tried. */
  readonly option:
    'powerLoss' | 'allocations' | 'libraryCalls' | 'exhaustive' | 'maxRuns' | 'calls' | 'errors' | 'shard';
}

/** Plain data, which survives JSON. */
export interface SweepResult {
  readonly version: typeof SWEEP_RESULT_VERSION;
  /** Whether there is no finding, and no warning that `deny` names. */
  readonly ok: boolean;
  /** The runs that were judged, the unharmed one among them. */
  readonly runs: number;
  /** The runs of a sweep that is neither thinned, sampled nor sharded. */
  readonly possibleRuns: number;
  /** Whether thinning or `maxRuns` left some of them out. */
  readonly sampled: boolean;
  readonly findings: Finding[];
  readonly warnings: Warning[];
  /** How many harmed runs of each kind were made. With the unharmed run they add up to `runs`. */
  readonly tried: Readonly<Record<TrialKind, number>>;
  /** How the unharmed run ends, if not with status 0. `lastWords` is its last line on standard error. */
  readonly failsUnharmed?: {
    readonly status: number | null;
    readonly signal: string | null;
    readonly lastWords: string;
  };
  /** What "no findings" does not cover. */
  readonly notTried: Omission[];
  /** Calls that the program made in some run, and that the runtime does not simulate. */
  readonly notSimulated: Diagnostic[];
  /** With a baseline: what it accepts, which `findings` and `warnings` then leave out. */
  readonly accepted?: (Finding | Warning)[];
  /** With a baseline: its entries that accepted nothing. */
  readonly unmatched?: BaselineEntry[];
}

/** A finished run, as `check` sees it. */
export interface Outcome extends RunResult {
  /** The files as the run left them. */
  readonly fs: FileView;
  /** What was injected into this run. */
  readonly faults: readonly Fault[];
  /** Whether the power was cut. If it was cut after the end, `status` is still the program's own. */
  readonly powerCut: boolean;
  readonly diagnostics: readonly Diagnostic[];
}
