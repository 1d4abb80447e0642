// The programs of bench/programs, and input for them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileC, type CProgram } from 'stdio-sim/wasm';

export const PROGRAMS = ['filter', 'table', 'compress'] as const;
export type ProgramName = (typeof PROGRAMS)[number];

const NAMES = ['apple', 'blackberry', 'cherry', 'damson', 'elderflower', 'fig', 'gooseberry'];

export const sourceOf = (name: ProgramName): string => join(__dirname, 'programs', `${name}.c`);

export function compile(name: ProgramName): Promise<CProgram> {
  return compileC({ [`${name}.c`]: readFileSync(sourceOf(name)) }, { flags: ['-O2'], argv: [name, 'in', 'out'] });
}

/** Whole rows of a number, a name and a price, which suit all three programs. */
export function rows(bytes: number): Buffer {
  const lines: string[] = [];
  for (let size = 0, seed = 1; size < bytes; size += lines.at(-1)!.length) {
    seed = (seed * 48271) % 2147483647;
    lines.push(`${seed % 100000} ${NAMES[seed % NAMES.length]}  ${((seed % 99991) / 100).toFixed(2)}\n`);
  }
  return Buffer.from(lines.join(''));
}
