// `stdio-sim conform`, called in this process. The tests of --cc need a C compiler and GNU's linker.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRuntime } from 'stdio-sim';
import { runClauses, stdioClauses, strfClauses } from 'stdio-sim/conformance';
import { conformCommand } from '../../src/cli/conform/command';
import { loadWriters } from '../../src/cli/conform/cxx-writers';
import { ServerBuild } from '../../src/cli/conform/native/build';
import { cache } from '../../src/cli/cache';
import { stderr, stdout } from '../../src/cli/terminal';
import { cache as sharedCache } from '../wasm/support';

const folder = mkdtempSync(join(tmpdir(), 'stdio-sim-test-'));
afterAll(() => rmSync(folder, { recursive: true }));
beforeEach(() => void jest.spyOn(stderr, 'write').mockImplementation(() => {}));
afterEach(() => void jest.restoreAllMocks());

function save(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function conform(options, ...files) {
  let text = '';
  jest.spyOn(stdout, 'write').mockImplementation((more) => void (text += more));
  const status = await conformCommand(files, options);
  return { status, text };
}

async function verdicts(options, ...files) {
  const { results } = JSON.parse((await conform({ ...options, json: true }, ...files)).text);
  return Object.fromEntries(results.map(({ id, status, detail }) => [id, `${status} ${detail}`.trim()]));
}

describe('on the simulation', () => {
  const only = ['fread/sticky-end,fread/zero', 'fputs/result'];

  test('a failure gives the section, both answers and how to run it alone', async () => {
    expect(await conform({ only })).toEqual({
      status: 1,
      text: `FAILED fread/sticky-end (C17 7.21.8.1p2)
  Like fgetc, fread gets nothing while the end-of-file indicator is set.
  fread: expected 0, got 4
  stdio-sim conform --only fread/sticky-end

observed fputs/result: 1
passed fread/zero

1 passed, 1 failed, 1 observed, 0 skipped
`,
    });
    expect((await conform({ only, libc: 'musl' })).status).toBe(0);
  });

  test('the JSON holds the results of runClauses', async () => {
    const results = runClauses(
      stdioClauses.filter(({ id }) => id.startsWith('remove/')),
      createRuntime,
    );
    expect(JSON.parse((await conform({ only: ['remove/*'], json: true })).text)).toEqual({ version: 1, results });
  });

  test.each([
    ['fopen/r', ['fopen/r']],
    ['fopen/r+', ['fopen/r+']],
    ['fopen/*+', ['fopen/r+', 'fopen/w+', 'fopen/a+']],
    ['tmpfile', ['tmpfile/update', 'tmpfile/distinct']],
  ])('--only %s', async (pattern, ids) => {
    expect(Object.keys(await verdicts({ only: [pattern] }))).toEqual(ids);
  });

  test.each(['strf', 'strf-0.15', 'iostream'])('--suite %s', async (suite) => {
    expect(
      new Set(Object.values(await verdicts({ suite, only: [suite === 'iostream' ? 'endl' : 'destructor'] }))),
    ).toEqual(new Set(['passed']));
  });

  test('--expect takes a list or an earlier report, and tells of a failure that is gone', async () => {
    const list = save('known.txt', '\ufeffversion 1\r\n# glibc\r\nfread/sticky-end # reads on\r\n\r\nfread/zero\r\n');
    const { status, text } = await conform({ only, expect: list });
    expect([status, text]).toEqual([0, expect.stringContaining('0 failed, 1 failed as expected')]);
    expect(text).toContain('fread/zero no longer fails');

    const report = save('known.json', (await conform({ only, json: true })).text);
    expect((await conform({ only, expect: report })).status).toBe(0);
    expect((await conform({ only: [...only, 'fprintf/lc-nul'], expect: report })).status).toBe(1);
  });

  test('--junit escapes its text, and counts a known failure as skipped', async () => {
    const junit = join(folder, 'out.xml');
    await conform({ only: [...only, 'fprintf/lc-nul'], junit, expect: save('one.txt', 'fread/sticky-end') });
    const xml = readFileSync(junit, 'utf8');
    expect(xml).toContain('<testsuite name="stdio" tests="4" failures="1" errors="0" skipped="1">');
    expect(xml).toContain('name="fprintf/lc-nul"><failure message="&quot;[%lc]&quot;: expected &quot;[]&quot;, got');
    expect(xml).toContain('<skipped message="known failure: fread: expected 0, got 4"/>');
  });

  test.each([
    [{ only: ['fwirte'] }, [], 'no clause matches "fwirte"; did you mean "fwrite"?'],
    [{ run: 'qemu-arm' }, [], '--run needs --cc'],
    [{}, ['a.c'], 'files need --cc'],
    [{ cc: 'cc', suite: 'strf' }, [], '--cc is for the stdio suite'],
    [{ cc: 'cc' }, ['missing.c'], 'cannot read "missing.c"'],
    [{ junit: folder }, [], '--junit: cannot write'],
    [{ expect: save('typo.txt', '\nfread/zeor') }, [], 'line 2: no clause is named "fread/zeor"; did you mean'],
    [{ expect: save('later.txt', 'version 2') }, [], 'it has version 2, and this release reads version 1'],
    [{ expect: save('cut.json', '{"version": 1, "res') }, [], 'it is not valid JSON'],
    [{ expect: save('other.json', '{"results": [null]}') }, [], 'expected the output of "conform --json"'],
  ])('a mistake is named: %#', async (options, files, message) => {
    await expect(conform(options, ...files)).rejects.toThrow(message);
  });
});

(process.platform === 'win32' ? test.skip : test)('what a silent compiler cannot link is found by halving', () => {
  const compiler = `! grep -qE 'IF_(getline|fwide)\\(...\\) ' '${folder}/offered.h' && true`;
  const build = new ServerBuild(folder, compiler, []);
  build.add(['fprintf PPI']);
  expect([...build.lacking].sort()).toEqual(['fwide', 'getline']);
});

const hasCompiler = process.platform === 'linux' && spawnSync('cc', ['--version']).status === 0;

(hasCompiler ? describe : describe.skip)('with --cc', () => {
  test('a wrong answer, an overrun, a crash and a hang each fail one clause, and a missing function skips', async () => {
    const faulty = save(
      'faulty.c',
      `#include <stdio.h>
      #include <stdlib.h>
      #include <string.h>
      int remove(const char *path) { return 7; }
      char *tmpnam(char *name) { return memset(name, 'x', 258); }
      FILE *tmpfile(void) { abort(); }
      void perror(const char *prefix) { for (;;) continue; }
      void rewind(FILE *f) { exit(3); }`,
    );
    const only = ['remove/name,tmpnam/unused,tmpfile/update,perror/prefix,rewind/start,fmemopen/reads,fwrite/items'];
    const before = readdirSync(process.cwd());
    expect(await verdicts({ cc: 'cc -Wl,--wrap=fmemopen', only, timeout: 2 }, faulty)).toEqual({
      'remove/name': 'failed remove: expected 0, got 7',
      'tmpnam/unused': 'failed the bytes that tmpnam stored in an object: expected 256 or less, got 258',
      'tmpfile/update': 'failed tmpfile: expected a return, got a crash by SIGABRT',
      'perror/prefix': 'failed perror: expected a return, got a hang (see --timeout)',
      'rewind/start': 'failed rewind: expected a return, got an exit with status 3',
      'fmemopen/reads': 'skipped the target has no fmemopen',
      'fwrite/items': 'passed',
    });
    expect(readdirSync(process.cwd())).toEqual(before);
  });

  test('--run starts each process, in a temporary folder that is gone afterwards', async () => {
    const log = join(folder, 'folders');
    const runner = save('runner.sh', `pwd >> '${log}'; exec "$@"`);
    const only = ['files/exit-flushes,fscanf/floating-lengths,vfwprintf/prints,buffering/stdout-terminal'];
    expect(Object.values(await verdicts({ cc: 'cc', run: `sh ${runner}`, only }))).toEqual(Array(4).fill('passed'));
    const folders = readFileSync(log, 'utf8').trim().split('\n');
    expect(new Set(folders).size).toBe(5);
    expect(() => readdirSync(join(folders[0], '..'))).toThrow('ENOENT');
  });

  test.each([
    [{ cc: 'no-such-compiler' }, /"no-such-compiler" cannot build a program\n.*not found/],
    [{ cc: 'cc', run: 'no-such-emulator' }, /does not answer.*\n.*no-such-emulator.*not found/],
  ])('a tool that does not work is an error, and no verdict: %j', async (options, message) => {
    await expect(conform({ ...options, only: ['fwrite/items'] })).rejects.toThrow(message);
  });
});

test('a C++ writer is judged on the parts that its file names, through a crash and a hang', async () => {
  Object.assign(cache, sharedCache);
  const target = await loadWriters([join(__dirname, 'writer.cc')], { define: ['MISTAKES'] });
  const clauses = strfClauses.filter(({ id }) =>
    /narrow\/(p0|all-unit|recycle-leaves|writers|destructor)|wide\/(invalid|no-other|p0)|\/to\/(makes|defaults|reports)|wto\/makes/.test(
      id,
    ),
  );
  const results = runClauses(clauses, target).filter(({ status }) => status !== 'passed');
  expect(results.map(({ id, detail }) => `${id}: ${detail}`)).toEqual([
    expect.stringMatching(/^strf\/wide\/invalid-reaches-fputwc: recycle: expected a return, got a crash: .*null/i),
    expect.stringMatching(/^strf\/wide\/no-other-calls: .* got \["fflush\(dest\)"\]/),
    'strf/to/reports-failure: to: expected a return, got a hang',
    'strf/wto/makes-wide-writer: the target has no wto',
  ]);
}, 240_000);
