import { buffers } from './buffers';
import { charsets } from './charsets';
import { clauses } from './clauses';
import { conversions, formatted } from './conversions';
import { cxx } from './cxx';
import type { Suite } from './framework';
import { compiledIostream, iostream } from './iostream';
import { glibcLibrary, library } from './library';
import { harmedPrograms, programs } from './programs';
import { stdio } from './stdio';
import { fileCalls, system } from './system';

/** Every suite. `npm run oracle` runs them, and `npm test` replays their recordings. */
export const suites: readonly Suite[] = [
  system,
  fileCalls,
  stdio,
  buffers,
  conversions,
  formatted,
  library,
  glibcLibrary,
  clauses,
  iostream,
  compiledIostream,
  charsets,
  cxx,
  programs,
  harmedPrograms,
];
