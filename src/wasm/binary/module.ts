// As much of WebAssembly's binary format as it takes to rewrite the code of a linked program.
import { concatBytes, decodeUtf8 } from '../../text';
import { Reader, sized, unsigned } from './bytes';

export const SectionId = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  memory: 5,
  global: 6,
  export: 7,
  element: 9,
  code: 10,
  data: 11,
} as const;
const FUNCTION_NAMES = 1;
/** By their codes in the binary format. */
const TYPE_LETTERS: Readonly<Record<number, string>> = { 0x7f: 'i', 0x7e: 'l', 0x7d: 'f', 0x7c: 'd' };
const PREAMBLE = Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

export interface Section {
  readonly id: number;
  /** Only a custom section has one. It is not part of `content`. */
  readonly name?: string;
  readonly content: Uint8Array;
}

export interface Segment {
  readonly start: number;
  readonly end: number;
}

export function isWasm(bytes: Uint8Array): boolean {
  return PREAMBLE.every((byte, index) => bytes[index] === byte);
}

export class WasmFile {
  readonly sections: Section[] = [];

  constructor(bytes: Uint8Array) {
    for (const file = new Reader(bytes, PREAMBLE.length); !file.done;) {
      const id = file.byte();
      const section = new Reader(file.sized());
      const name = id === SectionId.custom ? decodeUtf8(section.sized()) : undefined;
      this.sections.push({ id, name, content: section.bytes.subarray(section.at) });
    }
  }

  /** A section that is absent reads as an empty list. */
  open(id: number): Reader {
    return new Reader(this.sections.find((section) => section.id === id)?.content ?? Uint8Array.of(0));
  }

  custom(name: string): Uint8Array | undefined {
    return this.sections.find((section) => section.name === name)?.content;
  }

  /** The linker lets a program import nothing but functions. */
  imports(): { from: string; name: string; type: number }[] {
    const reader = this.open(SectionId.import);
    return reader.list(() => {
      const [from, name, , type] = [reader.sized(), reader.sized(), reader.byte(), reader.unsigned()] as const;
      return { from: decodeUtf8(from), name: decodeUtf8(name), type };
    });
  }

  exports(): { name: string; index: number }[] {
    const reader = this.open(SectionId.export);
    return reader.list(() => {
      const [name, , index] = [reader.sized(), reader.byte(), reader.unsigned()] as const;
      return { name: decodeUtf8(name), index };
    });
  }

  exportNames(): string[] {
    return this.exports().map(({ name }) => name);
  }

  /** The first value of an exported global. For a variable of C, that is its address. */
  exportedConstant(name: string): number {
    const reader = this.open(SectionId.global);
    // The type and mutability, then the expression `i32.const value; end`.
    const values = reader.list(() => ([reader.take(3), reader.signed(), reader.byte()] as const)[1]);
    return values[this.exports().find((exported) => exported.name === name)!.index];
  }

  /** Each function type as its parameters and results, such as `il:i`. */
  types(): string[] {
    const reader = this.open(SectionId.type);
    const letters = (): string => Array.from(reader.sized(), (type) => TYPE_LETTERS[type] ?? '?').join('');
    return reader.list(() => (reader.byte(), `${letters()}:${letters()}`));
  }

  /** Of each function that has code, in order. */
  parameterCounts(): number[] {
    const types = this.types();
    const functions = this.open(SectionId.function);
    return functions.list(() => types[functions.unsigned()].indexOf(':'));
  }

  /** By index, imports included. The linker has demangled those of C++. */
  functionNames(): string[] {
    const names: string[] = [];
    for (const section = new Reader(this.custom('name') ?? new Uint8Array()); !section.done;) {
      const [id, part] = [section.byte(), new Reader(section.sized())];
      if (id === FUNCTION_NAMES) part.list(() => (names[part.unsigned()] = decodeUtf8(part.sized())));
    }
    return names;
  }

  /** The content of the element section, with each function that a pointer can stand for put through `replace`. */
  tableWith(replace: (index: number) => number): Uint8Array {
    const reader = this.open(SectionId.element);
    const segments = reader.list(() => {
      const start = reader.at;
      // The flags, then the expression `i32.const start; end`, then the functions.
      const [, , , head] = [
        reader.take(2),
        reader.signed(),
        reader.byte(),
        reader.bytes.subarray(start, reader.at),
      ] as const;
      const functions = reader.list(() => replace(reader.unsigned()));
      return [...head, ...unsigned(functions.length), ...functions.flatMap(unsigned)];
    });
    return Uint8Array.from([...unsigned(segments.length), ...segments.flat()]);
  }

  initialPages(): number {
    // Past the number of memories, and the flags of the only one.
    return new Reader(this.open(SectionId.memory).bytes, 2).unsigned();
  }

  /** Where the initialised data goes, lowest first. */
  segments(): Segment[] {
    const reader = this.open(SectionId.data);
    return reader.list(() => {
      // The flags, then the expression `i32.const start; end`, then the data.
      const [, start, , data] = [reader.take(2), reader.signed(), reader.byte(), reader.sized()] as const;
      return { start, end: start + data.length };
    });
  }

  /** The module with other content in some sections, given by id, and without its custom sections. */
  withSections(replaced: Readonly<Partial<Record<number, Uint8Array>>>): Uint8Array {
    const kept = this.sections.filter(({ id }) => id !== SectionId.custom);
    const parts = kept.flatMap(({ id, content }) => [Uint8Array.of(id), ...sized(replaced[id] ?? content)]);
    return concatBytes([PREAMBLE, ...parts]);
  }
}
