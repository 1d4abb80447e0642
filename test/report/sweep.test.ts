import { type Finding, makeBaseline, sweep, type SweepResult, type Warning } from '../../src';
import { renderSweep, sarifOf } from '../../src/report';
import { applyBaseline, readBaseline, renewBaseline } from '../../src/sweep';

/** Frames are written "function file:line", innermost first. */
function evidence(frames: string[], path = 'out') {
  const stack = frames.map((frame) => {
    const [name, file, line] = frame.split(/[ :]/);
    return { function: name, file, line: Number(line) };
  });
  const site = stack[0] ? { file: stack[0].file, line: stack[0].line } : null;
  return { faults: [{ call: 'write', path, nth: 1, errno: 'EIO' }], site, stack, message: 'lost\n  detail\nreplay();' };
}
const finding = (frames: string[], path?: string) => ({ verdict: 'silent-loss', ...evidence(frames, path) }) as Finding;
const warning = (frames: string[], more = {}) => ({ code: 'never-closed', ...evidence(frames), ...more }) as Warning;

function result(findings: Finding[], more: Partial<SweepResult> = {}): SweepResult {
  const empty = sweep(() => 0);
  const tried = { ...empty.tried, 'system-call': 9 };
  return { ...empty, ok: findings.length === 0, runs: 10, findings, warnings: [], tried, notTried: [], ...more };
}

const lastLine = (text: string) => text.trimEnd().split('\n').at(-1);

describe('the report', () => {
  test('says what was tried, and how to try the rest', () => {
    const clean = result([], {
      tried: { ...result([]).tried, 'error-path': 1 },
      notTried: [
        { what: 'power cuts', option: 'powerLoss' },
        { what: 'other calls', option: 'calls' },
      ],
    });
    expect(renderSweep(clean, { command: ['run'] })).toBe(
      'No findings in 10 runs. Tried: 9 failing system calls, 1 second failure. ' +
        'Not tried: power cuts (--power-loss), other calls (leave out --calls).\n',
    );
    expect(renderSweep(clean)).toContain('power cuts (powerLoss: true)');
  });

  test('does not pass off a sweep that never started as a search', () => {
    expect(lastLine(renderSweep(sweep((rt) => rt.abort())))).toMatch(/^1 finding in 1 run\. Nothing was tried/);
  });

  test('ends a warning in its replay, and counts those that are denied', () => {
    const warnings = [warning(['main a.c:3']), warning(['main a.c:4'], { denied: true })];
    const text = renderSweep(result([], { warnings }), { command: ['run', 'a b.c'], args: ['x'] });
    expect(text).toContain(
      "warning never-closed: lost\n  detail\n  run 'a b.c' --fault write:error=EIO:when=1:path=out -- x\n\ndenied warning",
    );
    expect(lastLine(text)).toMatch(/^No findings in 10 runs; 2 warnings \(1 denied\)\./);
  });

  test('shows both ends of a deep stack, and the call into a library', () => {
    const inside = (file: string, count: number) => Array.from({ length: count }, (_, i) => `f${i} ${file}:${i + 1}`);
    const text = renderSweep(result([finding([...inside('lib.h', 6), ...inside('app.c', 4)])]));
    expect(text.split('\n').slice(2, 11)).toEqual([
      '  in f0 (lib.h:1)',
      '  called from f1 (lib.h:2)',
      '  called from f2 (lib.h:3)',
      '  ... 3 more frames',
      '  called from f0 (app.c:1)',
      '  called from f1 (app.c:2)',
      '  called from f2 (app.c:3)',
      '  called from f3 (app.c:4)',
      '  replay();',
    ]);
  });
});

