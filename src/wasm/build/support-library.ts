// The sources in c/support. Each is compiled at most once in a process. One that lists its symbols in a
// comment, as in `/* Provides: name name */`, is not compiled until a program needs one of them.
import { decodeUtf8 } from '../../text';
import { compileFile, compilerFiles, INCLUDE_FOLDER } from './clang';
import { cFilesIn } from './headers';
import { type Language, readSources, type Source } from './sources';
import type { FileTree, RunTool } from './toolchain';

const FOLDER = `${INCLUDE_FOLDER}/support/`;
const PROVIDES_LINE = /^(?:\/\/|\/\*| \*) Provides:(.*?)(?:\*\/)?[ \t]*$/gm;

export interface SupportSource extends Source {
  readonly language: Language;
  /** Names of symbols, in which `*` stands for any text. Empty if the source does not say. */
  readonly provides: readonly string[];
}

let files: readonly Source[] | undefined;
const objects = new Map<string, Uint8Array>();

/** The sources with their private headers. */
function supportFiles(): readonly Source[] {
  return (files ??= readSources(Object.fromEntries(cFilesIn('support').map(([name, text]) => [FOLDER + name, text]))));
}

export function supportSources(): SupportSource[] {
  return supportFiles().flatMap(({ language, ...file }) => {
    const provides = [...decodeUtf8(file.bytes).matchAll(PROVIDES_LINE)].flatMap(
      ([, names]) => names.match(/\S+/g) ?? [],
    );
    return language ? [{ ...file, language, provides }] : [];
  });
}

export function providesAny({ provides }: SupportSource, symbols: readonly string[]): boolean {
  return provides.some((name) => {
    const pattern = new RegExp(`^${name.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`);
    return symbols.some((symbol) => pattern.test(symbol));
  });
}

/** The object of each source, under a name that tells the source in the linker's messages. */
export async function compileSupport(runTool: RunTool, sources: readonly SupportSource[]): Promise<FileTree> {
  const tree: FileTree = {};
  for (const { name, language } of sources) {
    const object =
      objects.get(name) ?? (await compileFile(runTool, name, language, compilerFiles(supportFiles()), [])).object;
    objects.set(name, object);
    tree[`support-${name.slice(FOLDER.length).replaceAll('/', '-')}.o`] = object;
  }
  return tree;
}
