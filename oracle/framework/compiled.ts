// Builds C and C++ for the simulation.
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Main } from '../../src';
import { diskCache } from '../../src/cli/cache';
import { compileC } from '../../src/wasm';

/** The tests use this folder too, so C++'s support code is compiled once for all. */
const cache = diskCache(join(tmpdir(), `stdio-sim-tests-${process.getuid?.() ?? ''}`));
const programs = new Map<string, Promise<Main>>();

/** `files` are absolute paths of sources and their headers, which all appear in one folder. */
export function compileOnce(files: readonly string[]): Promise<Main> {
  const key = files.join();
  if (!programs.has(key)) {
    const sources = Object.fromEntries(files.map((path) => [basename(path), readFileSync(path)]));
    programs.set(key, compileC(sources, { cache }));
  }
  return programs.get(key)!;
}
