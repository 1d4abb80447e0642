// dietlibc has no profile, so its column comes from a stored run of the real library.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ClauseResult, ClauseStatus } from '../../src/conformance';

export const DIETLIBC_FILE = join(__dirname, 'dietlibc.json');
export const DIETLIBC_VERSION = 1;

export type Verdict = Pick<ClauseResult, 'status' | 'detail'>;

/** By the clause's id. */
export function dietlibcVerdicts(): Map<string, Verdict> {
  const { version, verdicts } = JSON.parse(readFileSync(DIETLIBC_FILE, 'utf8'));
  if (version !== DIETLIBC_VERSION) throw new Error(`${DIETLIBC_FILE} has the unknown version ${version}`);
  return new Map(
    Object.entries<string>(verdicts).map(([id, verdict]) => {
      const [status, ...detail] = verdict.split(' ');
      return [id, { status: status as ClauseStatus, detail: detail.join(' ') }];
    }),
  );
}
