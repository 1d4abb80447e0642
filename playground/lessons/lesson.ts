// A listing holds two programs, the flawed one and its fix:
//
//   - code        is only in the flawed program
//   + code        is only in the fix
//
// Links carry a program's text, and a lesson knows its own by that. So a released listing never changes.
import type { Recording } from '../../src/report';
import { type Language, LANGUAGES, type Program, type Settings } from '../model/settings';

/** What a lesson's question can ask about. */
export interface Outcome {
  readonly recording: Recording;
  /** Standard output and standard error, in order of arrival. */
  readonly output: string;
  readonly files: Readonly<Record<string, string>>;
}

export interface HasListing {
  readonly listings: Readonly<Partial<Record<Language, string>>>;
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
  /** The question is about the program's first wait, and not about its end. */
  readonly asksAboutWait?: true;
  /** Other settings that change the answer. */
  readonly elsewhere?: readonly { where: string; settings: Partial<Settings>; answer: string }[];
  readonly fix: { readonly text: string; readonly answer: string };
}

export interface Variant {
  readonly language: Language;
  readonly fixed: boolean;
}

const TWIN = ' » ';

function inJavaScript(line: string): string {
  const [c, js] = line.split(TWIN);
  const [, mark, indent] = /^([+-]?)( *)/.exec(c) as RegExpExecArray;
  if (js !== undefined) return mark + indent + js;
  return c.includes('#include') ? mark : c;
}

/** One listing for C and JavaScript. A line `C » JS` differs between them, and `#include` is C's alone. */
export function twins(text: TemplateStringsArray): HasListing['listings'] {
  const lines = String.raw(text).split('\n');
  return { c: lines.map((line) => line.split(TWIN)[0]).join('\n'), js: lines.map(inJavaScript).join('\n') };
}

/** The first is the one that it opens in. */
export function languagesOf({ listings }: HasListing): Language[] {
  return LANGUAGES.filter((language) => language in listings);
}

/** The program as the editor shows it. */
export function programOf(lesson: HasListing, { language = languagesOf(lesson)[0], fixed = false } = {}): Program {
  const lines = (lesson.listings[language] ?? '').trim().split('\n');
  const kept = lines.filter((line) => !line.startsWith(fixed ? '-' : '+'));
  const source = kept.map((line) => `${line.replace(/^[+-]( ?)/, '$1$1').trimEnd()}\n`).join('');
  return { language, source: source.trimStart().replace(/\n{3,}/g, '\n\n') };
}

/** Which of the lesson's programs this is. Undefined once it has been edited. */
export function variantOf(lesson: HasListing, { language, source }: Program): Variant | undefined {
  if (!languagesOf(lesson).includes(language)) return undefined;
  return [false, true]
    .map((fixed) => ({ language, fixed }))
    .find((variant) => programOf(lesson, variant).source === source);
}

/** The output's words on one line, as an answer shows them. */
export function printed({ output }: Pick<Outcome, 'output'>): string {
  return output === '' ? 'nothing' : `\`${output.trim().split(/\s+/).join(' ')}\``;
}

export function printedBeforeWait({ recording: { steps, arrivals } }: Outcome): string {
  const wait = steps.findIndex(({ kind }) => kind === 'wait');
  return printed({ output: arrivals.flatMap(({ step, text }) => (step <= wait ? text : [])).join('') });
}

export function fileText(name: string): (outcome: Outcome) => string {
  return ({ files }) => printed({ output: files[name] });
}

export function exitStatus({ recording }: Outcome): string {
  return recording.conclusion.status === 0 ? 'success' : 'failure';
}
