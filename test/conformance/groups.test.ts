import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runClauses, stdioClauses } from 'stdio-sim/conformance';
import { dietlibcVerdicts } from '../../scripts/conformance/dietlibc';
import { groups } from '../../scripts/conformance/groups';
import { table } from '../../scripts/conformance/markdown';
import { pages } from '../../scripts/conformance/pages';

const read = (path) => readFileSync(join(__dirname, '../..', path), 'utf8').replaceAll('\r\n', '\n');

/** Each clause runs once, for its own test and for the pages. */
const results = new Map(groups.flatMap(({ targets }) => Object.values(targets).map((target) => [target, new Map()])));

function judge(clause, target) {
  const known = results.get(target);
  if (!known.has(clause)) known.set(clause, runClauses([clause], target)[0]);
  return known.get(clause);
}

for (const { title, clauses, targets } of groups) {
  describe.each(Object.keys(targets))(`${title}, on %s`, (name) => {
    for (const clause of clauses) {
      const departure = clause.departures?.[name];
      const claim = departure ? `broken, as by the real library: ${departure}` : clause.statement;
      const status = departure ? 'failed' : clause.kind === 'required' ? 'passed' : 'observed';
      test(`${clause.id} (${clause.section}): ${claim}`, () => {
        const result = judge(clause, targets[name]);
        expect([result.status, result.detail]).toEqual([status, expect.not.stringMatching(/^threw/)]);
      });
    }
  });
}

test('no two clauses of a group share an id', () => {
  const ids = groups.flatMap(({ title, clauses }) => clauses.map(({ id }) => `${title}: ${id}`));
  expect(ids.filter((id, i) => ids.indexOf(id) !== i)).toEqual([]);
});

test('the pages are up to date; if not, run npm run docs:conformance', () => {
  for (const [path, text] of Object.entries(pages(judge))) expect(read(path)).toBe(text);
});

test("each of dietlibc's stored failures is a clause, and has its check in C", () => {
  const failed = [...dietlibcVerdicts()].filter(([, { status }]) => status === 'failed').map(([id]) => id);
  const checks = read('oracle/clauses/confirm.c').matchAll(/^ +(CHECK|PRINTS)\("(.+?)"/gm);
  expect(Array.from(checks, ([, macro, id]) => (macro === 'CHECK' ? id : `fprintf/${id}`)).sort()).toEqual(
    failed.sort(),
  );
  expect(stdioClauses.map(({ id }) => id)).toEqual(expect.arrayContaining(failed));
});

test("a cell's text cannot be taken for markup, and code stays code", () => {
  expect(table(['a'], [['%*d|<b> "\\n" `_IO|*`']])).toBe('| a |\n|---|\n| %\\*d\\|\\<b> "\\\\n" `_IO\\|*` |');
});
