// Rewrites one function so that it can leave at a call, and later come back to it:
//
//   if (inTransit) restore the locals, `point` among them
//   block                                       in each block that holds such calls:
//     the body  ─────────────────────────────>    block block
//     return                                        if (point) branch to the end that comes before it
//   end                                             ... end  call 1  ... end  call 2  ...
//   save the locals, and return nothing of use
//
// Around each call, the operand stack passes through locals. A `catch` is entered again by throwing the same exception.
import { type Arm, lastingLocals, type Node } from './blocks';
import { Reader, signed, unsigned } from './bytes';
import { type Instruction, Op, ValueType } from './instructions';
import { applyTo, type Scope, type Signature } from './operands';

/** The indexes of the globals that the rewriting adds. */
export interface Registers {
  /** 1 while the stack is being unwound or rewound. */
  readonly inTransit: number;
  /** The address at which the saved locals end. */
  readonly saved: number;
  /** The exception that was last thrown. */
  readonly tag: number;
  readonly payload: number;
}

const { i32, i64, f32, f64, none } = ValueType;
/** In the order of the opcodes that load them, store them, and make a constant. */
const TYPES: readonly number[] = [i32, i64, f32, f64];
const SIZES = [4, 8, 4, 8];
const ZERO_SIZES = [1, 1, 4, 8];

const isCatch = ({ head }: Arm): boolean => head.op === Op.catch || head.op === Op.catchAll;

export class ResumableFunction {
  private out: number[] = [];
  /** The types of all locals, parameters first. */
  private readonly locals: number[];
  private readonly added = new Map<string, number>();
  /** For each of the function's own blocks that is open, how deep it now lies, and how many `catch`es are around it. */
  private readonly labels: { depth: number; catches: number }[] = [];
  private depth = 0;
  private catches = 0;

  constructor(
    private readonly scope: Scope,
    private readonly signature: Signature,
    private readonly registers: Registers,
    private readonly tagCount: number,
  ) {
    this.locals = [...scope.locals];
  }

  /** The function's whole entry in the code section, but for its size. */
  rewrite(body: readonly Node[]): Uint8Array {
    const [result = none] = this.signature.results;
    this.out.push(Op.block, none, Op.block, result);
    this.depth = 2;
    this.labels.push({ depth: 2, catches: 0 });
    this.sequence(body, 0, []);
    this.out.push(Op.end, Op.return, Op.end);

    const suspends = body.some(({ point }) => point);
    const kept = suspends ? [...lastingLocals(body), ...this.added.values()] : [];
    const rest = this.out;
    if (suspends) this.save(kept);
    const kind = TYPES.indexOf(result);
    if (kind >= 0) rest.push(Op.i32Const + kind, ...Array<number>(ZERO_SIZES[kind]).fill(0));
    rest.push(Op.end);

    this.out = [];
    this.declareLocals();
    if (suspends) this.restore(kept);
    return Uint8Array.from(this.out.concat(rest));
  }

  private emit(op: number, index: number): void {
    if (index < 0x80) this.out.push(op, index);
    else this.out.push(op, ...unsigned(index));
  }

  private constant(value: number): void {
    this.out.push(Op.i32Const, ...signed(value));
  }

  private local(name: string, type: number = i32): number {
    if (!this.added.has(name)) this.added.set(name, this.locals.push(type) - 1);
    return this.added.get(name)!;
  }

  /** 0, unless the function is on its way back to the call of that number. */
  private get point(): number {
    return this.local('point');
  }

  private declareLocals(): void {
    const runs: [count: number, type: number][] = [];
    for (const type of this.locals.slice(this.signature.parameters.length)) {
      if (runs.at(-1)?.[1] === type) runs.at(-1)![0]++;
      else runs.push([1, type]);
    }
    this.out.push(...unsigned(runs.length));
    for (const [count, type] of runs) this.out.push(...unsigned(count), type);
  }

  /** Calls `move` with each local's place, and returns the size of them all. */
  private layOut(kept: readonly number[], move?: (local: number, kind: number, offset: number) => void): number {
    return kept.reduce((offset, local) => {
      const kind = TYPES.indexOf(this.locals[local]);
      move?.(local, kind, offset);
      return offset + SIZES[kind];
    }, 0);
  }

  private moveSaved(distance: number): void {
    this.emit(Op.globalGet, this.registers.saved);
    this.constant(distance);
    this.out.push(Op.i32Add);
    this.emit(Op.globalSet, this.registers.saved);
  }

  private save(kept: readonly number[]): void {
    const size = this.layOut(kept, (local, kind, offset) => {
      this.emit(Op.globalGet, this.registers.saved);
      this.emit(Op.localGet, local);
      this.out.push(Op.i32Store + kind, 0, ...unsigned(offset));
    });
    this.moveSaved(size);
  }

  private restore(kept: readonly number[]): void {
    this.emit(Op.globalGet, this.registers.inTransit);
    this.out.push(Op.if, none);
    this.moveSaved(-this.layOut(kept));
    this.layOut(kept, (local, kind, offset) => {
      this.emit(Op.globalGet, this.registers.saved);
      this.out.push(Op.i32Load + kind, 0, ...unsigned(offset));
      this.emit(Op.localSet, local);
    });
    this.out.push(Op.end);
  }

