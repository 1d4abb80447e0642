// Compiled programs: those of programs/, all in one executable. The expected verdicts are model-labelled.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRuntime, sweep } from 'stdio-sim';
import { compileC } from 'stdio-sim/wasm';
import { cache } from '../wasm/support';
import { expectReplays, summary } from './support';

const PARTS = ['helpers.c', 'field.c', 'careless.c', 'correct.c'];
const read = (name) => readFileSync(join(__dirname, 'programs', name), 'utf8');
const programsOf = (part) => Array.from(read(part).matchAll(/^static int (\w+)\(void\)/gm), ([, name]) => name);
const files = { old: 'first\nsecond\n', db: 'first\nsecond\n', n: '0000\n', 'spool/1': 'a letter\n', 'far/other': '' };
let main;

beforeAll(async () => {
  const choices = PARTS.flatMap(programsOf).map((name) => `if (!strcmp(argv[1], "${name}")) return ${name}();`);
  const includes = PARTS.map((part) => `#include "${part}.inc"\n`).join('');
  const source = `${includes}int main(int argc, char **argv) { fixed = argc > 2; ${choices.join(' ')} abort(); }`;
  const parts = Object.fromEntries(PARTS.map((part) => [`${part}.inc`, read(part)]));
  main = await compileC({ 'main.c': source, ...parts, 'table.h': read('table.h') }, { cache });
});

const optionsFor = (words, options?) => ({ files, argv: ['program', ...words.split(' ')], ...options });
const power = { powerLoss: true };
const recovers = (name) => ({ ...power, recover: (rt) => main(rt, ['program', name]) });

/** The lines of a program that say "here". */
function markedLines(part, name) {
  const lines = read(part).split('\n');
  const start = lines.findIndex((line) => line.startsWith(`static int ${name}(`));
  const end = lines.findIndex((line, at) => at > start && line.startsWith('static '));
  const isMarked = (line, at) => at >= start && (end < 0 || at < end) && line.includes('/* here */');
  return lines.flatMap((line, at) => (isMarked(line, at) ? `${part}.inc:${at + 1}` : []));
}

function expectJudged(part, words, given, expected) {
  const options = optionsFor(words, given);
  expect(createRuntime({ files }).run(main, options.argv).status).toBe(0);
  const result = sweep(main, options);
  expect(summary(result)).toEqual(expected);
  expectReplays(result, main, options);
  if (expected.length === 0) return;
  const shown = [...result.findings, ...result.warnings].flatMap(({ stack }) => stack);
  expect(shown.map(({ file, line }) => `${file}:${line}`)).toEqual(expect.arrayContaining(markedLines(part, words)));
}

const fieldCases = [
  ['careless_callers', { calls: ['write'] }, ['silent-loss', 'silent-loss']],
  ['copy_fallback', {}, ['clobbered', 'clobbered']],
  ['disk_fills', {}, ['clobbered']],
  ['double_fclose', {}, ['crash']],
  ['missing_barrier', recovers('verify'), ['clobbered']],
  ['missing_barrier fixed', recovers('verify'), []],
  ['remove_before_close', {}, ['clobbered']],
  ['remove_before_close fixed', {}, []],
  ['remove_unsynced', {}, []],
  ['remove_unsynced', power, ['clobbered', 'not-durable']],
  ['remove_unsynced fixed', power, []],
  ['close_after_fsync', {}, []],
  ['chatter', { ignore: ['/dev/stdout'] }, []],
  ['chatter', { errors: ['ENOSPC'] }, ['silent-loss']],
  ['reader_left', {}, []],
  ['two_commits', { calls: ['open'] }, []],
  ['unchecked_malloc', {}, []],
  ['unchecked_malloc', { allocations: true }, ['crash']],
  ['cross_device', {}, ['cross-device']],
  ['not_durable', power, ['not-durable']],
  ['not_durable fixed', power, []],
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

test.each(fieldCases)('%s with %j gets %j', (words, given, expected) =>
  expectJudged('field.c', words, given, expected),
);

const careless = {
  unlinks_its_open_input: ['clobbered'],
  removes_and_then_converts: ['clobbered'],
  prints_and_removes: ['clobbered'],
  removes_its_input_after_a_failure: ['clobbered'],
  cleans_up_the_wrong_file: ['clobbered'],
  moves_across_disks_unsynced: ['clobbered', power],
  moves_a_folder_in_part: ['clobbered', { calls: ['rename', 'read'] }],
  takes_unreadable_for_empty: ['clobbered', { calls: ['read'] }],
  empties_a_queue_too_soon: ['clobbered'],
  points_to_an_unsynced_name: ['clobbered', recovers('show_generation')],
  forgets_that_the_journal_may_return: ['not-durable', recovers('show_db')],
  drops_a_helpers_result: ['silent-loss'],
  ignores_the_close_after_an_append: ['silent-loss'],
  asks_a_closed_stream_why: ['crash'],
  rewinds_past_an_error: ['silent-loss'],
  ignores_its_childs_status: ['silent-loss', { calls: ['write'] }],
  crashes_in_its_child: ['crash'],
  grows_an_array_unchecked: ['crash', { allocations: true }],
  reports_errno_after_cleaning_up: ['stale-errno'],
  asks_for_colour_before_errno: ['stale-errno'],
  leaves_a_duplicate_open: ['never-closed'],
  checks_only_fclose: ['unchecked-write'],
  links_without_a_sync: ['not-durable', power],
};

test.each(programsOf('careless.c'))('a program that %s is told so, once', (name) => {
  const [expected, given] = careless[name];
  expectJudged('careless.c', name, given, [expected]);
});

const recoveries = {
  commits_three_times: recovers('show_db'),
  points_to_a_synced_name: recovers('show_generation'),
  clears_and_refills: recovers('show_db'),
};

test.each(programsOf('correct.c'))('a program that %s is clean', (name) => {
  expectJudged('correct.c', name, { ...power, allocations: true, ...recoveries[name] }, []);
});

test('a source that a failure loses, and that a power cut loses too, is two mistakes', () => {
  const { findings } = sweep(main, optionsFor('unlinks_its_open_input', power));
  expect(findings.map(({ faults }) => faults[0].errno ?? faults[0].crash)).toEqual(['EIO', 'power']);
});

test("a child's crash is shown at the child's own line", () => {
  const [{ site, message }] = sweep(main, optionsFor('crashes_in_its_child')).findings;
  expect(message).toContain(`\n  at ${site.file}:${site.line + 1}\n`);
});

test('a recovery does not excuse the loss of a source that it never opens', () => {
  const options = optionsFor('removes_and_then_converts', { recover: recovers('show_db').recover });
  expect(summary(sweep(main, options))).toEqual(['clobbered']);
});

test.each(['copy_fallback', 'remove_before_close', 'remove_before_close fixed'])(
  'thinning finds in %s what every call does, on a long input',
  (words) => {
    const [thinned, whole] = [false, true].map((exhaustive) =>
      sweep(main, optionsFor(words, { files: { old: 'a line\n'.repeat(10_000) }, exhaustive })),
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
  expect(options(sweep(main, optionsFor('unchecked_malloc', { maxCalls: 1000 })))).toContain('allocations');
  expect(options(sweep(main, optionsFor('never_closed')))).toEqual(['powerLoss']);
});
