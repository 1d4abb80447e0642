import { checkRange, StdioSimError } from '../base';

/** The constants of `std::ios_base`, with libstdc++'s values. */
// prettier-ignore
export const ios = Object.freeze({
  app: 1, ate: 2, binary: 4, in: 8, out: 16, trunc: 32, noreplace: 64,
  beg: 0, cur: 1, end: 2,
  goodbit: 0, badbit: 1, eofbit: 2, failbit: 4,
  boolalpha: 0x1, dec: 0x2, fixed: 0x4, hex: 0x8, internal: 0x10, left: 0x20, oct: 0x40, right: 0x80,
  scientific: 0x100, showbase: 0x200, showpoint: 0x400, showpos: 0x800,
  skipws: 0x1000, unitbuf: 0x2000, uppercase: 0x4000,
  adjustfield: 0xb0, basefield: 0x4a, floatfield: 0x104,
});

/** The position that a failed seek returns: `pos_type(-1)`. */
export const NO_POSITION = -1;

export const checkMode = (name: string, value: unknown): number => checkRange(name, value, 0, 0x7f);
export const checkDirection = (name: string, value: unknown): number => checkRange(name, value, ios.beg, ios.end);
export const checkState = (name: string, value: unknown): number => checkRange(name, value, 0, 7);
/** Any 32 bits, so that a complement such as `~ios.skipws` is a mask too. */
export const checkFlags = (name: string, value: unknown): number => checkRange(name, value, -(2 ** 31), 2 ** 31 - 1);

export function stateNames(state: number): string[] {
  return (['badbit', 'eofbit', 'failbit'] as const).filter((name) => state & ios[name]);
}

export function modeNames(mode: number): string[] {
  return (['in', 'out', 'trunc', 'app', 'ate', 'binary', 'noreplace'] as const).filter((name) => mode & ios[name]);
}

/** `std::ios_base::failure`. */
export class IosFailure extends StdioSimError {
  override name = 'IosFailure';
  /** @internal libstdc++'s words for it, and the errno in its code, if any. */
  inLibstdcxx: { readonly text: string; readonly errno?: number } = { text: 'basic_ios::clear' };

  /** @internal */
  worded(text: string, errno?: number): this {
    this.inLibstdcxx = { text, errno };
    return this;
  }
}

/** True for what no C++ `catch` could see: the end of the process, a hang, a mistake in JavaScript. */
export function passesThroughCatch(error: unknown): boolean {
  return error instanceof StdioSimError && !(error instanceof IosFailure);
}
