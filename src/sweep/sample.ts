// Chooses which runs to make when there are too many: every site first, then every stack and way to fail at
// each site, then more calls of each. A rare site is so never crowded out by a busy loop.

type Random = (bound: number) => number;

/** A linear congruential generator. Its high bits are ample for shuffling. */
function seeded(seed: number): Random {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** The first and the last, where loops most often differ, and then the others by chance. */
function* edgesFirst<T>(items: readonly T[], random: Random): Generator<T> {
  yield items[0];
  if (items.length > 1) yield items[items.length - 1];
  const others = items.slice(1, -1);
  while (others.length > 0) {
    const index = random(others.length);
    yield others[index];
    others[index] = others[others.length - 1];
    others.pop();
  }
}

function* inTurns<T>(sources: Iterable<Iterator<T>>): Generator<T> {
  for (let live = sources; ;) {
    const unfinished: Iterator<T>[] = [];
    for (const source of live) {
      const next = source.next();
      if (next.done) continue;
      unfinished.push(source);
      yield next.value;
    }
    if (unfinished.length === 0) return;
    live = unfinished;
  }
}

export function groups<T>(items: Iterable<T>, keyOf: (item: T) => string): T[][] {
  const byKey = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!byKey.get(key)?.push(item)) byKey.set(key, [item]);
  }
  return [...byKey.values()];
}

/** A call that has `count` runs to offer. They are built only if they are picked. */
export interface Candidate {
  readonly count: number;
  readonly site: string;
  /** Tells apart the calls at one site. */
  readonly kind: string;
}

type Pick<T> = readonly [candidate: T, run: number];

function* queuesByRun<T extends Candidate>(alike: readonly T[], random: Random): Generator<Iterator<Pick<T>>> {
  function* picks(run: number, offering: readonly T[]): Generator<Pick<T>> {
    for (const candidate of edgesFirst(offering, random)) yield [candidate, run];
  }
  for (let run = 0, offering = alike; (offering = offering.filter(({ count }) => count > run)).length > 0; run++) {
    yield picks(run, offering);
  }
}

/** Which runs of each candidate to make: `size` in all, or one for each site if there are more sites than that. */
export function sample<T extends Candidate>(candidates: readonly T[], size: number, seed: number): Map<T, number[]> {
  const random = seeded(seed);
  const sites = groups(candidates, ({ site }) => site);
  const queues = sites.map((atSite) =>
    inTurns(groups(atSite, ({ kind }) => kind).map((alike) => inTurns(queuesByRun(alike, random)))),
  );
  const picked = new Map<T, number[]>();
  let left = Math.max(size, sites.length);
  for (const [candidate, run] of inTurns(queues)) {
    if (!picked.get(candidate)?.push(run)) picked.set(candidate, [run]);
    if (--left === 0) break;
  }
  for (const runs of picked.values()) runs.sort((a, b) => a - b);
  return picked;
}
