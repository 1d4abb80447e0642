// Makes WebAssembly's exceptions behave as C++'s do on Linux, in two ways.
//
// A destructor's landing pad catches everything, even the JavaScript error that ends the process. Here it catches
// only C++'s exceptions, so `exit`, a crash and `longjmp` run no destructors.
//
// Linux looks for a handler before it unwinds, and aborts at the `throw` if there is none. WebAssembly can only
// unwind. So each call inside a `try` first lists its landing pads, and c/support/cxx/matching.h searches the list.
import { STACK_TOP } from '../layout';
import { unsigned } from './bytes';
import { type Code, constant, get, plus, read, set, store, when, write } from './code';
import { type Instruction, Op, storedType } from './instructions';
import type { WasmFile } from './module';

/** What c/support/cxx/runtime.cc exports. */
export interface ExceptionRuntime {
  readonly tag: number;
  /** The address of the list: the bytes in use, then the pads. */
  readonly openPads: number;
}

/** Undefined if the program can throw nothing. */
export function findExceptionRuntime(file: WasmFile): ExceptionRuntime | undefined {
  const tag = file.exports().find(({ name }) => name === '__cpp_exception')?.index;
  return tag === undefined ? undefined : { tag, openPads: file.exportedConstant('__sim_open_pads') };
}

/** A `LandingPad` of matching.h. */
type Pad = readonly [table: number, number: number];
const PAD_SIZE = 8;
/** More than the engine has room for calls. */
const MOST_PADS = 16384;
const CATCHES_EVERYTHING: Pad = [0, 0];

/** A block, a loop, an `if` or a `try`. */
interface Scope {
  readonly outer: Scope | undefined;
  /** The innermost `try` whose body is running here, this one included. */
  guard: Scope | undefined;
  /** For a `try` with C++ handlers. */
  pad?: Pad;
  /** Where an exception goes when this `try` does not keep it. */
  readonly onward: (Scope | undefined)[];
}

function enclosing(scope: Scope, depth: number): Scope {
  return depth === 0 || !scope.outer ? scope : enclosing(scope.outer, depth - 1);
}

/** A pad stores its table and its number, both constants, and then calls the personality. `catch (...)` stores none. */
function readPad(instructions: readonly Instruction[], start: number): Pad {
  const locals = new Map<number, number | undefined>();
  const stored: number[] = [];
  let top: number | undefined;
  for (let i = start; instructions[i].op !== Op.call && instructions[i].op !== Op.end; i++) {
    const { op, operand } = instructions[i];
    if (op === Op.localSet || op === Op.localTee) locals.set(operand, top);
    if (storedType(op) !== undefined && top !== undefined) stored.push(top);
    if (op !== Op.localTee) top = op === Op.i32Const ? operand : op === Op.localGet ? locals.get(operand) : undefined;
  }
  const [number, table] = stored.sort((a, b) => a - b);
  return stored.length === 2 && table >= STACK_TOP ? [table, number] : CATCHES_EVERYTHING;
}

/** For the index of each call, the `try` that first sees what it throws. */
function findGuards(instructions: readonly Instruction[], tag: number): Map<number, Scope> {
  const guards = new Map<number, Scope>();
  let scope: Scope = { outer: undefined, guard: undefined, onward: [] };
  instructions.forEach(({ op, operand }, index) => {
    const outer = scope.outer ?? scope;
    if (op === Op.block || op === Op.loop || op === Op.if || op === Op.try) {
      scope = { outer: scope, guard: scope.guard, onward: [] };
      if (op === Op.try) scope.guard = scope;
    } else if (op === Op.catch || op === Op.catchAll) {
      scope.guard = outer.guard;
      if (op === Op.catch && operand === tag) scope.pad = readPad(instructions, index + 1);
      else if (op === Op.catch) scope.onward.push(outer.guard);
    } else if (op === Op.rethrow) {
      enclosing(scope, operand).onward.push(scope.guard);
    } else if (op === Op.end || op === Op.delegate) {
      if (scope.guard === scope) scope.onward.push((op === Op.end ? outer : enclosing(outer, operand)).guard);
      scope = outer;
    } else if ((op === Op.call || op === Op.callIndirect) && scope.guard) {
      guards.set(index, scope.guard);
    }
  });
  return guards;
}

function padsFrom(first: Scope): Pad[] {
  const reached = new Set([first]);
  for (const { onward } of reached) for (const next of onward) if (next) reached.add(next);
  return [...reached].flatMap(({ pad }) => (pad ? [pad] : []));
}

/** The code that one function gains. `base` is a free local, which keeps the length that the list had on entry. */
export class Unwinding {
  private readonly pads = new Map<number, Pad[]>();
  private readonly list: number | undefined;

  constructor(
    private readonly instructions: readonly Instruction[],
    private readonly runtime: ExceptionRuntime | undefined,
    private readonly base: number,
  ) {
    if (!runtime || !instructions.some(({ op }) => op === Op.catch)) return;
    this.list = runtime.openPads;
    for (const [index, guard] of findGuards(instructions, runtime.tag)) {
      const pads = padsFrom(guard);
      if (pads.length > 0) this.pads.set(index, pads);
    }
  }

  /** Calls too deep for the list share its last entries. */
  onEntry(): Code | undefined {
    if (this.list === undefined) return undefined;
    const deepest = [...this.pads.values()].reduce((most, { length }) => Math.max(most, length), 0);
    const limit = constant((MOST_PADS - deepest) * PAD_SIZE);
    const clamp = [...get(this.base), ...limit, Op.i32GeU, ...when([...limit, ...set(this.base)])];
    return [...read(this.list), ...set(this.base), ...clamp];
  }

  before(index: number): Code | undefined {
    const { list, base } = this;
    const words = this.pads.get(index)?.flat();
    if (!words || list === undefined) return undefined;
    const stores = words.flatMap((word, i) => [...get(base), ...constant(word), ...store(list + 4 + 4 * i)]);
    return [...stores, ...write(list, [...get(base), ...plus(4 * words.length)])];
  }

  replacement(index: number): Code | undefined {
    if (this.instructions[index].op !== Op.catchAll) return undefined;
    return this.runtime ? [Op.catch, ...unsigned(this.runtime.tag), Op.drop] : [Op.catchAll, Op.rethrow, 0];
  }

  after(index: number): Code | undefined {
    if (this.list === undefined) return undefined;
    const { op } = this.instructions[index];
    return this.pads.has(index) || op === Op.catch || op === Op.catchAll ? write(this.list, get(this.base)) : undefined;
  }
}
