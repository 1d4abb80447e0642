// What cannot be compared with a native build. The programs in oracle/programs cover the rest.
import { createRuntime } from 'stdio-sim';
import { compileC, type CProgram } from 'stdio-sim/wasm';
import { FALLBACK_NAMES, IMPORT_NAMES } from '../../src/wasm/functions';
import { compile, run, siteOf } from './support';

const HEADERS =
  `assert ctype err errno error fcntl getopt inttypes langinfo libgen limits locale math setjmp signal stdarg
  stdbool stdint stdio stdio_ext stdlib string strings sys/stat sys/time sys/types sys/uio sys/wait time unistd wchar wctype
  dirent ftw glob sys/file sys/mman sys/sendfile sys/statvfs utime poll sched sys/select`
    .split(/\s+/)
    .map((name) => `#include <${name}.h>`);

const SOURCE = `#define _GNU_SOURCE
${HEADERS.join('\n')}
#define WHEN(name) if (argc > 1 && strcmp(argv[1], name) == 0)
static char buffer[BUFSIZ];
int main(int argc, char **argv, char **envp) {
  WHEN("sizes") printf("%zu %zu %zu", sizeof(long), sizeof(void *), sizeof buffer);
  WHEN("words") { for (char **word = argv; *word;) puts(*word++); while (*envp) puts(*envp++); puts(getenv("B")); }
  WHEN("locale") { puts(setlocale(LC_ALL, "")); setenv("LC_ALL", "C", 1); puts(setlocale(LC_ALL, "")); }
  WHEN("clock") {
    time_t start = time(NULL);
    sleep(3600);
    for (clock_t end = clock() + CLOCKS_PER_SEC / 100; clock() < end;) {}
    time_t now = time(NULL);
    unsigned noise;
    getentropy(&noise, sizeof noise);
    printf("%lld %s%d %u", (long long)start, ctime(&now), getpid(), noise);
  }
  WHEN("host") printf("%d %d %s", !fopen("/etc/passwd", "r"), !getenv("PATH"), getcwd(NULL, 0));
  WHEN("own buffer") { setbuf(stdout, buffer); fputs("abc", stdout); buffer[1] = 'X'; }
  WHEN("assign") { stdout = stderr = fopen("log", "w"); printf("%d", 1); puts("2"); putchar('3'); errno = EIO; perror("4"); }
  WHEN("closed") { FILE *f = tmpfile(); fclose(f);
    return fputs("late", f) == EOF && errno == EBADF; }
  WHEN("no argument") printf("%d");
  WHEN("far") { FILE *f = tmpfile(); fseeko(f, 1LL << 32, SEEK_SET); long at = ftell(f); printf("%ld %m", at); }
  WHEN("write") { size_t count = fwrite("abcde", 1, 5, stdout); fprintf(stderr, "%zu %m", count); }
  WHEN("purge") { getchar(); __fpurge(stdin); printf("lost"); __fpurge(stdout); printf("%d", getchar()); }
  WHEN("gets") { char line[9]; while (gets(line)) printf("[%s]", line); }
  WHEN("vector") { char a[3] = "", b[9] = ""; readv(0, (struct iovec[]){{a, 2}, {b, 8}}, 2); printf("%s %s", a, b); }
  WHEN("cut") { close(creat("new", 0600)); return truncate("old", 2); }
  WHEN("error") { printf("first "); error(3, ENOENT, "file %d", 2); }
  if (argc == 1) puts(argv[0]);
  return 0;
}`;

let main: CProgram;
beforeAll(async () => {
  main = await compile(SOURCE, { env: { LANG: 'en_US.UTF-8', B: 'é=2' } });
});

test('long and pointers have 32 bits, and BUFSIZ follows the profile of each run', () => {
  expect(run(main, {}, 'sizes').stdout).toBe('4 4 8192');
  expect(run(main, { libc: 'musl' }, 'sizes').stdout).toBe('4 4 1024');
});

test('the program gets its arguments and its environment', () => {
  expect(run(main, {}, 'words', '', 'a b').stdout).toBe('program\nwords\n\na b\nLANG=en_US.UTF-8\nB=é=2\né=2\n');
  expect(run(main).stdout).toBe('a.out\n');
});

