// The editions against strf's reference. Each of its statements is a clause in src/conformance/strf, and
// test/conformance/groups.test.ts runs each clause as a test named after it.
import { runClauses, simulatedWriters, strf015Clauses, strfClauses } from 'stdio-sim/conformance';

function broken(clauses, edition) {
  const failed = runClauses(clauses, simulatedWriters(edition)).filter(({ status }) => status !== 'passed');
  return failed.map(({ id }) => id.slice(id.indexOf('/') + 1));
}

test.each([
  [undefined, []],
  ['spec-0.15', ['narrow/destructor-recycles', 'wide/destructor-recycles']],
  ['shipped', ['narrow/success-ignores-last-flush', 'wide/success-ignores-last-flush']],
  [
    'literal',
    [
      'narrow/recycle-calls-fwrite',
      'narrow/p0-since-recycle',
      'narrow/recycle-stays-good',
      'narrow/exact-content',
      'narrow/long-content',
      'narrow/all-unit-values',
      'to/makes-narrow-writer',
      'to/defaults-to-char',
      'to/exact-content',
      'to/reports-failure',
    ],
  ],
])('of the current reference, edition %p breaks just %j', (edition, ids) => {
  expect(broken(strfClauses, edition)).toEqual(ids);
});

test("of the reference of 0.15, the 'spec' edition breaks just the lack of a destructor", () => {
  expect(broken(strf015Clauses, 'spec')).toEqual(['narrow/no-destructor', 'wide/no-destructor']);
});
