// The stdio clauses, run unchanged on the real libraries. This checks the clauses as much as the simulation.
import { join } from 'node:path';
import { createRuntime } from '../../src';
import { runClauses, stdioClauses, type StdioTarget } from '../../src/conformance';
import { type Answer, build, type LibcName, LIBC_NAMES, type Suite } from '../framework';
import { NOT_COPIED } from './not-copied';
import { realLayer } from './real-layer';
import { RemoteProcess } from './remote';

const byId = new Map(stdioClauses.map((clause) => [clause.id, clause]));

function answer(id: string, target: StdioTarget): Answer {
  const [{ status, detail }] = runClauses([byId.get(id)!], target);
  return [`${status} ${detail}`];
}

function realAnswer(id: string, libc: LibcName): Answer {
  const remote = new RemoteProcess(build([join(__dirname, 'server.c')], libc));
  try {
    return answer(id, (setup) => realLayer(remote, setup));
  } finally {
    remote.close();
  }
}

export const clauses: Suite<string> = {
  name: 'clauses',
  libcs: LIBC_NAMES,
  families: { 'c-and-posix': [...byId.keys()].filter((id) => !NOT_COPIED[id]) },
  count: { run: 1, recorded: 1 },
  real: (ids, libc) => ids.map((id) => realAnswer(id, libc)),
  simulated: (id, libc) => answer(id, (setup) => createRuntime({ ...setup, libc })),
  describe: (id) => [`${id}: ${byId.get(id)!.statement}`],
};
