import { fileText, type Lesson, printed, twins } from './lesson';

const feof: Lesson = {
  id: 'feof',
  title: 'while (!feof)',
  listings: twins`
#include <stdio.h>

int main(void) { » export default function main({ feof, fgets, fputs, stdin, stdout }) {
  char line[32] = ""; » const line = new Uint8Array(32);
- while (!feof(stdin)) {
-   fgets(line, 32, stdin);
+ while (fgets(line, 32, stdin)) {
    fputs(line, stdout);
  }
  return 0;
}`,
  settings: { inputFrom: 'pipe', input: 'a\nb\n', output: 'terminal' },
  question: 'The input has two lines, `a` and `b`. What does the loop print?',
  choices: ['`a b`', '`a b b`', '`a`'],
  observe: printed,
  answer: '`a b b`',
  explanation:
    '`feof` does not look ahead. It turns true only after a read has found nothing, and by then the loop has printed the old line again.',
  fix: { text: 'Test the result of the read itself.', answer: '`a b`' },
};

const leftoverNewline: Lesson = {
  id: 'leftover-newline',
  title: 'The newline that scanf leaves',
  listings: twins`
#include <stdio.h> » import { ref } from "stdio-sim";

int main(void) { » export default function main({ scanf, fgets, printf, stdin }) {
  int age = 0; » const age = ref(0);
  char name[32] = ""; » const name = new Uint8Array(32);
- scanf("%d", &age); » scanf("%d", age);
+ scanf("%d ", &age); » scanf("%d ", age);
  fgets(name, 32, stdin);
  printf("%d %s", age, name); » printf("%d %s", age.value, name);
  return 0;
}`,
  settings: { inputFrom: 'pipe', input: '42\nAda\n', output: 'terminal' },
  question: 'The input has two lines, `42` and `Ada`. What is printed?',
  choices: ['`42 Ada`', '`42`', '`0 42`'],
  observe: printed,
  answer: '`42`',
  explanation:
    '`%d` stops at the newline and leaves it in the buffer. `fgets` then finds a whole line there, an empty one.',
  fix: { text: 'A space in the format skips white space, the newline included.', answer: '`42 Ada`' },
};

const readAhead: Lesson = {
  id: 'read-ahead',
  title: 'read after fgets',
  listings: twins`
#include <stdio.h>
#include <unistd.h>

int main(void) { » export default function main({ fgets, fread, read, printf, stdin }) {
  char text[32]; » const text = new Uint8Array(32);
  fgets(text, 32, stdin);
- int rest = read(0, text, 32); » const rest = read(0, text, 32);
+ int rest = fread(text, 1, 32, stdin); » const rest = fread(text, 1, 32, stdin);
  printf("%d\n", rest);
  return 0;
}`,
  settings: { inputFrom: 'pipe', input: 'head\nbody\n' },
  question: 'A pipe holds two lines of five bytes each. `fgets` takes the first. How many bytes does `read` get?',
  choices: ['`5`', '`10`', '`0`'],
  observe: printed,
  answer: '`0`',
  explanation:
    '`fgets` asked the kernel for a whole buffer and got both lines. The second now waits in the `FILE`, where `read` cannot see it.',
  elsewhere: [{ where: 'Typed on a terminal', settings: { inputFrom: 'terminal' }, answer: '`5`' }],
  fix: { text: 'Once a stream has read from a descriptor, read only through the stream.', answer: '`5`' },
};

const stickyEof: Lesson = {
  id: 'sticky-eof',
  title: 'Typing on after Ctrl-D',
  listings: twins`
#include <stdio.h>

int main(void) { » export default function main({ getchar, clearerr, printf, stdin }) {
  int first = getchar(); » const first = getchar();
+ clearerr(stdin);
  int second = getchar(); » const second = getchar();
  printf("%d %d\n", first, second);
  return 0;
}`,
  settings: { output: 'terminal', typed: ['', 'A\n'] },
  question: 'The user presses Ctrl-D, then types `A`, which is 65. `EOF` is -1. What is printed?',
  choices: ['`-1 65`', '`-1 -1`', '`4 65`'],
  observe: printed,
  answer: '`-1 -1`',
  explanation: 'The end-of-file flag stays set. While it is, `getchar` returns `EOF` without asking the kernel.',
  fix: { text: 'Clear the flag with `clearerr`.', answer: '`-1 65`' },
};

const readThenWrite: Lesson = {
  id: 'read-then-write',
  title: 'Read, then write',
  listings: twins`
#include <stdio.h> » import { SEEK_CUR } from "stdio-sim";

int main(void) { » export default function main({ fopen, fgetc, fputs, fseek, fclose }) {
  FILE *f = fopen("data.txt", "r+"); » const f = fopen("data.txt", "r+");
  if (!f) return 1;
  fgetc(f);
+ fseek(f, 0, SEEK_CUR);
  fputs("X", f);
  return fclose(f) == 0 ? 0 : 1;
}`,
  settings: { libc: 'musl', files: [{ name: 'data.txt', text: 'abcdef' }] },
  question:
    'The file holds `abcdef`. With musl, the program reads one byte and writes `X`. What does the file hold then?',
  choices: ['`aXcdef`', '`Xbcdef`', '`abcdefX`'],
  observe: fileText('data.txt'),
  answer: '`abcdefX`',
  explanation:
    '`fgetc` read the whole file into the buffer, so the kernel stands at its end. C leaves a write straight after a read undefined: glibc seeks back, and musl does not.',
  elsewhere: [{ where: 'With glibc', settings: { libc: 'glibc' }, answer: '`aXcdef`' }],
  fix: { text: 'Seek between reading and writing, if only by 0 bytes.', answer: '`aXcdef`' },
};

const childRewinds: Lesson = {
  id: 'child-rewinds',
  title: 'A child rewinds its parent',
  listings: {
    c: String.raw`
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

int main(void) {
  char line[32];
  FILE *f = fopen("list.txt", "r");
  if (!f) return 1;
  fgets(line, 32, f);
  if (fork() == 0)
-   exit(0);
+   _exit(0);
  wait(NULL);
  while (fgets(line, 32, f))
    fputs(line, stdout);
  return 0;
}`,
    js: String.raw`
export default function main(rt) {
  const line = new Uint8Array(32);
  const f = rt.fopen("list.txt", "r");
  if (!f) return 1;
  rt.fgets(line, 32, f);
- rt.fork((child) => child.exit(0));
+ rt.fork((child) => child._exit(0));
  while (rt.fgets(line, 32, f)) {
    rt.fputs(line, rt.stdout);
  }
  return 0;
}`,
  },
  settings: { output: 'terminal', files: [{ name: 'list.txt', text: 'a\nb\nc\n' }] },
  question:
    'The file has the lines `a`, `b` and `c`. The program reads one, forks a child that exits, and prints the rest. What is printed?',
  choices: ['`b c`', '`b c b c`', 'nothing'],
  observe: printed,
  answer: '`b c b c`',
  explanation:
    'At `exit` the child gives back what its stream had read ahead, by seeking. The parent shares that position, so it reads the same lines again.',
  fix: { text: 'End a child with `_exit`, which leaves the streams alone.', answer: '`b c`' },
};

export const READING_LESSONS = [feof, leftoverNewline, readAhead, stickyEof, readThenWrite, childRewinds];
