// The ways in which a sweep fails a call, from what the table of calls says of it.
import type { ErrnoName } from '../base';
import { CALL_NAMES, CALLS } from '../calls';
import type { Fault } from '../faults';
import type { RecordedCall } from './recorded-call';

/** What a fault does, apart from which call it strikes. */
export type Effect = Pick<Fault, 'errno' | 'repeat' | 'short'>;

export const FALLIBLE_CALLS = CALL_NAMES.filter((call) => CALLS[call].failures.length > 0);
export const POSSIBLE_ERRORS: readonly ErrnoName[] = [
  ...new Set(
    FALLIBLE_CALLS.flatMap((call) => CALLS[call].failures.flatMap(({ errors, rare = [] }) => [...errors, ...rare])),
  ),
].sort();

/** A write of at most this many bytes goes into a pipe whole. */
const PIPE_BUF = 4096;

/** These ask the program to try again. Given for ever, they would fake a hang. */
function isPassing(errno: ErrnoName): boolean {
  return errno === 'EINTR' || errno === 'EAGAIN';
}

function canBeShort({ call, target, moved }: RecordedCall): boolean {
  if (moved < 2 || target === 'device') return false;
  if (target === 'own pipe') return moved > PIPE_BUF;
  return !(CALLS[call].moves === 'input' && target === 'terminal');
}

/** Each way to fail the step: once, from then on, or short. `chosen` is the option `errors`. */
export function waysToFail(step: RecordedCall, chosen?: readonly (ErrnoName | 'short')[]): Effect[] {
  const errnos = CALLS[step.call].failures
    .filter(({ on, only }) => (!on || on.includes(step.target)) && (!only || only(step)))
    .flatMap(({ errors, rare = [] }) =>
      chosen ? [...errors, ...rare].filter((name) => chosen.includes(name)) : errors,
    );
  const ways: Effect[] = errnos.map((errno) => ({ errno }));
  if (canBeShort(step) && (!chosen || chosen.includes('short'))) ways.push({ short: Math.floor(step.moved / 2) });
  for (const errno of errnos) if (!isPassing(errno)) ways.push({ errno, repeat: true });
  return ways;
}
