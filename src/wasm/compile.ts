import {
  ArgumentError,
  checkFunction,
  checkOptions,
  checkRange,
  checkString,
  describe,
  isPlainObject,
  wrongValue,
} from '../base';
import { RESUMABLE, type Runtime } from '../runtime';
import { LIBC_NAMES } from '../stdio';
import { build, type BuildRequest, type CompileProgress, packageDigest } from './build/build';
import { filesInMemory, resolvePath } from './build/files';
import { readSources, type Source } from './build/sources';
import { type CompileCache, digest, remember, Store } from './build/store';
import { CompileError } from './errors';
import type { Image } from './image';
import { DEFAULT_MEMORY_LIMIT, GREATEST_MEMORY_LIMIT, LEAST_MEMORY_LIMIT } from './layout';
import { Program } from './run/program';

/** Files by name. Those that end in .c, .cc, .cpp or .cxx are compiled; the others can be included. */
export type Sources = Readonly<Record<string, string | Uint8Array>>;

export interface CompileOptions {
  /** For clang: `-D`, `-I`, `-std=`, `-O`, `-W` and so on. */
  readonly flags?: readonly string[];
  /** The program's arguments, starting with its name, for runs that give none of their own. */
  readonly argv?: readonly string[];
  /** The program's whole environment. It inherits nothing from the host. */
  readonly env?: Readonly<Record<string, string>>;
  /** In bytes, the stack included. Past it, `malloc` fails. The default is 256 MiB. */
  readonly memoryLimit?: number;
  /** Hears what the compiler is doing. It is not called if the cache has the program. */
  readonly onProgress?: (progress: CompileProgress) => void;
  readonly cache?: CompileCache;
}

/** A `main` for `rt.run` and `sweep`. */
export interface CProgram {
  (rt: Runtime, argv?: readonly string[]): number;
  /** What the compiler and the linker printed, or "". */
  readonly warnings: string;
}

const OPTION_NAMES = ['flags', 'argv', 'env', 'memoryLimit', 'onProgress', 'cache'];

function checkWord(name: string, value: unknown): string {
  if (checkString(name, value).includes('\0')) throw wrongValue(name, 'a string without NUL', value);
  return value as string;
}

function checkWords(name: string, list: unknown): string[] {
  if (!Array.isArray(list)) throw wrongValue(name, 'an array of strings', list);
  return Array.from(list, (word, index) => checkWord(`${name}[${index}]`, word));
}

function checkEnvironment(env: unknown): string[] {
  if (!isPlainObject(env)) throw wrongValue('compileC: env', 'an object of strings', env);
  return Object.entries(env).map(([name, value]) => {
    if (!/^[^=\0]+$/.test(name)) throw new ArgumentError(`compileC: env: ${describe(name)} cannot name a variable`);
    return `${name}=${checkWord(`compileC: env.${name}`, value)}`;
  });
}

type RunOptions = Pick<CompileOptions, 'argv' | 'env' | 'memoryLimit'>;

/** Checks the options at once, and gives the way from an image to a `main`. */
export function programLoader(options: RunOptions): (image: Image) => Promise<CProgram> {
  const { argv = [], env = {}, memoryLimit = DEFAULT_MEMORY_LIMIT } = options;
  const defaultArgv = checkWords('compileC: argv', argv);
  const settings = {
    environment: checkEnvironment(env),
    memoryLimit: checkRange('compileC: memoryLimit', memoryLimit, LEAST_MEMORY_LIMIT, GREATEST_MEMORY_LIMIT),
  };
  return async (image) => {
    const program = await Program.load(image, settings);
    const main = (rt: Runtime, given: readonly string[] = []): number => {
      if (image.errors[rt?.BUFSIZ]) throw new CompileError(image.errors[rt.BUFSIZ]);
      return program.run(rt, given.length > 0 ? checkWords('argv', given) : defaultArgv);
    };
    return Object.assign(main, { warnings: image.warnings, [RESUMABLE]: true });
  };
}

function openStore(cache: CompileCache): Store {
  checkFunction('compileC: cache.get', cache?.get);
  checkFunction('compileC: cache.set', cache.set);
  return new Store(cache);
}

/** All of the sources are at hand, so one look in the cache finds the whole program. */
async function buildOnce(request: BuildRequest, sources: readonly Source[], store: Store): Promise<Image> {
  const contents = await Promise.all(sources.map(async ({ name, bytes }) => [name, await digest(bytes)]));
  const recipe = ['program', await packageDigest(), request.units, contents];
  const { description, parts } = await remember(store, recipe, async () => {
    const { variants, ...rest } = await build({ ...request, store });
    const description = { ...rest, variants: variants.map((variant) => ({ ...variant, code: null })) };
    return { description, parts: variants.map(({ code }) => code) };
  });
  return { ...description, variants: description.variants.map((variant, i) => ({ ...variant, code: parts[i] })) };
}

/**
 * Compiles C or C++ to run on the simulation. Each run of the result starts from fresh memory.
 * Rejects with a `CompileError` if the sources make no program, or if the compiler is not installed.
 */
export async function compileC(sources: Sources, options: CompileOptions = {}): Promise<CProgram> {
  checkOptions('compileC: options', options, OPTION_NAMES);
  const { onProgress = () => {}, cache } = options;
  checkFunction('compileC: onProgress', onProgress);
  const load = programLoader(options);
  const all = readSources(sources);
  const flags = options.flags === undefined ? [] : checkWords('compileC: flags', options.flags);
  const names = new Map(all.map(({ path, name }) => [path, name]));
  const request: BuildRequest = {
    files: filesInMemory(all.map(({ path, bytes }) => [path, bytes])),
    folder: '/',
    units: all.flatMap(({ name, language }) => (language ? [{ name, language, flags }] : [])),
    nameOf: (path) => names.get(resolvePath(path)),
    libcs: LIBC_NAMES,
    onProgress,
  };
  return load(await (cache === undefined ? build(request) : buildOnce(request, all, openStore(cache))));
}
