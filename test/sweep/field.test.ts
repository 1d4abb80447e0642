// Compiled programs that are reduced from public bug reports: see programs/field.c.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sweep } from 'stdio-sim';
import { compileC } from 'stdio-sim/wasm';
import { expectReplays, summary } from './support';

jest.setTimeout(300_000);

const read = (name) => readFileSync(join(__dirname, 'programs', name), 'utf8');
const source = read('field.c');
const files = { old: 'first\nsecond\n', db: 'first\nsecond\n', n: '0000\n' };
let main;

beforeAll(async () => {
  main = await compileC({ 'field.c': source, 'table.h': read('table.h') });
});

const optionsFor = (words, options) => ({ files, argv: ['field', ...words.split(' ')], ...options });
const recovers = { powerLoss: true, recover: (rt) => main(rt, ['field', 'verify']) };
const cases = [
  ['careless_callers', { calls: ['write'] }, ['silent-loss', 'silent-loss']],
  ['copy_fallback', {}, ['clobbered', 'clobbered']],
  ['disk_fills', {}, ['clobbered']],
  ['double_fclose', {}, ['crash']],
  ['missing_barrier', recovers, ['clobbered']],
  ['missing_barrier fixed', recovers, []],
  ['remove_before_close', {}, ['clobbered']],
  ['remove_before_close fixed', {}, []],
  ['remove_unsynced', {}, []],
  ['remove_unsynced', { powerLoss: true }, ['clobbered', 'not-durable']],
  ['remove_unsynced fixed', { powerLoss: true }, []],
  ['close_after_fsync', {}, []],
  ['chatter', { ignore: ['/dev/stdout'] }, []],
  ['chatter', { errors: ['ENOSPC'] }, ['silent-loss']],
  ['reader_left', {}, []],
  ['two_commits', { calls: ['open'] }, []],
  ['unchecked_malloc', {}, []],
  ['unchecked_malloc', { allocations: true }, ['crash']],
  ['cross_device', {}, ['cross-device']],
  ['not_durable', { powerLoss: true }, ['not-durable']],
  ['not_durable fixed', { powerLoss: true }, []],
  ['mode_changed', {}, ['mode-changed']],
  ['mode_changed fixed', {}, []],
  ['never_closed', {}, ['never-closed']],
  ['stale_errno', {}, ['stale-errno']],
  ['stale_errno fixed', {}, []],
  ['torn_append', {}, ['torn-append']],
  ['torn_append fixed', {}, []],
  ['unchecked_write', {}, ['unchecked-write']],
  ['unchecked_write fixed', {}, []],
  ['header_library', { calls: ['write'] }, ['silent-loss', 'silent-loss']],
];

test.each(cases)('%s with %j gets %j', (words, given, expected) => {
  const options = optionsFor(words, given);
  const result = sweep(main, options);
  expect(summary(result)).toEqual(expected);
  expectReplays(result, main, options);
  if (result.findings.length === 0) return;
  const marked = source.split('\n').flatMap((line, i) => (line.includes(`/* ${words} */`) ? [i + 1] : []));
  const shown = result.findings.flatMap(({ stack }) => stack).filter(({ file }) => file === 'field.c');
  expect(shown.map(({ line }) => line)).toEqual(expect.arrayContaining(marked));
});

test.each(['copy_fallback', 'remove_before_close', 'remove_before_close fixed'])(
  'thinning finds in %s what every call does, on a long input',
  (words) => {
    const [thinned, whole] = [false, true].map((exhaustive) =>
      sweep(main, optionsFor(words, { files: { old: 'a line\n'.repeat(12_000) }, exhaustive })),
    );
    const causes = ({ findings }) => findings.map(({ verdict, stack }) => [verdict, stack]);
    expect(causes(thinned)).toEqual(causes(whole));
    expect([thinned.sampled, whole.sampled, thinned.possibleRuns]).toEqual([true, false, whole.runs]);
    expect(thinned.runs).toBeLessThan(whole.runs / 2);
  },
);

test('a finding on an error path has both faults, in order', () => {
  const { findings, tried } = sweep(main, optionsFor('copy_fallback'));
  expect(findings[0].faults).toMatchObject([{ call: 'rename', errno: 'EXDEV' }, { call: 'read' }]);
  expect(findings[0].message).toMatch(/fails with EXDEV and then the read .* "old" is gone/);
  expect(tried['error-path']).toBeGreaterThan(10);
});

test('six million calls that make progress are no hang', () => {
  expect(sweep(main, optionsFor('long_input', { maxRuns: 3 }))).toMatchObject({ ok: true, runs: 4 });
});

test('the result says that allocations were not failed', () => {
  const options = ({ notTried }) => notTried.map(({ option }) => option);
  expect(options(sweep(main, optionsFor('unchecked_malloc')))).toContain('allocations');
  expect(options(sweep(main, optionsFor('never_closed')))).toEqual(['powerLoss']);
});
