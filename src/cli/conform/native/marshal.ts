// Turns the runtime's spelling of a call's arguments into C's, and carries back what the call stored.
import { isRef, MAX_ALLOCATION, type Ref } from '../../../base';
import { ConformanceError } from '../../../conformance';
import type { Abi } from './abi';
import { cellType, type Conversion, type CType, isReal, isSigned, type TypedArgument } from './formats';
import type { RemoteProcess } from './remote';

/** A stream of the library's. A mismatch shows it by the name of its class. */
export class FILE {
  constructor(readonly address: bigint) {}
}

type UnitArray = Uint8Array | Uint32Array | Int32Array;

const ALIGNMENT = 16;
/** Follows each object that a call may store into, and shows a store past its end. */
const GUARD = new Uint8Array(16).fill(0xa5);

const bitsOf = (real: number): bigint => new BigInt64Array(Float64Array.of(real).buffer)[0];
const realOf = (bits: bigint): number => new Float64Array(BigInt64Array.of(bits).buffer)[0];

export class Marshaller {
  private readonly addresses = new Map<object, bigint>();
  /** What to copy back after the current call, and after every call. */
  private once: (() => void)[] = [];
  private readonly always: (() => void)[] = [];
  private arena: bigint | undefined;
  private used = 0;
  private call = '';

  constructor(
    private readonly remote: RemoteProcess,
    private readonly abi: Abi,
  ) {}

  /** The arguments of a function outside the printf and scanf families. */
  plain(name: string, values: readonly unknown[]): bigint[] {
    this.call = name;
    const [first, second, ...rest] = values;
    const words = (some: readonly unknown[]): bigint[] => some.map((value) => this.word(value, name === 'fputws'));
    if (name.endsWith('pos')) return [this.word(first), this.block(second as object, this.abi.sizeOf('fpos_t'))];
    if (name === 'fmemopen' && first)
      return [this.array(first as Uint8Array, this.always), ...words([second, ...rest])];
    if (/^(getline|getdelim|open_memstream)$/.test(name)) {
      return [...this.allocated(first as Ref<unknown>, second as Ref<number>), ...words(rest)];
    }
    if (name === 'fseek' || name === 'fseeko')
      this.abi.checkFit(this.word(second), name === 'fseek' ? 'long' : 'off_t');
    if (/putwc/.test(name)) this.abi.checkFit(this.word(first), 'wchar_t');
    return words(values);
  }

  formatted(name: string, args: readonly TypedArgument[]): bigint[] {
    this.call = name;
    return args.map(({ value, type, conversion, isWide }) => {
      if (isRef(value)) return this.cell(value, conversion);
      if (type === 'double' || type === 'long double') return bitsOf(value as number);
      return this.abi.checkFit(this.word(value, isWide), type === 'wint_t' ? 'wchar_t' : type);
    });
  }

  copyBack(): void {
    const copies = [...this.once, ...this.always];
    this.once = [];
    for (const copy of copies) copy();
  }

  /** Calls a function for the bridge's own ends. */
  assist(name: string, ...words: (bigint | number)[]): bigint {
    return this.remote.call(name, words.map(BigInt))!.result;
  }

  /** Copies bytes to memory that has not been used yet. */
  place(bytes: Uint8Array): bigint {
    const address = this.reserve(bytes.length);
    this.remote.poke(address, bytes);
    return address;
  }

  /** A C string, with its NUL. */
  peekString(address: bigint): Uint8Array {
    return this.remote.peek(address, Number(this.assist('strlen', address)) + 1);
  }

  private word(value: unknown, isWide = false): bigint {
    if (value instanceof FILE) return value.address;
    if (ArrayBuffer.isView(value)) return this.array(value as UnitArray, this.once);
    if (typeof value !== 'string') return BigInt((value as number | bigint | null) ?? 0);
    if (!isWide) return this.place(Buffer.from(`${value}\0`));
    return this.place(
      this.abi.encode(
        [...`${value}\0`].map((character) => character.codePointAt(0)!),
        'wchar_t',
      ),
    );
  }

