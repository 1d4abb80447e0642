// What the controls set, and what that means for a runtime.
import { checkOneOf, checkOptions, checkRange, checkString, wrongValue } from '../../src/base';
import { checkFaults, type Fault } from '../../src/faults';
import { _IOFBF, _IOLBF, _IONBF, type Main, type RuntimeOptions } from '../../src/runtime';
import { LIBC_NAMES, type LibcName } from '../../src/stdio';

export const LANGUAGES = ['c', 'js'] as const;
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
}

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
  checkOptions(name, value, Object.keys(DEFAULT_SETTINGS));
  const settings = { ...DEFAULT_SETTINGS, ...(value as Partial<Settings>) };
  for (const [key, known] of Object.entries(CHOICES))
    checkOneOf(`${name}.${key}`, settings[key as keyof Choices], known);
  checkString(`${name}.input`, settings.input);
  checkRange(`${name}.bufferSize`, settings.bufferSize, 1, MAX_BUFFER_SIZE);
  checkFiles(`${name}.files`, settings.files);
  checkFaults(`${name}.faults`, settings.faults);
  return settings;
}

export function librariesOf({ libc }: Settings): Libc[] {
  return libc === 'both' ? [...LIBC_NAMES] : [libc];
}

function stdinOf({ inputFrom, input }: Settings): RuntimeOptions['stdin'] {
  if (inputFrom === 'pipe') return input;
  if (inputFrom === 'file') return { file: INPUT_FILE };
  return { tty: (input.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => line.replace(/\^D\n?$/, '')) };
}

/** Standard error shares the pipe, as after `2>&1 |`. Otherwise it stays on the terminal. */
export function runtimeOptions(settings: Settings, libc: Libc): RuntimeOptions {
  const { output, inputFrom, input, newline, faults } = settings;
  const files = inputFrom === 'file' ? [...settings.files, { name: INPUT_FILE, text: input }] : settings.files;
  return {
    libc,
    newline,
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
