import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRuntime, type RuntimeOptions } from 'stdio-sim';
import { compileC, type CompileOptions, type CProgram } from 'stdio-sim/wasm';
import { diskCache } from '../../src/cli/cache';

/** On disk, and shared by all tests. An entry is used only while everything that went into it is unchanged. */
export const cache = diskCache(join(tmpdir(), `stdio-sim-tests-${process.getuid?.() ?? ''}`));

// The first compilation in a process also loads the compiler.
jest.setTimeout(300_000);

export const compile = (source: string, options?: CompileOptions) =>
  compileC({ 'main.c': source }, { cache, ...options });

export const example = (name: string) =>
  compileC({ [name]: readFileSync(join(__dirname, '../../examples/c', name)) }, { cache });

export function run(main: CProgram, options: RuntimeOptions = {}, ...args: string[]) {
  const rt = createRuntime({ sites: true, ...options });
  return { rt, ...rt.run(main, args.length > 0 ? ['program', ...args] : []) };
}

/** The site of the first line of `source` that holds `text`. */
export function siteOf(source: string, text: string, file = 'main.c') {
  const line = source.split('\n').findIndex((each) => each.includes(text)) + 1;
  if (line === 0) throw new Error(`no line holds ${text}`);
  return { file, line };
}
