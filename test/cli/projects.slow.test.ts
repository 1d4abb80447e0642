// A project's own files, flags and build, through the real command.
import { once } from 'node:events';
import { chmodSync, existsSync, linkSync, mkdirSync, readFileSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { program, useCommand } from './harness';

jest.setTimeout(300_000);
const { run, save, start } = useCommand();

/** The path of a name in the test's working directory. */
function here(name = ''): string {
  save({ 'cwd.js': program('rt.fputs(process.cwd(), rt.stdout);') });
  return join(run('run cwd.js').stdout, name);
}

describe('building', () => {
  test('-p takes the files, flags and configuration of a build that was made for Linux', () => {
    save({
      'config.h': '#define WHERE "top"\n',
      'app/config.h': '#define PLACE "app"\n',
      'build/gen/autoconf.h': [
        '#define SIZEOF_LONG 8',
        '#define SIZEOF_OFF_T 8',
        '#define HAVE_IMMINTRIN_H 1',
        '#define HAVE_SYS_PTRACE_H 1',
        '#define HAVE_SYS_FILE_H 1',
        '#define __x86_64__ 1',
        'enum { LINE = __LINE__ };',
      ].join('\r\n'),
      'app/main.c': `#include "config.h"
        #include "../config.h"
        #include <autoconf.h>
        #include <stdio.h>
        #if HAVE_IMMINTRIN_H || HAVE_SYS_PTRACE_H || !HAVE_SYS_FILE_H || HAVE_CPUID_H || __x86_64__
        #error
        #endif
        int answer(void), outside(void);
        int main(void) {
          printf("%s %s %s %s ", PLACE, WHERE, GREETING, __FILE__);
          printf("%d %d %d %d %d %d", SIZEOF_LONG, SIZEOF_SIZE_T, SIZEOF_OFF_T, LINE, answer(), outside());
        }`,
      'lib/answer.c': 'int answer(void) { return ANSWER; }',
      'lib/unused.c': '#include <no/such/header.h>',
      'tool/main.c': 'int answer(void) { return -1; }\nint main(void) { return 9; }',
      'vendor/outside.c': 'int outside(void) { return 7; }',
    });
    const directory = here('build');
    const flags = String.raw`-Igen -DGREETING=\"hi\" -DSIZEOF_SIZE_T=8 -DHAVE_CPUID_H -march=native -flto -MD -MF x.d`;
    const entries = [
      { file: '../tool/main.c', command: 'cc -c ../tool/main.c' },
      { file: '../app/main.c', command: `cc ${flags} -Werror -o main.o -c ../app/main.c` },
      { file: '../lib/answer.c', arguments: ['cc', '-D', 'ANSWER=42', '-c', '../lib/answer.c'] },
      { file: '../lib/unused.c', command: 'cc -c ../lib/unused.c' },
    ];
    save({ 'build/compile_commands.json': `\ufeff${JSON.stringify(entries.map((one) => ({ directory, ...one })))}` });
    expect(run('run app/main.c vendor -p build')).toMatchObject({
      status: 0,
      stdout: 'app top hi ../app/main.c 4 4 8 7 42 7',
    });
  });

  test("a folder stands for its sources, gcc's flags work, and only what changed is compiled again", () => {
    save({
      'src/main.c': `#include <math.h>
        #include <stdio.h>
        #include <value.h>
        int other(void);
        int main(void) { int unused; printf("%ld %d %d %.0f", __STDC_VERSION__, FORCED, other(), sqrt(VALUE)); }
        #ifdef GONE
        #error
        #endif`,
      'src/deep/other.c': 'int other(void) { int idle; return 1; }',
      'inc/sys/value.h': '#define VALUE 4',
      'forced.h': '#define FORCED 3',
    });
    const line = String.raw`run src -O2 -std=c99 -Wall -DGONE -UGONE -lm -pthread -include forced.h -isystem inc\sys`;
    const warned = (stderr: string) => stderr.match(/(?<=unused variable ')\w+/g)?.sort() ?? [];
    const first = run(line);
    expect([first.stdout, warned(first.stderr)]).toEqual(['199901 3 1 2', ['idle', 'unused']]);
    expect(run(line)).toMatchObject({ stdout: first.stdout, stderr: '' });
    save({ 'inc/sys/value.h': '#define VALUE 9' });
    const third = run(line);
    expect([third.stdout, warned(third.stderr)]).toEqual(['199901 3 1 3', ['unused']]);
  });

  test('the errors of all files come in one round, with advice on a library of the host', () => {
    save({ 'p/c.c': '#include <zlib.h>' });
    save({ 'p/a.c': 'int f(void);\nint main(void) { return x + f(); }', 'p/b.c': 'int f(void) { return y; }' });
    const stderr = expect.stringMatching(/'x'[^]*'y'[^]*'zlib.h'[^]*add the folder of its sources/);
    expect(run('run p -lz')).toMatchObject({ status: 125, stderr });
  });

  test.each([
    ['run a.c libz.a', {}, '"libz.a" is for the host\'s processor'],
    ['run a.c b.o', {}, '"b.o" is for the host\'s processor'],
    ['run .', { 'b.c': 'int main() {}' }, '2 files have a main: "a.c", "b.c"'],
    ['run a.c -p .', {}, 'has no compile_commands.json'],
    ['run a.c -p .', { 'compile_commands.json': '[{' }, 'not JSON'],
    ['run a.c -p .', { 'compile_commands.json': '[]' }, 'clean first'],
    ['run a.c -p .', { 'compile_commands.json': '[{"directory":".","file":"a.c"}]' }, 'entry 1: it needs "command"'],
  ])('%s with %j is refused', (line, files, message) => {
    save({ 'a.c': 'int main() {}', ...files });
    expect(run(line)).toMatchObject({ status: 125, stderr: expect.stringContaining(message) });
  });
});

describe('files in and out', () => {
  test('--file copies a folder with its modes and links, --out copies it back, and --name is argv[0]', () => {
    save({ 'data/in/a.txt': 'a', 'main.js': program(`rt.puts(argv[0]); rt.rename('data/in', 'data/moved');`) });
    const top = here();
    chmodSync(join(top, 'data/in/a.txt'), 0o700);
    symlinkSync('a.txt', join(top, 'data/in/link'));
    expect(run('run main.js --file data --out out --name gunzip')).toMatchObject({ status: 0, stdout: 'gunzip\n' });
    expect(readFileSync(join(top, 'out/data/moved/a.txt'), 'utf8')).toBe('a');
    expect(statSync(join(top, 'out/data/moved/a.txt')).mode & 0o777).toBe(0o700);
    expect(readlinkSync(join(top, 'out/data/moved/link'))).toBe('a.txt');
  });

  test('--watch runs again when a file that was copied in changes', async () => {
    save({ 'in/a': 'one', 'main.js': program(`rt.puts(rt.fs.readText('in/a'));`) });
    const child = start('run main.js --file in/a --watch');
    const nextOutput = async () => String((await once(child.stdout, 'data'))[0]);
    try {
      expect(await nextOutput()).toBe('one\n');
      save({ 'in/a': 'second' });
      expect(await nextOutput()).toBe('second\n');
    } finally {
      child.kill();
    }
  });

  test('--out writes only inside its folder, and overwrites only when told to', () => {
    const body = `const put = (name) => rt.fputs('new', rt.fopen(name, 'w'));
      rt.mkdir('linked', 0o777); put('linked/f'); put('twin'); put('../above');
      rt.symlink('../kept', 'up'); rt.symlink('.', 'dot'); rt.symlink('dot/..', 'around');`;
    save({ 'main.js': program(body), 'kept/f': 'old' });
    const top = here();
    mkdirSync(join(top, 'out'));
    symlinkSync('../kept', join(top, 'out/linked'));
    linkSync(join(top, 'kept/f'), join(top, 'out/twin'));
    expect(run('run main.js --out out')).toMatchObject({ status: 125, stderr: expect.stringContaining('--overwrite') });
    expect(existsSync(join(top, 'out/dot'))).toBe(false);

    const { status, stderr } = run('run main.js --out out --overwrite');
    expect([status, stderr.match(/(?<=left out ")\w+/g).sort()]).toEqual([0, ['around', 'up']]);
    const texts = ['kept/f', 'out/linked/f', 'out/twin'].map((name) => readFileSync(join(top, name), 'utf8'));
    expect([...texts, existsSync(join(top, 'above'))]).toEqual(['old', 'new', 'new', false]);
  });
});
