import { ENOTSUP } from '../../base';
import { bytePreserving, utf8 } from '../../text';
import { PLAIN_NUMERALS } from '../numerals';
import { directWide } from '../policies/direct-wide';
import { fixedBuffers } from '../policies/fixed-buffers';
import { gatheredWrites } from '../policies/gathered-writes';
import { plainSeeks } from '../policies/plain-seeks';
import { scatteredReads } from '../policies/scattered-reads';
import type { Profile } from '../profile';
import { muslCommands } from './commands';
import { muslPrintf, muslScanf } from './formatted';
import { muslMessage } from './messages';

/** musl 1.2.3. */
export const musl: Profile = {
  name: 'musl',
  commands: muslCommands,
  BUFSIZ: 1024,
  TMP_MAX: 10000,
  buffers: fixedBuffers,
  output: gatheredWrites,
  input: scatteredReads,
  position: plainSeeks,
  wide: directWide,
  locales: {
    plain: bytePreserving,
    utf8,
    acceptsAnyName: true,
    numerals: () => PLAIN_NUMERALS,
    mixedName: (names) => names.join(';'),
  },
  memory: {
    whenFull: 0,
    emptyingModes: /^w.*\+/,
    wideNeedsEncoding: true,
    reopeningGrowing: 'closes',
    alwaysTerminates: true,
    lastByteIsNul: 'if-write-only',
    sizeIsSet: 'at-write',
    withoutWrite: 'discards',
    withoutSeek: ENOTSUP,
  },
  extensions: {
    readsOnceBuffered: false,
    growingSeemsReadable: false,
    flushesOnlyLineBuffered: false,
    tracksLocking: false,
  },
  printf: muslPrintf,
  scanf: muslScanf,
  appendStartsAt: 'start',
  wrongOrientation: 'allowed',
  byteInputOrients: 'at-once',
  emptyTransfers: 'prepared',
  ungetcOrients: true,
  modeLettersRead: Infinity,
  fdopenChecksAccess: false,
  fdopenSetsCloseOnExec: true,
  remembersCloseOnExec: false,
  reopening: 'in-place',
  closeGivesBackInput: true,
  exitGivesBackUnbuffered: true,
  flushOrder: 'standard-apart',
  failedRewindClearsEof: false,
  fputsResult: 0,
  putsResult: () => 0,
  keepsPartialLine: false,
  getlineStopsOnOldError: false,
  fgetwsStopsOnOldError: true,
  fgetwsAlwaysTerminates: true,
  perrorOrientsWriteOnly: false,
  perrorWrites: 'in-parts',
  temporaryFiles: 'unlinked',
  temporaryPrefix: '/tmp/tmpnam_',
  tempnamStart: ({ folder, prefix }) => `${folder ?? '/tmp'}/${prefix ?? 'temp'}_`,
  noNumberIsInvalid: true,
  strerror: muslMessage,
};
