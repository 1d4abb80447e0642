// What each instruction does to the operand stack, so that the values on it can be put aside by their types.
import { Reader } from './bytes';
import { type Instruction, isLoad, Op, storedType, ValueType } from './instructions';

export interface Signature {
  readonly parameters: Uint8Array;
  readonly results: Uint8Array;
}

/** What the instructions of one function refer to by index. */
export interface Scope {
  readonly code: Uint8Array;
  readonly types: readonly Signature[];
  readonly functions: readonly Signature[];
  readonly globals: readonly number[];
  readonly locals: readonly number[];
}

const { i32, i64, f32, f64 } = ValueType;
const SELECT = 0x1b;
const LOADED_TYPES = [i32, i64, f32, f64, i32, i32, i32, i32, i64, i64, i64, i64, i64, i64];

/** From `memory.size` on: the last opcode of each run, how many operands it takes, and what it gives. */
// prettier-ignore
const NUMERIC_RUNS = [
  [0x3f, 0, i32], [0x40, 1, i32], [0x41, 0, i32], [0x42, 0, i64], [0x43, 0, f32], [0x44, 0, f64], // sizes, constants
  [0x45, 1, i32], [0x4f, 2, i32], [0x50, 1, i32], [0x66, 2, i32], // comparisons
  [0x69, 1, i32], [0x78, 2, i32], [0x7b, 1, i64], [0x8a, 2, i64], // integers
  [0x91, 1, f32], [0x98, 2, f32], [0x9f, 1, f64], [0xa6, 2, f64], // reals
  [0xab, 1, i32], [0xb1, 1, i64], [0xb6, 1, f32], [0xbb, 1, f64], // conversions
  [0xbc, 1, i32], [0xbd, 1, i64], [0xbe, 1, f32], [0xbf, 1, f64], // reinterpretations
  [0xc1, 1, i32], [0xc4, 1, i64], [0xfc03, 1, i32], [0xfc07, 1, i64], // extensions, saturating conversions
];

/** How many values it takes, and the types of those that it gives. Nothing that ends its block is asked about. */
function effectOf({ op, operand, start }: Instruction, scope: Scope): [taken: number, ...given: number[]] {
  switch (op) {
    case Op.localGet:
      return [0, scope.locals[operand]];
    case Op.globalGet:
      return [0, scope.globals[operand]];
    case Op.localSet:
    case Op.globalSet:
    case Op.drop:
    case Op.brIf:
      return [1];
    case SELECT:
      return [2];
    case Op.memoryCopy:
    case Op.memoryFill:
      return [3];
    case Op.call:
      return [scope.functions[operand].parameters.length, ...scope.functions[operand].results];
    case Op.callIndirect: {
      const { parameters, results } = scope.types[new Reader(scope.code, start + 1).unsigned()];
      return [parameters.length + 1, ...results];
    }
    case Op.block:
    case Op.loop:
    case Op.if:
    case Op.try:
      return operand === ValueType.none ? [Number(op === Op.if)] : [Number(op === Op.if), operand];
  }
  if (isLoad(op)) return [1, LOADED_TYPES[op - Op.i32Load]];
  if (storedType(op) !== undefined) return [2];
  if (op < Op.memorySize) return [0];
  const [, taken, given] = NUMERIC_RUNS.find(([last]) => op <= last)!;
  return [taken, given];
}

/** Changes `stack`, a list of types, as the instruction does. A block counts as one instruction. */
export function applyTo(stack: number[], instruction: Instruction, scope: Scope): void {
  const [taken, ...given] = effectOf(instruction, scope);
  stack.length -= taken;
  stack.push(...given);
}
