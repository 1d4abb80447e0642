// Without optimisation, clang gives every temporary value a local of its own. The engine's compiler keeps the state of
// all locals at every branch, so SQLite's interpreter, with 9,000 of them, would take it over a gigabyte.
import { type Instruction, Op } from './instructions';

export interface LocalGroup {
  readonly count: number;
  readonly type: number;
}

export interface SharedLocals {
  readonly groups: readonly LocalGroup[];
  /** The new index of each local. Undefined where it is the old one. */
  readonly renamed: readonly (number | undefined)[];
}

/** A function with no more than these is left as it is. */
const FEW = 32;

/** The body of a block, or one arm of an `if` or a `try`. `end` is infinite while it is open. */
interface Arm {
  readonly start: number;
  readonly isLoop: boolean;
  end: number;
}

/** Positions are those of instructions. */
interface Life {
  readonly first: number;
  /** Where it is first assigned. Undefined if some way to a use might miss that assignment. */
  home: Arm | undefined;
  last: number;
  /** The last loop that comes round to a use again, and not to the first assignment. */
  loop?: Arm;
}

export const usesLocal = (op: number): boolean => op >= Op.localGet && op <= Op.localTee;

const OPENS = new Set<number>([Op.block, Op.loop, Op.if, Op.try, Op.else, Op.catch, Op.catchAll]);
const CLOSES = new Set<number>([Op.end, Op.delegate, Op.else, Op.catch, Op.catchAll]);

/** In the order of their first uses. */
function livesOf(instructions: readonly Instruction[], parameters: number): Map<number, Life> {
  const lives = new Map<number, Life>();
  const arms: Arm[] = [{ start: -1, isLoop: false, end: Infinity }];
  const loops: Arm[] = [];
  instructions.forEach(({ op, operand }, at) => {
    if (CLOSES.has(op)) {
      const arm = arms.pop()!;
      arm.end = at;
      if (arm.isLoop) loops.pop();
    }
    if (OPENS.has(op)) arms.push({ start: at, isLoop: op === Op.loop, end: Infinity });
    if (op === Op.loop) loops.push(arms.at(-1)!);
    if (!usesLocal(op) || operand < parameters) return;
    const life = lives.get(operand);
    if (!life)
      return void lives.set(operand, { first: at, last: at, home: op === Op.localGet ? undefined : arms.at(-1) });
    if (life.home && life.home.end < at) life.home = undefined;
    life.last = at;
    life.loop = loops.find(({ start }) => start > life.first) ?? life.loop;
  });
  return lives;
}

/** Locals whose values are never needed at the same time become one. */
export function shareLocals(
  instructions: readonly Instruction[],
  parameters: number,
  groups: readonly LocalGroup[],
): SharedLocals {
  const types = groups.flatMap(({ count, type }) => Array<number>(count).fill(type));
  if (types.length <= FEW) return { groups, renamed: [] };
  const slots: { type: number; busyUntil: number }[] = [];
  const renamed: number[] = [];
  for (const [local, { first, last, home, loop }] of livesOf(instructions, parameters)) {
    const type = types[local - parameters];
    const free = home ? slots.findIndex((slot) => slot.type === type && slot.busyUntil < first) : -1;
    const index = free < 0 ? slots.length : free;
    slots[index] = { type, busyUntil: home ? Math.max(last, loop?.end ?? 0) : Infinity };
    renamed[local] = parameters + index;
  }
  return { groups: slots.map(({ type }) => ({ count: 1, type })), renamed };
}
