import { Errno, INT_MAX } from '../../base';
import { ascii, utf8Of31Bits } from '../../text';
import { numeralsOf } from '../numerals';
import { blockReads } from '../policies/block-reads';
import { cachedSeeks } from '../policies/cached-seeks';
import { fillThenFlush } from '../policies/fill-then-flush';
import { lazyBuffers } from '../policies/lazy-buffers';
import { stagedWide } from '../policies/staged-wide';
import type { Profile } from '../profile';
import { glibcCommands } from './commands';
import { glibcPrintf, glibcScanf } from './formatted';
import { glibcMessage } from './messages';

const CATEGORIES =
  'CTYPE NUMERIC TIME COLLATE MONETARY MESSAGES PAPER NAME ADDRESS TELEPHONE MEASUREMENT IDENTIFICATION';

/** glibc 2.36. */
export const glibc: Profile = {
  name: 'glibc',
  commands: glibcCommands,
  BUFSIZ: 8192,
  TMP_MAX: 238328,
  buffers: lazyBuffers,
  output: fillThenFlush,
  input: blockReads,
  position: cachedSeeks,
  wide: stagedWide,
  locales: {
    plain: ascii,
    utf8: utf8Of31Bits,
    acceptsAnyName: false,
    numerals: numeralsOf,
    mixedName: (names) =>
      CATEGORIES.split(' ')
        .map((category, i) => `LC_${category}=${names[i] ?? 'C'}`)
        .join(';'),
  },
  memory: {
    whenFull: Errno.ENOSPC,
    emptyingModes: /^w\+/,
    wideNeedsEncoding: false,
    reopeningGrowing: 'ignored',
    alwaysTerminates: false,
    lastByteIsNul: 'unless-appending',
    sizeIsSet: 'at-flush',
    withoutWrite: 'fails',
    withoutSeek: 0,
  },
  extensions: {
    readsOnceBuffered: true,
    growingSeemsReadable: true,
    flushesOnlyLineBuffered: true,
    tracksLocking: true,
  },
  printf: glibcPrintf,
  scanf: glibcScanf,
  appendStartsAt: 'end',
  wrongOrientation: 'refused',
  byteInputOrients: 'at-refill',
  emptyTransfers: 'ignored',
  ungetcOrients: false,
  modeLettersRead: 6,
  fdopenChecksAccess: true,
  fdopenSetsCloseOnExec: false,
  remembersCloseOnExec: true,
  reopening: 'fresh',
  closeGivesBackInput: false,
  exitGivesBackUnbuffered: false,
  flushOrder: 'by-age',
  failedRewindClearsEof: true,
  fputsResult: 1,
  putsResult: (length) => Math.min(length + 1, INT_MAX),
  keepsPartialLine: true,
  getlineStopsOnOldError: true,
  fgetwsStopsOnOldError: false,
  fgetwsAlwaysTerminates: false,
  perrorOrientsWriteOnly: true,
  perrorWrites: 'whole',
  temporaryFiles: 'nameless',
  temporaryPrefix: '/tmp/file',
  tempnamStart({ folder, prefix, tmpdir, isFolder }) {
    const chosen = [tmpdir, folder].find((path) => path !== null && isFolder(path)) ?? '/tmp';
    return `${chosen.replace(/(?<=.)\/+$/, '')}/${prefix?.slice(0, 5) || 'file'}`;
  },
  noNumberIsInvalid: false,
  strerror: glibcMessage,
};
