import { parse } from 'node:path';
import { ArgumentError, escapeControls } from '../base';
import type { LibcName, Main } from '../runtime';
import { LIBC_NAMES } from '../stdio';
import { hostPath, isFolder } from './host-files';
import { DEFAULT_TIMEOUT, type Invocation } from './options';
import { load } from './package';

const MODULE = /\.[cm]?[jt]s$/i;
const C_SOURCE = /\.(c|C|cc|cp|cpp|CPP|cxx|c\+\+)$/;

export const isModule = (file: string): boolean => MODULE.test(file);

export interface Program {
  readonly main: Main;
  /** As in C, it starts with the program's name. */
  readonly argv: string[];
}

async function loadMain(
  { files, options }: Invocation,
  libcs: readonly LibcName[],
): Promise<{ main: Main; name: string }> {
  const [first, second] = files.map(escapeControls);
  const stray = files.find((file) => !MODULE.test(file) && !C_SOURCE.test(file));
  if (files.some(isModule)) {
    if (second !== undefined) {
      const hint = stray ? "put the program's arguments after --" : 'it can import the others';
      throw new ArgumentError(`a module runs alone, but got "${first}" and "${second}"; ${hint}`);
    }
    const { define, includeDir, cflag, env, buildDir } = options;
    if (define ?? includeDir ?? cflag ?? env) throw new ArgumentError('-D, -I, --cflag and --env are for C and C++');
    if (buildDir !== undefined) throw new ArgumentError('-p is for C and C++');
    const { loadModule } = load('./load-module') as typeof import('./load-module');
    return { main: await loadModule(files[0], options.timeout ?? DEFAULT_TIMEOUT), name: parse(files[0]).name };
  }
  if (files.some((file) => C_SOURCE.test(file) || isFolder(hostPath(file)))) {
    return (load('./load-c') as typeof import('./load-c')).loadC(files, options, libcs);
  }
  throw new ArgumentError(`cannot tell the language of "${first}"; expected .c, .cc, .cpp, .js, .mjs, .cjs or .ts`);
}

/** C that names a constant such as `BUFSIZ` is built once for each of `libcs`. */
export async function loadProgram(
  invocation: Invocation,
  libcs: readonly LibcName[] = invocation.options.libc ? [invocation.options.libc] : LIBC_NAMES,
): Promise<Program> {
  const { main, name } = await loadMain(invocation, libcs);
  return { main, argv: [invocation.options.name ?? name, ...invocation.args] };
}
