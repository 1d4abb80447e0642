// What the clauses of strf's writers are checked against, and the fixture that they share.
import type { Fault } from '../../faults';
import { type CFile, createRuntime, LC_ALL, type Runtime, type RuntimeOptions } from '../../runtime';
import type { CharType, CodeUnits, WriterResult } from '../../strf';
import type { TraceEvent } from '../../trace';
import { type Clause, holds, needAny, required } from '../clause';

/** The members of a writer that the clauses use. A class that extends `Destination` lacks only `finish`. */
export interface WriterUnderTest {
  readonly buffer: CodeUnits;
  bufferPtr(): number;
  bufferSpace(): number;
  advance(count: number): void;
  advanceTo(pointer: number): void;
  write(text: string): void;
  good(): boolean;
  recycle(): void;
  finish(): WriterResult;
  dispose(): void;
  /** These are checked if the writer has them. */
  put?(unit: number): void;
  ensure?(count: number): void;
  flush?(): void;
  bufferEnd?(): number;
  pointer?(): number;
  space?(): number;
}

/** Writers to check. They must make their C calls on `file.runtime`. The clauses of a missing part are skipped. */
export interface WriterTarget {
  narrow?(file: CFile, options: { char: CharType; buffSize: number }): WriterUnderTest;
  wide?(file: CFile): WriterUnderTest;
  to?(file: CFile, options: { char?: CharType }): (text: string) => WriterResult;
  wto?(file: CFile): (text: string) => WriterResult;
  /** The C library under the writers. The default is glibc. */
  readonly libc?: RuntimeOptions['libc'];
}

export type WriterClause = Clause<WriterTarget>;

export function must(id: string, section: string, statement: string, check: WriterClause['check']): WriterClause {
  return required(id, section, statement, (target) => {
    needAny(target, ['narrow', 'wide', 'to', 'wto']);
    check(target);
  });
}

export const SIZE_OF: Readonly<Record<CharType, number>> = { char: 1, char8: 1, char16: 2, char32: 4, wchar: 4 };
export const CHAR_TYPES = Object.keys(SIZE_OF) as CharType[];

/** Each `buffSize` that a clause asks for: the least, an odd one, and one past 16 bits. */
export const BUFF_SIZES = [64, 101, 66_000] as const;

/** A writer may make these calls, which ask about a stream, lock it, or have nothing to do with it. */
const WITHOUT_EFFECT =
  /^(feof|ferror|fileno|ftello?|fgetpos|strerror|f(try|un)?lockfile|atexit|[mc]alloc|realloc|free|new)$/;

/** Twice what any clause needs. It stops a writer that tries again for ever. */
const MOST_CALLS = 150_000;

const isC = (event: TraceEvent | undefined): boolean => event?.layer === 'libc' || event?.layer === 'kernel';

/** An open file in a runtime of its own. */
export class Fixture {
  readonly rt: Runtime;
  readonly file: CFile;

  constructor({ libc }: WriterTarget, faults: readonly Fault[] = [], trace = true) {
    this.rt = createRuntime({ libc, faults, trace, maxCalls: MOST_CALLS });
    this.rt.setlocale(LC_ALL, 'C.UTF-8');
    this.file = this.open('dest');
  }

  open(path: string): CFile {
    const file = this.rt.fopen(path, 'wb');
    holds(file, 'fopen succeeds');
    return file;
  }

  /** The calls of one library function so far. */
  calls(name: 'fwrite' | 'fputwc'): TraceEvent[] {
    return this.rt.trace.events.filter(({ layer, call }) => layer === 'libc' && call === name);
  }

  /** The calls of C that `action` itself makes, and that have an effect. */
  effectsOf(action: () => void): TraceEvent[] {
    const start = this.rt.trace.events.length;
    action();
    const { events } = this.rt.trace;
    const isOwn = (event: TraceEvent): boolean => isC(event) && (event.parent === null || !isC(events[event.parent]));
    const asksOrientation = ({ call, args }: TraceEvent): boolean => call === 'fwide' && args[1] === '0';
    return events
      .slice(start)
      .filter((event) => isOwn(event) && !WITHOUT_EFFECT.test(event.call) && !asksOrientation(event));
  }

  /** All that the stream on `path` has taken, as bytes. */
  bytes(path = 'dest'): Uint8Array {
    this.rt.fflush(null);
    return this.rt.fs.readFile(path);
  }

  /** All that the stream on `path` has taken, as UTF-8. */
  text(path = 'dest'): string {
    this.rt.fflush(null);
    return this.rt.fs.readText(path);
  }
}

/** A call as C would spell it. */
export const spellCall = ({ call, args }: TraceEvent): string => `${call}(${args.join(', ')})`;
