// What a library chooses for itself: the byte order, the sizes of types, and the values of constants and errors.
import { ERRNO_NAMES, errnoName, errnoNumber, StdioSimError } from '../../../base';
import { NotOffered } from '../../../conformance';
import * as linux from '../../../runtime';
import type { CType } from './formats';
import type { RemoteProcess } from './remote';

// prettier-ignore
const TYPES: readonly (CType | 'arena')[] = [
  'char', 'short', 'int', 'long', 'long long', 'intmax_t', 'size_t', 'ptrdiff_t', 'void *', 'float', 'double',
  'long double', 'wchar_t', 'fpos_t', 'off_t', 'arena',
];

const WHENCE = ['SEEK_SET', 'SEEK_CUR', 'SEEK_END'] as const;
type ConstantName = keyof typeof linux;

/** The constants that each argument of a function may be, where the clauses pass any. */
const CONSTANT_ARGUMENTS: Readonly<Record<string, Readonly<Record<number, readonly ConstantName[]>>>> = {
  setvbuf: { 2: ['_IOFBF', '_IOLBF', '_IONBF'] },
  fseek: { 2: WHENCE },
  fseeko: { 2: WHENCE },
  lseek: { 2: WHENCE },
  setlocale: { 0: ['LC_ALL'] },
  open: { 1: ['O_RDONLY', 'O_WRONLY', 'O_RDWR'] },
  fcntl: { 1: ['F_SETFL'], 2: ['O_NONBLOCK'] },
  ungetwc: { 0: ['WEOF'] },
};

const CONSTANT_NAMES = Object.values(CONSTANT_ARGUMENTS).flatMap((byPosition) => Object.values(byPosition).flat());

export class Abi {
  private readonly values = new Map<string, number>();
  private readonly linuxErrnos = new Map<number, number>();

  /** Asks a process of the library. */
  constructor(remote: RemoteProcess) {
    const sizes = TYPES.map((type) => `sizeof ${type}`);
    for (const name of ['little-endian', 'BUFSIZ', ...sizes, ...CONSTANT_NAMES, ...ERRNO_NAMES]) {
      const reply = remote.call(name);
      if (reply) this.values.set(name, Number(reply.result));
    }
    if (this.values.get('sizeof double') !== 8) throw new StdioSimError("--cc: the library's double is not of 64 bits");
    for (const name of ERRNO_NAMES) {
      if (this.values.has(name)) this.linuxErrnos.set(this.constant(name), errnoNumber(name));
    }
  }

  constant(name: string): number {
    const value = this.values.get(name);
    if (value === undefined) throw new NotOffered(`the target has no ${name.replace('sizeof ', '')}`);
    return value;
  }

  sizeOf(type: CType | 'arena'): number {
    return this.constant(`sizeof ${type}`);
  }

  /** A call's arguments, with the library's constants in place of Linux's. */
  translate(call: string, values: readonly unknown[]): unknown[] {
    if (call === 'strerror') return [this.ownErrno(values[0] as number)];
    return values.map((value, i) => {
      const name = CONSTANT_ARGUMENTS[call]?.[i]?.find((candidate) => linux[candidate] === value);
      return name ? this.constant(name) : value;
    });
  }

  ownErrno(errno: number): number {
    return this.values.get(errnoName(errno) ?? '') ?? errno;
  }

  linuxErrno(errno: number): number {
    return this.linuxErrnos.get(errno) ?? errno;
  }

  /** Skips the clause if a value is too large for its type, as a `long` of 32 bits may be. */
  checkFit(value: bigint, type: CType): bigint {
    const bits = 8 * this.sizeOf(type);
    if (value === BigInt.asIntN(bits, value) || value === BigInt.asUintN(bits, value)) return value;
    throw new NotOffered(`the target's ${type} has only ${bits} bits`);
  }

  /** Integers as they lie in the library's memory. */
  encode(values: Iterable<number | bigint>, type: CType): Uint8Array {
    const size = this.sizeOf(type);
    const bytes = Array.from(values).flatMap((value) => {
      const word = this.checkFit(BigInt(value), type);
      return this.inOrder(Array.from({ length: size }, (_, i) => Number(BigInt.asUintN(8, word >> BigInt(8 * i)))));
    });
    return Uint8Array.from(bytes);
  }

  /** The reverse of `encode`. Each integer comes out unsigned. */
  decode(bytes: Uint8Array, type: CType): bigint[] {
    const size = this.sizeOf(type);
    return Array.from({ length: bytes.length / size }, (_, i) =>
      this.inOrder([...bytes.subarray(i * size, (i + 1) * size)]).reduceRight(
        (word, byte) => (word << 8n) | BigInt(byte),
        0n,
      ),
    );
  }

  private inOrder(leastFirst: number[]): number[] {
    return this.constant('little-endian') ? leastFirst : leastFirst.reverse();
  }
}
