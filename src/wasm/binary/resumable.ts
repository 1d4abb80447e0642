// Makes a module whose stack can be put aside at a call to the host, and put back: in the same instance after a
// wait, or in another after a fork. Only a program that forks, or runs as a child, is rewritten so.
import { concatBytes, encodeUtf8 } from '../../text';
import { Hook } from '../layout';
import { readBlocks } from './blocks';
import { type Reader, sized, unsigned } from './bytes';
import { type Instruction, Op, readInstructions, ValueType } from './instructions';
import { SectionId, WasmFile } from './module';
import type { Signature } from './operands';
import { type Registers, ResumableFunction } from './resumable-function';

/** The names under which the host finds two of the `Registers`. */
export const REGISTER_EXPORTS = { inTransit: '__sim_in_transit', saved: '__sim_saved' } as const;

/** The imports that neither wait nor run a handler. */
export const NEVER_SUSPEND: ReadonlySet<string> = new Set([Hook.miss, '__sim_errno', 'sbrk']);

const TAG_SECTION = 13;
const GLOBAL_EXPORT = 3;
const MUTABLE_WORD = [ValueType.i32, 1, Op.i32Const, 0, Op.end];

interface Body {
  readonly bytes: Uint8Array;
  readonly locals: number[];
  readonly instructions: Instruction[];
}

function readBody(code: Reader, { parameters }: Signature): Body {
  const end = code.unsigned() + code.at;
  const bytes = code.bytes.subarray(code.at, end);
  const declared = code.list(() => Array<number>(code.unsigned()).fill(code.byte()));
  return { bytes, locals: [...parameters, ...declared.flat()], instructions: readInstructions(code, end) };
}

function globalTypes(section: Reader): number[] {
  // The type and mutability, then a constant and `end`.
  return section.list(() => [section.byte(), section.take(2), section.unsigned(), section.byte()][0] as number);
}

/** By index. A call through a pointer may reach any function. */
function findSuspending(imports: readonly string[], bodies: readonly Body[]): Set<number> {
  const found = new Set(imports.flatMap((name, index) => (NEVER_SUSPEND.has(name) ? [] : index)));
  const callers: number[][] = [];
  bodies.forEach(({ instructions }, index) => {
    for (const { op, operand } of instructions) {
      if (op === Op.call) (callers[operand] ??= []).push(imports.length + index);
      else if (op === Op.callIndirect) found.add(imports.length + index);
    }
  });
  for (const callee of found) for (const caller of callers[callee] ?? []) found.add(caller);
  return found;
}

/** A section that is a list, with more items. */
function extended(section: Reader, items: readonly number[][]): Uint8Array {
  const count = Uint8Array.from(unsigned(section.unsigned() + items.length));
  return concatBytes([count, section.bytes.subarray(section.at), Uint8Array.from(items.flat())]);
}

export function makeResumable(module: Uint8Array): Uint8Array {
  const file = new WasmFile(module);
  const [typeSection, functionSection, code] = [SectionId.type, SectionId.function, SectionId.code].map((id) =>
    file.open(id),
  );
  const types = typeSection.list(
    () => (typeSection.byte(), { parameters: typeSection.sized(), results: typeSection.sized() }),
  );
  const imports = file.imports();
  const own = functionSection.list(() => types[functionSection.unsigned()]);
  const functions = [...imports.map(({ type }) => types[type]), ...own];
  const globals = globalTypes(file.open(SectionId.global));
  const [inTransit, saved, tag, payload] = [0, 1, 2, 3].map((index) => globals.length + index);
  const registers: Registers = { inTransit, saved, tag, payload };
  const tagCount = file.open(TAG_SECTION).unsigned();

  const count = Uint8Array.from(unsigned(code.unsigned()));
  const bodies = own.map((signature) => readBody(code, signature));
  const suspending = findSuspending(
    imports.map(({ name }) => name),
    bodies,
  );
  const suspends = ({ op, operand }: Instruction): boolean =>
    op === Op.callIndirect || (op === Op.call && suspending.has(operand));
  const throws = ({ op }: Instruction): boolean => op === Op.throw || op === Op.rethrow;
  const rewritten = bodies.map(({ bytes, locals, instructions }, index) => {
    if (!suspending.has(imports.length + index) && !instructions.some(throws)) return bytes;
    const scope = { code: code.bytes, types, functions, globals, locals };
    return new ResumableFunction(scope, own[index], registers, tagCount).rewrite(readBlocks(instructions, suspends));
  });

  const exported = (['inTransit', 'saved'] as const).map((name) => [
    ...concatBytes(sized(encodeUtf8(REGISTER_EXPORTS[name]))),
    GLOBAL_EXPORT,
    ...unsigned(registers[name]),
  ]);
  return file.withSections({
    [SectionId.global]: extended(
      file.open(SectionId.global),
      Object.keys(registers).map(() => MUTABLE_WORD),
    ),
    [SectionId.export]: extended(file.open(SectionId.export), exported),
    [SectionId.code]: concatBytes([count, ...rewritten.flatMap(sized)]),
  });
}
