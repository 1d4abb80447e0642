// The sources in c/support. One that lists its symbols in a comment, as in `/* Provides: name name */`, is not
// compiled until a program needs one of them.
import { CompileError } from '../errors';
import { FALLBACK_NAMES, IMPORT_NAMES } from '../functions';
import { cFilesIn, ownFiles, SUPPORT_FOLDER } from './headers';
import { Compilation, type Unit, type Workplace } from './objects';
import { USUAL_LIBC } from './profiles';
import { languageOf } from './sources';

export interface SupportSource extends Unit {
  /** Names of symbols, in which `*` stands for any text. Empty if the source does not say. */
  readonly provides: readonly string[];
}

function listedIn(text: string, label: 'Provides' | 'Flags'): string[] {
  const lines = text.matchAll(new RegExp(String.raw`^(?://|/\*| \*) ${label}:(.*?)(?:\*/)?[ \t]*$`, 'gm'));
  return [...lines].flatMap(([, words]) => words.match(/\S+/g) ?? []);
}

function readSupportSources(): SupportSource[] {
  return cFilesIn('support').flatMap(([path, text]) => {
    const [name, language] = [`${SUPPORT_FOLDER}/${path}`, languageOf(path)];
    return language ? [{ name, language, flags: listedIn(text, 'Flags'), provides: listedIn(text, 'Provides') }] : [];
  });
}

/** A function in c/support/fallback gives way to any other of its name, by being compiled under another. */
function withFallbacksLast(all: readonly SupportSource[]): SupportSource[] {
  const isFallback = ({ name }: SupportSource): boolean => name.startsWith(`${SUPPORT_FOLDER}/fallback/`);
  const taken = new Set([
    ...IMPORT_NAMES.filter((name) => !FALLBACK_NAMES.includes(name)),
    ...all.flatMap((source) => (isFallback(source) ? [] : source.provides)),
  ]);
  return all.flatMap((source) => {
    if (!isFallback(source)) return source;
    const provides = source.provides.filter((name) => !taken.has(name));
    const renames = source.provides.filter((name) => taken.has(name)).map((name) => `-D${name}=__sim_unused_${name}`);
    return provides.length === 0 ? [] : { ...source, provides, flags: [...source.flags, ...renames] };
  });
}

let sources: readonly SupportSource[] | undefined;

export function supportSources(): readonly SupportSource[] {
  return (sources ??= withFallbacksLast(readSupportSources()));
}

export function providesAny({ provides }: SupportSource, symbols: ReadonlySet<string>): boolean {
  return provides.some((name) => {
    if (!name.includes('*')) return symbols.has(name);
    const pattern = new RegExp(`^${name.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`);
    return [...symbols].some((symbol) => pattern.test(symbol));
  });
}

const objects = new Map<SupportSource, Uint8Array>();

export async function compileSupport(place: Workplace, source: SupportSource): Promise<Uint8Array> {
  if (!objects.has(source)) {
    const compilation = await Compilation.prepare({ ...place, files: ownFiles(), folder: '/' }, source, USUAL_LIBC);
    const { bytes, messages } = (await compilation.recall()) ?? (await compilation.compile(false));
    if (bytes.length === 0) throw new CompileError(messages.trimEnd());
    objects.set(source, bytes);
  }
  return objects.get(source)!;
}
