import type { Fault } from '../../faults';
import type { Schedule } from '../../kernel';
import type { LibcName } from '../../runtime';
import type { Site } from '../../trace';

export const COMPARISON_VERSION = 1;

export interface Setup {
  readonly libc: LibcName;
  readonly stdout: 'pipe' | 'tty';
  /** Set if both schedules were tried, as they are for a program that starts other processes. */
  readonly schedule?: Schedule;
}

export interface ComparedRun extends Setup {
  readonly status: number | null;
  readonly signal: string | null;
  /** Why the program did not reach its end. */
  readonly error?: string;
  /** The start of both streams, in order of arrival. */
  readonly output: string;
  readonly outputSize: number;
  /** Runs with the same number have the same outcome. */
  readonly outcome: number;
}

/** Something that two runs ended with, and in which they differ. */
export interface Mismatch {
  readonly what: 'ending' | 'output' | 'stdout' | 'file';
  /** Of the file. */
  readonly path?: string;
  /** The first byte that differs. */
  readonly offset?: number;
  /** What each run has there, ready to show. */
  readonly sides: readonly [string, string];
}

/** The call at which two runs go separate ways. */
export interface Parting {
  readonly site: Site | null;
  /** The call as each run made it, and what it did, ready to show. */
  readonly sides: readonly [string, string];
}

/** A named difference between the libraries, a terminal and a pipe, or the schedules. */
export interface Explanation {
  readonly id: string;
  readonly summary: string;
  readonly sides: readonly [string, string];
}

/** Two runs that differ in one setting, and end differently. */
export interface Divergence {
  readonly setups: readonly [Setup, Setup];
  readonly mismatches: readonly Mismatch[];
  /** Null if the calls that could be traced show no difference. */
  readonly parting: Parting | null;
  /** Null if no named difference accounts for it. */
  readonly explanation: Explanation | null;
}

/** Plain data, which survives JSON. */
export interface Comparison {
  readonly version: typeof COMPARISON_VERSION;
  /** Whether all the runs have the same outcome. */
  readonly same: boolean;
  readonly runs: readonly ComparedRun[];
  readonly divergences: readonly Divergence[];
  /** The faults that struck in none of the runs. */
  readonly unfired: readonly Fault[];
}
