import { createRuntime } from 'stdio-sim';
import { observe } from '../../src/runtime';
import { LIBCS } from '../support';
import { compile, run, siteOf } from './support';

const SOURCE = `#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static jmp_buf back;
static void mark(void) { dup(0); }
static int compare(const void *a, const void *b) { mark(); return *(int *)a - *(int *)b; }
static void leap(int depth) { if (depth) leap(depth - 1); else longjmp(back, 1); }
static void dive(int depth) { if (depth) dive(depth - 1); else mark(); }

static int stacks(void) {
  int numbers[] = {3, 1, 2};
  qsort(numbers, 3, sizeof *numbers, compare); /* sorts */
  if (!setjmp(back)) leap(3);
  mark(); /* after the jump */
  dive(9000);
  return 0;
}

static int allocations(void) {
  void *(*hook)(size_t) = malloc;
  char *line = NULL;
  size_t size = 0;
  void *blocks[] = {malloc(1), hook(2), calloc(3, 4), realloc(NULL, 5), strdup("six")};
  for (int i = 0; i < 5; i++) putchar(blocks[i] ? 'y' : 'n');
  return getline(&line, &size, stdin) < 0;
}

/* Long streaks of single bytes, over streams that share a slot, with other calls between. */
static int characters(int crashes) {
  FILE *files[6];
  for (int i = 0; i < 6; i++) files[i] = fopen((char[]){'a' + i, 0}, "w+");
  for (int c, n = 1; (c = getchar()) != EOF; n++) {
    putc(c + 256, files[n / 700 % 2 ? n % 6 : 0]);
    if (fputc(c, stdout) != c) return 1;
    if (n % 997 == 0) printf("[%ld %d]", ftell(files[0]), ungetc('!', stdin));
    if (n == 15000) stdout = files[5];
    if (n == 17500 && crashes) *(volatile int *)0 = 0;
  }
  rewind(files[0]);
  for (int c; (c = fgetc(files[0])) != EOF;) putchar(c);
  return 0;
}

int main(int argc, char **argv) {
  return argv[1][0] == 's' ? stacks() : argv[1][0] == 'a' ? allocations() : characters(argc > 2);
}`;

let main;
beforeAll(async () => (main = await compile(SOURCE)));

test('a stack lists the calls under way, through callbacks, jumps and deep recursion', () => {
  const rt = createRuntime();
  const machine = observe(rt);
  const stacks = [];
  machine.listen({ systemCall: ({ call }) => call === 'dup' && stacks.push(machine.stack()) });
  rt.run(main, ['program', 'stacks']);
  const [deep, afterJump] = [stacks.pop(), stacks.pop()];
  const names = (stack) => stack.map((frame) => frame.function).join(' ');
  expect(stacks.length).toBeGreaterThan(1);
  expect(new Set(stacks.map(names))).toEqual(new Set(['mark compare stacks main']));
  expect(stacks[0][2]).toEqual({ ...siteOf(SOURCE, 'sorts'), function: 'stacks' });
  expect([names(afterJump), afterJump[1].line]).toEqual(['mark stacks main', siteOf(SOURCE, 'after the jump').line]);
  expect(names(deep)).toBe(`mark${' dive'.repeat(63)}`);
});

test("a JavaScript program's stack ends at its main", () => {
  const rt = createRuntime();
  const machine = observe(rt);
  let stack;
  machine.listen({ systemCall: () => ([, ...stack] = machine.stack()) }); // The first frame is this listener.
  function helper() {
    rt.dup(0);
  }
  rt.run(function program() {
    helper();
  });
  expect(stack.map((frame) => [frame.function, frame.file])).toEqual([
    ['helper', __filename],
    ['program', __filename],
  ]);
});

test.each([
  [{ call: 'malloc' }, 'nyyyy'],
  [{ call: 'malloc', nth: 2 }, 'ynyyy'],
  [{ call: 'calloc' }, 'yynyy'],
  [{ call: 'realloc' }, 'yyyny'],
  [{ call: 'strdup' }, 'yyyyn'],
  [{ call: 'malloc', nth: 3, repeat: true }, 'yyyyy'],
])("%j fails the program's own allocation, and none of the library's", (fault, stdout) => {
  const faults = [{ ...fault, errno: 'ENOMEM' }];
  expect(run(main, { faults, stdin: 'line\n' }, 'allocations')).toMatchObject({ status: 0, stdout });
});

describe.each(LIBCS)('on %s, getc and putc give what they give with the fast paths closed', (libc) => {
  const stdin = Uint8Array.from({ length: 20_000 }, (_, i) => (i * 7) % 256);
  const outcome = (options, args) => {
    const { rt, status, signal } = run(main, { libc, stdin, ...options }, ...args);
    return { status, signal, stdout: rt.captured('stdout'), files: rt.fs.files(), diagnostics: rt.diagnostics };
  };

  test.each([
    ['unharmed', [], ['characters'], null],
    ['up to a crash', [], ['characters', 'crash'], 'SIGSEGV'],
    ['when a write fails', [{ call: 'write', nth: 3, errno: 'EIO' }], ['characters'], null],
    ['when killed in a read', [{ call: 'read', nth: 3, crash: 'kill' }], ['characters'], 'SIGKILL'],
  ])('%s', (_, faults, args, signal) => {
    const fast = outcome({ faults }, args);
    expect(fast.signal).toBe(signal);
    expect(fast).toEqual(outcome({ faults, maxCalls: 1e9 }, args));
  });
});
