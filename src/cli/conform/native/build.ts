// Builds server.c against a library, and finds out on the way which functions that library lacks.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { StdioSimError } from '../../../base';

const SOURCE = join(__dirname, '../c/server.c');
const MOST_MESSAGE_LINES = 30;

/** How gcc, clang and the usual linkers name what is missing. It only saves time: other compilers get a search. */
const MISSING =
  /(?:undefined (?:reference to|symbol:?)|(?:implicit declaration of|undeclared) function) [`'‘]?(?:__wrap_|__isoc\d+_)?(\w+)/g;

/** Whatever the source makes conditional. A header comes before the functions that it declares. */
function featuresOf(source: string): string[] {
  const uses = source
    .replace(/\/\*[^]*?\*\/|^#define.*/gm, '')
    .matchAll(/\bIF_(\w+)\(|\b(?:NUMBER|POINTER|NOTHING|SPREAD)\((\w+)/g);
  return Array.from(uses, ([, conditional, called]) => conditional ?? called);
}

const functionOf = (signature: string): string => signature.split(' ')[0];

function variadicCall(signature: string): string {
  const [name, letters] = signature.split(' ');
  const args = [...letters].map((letter, i) => `${letter}(${i})`).join(', ');
  const call = `IF_${name}(ANSWER("${signature}", ${name.startsWith('v') ? 'spread_' : ''}${name}(${args})))`;
  return letters.includes('W') ? `IF_wchar_h(${call})\n` : `${call}\n`;
}

export class ServerBuild {
  readonly executable: string;
  /** The functions, and the few other features, that the library turned out to lack. */
  readonly lacking = new Set<string>();
  /** The variadic calls that the executable can make. */
  readonly signatures = new Set<string>();
  /** A library may declare a function of POSIX only among its extensions. */
  private asksForExtensions = false;
  private readonly source = readFileSync(SOURCE, 'utf8');

  constructor(
    private readonly folder: string,
    private readonly compiler: string,
    private readonly files: readonly string[],
  ) {
    this.executable = join(folder, 'server');
    writeFileSync(join(folder, 'server.c'), this.source);
  }

  /** Builds the executable anew, with these variadic calls added. */
  add(signatures: Iterable<string>): void {
    for (const signature of signatures) this.signatures.add(signature);
    writeFileSync(join(this.folder, 'variadic.h'), [...this.signatures].map(variadicCall).join(''));
    const features = [...new Set([...featuresOf(this.source), ...[...this.signatures].map(functionOf)])];
    const offered = (): string[] => features.filter((name) => !this.lacking.has(name));
    const compile = (chosen: readonly string[]): string | undefined => this.compile(features, chosen);

    if (compile(offered()) === undefined) return;
    this.asksForExtensions = true;
    const fatal = compile([]);
    if (fatal !== undefined) throw this.failure(fatal);
    for (let errors; (errors = compile(offered())) !== undefined;) {
      const { size } = this.lacking;
      for (const [, name] of errors.matchAll(MISSING)) if (features.includes(name)) this.lacking.add(name);
      if (this.lacking.size === size) this.search([], offered(), compile);
      if (this.lacking.size === size) throw this.failure(errors);
    }
  }

  /** Finds by halving which of the `suspects` break a build that works with the `accepted`. Returns all that work. */
  private search(accepted: string[], suspects: string[], compile: (chosen: string[]) => string | undefined): string[] {
    if (compile([...accepted, ...suspects]) === undefined) return [...accepted, ...suspects];
    if (suspects.length === 1) {
      this.lacking.add(suspects[0]);
      return accepted;
    }
    const half = suspects.length >> 1;
    return this.search(this.search(accepted, suspects.slice(0, half), compile), suspects.slice(half), compile);
  }

  /** Returns the compiler's messages if it fails. It runs in the user's folder, where relative paths make sense. */
  private compile(features: readonly string[], chosen: readonly string[]): string | undefined {
    const macros = features.map((name) => `#define IF_${name}(...)${chosen.includes(name) ? ' __VA_ARGS__' : ''}\n`);
    if (this.asksForExtensions) macros.push('#undef _GNU_SOURCE\n#define _GNU_SOURCE\n');
    writeFileSync(join(this.folder, 'offered.h'), macros.join(''));
    const args = [join(this.folder, 'server.c'), ...this.files.map((file) => resolve(file)), '-o', this.executable];
    const { status, stdout, stderr, error } = spawnSync('sh', ['-c', `${this.compiler} "$@"`, 'sh', ...args], {
      encoding: 'utf8',
      env: { ...process.env, LC_ALL: 'C' },
      stdio: ['ignore', 'pipe', 'pipe'],
      maxBuffer: 2 ** 26,
    });
    if (error) throw new StdioSimError(`--cc: cannot run the compiler, which takes a POSIX shell: ${error.message}`);
    return status === 0 ? undefined : stdout + stderr;
  }

  private failure(messages: string): StdioSimError {
    const lines = messages.trim().split('\n').slice(0, MOST_MESSAGE_LINES);
    return new StdioSimError(`--cc: "${this.compiler}" cannot build a program\n${lines.join('\n')}`);
  }
}
