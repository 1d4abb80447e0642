import { escapeControls } from '../base';
import {
  type ComparedRun,
  type Comparison,
  describeEnding,
  type Divergence,
  type Mismatch,
  type Setup,
} from '../sweep';
import { quote } from '../text';
import { formatSite, joinLines, padding, type Palette, palette, type TextOptions, widthOf } from './style';

const OUTPUT_SHOWN = 40;
const MISMATCHES_SHOWN = 4;
const PLACES = { pipe: 'pipe', tty: 'terminal' } as const;
const ORDERS = { 'parent-first': 'parent first', 'child-first': 'child first' } as const;

function table(rows: readonly (readonly string[])[], indent = ''): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => widthOf(row[column]))));
  return rows.map(
    (row) =>
      indent +
      row
        .map((cell, i) => cell + padding(cell, widths[i]))
        .join('  ')
        .trimEnd(),
  );
}

function overview(runs: readonly ComparedRun[], ink: Palette): string[] {
  const rows = runs.map((run) => [
    run.libc,
    PLACES[run.stdout],
    ...(run.schedule ? [run.schedule] : []),
    String.fromCharCode('A'.charCodeAt(0) + run.outcome - 1),
    escapeControls(describeEnding(run)),
    quote(run.output, OUTPUT_SHOWN),
  ]);
  const [head, ...body] = table([
    ['libc', 'stdout', ...(runs[0].schedule ? ['schedule'] : []), 'outcome', 'ending', 'output'],
    ...rows,
  ]);
  return [ink.dim(head), ...body];
}

function headingOf({ what, path = '', offset }: Mismatch): string {
  const from = offset ? `, from byte ${offset}` : '';
  if (what === 'ending') return 'The ending differs:';
  if (what === 'file') return `The file ${quote(path, Infinity)} differs${from}:`;
  return `${what === 'stdout' ? 'Standard output' : 'The output'} differs${from}:`;
}

function details({ setups, mismatches, parting, explanation }: Divergence, ink: Palette): string[] {
  const names = setups.map((setup) => namesOf(setup)[settingOf(setups)]);
  const block = (heading: string, sides: readonly string[]): string[] => [
    `  ${heading}`,
    ...table(
      sides.map((side, i) => [names[i], escapeControls(side)]),
      '    ',
    ),
  ];
  const lines = mismatches.slice(0, MISMATCHES_SHOWN).flatMap((found) => block(headingOf(found), found.sides));
  if (mismatches.length > MISMATCHES_SHOWN)
    lines.push(`  Files that differ too: ${mismatches.length - MISMATCHES_SHOWN}.`);
  if (parting) {
    const where = parting.site ? `at ${ink.cyan(formatSite(parting.site))}` : 'here';
    lines.push(...block(`The runs first part ${where}:`, parting.sides));
  }
  if (!explanation) return [...lines, '  No named difference accounts for this.'];
  return [
    ...lines,
    ...block(`The reason is ${ink.yellow(explanation.id)} (${explanation.summary}):`, explanation.sides),
  ];
}

function namesOf({ libc, stdout, schedule }: Setup): Record<keyof Setup, string> {
  return { libc, stdout: PLACES[stdout], schedule: schedule ? ORDERS[schedule] : '' };
}

function settingOf([a, b]: readonly Setup[]): keyof Setup {
  return a.libc !== b.libc ? 'libc' : a.stdout !== b.stdout ? 'stdout' : 'schedule';
}

function titleOf(group: readonly Divergence[]): string {
  const all = (name: keyof Setup): string[] => [...new Set(group.map(({ setups }) => namesOf(setups[0])[name]))];
  const [libraries, places, orders] = [all('libc').join(' and on '), all('stdout').join(' and on a '), all('schedule')];
  const order = orders.length === 1 && orders[0] ? `, with the ${orders[0]}` : '';
  return {
    libc: `glibc against musl, on a ${places}${order}`,
    stdout: `A pipe against a terminal, on ${libraries}${order}`,
    schedule: `The parent first against the child first, on ${libraries}, on a ${places}`,
  }[settingOf(group[0].setups)];
}

/** Divergences that read the same are told once. */
function sections(divergences: readonly Divergence[], ink: Palette): string[] {
  const groups = new Map<string, Divergence[]>();
  for (const divergence of divergences) {
    const text = details(divergence, ink).join('\n');
    groups.set(text, [...(groups.get(text) ?? []), divergence]);
  }
  return [...groups].flatMap(([text, group]) => ['', ink.bold(titleOf(group)), text]);
}

export function renderComparison({ same, runs, divergences }: Comparison, { color }: TextOptions = {}): string {
  const ink = palette(color);
  const verdict = ['', ink.green('No difference: the runs have the same ending, output and files.')];
  return joinLines([...overview(runs, ink), ...(same ? verdict : sections(divergences, ink))]);
}
