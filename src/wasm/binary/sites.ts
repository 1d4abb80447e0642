// Which line and function of the program each instruction belongs to.
import type { Frame } from '../../trace';
import { readLines } from './lines';
import type { WasmFile } from './module';

/** What the program calls a source file, given its path. Undefined for one that is not the program's. */
export type NameOfSource = (path: string) => string | undefined;

type Line = readonly [file: string, line: number];

const MAIN = /^(__main_argc_argv|__main_void|__original_main|main)$/;

/** `ns::save(char const*) const` is `ns::save`. */
export function plainName(symbol: string): string {
  if (MAIN.test(symbol)) return 'main';
  let depth = 0;
  for (let at = symbol.lastIndexOf(')'); at > 0; at--) {
    depth += Number(symbol[at] === ')') - Number(symbol[at] === '(');
    if (depth === 0) return symbol.slice(0, at);
  }
  return symbol;
}

/** Numbers the program's sites from 1, as they are asked for. Site 0 is code that is not the program's. */
export class SiteTable {
  readonly frames: Frame[] = [];
  private readonly lines = new Map<number, Line | null>();
  private readonly numbers = new Map<string, number>();

  constructor(file: WasmFile, nameOf: NameOfSource) {
    const names = new Map<string, string | undefined>();
    for (const { address, path, line } of readLines(file.custom('.debug_line') ?? new Uint8Array())) {
      if (!names.has(path)) names.set(path, nameOf(path));
      const name = line === 0 ? undefined : names.get(path);
      this.lines.set(address, name === undefined ? null : [name, line]);
    }
  }

  /** The site whose code starts at this address of the code section, if any does. */
  startingAt(address: number, inFunction: string): number | undefined {
    const found = this.lines.get(address);
    if (!found) return found === null ? 0 : undefined;
    const [file, line] = found;
    const key = `${line} ${file} ${inFunction}`;
    if (!this.numbers.has(key)) this.numbers.set(key, this.frames.push({ file, line, function: inFunction }));
    return this.numbers.get(key);
  }

  /** Whether any of the code between two addresses is the program's. */
  covers(start: number, end: number): boolean {
    for (let address = start; address < end; address++) if (this.lines.get(address)) return true;
    return false;
  }
}
