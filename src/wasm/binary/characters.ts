// The functions that move one byte, and can do so through a window.

export interface CharacterFunction {
  readonly way: 'input' | 'output';
  /** The variable that holds its stream, if it takes none. */
  readonly standard?: 'stdin' | 'stdout';
}

const FUNCTIONS = new Map<string, CharacterFunction>([
  ['getc', { way: 'input' }],
  ['fgetc', { way: 'input' }],
  ['getchar', { way: 'input', standard: 'stdin' }],
  ['putc', { way: 'output' }],
  ['fputc', { way: 'output' }],
  ['putchar', { way: 'output', standard: 'stdout' }],
]);

export function characterFunction(name: string): CharacterFunction | undefined {
  return FUNCTIONS.get(name.replace(/_unlocked$/, ''));
}
