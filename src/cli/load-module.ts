// Loads a JavaScript or TypeScript program, wherever it lies and however its editor saved it.
import { Console } from 'node:console';
import { realpathSync } from 'node:fs';
import Module from 'node:module';
import { extname } from 'node:path';
import { Writable } from 'node:stream';
import { createJiti } from 'jiti';
import { ArgumentError, describe, StdioSimError } from '../base';
import { type Main, programPort } from '../runtime';
import { decodeSaved, decodeUtf8, encodeUtf8 } from '../text';
import { cache } from './cache';
import { describeFailure, failureOf } from './failure';
import { MAX_TEXT_FILE, readHostFile, shortPath } from './host-files';
import { moduleSites } from './module-sites';
import { load, manifest } from './package';
import { stderr } from './terminal';
import { TimeoutError, withTimeLimit } from './time-limit';

type Jiti = ReturnType<typeof createJiti>;
type TransformOptions = Parameters<Jiti['transform']>[0];

/** Added to the time limit while the module loads, since its imports may have to be compiled. */
const SECONDS_TO_COMPILE = 3;
const REPLACEMENT = '\ufffd';

/** The package's entries, as this copy has them. Another copy would refuse this one's streams. */
function ownEntries(): Record<string, unknown> {
  const entries = Object.keys(manifest.exports).map((subpath) => manifest.name + subpath.slice(1));
  // jiti hands CommonJS files to Node, which has no public hook for `require` before version 22.
  const loader = Module as unknown as { _resolveFilename(request: string, from: unknown, ...rest: unknown[]): string };
  const resolve = loader._resolveFilename;
  loader._resolveFilename = (request, from, ...rest) =>
    resolve.call(loader, request, entries.includes(request) ? module : from, ...rest);
  const getters = entries.map((entry) => [entry, { get: () => load(entry) }]);
  return Object.defineProperties({}, Object.fromEntries(getters));
}

/** Node's own means would mix with the command's output and status. */
function guardHost(): void {
  const write = (bytes: Uint8Array, _: unknown, done: () => void): void => {
    stderr.relay(bytes);
    done();
  };
  globalThis.console = new Console(new Writable({ write }));
  const { exit } = process;
  process.exit = (status) => {
    if (moduleSites.current()) throw new ArgumentError('process.exit would end the command itself; call rt.exit');
    return exit(status);
  };
}

function compile(compiler: Jiti, options: TransformOptions, bytes: Uint8Array, source: string): string {
  const name = shortPath(options.filename!);
  const { code, error } = compiler.options.transform!({ ...options, source, babel: { comments: false } });
  if (error) {
    const problem = String(error.message)
      .split('\n')[0]
      .replace(/^.*?: /, '');
    throw new ArgumentError(`${name}:${error.loc?.line ?? 1}: ${problem.replace(/\s*\(\d+:\d+\):?$/, '')}`);
  }
  // A comment may be in any code page. In a string, guessing one would change what the program writes.
  const damaged = code.indexOf(REPLACEMENT);
  if (damaged >= 0 && !Buffer.from(bytes).includes(REPLACEMENT) && source === decodeUtf8(bytes)) {
    const line = code.slice(0, damaged).split('\n').length;
    throw new ArgumentError(`${name}:${line}: this line is not UTF-8; save the file as UTF-8`);
  }
  return code;
}

function createLoader(path: string): Jiti {
  const compiler = createJiti(path, { fsCache: false });
  const { version } = load('jiti/package.json') as { version: string };
  const transform = (options: TransformOptions): { code: string } => {
    // jiti has read the file as UTF-8, which it need not be.
    const bytes = readHostFile(options.filename!, MAX_TEXT_FILE);
    const source = decodeSaved(bytes);
    const key = JSON.stringify([manifest.version, version, { ...options, source }]);
    const stored = cache.get(key);
    if (stored) return { code: decodeUtf8(stored) };
    const code = compile(compiler, options, bytes, source);
    cache.set(key, encodeUtf8(code));
    return { code };
  };
  return createJiti(path, { fsCache: false, interopDefault: true, virtualModules: ownEntries(), transform });
}

async function evaluate(path: string, timeout: number): Promise<unknown> {
  const jiti = createLoader(path);
  const seconds = timeout && timeout + SECONDS_TO_COMPILE;
  const start = (async: boolean): unknown =>
    withTimeLimit(seconds, () =>
      jiti.evalModule('', { filename: path, ext: extname(path).toLowerCase(), forceTranspile: true, async }),
    );
  try {
    return start(false);
  } catch (error) {
    // What the compiler accepts and V8 refuses is a top-level await. Only code before the first can be interrupted.
    if (!(error instanceof SyntaxError) || !/\bawait\b/.test(decodeSaved(readHostFile(path)))) throw error;
    return new Promise((resolve, reject) => {
      if (seconds) setTimeout(() => reject(new TimeoutError(seconds)), seconds * 1000);
      process.once('beforeExit', () => reject(new StdioSimError('a top-level await never finishes')));
      Promise.resolve(start(true)).then(resolve, reject);
    });
  }
}

/** The function that a module exports: by default, as the module itself, or under `name`. */
export async function loadFunction<F>(file: string, timeout: number, name: string, parameters: string): Promise<F> {
  readHostFile(file, MAX_TEXT_FILE);
  guardHost();
  const exported = await evaluate(realpathSync(file), timeout).catch((error: unknown) => {
    const failure = failureOf(error, moduleSites.ofError(error));
    // Node adds the files that led to a missing module, and they are ours.
    const message = failure.message.replace(/\nRequire stack:.*/s, '');
    throw new StdioSimError(`cannot load ${file}: ${describeFailure({ ...failure, message })}`);
  });
  const { default: byDefault, [name]: byName } = Object(exported) as Record<string, unknown>;
  const chosen = [byDefault, exported, byName].find((candidate) => typeof candidate === 'function');
  if (chosen) return chosen as F;
  const found = typeof byDefault === 'object' ? '' : `, not ${describe(byDefault)}`;
  throw new ArgumentError(
    `${file}: the default export must be ${name}${found}: export default function ${name}(${parameters}) {}`,
  );
}

export async function loadModule(file: string, timeout: number): Promise<Main> {
  const main = await loadFunction<Main>(file, timeout, 'main', 'rt, argv');
  return (rt, argv) => {
    programPort(rt).locateWith(moduleSites);
    return main(rt, argv);
  };
}
