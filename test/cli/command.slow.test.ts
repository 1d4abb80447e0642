import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { program, ROOT, useCommand, utf16 } from './harness';

const { run, runOnTerminal, save, json, start, paste, cache } = useCommand();
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const CAT = program('for (let c; (c = rt.getchar()) >= 0; ) rt.putchar(c);');
const SAVE = program(`const f = rt.fopen('out', 'w');
  if (!f) return 2;
  rt.fputs('data', f);
  rt.fclose(f);`);
const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, i) => 255 - i);

describe('the command line', () => {
  test('--version and --help answer on standard output', () => {
    expect(run('--version')).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
    expect(run('run --help')).toMatchObject({ status: 0, stdout: expect.stringMatching(/--fault.*Examples:/s) });
  });

  test.each([
    ['', 'Usage: stdio-sim'],
    ['rnu p.js', 'Did you mean run?'],
    ['run p.js --tarce', 'Did you mean --trace?'],
    ['run missing.ts', 'cannot read "missing.ts": no such file or directory'],
    ['run p.py', 'cannot tell the language of "p.py"'],
    ['run p.js in.txt', "put the program's arguments after --"],
    ['run p.js -DX', 'are for C and C++'],
    ['run p.js --libc muls', '--libc: unknown name "muls"; did you mean "musl"?'],
    ['run p.js --fault write:error=ENOSPACE', 'did you mean "ENOSPC"?'],
    ['run p.js --faults p.js', 'p.js: fault plan: not JSON'],
    ['run p.js --disk-size 1.5', '--disk-size: expected a number of bytes'],
    ['run p.js --timeout soon', '--timeout: expected a number of seconds'],
    ['run p.js --file =x', '--file: expected NAME=HOSTFILE'],
    ['run p.js --stdin .', 'cannot read ".": it is a directory'],
    ['run p.js --faults /dev/zero', 'larger than the limit of 16 MiB'],
    ['sweep p.js --shard 5/4', '--shard: expected I/N'],
    ['compare p.js --libc musl --stdout tty', 'nothing is left to compare'],
  ])('"%s" exits with 125 and names the cause', (line, cause) => {
    save({ 'p.js': SAVE });
    expect(run(line)).toMatchObject({ status: 125, stdout: '', stderr: expect.stringContaining(cause) });
  });
});

