// The pages of the docs that are made by running the clauses.
import { NOT_COPIED } from '../../oracle/clauses/not-copied';
import { type Clause, runClauses } from '../../src/conformance';
import { DIFFERENCES, LIBC_NAMES } from '../../src/stdio';
import { type Group, groups, stdioGroup } from './groups';
import { page, table } from './markdown';

const GENERATED =
  '`npm run docs:conformance` writes this page by running the clauses, and `npm test` fails when it is stale.';

interface Row {
  readonly clause: Clause<unknown>;
  /** What each target does, in the order of the group's targets. */
  readonly outcomes: readonly string[];
}

const HOLDS = 'holds';

function outcome(clause: Clause<unknown>, name: string, target: unknown): string {
  const [{ status, detail }] = runClauses([clause], target);
  if (status === 'passed') return HOLDS;
  if (status === 'failed') return `BROKEN: ${clause.departures?.[name] ?? detail}`;
  return status === 'skipped' ? `skipped: ${detail}` : detail;
}

function caveat({ id }: Clause<unknown>, name: string): string {
  const real = NOT_COPIED[id]?.[name];
  return real ? `; but the real library ${real}` : '';
}

function rowsOf({ clauses, targets }: Group): Row[] {
  return clauses.map((clause) => ({
    clause,
    outcomes: Object.entries(targets).map(([name, target]) => outcome(clause, name, target) + caveat(clause, name)),
  }));
}

function clauseTable({ targets }: Group, rows: readonly Row[]): string {
  return table(
    ['Clause', 'Section', 'Kind', 'Statement', ...Object.keys(targets)],
    rows.map(({ clause, outcomes }) => [
      `\`${clause.id}\``,
      clause.section,
      clause.kind,
      clause.statement,
      ...outcomes,
    ]),
  );
}

function summary({ title, targets }: Group, rows: readonly Row[]): string[] {
  const count = (kind: string): string => String(rows.filter(({ clause }) => clause.kind === kind).length);
  const held = Object.keys(targets).map(
    (name, i) => `${name} ${rows.filter((row) => row.outcomes[i] === HOLDS).length}`,
  );
  return [title, count('required'), held.join(', '), count('implementation-defined'), count('undefined')];
}

function clausesPage(results: ReadonlyMap<Group, Row[]>): string {
  return page(
    '# Conformance tables',
    `Every clause of the [conformance suite](conformance.md), and what the simulation does with it.\n${GENERATED}`,
    table(
      ['Standard', 'Required', 'Of those, hold on', 'Implementation-defined', 'Undefined'],
      [...results].map(([group, rows]) => summary(group, rows)),
    ),
    'BROKEN marks a requirement that the real library breaks, and the simulation with it.',
    ...[...results].flatMap(([group, rows]) => [`## ${group.title}`, clauseTable(group, rows)]),
  );
}

function librariesPage(rows: readonly Row[]): string {
  const differing = (kind: string): string =>
    table(
      ['Section', kind === 'required' ? 'Requirement' : 'Question', ...LIBC_NAMES, 'Clause'],
      rows
        .filter(({ clause, outcomes }) => clause.kind === kind && new Set(outcomes).size > 1)
        .map(({ clause, outcomes }) => [clause.section, clause.statement, ...outcomes, `\`${clause.id}\``]),
    );
  return page(
    '# glibc against musl',
    `Where glibc 2.36 and musl 1.2.3 part, and so where a program that works on Debian may not work on Alpine.\n${GENERATED}`,
    '## The profiles',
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
export function pages(): Record<string, string> {
  const results = new Map(groups.map((group) => [group, rowsOf(group)]));
  return {
    'docs/conformance-tables.md': clausesPage(results),
    'docs/glibc-and-musl.md': librariesPage(results.get(stdioGroup)!),
  };
}
