// A writer's life from construction to destruction, lived many times with a failure at different moments.
// Each clause holds one rule of the reference against every step, so a faulty writer fails the rules that it breaks.
import type { ErrnoName } from '../../base';
import { type Fault, spellFault } from '../../faults';
import type { CharType, WriterResult } from '../../strf';
import type { TraceEvent } from '../../trace';
import type { WriterKind } from './kinds';
import { numbered } from '../clause';
import { Fixture, type WriterTarget, type WriterUnderTest } from './target';
import { unitsOf } from './units';

/** `advance` stores units that fit, and `write` is given more than the least buffer holds. */
type Action = readonly ['advance' | 'write', number] | readonly ['construct' | 'recycle' | 'finish' | 'dispose'];

export interface Step {
  readonly action: Action[0];
  /** Names the moment, for a message. */
  readonly when: string;
  readonly char: CharType;
  /** The units that were waiting before it. */
  readonly pending: number;
  readonly wasGood: boolean;
  /** Undefined after the destructor, as is `space`. */
  readonly isGood?: boolean;
  readonly space?: number;
  /** Every call with an effect; those of the writer's own function; and those of them that fell short. */
  readonly effects: readonly TraceEvent[];
  readonly calls: readonly TraceEvent[];
  readonly failed: readonly TraceEvent[];
  /** What `result::count` has to be after it. */
  readonly count: number;
  readonly result?: WriterResult;
}

/** It makes the flushes of 3, 0, 64 and 1 units, a long write, and leaves 2 units waiting. */
// prettier-ignore
const START: readonly Action[] = [
  ['construct'], ['advance', 3], ['recycle'], ['recycle'], ['advance', 64], ['recycle'], ['advance', 1], ['recycle'],
  ['write', 140], ['recycle'], ['advance', 2],
];
// prettier-ignore
const ENDS: readonly (readonly Action[])[] = [
  [['finish'], ['recycle'], ['advance', 2], ['recycle'], ['write', 70], ['recycle'], ['advance', 1], ['finish'], ['dispose']],
  [['dispose']],
];

/** Some invite a second try, which the reference does not make. */
const ERRORS: readonly ErrnoName[] = ['EINTR', 'EAGAIN', 'ENOSPC', 'EILSEQ', 'EIO', 'EPIPE'];

// prettier-ignore
const FAILURES: Readonly<Record<WriterKind['name'], readonly Pick<Fault, 'nth' | 'short'>[]>> = {
  narrow: [
    { nth: 1, short: 0 }, { nth: 1, short: 2 }, { nth: 1, short: 1 }, { nth: 3, short: 63 }, { nth: 3, short: 0 },
    { nth: 4, short: 0 }, { nth: 5, short: 9 }, { nth: 6, short: 9 }, { nth: 7, short: 1 }, { nth: 8, short: 1 },
  ],
  wide: [1, 2, 3, 4, 67, 68, 69, 132, 133, 208, 209, 210].map((nth) => ({ nth })),
};

function live(kind: WriterKind, target: WriterTarget, char: CharType, faults: Fault[], actions: Action[]): Step[] {
  const fixture = new Fixture(target, faults);
  const setting = `${char}${faults.map((fault) => `, ${spellFault(fault)}`).join('')}`;
  let writer: WriterUnderTest | undefined;
  let [pending, count] = [0, 0];

  return actions.map(([action, length = 0], i) => {
    const before = { pending, wasGood: writer?.good() ?? true };
    let result: WriterResult | undefined;
    const effects = fixture.effectsOf(() => {
      if (action === 'construct' || !writer) writer = kind.create(target, fixture.file, char);
      else if (action === 'write') writer.write(numbered(length));
      else if (action === 'finish') result = writer.finish();
      else if (action !== 'advance') writer[action]();
      else {
        writer.buffer.set(unitsOf(numbered(length), char), writer.bufferPtr());
        writer.advance(length);
      }
    });
    // After a long write, only the writer knows how much is waiting.
    pending = action === 'advance' ? pending + length : action === 'write' ? NaN : 0;
    const calls = effects.filter(({ call }) => call === kind.call);
    count = calls.reduce((sum, call) => sum + kind.counted(call), count);
    const after = action === 'dispose' ? {} : { isGood: writer!.good(), space: writer!.bufferSpace() };
    const failed = calls.filter((call) => kind.fellShort(call, char));
    const when = `step ${i}, ${action}(${length || ''}) (${setting})`;
    return { action, when, char, ...before, ...after, effects, calls, failed, count, result };
  });
}

/** The steps of every life. */
export function stepsOf(kind: WriterKind, target: WriterTarget): Step[] {
  const charOf = (i: number): CharType => kind.chars[i % kind.chars.length];
  const unharmed = ENDS.flatMap((end) => live(kind, target, charOf(0), [], [...START, ...end]));
  const harmed = FAILURES[kind.name].flatMap((failure, i, { length }) => {
    const faults: Fault[] = [{ call: kind.call, errno: ERRORS[i % ERRORS.length], ...failure }];
    const ends = i === 0 || i === length - 1 ? ENDS : ENDS.slice(0, 1);
    return ends.flatMap((end) => live(kind, target, charOf(i), faults, [...START, ...end]));
  });
  return [...unharmed, ...harmed];
}