describe('run', () => {
  test("passes on the program's streams, status and arguments", () => {
    save({ 'p.js': program(`rt.puts(argv.join('|')); rt.fputs('oops', rt.stderr); return 7;`) });
    expect(run('run p.js -- a --json --')).toMatchObject({ status: 7, stdout: 'p|a|--json|--\n', stderr: 'oops' });
  });

  test('a death by signal exits as in a shell, and says what was lost', () => {
    save({ 'p.js': program(`rt.puts('one');\nrt.abort();`) });
    const { status, stderr } = run('run p.js');
    expect(status).toBe(134);
    expect(stderr).toMatch(/^p\.js:2: warning: .*unflushed-at-death.*\nstdio-sim: the program died by SIGABRT\n$/);
  });

  test('a remark starts a line of its own where the two streams meet', () => {
    save({ 'p.js': program(`rt.write(1, 'half'); rt.abort();`) });
    expect(paste('stdio-sim run p.js 2>&1').stdout).toBe('half\nstdio-sim: the program died by SIGABRT\n');
  });

  test('--stdin and --file pass every byte through', () => {
    const read = program(`rt.freopen('in', 'r', rt.stdin); for (let c; (c = rt.getchar()) >= 0; ) rt.putchar(c);`);
    save({ 'cat.js': CAT, 'read.js': read, 'a=b': EVERY_BYTE });
    expect(run('run cat.js --stdin a=b').bytes).toEqual([...EVERY_BYTE]);
    expect(run('run cat.js --stdin -', { input: EVERY_BYTE }).bytes).toEqual([...EVERY_BYTE]);
    expect(run('run read.js --file in=a=b').bytes).toEqual([...EVERY_BYTE]);
  });

  test('a person who pipes input in without --stdin is told', () => {
    save({ 'cat.js': CAT });
    expect(runOnTerminal('run cat.js').stderr).toContain('add --stdin -');
  });

  test('--stdin-tty types the input a line at a time', () => {
    const body = `const line = new Uint8Array(99); for (const _ of 'abc') rt.printf('%d ', rt.read(0, line)); return rt.isatty(0);`;
    save({ 'p.js': program(body), keys: 'one\nthree' });
    expect(run('run p.js --stdin keys --stdin-tty')).toMatchObject({ status: 1, stdout: '4 5 0 ' });
  });

  test('--libc, --stdout, --newline and --disk-size set the system up', () => {
    const body = `rt.printf('%s %d %d\\n', rt.libc, rt.isatty(1), rt.write(rt.open('f', 0o101, 0o600), 'x'.repeat(2000)));`;
    save({ 'p.js': program(body) });
    expect(run('run p.js --libc musl --stdout tty --newline crlf --disk-size 1K').stdout).toBe('musl 1 1024\r\n');
  });

  test('--json holds the result, the files without loss, and the diagnostics', () => {
    const body = `rt.puts('hi'); console.log('noise');
      const f = rt.fopen('sparse', 'w'); rt.fseek(f, 2 ** 40, 0); rt.fputc(1, f); rt.fclose(f);
      rt.fclose(f); return 3;`;
    save({ 'p.js': program(body), text: 'é', binary: Uint8Array.of(0xff) });
    const { status, stdout } = run('run p.js --json --file __proto__=text --file b=binary --fault rename:error=EIO');
    expect(status).toBe(3);
    expect(JSON.parse(stdout)).toEqual({
      ...{ version: 1, status: 3, signal: null, stdout: 'hi\n', stderr: '', output: 'hi\n' },
      files: { ['__proto__']: 'é', b: { base64: '/w==' }, sparse: { size: 2 ** 40 + 1 } },
      diagnostics: [expect.objectContaining({ code: 'use-after-close', site: { file: 'p.js', line: 3 } })],
      unfired: [{ call: 'rename', errno: 'EIO', nth: 1, repeat: true }],
    });
  });

  test('--json cuts output past 16 MiB, and says how much there was', () => {
    save({ 'p.js': program(`rt.write(1, 'x'.repeat(2 ** 24 + 5));`) });
    const { stdout, outputSize } = json('run p.js --json');
    expect([stdout.length, outputSize]).toEqual([2 ** 24, 2 ** 24 + 5]);
  });

  test('--trace marks the fault on standard error, and leaves standard output alone', () => {
    save({ 'p.js': SAVE });
    const { stdout, stderr } = run('run p.js --trace --fault write:error=ENOSPC');
    expect(stdout).toBe('');
    expect(stderr).toMatch(/p\.js:4 +libc +fclose.* 4 bytes LOST\n +kernel +├ write.* = -1 ENOSPC +FAULT write:/);
    expect(json('run p.js --trace --trace-limit 1 --json')).toMatchObject({ trace: [{ call: 'fopen' }] });
  });

  test('--faults reads a plan however it was saved, and a fault that never struck is reported', () => {
    const faults = [
      { call: 'open', errno: 'EACCES' },
      { call: 'write', nth: 9, errno: 'EIO' },
    ];
    save({ 'p.js': SAVE, 'plan.json': utf16(JSON.stringify({ version: 1, faults })) });
    const stderr = 'stdio-sim: the fault write:error=EIO:when=9 never struck\n';
    expect(run('run p.js --faults plan.json')).toMatchObject({ status: 2, stderr });
  });

  test('--strict stops at undefined behaviour', () => {
    save({ 'p.js': program(`rt.fclose(rt.stdin);\nrt.getchar(); rt.puts('reached');`) });
    const stderr = expect.stringMatching(/^stdio-sim: p\.js:2: use-after-close: .*\n$/);
    expect(run('run p.js --strict')).toMatchObject({ status: 125, stdout: '', stderr });
  });

  test('an exception is reported at its line, with the fault that led to it', () => {
    save({ 'p.js': program(`const f = rt.fopen('f', 'w');\nf.nothing;`) });
    const { status, stderr } = run('run p.js --fault open:error=EIO:when=1');
    expect(status).toBe(125);
    expect(stderr).toMatch(/^stdio-sim: p\.js:2: TypeError: .*\n {2}with --fault open:error=EIO:when=1 in force\n$/);
  });

  test('--timeout stops a loop that catches everything, and keeps the start of its output', () => {
    save({ 'p.js': program(`rt.write(1, 'y'.repeat(100000)); for (;;) try { for (;;); } catch {}`) });
    const { status, stdout, stderr } = run('run p.js --timeout 1');
    expect([status, stdout.length]).toEqual([125, 65536]);
    expect(stderr).toMatch(/only the first 64 KiB.*timed out: still running after 1 s/s);
  });

  test('ends quietly, as by SIGPIPE, when its own reader goes', async () => {
    save({ 'p.js': program(`rt.write(1, 'y'.repeat(2 ** 24));`) });
    const child = start('run p.js');
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    child.stdout.once('data', () => child.stdout.destroy());
    expect([(await once(child, 'close'))[0], stderr]).toEqual([141, '']);
  });

  test("on a terminal the trace is coloured unless NO_COLOR is set, and the program's output is only text", () => {
    save({ 'p.js': program(`rt.puts('a\\x1b[2J\\tb');`) });
    const { stdout, stderr } = runOnTerminal('run p.js --trace');
    expect([stdout, stderr]).toEqual(['a\\x1b[2J\tb\n', expect.stringContaining('\x1b[36mlibc')]);
    expect(runOnTerminal('run p.js --trace', { NO_COLOR: '1' }).stderr).not.toContain('\x1b');
  });

  test('npm start shows a writer meeting a full disk', () => {
    const words = manifest.scripts.start.split(' ').slice(2, -1);
    const { status, stdout, stderr } = run(words.map((word) => word.replace(/^examples/, join(ROOT, 'examples'))));
    expect([status, stdout]).toEqual([0, expect.stringContaining('The disk holds 200 bytes.')]);
    expect(stderr).toMatch(/strf .*finish.*libc .*fwrite.*kernel .*write.*ENOSPC.*success-hides-loss/s);
  });
});

