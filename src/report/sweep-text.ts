import { escapeControls } from '../base';
import { type BaselineEntry, type Evidence, type Finding, type SweepResult, type Warning } from '../sweep';
import { renderDiagnostics } from './diagnostics';
import { counted, formatSite, joinLines, palette, type Palette, type TextOptions } from './style';
import { accountOf, type ReplayOptions } from './sweep-replay';
import { summarize } from './sweep-summary';

export interface SweepTextOptions extends TextOptions, ReplayOptions {}

type Stack = Evidence['stack'];

const INNER_FRAMES = 3;
const OUTER_FRAMES = 2;
const UNMATCHED_SHOWN = 10;

/** Both ends of the stack, and the first call out of each file: that is where a library is misused. */
function matters(stack: Stack, depth: number): boolean {
  if (depth < INNER_FRAMES || depth >= stack.length - OUTER_FRAMES) return true;
  return stack.findIndex(({ file }) => file === stack[depth].file) === depth;
}

/** The headline has the innermost line, so a stack of one frame adds nothing. */
function stackLines(stack: Stack): string[] {
  if (stack.length < 2) return [];
  const kept = stack.map((_, depth) => matters(stack, depth));
  return stack.flatMap((frame, depth) => {
    // One frame takes no more room than the line that would stand for it.
    if (kept[depth] || (kept[depth - 1] && kept[depth + 1])) {
      const place = frame.function ? `${escapeControls(frame.function)} (${formatSite(frame)})` : formatSite(frame);
      return `  ${depth === 0 ? 'in' : 'called from'} ${place}`;
    }
    return kept[depth - 1] ? `  ... ${counted(kept.indexOf(true, depth) - depth, 'more frame')}` : [];
  });
}

function labelOf(item: Finding | Warning, ink: Palette): string {
  if ('verdict' in item) return ink.red(item.verdict);
  return item.denied ? ink.red(`denied warning ${item.code}`) : ink.yellow(`warning ${item.code}`);
}

function itemLines(item: Finding | Warning, ink: Palette, options: ReplayOptions): string[] {
  const { headline, details, replay } = accountOf(item, options);
  const heading = `${labelOf(item, ink)}: ${ink.bold(headline)}`;
  return [heading, ...details, ...stackLines(item.stack), `  ${ink.cyan(replay)}`, ''];
}

function unmatchedLines(entries: readonly BaselineEntry[]): string[] {
  if (entries.length === 0) return [];
  const shown = entries.slice(0, UNMATCHED_SHOWN).map(({ kind, stack: [frame] }) => {
    const place = frame ? ` in ${frame.function} (${frame.file})${frame.code ? `: ${frame.code}` : ''}` : '';
    return `  ${kind}${escapeControls(place)}`;
  });
  const rest = entries.length > shown.length ? [`  and ${entries.length - shown.length} more`] : [];
  return ['In the baseline, but not found by this sweep:', ...shown, ...rest, ''];
}

/** Each finding and warning with the line that repeats it, then a line that says what was tried and what was not. */
export function renderSweep(result: SweepResult, options: SweepTextOptions = {}): string {
  const { ok, findings, warnings, notSimulated, unmatched = [] } = result;
  const ink = palette(options.color);
  const { totals, coverage } = summarize(result, options.command ? 'flag' : 'option');
  return joinLines([
    ...[...findings, ...warnings].flatMap((item) => itemLines(item, ink, options)),
    ...(notSimulated.length > 0 ? [renderDiagnostics(notSimulated, options)] : []),
    ...unmatchedLines(unmatched),
    `${(ok ? ink.green : ink.red)(totals)} ${coverage}`,
  ]);
}
