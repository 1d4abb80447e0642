// What the page and its workers say to each other. Each job gets any number of `progress` replies, then one other.
import type { Recording } from '../../src/report';
import type { SweepResult } from '../../src/sweep';
import type { Libc, Program, Settings } from '../model/settings';
import type { SweepChoices } from '../model/sweep-choices';

/** The compiler's cache for one program, with which another worker can load it without the compiler. */
export type Compiled = Map<string, Uint8Array>;

export interface Task {
  readonly program: Program;
  readonly compiled?: Compiled;
  readonly settings: Settings;
}

export interface SweepReport {
  readonly libc: Libc;
  readonly result: SweepResult;
}

export interface Jobs {
  compile: { input: Program; output: Compiled };
  run: { input: Task; output: Recording[] };
  sweep: { input: Task & { readonly choices: SweepChoices }; output: SweepReport[] };
}

export type Job = { [Kind in keyof Jobs]: { kind: Kind; input: Jobs[Kind]['input'] } }[keyof Jobs];

export interface Progress {
  readonly text: string;
  /** From 0 to 1, where it is known. */
  readonly fraction?: number;
}

/** An error to show at its line in the editor. */
export interface Mark {
  readonly line: number;
  readonly message: string;
}

/** Why a program could not be loaded or run. */
export class Problem extends Error {
  constructor(
    message: string,
    readonly marks: readonly Mark[] = [],
  ) {
    super(message);
  }
}

export type Reply =
  | { progress: Progress }
  | { output: Jobs[keyof Jobs]['output'] }
  | { problem: { message: string; marks: readonly Mark[] } };