describe('modules', () => {
  const TYPED = `#!/usr/bin/env node
    import { type Runtime } from 'stdio-sim';
    enum Kind { A }
    interface Unused {
      a: number;
    }
    export default function main(rt: Runtime): void {
      rt.fputs(\`é\${Kind.A}
\`, rt.stdout);
    }`;

  test.each([
    ['UTF-8', TYPED],
    ['a BOM and CRLF', `\ufeff${TYPED.replaceAll('\n', '\r\n')}`],
    ['UTF-16', utf16(TYPED)],
    ['big-endian UTF-16 with no mark', Buffer.from(TYPED, 'utf16le').swap16()],
  ])('TypeScript saved with %s runs, and its sites name the right line', (_, source) => {
    save({ 'p.ts': source });
    const { stdout, trace } = json('run p.ts --trace --json');
    expect([stdout, trace[0].site]).toEqual(['é0\n', { file: 'p.ts', line: 8 }]);
  });

  test('Latin-1 is let through in a comment, and refused in a string', () => {
    save({
      'comment.js': Buffer.from(`// é\n${program(`rt.puts('e');`)}`, 'latin1'),
      'string.js': Buffer.from(`\n${program(`rt.puts('é');`)}`, 'latin1'),
    });
    expect(run('run comment.js').stdout).toBe('e\n');
    expect(run('run string.js').stderr).toContain('string.js:2: this line is not UTF-8');
  });

  test('every way of importing the package finds the running copy, even beside another', () => {
    save({
      'node_modules/stdio-sim/index.js': `exports.CFile = class {};`,
      'common.cjs': `exports.fromCommon = require('stdio-sim').CFile;`,
      'wide.ts': utf16(`export { CFile as fromWide } from 'stdio-sim';`),
      'p.mjs': `import { to } from 'stdio-sim/strf';
        import { fromCommon } from './common.cjs';
        import { fromWide } from './wide.js';
        const { CFile } = await import('stdio-sim');
        ${program(`to(rt.stdout).line([CFile, fromCommon, fromWide].map((c) => rt.stdout instanceof c).join());`)}`,
    });
    expect(run('run p.mjs')).toMatchObject({ stdout: 'true,true,true\n', stderr: '' });
  });

  test.each([
    ['p.cjs', 'module.exports = () => 4;'],
    ['p.js', 'exports.default = () => 4;'],
    ['P.TS', 'export default (): number => 4;'],
    ['p.mts', 'export function main() { return 4; }'],
  ])('%s with "%s" has a main', (file, source) => {
    save({ [file]: source });
    expect(run(`run ${file}`).status).toBe(4);
  });

  test.each([
    ['export const x = 1;', 'p.ts: the default export must be main'],
    ['\nexport default (', 'cannot load p.ts: p.ts:2: Unexpected token'],
    [`import './gone';`, `Cannot find module './gone'`],
    ['export default async () => {};', 'must not be async'],
    ['export default () => process.exit(0);', 'p.ts:1: process.exit would end the command itself'],
    ['for (;;);', 'timed out'],
    ['await new Promise(() => {});', 'timed out'],
  ])('"%s" is refused', (source, cause) => {
    save({ 'p.ts': source });
    expect(run('run p.ts --timeout 0.5')).toMatchObject({ status: 125, stderr: expect.stringContaining(cause) });
  });

  test('a damaged cache, or one that cannot be made, changes nothing', () => {
    save({ 'p.ts': program(`rt.puts('cached');`), blocker: '' });
    run('run p.ts');
    for (const entry of readdirSync(join(cache, 'v1'))) writeFileSync(join(cache, 'v1', entry), ' '.repeat(40));
    expect(run('run p.ts').stdout).toBe('cached\n');
    expect(run('run p.ts', { env: { STDIO_SIM_CACHE: 'blocker/cache' } }).stdout).toBe('cached\n');
  });
});

