import { exitStatus, fileText, type Lesson, printed } from './lesson';

const endl: Lesson = {
  id: 'endl',
  title: 'The cost of endl',
  listings: {
    cpp: String.raw`
#include <fstream>

int main() {
  std::ofstream out("log.txt");
  for (int i = 0; i < 5; i++)
-   out << "line " << i << std::endl;
+   out << "line " << i << "\n";
  out.close();
  return out.fail() ? 1 : 0;
}`,
    js: String.raw`
import { endl, Ofstream } from "stdio-sim/iostream";

export default function main(rt) {
  const out = new Ofstream(rt, "log.txt");
  for (let i = 0; i < 5; i++) {
-   // out << "line " << i << endl;
-   out.insert("line ", i, endl);
+   // out << "line " << i << "\n";
+   out.insert("line ", i, "\n");
  }
  out.close();
  return out.fail() ? 1 : 0;
}`,
  },
  question: 'Five short lines go to an `ofstream`. How many `write` system calls does that take?',
  choices: ['1', '5', '15'],
  observe: ({ recording }) => `${recording.events.filter((e) => e.layer === 'kernel' && e.call === 'write').length}`,
  answer: '5',
  explanation: '`endl` is a newline and a flush. Each line pays for a system call, and the buffer never gets to fill.',
  fix: { text: 'End lines with `"\\n"`, and let the buffer do its work.', answer: '1' },
};

const quietDestructor: Lesson = {
  id: 'quiet-destructor',
  title: 'The quiet destructor',
  listings: {
    cpp: String.raw`
#include <fstream>

int main() {
  std::ofstream out("/dev/full");
  out << "abc";
+ out.close();
  return out.good() ? 0 : 1;
}`,
    js: String.raw`
import { Ofstream } from "stdio-sim/iostream";

export default function main(rt) {
  const out = new Ofstream(rt, "/dev/full");
  out.insert("abc");
+ out.close();
  const status = out.good() ? 0 : 1;
  out.dispose(); // the destructor
  return status;
}`,
  },
  question: 'Every write to `/dev/full` fails. The program checks `good()`. What does its exit status report?',
  choices: ['failure', 'success'],
  observe: exitStatus,
  answer: 'success',
  explanation:
    'The bytes are still in the buffer when `good()` is asked. The destructor writes them, and has no way to tell of the failure.',
  fix: { text: 'Call `close()` yourself, and check the stream after it.', answer: 'failure' },
};

const unsynced: Lesson = {
  id: 'sync-with-stdio',
  title: 'cout mixed with printf',
  listings: {
    cpp: String.raw`
#include <cstdio>
#include <iostream>

int main() {
- std::ios::sync_with_stdio(false);
  std::cout << "1\n";
  std::printf("2\n");
  std::cout << "3\n";
  std::printf("4\n");
  return 0;
}`,
    js: String.raw`
import { standardStreams } from "stdio-sim/iostream";

export default function main(rt) {
  const streams = standardStreams(rt);
- streams.syncWithStdio(false);
  streams.cout.insert("1\n");
  rt.printf("2\n");
  streams.cout.insert("3\n");
  rt.printf("4\n");
  return 0;
}`,
  },
  question: 'The program turns `sync_with_stdio` off, for speed. In what order do the lines arrive in the pipe?',
  choices: ['`1 2 3 4`', '`1 3 2 4`', '`2 4 1 3`'],
  observe: printed,
  answer: '`1 3 2 4`',
  explanation:
    '`cout` now has a buffer of its own beside that of `stdout`. Each is flushed whole when the program exits.',
  elsewhere: [{ where: 'On a terminal', settings: { output: 'terminal' }, answer: '`2 4 1 3`' }],
  fix: { text: 'Leave the streams in sync in a program that uses both.', answer: '`1 2 3 4`' },
};

const strfSuccess: Lesson = {
  id: 'strf-success',
  title: 'strf: success is not the disk',
  listings: {
    js: String.raw`
import { NarrowCfileWriter } from "stdio-sim/strf";

export default function main(rt) {
  const file = rt.fopen("report.txt", "w");
  if (!file) return 1;
  const writer = new NarrowCfileWriter(file);
  writer.write("total: 42\n");
  const { success } = writer.finish();
- rt.fclose(file);
+ if (rt.fclose(file) != 0) return 1;
  return success ? 0 : 1;
}`,
  },
  settings: { faults: [{ call: 'write', nth: 1, repeat: true, errno: 'ENOSPC' }] },
  question:
    "The disk is full, and the program checks the result of the writer's `finish()`. What does its exit status report?",
  choices: ['failure', 'success'],
  observe: exitStatus,
  answer: 'success',
  explanation:
    "There are two buffers. `finish()` empties the writer's into the `FILE`, and knows nothing of what happens after that.",
  fix: { text: 'Check `fclose` as well as `finish()`.', answer: 'failure' },
};

const strfFinish: Lesson = {
  id: 'strf-finish',
  title: 'strf: the forgotten finish()',
  listings: {
    js: String.raw`
import { NarrowCfileWriter } from "stdio-sim/strf";

export default function main(rt) {
  const file = rt.fopen("report.txt", "w");
  if (!file) return 1;
  const writer = new NarrowCfileWriter(file, {
    edition: "spec-0.15",
  });
  writer.write("total: 42\n");
+ if (!writer.finish().success) return 1;
  writer.dispose(); // the destructor
  return rt.fclose(file) == 0 ? 0 : 1;
}`,
  },
  question: 'A writer as strf 0.15 specifies it is destroyed, and then the file is closed. What does the file hold?',
  choices: ['`total: 42`', 'nothing'],
  observe: fileText('report.txt'),
  answer: 'nothing',
  explanation:
    "In that edition the destructor does not flush. `fclose` flushes the `FILE`, but the bytes never left the writer's own buffer.",
  fix: { text: 'Always call `finish()`, and check what it returns.', answer: '`total: 42`' },
};

export const WRITER_LESSONS = [endl, quietDestructor, unsynced, strfSuccess, strfFinish];