describe('a baseline', () => {
  const reading =
    (...lines: string[]) =>
    ({ line }) =>
      lines[line - 1];
  const linesLeft = (now: SweepResult) => now.findings.map(({ stack }) => stack.at(-1).line);

  test('accepts a finding after its lines, its folder and its spacing have changed', () => {
    const known = renewBaseline(result([finding(['main src/a.c:1'])]), [], reading('fclose(f);'));
    const now = applyBaseline(result([finding(['main lib/a.c:2'])]), known, reading('', '  fclose (f); // known'));
    expect(now).toMatchObject({ ok: true, findings: [], accepted: { length: 1 }, unmatched: [] });
    expect(lastLine(renderSweep(now))).toMatch(/^No new findings in 10 runs; 1 accepted by the baseline\./);
  });

  test.each([
    ['another line', finding(['main a.c:2'])],
    ['another function', finding(['save a.c:1'])],
    ['another caller', finding(['main a.c:1', 'again a.c:2'])],
    ['another file on the disk', finding(['main a.c:1'], 'index')],
    ['another verdict', { ...finding(['main a.c:1']), verdict: 'crash' } as Finding],
  ])('does not take %s for the finding that was mended', (_, fresh) => {
    const lines = reading('fclose(f);', 'fflush(f);');
    const now = applyBaseline(result([fresh]), renewBaseline(result([finding(['main a.c:1'])]), [], lines), lines);
    expect(now).toMatchObject({ ok: false, findings: [fresh], unmatched: { length: 1 } });
    expect(renderSweep(now)).toContain('not found by this sweep:\n  silent-loss in main (a.c): fclose(f);\n');
  });

  test('accepts one finding for each entry, and leaves the new caller over', () => {
    const from = (line: number) => finding(['put a.c:1', `main a.c:${line}`]);
    const known = renewBaseline(result([from(2)]), [], reading('write();', 'put(body);'));
    const lines = reading('write();', 'put(head);', 'put(body);');
    expect(linesLeft(applyBaseline(result([from(2), from(3)]), known, lines))).toEqual([2]);
  });

  test('accepts a denied warning, and fails on a new one', () => {
    const [old, fresh] = ['main a.c:1', 'save a.c:2'].map((frame) => warning([frame], { denied: true }));
    const known = makeBaseline(result([], { warnings: [old] }));
    expect(applyBaseline(result([], { ok: false, warnings: [old] }), known).ok).toBe(true);
    expect(applyBaseline(result([], { ok: false, warnings: [old, fresh] }), known).ok).toBe(false);
  });

  test('keeps notes through an update, and the entries of other shards', () => {
    const [a, b] = [finding(['a a.c:1']), finding(['b a.c:2'])];
    const earlier = makeBaseline(result([b, a])).accepted.map((entry) => ({ ...entry, note: entry.stack[0].function }));
    const notes = (now: SweepResult) => renewBaseline(now, earlier).accepted.map(({ note }) => note);
    expect(notes(result([b]))).toEqual(['b']);
    expect(notes(result([b], { notTried: [{ what: 'other shards', option: 'shard' }] }))).toEqual(['a', 'b']);
  });

  test('works as an option of sweep, as an object or as text', () => {
    const main = (rt) => void rt.fclose(rt.fopen('out', 'w') ?? rt.stdin);
    const baseline = makeBaseline(sweep(main));
    expect(sweep(main).ok).toBe(false);
    expect(sweep(main, { baseline }).ok).toBe(true);
    expect(sweep(main, { baseline: JSON.stringify(baseline) }).ok).toBe(true);
  });

  test('never accepts the finding that stopped a sweep', () => {
    const stopped = sweep((rt) => rt.abort());
    expect(() => makeBaseline(stopped)).toThrow(/stopped early/);
    expect(applyBaseline(stopped, makeBaseline({ ...stopped, runs: 9 })).ok).toBe(false);
  });

  test('of version 1 opens whole', () => {
    const stack = [{ file: 'a.c', function: 'main', code: 'fclose(f);' }];
    const stored = {
      version: 1,
      accepted: [{ kind: 'silent-loss', call: 'write', path: 'out', stack, note: 'a log' }],
    };
    expect(readBaseline('b', `\ufeff${JSON.stringify(stored)}`)).toEqual(stored);
    expect(applyBaseline(result([finding(['main a.c:7'])]), readBaseline('b', stored)).ok).toBe(true);
  });

  test.each([
    [' ', 'it is empty'],
    ['{"version": 1,', 'not JSON'],
    ['{\n<<<<<<< HEAD\n}', 'merge conflict'],
    ['[]', 'expected { "version": 1'],
    ['{"version": 2, "accepted": []}', 'reads "version": 1, got 2'],
    ['{"version": 1}', 'accepted: expected an array'],
    ['{"version": 1, "accepted": [{"kind": "clobered", "stack": []}]}', 'accepted[0].kind: unknown name "clobered"'],
    ['{"version": 1, "accepted": [{"kind": "hang", "stack": [{"file": 1}]}]}', 'stack[0].file: expected a string'],
  ])('%j is refused', (baseline, cause) => {
    expect(() => sweep(() => 0, { baseline })).toThrow(cause);
  });
});

test('SARIF gives each result its rule, level, place, callers and standing', () => {
  const [known, fresh] = [finding(['main a.c:1']), { ...finding(['put b.c:2', 'main a.c:3']), message: '{0}\nx' }];
  const found = result([known, fresh], { warnings: [warning([])] });
  const options = {
    toolVersion: '1.0.0',
    root: 'file:///p/',
    uriOf: String,
    mainFile: 'a.c',
    fingerprintOf: () => 'f',
  };
  const [{ tool, results }] = JSON.parse(
    JSON.stringify(sarifOf(applyBaseline(found, makeBaseline(result([known]))), options)),
  ).runs;
  const place = ({ physicalLocation: { artifactLocation, region } }) => `${artifactLocation.uri}:${region.startLine}`;
  expect(
    results.map((r) => [tool.driver.rules[r.ruleIndex].id, r.level, place(r.locations[0]), r.baselineState]),
  ).toEqual([
    ['silent-loss', 'error', 'b.c:2', 'new'],
    ['never-closed', 'warning', 'a.c:1', 'new'],
    ['silent-loss', 'error', 'a.c:1', 'unchanged'],
  ]);
  expect(results.map(({ suppressions }) => suppressions.length)).toEqual([0, 0, 1]);
  expect(results[0].stacks[0].frames.map(({ location }) => place(location))).toEqual(['b.c:2', 'a.c:3']);
  expect(results[0].message.text).toBe('{{0}}\nx');
});
