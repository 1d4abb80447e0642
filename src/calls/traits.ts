// What a row of the table says about a call. Faults, the trace and sweeps learn all that they know of it here.
import type { ErrnoName } from '../base';
import type { FileParameter } from './paths';

/** How the trace spells an argument of a system call. */
export type SystemParameter =
  'int' | 'word' | 'words' | 'fd' | 'path' | 'text' | 'mode' | 'openFlags' | 'whence' | 'fcntlCommand' | FileParameter;

/** `stream` and a `=label` take no value from the call's list. `values` is what follows a format. */
export type LibraryParameter =
  | SystemParameter
  | 'stream'
  | 'array'
  | 'char'
  | 'wideChar'
  | 'wideText'
  | 'cString'
  | 'values'
  | 'bufferMode'
  | 'category'
  | `=${string}`;

/** What a call works on. An `own pipe` has both ends in the program; a `pipe` leads outside. */
export type Target = 'file' | 'directory' | 'symlink' | 'pipe' | 'own pipe' | 'terminal' | 'device' | 'other';

/** One use of a call, as far as it bears on how the call can fail. */
export interface Circumstances {
  readonly target: Target;
  /** The library function that made it, or `exit` for the last flush. */
  readonly within: string | undefined;
  readonly nonBlocking: boolean;
  /** Whether the program has written to the regular file through this opening. */
  readonly written: boolean;
  readonly effect: 'creates' | 'truncates' | undefined;
}

/**
 * Errors that a call which would have succeeded can really give. One that no system gives, or that lies
 * about the world (ENOENT for a file that is there), would blame a correct program, so none is listed.
 */
export interface Failure {
  /** What the call must work on. The default is anything. */
  readonly on?: readonly Target[];
  readonly only?: (use: Circumstances) => boolean;
  readonly errors: readonly ErrnoName[];
  /** Errors that programs seldom tell apart from the others. A sweep tries them only if they are named. */
  readonly rare?: readonly ErrnoName[];
}

/** strace's classes. A call with a `path` is in `%file`, and one with an `fd` in `%desc`, without saying so. */
export type CallClass = '%file' | '%desc' | '%process';

export interface CallTraits<Parameter = LibraryParameter> {
  readonly params: readonly Parameter[];
  /** What a sweep tries. Empty for a call that fails only on wrong arguments. */
  readonly failures: readonly Failure[];
  /** Other names that a fault may use, such as those that strace shows. */
  readonly aliases?: readonly string[];
  readonly classes?: readonly CallClass[];
  /** Which way it moves data. */
  readonly moves?: 'input' | 'output';
  /** If it can move less than it was asked to, what its result counts. */
  readonly shortIn?: 'byte' | 'item';
  /** What it may change. After a call that changes nothing, a power cut finds all as it was. */
  readonly changes?: 'content' | 'names' | 'metadata' | 'durability';
  /** Whether a name that it is given may lose the file that it stood for. */
  readonly unlinks?: true;
  /** Whether its failure can mean that earlier writes never reach the disk. */
  readonly reportsLateErrors?: true;
  /** Whether a fault that strikes it sets the stream's error flag. */
  readonly flagsError?: true;
  /** Whether it is one of a compiled program's own allocations. */
  readonly allocates?: true;
}

/** Keeps the names of the rows as a type, and hides their details. */
export function systemCalls<Name extends string>(rows: Rows<Name, SystemParameter>): Rows<Name, SystemParameter> {
  return rows;
}

export function libraryCalls<Name extends string>(rows: Rows<Name, LibraryParameter>): Rows<Name, LibraryParameter> {
  return rows;
}

type Rows<Name extends string, Parameter> = Readonly<Record<Name, CallTraits<Parameter>>>;

/** The program made the call itself, and not through the library. */
export const isDirect = ({ within }: Circumstances): boolean => within === undefined;