  /** Zeroed memory with a guard after it. */
  private reserve(size: number): bigint {
    this.arena ??= this.assist('arena');
    const address = this.arena + BigInt(this.used);
    this.used += Math.ceil((size + GUARD.length + 1) / ALIGNMENT) * ALIGNMENT;
    if (this.used > this.abi.sizeOf('arena')) throw new RangeError('the clause needs more memory than server.c has');
    this.remote.poke(address + BigInt(size), GUARD);
    return address;
  }

  /** Reads an object that `reserve` made room for. */
  private load(address: bigint, size: number): Uint8Array {
    const bytes = this.remote.peek(address, size + GUARD.length);
    const excess = GUARD.findLastIndex((byte, i) => bytes[size + i] !== byte) + 1;
    if (excess === 0) return bytes.subarray(0, size);
    const got = `${size + excess}${excess === GUARD.length ? ' or more' : ''}`;
    throw new ConformanceError(`the bytes that ${this.call} stored in an object: expected ${size} or less, got ${got}`);
  }

  private loadInteger(address: bigint, type: CType): bigint {
    return this.abi.decode(this.load(address, this.abi.sizeOf(type)), type)[0];
  }

  /** Memory that stands for `owner` from call to call. */
  private block(owner: object, size: number): bigint {
    if (!this.addresses.has(owner)) this.addresses.set(owner, this.reserve(size));
    return this.addresses.get(owner)!;
  }

  private array(array: UnitArray, copies: (() => void)[]): bigint {
    const type = array.BYTES_PER_ELEMENT === 1 ? 'char' : this.call === 'pipe' ? 'int' : 'wchar_t';
    const bytes = type === 'char' ? (array as Uint8Array) : this.abi.encode(array, type);
    const address = this.block(array, bytes.length);
    this.remote.poke(address, bytes);
    copies.push(() => {
      const stored = this.load(address, bytes.length);
      array.set(type === 'char' ? stored : this.abi.decode(stored, type).map(Number));
    });
    return address;
  }

  /** A `char **` and a `size_t *`, through which the library hands over memory of its own. */
  private allocated(text: Ref<unknown>, size: Ref<number>): bigint[] {
    const [textAt, sizeAt] = [this.block(text, this.abi.sizeOf('void *')), this.block(size, this.abi.sizeOf('size_t'))];
    const isStream = this.call === 'open_memstream';
    (isStream ? this.always : this.once).push(() => {
      const address = this.loadInteger(textAt, 'void *');
      size.value = Number(this.loadInteger(sizeAt, 'size_t'));
      if (size.value > MAX_ALLOCATION)
        throw new ConformanceError(`the size stored: expected a true one, got ${size.value}`);
      if (address) text.value = this.remote.peek(address, size.value + Number(isStream));
    });
    return [textAt, sizeAt];
  }

  /** The object that a conversion stores into. */
  private cell(cell: Ref<unknown>, conversion: Conversion): bigint {
    const type = cellType(conversion);
    const size = this.abi.sizeOf(type);
    const address = this.reserve(size);
    const initial = cell.value as number | bigint | null;
    if (isReal(conversion)) this.assist(`store ${type}`, address, bitsOf(initial as number));
    else this.remote.poke(address, this.abi.encode([initial ?? 0], type));

    this.once.push(() => {
      const word = this.loadInteger(address, type);
      const integer = isSigned(conversion) ? BigInt.asIntN(8 * size, word) : word;
      if (isReal(conversion)) cell.value = realOf(this.assist(`load ${type}`, address));
      else if (conversion.allocates) cell.value = word ? this.peekString(word) : null;
      else cell.value = typeof initial === 'bigint' ? integer : Number(integer);
    });
    return address;
  }
}
