// Lets the compiler's flags be typed as they are for gcc.
import type { Command } from 'commander';
import { ArgumentError } from '../../base';

/** Those whose value may be the next word. */
const WITH_VALUE = /^-([DUlLox]|M[FTQ]|i(nclude|macros|system|quote|dirafter))$/;
const GCC_FLAG =
  /^-([OWUlLfmgMx].*|std=.*|i(nclude|macros|system|quote|dirafter).*|pthread|pedantic.*|pipe|pg|pie|no-pie|ansi|static.*|rdynamic|trigraphs|[wcso])$/;

/** The words, with each of gcc's flags as a `--cflag` if their command has that option. */
export function withGccFlags(words: readonly string[], root: Command): string[] {
  const options = root.commands.find((command) => command.name() === words[0])?.options ?? [];
  if (!options.some(({ long }) => long === '--cflag')) return [...words];
  const result: string[] = [];
  let undefines = false;
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    undefines ||= word.startsWith('-U');
    // A -D that follows a -U must stay behind it.
    if (GCC_FLAG.test(word) || (undefines && word.startsWith('-D'))) {
      if (WITH_VALUE.test(word) && at + 1 === words.length) throw new ArgumentError(`${word} needs a value`);
      result.push(...words.slice(at, (at += Number(WITH_VALUE.test(word))) + 1).map((each) => `--cflag=${each}`));
    } else {
      const takesValue = options.some(({ long, short, required }) => required && (word === long || word === short));
      result.push(...words.slice(at, (at += Number(takesValue)) + 1));
    }
  }
  return result;
}
