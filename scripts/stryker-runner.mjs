// A test runner for Stryker that loads the tests once and stops at the first failure. Its Jest runner does
// neither, which costs a second for each mutant. This one knows only describe, test, their `each`, expect and spyOn.
import { resolve } from 'node:path';
import { format } from 'node:util';
import { expect } from 'expect';
import { spyOn } from 'jest-mock';
import { createJiti } from 'jiti';

const [PASSED, FAILED] = [0, 1];

/** Where the mutated source looks for the active mutant, and counts what each test covers. */
const instrumented = (globalThis.__stryker__ ??= {});

function withEach(declare) {
  declare.each = (rows) => (name, body) => {
    for (const args of rows.map((row) => (Array.isArray(row) ? row : [row]))) {
      declare(format(name, ...args), () => body(...args));
    }
  };
  return declare;
}

/** Only a requirement can fail, and only on a library that keeps it. */
async function clauseTests(jiti, names, libcs) {
  const { groups } = await jiti.import(resolve('scripts/conformance/groups.ts'));
  const { assertClause } = await jiti.import(resolve('src/conformance/index.ts'));
  return groups
    .filter(({ name }) => names.includes(name))
    .flatMap(({ clauses, targets }) =>
      libcs.flatMap((libc) =>
        clauses
          .filter(({ kind, departures }) => kind === 'required' && !departures?.[libc])
          .map((clause) => ({ name: `${clause.id} on ${libc}`, body: () => assertClause(clause, targets[libc]) })),
      ),
    );
}

async function loadTests({ files, groups, libcs }) {
  const tests = [];
  const path = [];
  Object.assign(globalThis, {
    expect,
    jest: { spyOn },
    describe: withEach((name, body) => {
      path.push(name);
      body();
      path.pop();
    }),
    test: withEach((name, body) => tests.push({ name: [...path, name].join(' '), body })),
  });
  const jiti = createJiti(import.meta.url, { alias: { 'stdio-sim': resolve('src') }, interopDefault: false });
  for (const file of files) await jiti.import(resolve(file));
  return groups.length > 0 ? clauseTests(jiti, groups, libcs) : tests;
}

async function outcomeOf(body) {
  try {
    await body();
    return { status: PASSED };
  } catch (error) {
    return { status: FAILED, failureMessage: String(error) };
  }
}

class InProcessRunner {
  static inject = ['options'];

  constructor(options) {
    this.sources = options.inProcess;
  }

  /** For a mutant in code that runs on loading, Stryker then starts a new process. */
  capabilities() {
    return { reloadEnvironment: false };
  }

  async dryRun() {
    const tests = await this.runUntilFailure();
    return { status: 'complete', tests, mutantCoverage: instrumented.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    Object.assign(instrumented, { activeMutant: activeMutant.id, hitCount: 0, hitLimit });
    const results = await this.runUntilFailure(testFilter);
    const { id, status, failureMessage } = results.at(-1);
    if (status === PASSED) return { status: 'survived', nrOfTests: results.length };
    return { status: 'killed', killedBy: [id], failureMessage, nrOfTests: results.length };
  }

  async runUntilFailure(ids) {
    this.tests ??= await loadTests(this.sources);
    const results = [];
    for (const [index, { name, body }] of this.tests.entries()) {
      const id = String(index);
      if (ids && !ids.includes(id)) continue;
      instrumented.currentTestId = id;
      const start = performance.now();
      const outcome = await outcomeOf(body);
      results.push({ id, name, timeSpentMs: performance.now() - start, ...outcome });
      if (outcome.status === FAILED) break;
    }
    return results;
  }
}

export const strykerPlugins = [{ kind: 'TestRunner', name: 'in-process', injectableClass: InProcessRunner }];
