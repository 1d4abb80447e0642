// Turns the runtime's spelling of a call's arguments into C's, and carries back what the call stored.
import { isRef, type Ref } from '../../src/base';
import { bytesOf } from '../framework';
import { type Conversion, conversionsOf, integerBits, isReal, isWideText } from './formats';
import type { RemoteProcess } from './remote';

/** A `FILE*`. */
export class RealStream {
  constructor(readonly address: bigint) {}
}

/** A call's arguments, by the registers that they go in. */
export interface Arguments {
  readonly words: bigint[];
  readonly reals: number[];
}

const WORD_REGISTERS = 6;
/** The first word of a `va_list` whose registers are used up, so that every argument comes from memory. */
const NO_REGISTERS_LEFT = 48n | (304n << 32n);
const FPOS_SIZE = 16;

const bitsOf = (real: number): bigint => new BigInt64Array(Float64Array.of(real).buffer)[0];

export class Marshaller {
  private readonly addresses = new Map<object, bigint>();
  /** What to copy back after the current call, and after every call. */
  private once: (() => void)[] = [];
  private readonly always: (() => void)[] = [];

  constructor(private readonly remote: RemoteProcess) {}

  marshal(name: string, values: readonly unknown[]): Arguments {
    const isWide = /w(printf|scanf|s)$/.test(name);
    const family = /printf|scanf/.exec(name)?.[0] as 'printf' | 'scanf' | undefined;
    if (!family) return { words: this.plain(name, values, isWide), reals: [] };

    const formatAt = /^v?s[nw]printf/.test(name) ? 2 : Number(/^v?[fsd]w?n?(printf|scanf)/.test(name));
    const fixed = values.slice(0, formatAt + 1).map((value) => this.word(value, isWide));
    const conversions = conversionsOf(values[formatAt] as string, family);
    if (!name.startsWith('v')) return this.variadic(fixed, values.slice(formatAt + 1), conversions);

    const slots = (values[formatAt + 1] as unknown[]).map((value, i) => {
      const conversion = conversions[i];
      return typeof value === 'number' && conversion && isReal(conversion)
        ? bitsOf(value)
        : this.converted(value, conversion);
    });
    const list = BigInt64Array.of(NO_REGISTERS_LEFT, this.remote.place(BigInt64Array.from(slots)));
    return { words: [...fixed, this.remote.place(list)], reals: [] };
  }

  copyBack(): void {
    for (const copy of [...this.once, ...this.always]) copy();
    this.once = [];
  }

  private plain(name: string, values: readonly unknown[], isWide: boolean): bigint[] {
    if (name.endsWith('pos')) return [this.word(values[0]), this.block(values[1] as object, FPOS_SIZE)];
    if (name === 'fmemopen' && values[0])
      return [this.array(values[0] as Uint8Array, this.always), ...this.plain('', values.slice(1), false)];
    if (!/getline|getdelim|memstream/.test(name)) return values.map((value) => this.word(value, isWide));

    const [text, size, ...rest] = values as [Ref<unknown>, Ref<number>, ...unknown[]];
    const [textAt, sizeAt] = [this.block(text, 8), this.block(size, 8)];
    (name === 'open_memstream' ? this.always : this.once).push(() => {
      const address = this.remote.peekWord(textAt);
      size.value = Number(this.remote.peekWord(sizeAt));
      if (address) text.value = this.remote.peek(address, size.value + Number(name === 'open_memstream'));
    });
    return [textAt, sizeAt, ...rest.map((value) => this.word(value))];
  }

  private variadic(words: bigint[], values: readonly unknown[], conversions: (Conversion | undefined)[]): Arguments {
    const reals: number[] = [];
    const longDoubles: bigint[] = [];
    values.forEach((value, i) => {
      const conversion = conversions[i];
      if (typeof value !== 'number' || !conversion || !isReal(conversion))
        words.push(this.converted(value, conversion));
      else if (conversion.length !== 'L') reals.push(value);
      else longDoubles.push(...new BigInt64Array(this.remote.peek(this.longDouble(value), 16).buffer));
    });
    if (!longDoubles.length) return { words, reals };
    // A long double goes on the stack, which the words reach once their registers are full.
    return { words: [...words, ...Array<bigint>(WORD_REGISTERS - words.length).fill(0n), ...longDoubles], reals };
  }

  private word(value: unknown, isWide = false): bigint {
    if (value instanceof RealStream) return value.address;
    if (ArrayBuffer.isView(value)) return this.array(value, this.once);
    if (typeof value !== 'string') return BigInt((value as number | bigint | null) ?? 0);
    return this.remote.place(
      isWide ? Uint32Array.from(value, (character) => character.codePointAt(0)!) : Buffer.from(value),
    );
  }

  /** Memory that stands for `owner` from call to call. */
  private block(owner: object, size: number): bigint {
    if (!this.addresses.has(owner)) this.addresses.set(owner, this.remote.place(new Uint8Array(size)));
    return this.addresses.get(owner)!;
  }

  private array(array: ArrayBufferView, copies: (() => void)[]): bigint {
    const address = this.block(array, array.byteLength);
    this.remote.poke(address, array);
    copies.push(() => bytesOf(array).set(this.remote.peek(address, array.byteLength)));
    return address;
  }

  private longDouble(value: number): bigint {
    const address = this.remote.place(new Uint8Array(16));
    this.remote.assist('widen', [address], [value]);
    return address;
  }

  private converted(value: unknown, conversion: Conversion = { length: '', letter: 'd' }): bigint {
    if (!isRef(value)) return this.word(value, isWideText(conversion));
    const [address, load] = isReal(conversion)
      ? this.realCell(value.value as number, conversion)
      : this.wordCell(value.value, conversion);
    this.once.push(() => (value.value = load()));
    return address;
  }

  private realCell(initial: number, { length }: Conversion): [bigint, () => number] {
    const Cell = length ? Float64Array : Float32Array;
    const address = length === 'L' ? this.longDouble(initial) : this.remote.place(Cell.of(initial));
    const load = (): number => {
      if (length === 'L') this.remote.assist('narrow', [address, address]);
      return new Cell(this.remote.peek(address, 8).buffer)[0];
    };
    return [address, load];
  }

  private wordCell(initial: unknown, conversion: Conversion): [bigint, () => unknown] {
    const address = this.remote.place(BigInt64Array.of(this.word(initial)));
    const load = (): unknown => {
      const word = this.remote.peekWord(address);
      if (conversion.allocates) return word ? this.remote.peekString(word) : null;
      const integer = (/[din]/.test(conversion.letter) ? BigInt.asIntN : BigInt.asUintN)(integerBits(conversion), word);
      return typeof initial === 'bigint' ? integer : Number(integer);
    };
    return [address, load];
  }
}
