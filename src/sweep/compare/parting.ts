// Finds the call at which two runs go separate ways.
//
// Two libraries differ at nearly every call in what they hold in their buffers, and mostly that
// comes to nothing. So the runs are followed side by side up to the first difference that shows:
// in an answer to the program, or in the output. That call is one suspect. The others are the calls
// since which the buffers of the same file have differed, and any undefined use of that file.
import type { Mismatch } from './result';
import { failureIn, flushesPrompt, moved, type Recording, type TracedCall } from './calls';

const OUTPUT_PATHS = ['/dev/stdout', '/dev/stderr'];

/**
 * What differs at a step: the result of an undefined use, the bytes held back, the bytes read ahead,
 * the answer, the call that is made, or only the text that it prints.
 */
export type Kind = 'misuse' | 'holding' | 'reading' | 'answer' | 'course' | 'text';

export interface Suspect {
  readonly index: number;
  readonly kind: Kind;
}

/** The step whose write delivered the byte of the output at `offset`. */
function deliveryOf(steps: readonly TracedCall[], offset: number): number {
  let sent = 0;
  const index = steps.findIndex((step) => (sent += moved(step, 'write', OUTPUT_PATHS)) > offset);
  return index < 0 ? Infinity : index;
}

/** ISO C asks only for a result that is not negative, so most programs never look at it. */
export function isFreeResult({ event }: TracedCall): boolean {
  return /^(f?puts|fputws)$/.test(event.call) && Number(event.result) >= 0;
}

function showsAs(a: TracedCall | undefined, b: TracedCall | undefined): 'course' | 'answer' | undefined {
  if (!a || !b || a.event.call !== b.event.call || a.site?.line !== b.site?.line) return 'course';
  if (a.event.args.join() !== b.event.args.join()) return 'course';
  if (isFreeResult(a) && isFreeResult(b)) return undefined;
  const same = (['result', 'errno', 'data'] as const).every((field) => a.event[field] === b.event[field]);
  return same ? undefined : 'answer';
}

/** For each file, the steps at which the differences that are still open began. */
class OpenDifferences {
  private readonly since = { misuse: new Map(), holding: new Map(), reading: new Map<string, number>() };
  /** After a failed write, equal buffers no longer mean that the same bytes were sent. */
  private readonly harmed = new Set<string>();

  note(index: number, a: TracedCall, b: TracedCall): void {
    const { path = '', pending } = a.event;
    const open = (kind: keyof typeof this.since, file = path): void => {
      if (!this.since[kind].has(file)) this.since[kind].set(file, index);
    };
    if (a.misuse ?? b.misuse) open('misuse');
    if (moved(a, 'read') !== moved(b, 'read')) open('reading');
    if (failureIn(a, 'write') ?? failureIn(b, 'write')) this.harmed.add(path);
    if (flushesPrompt(a) !== flushesPrompt(b)) open('holding', OUTPUT_PATHS[0]);
    if (pending === undefined) return;
    if (pending !== b.event.pending || a.event.lost !== b.event.lost) open('holding');
    else if (!this.harmed.has(path)) this.since.holding.delete(path);
  }

  on(paths: readonly string[]): Suspect[] {
    return (['misuse', 'holding', 'reading'] as const).flatMap((kind) => {
      const index = paths.reduce((least, path) => Math.min(least, this.since[kind].get(path) ?? least), Infinity);
      return index < Infinity ? [{ index, kind }] : [];
    });
  }
}

/** The likeliest comes first. */
export function findSuspects(left: Recording, right: Recording, mismatches: readonly Mismatch[]): Suspect[] {
  const [a, b] = [left.steps, right.steps];
  const known = Math.min(...[left, right].map(({ steps, complete }) => (complete ? Infinity : steps.length)));
  const offset = mismatches.find(({ what }) => what === 'output')?.offset ?? Infinity;
  const shownAt = Math.min(deliveryOf(a, offset), deliveryOf(b, offset));
  const open = new OpenDifferences();
  for (let index = 0; index < Math.max(a.length, b.length) && index <= shownAt; index++) {
    if (index === known) return [];
    const kind = showsAs(a[index], b[index]);
    if (kind === 'course') return [{ index, kind }];
    open.note(index, a[index], b[index]);
    if (kind) return [{ index, kind }, ...open.on([a[index].event.path ?? ''])];
  }
  if (shownAt < Infinity) return [{ index: shownAt, kind: 'text' }, ...open.on(OUTPUT_PATHS)];
  return known < Infinity ? [] : open.on(mismatches.map(({ path }) => path ?? OUTPUT_PATHS[0]));
}
