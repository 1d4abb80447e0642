// The line that repeats a finding or a warning.
import { escapeControls } from '../base';
import { spellFault } from '../faults';
import type { Evidence } from '../sweep';

export interface ReplayOptions {
  /** The words of a command that runs the program. Each finding then ends in it, with `--fault`, in place of code. */
  readonly command?: readonly string[];
  /** The program's arguments, which end that command. */
  readonly args?: readonly string[];
}

export interface Account {
  readonly headline: string;
  /** Indented. */
  readonly details: readonly string[];
  readonly replay: string;
}

export function shellWord(word: string): string {
  if (escapeControls(word) !== word) return `$'${escapeControls(word.replace(/['\\]/g, '\\$&'))}'`;
  return /^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** A message in its parts. */
export function accountOf({ faults, message }: Evidence, { command, args = [] }: ReplayOptions): Account {
  const [headline, ...details] = message.split('\n');
  const code = details.pop() as string;
  const ending = [
    ...faults.flatMap((fault) => ['--fault', spellFault(fault)]),
    ...(args.length > 0 ? ['--', ...args] : []),
  ];
  return { headline, details, replay: command ? [...command, ...ending].map(shellWord).join(' ') : code };
}
