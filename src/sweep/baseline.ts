// Tells known findings from new ones, without line numbers.
import { isPlainObject, StdioSimError, wrongValue } from '../base';
import type { Site } from '../trace';
import { type Baseline, BASELINE_VERSION, type BaselineEntry, readBaseline } from './baseline-format';
import type { SweepOptions } from './options';
import type { Finding, SweepResult, Warning } from './result';

/** Gives the text of a line of the program. */
export type LineReader = (site: Site) => string | undefined;

type Item = Finding | Warning;

export function kindOf(item: Item): BaselineEntry['kind'] {
  return 'verdict' in item ? item.verdict : item.code;
}

export function entryOf(item: Item, readLine?: LineReader): BaselineEntry {
  const frames = item.stack.length > 0 || !item.site ? item.stack : [{ ...item.site, function: '' }];
  const stack = frames.map((frame) => {
    const code = readLine?.(frame)?.trim();
    return { file: frame.file.replace(/^.*[\\/]/s, ''), function: frame.function, ...(code && { code }) };
  });
  const fault = item.faults.at(-1);
  // A cut is aimed at whichever call comes next, which says nothing about its cause.
  if (fault?.crash) return { kind: kindOf(item), call: 'power cut', stack };
  return { kind: kindOf(item), ...(fault && { call: fault.call }), ...(fault?.path && { path: fault.path }), stack };
}

/** Spaces and comments do not count, so that a formatter or a remark changes nothing. */
function codeAt({ stack }: BaselineEntry, depth: number): string | undefined {
  return stack[depth]?.code?.replace(/\s+|\/\*.*?\*\/|\/\/.*/g, '').normalize();
}

function placeOf({ kind, path, stack }: BaselineEntry): string {
  return JSON.stringify([kind, path, stack.map((frame) => [frame.file, frame.function])]).normalize();
}

/** The same for a finding wherever its lines move. */
export function fingerprint(entry: BaselineEntry): string {
  return placeOf(entry) + (codeAt(entry, 0) ?? entry.call ?? '');
}

/** Within one function, the line's text tells two causes apart. Without the text, the call has to. */
function isSameLine(a: BaselineEntry, b: BaselineEntry): boolean {
  return codeAt(a, 0) && codeAt(b, 0) ? codeAt(a, 0) === codeAt(b, 0) : a.call === b.call;
}

function isSameAllTheWay(a: BaselineEntry, b: BaselineEntry): boolean {
  return a.call === b.call && a.stack.every((_, depth) => codeAt(a, depth) === codeAt(b, depth));
}

interface Pairing {
  /** For each entry that was found, the known one that accepts it. */
  readonly acceptedBy: readonly (BaselineEntry | undefined)[];
  readonly unmatched: BaselineEntry[];
}

/** Each known entry accepts at most one. Exact pairs go first, so that of two callers the new one is left over. */
function pair(found: readonly BaselineEntry[], known: readonly BaselineEntry[]): Pairing {
  const free = new Map(known.map((entry) => [entry, placeOf(entry)]));
  const acceptedBy: (BaselineEntry | undefined)[] = [];
  for (const fits of [isSameAllTheWay, isSameLine]) {
    found.forEach((entry, i) => {
      const place = placeOf(entry);
      acceptedBy[i] ??= [...free.keys()].find((other) => free.get(other) === place && fits(entry, other));
      free.delete(acceptedBy[i]!);
    });
  }
  return { acceptedBy, unmatched: [...free.keys()] };
}

/** To accept the finding that stopped a sweep would be to pass a program that was never swept. */
function stoppedEarly({ findings, runs }: SweepResult): boolean {
  return findings.some(({ verdict }) => runs === 1 || verdict === 'nondeterministic');
}

/** Moves what the baseline knows out of `findings` and `warnings`, and into `accepted`. */
export function applyBaseline(result: SweepResult, baseline: Baseline, readLine?: LineReader): SweepResult {
  if (stoppedEarly(result)) return { ...result, accepted: [], unmatched: [] };
  const items = [...result.findings, ...result.warnings];
  const found = items.map((item) => entryOf(item, readLine));
  const { acceptedBy, unmatched } = pair(found, baseline.accepted);
  const accepted = new Set(items.filter((_, i) => acceptedBy[i]));
  const findings = result.findings.filter((finding) => !accepted.has(finding));
  const warnings = result.warnings.filter((warning) => !accepted.has(warning));
  const ok = findings.length === 0 && !warnings.some(({ denied }) => denied);
  return { ...result, ok, findings, warnings, accepted: [...accepted], unmatched };
}

/** Checks the option `baseline`, has the sweep made with the other options, and applies it. */
export function withBaseline(options: SweepOptions, sweep: (others: SweepOptions) => SweepResult): SweepResult {
  if (!isPlainObject(options) || !('baseline' in options)) return sweep(options);
  const { baseline, ...others } = options as SweepOptions;
  const known = baseline === undefined ? undefined : readBaseline('baseline', baseline);
  return known ? applyBaseline(sweep(others), known) : sweep(others);
}

/** A baseline of all that `result` shows, with the notes of `earlier`. */
export function renewBaseline(result: SweepResult, earlier: readonly BaselineEntry[], readLine?: LineReader): Baseline {
  if (stoppedEarly(result)) {
    throw new StdioSimError(`the sweep stopped early, so it makes no baseline: ${result.findings[0].message}`);
  }
  const found = [...result.findings, ...result.warnings, ...(result.accepted ?? [])].map((item) =>
    entryOf(item, readLine),
  );
  const { acceptedBy, unmatched } = pair(found, earlier);
  const entries = found.map((entry, i) => (acceptedBy[i]?.note ? { ...entry, note: acceptedBy[i].note } : entry));
  // The other shards find the rest.
  if (result.notTried.some(({ option }) => option === 'shard')) entries.push(...unmatched);
  // A fixed order keeps the file's history readable.
  entries.sort((a, b) => Number(fingerprint(a) > fingerprint(b)) - Number(fingerprint(a) < fingerprint(b)));
  return { version: BASELINE_VERSION, accepted: entries };
}

/** A baseline that accepts every finding and warning of a sweep. It is plain data: store it as JSON. */
export function makeBaseline(result: SweepResult): Baseline {
  if (!Array.isArray(result?.warnings)) throw wrongValue('makeBaseline: result', 'the result of a sweep', result);
  return renewBaseline(result, []);
}
