// Runs the stdio clauses on the real dietlibc, and stores its column of the tables. Needs diet, gcc and musl-gcc.
// A failure is stored only if oracle/clauses/confirm.c meets it too.
import { execSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMPILERS, LIBC_NAMES, scratchFolder } from '../../oracle/framework';
import { checkLibrary } from '../../src/cli/conform/native/library';
import { type ClauseResult, stdioClauses } from '../../src/conformance';
import { DIETLIBC_FILE, DIETLIBC_VERSION } from './dietlibc';

const DIET = 'diet gcc';

/** The ids that plain C finds broken. */
function brokenInC(compiler: string): string[] {
  const env = { ...process.env, SOURCE: join(__dirname, '../../oracle/clauses/confirm.c') };
  const options = { cwd: scratchFolder(), env, encoding: 'utf8', stdio: 'pipe', timeout: 60_000 } as const;
  const output = execSync(`${compiler} -w -fno-builtin "$SOURCE" -o confirm && ./confirm`, options);
  return Array.from(output.matchAll(/^(\S+) broken$/gm), ([, id]) => id);
}

function expectSame(compiler: string, byClauses: readonly string[], byC: readonly string[]): void {
  const disputed = [...byClauses, ...byC].filter((id) => byClauses.includes(id) !== byC.includes(id));
  if (disputed.length > 0) throw new Error(`with ${compiler}, confirm.c and the clauses disagree on ${disputed}`);
}

async function main(): Promise<void> {
  const results: ClauseResult[] = [];
  for await (const result of checkLibrary(stdioClauses, { cc: DIET, timeout: 30 })) results.push(result);
  const failed = results.filter(({ status }) => status === 'failed').map(({ id }) => id);
  expectSame(DIET, failed, brokenInC(DIET));
  for (const libc of LIBC_NAMES) {
    const departed = stdioClauses.filter(({ id, departures }) => failed.includes(id) && departures?.[libc]);
    const { command } = COMPILERS[libc];
    expectSame(
      command,
      departed.map(({ id }) => id),
      brokenInC(command),
    );
  }
  const verdicts = Object.fromEntries(results.map(({ id, status, detail }) => [id, `${status} ${detail}`.trim()]));
  writeFileSync(DIETLIBC_FILE, `${JSON.stringify({ version: DIETLIBC_VERSION, verdicts }, null, 2)}\n`);
  console.log(`confirmed ${failed.length} failures in C; now run npm run docs:conformance`);
}

void main();
