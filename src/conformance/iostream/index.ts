// The documents of the C++ streams, as clauses about any classes with the members of `stdio-sim/iostream`.
import type { Clause } from '../clause';
import { classClauses } from './classes';
import { contentClauses } from './content';
import { effectClauses } from './effects';
import { extensionClauses } from './extensions';
import { filebufClauses } from './filebuf';
import { formatClauses } from './formats';
import { istreamClauses } from './istream';
import { manualClauses } from './manual';
import { ofstreamClauses } from './ofstream';
import { ostreamClauses } from './ostream';
import { scanClauses } from './scans';
import { stateClauses } from './state';
import { streambufClauses } from './streambuf';
import { stringbufClauses } from './stringbuf';
import { syncFilebufClauses } from './sync-filebuf';
import type { IostreamTarget } from './target';

export type { IostreamTarget };

export const iostreamClauses: readonly Clause<IostreamTarget>[] = [
  ...ofstreamClauses,
  ...manualClauses,
  ...classClauses,
  ...streambufClauses,
  ...filebufClauses,
  ...extensionClauses,
  ...syncFilebufClauses,
  ...stringbufClauses,
  ...contentClauses,
  ...effectClauses,
  ...stateClauses,
  ...istreamClauses,
  ...scanClauses,
  ...ostreamClauses,
  ...formatClauses,
];
