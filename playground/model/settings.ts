// What the controls set, and what that means for a runtime.
import { checkOneOf, checkOptions, checkRange, checkString, wrongValue } from '../../src/base';
import { checkFaults, type Fault } from '../../src/faults';
import { type Schedule, SCHEDULES } from '../../src/kernel';
import { _IOFBF, _IOLBF, _IONBF, type Main, type RuntimeOptions } from '../../src/runtime';
import { LIBC_NAMES, type LibcName } from '../../src/stdio';
import { checkKeys, HANG_UP, type Key } from './keys';

export const LANGUAGES = ['c', 'cpp', 'js'] as const;
export const MAX_BUFFER_SIZE = 65536;
export const INPUT_FILE = 'stdin.txt';
export const OUTPUT_FILE = 'stdout.txt';

const CHOICES = {
  libc: [...LIBC_NAMES, 'both'],
  output: ['terminal', 'pipe', 'file'],
  inputFrom: ['terminal', 'pipe', 'file'],
  buffering: ['default', 'none', 'line', 'full'],
  newline: ['lf', 'crlf'],
} as const;

export type Language = (typeof LANGUAGES)[number];
export type Libc = LibcName;
export type Choices = { readonly [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] };

export const FILE_NAMES: Readonly<Record<Language, string>> = { c: 'main.c', cpp: 'main.cpp', js: 'main.js' };

export type CompiledLanguage = Exclude<Language, 'js'>;

export interface Program {
  readonly language: Language;
  readonly source: string;
}

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

export interface Settings extends Choices {
  /** On a terminal each line is one read, and a line `^D` is Ctrl-D. */
  readonly input: string;
  /** The size of standard output's buffer, when `buffering` is `line` or `full`. */
  readonly bufferSize: number;
  readonly files: readonly TextFile[];
  readonly faults: readonly Fault[];
  /** What was typed on the terminal after `input`, while the program waited. Without it, the input ends there. */
  readonly typed?: readonly Key[];
  readonly schedule?: Schedule;
}

/** What a link means by the settings that it leaves out. */
export const DEFAULT_SETTINGS: Settings = {
  libc: 'glibc',
  output: 'pipe',
  inputFrom: 'pipe',
  input: '',
  buffering: 'default',
  bufferSize: 16,
  newline: 'lf',
  files: [],
  faults: [],
};

/** A lesson starts from these, so that a program which is made to read can be answered. */
export const LESSON_SETTINGS: Settings = { ...DEFAULT_SETTINGS, inputFrom: 'terminal', typed: [] };

export const NEW_PROGRAM_SETTINGS: Settings = { ...LESSON_SETTINGS, output: 'terminal' };

function checkFiles(name: string, files: unknown): void {
  if (!Array.isArray(files)) throw wrongValue(name, 'an array', files);
  files.forEach((file, index) => {
    checkOptions(`${name}[${index}]`, file, ['name', 'text']);
    checkString(`${name}[${index}].name`, file.name);
    checkString(`${name}[${index}].text`, file.text);
  });
}

/** Settings that are left out get their defaults. */
export function checkSettings(name: string, value: unknown): Settings {
  checkOptions(name, value, [...Object.keys(DEFAULT_SETTINGS), 'typed', 'schedule']);
  const settings = { ...DEFAULT_SETTINGS, ...(value as Partial<Settings>) };
  for (const [key, known] of Object.entries(CHOICES))
    checkOneOf(`${name}.${key}`, settings[key as keyof Choices], known);
  checkString(`${name}.input`, settings.input);
  checkRange(`${name}.bufferSize`, settings.bufferSize, 1, MAX_BUFFER_SIZE);
  checkFiles(`${name}.files`, settings.files);
  checkFaults(`${name}.faults`, settings.faults);
  if (settings.typed !== undefined) checkKeys(`${name}.typed`, settings.typed);
  if (settings.schedule !== undefined) checkOneOf(`${name}.schedule`, settings.schedule, SCHEDULES);
  return settings;
}

export function librariesOf({ libc }: Settings): Libc[] {
  return libc === 'both' ? [...LIBC_NAMES] : [libc];
}

/** The lines of `input`, as a terminal gives them. */
export function preparedLines({ input }: Settings): string[] {
  return (input.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => line.replace(/\^D\n?$/, ''));
}

/** Whether the terminal waits for keys, once it has given all that it has. */
export function takesKeys({ inputFrom, typed }: Settings): boolean {
  return inputFrom === 'terminal' && typed !== undefined && !typed.includes(HANG_UP);
}

/** With the input ending after what has been typed. No one can type in the runs of a sweep. */
export function unattended(settings: Settings): Settings {
  return takesKeys(settings) ? { ...settings, typed: [...(settings.typed ?? []), HANG_UP] } : settings;
}

function stdinOf(settings: Settings): RuntimeOptions['stdin'] {
  const { inputFrom, input, typed = [] } = settings;
  if (inputFrom === 'pipe') return input;
  if (inputFrom === 'file') return { file: INPUT_FILE };
  return { tty: [...preparedLines(settings), ...typed.filter((key) => key !== HANG_UP)], open: takesKeys(settings) };
}

/** Standard error shares the pipe, as after `2>&1 |`. Otherwise it stays on the terminal. */
export function runtimeOptions(settings: Settings, libc: Libc): RuntimeOptions {
  const { output, inputFrom, input, newline, faults, schedule } = settings;
  const files = inputFrom === 'file' ? [...settings.files, { name: INPUT_FILE, text: input }] : settings.files;
  return {
    libc,
    newline,
    schedule,
    faults: [...faults],
    files: Object.fromEntries(files.filter(({ name }) => name !== '').map(({ name, text }) => [name, text])),
    stdin: stdinOf(settings),
    stdout: ({ terminal: 'tty', pipe: 'pipe', file: { file: OUTPUT_FILE } } as const)[output],
    stderr: output === 'pipe' ? 'pipe' : 'tty',
  };
}

/** Sets standard output's buffer before `main`, as `stdbuf` does. */
export function withBuffering(main: Main, { buffering, bufferSize }: Settings): Main {
  if (buffering === 'default') return main;
  return (rt, argv) => {
    if (buffering === 'none') rt.setvbuf(rt.stdout, null, _IONBF, 0);
    else rt.setvbuf(rt.stdout, new Uint8Array(bufferSize), buffering === 'line' ? _IOLBF : _IOFBF, bufferSize);
    return main(rt, argv);
  };
}
