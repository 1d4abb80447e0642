// Runs cases natively, between real pipes. strace injects their faults.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Fault } from '../../src';
import { build, type LibcName, scratchFolder } from '../framework';
import type { Case } from './cases';
import { type Outcome, PROGRAM_NAME, ROOT } from './outcome';

// Each case runs twice: once with standard error joined to the output, and once without. One shell runs
// them all, since a process that holds the compiler is slow to fork.
const PRELUDE = `trap '' XFSZ; ulimit -c 0 -t 20
run() {
  local folder=$1 PATH=$2:$PATH; shift 2
  cd "$folder/stdout" && cat ../input | "$@" 2>/dev/null | cat >../stdout.bytes
  cd "$folder/output" && cat ../input | "$@" 2>&1 | cat >../output.bytes
  echo "\${PIPESTATUS[1]}" >../status
}`;
const NOT_FOUND = 127;

const shellWord = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

function injector({ call, errno, nth, repeat, afterBytes }: Fault): string[] {
  // A limit on the size of files cuts one write short, and fails the next with EFBIG.
  if (afterBytes !== undefined) return ['prlimit', `--fsize=${afterBytes}`];
  const name = call === 'open' ? 'openat' : call;
  return ['strace', '-o', '/dev/null', '-e', `inject=${name}:error=${errno}:when=${nth}${repeat ? '+' : ''}`];
}

/** Lays the case out in `folder`, and returns the line that runs it. */
function prepare({ program, args = [], stdin = '', files = {}, fault }: Case, folder: string, libc: LibcName): string {
  const source = join(ROOT, program);
  // Linked statically, so that no calls of the loader's come before the program's.
  const executable = build([source], libc, ['-static', `-fmacro-prefix-map=${dirname(source)}/=`]);
  writeFileSync(join(folder, 'input'), stdin);
  for (const run of ['stdout', 'output']) {
    mkdirSync(join(folder, run));
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, run, name), content);
  }
  const words = [folder, dirname(executable), ...(fault ? injector(fault) : []), PROGRAM_NAME, ...args];
  return `run ${words.map(shellWord).join(' ')}`;
}

function collect(folder: string): Outcome {
  const read = (...path: string[]): Buffer => readFileSync(join(folder, ...path));
  const status = Number(read('status'));
  if (status === NOT_FOUND) throw new Error(`strace and prlimit are needed: ${read('output.bytes')}`);
  const names = readdirSync(join(folder, 'output'), { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => statSync(join(folder, 'output', name)).isFile());
  return {
    status,
    stdout: read('stdout.bytes'),
    output: read('output.bytes'),
    files: new Map(files.map((name) => [name, read('output', name)])),
  };
}

export function runReal(cases: readonly Case[], libc: LibcName): Outcome[] {
  const folders = cases.map(scratchFolder);
  const script = join(scratchFolder(), 'script');
  writeFileSync(script, [PRELUDE, ...cases.map((each, i) => prepare(each, folders[i], libc))].join('\n'));
  execFileSync('bash', [script], { env: { PATH: process.env.PATH }, stdio: 'ignore', timeout: 600_000 });
  return folders.map(collect);
}
