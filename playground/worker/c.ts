import type { Main } from '../../src/runtime';
import { compileC, CompileError, type CompileProgress } from '../../src/wasm';
import { FILE_NAMES, type Program } from '../model/settings';
import { type Compiled, type Mark, Problem, type Progress } from './protocol';

const NO_COMPILER =
  'The C compiler could not be loaded, so edited C and C++ cannot run here. The lessons and JavaScript work without it.\n' +
  'Whoever serves this page can add it: install @yowasp/clang beside stdio-sim, then start or write the playground again.';

function describeProgress({ phase, done, total }: CompileProgress): Progress {
  if (phase !== 'loading') return { text: phase === 'linking' ? 'Linking…' : 'Compiling…' };
  return { text: `Loading the compiler (${Math.round(total / 1e6)} MB, once)…`, fraction: done / total };
}

function marksIn(messages: string): Mark[] {
  const errors = messages.matchAll(/^main\.c(?:pp)?:(\d+):(?:\d+:)? (?:fatal )?error: (.*)$/gm);
  return Array.from(errors, ([, line, message]) => ({ line: Number(line), message }));
}

let latest: (Program & { main: Main }) | undefined;

/** Fills `compiled`, and does without the compiler if it is filled already. */
export async function loadC(
  { language, source }: Program,
  compiled: Compiled | undefined,
  report: (progress: Progress) => void,
): Promise<Main> {
  if (latest?.source === source && latest.language === language && !compiled) return latest.main;
  try {
    const main = await compileC(
      { [FILE_NAMES[language]]: source },
      {
        cache: compiled && { get: (key) => compiled.get(key), set: (key, bytes) => void compiled.set(key, bytes) },
        onProgress: (progress) => report(describeProgress(progress)),
      },
    );
    latest = { language, source, main };
    return main;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw error.cause ? new Problem(NO_COMPILER) : new Problem(error.message, marksIn(error.message));
  }
}
