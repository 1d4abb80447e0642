// The shell's patterns, for one name of a path.

const STAR = Symbol('*');
/** A star, a character that stands for itself, or a test of one character. */
type Token = typeof STAR | string | ((character: string) => boolean);

const CLASSES = new Map(
  Object.entries({
    alnum: /[a-z\d]/i,
    alpha: /[a-z]/i,
    blank: /[ \t]/,
    cntrl: /[^ -~\x80-\uffff]/,
    digit: /\d/,
    graph: /[!-~]/,
    lower: /[a-z]/,
    print: /[ -~]/,
    punct: /[!-/:-@[-`{-~]/,
    space: /[ \t-\r]/,
    upper: /[A-Z]/,
    xdigit: /[a-f\d]/i,
  }),
);

const codeOf = (character: string): number => character.codePointAt(0) as number;

/** The set that starts after a `[`, and where the pattern goes on. Undefined if no `]` ends it. */
function readSet(pattern: readonly string[], start: number, escapes: boolean): [Token, number] | undefined {
  const isNegated = pattern[start] === '!' || pattern[start] === '^';
  const tests: ((character: string) => boolean)[] = [];
  let at = start + Number(isNegated);
  const take = (): number => codeOf(pattern[escapes && pattern[at] === '\\' && pattern[at + 1] ? (at += 2) - 1 : at++]);
  while (at < pattern.length) {
    if (pattern[at] === ']' && tests.length > 0) {
      return [(character) => tests.some((test) => test(character)) !== isNegated, at + 1];
    }
    const [named, name] = /^\[:([a-z]+):\]/.exec(pattern.slice(at, at + 10).join('')) ?? [];
    if (named) {
      tests.push((character) => CLASSES.get(name as string)?.test(character) ?? false);
      at += named.length;
      continue;
    }
    const low = take();
    const isRange = pattern[at] === '-' && at + 1 < pattern.length && pattern[at + 1] !== ']';
    if (isRange) at++;
    const high = isRange ? take() : low;
    tests.push((character) => codeOf(character) >= low && codeOf(character) <= high);
  }
  return undefined;
}

export class Wildcard {
  private readonly tokens: Token[] = [];

  constructor(text: string, escapes: boolean) {
    const pattern = [...text];
    for (let at = 0; at < pattern.length;) {
      const character = pattern[at++];
      const set = character === '[' ? readSet(pattern, at, escapes) : undefined;
      if (set) at = set[1];
      if (character === '\\' && escapes && at < pattern.length) this.tokens.push(pattern[at++]);
      else this.tokens.push(set?.[0] ?? (character === '*' ? STAR : character === '?' ? () => true : character));
    }
  }

  /** The one name that it stands for, if it has no wildcard. */
  get literal(): string | undefined {
    return this.tokens.every((token) => typeof token === 'string') ? this.tokens.join('') : undefined;
  }

  /** A leading dot is matched only by a dot, unless `matchesDots`. */
  matches(text: string, matchesDots: boolean): boolean {
    const { tokens } = this;
    const name = [...text];
    if (name[0] === '.' && tokens[0] !== '.' && !matchesDots) return false;
    // Only the last star ever needs to take more, so the time is bounded by the product of the lengths.
    let [next, at, afterStar, starEnd] = [0, 0, -1, 0];
    while (at < name.length) {
      const token = tokens[next];
      if (token === STAR) [afterStar, starEnd] = [++next, at];
      else if (typeof token === 'function' ? token(name[at]) : token === name[at]) [next, at] = [next + 1, at + 1];
      else if (afterStar >= 0) [next, at] = [afterStar, ++starEnd];
      else return false;
    }
    return tokens.slice(next).every((token) => token === STAR);
  }
}

/** The patterns that the first `{a,b}` of a pattern stands for. Undefined if it has none. */
export function splitBraces(pattern: string, escapes: boolean): string[] | undefined {
  const marks: number[] = [];
  for (let at = 0, depth = 0; at < pattern.length; at++) {
    const character = pattern[at];
    if (character === '\\' && escapes) at++;
    else if (character === '{' ? depth++ === 0 : character === ',' && depth === 1) marks.push(at);
    else if (character === '}' && depth > 0 && --depth === 0) {
      const [head, tail] = [pattern.slice(0, marks[0]), pattern.slice(at + 1)];
      return marks.map((mark, i) => head + pattern.slice(mark + 1, marks[i + 1] ?? at) + tail);
    }
  }
  return undefined;
}
