// A lesson's listing holds up to four programs: the flawed one and its fix, each in C and in JavaScript.
//
//   - code        is only in the flawed program
//   + code        is only in the fix
//   C » JS        differs between the languages; other lines are the same in both, and `#include` is C's alone
//
// The JavaScript twin has the same calls on the same lines. It runs in place of a lesson's C, so
// that lessons need no compiler. A test compiles each C program and compares the two.
import type { Recording } from '../../src/report';
import type { Language, Program, Settings } from '../model/settings';

/** What a lesson's question can ask about. */
export interface Outcome {
  readonly recording: Recording;
  /** Standard output and standard error, in order of arrival. */
  readonly output: string;
  readonly files: Readonly<Record<string, string>>;
}

export interface HasListing {
  readonly listing: string;
}

/** In the texts, `backticks` mark code. Each `answer` is what `observe` makes of a real run. */
export interface Lesson extends HasListing {
  readonly id: string;
  readonly title: string;
  readonly settings?: Partial<Settings>;
  readonly question: string;
  readonly choices: readonly string[];
  readonly observe: (outcome: Outcome) => string;
  readonly answer: string;
  readonly explanation: string;
  /** Other settings that change the answer. */
  readonly elsewhere?: readonly { where: string; settings: Partial<Settings>; answer: string }[];
  readonly fix: { readonly text: string; readonly answer: string };
}

export interface Variant {
  readonly language: Language;
  readonly fixed: boolean;
}

const TWIN = ' » ';

/** Lessons that need `fork`, strf or libstdc++'s streams are in JavaScript alone. */
export function languagesOf({ listing }: HasListing): Language[] {
  return listing.includes(TWIN) ? ['c', 'js'] : ['js'];
}

function inLanguage(line: string, language: Language): string {
  const [c, js] = line.split(TWIN);
  if (language === 'c') return c.trimEnd();
  if (js !== undefined) return c.slice(0, c.length - c.trimStart().length) + js;
  return c.startsWith('#include') ? '' : c;
}

/** The program, line for line the same in both languages. */
export function linesOf({ listing }: HasListing, { language, fixed }: Variant): string {
  const lines = listing.trim().split('\n');
  const kept = lines.filter((line) => !line.startsWith(fixed ? '-' : '+'));
  return kept.map((line) => `${inLanguage(line.replace(/^[+-]( ?)/, '$1$1'), language)}\n`).join('');
}

/** The program as the editor shows it, without the gaps that C's `#include` lines leave in JavaScript. */
export function programOf(lesson: HasListing, { language = languagesOf(lesson)[0], fixed = false } = {}): Program {
  return {
    language,
    source: linesOf(lesson, { language, fixed })
      .trimStart()
      .replace(/\n{3,}/g, '\n\n'),
  };
}

/** Which of the lesson's programs this is. Undefined once it has been edited. */
export function variantOf(lesson: HasListing, { language, source }: Program): Variant | undefined {
  if (!languagesOf(lesson).includes(language)) return undefined;
  return [false, true]
    .map((fixed) => ({ language, fixed }))
    .find((variant) => programOf(lesson, variant).source === source);
}

/** The output's words on one line, as an answer shows them. */
export function printed({ output }: Outcome): string {
  return output === '' ? 'nothing' : `\`${output.trim().split(/\s+/).join(' ')}\``;
}

export function fileText(name: string): (outcome: Outcome) => string {
  return ({ files }) => (files[name] === '' ? 'nothing' : `\`${files[name]?.trim()}\``);
}

export function exitStatus({ recording }: Outcome): string {
  return recording.conclusion.status === 0 ? 'success' : 'failure';
}
