// What a program for Linux finds here: its headers, plain answers, and calls that link but are not simulated.
import { sweep } from 'stdio-sim';
import { compileC, type CProgram } from 'stdio-sim/wasm';
import { HEADERS } from './headers';
import { cache, compile, run, siteOf } from './support';

const INCLUDES = HEADERS.map((name) => `#include <${name}>\n`).join('');

const SOURCE = `#define _GNU_SOURCE
${INCLUDES}
#if !defined __linux__ || defined __wasi__
#error
#endif

static void *work(void *nothing) { return nothing; }
/* As gnulib declares them. */
int rpl_fseeko(FILE *, off_t, int), freadseek(FILE *, size_t);
size_t freadahead(FILE *);

int main(int argc, char **argv) {
  if (argv[1][0] == 'o') {
    pthread_t thread;
    int fd = socket(AF_INET, SOCK_STREAM, 0), error = errno;
    int refusal = pthread_create(&thread, NULL, work, NULL);
    fprintf(stderr, "%d %s %s %p", fd, strerrorname_np(error), strerrorname_np(refusal), dlopen("libz.so", RTLD_NOW));
  } else if (argv[1][0] == 'p') {
    struct winsize window = {0};
    struct rlimit files;
    int result = ioctl(1, TIOCGWINSZ, &window);
    getrlimit(RLIMIT_NOFILE, &files);
    printf("%d %dx%d %d %s %s", result, window.ws_col, window.ws_row, (int)files.rlim_cur, getpwuid(getuid())->pw_name, gettext("hi"));
  } else if (argv[1][0] == 'm') {
    pthread_mutexattr_t kind;
    pthread_mutex_t mutex;
    pthread_cond_t never = PTHREAD_COND_INITIALIZER;
    pthread_mutexattr_init(&kind);
    if (pthread_mutexattr_setpshared(&kind, PTHREAD_PROCESS_SHARED) || pthread_mutexattr_setrobust(&kind, PTHREAD_MUTEX_ROBUST)) return 1;
    if (pthread_mutex_init(&mutex, &kind) || pthread_mutex_trylock(&mutex)) return 2;
    pthread_mutex_t nested;
    pthread_mutexattr_settype(&kind, PTHREAD_MUTEX_RECURSIVE);
    if (pthread_mutex_init(&nested, &kind) || pthread_mutex_lock(&nested) || pthread_mutex_lock(&nested)) return 3;
    time_t start = time(NULL);
    printf("%s ", strerrorname_np(pthread_mutex_trylock(&mutex)));
    printf("%s ", strerrorname_np(pthread_cond_timedwait(&never, &mutex, &(struct timespec){start + 5})));
    printf("%d", (int)(time(NULL) - start));
  } else {
    FILE *file = fopen("in", "r");
    rpl_fseeko(file, 1, SEEK_SET);
    freadseek(file, 2);
    int next = getc(file);
    printf("%c %zu", next, freadahead(file));
  }
}`;

let main: CProgram;
beforeAll(async () => (main = await compile(SOURCE)));

test('all the headers compile together without a warning, in ISO C and C++ too', async () => {
  expect(main.warnings).toBe('');
  // The error at the end spares the link.
  const text = `${INCLUDES}#error the end`;
  const failure = compileC({ 'a.c': text, 'b.cc': text }, { cache, flags: ['-std=c11'] });
  const { message } = await failure.catch((error) => error);
  expect(message.match(/(error|warning): .*/g)).toEqual(['error: the end', 'error: the end']);
});

test('what is not simulated fails as C allows, and a run and a sweep both say so', () => {
  const { rt, stderr } = run(main, {}, 'outside');
  expect(stderr).toBe('-1 EAFNOSUPPORT EAGAIN (nil)');
  expect(rt.diagnostics.map(({ code, message }) => `${code} ${message.split(' ')[0]}`)).toEqual(
    ['socket', 'pthread_create', 'dlopen'].map((name) => `not-simulated ${name}`),
  );
  expect(rt.diagnostics[0].site).toEqual(siteOf(SOURCE, 'socket('));
  expect(sweep(main, { argv: ['program', 'outside'] }).notSimulated).toHaveLength(3);
});

test('a terminal has a size, and there is one user, a limit on files and no translation', () => {
  const { rt, stdout } = run(main, { stdout: 'tty' }, 'plain');
  expect([stdout, rt.diagnostics]).toEqual(['0 80x24 1024 user hi', []]);
  expect(run(main, {}, 'plain').stdout).toMatch(/^-1 0x0 /);
});

test("a mutex works for the one thread, with Linux's error numbers", () => {
  expect(run(main, {}, 'mutex')).toMatchObject({ status: 0, stdout: 'EBUSY ETIMEDOUT 5' });
});

test("gnulib's functions that reach into a FILE have stand-ins", () => {
  expect(run(main, { files: { in: 'abcdef' } }, 'gnulib').stdout).toBe('d 2');
});

describe('a call of an undeclared function', () => {
  const FORGETFUL = `int main(void) {
    int fd = open("in", 0);
    printf("%d %.1f", (int)lseek(fd, 0, 2), atof("1.5"));
  }`;

  test("gets its header if it is the C library's, with a warning", async () => {
    const forgetful = await compile(FORGETFUL);
    expect(run(forgetful, { files: { in: 'abc' } }).stdout).toBe('3 1.5');
    expect(forgetful.warnings).toContain("main.c:2:14: warning: 'open' is not declared, so <fcntl.h> was included");
  });

  test('is an error otherwise, even where the flags hide the warning', async () => {
    const flags = ['-Wno-implicit-function-declaration'];
    await expect(compile('int main(void) { puts(""); helper(); }', { flags })).rejects.toThrow(
      /^main.c:1:28: error: call to undeclared function 'helper'/m,
    );
  });
});
