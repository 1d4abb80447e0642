// Advisory locks. `fcntl` locks stretches of a file, and `flock` the whole; as on Linux, neither sees the other.
import type { Node } from './nodes';

export interface Lock {
  readonly family: 'fcntl' | 'flock';
  /** A process's table of descriptors, or an open file. */
  readonly owner: object;
  /** What `F_GETLK` tells of the owner. */
  readonly pid: number;
  readonly isExclusive: boolean;
  readonly from: number;
  /** Infinity reaches past the end, however the file grows. */
  readonly to: number;
}

/** The locks of one machine. */
export class FileLocks {
  private readonly held = new Map<Node, Lock[]>();
  /** What each owner that is blocked waits for. */
  readonly awaited = new Map<object, readonly [Node, Lock]>();

  /** The first lock that stands in the way. */
  obstacle(node: Node, wanted: Lock): Lock | undefined {
    return this.held
      .get(node)
      ?.find(
        ({ family, owner, isExclusive, from, to }) =>
          family === wanted.family &&
          owner !== wanted.owner &&
          (isExclusive || wanted.isExclusive) &&
          from < wanted.to &&
          to > wanted.from,
      );
  }

  /** Whether waiting for the lock would close a circle of owners that wait for each other. */
  wouldDeadlock(node: Node, wanted: Lock): boolean {
    const seen = new Set<object>();
    let owner = this.obstacle(node, wanted)?.owner;
    while (owner && owner !== wanted.owner && !seen.has(owner)) {
      seen.add(owner);
      const next = this.awaited.get(owner);
      owner = next && this.obstacle(...next)?.owner;
    }
    return owner === wanted.owner;
  }

  /** Replaces what the owner holds in the stretch, and joins it to the owner's neighbouring locks of its kind. */
  take(node: Node, lock: Lock): void {
    this.release(node, lock);
    const joins = (other: Lock): boolean =>
      isSameOwner(other, lock) &&
      other.isExclusive === lock.isExclusive &&
      (other.to === lock.from || other.from === lock.to);
    const locks = this.held.get(node) ?? [];
    const parts = [lock, ...locks.filter(joins)];
    const whole = {
      ...lock,
      from: Math.min(...parts.map(({ from }) => from)),
      to: Math.max(...parts.map(({ to }) => to)),
    };
    this.held.set(
      node,
      [...locks.filter((other) => !joins(other)), whole].sort((a, b) => a.from - b.from),
    );
  }

  release(node: Node, stretch: Lock): void {
    this.replace(node, (lock) => {
      if (!isSameOwner(lock, stretch)) return [lock];
      const sides = [
        { ...lock, to: Math.min(lock.to, stretch.from) },
        { ...lock, from: Math.max(lock.from, stretch.to) },
      ];
      return sides.filter(({ from, to }) => from < to);
    });
  }

  releaseAll(node: Node, owner: object): void {
    if (this.held.size > 0) this.replace(node, (lock) => (lock.owner === owner ? [] : [lock]));
  }

  private replace(node: Node, remains: (lock: Lock) => Lock[]): void {
    const left = this.held.get(node)?.flatMap(remains);
    if (left?.length) this.held.set(node, left);
    else this.held.delete(node);
  }
}

function isSameOwner(a: Lock, b: Lock): boolean {
  return a.owner === b.owner && a.family === b.family;
}
