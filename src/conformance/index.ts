export {
  assertClause,
  type AssertOptions,
  type Clause,
  type ClauseKind,
  type ClauseResult,
  type ClauseStatus,
  ConformanceError,
  runClauses,
} from './clause';
export { simulatedWriters, strf015Clauses, strfClauses, type WriterTarget, type WriterUnderTest } from './strf';
export { stdioClauses, type StdioLayer, type StdioSetup, type StdioTarget } from './stdio';
export { iostreamClauses, type IostreamTarget } from './iostream';
