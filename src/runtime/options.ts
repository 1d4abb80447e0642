import {
  checkBoolean,
  checkOneOf,
  checkOptions,
  checkRange,
  checkString,
  DEFAULT_DISK_SIZE,
  DEFAULT_TRACE_LIMIT,
  describe,
  isPlainObject,
  wrongValue,
} from '../base';
import { checkFaults, type Fault } from '../faults';
import { checkFileSpec, type FileSpec, type InputSource, type OutputTarget, type Schedule, SCHEDULES } from '../kernel';
import { isKnownLocale, LIBC_NAMES, type LibcName, type Newline } from '../stdio';
import { type Bytes, toBytes } from '../text';
import type { Main } from './functions/process';
import { checkKey, checkPrograms, type TerminalInput } from './process-options';

export interface RuntimeOptions {
  /** Settles all that the standards leave open: glibc 2.36 (the default) or musl 1.2.3. */
  readonly libc?: LibcName;
  /** Files that are already on the disk, by path. */
  readonly files?: Readonly<Record<string, Bytes | FileSpec>> | ReadonlyMap<string, Bytes | FileSpec>;
  /** A pipe that holds these bytes, a file, or a terminal with one entry for each read, where `''` is Ctrl-D. */
  readonly stdin?: Bytes | { readonly file: string } | TerminalInput;
  readonly stdout?: OutputTarget;
  readonly stderr?: OutputTarget;
  readonly faults?: readonly Fault[];
  /** Records every call in `rt.trace.events`. */
  readonly trace?: boolean;
  /** The most events that the trace keeps. */
  readonly traceLimit?: number;
  /** Gives events and diagnostics the file and line of the program's call. */
  readonly sites?: boolean;
  /** Throws on undefined behaviour. */
  readonly strict?: boolean;
  /** The bytes that files may hold before writes fail with ENOSPC. */
  readonly diskSize?: number;
  /** `'crlf'` translates line ends in text mode. */
  readonly newline?: Newline;
  /** What `setlocale(LC_ALL, '')` picks. The default is `'C.UTF-8'`. */
  readonly locale?: string;
  /** A program that makes more library and system calls than this ends with a `HangError`. */
  readonly maxCalls?: number;
  /** Which process goes on after a fork. The default is `'parent-first'`. */
  readonly schedule?: Schedule;
  /** The programs that `exec`, `system` and `popen` can start, by name. */
  readonly programs?: Readonly<Record<string, Main>> | ReadonlyMap<string, Main>;
}

/** The options, checked and with their defaults. */
export interface Settings extends Required<Omit<RuntimeOptions, 'files' | 'stdin' | 'programs'>> {
  readonly programs: ReadonlyMap<string, Main>;
  readonly files: readonly (readonly [string, Uint8Array | FileSpec<Uint8Array>])[];
  readonly stdin: InputSource;
}

// prettier-ignore
export const RUNTIME_OPTION_NAMES: readonly (keyof RuntimeOptions)[] = [
  'libc', 'files', 'stdin', 'stdout', 'stderr', 'faults', 'trace', 'traceLimit', 'sites', 'strict', 'diskSize',
  'newline', 'locale', 'maxCalls', 'schedule', 'programs',
];

function checkFiles(files: unknown): Settings['files'] {
  const isMap = Object.prototype.toString.call(files) === '[object Map]';
  if (!isMap && !isPlainObject(files)) throw wrongValue('files', 'an object of contents by path', files);
  const entries = isMap ? [...(files as Map<unknown, unknown>)] : Object.entries(files as object);
  return entries.map(([path, data]) => [
    checkString('files: path', path),
    checkFileSpec(`files[${describe(path)}]`, data),
  ]);
}

/** A copy, so that later changes to the caller's array do not reach the program. */
function ownBytes(name: string, data: unknown): Uint8Array {
  return typeof data === 'string' ? toBytes(name, data) : new Uint8Array(toBytes(name, data));
}

