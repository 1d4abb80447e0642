// A function's instructions as a tree of blocks, with the calls numbered at which it may be suspended.
import { type Instruction, Op } from './instructions';

export interface Arm {
  /** The instruction that opens it: that of its block, `else`, `catch` or `catch_all`. */
  readonly head: Instruction;
  readonly body: readonly Node[];
  /** The number of the first such call in it, or 0 if it has none. */
  readonly point: number;
}

export interface Node {
  readonly instruction: Instruction;
  /** As for an arm. Calls are numbered from 1, in order. */
  readonly point: number;
  /** Only a block has these. */
  readonly arms?: readonly Arm[];
  /** `end` or `delegate`. */
  readonly tail?: Instruction;
}

const OPENS = new Set<number>([Op.block, Op.loop, Op.if, Op.try]);
const DIVIDES = new Set<number>([Op.else, Op.catch, Op.catchAll]);
const NEVER_RETURNS = new Set<number>([Op.unreachable, Op.br, Op.brTable, Op.return, Op.throw, Op.rethrow]);

const firstPoint = (parts: readonly { point: number }[]): number => parts.find(({ point }) => point)?.point ?? 0;

/** Leaves out the code that cannot be reached. */
export function readBlocks(instructions: readonly Instruction[], suspends: (call: Instruction) => boolean): Node[] {
  let [at, points] = [0, 0];

  function readBody(): Node[] {
    const body: Node[] = [];
    for (let isReached = true; ;) {
      const instruction = instructions[at];
      const { op } = instruction;
      if (op === Op.end || op === Op.delegate || DIVIDES.has(op)) return body;
      const node = OPENS.has(op) ? readBlock() : (at++, { instruction, point: suspends(instruction) ? ++points : 0 });
      if (isReached) body.push(node);
      isReached &&= !NEVER_RETURNS.has(op);
    }
  }

  function readBlock(): Node {
    const arms: Arm[] = [];
    do {
      const head = instructions[at++];
      const body = readBody();
      arms.push({ head, body, point: firstPoint(body) });
    } while (DIVIDES.has(instructions[at].op));
    return { instruction: arms[0].head, point: firstPoint(arms), arms, tail: instructions[at++] };
  }

  return readBody();
}

/** The locals whose values may have to outlast a suspension: all but those that are always set just before their use. */
export function lastingLocals(body: readonly Node[]): Set<number> {
  const lasting = new Set<number>();
  const lastSet = new Map<number, { arm: { isOpen: boolean }; stretch: number }>();
  let stretch = 0;

  function visit(nodes: readonly Node[]): void {
    const arm = { isOpen: true };
    for (const { instruction, point, arms = [] } of nodes) {
      const { op, operand } = instruction;
      if (op === Op.localGet || op === Op.localSet || op === Op.localTee) {
        const set = lastSet.get(operand);
        if (set?.arm.isOpen && set.stretch === stretch) continue;
        if (op === Op.localGet) lasting.add(operand);
        else lastSet.set(operand, { arm, stretch });
      }
      for (const inner of arms) {
        if (point) stretch++;
        visit(inner.body);
      }
      if (point) stretch++;
    }
    arm.isOpen = false;
  }

  visit(body);
  return lasting;
}
