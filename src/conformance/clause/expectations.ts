// What a check asserts with. It belongs to no test runner.
import { ArgumentError, describe, isPlainObject, StdioSimError, suggest } from '../../base';

/** A clause does not hold. */
export class ConformanceError extends StdioSimError {
  override name = 'ConformanceError';
}

/** A check or a target throws this to skip the clause. The message says what the target lacks. */
export class NotOffered extends StdioSimError {
  override name = 'NotOffered';
}

/** The target offers nothing at all. This is the caller's mistake, and no verdict on a clause. */
export class NothingToCheck extends ArgumentError {}

const MOST_ITEMS_SHOWN = 24;
const MOST_CHARACTERS_SHOWN = 60;
const SHOWN_BEFORE_DIFFERENCE = 4;

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function show(value: unknown): string {
  if (isList(value)) {
    const items = Array.from(value).slice(0, MOST_ITEMS_SHOWN).map(show);
    return `[${items.join(', ')}${value.length > items.length ? `, ... ${value.length} in all` : ''}]`;
  }
  if (!isRecord(value)) return Object.is(value, -0) ? '-0' : describe(value);
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${show(field)}`);
  return `{ ${fields.join(', ')} }`;
}

/** An object literal, from any realm. Instances, such as streams, are compared by identity. */
function isRecord(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value) && (Object.getPrototypeOf(value)?.constructor?.name ?? 'Object') === 'Object';
}

function same(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (isList(a) && isList(b)) return a.length === b.length && firstDifference(a, b) === a.length;
  if (!isRecord(a) || !isRecord(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => same(a[key], b[key]));
}

function firstDifference(a: ArrayLike<unknown>, b: ArrayLike<unknown>): number {
  let at = 0;
  const [{ is }, length] = [Object, Math.min(a.length, b.length)];
  while (at < length && (is(a[at], b[at]) || same(a[at], b[at]))) at++;
  return at;
}

/** Two sequences, of which one is too long to show whole. */
function areLong(pair: unknown[]): pair is ArrayLike<unknown>[] {
  if (pair.every(isList)) return pair.some(({ length }) => length > MOST_ITEMS_SHOWN);
  return pair.every((text) => typeof text === 'string') && pair.some(({ length }) => length > MOST_CHARACTERS_SHOWN);
}

function mismatch(actual: unknown, expected: unknown): string {
  const pair = [expected, actual];
  if (!areLong(pair)) return `expected ${show(expected)}, got ${show(actual)}`;
  const at = firstDifference(pair[0], pair[1]);
  const from = Math.max(at - SHOWN_BEFORE_DIFFERENCE, 0);
  const [wanted, got] = pair.map((whole) => {
    const part = Array.prototype.slice.call(whole, from, at + 2 * SHOWN_BEFORE_DIFFERENCE);
    return `${show(typeof whole === 'string' ? part.join('') : part)} (${whole.length} in all)`;
  });
  return `the first difference is at ${at}; from ${from} on, expected ${wanted}, got ${got}`;
}

/** Arrays, typed arrays and object literals are compared by content. `what` names the value in the message. */
export function equal(actual: unknown, expected: unknown, what: string): void {
  if (!same(actual, expected)) throw new ConformanceError(`${what}: ${mismatch(actual, expected)}`);
}

/** For a value that has more than one right answer. `expected` puts the test in words: "a negative value". */
export function satisfies<T>(actual: T, test: (actual: T) => boolean, expected: string, what: string): void {
  if (!test(actual)) throw new ConformanceError(`${what}: expected ${expected}, got ${show(actual)}`);
}

export function atLeast(actual: number, least: number, what: string): void {
  satisfies(actual, () => actual >= least, `${least} or more`, what);
}

export function atMost(actual: number, most: number, what: string): void {
  satisfies(actual, () => actual <= most, `${most} or less`, what);
}

/** `claim` says what should be so: "fopen succeeds". `otherwise` says what is so if it fails: "NULL". */
export function holds(condition: unknown, claim: string, otherwise?: string): asserts condition {
  if (!condition) throw new ConformanceError(`expected that ${claim}${otherwise ? `, got ${otherwise}` : ''}`);
}

/** Returns what `action` throws, and fails if it throws nothing. */
export function thrownBy(action: () => unknown, what: string): unknown {
  try {
    action();
  } catch (error) {
    if (error instanceof NotOffered) throw error;
    return error;
  }
  throw new ConformanceError(`expected that ${what} throws`);
}

/** A part that a target may leave out. If it is missing, the clause is skipped. */
export function need<Target, Name extends keyof Target & string>(
  target: Target,
  name: Name,
): NonNullable<Target[Name]> {
  const part = target[name];
  if (part === undefined || part === null) throw new NotOffered(`the target has no ${name}`);
  return part;
}

/** Refuses a target that has none of the `parts`, since it would skip every clause and so look right. */
export function needAny(target: object, parts: readonly string[]): void {
  if (parts.some((name) => typeof Reflect.get(target, name) === 'function')) return;
  const stray = Object.keys(target).find((key) => key !== 'libc');
  let hint = `expected at least one of ${parts.slice(0, 4).join(', ')}${parts.length > 4 ? ', ...' : ''}`;
  if (stray !== undefined && parts.includes(stray)) hint = `${stray} is ${describe(Reflect.get(target, stray))}`;
  else if (stray !== undefined) hint = `unknown key ${describe(stray)}; ${suggest(stray, parts)}`;
  throw new NothingToCheck(`the target has nothing to check: ${hint}`);
}
