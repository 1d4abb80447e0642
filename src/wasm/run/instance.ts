// One instance of a program.
import { REGISTER_EXPORTS } from '../binary/resumable';
import { type ProgramExports, MAIN_NAMES, type Variable, VARIABLES } from '../build/support';
import type { Variant } from '../image';
import { IMPORT_MODULE, PAGE_SIZE } from '../layout';
import { Memory } from './memory';
import type { Registers } from './thread';
import {
  engine,
  type WasmFunction,
  type WasmGlobal,
  type WasmMemory,
  type WasmModule,
  type WasmTable,
} from './webassembly';

type Exports = ProgramExports &
  Record<Variable | '__stack_pointer', WasmGlobal> &
  Partial<Record<(typeof REGISTER_EXPORTS)[keyof Registers], WasmGlobal>> &
  Partial<Record<(typeof MAIN_NAMES)[number], WasmFunction>> & {
    memory: WasmMemory;
    __indirect_function_table: WasmTable;
  };

export class Instance {
  readonly memory: Memory;
  readonly exports: ProgramExports;
  readonly main: WasmFunction;
  readonly table: WasmTable;
  readonly stackPointer: WasmGlobal;
  /** Only a module that has been made resumable has them. */
  readonly registers: Registers | undefined;
  readonly addressOf: Readonly<Record<Variable, number>>;

  /** `importFor` gives the host's function of each name. */
  constructor(
    module: WasmModule,
    readonly variant: Variant,
    memoryLimit: number,
    importFor: (name: string) => unknown,
  ) {
    const wasm = engine();
    const imports = Object.fromEntries(wasm.Module.imports(module).map(({ name }) => [name, importFor(name)]));
    const exports = new wasm.Instance(module, { [IMPORT_MODULE]: imports }).exports as Exports;
    // Pages cost nothing until they are touched, and a memory that never grows again keeps its views valid.
    exports.memory.grow(Math.floor((memoryLimit - variant.staticEnd) / PAGE_SIZE));
    this.memory = new Memory(exports.memory.buffer, variant, exports.__stack_pointer);
    this.exports = exports;
    this.stackPointer = exports.__stack_pointer;
    const [inTransit, saved] = [exports[REGISTER_EXPORTS.inTransit], exports[REGISTER_EXPORTS.saved]];
    this.registers = inTransit && saved && { inTransit, saved };
    this.main = MAIN_NAMES.map((name) => exports[name]).find(Boolean) as WasmFunction;
    this.table = exports.__indirect_function_table;
    this.addressOf = Object.fromEntries(VARIABLES.map((name) => [name, exports[name].value])) as Record<
      Variable,
      number
    >;
  }

  /** The bytes at the same address in another instance. Undefined if the array does not lie in this one's memory. */
  placeIn(other: Instance, array: Uint8Array): Uint8Array | undefined {
    if (array.buffer !== this.memory.bytes.buffer) return undefined;
    return other.memory.bytes.subarray(array.byteOffset, array.byteOffset + array.length);
  }
}
