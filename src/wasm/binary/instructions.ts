// WebAssembly's instructions: how long each is, and what the added checks need to know of it.
import { CompileError } from '../errors';
import type { Reader } from './bytes';

// prettier-ignore
export const Op = {
  unreachable: 0x00, block: 0x02, loop: 0x03, if: 0x04, else: 0x05, try: 0x06, catch: 0x07, throw: 0x08,
  rethrow: 0x09, end: 0x0b, br: 0x0c, brIf: 0x0d, brTable: 0x0e, return: 0x0f, call: 0x10, callIndirect: 0x11,
  delegate: 0x18, catchAll: 0x19, drop: 0x1a, localGet: 0x20, localSet: 0x21, localTee: 0x22, globalGet: 0x23,
  globalSet: 0x24, i32Load: 0x28, i32Load8U: 0x2d, i32Store: 0x36, i32Store8: 0x3a,
  memorySize: 0x3f, memoryGrow: 0x40, i32Const: 0x41,
  i64Const: 0x42, f32Const: 0x43, f64Const: 0x44, i32Eqz: 0x45, i32Eq: 0x46, i32LtU: 0x49, i32GeU: 0x4f, i32Add: 0x6a,
  i32Sub: 0x6b, i32And: 0x71, i32Or: 0x72, i32Shl: 0x74, memoryCopy: 0xfc0a, memoryFill: 0xfc0b,
} as const;

export const ValueType = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, none: 0x40 } as const;

const PREFIX = 0xfc;
const LAST_NUMERIC = 0xc4;
const LAST_SATURATING_CONVERSION = 0xfc07;

const { i32, i64, f32, f64 } = ValueType;
/** The type of the value that each store takes, from `i32.store` on. */
const STORED_TYPES = [i32, i64, f32, f64, i32, i32, i64, i64, i64];
const DIVISIONS = [0x6d, 0x6e, 0x6f, 0x70, 0x7f, 0x80, 0x81, 0x82];

// prettier-ignore
const ONE_INDEX = new Set<number>([
  Op.block, Op.loop, Op.if, Op.try, Op.catch, Op.throw, Op.rethrow, Op.br, Op.brIf, Op.call, Op.delegate, Op.localGet,
  Op.localSet, Op.localTee, Op.globalGet, Op.globalSet, Op.memorySize, Op.memoryGrow, Op.i64Const, Op.memoryFill,
]);
const NOTHING = new Set<number>([Op.unreachable, 0x01, Op.else, Op.end, Op.return, Op.catchAll, Op.drop, 0x1b]);

export interface Instruction {
  readonly op: number;
  /** Its last immediate: the offset of a load or a store, the index of a local, the value of an `i32.const`. */
  readonly operand: number;
  readonly start: number;
  readonly end: number;
}

export function isLoad(op: number): boolean {
  return op >= Op.i32Load && op < Op.i32Store;
}

/** Undefined if `op` is not a store. */
export function storedType(op: number): number | undefined {
  return op >= Op.i32Store && op < Op.memorySize ? STORED_TYPES[op - Op.i32Store] : undefined;
}

export function isDivision(op: number): boolean {
  return DIVISIONS.includes(op);
}

function readOperand(reader: Reader, op: number): number {
  if (ONE_INDEX.has(op)) return reader.unsigned();
  if (op === Op.i32Const) return reader.signed();
  if (op === Op.callIndirect || op === Op.memoryCopy || (op >= Op.i32Load && op < Op.memorySize)) {
    reader.unsigned();
    return reader.unsigned();
  }
  if (op === Op.brTable) {
    reader.list(() => reader.unsigned());
    return reader.unsigned();
  }
  if (op === Op.f32Const || op === Op.f64Const) return reader.take(op === Op.f32Const ? 4 : 8).length;
  const isNumeric = (op >= Op.i32Eqz && op <= LAST_NUMERIC) || (op >> 8 === PREFIX && op <= LAST_SATURATING_CONVERSION);
  if (isNumeric || NOTHING.has(op)) return 0;
  throw new CompileError(
    `error: the program uses a WebAssembly extension that is not supported (opcode 0x${op.toString(16)}); ` +
      'leave out flags such as -msimd128 and -matomics',
  );
}

export function readInstructions(reader: Reader, end: number): Instruction[] {
  const instructions = [];
  while (reader.at < end) {
    const start = reader.at;
    const first = reader.byte();
    const op = first === PREFIX ? (PREFIX << 8) | reader.unsigned() : first;
    instructions.push({ op, operand: readOperand(reader, op), start, end: reader.at });
  }
  return instructions;
}
