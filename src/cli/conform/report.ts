// The results of `conform` as text and as JUnit XML.
import { escapeControls } from '../../base';
import type { ClauseResult } from '../../conformance';
import { palette } from '../../report';

export interface Report {
  readonly suite: string;
  readonly results: readonly ClauseResult[];
  /** The ids of the known failures. */
  readonly expected: ReadonlySet<string>;
  /** The command that runs one clause alone. */
  commandFor(id: string): string;
}

export function newFailures({ results, expected }: Report): ClauseResult[] {
  return results.filter(({ id, status }) => status === 'failed' && !expected.has(id));
}

function explain({ id, statement, detail }: ClauseResult, report: Report): string[] {
  return [statement, detail, report.commandFor(id)].map(escapeControls);
}

function countsBy<T>(items: readonly T[], keyOf: (item: T) => string): [string, number][] {
  const counts = new Map<string, number>();
  for (const key of items.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts];
}

/** With `showsAll`, each clause that did not fail gets a line too. */
export function renderText(report: Report, { color = false, showsAll = false }): string {
  const { results, expected } = report;
  const ink = palette(color);
  const withStatus = (status: string): ClauseResult[] => results.filter((result) => result.status === status);
  const failures = newFailures(report);
  const known = withStatus('failed').length - failures.length;

  const line = ({ id, status, detail }: ClauseResult): string =>
    `${status === 'failed' ? 'known failure' : status} ${id}${detail && `: ${escapeControls(detail)}`}`;
  const skips = countsBy(withStatus('skipped'), ({ detail }) => detail).map(
    ([why, count]) => `skipped ${count}: ${why}`,
  );
  const mended = results.filter(({ id, status }) => expected.has(id) && status !== 'failed' && status !== 'skipped');
  const totals = [
    `${withStatus('passed').length} passed`,
    `${failures.length} failed`,
    ...(known > 0 ? [`${known} failed as expected`] : []),
    `${withStatus('observed').length} observed`,
    `${withStatus('skipped').length} skipped`,
  ];
  const blocks = [
    ...failures.map((result) => [
      `${ink.red('FAILED')} ${ink.bold(result.id)} (${result.section})`,
      ...explain(result, report).map((text) => `  ${text}`),
    ]),
    showsAll ? results.filter((result) => !failures.includes(result)).map(line) : skips,
    mended.map(({ id }) => `${id} no longer fails; take it out of the --expect file`),
    [ink.bold(totals.join(', '))],
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

/** XML 1.0 has no way to hold most controls, a lone surrogate, U+FFFE or U+FFFF. */
function xml(text: string): string {
  return escapeControls(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, (char) => `\\u${char.charCodeAt(0).toString(16)}`)
    .replace(/[&<>"]/g, (char) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[char] ?? '&quot;');
}

function outcomeElement(result: ClauseResult, report: Report): string {
  const { id, section, status, detail } = result;
  if (status === 'passed') return '';
  if (status === 'observed') return `<system-out>${xml(detail)}</system-out>`;
  if (status === 'skipped') return `<skipped message="${xml(detail)}"/>`;
  if (report.expected.has(id)) return `<skipped message="${xml(`known failure: ${detail}`)}"/>`;
  return `<failure message="${xml(detail)}">${[section, ...explain(result, report)].map(xml).join('\n')}</failure>`;
}

/** A known failure counts as skipped, so that the file agrees with the exit status. */
export function renderJunit(report: Report): string {
  const { suite, results } = report;
  const failures = newFailures(report).length;
  const skipped = results.filter(({ status }) => status === 'skipped' || status === 'failed').length - failures;
  const totals = `tests="${results.length}" failures="${failures}" errors="0" skipped="${skipped}"`;
  const cases = results.map(
    (result) =>
      `    <testcase classname="${xml(result.section)}" name="${xml(result.id)}">${outcomeElement(result, report)}</testcase>`,
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="stdio-sim conform" ${totals}>`,
    `  <testsuite name="${suite}" ${totals}>`,
    ...cases,
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
