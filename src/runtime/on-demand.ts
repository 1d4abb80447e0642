import { type Gate, GATE, type Gated } from './gate';

/**
 * Gives the runtimes' prototype a group of functions, which each runtime makes when it first uses one.
 * Most tests use none of them, and should not pay for a hundred closures.
 */
export function offerOnDemand<Base extends object, Group extends object>(
  prototype: Base,
  makeGroup: (gate: Gate) => Group,
): Base & Group {
  // A group touches its gate only when one of its functions is called.
  for (const name of Object.keys(makeGroup(null as never))) {
    Object.defineProperty(prototype, name, {
      enumerable: true,
      configurable: true,
      get(this: Gated): unknown {
        const gate = this[GATE];
        return ((gate.madeOnDemand ??= makeGroup(gate)) as Record<string, unknown>)[name];
      },
      set(this: object, value: unknown): void {
        Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
      },
    });
  }
  return prototype as Base & Group;
}
