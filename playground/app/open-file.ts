// A program from a file on the user's machine. It is read in the page, and goes nowhere.
import { ArgumentError, describe } from '../../src/base';
import { decodeSaved } from '../../src/text';
import type { Language, Program } from '../model/settings';
import { formatCount } from '../viewer/dom';

/** It must still fit in a link. */
export const MAX_FILE_SIZE = 500_000;

export const EXTENSIONS: ReadonlyMap<string, Language> = new Map([
  ['.c', 'c'],
  ['.cc', 'cpp'],
  ['.cpp', 'cpp'],
  ['.cxx', 'cpp'],
  ['.js', 'js'],
  ['.mjs', 'js'],
]);

/** Rejects with an `ArgumentError` that says why the file is no program. */
export async function readProgram(file: File): Promise<Program> {
  const refusal = (why: string): Error => new ArgumentError(`Could not open ${describe(file.name)}: ${why}.`);
  const language = EXTENSIONS.get(file.name.slice(file.name.lastIndexOf('.')).toLowerCase());
  if (!language) throw refusal(`its name must end in one of ${[...EXTENSIONS.keys()].join(' ')}`);
  if (file.size > MAX_FILE_SIZE) throw refusal(`it is larger than ${formatCount(MAX_FILE_SIZE)} bytes`);
  const bytes = await file.arrayBuffer().catch(() => Promise.reject(refusal('it cannot be read')));
  const source = decodeSaved(new Uint8Array(bytes));
  if (source.includes('\0')) throw refusal('it is not text');
  return { language, source: source.replace(/\r\n?/g, '\n') };
}
