// A C++ writer as a target of the strf clauses. It is compiled onto the simulation, so its calls can be seen and failed.
import { join, resolve } from 'node:path';
import { ArgumentError, escapeControls, HangError } from '../../base';
import { ConformanceError, WRITER_BUFF_SIZES, type WriterTarget, type WriterUnderTest } from '../../conformance';
import { type CFile, createRuntime, type Main } from '../../runtime';
import type { CharType, CodeUnits, WriterResult } from '../../strf';
import { encodeUtf8, toWide } from '../../text';
import { borrow, type Loan } from '../../wasm/project';
import { compilerPath } from '../c/host-sources';
import { readHostFile } from '../host-files';
import { loadC } from '../load-c';
import type { SharedOptions } from '../options';

// These two are in the order of the enums in c/writers.cc.
// prettier-ignore
const REQUESTS = [
  'parts', 'text', 'narrow', 'wide', 'to', 'wto', 'count', 'pointer', 'space', 'advance', 'advance_to', 'write', 'good',
  'recycle', 'finish', 'destroy',
] as const;
const CHARS = ['char', 'char8', 'char16', 'char32', 'wchar', undefined];

const PARTS = ['narrow', 'wide', 'to', 'wto'] as const;

type Request = (typeof REQUESTS)[number];

/** The compiled program, on the runtime of one stream, and working in one character type. */
class Connection {
  /** The program's whole memory, so an index is an address divided by the size of a unit. */
  readonly units: CodeUnits;
  private readonly loan: Loan;

  constructor(
    main: Main,
    private readonly file: CFile,
    private readonly char: CharType | undefined,
  ) {
    this.loan = borrow(main, file.runtime);
    const memory = this.loan.memory as ArrayBuffer;
    if (char === 'char32' || char === 'wchar') this.units = new Uint32Array(memory);
    else this.units = char === 'char16' ? new Uint16Array(memory) : new Uint8Array(memory);
  }

  ask(request: Request, subject = 0, argument = 0): number {
    try {
      return this.loan.call(REQUESTS.indexOf(request), subject, argument, CHARS.indexOf(this.char)) >>> 0;
    } catch (error) {
      if (error instanceof HangError) throw new ConformanceError(`${request}: expected a return, got a hang`);
      const { diagnostics, captured } = this.file.runtime;
      const trap = diagnostics.find(({ code }) => code === 'trap')?.message;
      const cause = trap ?? (Buffer.from(captured('stderr')).toString().trim() || (error as Error).message);
      throw new ConformanceError(`${request}: expected a return, got a crash: ${cause}`);
    }
  }

  /** Asks for something to be made on the stream. */
  open(request: Request, argument?: number): number {
    return this.ask(request, this.loan.pointerTo(this.file), argument);
  }

  /** Gives the program the text for its next request, and returns the number of units. */
  send(text: string): number {
    const size = this.units.BYTES_PER_ELEMENT;
    const utf16 = (): Uint16Array => Uint16Array.from(text.split(''), (unit) => unit.charCodeAt(0));
    const units = size === 1 ? encodeUtf8(text) : size === 2 ? utf16() : toWide('text', text);
    this.units.set(units, this.ask('text', 0, units.length) / size);
    return units.length;
  }

  resultOf(success: number): WriterResult {
    return { count: this.ask('count'), success: success !== 0 };
  }
}

function writerOn(connection: Connection, writer: number): WriterUnderTest {
  const size = connection.units.BYTES_PER_ELEMENT;
  const ask = (request: Request, argument?: number): number => connection.ask(request, writer, argument);
  return {
    buffer: connection.units,
    bufferPtr: () => ask('pointer') / size,
    bufferSpace: () => ask('space'),
    advance: (count) => void ask('advance', count),
    advanceTo: (pointer) => void ask('advance_to', pointer * size),
    write: (text) => void ask('write', connection.send(text)),
    good: () => ask('good') !== 0,
    recycle: () => void ask('recycle'),
    finish: () => connection.resultOf(ask('finish')),
    dispose: () => void ask('destroy'),
  };
}

function targetOf(main: Main): Required<Pick<WriterTarget, (typeof PARTS)[number]>> {
  const writer = (request: Request, file: CFile, char: CharType, buffSize?: number): WriterUnderTest => {
    const connection = new Connection(main, file, char);
    return writerOn(connection, connection.open(request, buffSize));
  };
  const printer = (request: Request, file: CFile, char: CharType | undefined) => (text: string) => {
    const connection = new Connection(main, file, char);
    connection.send(text);
    return connection.resultOf(connection.open(request));
  };
  return {
    narrow: (file, { char, buffSize }) => writer('narrow', file, char, buffSize),
    wide: (file) => writer('wide', file, 'wchar'),
    to: (file, { char }) => printer('to', file, char),
    wto: (file) => printer('wto', file, 'wchar'),
  };
}

/** The first file names the types. The others are compiled and linked with it. */
export async function loadWriters(
  [first, ...others]: readonly string[],
  options: SharedOptions,
): Promise<WriterTarget> {
  const { libc = 'glibc', define = [], cflag = [] } = options;
  // The compiler would blame the #include in our own file for one that cannot be read.
  readHostFile(first);
  const macros = [`WRITER_FILE="${compilerPath(resolve(first))}"`, `BUFF_SIZES=${WRITER_BUFF_SIZES.join()}`];
  const settings = { ...options, define: [...macros, ...define], cflag: ['-std=c++20', ...cflag] };
  const { main } = await loadC([join(__dirname, 'c/writers.cc'), ...others], settings, [libc]);

  const named = new Connection(main, createRuntime({ libc }).stdout, 'char').ask('parts');
  const parts = Object.entries(targetOf(main)).filter(([part]) => named & (1 << PARTS.indexOf(part as 'to')));
  if (parts.length > 0) return { ...Object.fromEntries(parts), libc };
  throw new ArgumentError(
    `${escapeControls(first)} has nothing to check: it must name narrow_cfile_writer, wide_cfile_writer, to or wto, as in\n` +
      '  template <class CharT, std::size_t BuffSize> using narrow_cfile_writer = my::writer<CharT, BuffSize>;',
  );
}
