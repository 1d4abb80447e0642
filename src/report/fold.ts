// Finds the loops in a trace. Calls are alike if they have the same shape: the same function, line,
// file and kind of outcome, around calls that are alike too. Their data may differ. A repeat has one
// shape however often it goes round, so that a loop of loops is found by looking again.
import type { Piece } from './interleaving';

/** The most calls, or inner loops, that one round of a loop may have. */
const LONGEST_ROUND = 32;
const DEEPEST_LOOP = 6;

interface Shaped {
  /** Equal for nodes that are alike. */
  readonly shape: number;
  /** The node covers the events from `seq` up to, but without, `end`. */
  readonly seq: number;
  readonly end: number;
}

export interface Call extends Shaped {
  readonly event: Piece;
  readonly inner: readonly Node[];
}

export interface Loop extends Shaped {
  /** All the rounds, one after another. */
  readonly nodes: readonly Node[];
  readonly period: number;
}

export type Node = Call | Loop;

const NO_NODES: readonly Node[] = [];

function outcomeOf({ layer, result, size, errno, fault, lost }: Piece): string {
  const plain = typeof result === 'number' ? result >= 0 : result?.includes("'");
  const short = layer === 'kernel' && size !== undefined && result !== size;
  return `${plain ? '' : result} ${short && result === 0} ${short} ${errno} ${fault} ${lost !== undefined}`;
}

class Folder {
  private readonly shapes = new Map<string, number>();
  private next = 0;

  constructor(private readonly events: readonly Piece[]) {}

  /** The calls that `parent` made, folded. With no parent, all that are left. */
  callsOf(parent?: Piece): readonly Node[] {
    const calls: Node[] = [];
    while (this.next < this.events.length && (!parent || this.events[this.next].parent === parent.seq)) {
      calls.push(this.call());
    }
    return calls.length === 0 ? NO_NODES : this.fold(calls);
  }

  private call(): Call {
    const seq = this.next++;
    const event = this.events[seq];
    const inner = this.callsOf(event);
    const { layer, call, site, fd, path, reason } = event;
    const place = `${site?.line} ${site?.file} ${fd} ${path} ${event.isResumed}`;
    const shape = this.shapeOf(`${layer} ${call} ${place} ${outcomeOf(event)} ${reason} ${this.sequenceOf(inner)}`);
    return { shape, seq, end: this.next, event, inner };
  }

  private fold(calls: readonly Node[]): readonly Node[] {
    let nodes = this.findLoops(calls, 1);
    for (let depth = 0, before = Infinity; depth < DEEPEST_LOOP && nodes.length < before; depth++) {
      before = nodes.length;
      nodes = this.findLoops(nodes, LONGEST_ROUND);
    }
    return nodes;
  }

  private findLoops(nodes: readonly Node[], longestRound: number): Node[] {
    const found: Node[] = [];
    for (let at = 0; at < nodes.length;) {
      const [period, length] = longestRepeat(nodes, at, longestRound);
      found.push(length === 1 ? nodes[at] : this.loop(nodes.slice(at, at + length), period));
      at += length;
    }
    return found;
  }

  private loop(nodes: readonly Node[], period: number): Loop {
    const shape = period === 1 ? nodes[0].shape : this.shapeOf(this.sequenceOf(nodes.slice(0, period)));
    return { shape, seq: nodes[0].seq, end: nodes[nodes.length - 1].end, nodes, period };
  }

  private sequenceOf(nodes: readonly Node[]): string {
    return nodes.map(({ shape }) => shape).join();
  }

  private shapeOf(description: string): number {
    let shape = this.shapes.get(description);
    if (shape === undefined) this.shapes.set(description, (shape = this.shapes.size));
    return shape;
  }
}

/** The period that covers most nodes from `start` in two or more whole rounds, and how many it covers. */
function longestRepeat(nodes: readonly Node[], start: number, longestRound: number): [period: number, length: number] {
  let best: [number, number] = [1, 1];
  for (let period = 1; period <= longestRound; period++) {
    let end = start + period;
    while (end < nodes.length && nodes[end].shape === nodes[end - period].shape) end++;
    const length = end - start - ((end - start) % period);
    if (length > period && length > best[1]) best = [period, length];
  }
  return best;
}

/** The trace as a tree of calls and loops. */
export function foldTrace(events: readonly Piece[]): readonly Node[] {
  return new Folder(events).callsOf();
}
