// The package's own implementations, each with its clauses. `npm test` runs every group, and
// `npm run docs:conformance` turns the results into tables.
import { createRuntime } from '../../src';
import {
  type Clause,
  iostreamClauses,
  simulatedWriters,
  stdioClauses,
  type StdioTarget,
  strf015Clauses,
  strfClauses,
} from '../../src/conformance';
import * as iostream from '../../src/iostream';
import { LIBC_NAMES, type LibcName } from '../../src/stdio';

export interface Group<Target = unknown> {
  /** As for `stdio-sim conform --suite`. */
  readonly name: string;
  /** The heading of its table. */
  readonly title: string;
  readonly clauses: readonly Clause<Target>[];
  /** By the name that heads its column, and that a clause's `departures` may use. */
  readonly targets: Readonly<Record<string, Target>>;
}

function byLibrary<Target>(targetOn: (libc: LibcName) => Target): Record<string, Target> {
  return Object.fromEntries(LIBC_NAMES.map((libc) => [libc, targetOn(libc)]));
}

function onEachLibrary<Target>(target: Target): Record<string, Target> {
  return byLibrary((libc) => ({ ...target, libc }));
}

export const stdioGroup: Group<StdioTarget> = {
  name: 'stdio',
  title: 'C17 and POSIX',
  clauses: stdioClauses,
  targets: byLibrary((libc) => (setup) => createRuntime({ ...setup, libc })),
};

export const groups: readonly Group[] = [
  stdioGroup,
  {
    name: 'strf',
    title: "strf's C-file writers",
    clauses: strfClauses,
    targets: onEachLibrary(simulatedWriters('spec')),
  },
  {
    name: 'strf-0.15',
    title: "strf 0.15's C-file writers",
    clauses: strf015Clauses,
    // It differs from the group above only in the destructor, so one library is enough.
    targets: { glibc: simulatedWriters('spec-0.15') },
  },
  { name: 'iostream', title: 'The C++ streams', clauses: iostreamClauses, targets: onEachLibrary(iostream) },
];
