import { fileText, type Lesson, printed, printedBeforeWait, twins } from './lesson';

const sleep: Lesson = {
  id: 'sleep',
  title: 'printf before sleep',
  listings: twins`
#include <stdio.h>
#include <unistd.h>

int main(void) { » export default function main({ printf, fflush, sleep, stdout }) {
  printf("Working...");
+ fflush(stdout);
  sleep(2);
  printf(" done\n");
  return 0;
}`,
  settings: { output: 'terminal' },
  question: 'This runs on a terminal. What is on the screen during the two seconds of sleep?',
  choices: ['`Working...`', '`Working... done`', 'nothing'],
  observe: printedBeforeWait,
  asksAboutWait: true,
  answer: 'nothing',
  explanation:
    'A terminal is line-buffered, and `Working...` has no newline. `sleep` flushes nothing, and no timer empties a buffer, so the whole line appears at the end.',
  elsewhere: [{ where: 'With no buffer', settings: { buffering: 'none' }, answer: '`Working...`' }],
  fix: { text: 'Flush before anything that takes time.', answer: '`Working...`' },
};

const system: Lesson = {
  id: 'system',
  title: 'system overtakes printf',
  listings: twins`
#include <stdio.h>
#include <stdlib.h>

int main(void) { » export default function main({ printf, fflush, system, stdout }) {
  printf("one\n");
+ fflush(stdout);
  system("echo two");
  printf("three\n");
  return 0;
}`,
  question: 'The output goes into a pipe, as in a CI log. In what order do the lines arrive?',
  choices: ['`one two three`', '`two one three`', '`one two one three`'],
  observe: printed,
  answer: '`two one three`',
  explanation:
    "The command is another process, which writes to the same pipe and knows nothing of this one's buffer. `system` waits for it, but does not flush first.",
  elsewhere: [{ where: 'On a terminal', settings: { output: 'terminal' }, answer: '`one two three`' }],
  fix: { text: 'Flush before another process writes to the same place.', answer: '`one two three`' },
};

const deadlock: Lesson = {
  id: 'deadlock',
  title: 'A deadlock over two pipes',
  listings: {
    c: String.raw`
#include <stdio.h>
#include <unistd.h>

int main(void) {
  int ask[2], reply[2];
  char text[16];
  if (pipe(ask) || pipe(reply)) return 1;
  if (fork() == 0) {
    read(ask[0], text, 16);
    write(reply[1], "pong\n", 5);
    return 0;
  }
  FILE *to = fdopen(ask[1], "w");
  fputs("ping\n", to);
+ fflush(to);
  int n = read(reply[0], text, 16);
  printf("%.*s", n, text);
  return 0;
}`,
  },
  settings: { output: 'terminal' },
  question:
    'The parent sends `ping` down one pipe, and the child answers `pong` on the other. What does the parent print?',
  choices: ['`pong`', '`ping`', 'nothing: it never ends'],
  observe: (outcome) => (outcome.recording.conclusion.stuck ? `${printed(outcome)}: it never ends` : printed(outcome)),
  answer: 'nothing: it never ends',
  explanation:
    "A stream on a pipe is fully buffered, so `ping` stays in the parent's memory, newline and all. The child waits for the question, and the parent waits for the answer.",
  fix: { text: 'Flush a question before waiting for its answer.', answer: '`pong`' },
};

const ctrlC: Lesson = {
  id: 'ctrl-c',
  title: 'Ctrl-C loses the log',
  listings: {
    c: String.raw`
+#include <signal.h>
#include <stdio.h>
#include <unistd.h>

+volatile sig_atomic_t stop;
+void on_ctrl_c(int sig) { stop = 1; }
+
int main(void) {
+ signal(SIGINT, on_ctrl_c);
  FILE *out = fopen("log.txt", "w");
  if (!out) return 1;
- for (int i = 1; i <= 9; i++) {
+ for (int i = 1; i <= 9 && !stop; i++) {
    fprintf(out, "%d\n", i);
    sleep(1);
  }
  return fclose(out) == 0 ? 0 : 1;
}`,
  },
  settings: { output: 'terminal', typed: [{ signal: 'SIGINT', at: 2.5 }] },
  question: 'The program logs a line each second. The user presses Ctrl-C after 2.5 seconds. What does `log.txt` hold?',
  choices: ['`1 2 3`', '`1 2`', 'nothing'],
  observe: fileText('log.txt'),
  answer: 'nothing',
  explanation:
    'Ctrl-C sends `SIGINT`, and by default that kills the process where it stands. `exit` is never called, so no buffer is flushed.',
  fix: {
    text: 'Have a handler set a flag, and close the file outside it: stdio is not safe in a handler.',
    answer: '`1 2 3`',
  },
};

export const PROCESS_LESSONS = [sleep, system, deadlock, ctrlC];
