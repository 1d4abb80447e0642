export * from './signals';
export * from './table';
export type { CallTraits, Circumstances, Failure, LibraryParameter, SystemParameter, Target } from './traits';