function checkInput(stdin: unknown): InputSource {
  if (typeof stdin === 'string' || ArrayBuffer.isView(stdin)) return { pipe: ownBytes('stdin', stdin) };
  const expected = 'a string, bytes, { file } or { tty }';
  if (!isPlainObject(stdin)) throw wrongValue('stdin', expected, stdin);
  checkOptions('stdin', stdin, 'file' in stdin ? ['file', 'tty'] : ['file', 'tty', 'open']);
  if ('file' in stdin === 'tty' in stdin) throw wrongValue('stdin', expected, stdin);
  if ('file' in stdin) return { file: checkString('stdin.file', stdin.file) };
  if (!Array.isArray(stdin.tty)) throw wrongValue('stdin.tty', 'an array with one string for each read', stdin.tty);
  const tty = Array.from(stdin.tty, (entry, i) =>
    (isPlainObject(entry) ? checkKey : ownBytes)(`stdin.tty[${i}]`, entry),
  );
  return { tty, open: checkBoolean('stdin.open', stdin.open ?? false) };
}

function checkOutput(name: string, target: unknown): OutputTarget {
  if (typeof target === 'string') return checkOneOf(name, target, ['pipe', 'tty'] as const);
  if (!isPlainObject(target)) throw wrongValue(name, '"pipe", "tty" or { file }', target);
  checkOptions(name, target, ['file']);
  return { file: checkString(`${name}.file`, target.file) };
}

function checkLocale(locale: unknown): string {
  if (typeof locale === 'string' && isKnownLocale(locale)) return locale;
  throw wrongValue('locale', '"C", "C.UTF-8" or a name such as "en_US.UTF-8"', locale);
}

function checkBound(name: string, value: unknown): number {
  return value === Infinity ? value : checkRange(name, value, 0);
}

const NO_INPUT: InputSource = { pipe: new Uint8Array(0) };

/** The machine stays as it was set up, while the faults and the standard streams were those of one run. */
export function settleRestart(options: RuntimeOptions, earlier: Settings): Settings {
  checkOptions('restart: options', options, RUNTIME_OPTION_NAMES);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const forgotten = { files: undefined, faults: undefined, stdin: undefined, stdout: undefined, stderr: undefined };
  return settle({ ...earlier, ...forgotten, ...Object.fromEntries(given) });
}

export function settle(options: RuntimeOptions): Settings {
  checkOptions('createRuntime: options', options, RUNTIME_OPTION_NAMES);
  const { libc = 'glibc', files, stdin, stdout = 'pipe', stderr = 'pipe', faults, newline = 'lf', locale } = options;
  const { trace = false, sites = false, strict = false } = options;
  const { traceLimit = DEFAULT_TRACE_LIMIT, diskSize = DEFAULT_DISK_SIZE, maxCalls = Infinity } = options;
  return {
    libc: checkOneOf('libc', libc, LIBC_NAMES),
    files: files === undefined ? [] : checkFiles(files),
    stdin: stdin === undefined ? NO_INPUT : checkInput(stdin),
    stdout: checkOutput('stdout', stdout),
    stderr: checkOutput('stderr', stderr),
    faults: faults === undefined ? [] : checkFaults('faults', faults),
    trace: checkBoolean('trace', trace),
    traceLimit: checkBound('traceLimit', traceLimit),
    sites: checkBoolean('sites', sites),
    strict: checkBoolean('strict', strict),
    diskSize: checkBound('diskSize', diskSize),
    newline: checkOneOf('newline', newline, ['lf', 'crlf']),
    locale: locale === undefined ? 'C.UTF-8' : checkLocale(locale),
    maxCalls: checkBound('maxCalls', maxCalls),
    schedule: checkOneOf('schedule', options.schedule ?? SCHEDULES[0], SCHEDULES),
    programs: checkPrograms(options.programs),
  };
}
