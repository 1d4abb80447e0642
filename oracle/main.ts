import { parseArgs } from 'node:util';
import { checkOneOf, checkRange, describe, suggest } from '../src/base';
import { compare, type Disagreement, type LibcName, LIBC_NAMES, record, type Suite } from './framework';
import { suites } from './suites';

const USAGE = `Compares the simulation with real libraries. Needs gcc and musl-gcc on x86-64 Linux.

npm run oracle -- [SUITE | FAMILY | SUITE/FAMILY]... [options]

  --libc NAME  glibc or musl (default: both)
  --seed N     the first seed (default: 1)
  --count N    seeds for each family (default: the suite's own)
  --show N     disagreements to explain for each family (default: 1)
  --record     store the real answers that npm test replays

${suites.map((suite) => `${suite.name}: ${Object.keys(suite.families).join(' ')}`).join('\n')}`;

const LONGEST_LINE = 400;

interface Job {
  readonly suite: Suite;
  readonly families: readonly string[];
  readonly libc: LibcName;
}

const namesOf = (suite: Suite, family: string): string[] => [suite.name, family, `${suite.name}/${family}`];

function selectJobs(words: readonly string[], libcs: readonly LibcName[]): Job[] {
  const known = suites.flatMap((suite) => Object.keys(suite.families).flatMap((family) => namesOf(suite, family)));
  const unknown = words.find((word) => !known.includes(word));
  if (unknown !== undefined)
    throw new Error(`no family ${describe(unknown)}; ${suggest(unknown, [...new Set(known)])}`);

  const jobs = suites.flatMap((suite) => {
    const wanted = (family: string): boolean => !words.length || namesOf(suite, family).some((n) => words.includes(n));
    const families = Object.keys(suite.families).filter(wanted);
    const shared = families.length ? suite.libcs.filter((libc) => libcs.includes(libc)) : [];
    return shared.map((libc) => ({ suite, families, libc }));
  });
  if (!jobs.length) throw new Error(`${words.join(', ')} cannot be compared with ${libcs.join(', ')}`);
  return jobs;
}

function explain({ suite, libc }: Job, family: string, { seed, description, real, simulated }: Disagreement): void {
  console.log(`  npm run oracle -- ${suite.name}/${family} --libc ${libc} --seed ${seed} --count 1`);
  for (const line of [...description, `real:      ${real}`, `simulated: ${simulated}`]) {
    console.log(`    ${line.slice(0, LONGEST_LINE)}`);
  }
}

/** Prints a line for each family, and returns whether every case agreed. */
async function run(job: Job, seed: number, count: number, shown: number): Promise<boolean> {
  const { suite, families, libc } = job;
  let [agreed, cases] = [0, 0];
  for (const family of families) {
    const { total, exact, disagreements } = await compare(suite, family, { libc, seed, count });
    const detail = suite.optional ? ` (${exact} in ${suite.optional.name} too)` : '';
    console.log(`${suite.name}/${family} on ${libc}: ${total - disagreements.length} of ${total}${detail}`);
    for (const disagreement of disagreements.slice(0, shown)) explain(job, family, disagreement);
    agreed += total - disagreements.length;
    cases += total;
  }
  console.log(`${suite.name}: ${agreed} of ${cases} cases agree with ${libc}\n`);
  return agreed === cases;
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      libc: { type: 'string' },
      seed: { type: 'string' },
      count: { type: 'string' },
      show: { type: 'string' },
      record: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  if (values.record && (values.seed || values.count)) throw new Error("--record takes the suite's own seed and count");
  const number = (name: 'seed' | 'count' | 'show', fallback: number): number =>
    checkRange(`--${name}`, /^\d+$/.test(values[name] ?? '') ? Number(values[name]) : (values[name] ?? fallback), 1);

  let status = 0;
  for (const job of selectJobs(
    positionals,
    values.libc ? [checkOneOf('--libc', values.libc, LIBC_NAMES)] : LIBC_NAMES,
  )) {
    if (values.record) {
      await record(job.suite, job.families, job.libc);
      console.log(`${job.suite.name}: recorded ${job.families.join(' ')} on ${job.libc}`);
    } else if (!(await run(job, number('seed', 1), number('count', job.suite.count.run), number('show', 1)))) {
      status = 1;
    }
  }
  return status;
}

main().then(
  (status) => (process.exitCode = status),
  (error: Error) => {
    console.error(`oracle: ${error.message}`);
    process.exitCode = 2;
  },
);
