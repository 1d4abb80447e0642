import { checkBoolean, checkFunction, checkOneOf, checkOptions, checkString, wrongValue } from '../../base';
import { type Clause, CLAUSE_KINDS, type ClauseKind } from './clause';
import { ConformanceError, NothingToCheck, NotOffered } from './expectations';

/** Only a required clause passes. One that the standard leaves open is observed. */
export type ClauseStatus = 'passed' | 'failed' | 'observed' | 'skipped';

/** Plain data, which survives JSON. */
export interface ClauseResult {
  readonly id: string;
  readonly section: string;
  readonly statement: string;
  readonly kind: ClauseKind;
  readonly status: ClauseStatus;
  /** Why it failed or was skipped, or what was observed. Empty for a pass. */
  readonly detail: string;
}

export interface AssertOptions {
  /** Throw also when the target lacks something that the clause needs. */
  readonly failOnSkip?: boolean;
}

interface Verdict extends Pick<ClauseResult, 'status' | 'detail'> {
  readonly cause?: unknown;
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function checkArguments<Target>(caller: string, clause: Clause<Target>, target: Target): void {
  if (!isObject(clause)) throw wrongValue(`${caller}: clause`, 'a clause', clause);
  checkString(`${caller}: clause.id`, clause.id);
  checkOneOf(`${caller}: clause.kind`, clause.kind, CLAUSE_KINDS);
  checkFunction(`${caller}: clause.check`, clause.check);
  if (!isObject(target) && typeof target !== 'function') {
    throw wrongValue(`${caller}: target`, 'the implementation to check', target);
  }
}

function judge<Target>(clause: Clause<Target>, target: Target): Verdict {
  let outcome: unknown;
  try {
    outcome = clause.check(target);
  } catch (cause) {
    if (cause instanceof NothingToCheck) throw cause;
    if (cause instanceof NotOffered) return { status: 'skipped', detail: cause.message };
    const detail = cause instanceof ConformanceError ? cause.message : `threw ${String(cause)}`;
    // Where behaviour is undefined, to throw is as good as anything else.
    return { status: clause.kind === 'undefined' ? 'observed' : 'failed', detail, cause };
  }
  // A promise would pass before its assertions had run.
  if (isObject(outcome) && 'then' in outcome) throw wrongValue(`${clause.id}: check`, 'a synchronous result', outcome);
  if (clause.kind === 'required') return { status: 'passed', detail: '' };
  return { status: 'observed', detail: checkString(`${clause.id}: the result of check`, outcome) };
}

function resultOf<Target>({ id, section, statement, kind }: Clause<Target>, { status, detail }: Verdict): ClauseResult {
  return { id, section, statement, kind, status, detail };
}

/** Checks every clause, and reports on each. Nothing that the target throws comes out of it. */
export function runClauses<Target>(clauses: readonly Clause<Target>[], target: NoInfer<Target>): ClauseResult[] {
  if (!Array.isArray(clauses)) throw wrongValue('runClauses: clauses', 'an array of clauses', clauses);
  return clauses.map((clause) => {
    checkArguments('runClauses', clause, target);
    return resultOf(clause, judge(clause, target));
  });
}

/** Checks one clause as the body of a test: it throws a `ConformanceError` if the clause fails. */
export function assertClause<Target>(
  clause: Clause<Target>,
  target: NoInfer<Target>,
  options: AssertOptions = {},
): ClauseResult {
  checkArguments('assertClause', clause, target);
  checkOptions('assertClause: options', options, ['failOnSkip']);
  const failOnSkip = checkBoolean('assertClause: failOnSkip', options.failOnSkip ?? false);
  const verdict = judge(clause, target);
  const isSkipped = verdict.status === 'skipped';
  if (isSkipped ? !failOnSkip : verdict.status !== 'failed') return resultOf(clause, verdict);
  const detail = isSkipped ? `skipped: ${verdict.detail}` : verdict.detail;
  throw new ConformanceError(`${clause.id} (${clause.section}): ${clause.statement}\n${detail}`, {
    cause: verdict.cause,
  });
}
