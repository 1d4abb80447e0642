import { ArgumentError } from 'stdio-sim';
import { assertClause, ConformanceError, iostreamClauses, runClauses, strfClauses } from 'stdio-sim/conformance';
import {
  equal,
  holds,
  implementationDefined,
  need,
  required,
  thrownBy,
  undefinedBehavior,
} from '../../src/conformance/clause';

const adds = required('add/sums', 'Sums 1p2', 'add returns the sum.', (t) =>
  equal(need(t, 'add')(2, 3), 5, 'add(2, 3)'),
);
const rounds = implementationDefined('add/rounds', 'Sums 1p3', 'What is 0.1 + 0.2?', (t) => `${t.add(0.1, 0.2)}`);
const ofNothing = undefinedBehavior('add/nothing', 'Sums 1p4', 'What is the sum of nothing?', (t) => `${t.add()}`);
const verdicts = (target) =>
  runClauses([adds, rounds, ofNothing], target).map(({ status, detail }) => [status, detail]);

test('a required clause passes, and the others report what they saw', () => {
  expect(verdicts({ add: (a, b) => a + b })).toEqual([
    ['passed', ''],
    ['observed', '0.30000000000000004'],
    ['observed', 'NaN'],
  ]);
});

test('an exception fails a clause, unless the behaviour is undefined', () => {
  const add = () => {
    throw new RangeError('no');
  };
  expect(verdicts({ add })).toEqual([
    ['failed', 'threw RangeError: no'],
    ['failed', 'threw RangeError: no'],
    ['observed', 'threw RangeError: no'],
  ]);
});

test('a clause is skipped when the target lacks what it needs', () => {
  expect(assertClause(adds, {})).toMatchObject({ status: 'skipped', detail: 'the target has no add' });
});

test('with failOnSkip, assertClause throws on a skip, and on nothing more', () => {
  expect(() => assertClause(adds, {}, { failOnSkip: true })).toThrow('sum.\nskipped: the target has no add');
  expect(assertClause(rounds, { add: () => 0 }, { failOnSkip: true }).status).toBe('observed');
  expect(() => assertClause(adds, {}, { failOnSkips: true })).toThrow('did you mean "failOnSkip"?');
});

test.each([
  [strfClauses, { narow() {} }, 'unknown key "narow"; did you mean "narrow"?'],
  [strfClauses, { narrow: undefined }, 'narrow is undefined'],
  [strfClauses, { libc: 'musl' }, 'expected at least one of narrow, wide, to, wto'],
  [iostreamClauses, { Ofsteam: class {} }, 'unknown key "Ofsteam"; did you mean "Ofstream"?'],
  [iostreamClauses, {}, 'expected at least one of'],
])('a target with nothing to check is refused: %#', (clauses, target, hint) => {
  expect(() => runClauses(clauses, target)).toThrow(`the target has nothing to check: ${hint}`);
  for (const clause of clauses) expect(() => assertClause(clause, target)).toThrow(ArgumentError);
});

test('assertClause throws the section, the statement and the mismatch', () => {
  const check = () => assertClause(adds, { add: (a, b) => a * b });
  expect(check).toThrow(ConformanceError);
  expect(check).toThrow('add/sums (Sums 1p2): add returns the sum.\nadd(2, 3): expected 5, got 6');
});

test.each([
  [() => runClauses(adds, {}), 'runClauses: clauses: expected an array of clauses, got an object'],
  [() => runClauses([adds]), 'runClauses: target: expected the implementation to check, got undefined'],
  [() => assertClause('add/sums', {}), 'assertClause: clause: expected a clause, got "add/sums"'],
  [() => assertClause({ ...adds, kind: 'requierd' }, {}), 'did you mean "required"?'],
  [() => assertClause({ ...adds, check: async () => {} }, {}), 'expected a synchronous result, got a Promise'],
  [() => assertClause({ ...rounds, check() {} }, {}), 'add/rounds: the result of check: expected a string'],
])('a mistake in the call is named: %#', (call, message) => {
  expect(call).toThrow(message);
});

describe('the assertions of a check', () => {
  class Stream {}

  test('lists and object literals are equal by content', () => {
    expect(() => equal({ bytes: Uint8Array.of(1, 2), x: NaN }, { bytes: [1, 2], x: NaN }, 'it')).not.toThrow();
  });

  test.each([
    [[1], [1, 2], 'expected [1, 2], got [1]'],
    [{ a: 1, b: 2 }, { a: 1 }, 'expected { a: 1 }, got { a: 1, b: 2 }'],
    [0, -0, 'expected -0, got 0'],
    [1, 1n, 'expected 1n, got 1'],
    [new Stream(), new Stream(), 'expected a Stream, got a Stream'],
    [new Uint8Array(30), '', '0, ... 30 in all]'],
    [
      `${'x'.repeat(99)}ac`,
      `${'x'.repeat(99)}abc`,
      'at 100; from 96 on, expected "xxxabc" (102 in all), got "xxxac" (101',
    ],
  ])('anything else differs: %#', (actual, expected, message) => {
    expect(() => equal(actual, expected, 'it')).toThrow(message);
  });

  test('holds and thrownBy say what was expected', () => {
    expect(() => holds(null, 'fopen succeeds')).toThrow('expected that fopen succeeds');
    expect(() => thrownBy(() => 1, 'open')).toThrow('expected that open throws');
    expect(thrownBy(() => JSON.parse('{'), 'parse').name).toBe('SyntaxError');
  });
});
