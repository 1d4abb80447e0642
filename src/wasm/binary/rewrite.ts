// Rewrites one function: decides where each of the sequences in checks.ts is needed.
import { STACK_POINTER, STACK_TOP } from '../layout';
import { type Reader, unsigned } from './bytes';
import { Checks, type ProgramFacts, REFUSE_GROWTH, SCRATCH_TYPES } from './checks';
import { call, type Code } from './code';
import { type ExceptionRuntime, Unwinding } from './exceptions';
import { type Instruction, isDivision, isLoad, Op, readInstructions, storedType, ValueType } from './instructions';
import { shareLocals, usesLocal } from './locals';
import type { SiteTable } from './sites';

export interface CharacterCall {
  readonly way: 'input' | 'output';
  /** The address of `stdin` or `stdout`, if the function takes no stream. */
  readonly standard: number | undefined;
}

/** Functions are given by their indexes. */
export interface Linked extends ProgramFacts {
  readonly sites: SiteTable;
  /** The functions that are the program's own, and not a library's. */
  readonly own: ReadonlySet<number>;
  readonly characterCalls: ReadonlyMap<number, CharacterCall>;
  /** What the program's own calls of each allocator are led to. */
  readonly allocators: ReadonlyMap<number, number>;
  readonly exceptions: ExceptionRuntime | undefined;
}

export interface FunctionFacts {
  readonly parameters: number;
  readonly name: string;
  readonly isOwn: boolean;
}

const isCall = (op: number): boolean => op === Op.call || op === Op.callIndirect;
const isHandler = (op: number): boolean => op === Op.catch || op === Op.catchAll;

/** The function's frame on C's stack, if one local holds its address throughout. Loads from it need no check. */
function findFrame(instructions: readonly Instruction[]): { local: number; size: number } | undefined {
  const [pointer, size, subtract, made] = instructions;
  const assigns = ({ op }: Instruction): boolean => op === Op.localSet || op === Op.localTee;
  const isPrologue =
    pointer.op === Op.globalGet &&
    pointer.operand === STACK_POINTER &&
    size.op === Op.i32Const &&
    subtract.op === Op.i32Sub &&
    assigns(made);
  if (!isPrologue || instructions.some((later, i) => i > 3 && assigns(later) && later.operand === made.operand)) {
    return undefined;
  }
  return { local: made.operand, size: size.operand };
}

/** The site of each instruction. One that has no line takes that of the code before it, or else after it. */
function sitesOf(instructions: readonly Instruction[], start: number, name: string, table: SiteTable): number[] {
  let site = table.startingAt(start, name) ?? 0;
  const sites = instructions.map((instruction) => (site = table.startingAt(instruction.start, name) || site));
  const first = sites.findIndex(Boolean);
  return sites.fill(sites[first], 0, Math.max(first, 0));
}

/** `code` stands at the function's locals, and ends with the function. */
export function rewriteFunction(code: Reader, { parameters, name, isOwn }: FunctionFacts, linked: Linked): Uint8Array {
  const bodyStart = code.at;
  const declared = code.list(() => ({ count: code.unsigned(), type: code.byte() }));
  const instructions = readInstructions(code, code.bytes.length);
  const { groups: locals, renamed } = shareLocals(instructions, parameters, declared);
  const firstFreeLocal = locals.reduce((sum, { count }) => sum + count, parameters);
  const hasLoop = instructions.some(({ op }) => op === Op.loop);
  const checks = new Checks(linked, firstFreeLocal, hasLoop);
  const unwinding = new Unwinding(instructions, linked.exceptions, firstFreeLocal + SCRATCH_TYPES.length);
  const sites = isOwn ? sitesOf(instructions, bodyStart, name, linked.sites) : undefined;
  const frame = findFrame(instructions);
  const callsBack = ({ op, operand }: Instruction): boolean =>
    !isOwn && (op === Op.callIndirect || (op === Op.call && linked.own.has(operand)));
  const hasCallBack = instructions.some(callsBack);

  const isSafeToLoad = ({ op, operand }: Instruction, offset: number): boolean =>
    op === Op.localGet
      ? operand === frame?.local && offset < frame.size
      : op === Op.i32Const && operand + offset >= STACK_TOP && operand + offset < linked.staticEnd;

  const checkFor = ({ op, operand }: Instruction, previous: Instruction, site: number): Code | undefined => {
    if (isLoad(op)) return isSafeToLoad(previous, operand) ? undefined : checks.beforeLoad(operand, site);
    if (op === Op.memoryCopy || op === Op.memoryFill) return checks.beforeBlock(op === Op.memoryCopy, site);
    const type = storedType(op);
    if (type !== undefined) return checks.beforeStore(operand, type, site);
    // The engine traps at these by itself, and the return of `main` is where the program exits.
    const needsSite =
      op === Op.unreachable || op === Op.callIndirect || isDivision(op) || (op === Op.return && name === 'main');
    return needsSite ? checks.markSite(site) : undefined;
  };

  const replacementFor = ({ op, operand }: Instruction, site: number): Code | undefined => {
    if (op === Op.memoryGrow) return REFUSE_GROWTH;
    if (usesLocal(op) && renamed[operand] !== undefined) return [op, ...unsigned(renamed[operand])];
    if (op !== Op.call) return undefined;
    const callee = (isOwn ? linked.allocators.get(operand) : undefined) ?? operand;
    const plain = [...checks.markSite(site), ...call(callee), ...checks.refreshBounds()];
    const character = linked.characterCalls.get(operand);
    return character ? checks.throughWindow(character.way, character.standard, plain) : plain;
  };

  const allLocals = [...locals, ...[...SCRATCH_TYPES, ValueType.i32].map((type) => ({ count: 1, type }))];
  const body = [...unsigned(allLocals.length), ...allLocals.flatMap(({ count, type }) => [...unsigned(count), type])];
  const add = (added: Code | undefined): void => added?.forEach((byte) => body.push(byte));
  add(isOwn ? checks.pushFrame() : hasCallBack ? checks.noteFrame() : undefined);
  add(checks.refreshBounds());
  add(unwinding.onEntry());
  instructions.forEach((instruction, index) => {
    const { op, operand, start, end } = instruction;
    const [previous, site] = [instructions[index - 1], sites?.[index] ?? 0];
    add(checkFor(instruction, previous, site));
    if (name === 'main' && index === instructions.length - 1 && previous?.op !== Op.return) add(checks.markSite(site));
    add(unwinding.before(index));
    const replacement = unwinding.replacement(index) ?? replacementFor(instruction, site);
    if (replacement) add(replacement);
    else for (let at = start; at < end; at++) body.push(code.bytes[at]);
    add(unwinding.after(index));
    if (op === Op.loop) add(checks.burnFuel(sites?.[index + 1] ?? 0));
    if (op === Op.callIndirect || isHandler(op)) add(checks.refreshBounds());
    if (hasCallBack && (isHandler(op) || (isCall(op) && callsBack(instruction)))) add(checks.returnToFrame());
    // An addition gives stack back.
    if (op === Op.globalSet && operand === STACK_POINTER && previous.op !== Op.i32Add) add(checks.claimStack(site));
  });
  return Uint8Array.from(body);
}
