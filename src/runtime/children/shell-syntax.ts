// The part of the shell's language that `sh -c` knows: words, quotes, variables, redirections, pipelines and lists.

export class ShellSyntaxError extends Error {}

export interface Redirection {
  readonly fd: number;
  readonly operator: '<' | '>' | '>>' | '>&' | '<&';
  /** As it was written. */
  readonly target: string;
}

export interface Command {
  /** As they were written, quotes included. */
  readonly words: string[];
  readonly redirections: Redirection[];
}

export interface Pipeline {
  /** How it is joined to the one before. */
  readonly after: ';' | '&&' | '||';
  readonly commands: Command[];
  inBackground: boolean;
}

const QUOTED = String.raw`'[^']*'|"(?:\\[^]|[^"\\])*"|\\[^]`;
const TOKEN = new RegExp(
  String.raw`[ \t]+|#.*|(?<joint>&&|\|\||[;&|\n])|(?<fd>\d?)(?<operator>>>|[<>]&?)|(?<word>(?:${QUOTED}|[^ \t\n;&|<>'"])+)`,
  'y',
);
const PIECE = new RegExp(`${QUOTED}|[^'"\\\\]+|\\\\`, 'g');
const VARIABLE = String.raw`\$(?:([A-Za-z_]\w*|[?$\d])|\{(\w+)\})`;

type Token = Partial<Record<'joint' | 'fd' | 'operator' | 'word', string>>;

function tokenize(script: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < script.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const token: Token | undefined = TOKEN.exec(script)?.groups;
    if (!token) throw new ShellSyntaxError('Unterminated quoted string');
    if (token.joint ?? token.operator ?? token.word) tokens.push(token);
  }
  return tokens;
}

function unexpected(token: Token | undefined): ShellSyntaxError {
  const what = !token
    ? 'end of file'
    : token.operator
      ? 'redirection'
      : token.joint === '\n'
        ? 'newline'
        : `"${token.joint}"`;
  return new ShellSyntaxError(`${what} unexpected`);
}

/** Takes one command from the tokens, which are in reverse order. */
function takeCommand(tokens: Token[]): Command {
  const command: Command = { words: [], redirections: [] };
  while (tokens.at(-1)?.joint === '\n') tokens.pop();
  if (tokens.length === 0 || tokens.at(-1)!.joint) throw unexpected(tokens.at(-1));
  while (tokens.length > 0 && !tokens.at(-1)!.joint) {
    const { word, fd, operator } = tokens.pop()!;
    const target = operator ? tokens.pop() : undefined;
    if (!operator) command.words.push(word!);
    else if (!target?.word) throw unexpected(target);
    else {
      const number = fd ? Number(fd) : Number(operator.startsWith('>'));
      command.redirections.push({ fd: number, operator: operator as Redirection['operator'], target: target.word });
    }
  }
  return command;
}

export function parse(script: string): Pipeline[] {
  const tokens = tokenize(script).reverse();
  const pipelines: Pipeline[] = [];
  for (let after: Pipeline['after'] = ';'; after !== ';' || tokens.some(({ joint }) => joint !== '\n');) {
    const commands = [takeCommand(tokens)];
    let joint: string | undefined;
    while ((joint = tokens.pop()?.joint) === '|') commands.push(takeCommand(tokens));
    pipelines.push({ after, commands, inBackground: joint === '&' });
    after = joint === '&&' || joint === '||' ? joint : ';';
  }
  return pipelines;
}

/** Whether the word needs what this shell lacks: patterns, substitution of commands, or subshells. */
export function isBeyondUs(word: string): boolean {
  const withoutVariables = (text: string): string => text.replace(new RegExp(VARIABLE, 'g'), '');
  return (word.match(PIECE) ?? []).some((piece) => {
    if (piece.startsWith('"')) return /`|\$[({]/.test(withoutVariables(piece.replace(/\\[^]/g, '')));
    return !/^['\\]/.test(piece) && /[`()*?]|\[.+\]|\$\{/.test(withoutVariables(piece));
  });
}

/** The fields that a word gives, without quotes and with its variables replaced. */
export function expand(word: string, valueOf: (name: string) => string): string[] {
  // Neither can be in a C string, so they can mark where fields are split, and a field that stays though empty.
  const [SPLIT, QUOTE] = ['\0s', '\0q'];
  const text = (word.match(PIECE) ?? []).map((piece) => {
    if (piece.startsWith("'")) return QUOTE + piece.slice(1, -1);
    if (piece.startsWith('\\')) return piece === '\\\n' ? '' : piece.at(-1);
    if (!piece.startsWith('"')) {
      return piece.replace(new RegExp(VARIABLE, 'g'), (_, name, braced) =>
        valueOf(name ?? braced).replace(/\s+/g, SPLIT),
      );
    }
    const special = new RegExp(String.raw`\\([$"\\\`])|${VARIABLE}`, 'g');
    return (
      QUOTE + piece.slice(1, -1).replace(special, (_, escaped, name, braced) => escaped ?? valueOf(name ?? braced))
    );
  });
  return text
    .join('')
    .split(SPLIT)
    .filter((field) => field !== '')
    .map((field) => field.replaceAll(QUOTE, ''));
}
