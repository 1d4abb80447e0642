// Builds a C or C++ program from the host's files.
import { parse, posix } from 'node:path';
import type { LibcName, Main } from '../runtime';
import { CompileError } from '../wasm';
import { build, type CompileProgress, isUnder, OWN_FOLDER, programLoader, Store } from '../wasm/project';
import { CompilePool } from './c/compile-pool';
import { compilerPath, fromCompilerPath, HostSources } from './c/host-sources';
import { findProject } from './c/project';
import { cache } from './cache';
import { type SharedOptions, splitPair } from './options';
import { harmless, Progress, remark, say } from './terminal';

function describeProgress({ phase, done, total }: CompileProgress): string {
  if (phase === 'loading') return 'loading the compiler';
  return phase === 'compiling' ? `file ${done + 1} of ${total}` : phase;
}

/** A site's file opens from the working directory. */
function nameOf(path: string): string | undefined {
  return isUnder(OWN_FOLDER, path) ? undefined : fromCompilerPath(posix.normalize(path));
}

/** What is installed on the host is of no use here, which surprises. */
function withAdvice(error: unknown): unknown {
  if (!(error instanceof CompileError) || !/' file not found\n.*<|undefined symbol/.test(error.message)) return error;
  const advice = "the host's libraries are not used: if this is from one, add the folder of its sources, and -I for it";
  return new CompileError(`${error.message}\nnote: ${advice}`);
}

/** `name` is that of the first source, without its folder and extension. */
export async function loadC(
  files: readonly string[],
  options: SharedOptions,
  libcs: readonly LibcName[],
): Promise<{ main: Main; name: string }> {
  const { define = [], includeDir = [], cflag = [], env = [] } = options;
  const flags = [...define.map((macro) => `-D${macro}`), ...includeDir.map((folder) => `-I${folder}`), ...cflag];
  const load = programLoader({ env: Object.fromEntries(env.map((pair) => splitPair('--env', 'NAME=VALUE', pair))) });
  const [sources, pool, progress] = [new HostSources(), new CompilePool(), new Progress()];
  const news = `compiling ${files.join(', ')}`;
  let announced = false;
  try {
    const project = findProject(sources, files, flags, options.buildDir);
    const image = await build({
      ...project,
      files: sources,
      folder: compilerPath(process.cwd()),
      nameOf,
      libcs,
      store: new Store(cache),
      storeLinked: true,
      runElsewhere: pool.size > 1 ? (compiler, job) => pool.run(compiler, job) : undefined,
      onProgress(step) {
        if (Progress.visible) progress.show(`stdio-sim: ${news} (${describeProgress(step)})`);
        else if (!announced) say(news);
        announced = true;
      },
      onWarnings(text) {
        progress.clear();
        remark(`${harmless(text.trimEnd())}\n`);
      },
    });
    return { main: await load(image), name: parse(project.units[0].name).name };
  } catch (error) {
    throw withAdvice(error);
  } finally {
    pool.close();
    progress.clear();
  }
}
