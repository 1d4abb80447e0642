// What the clauses of strf's writers are checked against, and the fixture that they share.
import type { Fault } from '../../faults';
import { type CFile, createRuntime, LC_ALL, type Runtime, type RuntimeOptions } from '../../runtime';
import type { CharType, CodeUnits, WriterResult } from '../../strf';
import type { TraceEvent } from '../../trace';
import { holds } from '../clause';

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

export const SIZE_OF: Readonly<Record<CharType, number>> = { char: 1, char8: 1, char16: 2, char32: 4, wchar: 4 };
export const CHAR_TYPES = Object.keys(SIZE_OF) as CharType[];

const PATH = 'dest';

/** An open file in a traced runtime of its own. */
export class Fixture {
  readonly file: CFile;
  private readonly rt: Runtime;

  constructor({ libc }: WriterTarget, faults: Fault[] = []) {
    this.rt = createRuntime({ libc, faults, trace: true });
    this.rt.setlocale(LC_ALL, 'C.UTF-8');
    const file = this.rt.fopen(PATH, 'wb');
    holds(file, 'fopen succeeds');
    this.file = file;
  }

  /** The calls of one library function so far. */
  calls(name: 'fwrite' | 'fputwc'): TraceEvent[] {
    return this.rt.trace.events.filter(({ layer, call }) => layer === 'libc' && call === name);
  }

  /** All that the stream has taken, as bytes. */
  bytes(): Uint8Array {
    this.rt.fflush(this.file);
    return this.rt.fs.readFile(PATH);
  }

  /** All that the stream has taken, as UTF-8. */
  text(): string {
    this.rt.fflush(this.file);
    return this.rt.fs.readText(PATH);
  }
}
