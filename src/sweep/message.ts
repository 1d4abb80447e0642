// A finding in words: a line that says what happened, then details, then the code that repeats it.
import { describe, escapeControls } from '../base';
import { CALLS } from '../calls';
import type { Content } from '../kernel';
import { plural, quote } from '../text';
import type { Site } from '../trace';
import type { Trial } from './plan';
import { type Run, thrownAt } from './run';
import { spellSite } from './sites';
import type { RecordedCall } from './recorded-call';
import type { Harm, Mismatch } from './verdict';

const BYTES_SHOWN = 40;
const BYTES_BEFORE_DIFFERENCE = 12;
const ERROR_LINES_SHOWN = 8;
const ERROR_LINE_LENGTH = 200;

const STREAM_NAMES: Readonly<Record<string, string>> = {
  '/dev/stdin': 'standard input',
  '/dev/stdout': 'standard output',
  '/dev/stderr': 'standard error',
};

function nameOf(path = '/dev/stdout'): string {
  return Object.hasOwn(STREAM_NAMES, path) ? STREAM_NAMES[path] : describe(path);
}

function placeOf(site: Site | undefined): string {
  return escapeControls(spellSite(site));
}

/** Such as: write to "out.txt" in fclose */
function callOf({ call, path, newPath, within }: RecordedCall): string {
  const { moves } = CALLS[call];
  const preposition = moves === 'output' ? 'to' : moves === 'input' ? 'from' : 'of';
  const object = path === undefined ? '' : ` ${preposition} ${nameOf(path)}${newPath ? ` to ${nameOf(newPath)}` : ''}`;
  return `${call}${object}${within === 'exit' ? ' at exit' : within ? ` in ${within}` : ''}`;
}

function causeOf({ fault, step, afterEnd }: Trial, site: Site | undefined): string {
  const call = callOf(step) + (spellSite(step.site()) === spellSite(site) ? '' : ` (${placeOf(step.site())})`);
  if (fault.crash) return `the power is cut after ${afterEnd ? 'the program has ended' : `the ${call}`}`;
  const unit = CALLS[step.call].shortIn ?? 'byte';
  if (fault.short !== undefined) return `the ${call} moves only ${fault.short} of ${plural(step.moved, unit)}`;
  return `the ${call} fails with ${fault.errno}${fault.repeat ? ' from then on' : ''}`;
}

function effectOf(harm: Harm, { result }: Run): string {
  switch (harm.verdict) {
    case 'hang':
      return 'the program hangs';
    case 'crash':
      return result ? `the program dies by ${result.signal}` : 'the program throws';
    case 'clobbered':
      return `${nameOf(harm.mismatch.path)} holds neither its old content nor its new`;
    case 'silent-loss':
      if ('inDoubt' in harm) return 'the program exits with status 0 as if its data were safe';
      return `the program exits with status 0 though ${nameOf(harm.mismatch.path)} is ${damageOf(harm.mismatch)}`;
    case 'check':
      return 'the check fails';
    case 'nondeterministic':
      return `the program is not deterministic, and does not repeat itself: like runs differ in ${harm.differs}`;
  }
}

function damageOf({ expected, actual }: Mismatch): string {
  if (!actual) return 'missing';
  if (actual.size === 0) return 'empty';
  return expected?.sharedLength(actual) === actual.size ? 'cut short' : 'different';
}

function excerpt(content: Content | undefined, from: number): string {
  if (!content) return 'no such file';
  const shown = quote(content.slice(from, BYTES_SHOWN + 1), BYTES_SHOWN);
  return `${from > 0 ? '...' : ''}${shown} (${plural(content.size, 'byte')})`;
}

/** Both contents, from just before where they part. */
function sideBySide({ expected, actual }: Mismatch): string[] {
  const shared = expected && actual ? expected.sharedLength(actual) : 0;
  const from = shared < BYTES_SHOWN - BYTES_BEFORE_DIFFERENCE ? 0 : shared - BYTES_BEFORE_DIFFERENCE;
  const note = from > 0 ? `, the same for ${plural(shared, 'byte')}` : '';
  return [`expected: ${excerpt(expected, from)}`, `actual:   ${excerpt(actual, from)}${note}`];
}

function errorLines(error: unknown, named: boolean): string[] {
  const { name, message } = Object(error) as Partial<Error>;
  const text = typeof message === 'string' ? `${named ? `${name}: ` : ''}${message}` : `it threw ${describe(error)}`;
  // Test runners colour their messages.
  const lines = text.split('\n').map((line) => escapeControls(line).replace(/\\x1b\[[\d;]*m/g, ''));
  const shown = lines.filter((line) => line.trim() !== '').slice(0, ERROR_LINES_SHOWN);
  return shown.map((line) => (line.length > ERROR_LINE_LENGTH ? `${line.slice(0, ERROR_LINE_LENGTH)}...` : line));
}

function detailsOf(harm: Harm, run: Run): string[] {
  switch (harm.verdict) {
    case 'hang':
    case 'check':
      return errorLines(harm.error, false);
    case 'crash':
      return run.result ? lastWords(run) : [...errorLines(harm.error, true), ...whereThrown(run)];
    case 'clobbered': {
      const { old, mismatch, exposedBy } = harm;
      const lines = [`before:   ${excerpt(old, 0)}`, ...sideBySide(mismatch)];
      if (exposedBy)
        lines.push(`the old content is given up by the ${callOf(exposedBy)} (${placeOf(exposedBy.site())})`);
      return lines;
    }
    case 'silent-loss':
      if ('mismatch' in harm) return sideBySide(harm.mismatch);
      return [`after this error, what was written to ${nameOf(harm.inDoubt)} may never reach the disk`];
    case 'nondeterministic':
      return ['runs cannot be compared while main uses a clock, chance, or state that outlives a run'];
  }
}

function whereThrown(run: Run): string[] {
  const site = thrownAt(run);
  return site ? [`at ${placeOf(site)}`] : [];
}

function lastWords(run: Run): string[] {
  const trap = run.rt.diagnostics.findLast(({ code }) => code === 'trap');
  if (trap) return [escapeControls(trap.message), ...whereThrown(run)];
  const line = run.result?.stderr.trimEnd().split('\n').at(-1);
  return line ? [`stderr:   ${quote(line, ERROR_LINE_LENGTH)}`] : [];
}

export function compose(
  harm: Harm,
  run: Run,
  trial: Trial | undefined,
  site: Site | undefined,
  replay: string,
): string {
  const cause = trial ? `when ${causeOf(trial, site)}, ` : 'even in the unharmed run, ';
  const headline = `${site ? `${placeOf(site)}: ` : ''}${harm.verdict === 'nondeterministic' ? '' : cause}${effectOf(harm, run)}`;
  return [headline, ...detailsOf(harm, run).map((line) => `  ${line}`), replay].join('\n');
}
