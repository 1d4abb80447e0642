export type { CompileProgress } from './build/build';
export type { CompileCache } from './build/store';
export { compileC, type CompileOptions, type CProgram, type Sources } from './compile';
export { CompileError } from './errors';
