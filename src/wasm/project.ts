// The command's way in, beside the package's `compileC`: it builds from files that are read as the compiler asks.
export { build, type BuildRequest, type CompileProgress } from './build/build';
export { type Job, type JobResult, runJob } from './build/clang';
export { type Entry, type Files, isUnder, OWN_FOLDER } from './build/files';
export { PATH_FLAGS, splitFlags } from './build/flags';
export type { Unit } from './build/objects';
export { decodeSource, type Language, languageOf } from './build/sources';
export { Store } from './build/store';
export { runDirectly } from './build/toolchain';
export { programLoader } from './compile';
export type { WasmModule } from './run/webassembly';
export { borrow, type Loan } from './functions/lending';
