// The files of a program, as people save them.
import { ArgumentError, describe, escapeControls, isPlainObject, wrongValue } from '../../base';
import { encodeUtf8, toBytes, utf16Order } from '../../text';
import { resolvePath } from './files';

/** Of all the files together. */
export const MAX_SOURCE_BYTES = 16 * 2 ** 20;

export type Language = 'c' | 'c++';

export interface Source {
  /** As the user gave it, and as sites show it. */
  readonly name: string;
  /** Where the compiler finds it. */
  readonly path: string;
  /** Undefined for a file that is only there to be included. */
  readonly language: Language | undefined;
  readonly bytes: Uint8Array;
}

export function languageOf(name: string): Language | undefined {
  if (name.endsWith('.c')) return 'c';
  return /\.(C|cc|cp|cpp|CPP|cxx|c\+\+)$/.test(name) ? 'c++' : undefined;
}

/** Clang takes a UTF-8 mark and CRLF as they are. It passes other encodings' bytes through, as gcc does. */
export function decodeSource(bytes: Uint8Array): Uint8Array {
  const order = utf16Order(bytes);
  // A copy, so that the caller may reuse its array while the compiler loads.
  return order ? encodeUtf8(new TextDecoder(order).decode(bytes)) : Uint8Array.from(bytes);
}

export function readSources(files: unknown): Source[] {
  if (!isPlainObject(files)) throw wrongValue('compileC: sources', "an object such as { 'main.c': text }", files);
  const sources = new Map<string, Source>();
  let size = 0;
  for (const [name, content] of Object.entries(files)) {
    const where = `compileC: sources[${describe(name)}]`;
    const given = toBytes(where, content);
    const [path, language] = [resolvePath(name), languageOf(name)];
    if (path === '/' || escapeControls(name) !== name) throw new ArgumentError(`${where}: not a name for a file`);
    const duplicate = sources.get(path);
    if (duplicate) throw new ArgumentError(`${where}: names the same file as ${describe(duplicate.name)}`);
    if ((size += given.length) > MAX_SOURCE_BYTES) {
      throw new ArgumentError(`${where}: the sources are larger than the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MiB`);
    }
    const bytes = decodeSource(given);
    if (language && bytes.includes(0)) throw new ArgumentError(`${where}: holds NUL bytes, so it is not source text`);
    sources.set(path, { name, path, language, bytes });
  }
  const all = [...sources.values()];
  if (all.some(({ language }) => language)) return all;
  throw new ArgumentError('compileC: sources: no name ends in .c, .cc, .cpp or .cxx, so there is nothing to compile');
}
