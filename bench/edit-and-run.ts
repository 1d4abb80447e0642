// The wait after an edit: the whole command on a ten-line program, beside the system's compiler and a run.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, range, report } from './measure';

const BIN = join(__dirname, '../dist/cli/bin.js');
const ROUNDS = 7;

const inC = (edit: number): string => `#include <stdio.h>

int main(void) {
  FILE *f = fopen("score.txt", "w");
  if (!f) return 1;
  for (int i = 0; i < 3; i++) fprintf(f, "%d\\n", i);
  if (fclose(f) != 0) return 1;
  printf("edit %d\\n", ${edit});
  return 0;
}
`;

const inCxx = (edit: number): string => `#include <iostream>
#include <string>

int main() {
  std::string name = "edit";
  int sum = 0;
  for (int i = 0; i < ${edit}; i++) sum++;
  std::cout << name << ' ' << sum << std::endl;
  return 0;
}
`;

const LANGUAGES = [
  { file: 'main.c', source: inC, compiler: 'gcc', target: 30 },
  { file: 'main.cc', source: inCxx, compiler: 'g++', target: 8 },
];

export function editAndRun(): void {
  console.log(`Edit and run, with no -O: the range of ${ROUNDS} edits, after a first run with an empty cache`);
  for (const { file, source, compiler, target } of LANGUAGES) {
    const cwd = mkdtempSync(join(tmpdir(), 'stdio-sim-bench-'));
    const env = { ...process.env, STDIO_SIM_CACHE: join(cwd, 'cache') };
    const time = (edit: number, script: string): number => {
      const start = performance.now();
      const output = execFileSync('sh', ['-c', script, process.execPath, BIN], { cwd, env, stdio: 'pipe' });
      if (String(output) !== `edit ${edit}\n`) throw new Error(`${script} printed ${output}`);
      return performance.now() - start;
    };
    try {
      const [first, ...rounds] = Array.from({ length: ROUNDS + 1 }, (_, edit) => {
        writeFileSync(join(cwd, file), source(edit));
        return [time(edit, `"$0" "$1" run ${file}`), time(edit, `${compiler} ${file} && ./a.out`)];
      });
      const [ours, theirs] = [0, 1].map((side) => rounds.map((round) => round[side]));
      const ratios = rounds.map(([our, their]) => our / their);
      report(`${file}: empty cache`, `${first[0].toFixed(0).padStart(14)} ms`);
      report(`${file}: after an edit`, `${range(ours, 0)} ms`);
      report(`${file}: ${compiler}`, `${range(theirs, 0)} ms`);
      report(`${file}: ours over ${compiler}`, range(ratios), {
        text: `at most ${target}`,
        met: median(ratios) <= target,
      });
    } finally {
      rmSync(cwd, { recursive: true });
    }
  }
}
