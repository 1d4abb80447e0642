// Which files make up the program, and with which flags: from the command line, its folders, and a build's commands.
import { readdirSync, statSync } from 'node:fs';
import { join, normalize, resolve } from 'node:path';
import { ArgumentError, escapeControls } from '../../base';
import { decodeSource, languageOf, PATH_FLAGS, splitFlags, type Unit } from '../../wasm/project';
import { hostPath, isFolder, readHostFile, tryReading, noteInput } from '../host-files';
import { type CompileCommand, databasePath, nameFromHere, readCompileCommands } from './compile-commands';
import { compilerPath, type HostSources, MAX_SOURCE_FILE } from './host-sources';

const BUILT_FOR_THE_HOST = /\.(a|o|lo|la|so(\.\d+)*|dylib|lib|obj|dll|[sS]|asm)$/;
/** They hold a build system's own test programs, or other people's. */
const SKIPPED_FOLDER = /^(\..*|CMakeFiles|meson-private|node_modules)$/;
const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'/g;
/** The host's own C library must not stand in front of ours. */
const HOST_HEADERS = /^\/usr\/include(\/\w+-linux-\w+)?\/*$/;

export interface Project {
  /** The one with `main` comes first, if the text shows which it is. */
  readonly units: readonly Unit[];
  readonly library: readonly (readonly Unit[])[];
}

const quoted = (path: string): string => `"${escapeControls(path)}"`;

function sourcesIn(folder: string): string[] {
  noteInput(folder, 'names');
  const entries = tryReading(folder, (path) => readdirSync(path, { withFileTypes: true })).filter(
    ({ name }) => !SKIPPED_FOLDER.test(name),
  );
  const paths = (wanted: typeof entries): string[] => wanted.map(({ name }) => join(folder, name)).sort();
  const isSource = (path: string): boolean =>
    !!languageOf(path) && !!statSync(path, { throwIfNoEntry: false })?.isFile();
  return [...paths(entries).filter(isSource), ...paths(entries.filter((one) => one.isDirectory())).flatMap(sourcesIn)];
}

function checkNamed(path: string): void {
  if (BUILT_FOR_THE_HOST.test(path)) {
    throw new ArgumentError(`${quoted(path)} is for the host's processor; give its C sources, or use -p`);
  }
  const bytes = readHostFile(path, MAX_SOURCE_FILE);
  if (languageOf(path) && decodeSource(bytes).includes(0)) {
    throw new ArgumentError(`${quoted(path)} holds NUL bytes, so it is not source text`);
  }
}

function withSafeFolders(words: readonly string[]): string[] {
  return splitFlags(words).flatMap(([name, value]) => {
    if (value === undefined || !PATH_FLAGS.includes(name)) return value === undefined ? [name] : [name, value];
    return [HOST_HEADERS.test(value) ? '-idirafter' : name, compilerPath(hostPath(value))];
  });
}

function sharedLength(a: string, b: string): number {
  const at = [...a].findIndex((char, index) => char !== b[index]);
  return at < 0 ? a.length : at;
}

class Planner {
  private readonly mains = new Map<string, boolean>();

  constructor(
    private readonly sources: HostSources,
    private readonly flags: readonly string[],
  ) {}