  /** `base` values of the blocks around it are held in locals. `stack` is what it starts with: a payload, or nothing. */
  private sequence(nodes: readonly Node[], base: number, stack: number[]): void {
    const points = nodes.filter(({ point }) => point).map(({ point }) => point);
    if (points.length > 0) this.dispatch(points, stack.length > 0);
    for (const node of nodes) {
      if (node.point) {
        const slots = stack.map((type, index) => this.local(`${base + index} ${type}`, type));
        for (const slot of slots.toReversed()) this.emit(Op.localSet, slot);
        this.out.push(Op.end);
        this.depth--;
        for (const slot of slots) this.emit(Op.localGet, slot);
      }
      if (node.arms) this.block(node, base + stack.length);
      else if (node.point) this.call(node);
      else this.instruction(node.instruction);
      if (points.length > 0 && node !== nodes.at(-1)) applyTo(stack, node.instruction, this.scope);
    }
  }

  private dispatch(points: readonly number[], hasPayload: boolean): void {
    if (hasPayload) this.emit(Op.localSet, this.local('payload'));
    for (let i = 0; i < points.length; i++) this.out.push(Op.block, none);
    this.depth += points.length;
    this.emit(Op.localGet, this.point);
    this.out.push(Op.if, none);
    for (let index = points.length - 1; index > 0; index--) {
      this.isBoundFor(points[index]);
      this.emit(Op.brIf, index + 1);
    }
    this.out.push(Op.br, 1, Op.end);
    if (hasPayload) this.emit(Op.localGet, this.local('payload'));
  }

  /** Whether the function is on its way back to this call or a later one. */
  private isBoundFor(point: number): void {
    this.emit(Op.localGet, this.point);
    this.constant(point);
    this.out.push(Op.i32GeU);
  }

  private call({ instruction, point }: Node): void {
    this.constant(0);
    this.emit(Op.localSet, this.point);
    this.copy(instruction);
    this.emit(Op.globalGet, this.registers.inTransit);
    this.out.push(Op.if, none);
    this.constant(point);
    this.emit(Op.localSet, this.point);
    this.emit(Op.br, this.depth);
    this.out.push(Op.end);
  }

  private block({ arms = [], tail }: Node, base: number): void {
    const { catches } = this;
    this.labels.push({ depth: ++this.depth, catches });
    const handler = arms.find((arm) => isCatch(arm) && arm.point);
    for (const arm of arms) {
      this.copy(arm.head);
      if (isCatch(arm)) this.moveException(catches, Op.globalGet, Op.localSet);
      else if (handler) this.throwAgain(handler.point, catches);
      this.catches = catches + Number(isCatch(arm));
      this.sequence(arm.body, base, arm.head.op === Op.catch ? [i32] : []);
    }
    this.catches = catches;
    this.labels.pop();
    this.depth--;
    this.instruction(tail!);
  }

  /** Between the globals, and the locals in which a `catch` at that depth remembers what it caught. */
  private moveException(catches: number, get: number, set: number): void {
    for (const name of ['tag', 'payload'] as const) {
      const [global, local] = [this.registers[name], this.local(`${name} ${catches}`)];
      this.emit(get, get === Op.localGet ? local : global);
      this.emit(set, set === Op.localSet ? local : global);
    }
  }

  private throwAgain(point: number, catches: number): void {
    this.isBoundFor(point);
    this.out.push(Op.if, none);
    this.moveException(catches, Op.localGet, Op.globalSet);
    for (let tag = 0; tag < this.tagCount; tag++) {
      this.emit(Op.globalGet, this.registers.tag);
      this.constant(tag);
      this.out.push(Op.i32Eq, Op.if, none);
      this.emit(Op.globalGet, this.registers.payload);
      this.emit(Op.throw, tag);
      this.out.push(Op.end);
    }
    this.out.push(Op.unreachable, Op.end);
  }

  private instruction(instruction: Instruction): void {
    const { op, operand, start } = instruction;
    const label = (index: number): { depth: number; catches: number } => this.labels.at(-1 - index)!;
    if (op === Op.throw) {
      this.emit(Op.globalSet, this.registers.payload);
      this.constant(operand);
      this.emit(Op.globalSet, this.registers.tag);
      this.emit(Op.globalGet, this.registers.payload);
    } else if (op === Op.rethrow) this.moveException(label(operand).catches, Op.localGet, Op.globalSet);

    if (op === Op.br || op === Op.brIf || op === Op.rethrow || op === Op.delegate) {
      this.emit(op, this.depth - label(operand).depth);
    } else if (op === Op.brTable) {
      const reader = new Reader(this.scope.code, start + 1);
      const targets = reader.list(() => reader.unsigned());
      this.emit(op, targets.length);
      for (const target of [...targets, operand]) this.out.push(...unsigned(this.depth - label(target).depth));
    } else this.copy(instruction);
  }

  private copy({ start, end }: Instruction): void {
    for (let at = start; at < end; at++) this.out.push(this.scope.code[at]);
  }
}
