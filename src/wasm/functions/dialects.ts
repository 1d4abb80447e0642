// What the libraries do differently outside stdio.
import type { LibcName } from '../../stdio';
import { congruential, type Generator, laggedFibonacci } from './random';
import { glibcSignals, muslSignals, type SignalDialect } from './signal-dialects';

export interface Assertion {
  readonly program: string;
  readonly expression: string;
  readonly file: string;
  readonly line: number;
  readonly func: string;
}

/** What `getopt` says after the program's name. */
export interface OptionComplaints {
  unknownLetter(letter: string): string;
  letterNeedsValue(letter: string): string;
  /** `typed` is what followed the dashes, and `name` is the option that it stands for. */
  unknownName(typed: string): string;
  ambiguous(typed: string, names: readonly string[]): string;
  nameNeedsValue(name: string): string;
  nameTakesNoValue(name: string): string;
}

export interface Dialect {
  assertion(failed: Assertion): string;
  /** Whether plain `getopt` looks for options after the first operand. `getopt_long` always does. */
  readonly getoptPermutes: boolean;
  readonly complaints: OptionComplaints;
  /** `nl_langinfo(CODESET)` in the "C" locale. */
  readonly plainCodeset: string;
  /** `MB_CUR_MAX` in a UTF-8 locale. */
  readonly longestCharacter: number;
  rand(seed: number): Generator;
  readonly signals: SignalDialect;
}

export const DIALECTS: Readonly<Record<LibcName, Dialect>> = {
  glibc: {
    assertion: ({ program, file, line, func, expression }) =>
      `${program}: ${file}:${line}: ${func}: Assertion \`${expression}' failed.\n`,
    getoptPermutes: true,
    complaints: {
      unknownLetter: (letter) => `invalid option -- '${letter}'`,
      letterNeedsValue: (letter) => `option requires an argument -- '${letter}'`,
      unknownName: (typed) => `unrecognized option '--${typed}'`,
      ambiguous: (typed, names) =>
        `option '--${typed}' is ambiguous; possibilities:${names.map((name) => ` '--${name}'`).join('')}`,
      nameNeedsValue: (name) => `option '--${name}' requires an argument`,
      nameTakesNoValue: (name) => `option '--${name}' doesn't allow an argument`,
    },
    plainCodeset: 'ANSI_X3.4-1968',
    longestCharacter: 6,
    rand: laggedFibonacci,
    signals: glibcSignals,
  },
  musl: {
    assertion: ({ file, line, func, expression }) => `Assertion failed: ${expression} (${file}: ${func}: ${line})\n`,
    getoptPermutes: false,
    complaints: {
      unknownLetter: (letter) => `unrecognized option: ${letter}`,
      letterNeedsValue: (letter) => `option requires an argument: ${letter}`,
      unknownName: (typed) => `unrecognized option: ${typed}`,
      ambiguous: (typed) => `option is ambiguous: ${typed}`,
      nameNeedsValue: (name) => `option requires an argument: ${name}`,
      nameTakesNoValue: (name) => `option does not take an argument: ${name}`,
    },
    plainCodeset: 'ASCII',
    longestCharacter: 4,
    rand: congruential,
    signals: muslSignals,
  },
};
