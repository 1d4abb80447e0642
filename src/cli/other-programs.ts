// `--program NAME=FILE`: the programs that `exec`, `system` and `popen` can start.
import { ArgumentError, describe } from '../base';
import type { Main } from '../runtime';
import { type Invocation, splitPair } from './options';
import { isModule, loadProgram } from './program';

/** C is built with the flags of the main program. A name that is given several times gets all of its files. */
export async function loadOtherPrograms({ options }: Invocation): Promise<Map<string, Main>> {
  const sources = new Map<string, string[]>();
  for (const pair of options.program ?? []) {
    const [name, file] = splitPair('--program', 'NAME=FILE, such as sort=sort.c', pair);
    if (file === '') throw new ArgumentError(`--program: ${describe(name)} is given no file`);
    sources.set(name, [...(sources.get(name) ?? []), file]);
  }
  const programs = new Map<string, Main>();
  for (const [name, files] of sources) {
    const own = files.some(isModule) ? { timeout: options.timeout } : options;
    programs.set(name, (await loadProgram({ files, options: own, args: [] })).main);
  }
  return programs;
}
