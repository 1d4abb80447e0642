// The options that `run`, `sweep` and `compare` share, and what they mean to the runtime.
import { Option } from 'commander';
import { ArgumentError, checkOneOf, wrongValue } from '../base';
import { type Fault, parseFaults, readFaultPlan } from '../faults';
import { type Schedule, SCHEDULES } from '../kernel';
import type { LibcName, Newline, RuntimeOptions } from '../runtime';
import { LIBC_NAMES } from '../stdio';
import { decodeSaved, NO_BYTES } from '../text';
import { copyIn } from './copy-in';
import { MAX_TEXT_FILE, readHostFile } from './host-files';
import { parseSize } from './size';

export const DEFAULT_TIMEOUT = 10;
/** Node's timers hold 32 bits of milliseconds. */
const LONGEST_TIMEOUT = 2_000_000;
const NEWLINE = 0x0a;
/** Where `--stdin-file` and `--stdout file` keep their files on the simulated disk. */
const STDIN_PATH = '/tmp/stdin';
export const STDOUT_PATH = '/tmp/stdout';

export interface SharedOptions {
  readonly libc?: LibcName;
  readonly stdout?: 'pipe' | 'tty' | 'file';
  readonly stdin?: string;
  readonly stdinFile?: boolean;
  readonly stdinTty?: boolean;
  readonly file?: readonly string[];
  readonly diskSize?: number;
  readonly newline?: Newline;
  readonly schedule?: Schedule;
  readonly program?: readonly string[];
  readonly strict?: boolean;
  readonly timeout?: number;
  readonly fault?: readonly string[];
  readonly faults?: readonly string[];
  readonly name?: string;
  readonly buildDir?: string;
  readonly define?: readonly string[];
  readonly includeDir?: readonly string[];
  readonly cflag?: readonly string[];
  readonly env?: readonly string[];
  readonly json?: boolean;
}

/** One use of `run`, `sweep` or `compare`. */
export interface Invocation<Options = object> {
  readonly files: readonly string[];
  readonly options: SharedOptions & Options;
  /** What came after `--`. */
  readonly args: readonly string[];
}

export function parsed<T>(flags: string, description: string, parse: (name: string, text: string) => T): Option {
  const option = new Option(flags, description);
  return option.argParser((text) => parse(option.long!, text));
}

export function repeatable(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text, earlier: string[] = []) => [...earlier, text]);
}

function choice(flags: string, description: string, known: readonly string[]): Option {
  return parsed(flags, description, (name, text) => checkOneOf(name, text, known));
}

export function parseCount(name: string, text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw wrongValue(name, 'a whole number', text);
}

export function parseList(_: string, text: string): string[] {
  return text.split(',').map((word) => word.trim());
}

function parseSeconds(name: string, text: string): number {
  const seconds = Number(/^(\d+\.?\d*|\.\d+)s?$/.exec(text)?.[1]);
  if (seconds <= LONGEST_TIMEOUT) return seconds;
  throw wrongValue(name, `a number of seconds up to ${LONGEST_TIMEOUT}, such as 2 or 0.5`, text);
}

export function sharedOptions(): Option[] {
  const groups = {
    'The simulated system:': [
      choice('--libc <name>', 'answer as glibc (the default) or as musl', LIBC_NAMES),
      choice('--stdout <kind>', 'standard output is a pipe (the default), a tty or a file', ['pipe', 'tty', 'file']),
      new Option('--stdin <hostfile>', 'pipe this file to the program; - is our own input'),
      new Option('--stdin-tty', 'type that input at a terminal, a line for each read'),
      new Option('--stdin-file', 'give that input as a file, as after <').conflicts('stdinTty'),
      repeatable('--file <[name=]path>', 'copy a file or a folder to the simulated disk'),
      new Option('--name <argv0>', "the program's name; the default is that of its first file"),
      parsed('--disk-size <bytes>', 'room until ENOSPC, such as 4096 or 64K', parseSize),
      choice('--newline <kind>', 'lf (the default), or crlf to translate in text mode', ['lf', 'crlf']),
      choice('--schedule <order>', 'after a fork: parent-first (the default) or child-first', SCHEDULES),
      repeatable('--program <name=file>', 'a program for exec, system and popen to start'),
      new Option('--strict', 'stop at undefined behaviour'),
      parsed('--timeout <seconds>', `stop a run after this long (default ${DEFAULT_TIMEOUT}; 0 never)`, parseSeconds),
    ],
    'Faults:': [
      repeatable('--fault <spec>', 'make a call fail: write:error=ENOSPC:when=3+'),
      repeatable('--faults <plan.json>', 'take faults from a stored plan'),
    ],
    'C and C++:': [
      new Option('-p, --build-dir <dir>', 'take the files and flags from its compile_commands.json'),
      repeatable('-D, --define <macro>', 'define a macro: NAME or NAME=VALUE'),
      repeatable('-I, --include-dir <dir>', 'also look for headers here'),
      repeatable('--cflag <flag>', 'pass any flag to clang; -O2, -std=, -W, -U and -include need no --cflag'),
      repeatable('--env <name=value>', 'set a variable for getenv'),
    ],
  };
  return Object.entries(groups).flatMap(([heading, options]) => options.map((option) => option.helpGroup(heading)));
}

/** `NAME=VALUE`, cut at the first equals sign. */
export function splitPair(option: string, form: string, text: string): [string, string] {
  const equals = text.indexOf('=');
  if (equals < 1) throw wrongValue(option, form, text);
  return [text.slice(0, equals), text.slice(equals + 1)];
}

function readPlan(path: string): Fault[] {
  const json = decodeSaved(readHostFile(path, MAX_TEXT_FILE));
  try {
    return readFaultPlan(json);
  } catch (error) {
    throw error instanceof ArgumentError ? new ArgumentError(`${path}: ${error.message}`) : error;
  }
}

function linesOf(bytes: Uint8Array): Uint8Array[] {
  const lines: Uint8Array[] = [];
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length;
    lines.push(bytes.subarray(start, end));
  }
  return lines;
}

/** Reads the host's files that the options name. */
export function runtimeOptions(options: SharedOptions): RuntimeOptions {
  const { libc, stdout, stdin, stdinTty, file = [], diskSize, newline, strict, fault = [], faults = [] } = options;
  const input = stdin === undefined ? NO_BYTES : readHostFile(stdin);
  const files = copyIn(file);
  if (options.stdinFile) files.set(STDIN_PATH, input);
  return {
    libc,
    stdout: stdout === 'file' ? { file: STDOUT_PATH } : stdout,
    diskSize,
    newline,
    strict,
    schedule: options.schedule,
    faults: [...faults.flatMap(readPlan), ...fault.flatMap(parseFaults)],
    files,
    stdin: options.stdinFile ? { file: STDIN_PATH } : stdinTty ? { tty: linesOf(input) } : input,
  };
}
