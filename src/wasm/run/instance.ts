// One instance of a program. Making it costs far more than a short run, so it is wiped and used again.
import { type ProgramExports, MAIN_NAMES, type Variable, VARIABLES } from '../build/support';
import type { Variant } from '../image';
import { IMPORT_MODULE, PAGE_SIZE } from '../layout';
import { Memory } from './memory';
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
  Partial<Record<(typeof MAIN_NAMES)[number], WasmFunction>> & {
    memory: WasmMemory;
    __indirect_function_table: WasmTable;
  };

export class Instance {
  readonly memory: Memory;
  readonly exports: ProgramExports;
  readonly main: WasmFunction;
  readonly table: WasmTable;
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
    this.main = MAIN_NAMES.map((name) => exports[name]).find(Boolean) as WasmFunction;
    this.table = exports.__indirect_function_table;
    this.addressOf = Object.fromEntries(VARIABLES.map((name) => [name, exports[name].value])) as Record<
      Variable,
      number
    >;
  }
}
