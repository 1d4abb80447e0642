import { type Lesson, printed, printedBeforeWait, twins } from './lesson';

const order: Lesson = {
  id: 'order',
  title: 'Output out of order',
  listings: twins`
#include <stdio.h>

int main(void) { » export default function main({ fputs, fflush, stdout, stderr }) {
  fputs("one\n", stdout);
+ fflush(stdout);
  fputs("two\n", stderr);
  fputs("three\n", stdout);
+ fflush(stdout);
  fputs("four\n", stderr);
  return 0;
}`,
  question: 'Both streams go into one pipe, as in a CI log. In what order do the lines arrive?',
  choices: ['`one two three four`', '`one three two four`', '`two four one three`'],
  observe: printed,
  answer: '`two four one three`',
  explanation:
    '`stderr` has no buffer, so its lines leave at once. `stdout` is not a terminal, so it is fully buffered and its lines wait until the program exits.',
  elsewhere: [
    { where: 'On a terminal', settings: { output: 'terminal' }, answer: '`one two three four`' },
    { where: 'With musl', settings: { libc: 'musl' }, answer: '`one two four three`' },
  ],
  fix: { text: 'Flush `stdout` before writing to `stderr`.', answer: '`one two three four`' },
};

const suddenDeath: Lesson = {
  id: 'sudden-death',
  title: 'Last words before a crash',
  listings: twins`
#include <stdio.h> » import { _IOLBF } from "stdio-sim";
#include <stdlib.h>

int main(void) { » export default function main({ puts, abort, setvbuf, stdout }) {
+ setvbuf(stdout, NULL, _IOLBF, 0); » setvbuf(stdout, null, _IOLBF, 0);
  puts("one");
  puts("two");
  abort();
}`,
  question: 'The program prints two lines into a pipe and then crashes. What arrives?',
  choices: ['`one two`', '`one`', 'nothing'],
  observe: printed,
  answer: 'nothing',
  explanation:
    '`exit` flushes the streams, but `abort`, `_exit` and fatal signals do not. The last line in a log is not always the last line that ran.',
  elsewhere: [
    { where: 'On a terminal', settings: { output: 'terminal' }, answer: '`one two`' },
    { where: 'With musl', settings: { libc: 'musl' }, answer: '`one`' },
  ],
  fix: { text: 'Make `stdout` line-buffered before using it.', answer: '`one two`' },
};

const prompt: Lesson = {
  id: 'prompt',
  title: 'The prompt that is not shown',
  listings: twins`
#include <stdio.h>

int main(void) { » export default function main({ fputs, fgets, fflush, printf, stdin, stdout }) {
  char name[32]; » const name = new Uint8Array(32);
  fputs("Name? ", stdout);
+ fflush(stdout);
  if (!fgets(name, 32, stdin)) return 1;
  printf("Hello, %s", name);
  return 0;
}`,
  settings: { libc: 'musl', output: 'terminal', typed: ['Ada\n'] },
  question: 'This runs on a terminal with musl, as on Alpine Linux. What is on the screen while it waits for a name?',
  choices: ['`Name?`', 'nothing'],
  observe: printedBeforeWait,
  asksAboutWait: true,
  answer: 'nothing',
  explanation:
    'A terminal is line-buffered, and the prompt has no newline. glibc flushes `stdout` before it reads a terminal, but C does not require that, and musl does not do it.',
  elsewhere: [{ where: 'With glibc', settings: { libc: 'glibc' }, answer: '`Name?`' }],
  fix: { text: 'Flush after every prompt.', answer: '`Name?`' },
};

const fork: Lesson = {
  id: 'fork',
  title: 'Printed once, seen twice',
  listings: {
    c: String.raw`
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

int main(void) {
  puts("one");
  puts("two");
+ fflush(stdout);
  if (fork() == 0)
    return 0; // the child
  wait(NULL);
  return 0;
}`,
    js: String.raw`
export default function main(rt) {
  rt.puts("one");
  rt.puts("two");
+ rt.fflush(rt.stdout);
  rt.fork((child) => child.exit(0));
  return 0;
}`,
  },
  question: 'The program prints two lines into a pipe, then forks a child that only exits. What arrives?',
  choices: ['`one two`', '`one two two`', '`one two one two`'],
  observe: printed,
  answer: '`one two one two`',
  explanation:
    '`fork` copies the memory of the process, and the buffer with it. Each process flushes its own copy at exit.',
  elsewhere: [
    { where: 'On a terminal', settings: { output: 'terminal' }, answer: '`one two`' },
    { where: 'With musl', settings: { libc: 'musl' }, answer: '`one two two`' },
  ],
  fix: { text: 'Flush before `fork`.', answer: '`one two`' },
};

const orientation: Lesson = {
  id: 'orientation',
  title: 'Wide, then narrow',
  listings: twins`
#include <stdio.h>
#include <wchar.h>

int main(void) { » export default function main({ printf, wprintf }) {
  wprintf(L"wide\n"); » wprintf("wide\n");
- printf("byte\n");
+ wprintf(L"%s\n", "byte"); » wprintf("%s\n", "byte");
  return 0;
}`,
  question: 'One line is printed with `wprintf` and the next with `printf`. What arrives?',
  choices: ['`wide byte`', '`wide`', '`byte`'],
  observe: printed,
  answer: '`wide`',
  explanation:
    'The first call gives a stream its orientation, wide or byte. Calls of the other kind are then undefined. With glibc, `printf` returns -1 and prints nothing.',
  elsewhere: [{ where: 'With musl', settings: { libc: 'musl' }, answer: '`wide byte`' }],
  fix: { text: 'Keep to one kind of call on each stream.', answer: '`wide byte`' },
};

const textMode: Lesson = {
  id: 'text-mode',
  title: 'Binary data in text mode',
  listings: twins`
#include <stdio.h>

int main(void) { » export default function main({ fopen, fwrite, fclose }) {
  char data[] = { 1, 10, 2 }; » const data = Uint8Array.of(1, 10, 2);
- FILE *f = fopen("data.bin", "w"); » const f = fopen("data.bin", "w");
+ FILE *f = fopen("data.bin", "wb"); » const f = fopen("data.bin", "wb");
  if (!f) return 1;
  fwrite(data, 1, 3, f);
  return fclose(f) == 0 ? 0 : 1;
}`,
  settings: { newline: 'crlf' },
  question: 'Line ends are translated, as on Windows. Which bytes end up in `data.bin`?',
  choices: ['`1 10 2`', '`1 13 10 2`', '`1`'],
  observe: ({ files }) => `\`${Array.from(files['data.bin'], (char) => char.charCodeAt(0)).join(' ')}\``,
  answer: '`1 13 10 2`',
  explanation: 'Byte 10 is a newline. A stream in text mode puts a carriage return before it, even in `fwrite`.',
  elsewhere: [{ where: 'With Unix line ends', settings: { newline: 'lf' }, answer: '`1 10 2`' }],
  fix: { text: 'Open binary files with `b` in the mode.', answer: '`1 10 2`' },
};

export const BUFFER_LESSONS = [order, suddenDeath, prompt, fork, orientation, textMode];
