// The editions against strf's reference. Each of its statements is a clause in src/conformance/strf, and
// test/conformance/groups.test.ts runs each clause as a test named after it.
import { runClauses, simulatedWriters, strf015Clauses, strfClauses } from 'stdio-sim/conformance';

/** The long content takes most of the time, and groups.test.ts runs it on the editions that follow a reference. */
function broken(all, edition) {
  const clauses = edition === 'shipped' ? all : all.filter(({ id }) => !/content|all-unit-values/.test(id));
  const failed = runClauses(clauses, simulatedWriters(edition)).filter(({ status }) => status !== 'passed');
  return failed.map(({ id }) => id.slice(id.indexOf('/') + 1));
}

test.each([
  ['spec-0.15', ['narrow/destructor-recycles', 'wide/destructor-recycles']],
  ['shipped', ['narrow/success-ignores-last-flush', 'wide/success-ignores-last-flush']],
  [
    'literal',
    [
      'narrow/is-a-destination',
      'narrow/recycle-calls-fwrite',
      'narrow/p0-since-recycle',
      'narrow/recycle-stays-good',
      'to/makes-narrow-writer',
      'to/defaults-to-char',
      'to/reports-failure',
    ],
  ],
])('of the current reference, edition %p breaks just %j', (edition, ids) => {
  expect(broken(strfClauses, edition)).toEqual(ids);
});

test('of the reference of 0.15, the default edition breaks just the lack of a destructor', () => {
  expect(broken(strf015Clauses, undefined)).toEqual(['narrow/no-destructor', 'wide/no-destructor']);
});
