// What a run leaves behind, and how two runs differ in it.
import { HangError } from '../../base';
import { Content } from '../../kernel';
import { observe, type RunResult, type Runtime } from '../../runtime';
import { plural, quote } from '../../text';
import type { Mismatch } from './result';

const BYTES_BEFORE = 12;
const BYTES_SHOWN = 48;
const NEWLINE = 0x0a;

export interface Outcome {
  readonly status: number | null;
  readonly signal: string | null;
  readonly error?: string;
  /** A run that had to be stopped has left whatever its time allowed. */
  readonly stopped: boolean;
  readonly output: Content;
  readonly stdout: Content;
  readonly files: ReadonlyMap<string, Content>;
}

function contentOf(bytes: Uint8Array): Content {
  const content = new Content();
  content.write(0, bytes, 0, bytes.length, Infinity);
  return content;
}

export function outcomeOf(rt: Runtime, run: () => RunResult): Outcome {
  let ending: Pick<Outcome, 'status' | 'signal' | 'error' | 'stopped'>;
  try {
    const { status, signal } = run();
    ending = { status, signal, stopped: false };
  } catch (thrown) {
    const error = (thrown as Error | undefined)?.message ?? String(thrown);
    ending = { status: null, signal: null, error, stopped: thrown instanceof HangError };
  }
  return {
    ...ending,
    output: contentOf(rt.captured('output')),
    stdout: contentOf(rt.captured('stdout')),
    files: new Map([...observe(rt).disk.files()].map(([path, { content }]) => [path, content])),
  };
}

export function describeEnding({ status, signal, error }: Pick<Outcome, 'status' | 'signal' | 'error'>): string {
  return error ?? (signal ? `killed by ${signal}` : `status ${status}`);
}

/** The bytes around `offset`, from the start of a line or a character. */
function excerpt(content: Content | undefined, offset: number): string {
  if (!content) return 'no such file';
  const before = content.slice(Math.max(0, offset - BYTES_BEFORE), Math.min(offset, BYTES_BEFORE));
  let start = offset <= BYTES_BEFORE ? 0 : offset - before.length + before.indexOf(NEWLINE) + 1;
  while (start < offset && content.slice(start, 1)[0] >> 6 === 0b10) start++;
  const text = quote(content.slice(start, BYTES_SHOWN + 1), BYTES_SHOWN);
  return `${start > 0 ? '...' : ''}${text} (${plural(content.size, 'byte')})`;
}

function differ(what: Mismatch['what'], a: Content | undefined, b: Content | undefined, path?: string): Mismatch[] {
  const offset = a && b ? a.sharedLength(b) : 0;
  if (offset === a?.size && offset === b?.size) return [];
  return [{ what, path, offset, sides: [excerpt(a, offset), excerpt(b, offset)] }];
}

export function mismatches(a: Outcome, b: Outcome): Mismatch[] {
  const sides = [describeEnding(a), describeEnding(b)] as const;
  const ending: Mismatch[] = sides[0] === sides[1] ? [] : [{ what: 'ending', sides }];
  if (a.stopped || b.stopped) return ending;
  const output = differ('output', a.output, b.output);
  const paths = [...new Set([...a.files.keys(), ...b.files.keys()])];
  return [
    ...ending,
    ...(output.length > 0 ? output : differ('stdout', a.stdout, b.stdout)),
    ...paths.flatMap((path) => differ('file', a.files.get(path), b.files.get(path), path)),
  ];
}
