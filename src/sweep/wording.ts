// The phrases that findings and warnings share.
import { describe, escapeControls } from '../base';
import { CALLS } from '../calls';
import type { Content } from '../kernel';
import { plural, quote } from '../text';
import { fillsDisk } from './failures';
import type { Trial } from './plan';
import type { PlacedCall } from './recorded-call';
import type { Run } from './run';
import { siteOf, type Stack } from './stacks';
import type { Mismatch } from './verdict';

export const LINE_LENGTH = 200;
const BYTES_SHOWN = 40;
const BYTES_BEFORE_DIFFERENCE = 12;

const STREAM_NAMES: Readonly<Record<string, string>> = {
  '/dev/stdin': 'standard input',
  '/dev/stdout': 'standard output',
  '/dev/stderr': 'standard error',
};

export function nameOf(path: string): string {
  return Object.hasOwn(STREAM_NAMES, path) ? STREAM_NAMES[path] : describe(path);
}

export function placeOf(stack: Stack): string {
  return escapeControls(siteOf(stack));
}

/** Such as: write to "out.txt" in fclose */
export function callOf({ call, path, newPath, within, temporary }: PlacedCall): string {
  const { moves } = CALLS[call];
  const preposition = moves === 'output' ? 'to' : moves === 'input' ? 'from' : 'of';
  const file = path === undefined ? '' : ` ${preposition} ${temporary ? 'a temporary file' : nameOf(path)}`;
  const place = within === 'exit' ? ' at exit' : within ? ` in ${within}` : '';
  return `${call}${file}${newPath ? ` to ${nameOf(newPath)}` : ''}${place}`;
}

/** The call, with its line unless that is the one already named. */
export function placedCallOf(step: PlacedCall, named?: Stack): string {
  const place = placeOf(step.stack);
  return callOf(step) + (place === '' || (named && place === placeOf(named)) ? '' : ` (${place})`);
}

function faultOf({ step, way, cut, faults }: Trial, run: Run, named: Stack): string {
  const call = placedCallOf(step, named);
  if (cut) return `the power is cut after ${cut.afterEnd ? 'the program has ended' : `the ${call}`}`;
  if (way.short === undefined) return `the ${call} fails with ${way.errno}${way.repeat ? ' from then on' : ''}`;
  const rest = fillsDisk(way) && run.struck.length >= faults.length ? ` and the rest meets ${way.errno}` : '';
  return `the ${call} moves only ${way.short} of ${plural(step.moved, CALLS[step.call].shortIn ?? 'byte')}${rest}`;
}

/** The start of a headline, such as: when the open of "a" fails with EACCES, */
export function whenOf(trial: Trial, run: Run, named: Stack): string {
  const trials = trial.detour ? [trial.detour, trial] : [trial];
  return `when ${trials.map((each) => faultOf(each, run, named)).join(' and then ')}, `;
}

export function damageOf({ expected, actual }: Mismatch): string {
  if (!actual) return 'missing';
  if (actual.size === 0) return 'empty';
  return expected?.sharedLength(actual) === actual.size ? 'cut short' : 'different';
}

export function excerpt(content: Content | undefined, from: number): string {
  if (!content) return 'no such file';
  const shown = quote(content.slice(from, BYTES_SHOWN + 1), BYTES_SHOWN);
  return `${from > 0 ? '...' : ''}${shown} (${plural(content.size, 'byte')})`;
}

export function sideBySideText(expected: string, actual: string): string[] {
  return [`expected: ${quote(expected, LINE_LENGTH)}`, `actual:   ${quote(actual, LINE_LENGTH)}`];
}

/** Both contents, from just before where they differ. */
export function sideBySide({ expected, actual }: Mismatch): string[] {
  const shared = expected && actual ? expected.sharedLength(actual) : 0;
  const from = shared < BYTES_SHOWN - BYTES_BEFORE_DIFFERENCE ? 0 : shared - BYTES_BEFORE_DIFFERENCE;
  const note = from > 0 ? `, the same for ${plural(shared, 'byte')}` : '';
  return [`expected: ${excerpt(expected, from)}`, `actual:   ${excerpt(actual, from)}${note}`];
}
