export {
  assertClause,
  type AssertOptions,
  type Clause,
  type ClauseKind,
  type ClauseResult,
  type ClauseStatus,
  ConformanceError,
  NotOffered,
  runClauses,
} from './clause';
export {
  simulatedWriters,
  strf015Clauses,
  strfClauses,
  WRITER_BUFF_SIZES,
  type WriterTarget,
  type WriterUnderTest,
} from './strf';
export { stdioClauses, type StdioLayer, type StdioSetup, type StdioTarget } from './stdio';
export { iostreamClauses, type IostreamTarget } from './iostream';
