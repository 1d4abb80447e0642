import { program, useCommand } from './harness';

const { run, save, json, paste } = useCommand();

const CARELESS = `const f = rt.fopen(argv[1] ?? 'out', 'w');
  if (!f) return 2;
  rt.fputs('data', f);
  rt.fclose(f);
`;
const CAREFUL = `return rt.puts('x') < 0 || rt.fclose(rt.stdout) ? 1 : 0;`;

/** The command writes to the working directory, and a shell reads it back. */
const shell = (line: string) => paste(line).stdout;

test('a baseline accepts known findings after their lines move, and SARIF marks the new one', () => {
  save({ 'my src/p.js': program(CARELESS) });
  const sweep = (...flags: string[]) => run(['sweep', 'my src/p.js', '--baseline', 'known.json', ...flags]);
  expect(sweep('--update-baseline')).toMatchObject({ status: 0, stderr: expect.stringContaining('known.json') });
  expect(JSON.parse(shell('cat known.json')).accepted[0].stack[0].code).toBe('rt.fclose(f);');

  save({
    'my src/p.js': `\n\n${program(`${CARELESS}\nconst fd = rt.open('more', 0o101);\nif (fd >= 0) rt.write(fd, 'x');\nreturn fd < 0 || rt.close(fd) ? 1 : 0;`)}`,
  });
  const { status, stdout } = sweep('--sarif', 'out.sarif');
  const [{ results }] = JSON.parse(shell('cat out.sarif')).runs;
  const accepted = results.filter(({ baselineState }) => baselineState === 'unchanged');
  expect(accepted[0].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: 'my%20src/p.js' },
    region: { startLine: 6 },
  });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^silent-loss: my src\/p.js:9:.*\n1 new finding/s)]);
  expect(shell('ls -A')).toBe('known.json\nmy src\nout.sarif\n');
});

test.each([
  ['--baseline none.json', 'does not exist; add --update-baseline'],
  ['--update-baseline', 'needs --baseline'],
  ['--baseline notes.txt --update-baseline', '"notes.txt": not JSON'],
  ['--baseline no/folder.json --update-baseline', 'cannot write "no/folder.json": no such file'],
  ['--sarif p.js', "one of the command's own inputs"],
  ['--deny never-close', 'did you mean "never-closed"'],
  ["--recover 'open", 'quotes are all closed'],
])('%s is refused, and no file changes', (flags, cause) => {
  save({ 'p.js': program(CARELESS), 'notes.txt': 'mine' });
  expect(run(`sweep p.js ${flags}`)).toMatchObject({ status: 125, stdout: '', stderr: expect.stringContaining(cause) });
  expect(shell('cat notes.txt p.js')).toBe(`mine${program(CARELESS)}`);
});

describe('--check', () => {
  const checked = (source: string) => {
    save({ 'p.js': program(CAREFUL), 'check.js': source });
    return run('sweep p.js --check check.js --timeout 1');
  };

  test('rejects a run by throwing', () => {
    const { status, stdout } = checked(`export default (o) => { if (o.status && !o.stderr) throw Error('mute'); };`);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^check: .*\n {2}mute\n.*--fault write/)]);
  });

  test.each([
    ['export const other = 1;', 'the default export must be check'],
    ['export default (o) => {\n  if (o.status) asert(o); };', 'is broken: check.js:2: ReferenceError: asert'],
    ['export default (o) => o.fs.read();', 'is broken: check.js:1: TypeError'],
    ['export default (o) => o.status === 0;', 'it returned false; throw'],
  ])('%j is an error, and no finding', (source, cause) => {
    expect(checked(source)).toMatchObject({ status: 125, stdout: '', stderr: expect.stringContaining(cause) });
  });
});

describe('--jobs', () => {
  /** The main thread dawdles until a helper has made a harmed run, so that both have a share. */
  const shared = (inHelper: string) => `
    import { existsSync, writeFileSync } from 'node:fs';
    import { isMainThread } from 'node:worker_threads';
    export default (rt) => {
      for (const name of ['a', 'b', 'c']) {
        const f = rt.fopen(name, 'w');
        if (!f) return 2;
        rt.fputs('data', f);
        if (rt.fclose(f) === 0) continue;
        if (!isMainThread) { writeFileSync('helped', ''); ${inHelper} }
        while (process.argv.includes('3') && !existsSync('helped')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      }
    };`;

  test.each([
    ['work', ''],
    ['get stuck', 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);'],
  ])('gives the result of one job when the helpers %s', (_, inHelper) => {
    save({ 'p.js': shared(inHelper) });
    const alone = json('sweep p.js --power-loss --json --timeout 200 --jobs 1');
    expect(alone.findings).not.toEqual([]);
    expect(json('sweep p.js --power-loss --json --timeout 200 --jobs 3')).toEqual(alone);
    expect(shell('ls')).toBe('helped\np.js\n');
  });
});
