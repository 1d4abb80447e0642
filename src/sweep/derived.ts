// A program may read a file, remove it, and only then write what it has made from it. The order of its calls cannot
// tell that from clearing away a stale lock before other work. So it is run on another text, to see what changes.
import type { Content } from '../kernel';
import type { Main } from '../runtime';
import type { Budget } from './budget';
import type { Settings } from './options';
import { type Files, outputsOf, type Run, runOnce, startsWith } from './run';
import type { Product, Source } from './sources';

/** Each costs a run. */
const MOST_TRIED = 8;
const LARGEST = 2 ** 26;
/** A file as short as this keeps its digits, since it is most often a process id. */
const LONGEST_ID = 16;
/** Output that changes by less only mentions the source. */
const LEAST_SHARE = 1 / 3;

const [LETTERS, DIGITS] = [['az', 'AZ'], ['09']];

/** Each letter and digit becomes the next, so that the text keeps its form. */
function altered(bytes: Uint8Array): Uint8Array {
  const next = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  for (const range of bytes.length > LONGEST_ID ? [...LETTERS, ...DIGITS] : LETTERS) {
    const [first, last] = [range.charCodeAt(0), range.charCodeAt(1)];
    for (let byte = first; byte <= last; byte++) next[byte] = byte === last ? first : byte + 1;
  }
  return bytes.map((byte) => next[byte]);
}

/** `usual` up to the last byte that came of the source, if enough of what the run wrote there did. */
function shareOf(usual: Content, other: Content, old: Content | undefined): Content | undefined {
  if (Math.max(usual.size, other.size) > LARGEST) return undefined;
  const [a, b, from] = [usual.slice(), other.slice(), usual.sharedLength(other)];
  let end = a.length;
  while (end > from && a[end - 1] === b[end - 1 + b.length - a.length]) end--;
  const changed = a.length === b.length ? a.reduce((sum, byte, at) => sum + Number(byte !== b[at]), 0) : end - from;
  const written = usual.size - (old && startsWith(usual, old) ? old.size : 0);
  if (changed === 0 || changed < written * LEAST_SHARE) return undefined;
  const whole = usual.snapshot();
  whole.truncate(end);
  return whole;
}

export interface Experiment {
  readonly main: Main;
  readonly settings: Settings;
  readonly budget: Budget;
  /** The unharmed run, and the files before it. */
  readonly run: Run;
  readonly before: Files;
  readonly ignored: ReadonlySet<string>;
}

function productsOf(
  { path, content }: Source,
  { main, settings, budget, run, before, ignored }: Experiment,
): Product[] {
  const other = runOnce(main, settings, {
    budget,
    prepare: (_machine, _faults, { fs }) => fs.writeFile(path, altered(content.slice())),
  });
  if (other.result?.status !== run.result?.status) return [];
  const outputs = outputsOf(other);
  return [...outputsOf(run)].flatMap(([name, usual]) => {
    const changed = ignored.has(name) ? undefined : outputs.get(name);
    const whole = changed && shareOf(usual, changed, before.get(name));
    return whole ? [{ names: [name], whole }] : [];
  });
}

/** Finds the products of the sources that have none yet, and leaves out those that still have none. */
export function withLateProducts(sources: readonly Source[], experiment: Experiment): Source[] {
  let tried = 0;
  return sources.flatMap((source) => {
    if (source.products.length > 0) return source;
    const products = source.content.size <= LARGEST && tried++ < MOST_TRIED ? productsOf(source, experiment) : [];
    return products.length > 0 ? { ...source, products } : [];
  });
}
