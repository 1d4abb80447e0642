import { exitStatus, fileText, type Lesson, twins } from './lesson';

const lateError: Lesson = {
  id: 'late-error',
  title: 'The error that comes late',
  listings: twins`
#include <stdio.h>

int main(void) { » export default function main({ fopen, fwrite, fclose }) {
  FILE *f = fopen("report.txt", "w"); » const f = fopen("report.txt", "w");
  if (!f) return 1;
  if (fwrite("total: 42\n", 1, 10, f) != 10)
    return 1;
- fclose(f);
+ if (fclose(f) != 0) return 1;
  return 0;
}`,
  settings: { faults: [{ call: 'write', nth: 1, repeat: true, errno: 'ENOSPC' }] },
  question: 'The disk is full, and the program checks `fwrite`. What does its exit status report?',
  choices: ['failure', 'success'],
  observe: exitStatus,
  answer: 'success',
  explanation:
    '`fwrite` only copies the bytes into the buffer, and that works. The kernel first sees them during `fclose`, whose result nobody checks.',
  fix: { text: 'Check `fclose` on every file that was written.', answer: 'failure' },
};

const truncate: Lesson = {
  id: 'truncate',
  title: 'Saving destroys the old file',
  listings: twins`
#include <stdio.h>

int main(void) { » export default function main({ fopen, fputs, fclose, rename }) {
- FILE *f = fopen("notes.txt", "w"); » const f = fopen("notes.txt", "w");
+ FILE *f = fopen("notes.tmp", "w"); » const f = fopen("notes.tmp", "w");
  if (!f) return 1;
  if (fputs("new notes\n", f) < 0) return 1;
  if (fclose(f) != 0) return 1;
+ if (rename("notes.tmp", "notes.txt")) return 1;
  return 0;
}`,
  settings: {
    files: [{ name: 'notes.txt', text: 'old notes\n' }],
    faults: [{ call: 'write', nth: 1, repeat: true, errno: 'ENOSPC' }],
  },
  question: 'Every write fails, and the program checks every call. What does `notes.txt` hold afterwards?',
  choices: ['`old notes`', '`new notes`', 'nothing'],
  observe: fileText('notes.txt'),
  answer: 'nothing',
  explanation:
    'Opening with `"w"` empties the file at once. Reporting the failure later does not bring the old text back.',
  fix: { text: 'Write a temporary file, and rename it over the old one once it is whole.', answer: '`old notes`' },
};

const shortWrite: Lesson = {
  id: 'short-write',
  title: 'A short write',
  listings: twins`
#include <fcntl.h> » import { O_CREAT, O_WRONLY } from "stdio-sim";
#include <unistd.h>

int main(void) { » export default function main({ open, write, close }) {
  const char *text = "pay 1000"; » const text = "pay 1000";
  int fd = open("bill", O_WRONLY | O_CREAT, 0644); » const fd = open("bill", O_WRONLY | O_CREAT, 0o644);
  if (fd < 0) return 1;
- if (write(fd, text, 8) < 0) return 1;
+ for (int at = 0, n; at < 8; at += n) { » for (let at = 0, n; at < 8; at += n) {
+   n = write(fd, text + at, 8 - at); » n = write(fd, text.slice(at), 8 - at);
+   if (n < 0) return 1;
+ }
  return close(fd) == 0 ? 0 : 1;
}`,
  settings: { faults: [{ call: 'write', nth: 1, short: 6 }] },
  question: 'The kernel has room for six bytes just now. `write` is given eight. What does the file hold?',
  choices: ['`pay 1000`', '`pay 10`', 'nothing'],
  observe: fileText('bill'),
  answer: '`pay 10`',
  explanation: 'A `write` that moves only some bytes succeeds, and returns how many. The rest is left to the caller.',
  fix: { text: 'Loop until every byte is written, as stdio does.', answer: '`pay 1000`' },
};

const powerCut: Lesson = {
  id: 'power-cut',
  title: 'rename without fsync',
  listings: twins`
#include <stdio.h>
+#include <unistd.h>

int main(void) { » export default function main({ fopen, fputs, fflush, fsync, fileno, fclose, rename }) {
  FILE *f = fopen("notes.tmp", "w"); » const f = fopen("notes.tmp", "w");
  if (!f) return 1;
  if (fputs("new notes\n", f) < 0) return 1;
+ if (fflush(f) || fsync(fileno(f))) return 1;
  if (fclose(f) != 0) return 1;
  if (rename("notes.tmp", "notes.txt")) return 1;
  return 0;
}`,
  settings: {
    files: [{ name: 'notes.txt', text: 'old notes\n' }],
    faults: [{ call: '_exit', nth: 1, crash: 'power', state: 6 }],
  },
  question:
    'The power fails as the program ends, and the rename has reached the disk. What may `notes.txt` hold, at worst?',
  choices: ['`old notes`', '`new notes`', 'nothing'],
  observe: fileText('notes.txt'),
  answer: 'nothing',
  explanation:
    "`fclose` hands the bytes to the kernel's cache, not to the disk. The new name can get there before the data does.",
  fix: { text: 'Flush and `fsync` the temporary file before renaming it.', answer: '`new notes`' },
};

export const FAILURE_LESSONS = [lateError, truncate, shortWrite, powerCut];
