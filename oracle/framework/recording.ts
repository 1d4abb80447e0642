// A recording holds a digest of the real library's answer for each seed, so that the comparison can
// be repeated where there is no C compiler. The seeds make the cases again.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hex } from './bytes';
import { simulate } from './compare';
import { type Answer, casesOf, essential, type LibcName, type Suite } from './suite';

const VERSION = 1;
const FIRST_SEED = 1;
const DIGEST_LENGTH = 6;
const FOLDER = join(__dirname, '../../test/oracle/recorded');

export interface RecordedFamily {
  /** A digest of the cases, which tells a changed generator from a changed simulation. */
  readonly cases: string;
  /** A digest for each answer, with spaces between. */
  readonly answers: string;
}

export type Recording = Readonly<Record<string, RecordedFamily | undefined>>;

const fileOf = (suite: Suite, libc: LibcName): string => join(FOLDER, `${suite.name}.${libc}.json`);
const digest = (text: string): string => createHash('sha256').update(text).digest('base64url').slice(0, DIGEST_LENGTH);
const digestAnswer = (suite: Suite, answer: Answer): string => digest(essential(suite, answer).join('\n'));

function digestCases(cases: readonly unknown[]): string {
  const spell = (_key: string, value: unknown): unknown => {
    if (ArrayBuffer.isView(value)) return hex(value);
    return typeof value === 'bigint' ? String(value) : value;
  };
  return digest(JSON.stringify(cases, spell));
}

function recordedCases(suite: Suite, family: string): readonly unknown[] {
  return casesOf(suite.families[family], FIRST_SEED, suite.count.recorded);
}

export function readRecording(suite: Suite, libc: LibcName): Recording {
  const file = fileOf(suite, libc);
  if (!existsSync(file)) return {};
  const { version, families } = JSON.parse(readFileSync(file, 'utf8'));
  if (version !== VERSION) throw new Error(`${file} has version ${version}, and this oracle reads ${VERSION}`);
  return families;
}

/** Asks the real library. The simulation has no part in a recording. */
export async function recordFamily(suite: Suite, family: string, libc: LibcName): Promise<RecordedFamily> {
  const cases = recordedCases(suite, family);
  const answers = await suite.real(cases, libc);
  return { cases: digestCases(cases), answers: answers.map((answer) => digestAnswer(suite, answer)).join(' ') };
}

/** Records the named families anew, keeps the others, and drops those that the suite no longer has. */
export async function record(suite: Suite, names: readonly string[], libc: LibcName): Promise<void> {
  const old = readRecording(suite, libc);
  const families: Record<string, RecordedFamily | undefined> = {};
  for (const name of Object.keys(suite.families)) {
    families[name] = names.includes(name) ? await recordFamily(suite, name, libc) : old[name];
  }
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(fileOf(suite, libc), `${JSON.stringify({ version: VERSION, families }, null, 2)}\n`);
}

/** The first seed on which the simulation no longer gives the recorded answer, if there is one. */
export async function replay(
  suite: Suite,
  family: string,
  libc: LibcName,
  recording: Recording,
): Promise<number | undefined> {
  const cases = recordedCases(suite, family);
  const recorded = recording[family];
  if (recorded?.cases !== digestCases(cases)) {
    throw new Error(`these cases are not recorded; run: npm run oracle -- ${suite.name}/${family} --record`);
  }
  const digests = recorded.answers.split(' ');
  for (const [i, testCase] of cases.entries()) {
    if (digestAnswer(suite, await simulate(suite, testCase, libc)) !== digests[i]) return FIRST_SEED + i;
  }
  return undefined;
}
