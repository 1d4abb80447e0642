// Runs clang on one file.
import { decodeUtf8 } from '../../text';
import { CompileError } from '../errors';
import { type Entry, type Files, filesInMemory, isUnder, mount, OWN_FOLDER, resolvePath, SYSROOT } from './files';
import { flagsFor } from './flags';
import { INCLUDE_FOLDER, ownFiles } from './headers';
import { namesProfileMacro } from './profiles';
import type { Language } from './sources';
import { digest, remember, type Store } from './store';
import type { RunTool } from './toolchain';

/** Before the user's flags, which may undo them. */
const DEFAULT_FLAGS = [
  // Portable code must take the branches that it takes on Linux.
  ...['__linux__', '__linux', '__gnu_linux__', '__unix__', '__unix'].map((name) => `-D${name}`),
  '-U__wasi__',
  // Old C that gcc 12 accepts, and that still runs correctly here.
  ...['implicit-int', 'main', 'int-conversion', 'return-mismatch'].map((name) => `-Wno-error=${name}`),
  ...['incompatible-pointer-types', 'incompatible-function-pointer-types'].map((name) => `-Wno-error=${name}`),
  '-Wno-deprecated-non-prototype',
  // gcc's options for warnings and for its optimiser do no harm.
  ...['-Wno-unknown-warning-option', '-Wno-ignored-optimization-argument', '-Qunused-arguments'],
];

/** After the user's flags. */
const REQUIRED_FLAGS = [
  // Every call stays the call that was written, in the function where it was written.
  ...['-fno-builtin', '-fno-inline', '-gline-tables-only', '-gdwarf-4'],
  // The stack pointer must cover every array of variable length, or a use of one would look wild.
  ...['-Xclang', '-disable-red-zone'],
  ...['-mllvm', '-wasm-enable-sjlj', '-D__wasm_exception_handling__'],
  ...['SIGNAL', 'MMAN', 'GETPID', 'PROCESS_CLOCKS'].map((feature) => `-D_WASI_EMULATED_${feature}`),
  // A call without a prototype could pass the wrong types. See undeclared.ts.
  '-Werror=implicit-function-declaration',
  ...['-nostdinc', '-c', '-o', '-'],
];

function languageFlags(language: Language, flags: readonly string[]): string[] {
  // As on Linux. C++ must keep `int`, which the prebuilt libc++ has in its symbols' names.
  if (language === 'c') return ['-U__WINT_TYPE__', '-D__WINT_TYPE__=unsigned int'];
  return flags.includes('-fno-exceptions') ? [] : ['-fwasm-exceptions'];
}

function systemFolders(language: Language): string[] {
  const library = language === 'c++' ? [`${SYSROOT}/include/c++/v1`] : [];
  return [INCLUDE_FOLDER, ...library, `${SYSROOT}/include`, `${SYSROOT}/include/wasm32-wasip1`];
}

/** The driver cannot start a process. It prints the command that it would run, as quoted words. */
function commandIn(plan: string): string[] | undefined {
  const words = /^ "" (.*)$/m.exec(plan)?.[1].matchAll(/"((?:\\.|[^"\\])*)"/g);
  return words && [...words].map(([, word]) => word.replace(/\\(.)/g, '$1'));
}

export interface Plan {
  /** The compiler's own command line, without its input. */
  readonly command: readonly string[];
  readonly warnings: string;
}

/** Asks clang's driver what the flags come to. */
export async function plan(
  runTool: RunTool,
  store: Store | undefined,
  language: Language,
  flags: readonly string[],
): Promise<Plan> {
  const folders = systemFolders(language).flatMap((folder) => ['-isystem', folder]);
  const driver = [language === 'c' ? 'clang' : 'clang++', '-###', ...DEFAULT_FLAGS, ...flagsFor(language, flags)];
  const words = [...driver, ...REQUIRED_FLAGS, ...languageFlags(language, flags), ...folders, '-x', language, '-'];
  const { description } = await remember<Plan>(store, words, async () => {
    const { messages } = await runTool(words, filesInMemory([]));
    const warnings = messages.match(/^\S+ (error|warning): .*\n/gm)?.join('') ?? '';
    const command = commandIn(messages);
    if (!command || warnings.includes(' error: ')) throw new CompileError((warnings || messages).trimEnd());
    return { description: { command: command.slice(0, -1), warnings }, parts: [] };
  });
  return description;
}

/** One run of the compiler, as plain data that another thread can be given. */
export interface Job {
  readonly command: readonly string[];
  /** Files for this run alone, by their names in `SCRATCH_FOLDER`. */
  readonly scratch?: Readonly<Record<string, Uint8Array>>;
  /** Whether to say what it read. */
  readonly track: boolean;
}

export const SCRATCH_FOLDER = `${OWN_FOLDER}/scratch`;

/** Each path that the compiler looked at, with what `fingerprint` gave for it. */
export type Inputs = readonly (readonly [path: string, fingerprint: string])[];

export interface JobResult {
  readonly output: Uint8Array | undefined;
  readonly messages: string;
  /** Undefined if they are not known. */
  readonly inputs: Inputs | undefined;
  /** Whether a file of the program names a constant that depends on the profile. */
  readonly usesProfile: boolean;
}

async function fingerprint(entry: Entry): Promise<string> {
  return typeof entry === 'object' ? digest(entry) : (entry ?? '');
}

function withOwnFiles(files: Files): Files {
  return mount(files, OWN_FOLDER, ownFiles());
}

/** Paths that were missing count too, since a new header there would hide the one that was found. */
export async function areUnchanged(inputs: Inputs, files: Files): Promise<boolean> {
  const visible = withOwnFiles(files);
  const now = await Promise.all(inputs.map(([path]) => fingerprint(visible.find(path))));
  return inputs.every(([, then], index) => now[index] === then);
}

export async function runJob(
  runTool: RunTool,
  files: Files,
  { command, scratch = {}, track }: Job,
): Promise<JobResult> {
  const visible = withOwnFiles(files);
  const seen = new Map<string, Entry>();
  let isKnown = track;
  const watched: Files = {
    find: (path) => seen.set(path, visible.find(path)).get(path),
    list() {
      isKnown = false;
      for (const [path, bytes] of visible.list()) seen.set(path, bytes);
      return visible.list();
    },
  };
  const extra = filesInMemory(Object.entries(scratch).map(([name, bytes]) => [`${SCRATCH_FOLDER}/${name}`, bytes]));
  const { output, messages } = await runTool(command, mount(watched, SCRATCH_FOLDER, extra));
  const usesProfile = [...seen].some(
    ([path, entry]) =>
      typeof entry === 'object' && !isUnder(OWN_FOLDER, resolvePath(path)) && namesProfileMacro(decodeUtf8(entry)),
  );
  const inputs = isKnown
    ? await Promise.all([...seen].map(async ([path, entry]) => [path, await fingerprint(entry)] as const))
    : undefined;
  return { output, messages, inputs, usesProfile };
}
