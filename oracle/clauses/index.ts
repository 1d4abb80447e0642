// The stdio clauses, run unchanged on the real libraries. This checks the clauses as much as the simulation.
import { createRuntime } from '../../src';
import { checkLibrary } from '../../src/cli/conform/native/library';
import { type ClauseResult, runClauses, stdioClauses } from '../../src/conformance';
import { type Answer, COMPILERS, LIBC_NAMES, type Suite } from '../framework';
import { NOT_COPIED } from './not-copied';

const byId = new Map(stdioClauses.map((clause) => [clause.id, clause]));
const clausesOf = (ids: readonly string[]): typeof stdioClauses => ids.map((id) => byId.get(id)!);
const answerOf = ({ status, detail }: ClauseResult): Answer => [`${status} ${detail}`];

export const clauses: Suite<string> = {
  name: 'clauses',
  libcs: LIBC_NAMES,
  families: { 'c-and-posix': [...byId.keys()].filter((id) => !NOT_COPIED[id]) },
  count: { run: 1, recorded: 1 },
  async real(ids, libc) {
    const answers: Answer[] = [];
    for await (const result of checkLibrary(clausesOf(ids), { cc: COMPILERS[libc].command, timeout: 30 })) {
      answers.push(answerOf(result));
    }
    return answers;
  },
  simulated: (id, libc) => answerOf(runClauses(clausesOf([id]), (setup) => createRuntime({ ...setup, libc }))[0]),
  describe: (id) => [`${id}: ${byId.get(id)!.statement}`],
};
