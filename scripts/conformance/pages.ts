// The pages of the docs that are made by running the clauses.
import { NOT_COPIED } from '../../oracle/clauses/not-copied';
import { type Clause, runClauses } from '../../src/conformance';
import { DIFFERENCES, LIBC_NAMES } from '../../src/stdio';
import { dietlibcVerdicts, type Verdict } from './dietlibc';
import { type Group, groups, stdioGroup } from './groups';
import { page, table } from './markdown';

const GENERATED =
  '`npm run docs:conformance` writes this page by running the clauses, and `npm test` fails when it is stale.';

interface Row {
  readonly clause: Clause<unknown>;
  /** What each target does, in the order of the group's columns. */
  readonly outcomes: readonly string[];
}

/** Gives a clause's result on one of its group's targets. */
export type Judge = (clause: Clause<unknown>, target: unknown) => Verdict;

const HOLDS = 'holds';

function outcome({ status, detail }: Verdict, departure?: string): string {
  if (status === 'passed') return HOLDS;
  if (status === 'failed') return `BROKEN: ${departure ?? detail}`;
  return status === 'skipped' ? `skipped: ${detail.replace('the target has ', '')}` : detail;
}

function caveat({ id }: Clause<unknown>, name: string): string {
  const real = NOT_COPIED[id]?.[name];
  return real ? `; but the real library ${real}` : '';
}

function columnsOf(group: Group): string[] {
  return [...Object.keys(group.targets), ...(group === stdioGroup ? ['dietlibc'] : [])];
}

function rowsOf(group: Group, judge: Judge): Row[] {
  const stored = group === stdioGroup ? dietlibcVerdicts() : undefined;
  return group.clauses.map((clause) => {
    const outcomes = Object.entries(group.targets).map(
      ([name, target]) => outcome(judge(clause, target), clause.departures?.[name]) + caveat(clause, name),
    );
    if (stored) outcomes.push(outcome(stored.get(clause.id) ?? { status: 'skipped', detail: 'not run' }));
    return { clause, outcomes };
  });
}

function clauseTable(group: Group, rows: readonly Row[]): string {
  return table(
    ['Clause', 'Section', 'Kind', 'Statement', ...columnsOf(group)],
    rows.map(({ clause, outcomes }) => [
      `\`${clause.id}\``,
      clause.section,
      clause.kind,
      clause.statement,
      ...outcomes,
    ]),
  );
}

function summary(group: Group, rows: readonly Row[]): string[] {
  const count = (kind: string): string => String(rows.filter(({ clause }) => clause.kind === kind).length);
  const held = columnsOf(group).map((name, i) => {
    const outcomes = rows.filter(({ clause }) => clause.kind === 'required').map((row) => row.outcomes[i]);
    const skipped = outcomes.filter((text) => text.startsWith('skipped')).length;
    return `${name} ${outcomes.filter((text) => text === HOLDS).length}${skipped ? ` (and ${skipped} skipped)` : ''}`;
  });
  return [group.title, count('required'), held.join(', '), count('implementation-defined'), count('undefined')];
}

function clausesPage(results: ReadonlyMap<Group, Row[]>): string {
  return page(
    '# Conformance tables',
    `Every clause of the [conformance suite](conformance.md), and what each library does.\n${GENERATED}`,
    table(
      ['Standard', 'Required', 'Requirements that hold', 'Implementation-defined', 'Undefined'],
      [...results].map(([group, rows]) => summary(group, rows)),
    ),
    'BROKEN marks a requirement that the library fails. The glibc and musl columns come from the simulation, which ' +
      'copies these failures.\nThe dietlibc column is a [stored run of the real library](conformance.md#dietlibc).',
    ...[...results].flatMap(([group, rows]) => [`## ${group.title}`, clauseTable(group, rows)]),
  );
}

function librariesPage(rows: readonly Row[]): string {
  const differing = (kind: string): string =>
    table(
      ['Section', kind === 'required' ? 'Requirement' : 'Question', ...LIBC_NAMES, 'Clause'],
      rows
        .map(({ clause, outcomes }) => ({ clause, outcomes: outcomes.slice(0, LIBC_NAMES.length) }))
        .filter(({ clause, outcomes }) => clause.kind === kind && new Set(outcomes).size > 1)
        .map(({ clause, outcomes }) => [clause.section, clause.statement, ...outcomes, `\`${clause.id}\``]),
    );
  return page(
    '# glibc and musl',
    `The differences between glibc 2.36 and musl 1.2.3. Each can make a program that works on Debian fail on Alpine.\n${GENERATED}`,
    '## The profiles',
    '`stdio-sim compare` explains a difference between two runs by one of these names.',
    table(
      ['Difference', 'Subject', ...LIBC_NAMES],
      DIFFERENCES.map((row) => [`\`${row.id}\``, row.summary, ...LIBC_NAMES.map((libc) => row[libc])]),
    ),
    '## Left to the implementation',
    'Both libraries are right. A portable program depends on neither answer.',
    differing('implementation-defined'),
    '## Undefined',
    'The program is wrong, though it may work on one library.',
    differing('undefined'),
    '## Required, and broken by one library',
    differing('required'),
  );
}

/** Each page's text, by its path from the project's root. */
export function pages(judge: Judge = (clause, target) => runClauses([clause], target)[0]): Record<string, string> {
  const results = new Map(groups.map((group) => [group, rowsOf(group, judge)]));
  return {
    'docs/conformance-tables.md': clausesPage(results),
    'docs/glibc-and-musl.md': librariesPage(results.get(stdioGroup)!),
  };
}
