// Compiles one file to an object.
import { isWasm } from '../binary/module';
import { CompileError } from '../errors';
import { headers } from './headers';
import type { Language, Source } from './sources';
import type { RunTool, FileTree } from './toolchain';

export const INCLUDE_FOLDER = '/.stdio-sim';
const OVERLAY = '.overlay';

/** Before the user's flags, which may undo them. */
const DEFAULT_FLAGS = [
  '-D__unix__',
  // Old C that gcc 12 accepts, and that still runs correctly here.
  '-Wno-error=implicit-int',
  '-Wno-error=main',
  '-Wno-error=incompatible-pointer-types',
  // gcc's options for warnings, and options for the linker, do no harm.
  '-Wno-unknown-warning-option',
  '-Qunused-arguments',
];

/** After the user's flags. */
const REQUIRED_FLAGS = [
  // Every call stays the call that was written, in the function where it was written.
  ...['-fno-builtin', '-fno-inline', '-gline-tables-only', '-gdwarf-4'],
  // The stack pointer must cover every array of variable length, or a use of one would look wild.
  ...['-Xclang', '-disable-red-zone'],
  ...['-mllvm', '-wasm-enable-sjlj', '-D__wasm_exception_handling__'],
  ...['SIGNAL', 'MMAN', 'GETPID', 'PROCESS_CLOCKS'].map((feature) => `-D_WASI_EMULATED_${feature}`),
  ...['-isystem', INCLUDE_FOLDER, '-ivfsoverlay', OVERLAY, '-c', '-o', '-'],
];

/** The toolchain's own file system ignores `..` and owns /usr, so clang sees the files through a map. */
export function compilerFiles(sources: readonly Source[]): FileTree {
  const all = [
    ...sources.map(({ path, bytes }) => [path, bytes] as const),
    ...[...headers()].map(([name, text]) => [`${INCLUDE_FOLDER}/${name}`, text] as const),
  ];
  const roots = all.map(([name], index) => ({ type: 'file', name, 'external-contents': `/.${index}` }));
  const overlay = JSON.stringify({ version: 0, 'use-external-names': false, roots });
  return { [OVERLAY]: overlay, ...Object.fromEntries(all.map(([, content], index) => [`.${index}`, content])) };
}

/** One list of flags serves C and C++ files, and may come straight from a Makefile. */
function appliesTo(language: Language, flag: string): boolean {
  if (flag.startsWith('-std=')) return flag.includes('++') === (language === 'c++');
  return flag !== '-pthread';
}

/** The driver cannot start a process. It prints the command that it would run, as quoted words. */
function commandIn(plan: string): string[] | undefined {
  const words = /^ "" (.*)$/m.exec(plan)?.[1].matchAll(/"((?:\\.|[^"\\])*)"/g);
  return words && [...words].map(([, word]) => word.replace(/\\(.)/g, '$1'));
}

export interface CompiledFile {
  readonly object: Uint8Array;
  readonly warnings: string;
}

export async function compileFile(
  runTool: RunTool,
  name: string,
  language: Language,
  files: FileTree,
  flags: readonly string[],
): Promise<CompiledFile> {
  const input = name.replaceAll('\\', '/').replace(/^[-@]/, './$&');
  const chosen = flags.filter((flag) => appliesTo(language, flag));
  if (language === 'c++' && !flags.includes('-fno-exceptions')) chosen.push('-fwasm-exceptions');
  const noObject = `error: these flags make no object of ${name}`;
  const driver = language === 'c' ? 'clang' : 'clang++';
  // The driver does not look through the map, so it plans for standard input, and the name goes in afterwards.
  const plan = await runTool([driver, '-###', ...DEFAULT_FLAGS, ...chosen, ...REQUIRED_FLAGS, '-x', language, '-'], {});
  const driverMessages = plan.messages.match(/^\S+ (error|warning): .*\n/gm)?.join('') ?? '';
  const command = commandIn(plan.messages);
  if (!command || driverMessages.includes(' error: '))
    throw new CompileError((driverMessages || plan.messages).trimEnd() || noObject);
  const { output, messages } = await runTool(command.with(-1, input), files);
  if (!output || !isWasm(output)) throw new CompileError(messages.trimEnd() || noObject);
  return { object: output, warnings: driverMessages + messages };
}
