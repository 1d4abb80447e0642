// Runs Stryker on one area: npm run mutate -- AREA [Stryker's options]. It is too slow for CI, so it is
// fetched on first use and is not among the devDependencies.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';

const STRYKER_VERSION = '9.6.1'; // The 9 series runs on Node 20.

const WRITERS = ['src/strf/{char-types,destination,traced-destination,editions,cfile-writer,writers,to}.ts'];

/**
 * The files to mutate, and what is to notice: test files, or groups of clauses from scripts/conformance/groups.ts.
 * With `oneIn`, only a fixed sample of the mutants runs.
 */
const areas = {
  writers: { mutate: WRITERS, tests: ['test/strf/writer-tests.ts'] },
  'writer-clauses': { mutate: WRITERS, groups: ['strf', 'strf-0.15'], libcs: ['glibc'] },
  'stdio-clauses': {
    mutate: ['src/stdio/**/*.ts', '!src/stdio/profiles/differences.ts'],
    groups: ['stdio'],
    oneIn: 20,
  },
  'iostream-clauses': {
    mutate: ['src/iostream/**/*.ts', '!src/iostream/compiled/**'],
    groups: ['iostream'],
    libcs: ['glibc'],
    oneIn: 20,
  },
  buffering: {
    mutate: [
      'src/stdio/flush.ts',
      'src/stdio/policies/{lazy-buffers,fixed-buffers,fill-then-flush,gathered-writes,block-reads,scattered-reads}.ts',
    ],
    tests: ['test/stdio/buffering-tests.ts'],
  },
};

const [name, ...options] = process.argv.slice(2);
if (!Object.hasOwn(areas, name)) {
  console.error(`usage: npm run mutate -- ${Object.keys(areas).join('|')} [Stryker's options]`);
  process.exit(2);
}

const folder = `reports/mutation/${name}`;
const { mutate, tests = [], groups = [], libcs = ['glibc', 'musl'], oneIn } = areas[name];
const config = {
  mutate,
  testRunner: 'in-process',
  appendPlugins: ['./scripts/stryker-runner.mjs', './scripts/stryker-sample.mjs'],
  inProcess: { files: tests, groups, libcs },
  checkers: oneIn ? ['sample'] : [],
  sample: { oneIn, seed: process.env.SEED ?? '1' },
  warnings: { unknownOptions: false },
  timeoutMS: 20_000, // On a busy machine, a shorter limit counts slow survivors as caught.
  coverageAnalysis: 'perTest',
  // Stryker would load TypeScript to rewrite the file, and cannot find it from npx's cache.
  tsconfigFile: 'none',
  disableTypeChecks: false,
  ignorePatterns: ['/dist', '/reports', '/playground'],
  reporters: ['clear-text', 'progress-append-only', 'html', 'json'],
  clearTextReporter: { logTests: false, reportTests: false },
  htmlReporter: { fileName: `${folder}/index.html` },
  jsonReporter: { fileName: `${folder}/report.json` },
};
mkdirSync(folder, { recursive: true });
writeFileSync(`${folder}/stryker.json`, JSON.stringify(config, null, 2));

const command = [
  '--yes',
  `--package=@stryker-mutator/core@${STRYKER_VERSION}`,
  'stryker',
  'run',
  `${folder}/stryker.json`,
  ...options,
];
const { status, error } = spawnSync('npx', command, { stdio: 'inherit' });
if (error) throw error;
process.exitCode = status ?? 1;