test("compileC's argv serves the runs that give none", async () => {
  const source = '#include <stdio.h>\nvoid main(int argc, char **argv) { puts(argv[argc - 1]); }';
  const last = await compile(source, { argv: ['name', 'default'] });
  expect(run(last)).toMatchObject({ stdout: 'default\n', status: 0 });
  expect(run(last, {}, 'given').stdout).toBe('given\n');
});

test('the locale "" is what the environment names', () => {
  expect(run(main, {}, 'locale').stdout).toBe('en_US.UTF-8\nC\n');
});

test('the clock and randomness are the same in every run, and sleep takes no time', () => {
  const { stdout } = run(main, {}, 'clock');
  expect(stdout).toMatch(/^946684800 Sat Jan {2}1 01:00:00 2000\n1000 \d+$/);
  expect(run(main, {}, 'clock').stdout).toBe(stdout);
});

test("the host's files and environment are out of reach", () => {
  expect(run(main, {}, 'host').stdout).toBe('1 1 /home');
});

test("a buffer given to setbuf is the program's own array", () => {
  expect(run(main, {}, 'own buffer').stdout).toBe('aXc');
});

test('stdout and stderr can be assigned to', () => {
  expect(run(main, {}, 'assign').rt.fs.readText('log')).toBe('12\n34: Input/output error\n');
});

test('diagnostics name the C file and line', () => {
  const { rt, status } = run(main, {}, 'closed');
  expect(status).toBe(1);
  expect(rt.diagnostics).toMatchObject([{ code: 'use-after-close', site: siteOf(SOURCE, '"late"') }]);
  expect(run(main, {}, 'no argument').rt.diagnostics).toMatchObject([{ code: 'format-mismatch' }]);
});

test('ftell refuses a position that a long cannot hold', () => {
  expect(run(main, {}, 'far').stdout).toBe('-1 Value too large for defined data type');
});

test("a fault in a library call reaches the program's errno", () => {
  const { stdout, stderr } = run(main, { faults: [{ call: 'fwrite', nth: 1, short: 3, errno: 'EDQUOT' }] }, 'write');
  expect([stdout, stderr]).toEqual(['abc', '3 Disk quota exceeded']);
});

test('__fpurge, gets, readv, creat, truncate and error work', () => {
  expect(run(main, { stdin: 'abc' }, 'purge').stdout).toBe('-1');
  expect(run(main, { stdin: 'a\n\nb' }, 'gets').stdout).toBe('[a][][b]');
  expect(run(main, { stdin: 'abcde' }, 'vector').stdout).toBe('ab cde');
  const { rt } = run(main, { files: { old: 'abc', new: 'abc' } }, 'cut');
  expect([rt.fs.readText('old'), rt.fs.readText('new')]).toEqual(['ab', '']);
  expect(run(main, {}, 'error')).toMatchObject({
    status: 3,
    output: 'first program: file 2: No such file or directory\n',
  });
});

test('main wants a runtime', () => {
  expect(() => main({} as never)).toThrow('main: rt: expected a runtime');
});

test("each of the runtime's C functions is offered, and each that is offered is declared", async () => {
  const notC = ['run', 'fork', 'inspect', 'captured', 'diagnose', 'restart'];
  const rt = createRuntime();
  const functions = [];
  for (const name in rt) if (typeof rt[name] === 'function' && !notC.includes(name)) functions.push(name);
  expect(functions).toEqual(expect.arrayContaining(['fwrite', 'opendir']));
  expect(IMPORT_NAMES).toEqual(expect.arrayContaining(functions));

  const names = IMPORT_NAMES.filter((name) => !name.startsWith('__') && !FALLBACK_NAMES.includes(name));
  const source = `#define _GNU_SOURCE\n${HEADERS.join('\n')}
    void *all[] = {${names.map((name) => `(void *)${name}`).join(', ')}};
    int main(int argc, char **argv) { return all[argc] == 0; }`;
  for (const file of ['all.c', 'all.cc']) expect(run(await compileC({ [file]: source })).status).toBe(0);
});
