// The clauses bite: a writer with one mistake fails the clauses that it breaks.
import { runClauses, strfClauses } from 'stdio-sim/conformance';
import { plantedWriters } from './planted-writer';

const both = (id) => [`narrow/${id}`, `wide/${id}`];

function notPassed(clauses, mistake) {
  const results = runClauses(clauses, plantedWriters(mistake));
  return results.filter(({ status }) => status !== 'passed').map(({ id }) => id.slice('strf/'.length));
}

test.each(['makes no mistake', 'bypasses its buffer, rightly'])('a writer that %s passes every clause', (mistake) => {
  expect(notPassed(strfClauses, mistake)).toEqual([]);
});

test.each([
  ['skips an empty flush', ['narrow/recycle-when-empty']],
  ['stays good after finish', both('finish-goes-bad')],
  ['has no destructor', both('destructor-recycles')],
])('a writer that %s fails just %j', (mistake, broken) => {
  const quick = strfClauses.filter(({ id }) => !/content|all-unit-values/.test(id));
  expect(notPassed(quick, mistake)).toEqual(broken);
});

test.each([
  ['drops a unit of a full buffer', both('exact-content')],
  ['drops a unit of its fortieth flush', both('long-content')],
  ['drops all past 65,536', ['narrow/long-content']],
  ['bypasses its buffer out of order', both('exact-content')],
  ['stops at NUL', both('all-unit-values')],
  ['stops at Ctrl-Z', both('all-unit-values')],
  ['drops a trailing NUL', both('all-unit-values')],
  ['drops a leading byte order mark', both('all-unit-values')],
  ['drops carriage returns', both('all-unit-values')],
  ['keeps 16 bits', both('all-unit-values')],
  ['replaces 0xFF', both('all-unit-values')],
  ['replaces what is no character', ['narrow/all-unit-values', 'wide/invalid-reaches-fputwc']],
  ['closes the stream', both('no-other-calls')],
  ['closes a failed stream', both('no-other-calls')],
  ['flushes in recycle', both('no-other-calls')],
  ['flushes in finish', both('no-other-calls')],
  ['flushes in the destructor', both('no-other-calls')],
  ['flushes in flush', both('no-other-calls')],
  ['ensures nothing', both('is-a-destination')],
  ['clears the indicators', both('no-other-calls')],
  ['seeks to the end', both('no-other-calls')],
  ['unbuffers the stream', both('no-other-calls')],
  ['orients the stream', both('no-other-calls')],
  ['complains on stderr', both('no-other-calls')],
  ['goes bad on ferror', both('any-stream')],
  ['starts bad on ferror', both('any-stream')],
  ['goes bad on feof', both('any-stream')],
  ['goes bad on errno', both('any-stream')],
  ['clears errno', both('any-stream')],
  ['shares its count', both('writers-are-independent')],
  ['shares its stream', both('writers-are-independent')],
  ['recycles at a newline', both('waits-for-recycle')],
  ['recycles as soon as it is full', both('waits-for-recycle')],
  ['goes on after WEOF', ['wide/recycle-stops-at-weof']],
  ['retries on EINTR', ['narrow/recycle-calls-fwrite', 'wide/recycle-stops-at-weof']],
  ['writes bytes, not units', ['narrow/recycle-calls-fwrite']],
  ['splits a large flush', ['narrow/recycle-calls-fwrite']],
  ['caps its buffer', ['narrow/recycle-leaves-buffsize']],
  ['stays full when bad', both('recycle-makes-room')],
  ['shrinks after a failure', both('recycle-makes-room')],
  ['writes when bad', both('recycle-only-if-good')],
  ['bypasses its buffer even when bad', both('recycle-only-if-good')],
  ['recovers', both('stays-bad')],
  ['ignores failure', ['narrow/short-goes-bad', 'wide/weof-goes-bad']],
  ['overlooks the last unit', ['narrow/short-goes-bad', 'wide/weof-goes-bad']],
  ...['counts what it asked for', 'counts in 16 bits', 'counts bytes', 'resets its count'].map((mistake) => [
    mistake,
    ['narrow/count-sums-fwrite', 'wide/count-counts-fputwc'],
  ]),
  ['does not flush in finish', both('finish-recycles')],
  ['recycles twice in finish', ['narrow/finish-recycles']],
  ['skips an empty last flush', ['narrow/destructor-recycles']],
  ['always succeeds', both('success-is-good')],
  ['prints only 255 characters', ['to/exact-content', 'wto/exact-content']],
  ['flushes after printing', ['to/no-other-calls', 'wto/no-other-calls']],
  ['prints with success', ['to/reports-failure', 'wto/reports-failure']],
])('a writer that %s fails %j', (mistake, broken) => {
  const clauses = strfClauses.filter(({ id }) => broken.includes(id.slice('strf/'.length)));
  expect(notPassed(clauses, mistake)).toEqual(broken);
});

test('the example fails the two clauses that it breaks', () => {
  const log = jest.spyOn(console, 'log').mockImplementation(() => {});
  jest.requireActual('../../examples/faulty-writer');
  const lines = log.mock.calls.map(([text]) => text.split('\n')[0]);
  log.mockRestore();
  expect(lines).toEqual([
    'FAILED strf/narrow/destructor-recycles',
    'FAILED strf/narrow/count-sums-fwrite',
    '25 passed, 2 failed, 36 skipped',
  ]);
});
