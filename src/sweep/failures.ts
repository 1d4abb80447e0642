// The ways in which a sweep fails a call: what the table of calls says of it, and what other surroundings would add.
import type { ErrnoName } from '../base';
import { CALL_NAMES, CALLS } from '../calls';
import type { Fault } from '../faults';
import type { Settings } from './options';
import { aimedAt, type RecordedCall } from './recorded-call';

/** What a fault does, apart from which call it strikes. With `short` and `errno`, the error meets the rest of the write. */
export type Way = Pick<Fault, 'repeat' | 'short'> & { readonly errno?: ErrnoName };

export const FALLIBLE_CALLS = CALL_NAMES.filter((call) => CALLS[call].failures.length > 0);
export const POSSIBLE_ERRORS: readonly ErrnoName[] = [
  ...new Set<ErrnoName>([
    ...FALLIBLE_CALLS.flatMap((call) => CALLS[call].failures.flatMap(({ errors, rare = [] }) => [...errors, ...rare])),
    'EXDEV',
  ]),
].sort();

/** A write of at most this many bytes goes into a pipe whole. */
const PIPE_BUF = 4096;
/** A disk gives out space in blocks of this size. */
const BLOCK = 4096;

/**
 * EINTR and EAGAIN ask the program to try again, so given for ever they would fake a hang.
 * EXDEV is about one pair of names.
 */
function canLast(errno: ErrnoName): boolean {
  return errno !== 'EINTR' && errno !== 'EAGAIN' && errno !== 'EXDEV';
}

function canBeShort({ call, target, moved }: RecordedCall): boolean {
  if (moved < 2 || target === 'device' || !CALLS[call].shortIn) return false;
  if (target === 'own pipe') return moved > PIPE_BUF;
  return !(CALLS[call].moves === 'input' && target === 'terminal');
}

/** An overwrite within one block needs no more space half way, even where the file system copies on write. */
function canFillDisk(step: RecordedCall): boolean {
  return step.call === 'write' && step.target === 'file' && step.moved > 1 && (step.grows || step.moved > BLOCK);
}

function directoryOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** The program does not choose whether its standard streams are files, or where one file system ends. */
function errorsOfSurroundings({ call, target, path = '', newPath }: RecordedCall): ErrnoName[] {
  if (target === 'pipe' && call === 'write' && path === '/dev/stdout') return ['ENOSPC', 'EIO'];
  if (target === 'pipe' && call === 'read' && path === '/dev/stdin') return ['EIO'];
  return newPath !== undefined && directoryOf(path) !== directoryOf(newPath) ? ['EXDEV'] : [];
}

/** Each way to fail the step that the options allow: once, short, in mid-write, or from then on. */
export function waysToFail(step: RecordedCall, { calls, errors: named }: Pick<Settings, 'calls' | 'errors'>): Way[] {
  if (!step.fallible || !calls.has(step.call)) return [];
  const isNamed = (name: ErrnoName | 'short'): boolean => !named || named.includes(name);
  const listed = CALLS[step.call].failures
    .filter(({ on, only }) => (!on || on.includes(step.target)) && (!only || only(step)))
    .flatMap(({ errors, rare = [] }) => (named ? [...errors, ...rare] : errors));
  const added = errorsOfSurroundings(step);
  const errnos = [...new Set(step.newPath ? [...listed, ...added] : [...added, ...listed])].filter(isNamed);
  const ways: Way[] = errnos.map((errno) => ({ errno }));
  const short = Math.floor(step.moved / 2);
  if (canBeShort(step) && isNamed('short')) ways.push({ short });
  if (canFillDisk(step) && isNamed('ENOSPC')) ways.push({ short, errno: 'ENOSPC' });
  for (const errno of errnos) if (canLast(errno)) ways.push({ errno, repeat: true });
  return ways;
}

export function fillsDisk({ short, errno }: Way): boolean {
  return short !== undefined && errno !== undefined;
}

export function faultsOf(step: RecordedCall, way: Way): Fault[] {
  if (!fillsDisk(way)) return [aimedAt(step, way)];
  return [aimedAt(step, { short: way.short }), aimedAt({ ...step, nth: step.nth + 1 }, { errno: way.errno })];
}