describe('sweep', () => {
  test('exits with 1 on a finding, whose last line repeats it in a shell', () => {
    const body = `const f = rt.fopen(argv[1], 'w'); if (!f) return 2;\nrt.fputs(rt.libc, f);\nrt.fclose(f);`;
    save({ 'my save.js': program(body) });
    const { status, stdout } = run(['sweep', 'my save.js', '--libc', 'musl', '--calls', 'write', '--', "it's"]);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/silent-loss.*my save\.js:3/s)]);
    const line = stdout.split('\n').find((text) => text.includes('stdio-sim run'));
    expect(line).toContain('--libc musl');
    const replay = JSON.parse(paste(line.replace(' -- ', ' --json -- ')).stdout);
    expect(replay).toMatchObject({ status: 0, files: { "it's": '' }, unfired: [] });
  });

  test('exits with 0 for a careful program, and shows progress only on a terminal', () => {
    save({ 'p.js': program(`return rt.puts('x') < 0 || rt.fclose(rt.stdout) ? 1 : 0;`) });
    expect(run('sweep p.js --power-loss')).toMatchObject({ status: 0, stderr: '' });
    expect(runOnTerminal('sweep p.js').stderr).toMatch(/run \d+ of \d+/);
  });

  test('a run that spins without a call, even at exit, is a hang with its fault', () => {
    save({ 'p.js': program(`rt.atexit(() => { if (rt.write(1, 'x') < 0) for (;;); });`) });
    const { findings } = json('sweep p.js --timeout 1 --json');
    expect(findings[0]).toMatchObject({ verdict: 'hang', faults: [{ call: 'write' }] });
  });
});

describe('compare', () => {
  const LOG = program(`rt.puts('1');\nrt.fputs('2\\n', rt.stderr);`);

  test('names the line and the difference, and fails only if asked to', () => {
    save({ 'p.js': LOG });
    const stdout = expect.stringMatching(/first part at p\.js:1.*first-line/s);
    expect(run('compare p.js')).toMatchObject({ status: 0, stdout });
    expect(run('compare p.js --exit-code').status).toBe(1);
    expect(json('compare p.js --stdout tty --json')).toMatchObject({ version: 1, same: true });
  });

  test('stops an endless loop, and says which fault was in force', () => {
    save({ 'p.js': program(`if (rt.write(1, 'x') < 0) for (;;);`) });
    const { status, stdout, stderr } = run('compare p.js --libc musl --timeout 0.3 --fault write:error=EIO:when=1');
    expect([status, stdout]).toEqual([125, expect.stringContaining('timed out')]);
    expect(stderr).toContain('with --fault write:error=EIO:when=1 in force');
  });
});

describe('C', () => {
  const SLOW = 300_000;

  test(
    'headers are found beside the file and by -I, and the program is compiled once',
    () => {
      save({
        'my src/main.c': utf16(
          '#include "a.h"\r\nint main(void) {\r\n  puts(WORD MORE);\r\n  return atoi(getenv("N"));\r\n}',
        ),
        'my src/a.h': '#include <stdio.h>\n#include <stdlib.h>\n#include <word.h>\n',
        'inc/word.h': '#define WORD "one"\n',
      });
      const line = ['run', 'my src/main.c', '-Iinc', '-DMORE="!"', '--env', 'N=5'];
      expect(run(line)).toMatchObject({ status: 5, stdout: 'one!\n', stderr: 'stdio-sim: compiling my src/main.c\n' });
      expect(run([...line, '--trace']).stderr).toMatch(/^main\.c:3 +libc +puts/);
      save({ 'inc/word.h': '#error changed\n' });
      expect(run(line)).toMatchObject({ status: 125, stderr: expect.stringMatching(/word\.h:1:\d+: error: changed/) });
    },
    SLOW,
  );

  test(
    'a sweep names an unchecked fclose and an endless loop, and a crash exits by its signal',
    () => {
      const source = `#include <stdio.h>
      int main(int argc, char **argv) {
        if (argc > 1) return *(volatile int *)0;
        FILE *f = fopen("out", "w");
        if (!f) for (;;) {}
        fputs("data", f);
        fclose(f);
      }`;
      save({ 'p.c': source });
      const found = json('sweep p.c --timeout 1 --json').findings.map(({ verdict, site }) => `${verdict} ${site.line}`);
      expect(found).toEqual(expect.arrayContaining(['silent-loss 7', expect.stringMatching(/^hang/)]));
      expect(run('run p.c --timeout 0.3 --fault open:error=EIO').stderr).toContain('p.c:5: timed out');
      expect(run('run p.c -- crash').status).toBe(139);
    },
    SLOW,
  );
});
