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
import type { Runtime } from '../runtime';
import { PROFILES } from '../stdio';
import { encodeUtf8, toBytes } from '../text';
import { build, type CompileProgress, type BuildRequest } from './build/build';
import { embedded } from './build/embedded';
import { headers } from './build/headers';
import { readSources } from './build/sources';
import { TOOLCHAIN_VERSION } from './build/toolchain';
import { IMPORT_NAMES } from './functions';
import { digest, type Image, IMAGE_VERSION, packImage, unpackImage } from './image';
import { DEFAULT_MEMORY_LIMIT, GREATEST_MEMORY_LIMIT, LEAST_MEMORY_LIMIT } from './layout';
import { Program } from './run/program';

/** Files by name. Those that end in .c, .cc, .cpp or .cxx are compiled; the others can be included. */
export type Sources = Readonly<Record<string, string | Uint8Array>>;

/** Keeps built programs. A key is 64 hexadecimal digits. A damaged entry counts as missing. */
export interface CompileCache {
  get(key: string): Uint8Array | null | undefined | Promise<Uint8Array | null | undefined>;
  set(key: string, bytes: Uint8Array): unknown;
}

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

function cacheKey({ sources, flags, bufferSizes }: BuildRequest): Promise<string> {
  const { version, sourceDigest } = embedded();
  // The digest covers the C files and the instrumenter, but not the numbers that other layers give to the headers.
  const tools = [version, sourceDigest, IMAGE_VERSION, TOOLCHAIN_VERSION, [...headers()], IMPORT_NAMES, bufferSizes];
  const recipe = JSON.stringify([tools, flags, sources.map(({ name }) => name)]);
  return digest([encodeUtf8(recipe), ...sources.map(({ bytes }) => bytes)]);
}

async function buildCached(cache: CompileCache, request: BuildRequest): Promise<Image> {
  checkFunction('compileC: cache.get', cache?.get);
  checkFunction('compileC: cache.set', cache.set);
  const key = await cacheKey(request);
  const stored = await cache.get(key);
  const found = stored && (await unpackImage(toBytes('compileC: the result of cache.get', stored)));
  if (found) return found;
  const image = await build(request);
  await cache.set(key, await packImage(image));
  return image;
}

/**
 * Compiles C or C++ to run on the simulation. Each run of the result starts from fresh memory.
 * Rejects with a `CompileError` if the sources make no program, or if the compiler is not installed.
 */
export async function compileC(sources: Sources, options: CompileOptions = {}): Promise<CProgram> {
  checkOptions('compileC: options', options, OPTION_NAMES);
  const { flags = [], argv = [], env = {}, memoryLimit = DEFAULT_MEMORY_LIMIT, onProgress = () => {}, cache } = options;
  checkFunction('compileC: onProgress', onProgress);
  const defaultArgv = checkWords('compileC: argv', argv);
  const settings = {
    environment: checkEnvironment(env),
    memoryLimit: checkRange('compileC: memoryLimit', memoryLimit, LEAST_MEMORY_LIMIT, GREATEST_MEMORY_LIMIT),
  };
  const request: BuildRequest = {
    sources: readSources(sources),
    flags: checkWords('compileC: flags', flags),
    bufferSizes: Object.values(PROFILES).map(({ BUFSIZ }) => BUFSIZ),
    onProgress,
  };
  const image = await (cache === undefined ? build(request) : buildCached(cache, request));
  const program = await Program.load(image, settings);
  const main = (rt: Runtime, given: readonly string[] = []): number =>
    program.run(rt, given.length > 0 ? checkWords('argv', given) : defaultArgv);
  return Object.assign(main, { warnings: image.warnings });
}
