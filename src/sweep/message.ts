// Harm in words: what happens, and then lines of detail.
import { describe, escapeControls } from '../base';
import { quote } from '../text';
import { lastWordsOf, type Run, thrownAt } from './run';
import type { Stack } from './stacks';
import type { Harm } from './verdict';
import { damageOf, excerpt, LINE_LENGTH, nameOf, placedCallOf, placeOf, sideBySide, sideBySideText } from './wording';

const ERROR_LINES_SHOWN = 8;

type HarmOf<Verdict> = Harm & { readonly verdict: Verdict };

function errorLines(error: unknown, named: boolean): string[] {
  const { name, message } = Object(error) as Partial<Error>;
  const text = typeof message === 'string' ? `${named ? `${name}: ` : ''}${message}` : `it threw ${describe(error)}`;
  // Test runners colour their messages.
  const lines = text.split('\n').map((line) => escapeControls(line).replace(/\\x1b\[[\d;]*m/g, ''));
  const shown = lines.filter((line) => line.trim() !== '').slice(0, ERROR_LINES_SHOWN);
  return shown.map((line) => (line.length > LINE_LENGTH ? `${line.slice(0, LINE_LENGTH)}...` : line));
}

function placeLine(stack: Stack): string[] {
  const place = placeOf(stack);
  return place ? [`at ${place}`] : [];
}

function stderrLine(line: string | undefined): string[] {
  return line ? [`stderr:   ${quote(line, LINE_LENGTH)}`] : [];
}

function lastWords(run: Run, stack: Stack): string[] {
  const trap = run.rt.diagnostics.findLast(({ code }) => code === 'trap');
  if (trap) return [escapeControls(trap.message), ...placeLine(stack)];
  return stderrLine(lastWordsOf(run.result?.stderr));
}

function describeCrash(harm: HarmOf<'crash'>, run: Run): string[] {
  if ('misuse' in harm) {
    const { code, message, clause } = harm.misuse.diagnostic;
    return [`the program does what may crash it: ${code}`, `${escapeControls(message)} (${clause})`];
  }
  if ('childSignal' in harm) return [`a child process dies by ${harm.childSignal}`, ...lastWords(run, harm.diedAt)];
  if (run.result) return [`the program dies by ${run.result.signal}`, ...lastWords(run, thrownAt(run))];
  return ['the program throws', ...errorLines(harm.error, true), ...placeLine(thrownAt(run))];
}

function describeClobbering(harm: HarmOf<'clobbered'>): string[] {
  if ('recovered' in harm) {
    const { failure, printed, lastWords: words } = harm.recovered;
    if (failure) return [`the recovery ${failure}`, ...stderrLine(words)];
    return [
      'the recovery prints a state that was never committed',
      `before:   ${quote(harm.first, LINE_LENGTH)}`,
      ...sideBySideText(harm.last, printed),
    ];
  }
  const { mismatch, blame } = harm;
  const name = nameOf(mismatch.path);
  const by = blame?.exposedBy && `by the ${placedCallOf(blame.exposedBy)}`;
  if ('old' in harm) {
    const lines = [`${name} holds neither its old content nor its new`, `before:   ${excerpt(harm.old, 0)}`];
    return [...lines, ...sideBySide(mismatch), ...(by ? [`the old content is given up ${by}`] : [])];
  }
  const damage = harm.inDoubt ? 'may never reach the disk' : `is ${damageOf(mismatch)}`;
  return [
    `${nameOf(harm.source)} is gone, and ${name}, which was made from it, ${damage}`,
    ...(harm.inDoubt ? [] : sideBySide(mismatch)),
    ...(by ? [`the source is given up ${by}`] : []),
  ];
}

function describeLoss(harm: HarmOf<'silent-loss'>): string[] {
  if ('inDoubt' in harm) {
    const doubt = `after this error, what was written to ${nameOf(harm.inDoubt)} may never reach the disk`;
    return ['the program exits with status 0 as if its data were safe', doubt];
  }
  const { mismatch } = harm;
  const effect = `the program exits with status 0 though ${nameOf(mismatch.path)} is ${damageOf(mismatch)}`;
  return [effect, ...sideBySide(mismatch)];
}

export function describeHarm(harm: Harm, run: Run): string[] {
  switch (harm.verdict) {
    case 'hang':
      return ['the program hangs', ...errorLines(harm.error, false)];
    case 'check':
      return ['the check fails', ...errorLines(harm.error, false)];
    case 'crash':
      return describeCrash(harm as HarmOf<'crash'>, run);
    case 'clobbered':
      return describeClobbering(harm);
    case 'silent-loss':
      return describeLoss(harm);
    case 'nondeterministic':
      return [
        `the program is not deterministic, and does not repeat itself: like runs differ in ${harm.differs}`,
        'runs cannot be compared while main uses a clock, chance, or state that outlives a run',
      ];
  }
}
