// Reads compile_commands.json: https://clang.llvm.org/docs/JSONCompilationDatabase.html
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ArgumentError, describe, escapeControls, isPlainObject } from '../../base';
import { decodeSaved } from '../../text';
import { type Language, languageOf, PATH_FLAGS, splitFlags } from '../../wasm/project';
import { hostPath, MAX_TEXT_FILE, readHostFile, shortPath } from '../host-files';
import { adaptFlags } from './configuration';
import { compilerPath, MAX_SOURCE_FILE } from './host-sources';

const DATABASE = 'compile_commands.json';

/** A build's flags were chosen for another compiler and machine. Only those that give the source its meaning stay. */
const KEPT = [
  /^-([DU].*|std=.*|ansi|trigraphs|pthread|O[0-3sgz]?|Ofast|w|Wno-.*|Wp,-[DU][^,]*)$/,
  /^-f(no-)?((un)?signed-char|wrapv|strict-(aliasing|overflow)|delete-null-pointer-checks|short-enums|gnu89-inline)$/,
  /^-f(no-)?(ms-extensions|asm|exceptions|rtti|char8_t|operator-names|elide-constructors|access-control|sized-deallocation)$/,
  /^-f(macro-prefix-map|template-depth|constexpr-depth|pack-struct)=/,
];

export interface CompileCommand {
  /** From the working directory. */
  readonly file: string;
  readonly language: Language;
  /** With their paths from the working directory. */
  readonly flags: readonly string[];
  /** The program or library that the file is part of, if the build system shows it. */
  readonly target: string | undefined;
}

interface Entry {
  readonly directory: string;
  readonly file: string;
  readonly arguments?: readonly string[];
  readonly command?: string;
  readonly output?: string;
}

/** As a shell splits them. A backslash before a letter stays, since it is part of a Windows path. */
export function splitWords(line: string): string[] {
  const words = line.match(/(?:\\[^]|"(?:\\[^]|[^"\\])*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) =>
    word.replace(
      /\\([^\w.])|"((?:\\[^]|[^"\\])*)"|'([^']*)'/g,
      (_, escaped?: string, quoted?: string, literal?: string) =>
        escaped ?? quoted?.replace(/\\(["\\$`])/g, '$1') ?? literal!,
    ),
  );
}

/** One spelling for each file, whatever links lead to its folder. */
export function nameFromHere(path: string): string {
  const folder = dirname(resolve(path));
  const real = existsSync(folder) ? join(realpathSync(folder), resolve(path).slice(folder.length)) : resolve(path);
  return shortPath(real) || '.';
}

function wordsOf({ arguments: given, command }: Entry, directory: string): string[] {
  return (given ?? splitWords(command!)).flatMap((word) =>
    word.startsWith('@') && existsSync(resolve(directory, word.slice(1)))
      ? splitWords(decodeSaved(readHostFile(resolve(directory, word.slice(1)), MAX_TEXT_FILE)))
      : word,
  );
}

function commandOf(entry: Entry, databaseFolder: string): CompileCommand[] {
  const directory = resolve(databaseFolder, hostPath(entry.directory));
  const locate = (path: string): string => nameFromHere(resolve(directory, hostPath(path)));
  const words = wordsOf(entry, directory);
  const given = adaptFlags(splitFlags(words.slice(1)));
  const valueOf = (flag: string): string | undefined => given.findLast(([name]) => name === flag)?.[1];
  const file = locate(entry.file);
  const stated = valueOf('-x') ?? (/\+\+[-.\w]*$/.test(words[0]) && languageOf(file) ? 'c++' : languageOf(file));
  // Assembly, and headers that are precompiled.
  if (stated !== 'c' && stated !== 'c++') return [];
  const flags = given.flatMap(([name, value]) => {
    if (!PATH_FLAGS.includes(name)) return KEPT.some((kept) => kept.test(name)) ? [name, value ?? []].flat() : [];
    // A header that is not beside the build is looked for as an #include would be.
    const isSearched = /^-i(nclude|macros)$/.test(name) && !existsSync(locate(value ?? ''));
    return value === undefined ? [] : [name, isSearched ? value : compilerPath(locate(value))];
  });
  // `__FILE__` is what the build's own compiler would have made it.
  const typed = words.findLast((word) => !word.startsWith('-') && locate(word) === file) ?? entry.file;
  if (typed !== file && !file.includes('=')) flags.push(`-fmacro-prefix-map=${compilerPath(file)}=${typed}`);
  // CMake puts a target's objects in NAME.dir, and Meson in NAME.p.
  const target = /^.*?\.(dir|p)(?=[\\/])/.exec(valueOf('-o') ?? entry.output ?? '')?.[0];
  return [{ file, language: stated, flags, target: target && join(directory, target) }];
}

function problemWith(entry: unknown): string | undefined {
  if (!isPlainObject(entry)) return `expected an object, got ${describe(entry)}`;
  const missing = ['directory', 'file'].find((key) => typeof entry[key] !== 'string');
  if (missing) return `"${missing}" must be a string`;
  const { arguments: words, command, output = '' } = entry;
  if (typeof output !== 'string') return '"output" must be a string';
  const isList = Array.isArray(words) && words.length > 0 && words.every((word) => typeof word === 'string');
  if (!(words === undefined ? typeof command === 'string' && command.trim() !== '' : isList)) {
    return 'it needs "command", a string, or "arguments", a list of strings';
  }
  return JSON.stringify(entry).includes('\\u0000') ? 'it holds a NUL' : undefined;
}

export function databasePath(given: string): string {
  const path = hostPath(given);
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
  if (existsSync(join(path, DATABASE))) return join(path, DATABASE);
  throw new ArgumentError(
    `-p: "${escapeControls(path)}" has no ${DATABASE}. Meson writes one; for CMake, add ` +
      '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON; for make, run "bear -- make"',
  );
}

/** The commands for C and C++ files. */
export function readCompileCommands(path: string): CompileCommand[] {
  const refuse = (problem: string): never => {
    throw new ArgumentError(`${escapeControls(path)}: ${problem}`);
  };
  const text = decodeSaved(readHostFile(path, MAX_SOURCE_FILE));
  let entries: unknown;
  try {
    entries = JSON.parse(text);
  } catch (error) {
    refuse(`not JSON (${(error as Error).message})`);
  }
  if (!Array.isArray(entries)) return refuse(`expected a list of commands, got ${describe(entries)}`);
  const commands = entries.flatMap((entry, index) => {
    const problem = problemWith(entry);
    return problem ? refuse(`entry ${index + 1}: ${problem}`) : commandOf(entry as Entry, dirname(path));
  });
  if (commands.length === 0)
    refuse('it compiles no C or C++ file. Bear records only what make rebuilds, so clean first');
  if (!commands.some(({ file }) => existsSync(file))) {
    refuse(
      `none of its files exists, such as "${escapeControls(commands[0].file)}". Make it again where the project is now`,
    );
  }
  return commands.filter(({ file }) => existsSync(file));
}
