// Which clauses run, and which of them are known to fail.
import { ArgumentError, describe, escapeControls, isPlainObject, suggest } from '../../base';
import { decodeSaved } from '../../text';
import { MAX_TEXT_FILE, readHostFile } from '../host-files';

const EXPECT_VERSION = 1;

/** Without a `*`, a pattern is a whole id if there is one, and otherwise a part of ids. */
function matcherOf(pattern: string, ids: readonly string[]): (id: string) => boolean {
  if (ids.includes(pattern)) return (id) => id === pattern;
  if (!pattern.includes('*')) return (id) => id.includes(pattern);
  const parts = pattern.split(/\*+/).map((part) => part.replace(/[^\w/-]/g, '\\$&'));
  const glob = new RegExp(`^${parts.join('.*')}$`);
  return (id) => glob.test(id);
}

export function selectClauses<C extends { id: string }>(
  clauses: readonly C[],
  only: readonly string[] = [],
): readonly C[] {
  const ids = clauses.map(({ id }) => id);
  const matchers = only
    .flatMap((list) => list.split(','))
    .map((pattern) => {
      const matches = matcherOf(pattern, ids);
      if (pattern !== '' && ids.some(matches)) return matches;
      const groups = [...new Set(ids.map((id) => id.slice(0, id.lastIndexOf('/'))))];
      const hint = suggest(pattern, pattern.includes('/') ? ids : groups);
      throw new ArgumentError(`--only: no clause matches ${describe(pattern)}; ${hint}`);
    });
  return only.length === 0 ? clauses : clauses.filter(({ id }) => matchers.some((matches) => matches(id)));
}

function checkVersion(version: unknown): void {
  if (version === EXPECT_VERSION) return;
  throw new ArgumentError(`it has version ${describe(version)}, and this release reads version ${EXPECT_VERSION}`);
}

function failuresInReport(text: string): string[] {
  let report: unknown;
  try {
    report = JSON.parse(text);
  } catch (error) {
    throw new ArgumentError(`it is not valid JSON: ${(error as Error).message}`);
  }
  if (!isPlainObject(report) || !Array.isArray(report.results) || !report.results.every(isPlainObject)) {
    throw new ArgumentError('expected the output of "conform --json", or plain text with an id on each line');
  }
  checkVersion(report.version);
  return report.results.filter(({ status }) => status === 'failed').map(({ id }) => String(id));
}

function failuresInList(text: string, ids: readonly string[]): string[] {
  return text.split(/\r\n?|\n/).flatMap((line, i) => {
    const entry = line.replace(/#.*/s, '').trim();
    const version = /^version\s+(\d+)$/.exec(entry);
    if (version) checkVersion(Number(version[1]));
    if (version || entry === '') return [];
    if (ids.includes(entry)) return [entry];
    const hint = /\s/.test(entry) ? 'put a # before a comment' : suggest(entry, ids);
    throw new ArgumentError(`line ${i + 1}: no clause is named ${describe(entry)}; ${hint}`);
  });
}

/** The ids that a file of known failures lists. `ids` are those of every suite. */
export function readExpected(path: string, ids: readonly string[]): Set<string> {
  const text = decodeSaved(readHostFile(path, MAX_TEXT_FILE));
  try {
    return new Set(/^\s*[{[]/.test(text) ? failuresInReport(text) : failuresInList(text, ids));
  } catch (error) {
    throw error instanceof ArgumentError
      ? new ArgumentError(`--expect: ${escapeControls(path)}: ${error.message}`)
      : error;
  }
}