  /** A guess from the text, which only decides what is compiled first. */
  hasMain(file: string): boolean {
    if (!this.mains.has(file)) {
      const text = this.sources.text(file);
      const main = /\bmain\s*\([^;()]*(\([^;]*?)?\)\s*(\{|#|try\b|int\b)/;
      this.mains.set(file, main.test(text) && main.test(text.replace(COMMENT_OR_STRING, ' ')));
    }
    return this.mains.get(file)!;
  }

  unitOf(file: string, command?: CompileCommand): Unit {
    const language = command?.file === nameFromHere(file) ? command.language : languageOf(file)!;
    return { name: compilerPath(file), language, flags: withSafeFolders([...(command?.flags ?? []), ...this.flags]) };
  }

  /** The one source with `main`. Those in the folder itself count before those in folders below it. */
  mainAmong(files: readonly string[], folders: readonly string[]): string | undefined {
    const all = files.filter((file) => this.hasMain(file));
    const onTop = all.filter((file) => folders.some((folder) => resolve(file, '..') === resolve(folder)));
    const mains = onTop.length > 0 ? onTop : all;
    if (mains.length <= 1) return mains[0];
    const list = `${mains.slice(0, 3).map(quoted).join(', ')}${mains.length > 3 ? ', ...' : ''}`;
    throw new ArgumentError(`${mains.length} files have a main: ${list}. Name the one to run, beside the folder`);
  }

  /** A build compiles a file once for each target that has it, and `named`'s own target suits best. */
  fromBuild(named: readonly string[], found: readonly string[], commands: readonly CompileCommand[]): Project {
    const commandsFor = (file: string): CompileCommand[] => commands.filter((one) => one.file === nameFromHere(file));
    const { target } = commandsFor(named[0])[0] ?? {};
    const isOwn = (command: CompileCommand): boolean => target !== undefined && command.target === target;
    const programs = new Set(commands.filter(({ file }) => this.hasMain(file)).map((command) => command.target));
    const isOfAnotherProgram = (one: CompileCommand): boolean =>
      this.hasMain(one.file) || (one.target !== undefined && programs.has(one.target));
    const rank = (command: CompileCommand): number => (isOwn(command) ? 0 : isOfAnotherProgram(command) ? 2 : 1);
    const chosen = new Map<string, CompileCommand>();
    for (const one of commands.toSorted((a, b) => rank(a) - rank(b)))
      if (!chosen.has(one.file)) chosen.set(one.file, one);
    // A file that the build does not know, such as a test of the user's, takes the flags of its nearest neighbour.
    const nearest = (file: string): CompileCommand =>
      commands.reduce((best, one) => (sharedLength(one.file, file) > sharedLength(best.file, file) ? one : best));
    const units = named.map((file) => this.unitOf(file, chosen.get(nameFromHere(file)) ?? nearest(nameFromHere(file))));
    for (const file of named) chosen.delete(nameFromHere(file));
    const library = [0, 1, 2].map((wanted) =>
      [...chosen.values()]
        .filter((command) => rank(command) === wanted)
        .map((command) => ({ ...this.unitOf(command.file, command), isSibling: wanted === 0 })),
    );
    // A folder beside -p stands for a library that the build only links, such as -lz.
    const known = new Set(commands.map(({ file }) => file));
    const added = found.filter((file) => !known.has(nameFromHere(file)) && !this.hasMain(file));
    // A library may replace a function of the C library, and then no missing symbol would call for it.
    return { units, library: [[...library[0], ...library[1]], added.map((file) => this.unitOf(file)), library[2]] };
  }

  fromFolders(named: readonly string[], found: readonly string[]): Project {
    const others = found.map((file) => ({ ...this.unitOf(file), isSibling: true }));
    const library = [false, true].map((isMain) => others.filter((_, index) => this.hasMain(found[index]) === isMain));
    return { units: named.map((file) => this.unitOf(file)), library };
  }
}

/** `given` are files and folders. `buildFolder` is that of `-p`. */
export function findProject(
  sources: HostSources,
  given: readonly string[],
  flags: readonly string[],
  buildFolder: string | undefined,
): Project {
  const paths = [...new Set(given.map((path) => normalize(hostPath(path))))];
  const folders = paths.filter(isFolder);
  const files = paths.filter((path) => !folders.includes(path));
  files.forEach(checkNamed);
  const planner = new Planner(sources, flags);
  const named = files.filter(languageOf);
  const isNamed = (file: string): boolean => named.some((other) => resolve(other) === resolve(file));
  const found = folders.flatMap((folder) => {
    const inside = sourcesIn(folder);
    if (inside.length === 0) throw new ArgumentError(`the folder ${quoted(folder)} holds no C or C++ source`);
    return inside;
  });
  if (found.length > 0 && !named.some((file) => planner.hasMain(file))) {
    const main = planner.mainAmong(found, folders);
    named.unshift(...(main ? [main] : found.filter((file) => !isNamed(file))));
  }
  const rest = [...new Set(found)].filter((file) => !isNamed(file));
  const { units, library } =
    buildFolder === undefined
      ? planner.fromFolders(named, rest)
      : planner.fromBuild(named, rest, readCompileCommands(databasePath(buildFolder)));
  return { units, library: library.filter((group) => group.length > 0) };
}
