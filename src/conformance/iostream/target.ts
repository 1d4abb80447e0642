// What the clauses of the C++ streams are checked against, and the fixture that they share.
import * as iostream from '../../iostream';
import { createRuntime, type Runtime, type RuntimeOptions } from '../../runtime';
import { type Clause, holds, implementationDefined, need, needAny, required } from '../clause';

export type Streams = typeof iostream;

/** Classes with the names and members of `stdio-sim/iostream`. The clauses of a missing one are skipped. */
export type IostreamTarget = Partial<Streams> & {
  /** The C library under the streams. The default is glibc. */
  readonly libc?: RuntimeOptions['libc'];
};

export type IostreamClause = Clause<IostreamTarget>;

/** A traced runtime, whose file "f" holds "abcdef". */
export class Fixture {
  readonly rt: Runtime;

  constructor(
    private readonly libc: RuntimeOptions['libc'],
    options: RuntimeOptions = {},
  ) {
    this.rt = createRuntime({ libc, files: { f: 'abcdef' }, trace: true, ...options });
  }

  /** A further fixture on the same library. */
  another(options?: RuntimeOptions): Fixture {
    return new Fixture(this.libc, options);
  }

  text(path = 'f'): string {
    return this.rt.fs.readText(path);
  }

  /** The size of each such system call so far. */
  sizes(name: 'read' | 'write'): (number | undefined)[] {
    return this.rt.trace.events
      .filter(({ layer, call }) => layer === 'kernel' && call === name)
      .map(({ size }) => size);
  }

  fopen(mode: string): NonNullable<ReturnType<Runtime['fopen']>> {
    const file = this.rt.fopen('f', mode);
    holds(file, 'fopen succeeds');
    return file;
  }
}

export type Check<Result = void> = (streams: Streams, rt: Runtime, fixture: Fixture) => Result;

const CLASS_NAMES = Object.keys(iostream).filter((name) => /^[A-Z][a-z]/.test(name) && name !== 'IosFailure');

/** What only spells a clause's arguments. A target that leaves one out gets this package's. */
const SPELLINGS: readonly string[] = ['ios', 'EOF', 'WEOF', 'ref', 'double', 'typed'];

function membersOf(target: IostreamTarget): Streams {
  const has = (name: keyof Streams): boolean => (target[name] ?? undefined) !== undefined;
  return new Proxy({} as Streams, {
    has: (_, name: keyof Streams) => has(name),
    get: (_, name: keyof Streams) => need(!has(name) && SPELLINGS.includes(name) ? iostream : target, name),
  });
}

function onTarget<Result>(check: Check<Result>): (target: IostreamTarget) => Result {
  return (target) => {
    needAny(target, CLASS_NAMES);
    const fixture = new Fixture(target.libc);
    return check(membersOf(target), fixture.rt, fixture);
  };
}

/** Makers of the clauses of one document. `part` is the member or the heading that a clause comes from. */
export function documentNamed(
  prefix: string,
  title: string,
): {
  must(id: string, part: string, statement: string, check: Check<void>): IostreamClause;
  open(id: string, part: string, question: string, observe: Check<string>): IostreamClause;
} {
  return {
    must: (id, part, statement, check) => required(`${prefix}/${id}`, `${title}, ${part}`, statement, onTarget(check)),
    open: (id, part, question, observe) =>
      implementationDefined(`${prefix}/${id}`, `${title}, ${part}`, question, onTarget(observe)),
  };
}

/** The maker of clauses from C++17, whose `part` is a section's stable name, such as "istream.unformatted". */
export function standardPart(prefix: string): ReturnType<typeof documentNamed>['must'] {
  return (id, part, statement, check) => required(`${prefix}/${id}`, `C++17 [${part}]`, statement, onTarget(check));
}

export const code = (character: string): number => character.codePointAt(0) as number;
export const spell = (units: Iterable<number>): string => String.fromCodePoint(...units);
