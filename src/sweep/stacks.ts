// Where in the program a call was made.
import type { Frame, Site } from '../trace';

export interface Stack {
  /** Innermost first. Empty if the program has no source positions. */
  readonly frames: readonly Frame[];
  /** The same for all stacks that pass through the same lines. */
  readonly key: string;
}

export function spellSite(site: Site | undefined): string {
  return site ? `${site.file}:${site.line}` : '';
}

export function stackOf(frames: readonly Frame[]): Stack {
  return { frames, key: frames.map(spellSite).join('\n') };
}

export const NO_STACK = stackOf([]);

/** The innermost line, as `file:line`. */
export function siteOf({ frames }: Stack): string {
  return spellSite(frames[0]);
}

/** Makes equal stacks one object, so that a million calls from one loop hold one stack. */
export class StackTable {
  private readonly known = new Map<string, Stack>();

  intern(frames: readonly Frame[]): Stack {
    const stack = stackOf(frames);
    if (!this.known.has(stack.key)) this.known.set(stack.key, stack);
    return this.known.get(stack.key) as Stack;
  }
}
