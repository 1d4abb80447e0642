// A rule of a base class holds for every class derived from it. These run a check on each one that the target has.
import type { Iostream, Streambuf, Stringbuf, Units } from '../../iostream';
import { LC_ALL, type Runtime } from '../../runtime';
import { decodeUtf8, encodeUtf8, fromCodePoints, toWide } from '../../text';
import { ConformanceError, NotOffered } from '../clause';
import type { Check, Fixture, Streams } from './target';

/** A class's name, and that of its wide form. */
export const bothWidths = (...names: string[]): string[] =>
  names.flatMap((name) => [name, `W${name[0].toLowerCase()}${name.slice(1)}`]);

export const STRING_BUFFERS = bothWidths('Stringbuf');
export const SYNC_BUFFERS = bothWidths('StdioSyncFilebuf');
export const FILE_BUFFERS = [...bothWidths('Filebuf', 'StdioFilebuf'), 'EncFilebuf'];
export const BUFFERS = [...STRING_BUFFERS, ...FILE_BUFFERS, ...SYNC_BUFFERS];
export const READERS = bothWidths('Istream', 'Iostream', 'Istringstream', 'Stringstream', 'Ifstream', 'Fstream');
export const WRITERS = bothWidths('Ostream', 'Iostream', 'Ostringstream', 'Stringstream', 'Ofstream', 'Fstream');
export const STREAMS = [...new Set([...READERS, ...WRITERS])];

/** Text, or the values of characters. */
export type Content = string | readonly number[] | Units;

/** An object of the class under test, open for reading and writing as far as the class allows. */
export interface Opened<T> {
  readonly it: T;
  readonly rt: Runtime;
  readonly fixture: Fixture;
  /** The characters in its string, or in its file as it is now. */
  held(): Units;
  text(): string;
}

export class Subject<T> {
  readonly isWide: boolean;
  readonly eof: number;

  constructor(
    readonly name: string,
    private readonly io: Streams,
    private readonly first: Fixture,
  ) {
    this.isWide = /^(W|Enc)/.test(name);
    this.eof = this.isWide ? io.WEOF : io.EOF;
  }

  array(length: number): Units {
    return this.isWide ? new Uint32Array(length) : new Uint8Array(length);
  }

  units(content: Content): Units {
    if (typeof content !== 'string') return this.isWide ? new Uint32Array(content) : new Uint8Array(content);
    return this.isWide ? toWide('content', content) : encodeUtf8(content);
  }

  /** A class of the target, in this one's width. */
  sibling<Name extends 'Streambuf' | 'Stringbuf'>(name: Name): Streams[Name] {
    return this.io[bothWidths(name)[Number(this.isWide)] as Name];
  }

  /** The file, if there is one, is "f", in UTF-8 for a wide class. */
  open(content: Content = '', { trace = false, mode = this.io.ios.in | this.io.ios.out } = {}): Opened<T> {
    const units = this.units(content);
    const fixture = this.first.another({
      trace,
      files: { f: this.isWide ? encodeUtf8(fromCodePoints(units)) : (units as Uint8Array) },
    });
    fixture.rt.setlocale(LC_ALL, 'C.UTF-8');
    const it = this.construct(fixture, units, mode);
    const held = (): Units => {
      if (!/fstream|filebuf/i.test(this.name)) {
        return ((/buf/.test(this.name) ? it : (it as Iostream).rdbuf()) as Stringbuf).view();
      }
      const bytes = fixture.rt.fs.readFile('f');
      return this.isWide ? this.units(decodeUtf8(bytes)) : bytes;
    };
    const text = (): string => (this.isWide ? fromCodePoints(held()) : decodeUtf8(held() as Uint8Array));
    return { it: it as T, rt: fixture.rt, fixture, held, text };
  }

  private construct(fixture: Fixture, units: Units, mode: number): object {
    const { name, io } = this;
    const { rt } = fixture;
    const make = (...args: unknown[]): object => Reflect.construct(io[name as 'Ios'], args);
    if (/string/i.test(name)) return make(rt, units, mode);
    if (/fstream/i.test(name)) return make(rt, 'f', mode);
    if (/stream/.test(name)) return make(new (this.sibling('Stringbuf'))(rt, units, mode));
    if (/Sync/.test(name)) return make(rt, fixture.fopen('r+'));
    if (/stdio/i.test(name)) return make(rt, fixture.fopen('r+'), mode);
    const buffer = name === 'EncFilebuf' ? new io.EncFilebuf(rt, new io.EncodingState('UCS-4', 'UTF-8')) : make(rt);
    (buffer as InstanceType<Streams['Filebuf']>).open('f', mode);
    return buffer;
  }
}

/** Runs `check` for each of the `names` that the target has, and names the class in a failure. */
export function forEachOffered(io: Streams, names: readonly string[], check: (name: string) => void): void {
  const offered = names.filter((name) => name in io);
  let skip = offered.length === 0 ? new NotOffered(`the target has no ${names[0]}`) : undefined;
  let checked = 0;
  for (const name of offered) {
    try {
      check(name);
      checked++;
    } catch (error) {
      if (error instanceof NotOffered) skip = error;
      else throw error instanceof ConformanceError ? new ConformanceError(`${name}: ${error.message}`) : error;
    }
  }
  if (checked === 0) throw skip;
}

type EachCheck<T> = (subject: Subject<T>, io: Streams) => void;

function each<T>(names: readonly string[], check: EachCheck<T>): Check {
  return (io, _, first) => forEachOffered(io, names, (name) => check(new Subject<T>(name, io, first), io));
}

export const eachBuffer = each<Streambuf>;
export const eachStringbuf = (check: EachCheck<Stringbuf>): Check => each(STRING_BUFFERS, check);
/** The type has the members of both directions. A check uses those that its classes have. */
export const eachStream = each<Iostream>;

/** A stream's state in words, such as "eof fail". */
export function stateOf({ ios }: Streams, stream: Pick<Iostream, 'rdstate'>): string {
  const bits = (['eof', 'fail', 'bad'] as const).filter((name) => stream.rdstate() & ios[`${name}bit`]);
  return bits.join(' ') || 'good';
}

/** Points the stream at a buffer whose virtual functions are the `overrides`. */
export function redirect(subject: Subject<Iostream>, stream: Iostream, overrides: object): void {
  class Custom extends subject.sibling('Streambuf') {}
  Object.assign(Custom.prototype, overrides);
  stream.rdbuf(new Custom());
}
