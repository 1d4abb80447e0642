// Builds C and C++ against a real library, in a folder that goes when the process does.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { LibcName } from './suite';

export const COMPILERS = {
  glibc: { command: 'gcc', debianPackage: 'build-essential' },
  musl: { command: 'musl-gcc', debianPackage: 'musl-tools' },
};

let root: string | undefined;
const executables = new Map<string, string>();

/** A new, empty folder. */
export function scratchFolder(): string {
  if (root === undefined) {
    const made = (root = mkdtempSync(join(tmpdir(), 'stdio-sim-oracle-')));
    process.on('exit', () => rmSync(made, { recursive: true, force: true }));
  }
  return mkdtempSync(join(root, 'run-'));
}

/** Compiles and links `sources` (absolute paths) once, and returns the executable. */
export function build(sources: readonly string[], libc: LibcName, flags: readonly string[] = []): string {
  const key = JSON.stringify([sources, libc, flags]);
  const known = executables.get(key);
  if (known) return known;

  const executable = join(scratchFolder(), 'program');
  const libraries = sources.some((file) => /\.(cc|cpp)$/.test(file)) ? ['-lstdc++'] : [];
  const { command, debianPackage } = COMPILERS[libc];
  try {
    // Without -fno-builtin the compiler answers some calls itself, and rewrites others.
    const options = ['-O1', '-w', '-fno-builtin', '-o', executable];
    execFileSync(command, [...options, ...sources, ...flags, ...libraries], { stdio: 'pipe' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    throw new Error(`${command} is not installed; on Debian it comes with ${debianPackage}`, { cause: error });
  }
  executables.set(key, executable);
  return executable;
}

/** Feeds `input` to an executable, and returns the lines that it prints. */
export function ask(executable: string, input: string, cwd?: string): string[] {
  const output = execFileSync(executable, { cwd, input, encoding: 'utf8', timeout: 60_000, maxBuffer: 1 << 30 });
  return output.replace(/\n$/, '').split('\n');
}
