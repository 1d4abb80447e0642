import { ArgumentError, checkRange, MAX_ALLOCATION, wrongValue } from '../../base';
import { countCall, INSPECT, type Inspection } from '../../runtime';
import { checkBuffer, type Streambuf } from '../buffers/streambuf';
import { type Char, type CharType, NARROW, toUnit, WIDE } from '../chars';
import { checkFlags, checkState, ios, IosFailure, passesThroughCatch, stateNames } from '../constants';
import { CLASSIC, type Locale, localeNamed } from '../locale';
import { alsoBaseOf } from '../second-base';
import type { Ostream } from './ostream';

/** What `copyfmt` copies. */
export interface Format {
  flags: number;
  width: number;
  precision: number;
  fill: number;
  locale: Locale;
  tie: Ostream | null;
}

export function checkFieldSize(name: string, value: unknown): number {
  return checkRange(name, value, -MAX_ALLOCATION, MAX_ALLOCATION);
}

/**
 * `std::ios`: a stream's state and format. A member that takes an optional value sets it when given one,
 * and returns what it was before.
 */
export class Ios {
  /** @internal */ static readonly charType: CharType = NARROW;
  /** @internal */ charType: CharType;
  /** @internal Never null while the state is good. */ streambuf: Streambuf | null = null;
  /** @internal */ stateBits = 0;
  /** @internal */ formatting: Format;
  /** @internal */ throwsOn = 0;

  /** A stream on a wide buffer is wide. */
  constructor(buffer: Streambuf | null) {
    this.charType = checkBuffer(`${new.target.name}: buffer`, buffer)?.charType.wide ? WIDE : new.target.charType;
    const locale = buffer?.currentLocale ?? CLASSIC;
    this.formatting = { flags: ios.skipws | ios.dec, width: 0, precision: 6, fill: 0x20, locale, tie: null };
    this.#attach(buffer);
  }

  rdstate(): number {
    return this.stateBits;
  }

  /** Replaces the state. Throws `IosFailure` if `exceptions()` covers a bit of it. */
  clear(state: number = ios.goodbit): void {
    this.stateBits = checkState('clear: state', state) | (this.streambuf ? 0 : ios.badbit);
    // A loop on a failed stream reaches no call of the runtime, and must still run out of budget.
    if (this.fail() && this.streambuf?.hostRuntime) countCall(this.streambuf.hostRuntime);
    const raised = this.stateBits & this.throwsOn;
    if (raised) throw new IosFailure(`iostream error: ${stateNames(raised).join(' and ')} set`);
  }

  setstate(state: number): void {
    this.clear(this.stateBits | checkState('setstate: state', state));
  }

  good(): boolean {
    return this.stateBits === 0;
  }

  eof(): boolean {
    return (this.stateBits & ios.eofbit) !== 0;
  }

  /** True for failbit or badbit. */
  fail(): boolean {
    return (this.stateBits & (ios.failbit | ios.badbit)) !== 0;
  }

  bad(): boolean {
    return (this.stateBits & ios.badbit) !== 0;
  }

  /** `operator bool`. In JavaScript the stream itself is always truthy. */
  ok(): boolean {
    return !this.fail();
  }

  /** The state bits that throw. Setting one that is already in the state throws at once. */
  exceptions(mask?: number): number {
    const previous = this.throwsOn;
    if (mask === undefined) return previous;
    this.throwsOn = checkState('exceptions: mask', mask);
    this.clear(this.stateBits);
    return previous;
  }

  /** Setting a buffer also clears the state. */
  rdbuf(buffer?: Streambuf | null): Streambuf | null {
    const previous = this.streambuf;
    if (buffer !== undefined) this.#attach(checkBuffer('rdbuf: buffer', buffer));
    return previous;
  }

  /** The stream that is flushed before each operation on this one. */
  tie(stream?: Ostream | null): Ostream | null {
    const previous = this.formatting.tie;
    if (stream === undefined) return previous;
    if (stream !== null && !(stream instanceof Ios && 'flush' in stream)) {
      throw wrongValue('tie: stream', 'an Ostream or null', stream);
    }
    this.#checkTie(stream);
    this.formatting.tie = stream;
    return previous;
  }

  flags(flags?: number): number {
    return flags === undefined ? this.formatting.flags : this.setf(flags, ~0);
  }

  /** Sets flags. With a mask such as `ios.basefield`, clears the rest of that field. */
  setf(flags: number, mask: number = flags): number {
    const previous = this.formatting.flags;
    this.formatting.flags = (checkFlags('setf: flags', flags) & checkFlags('setf: mask', mask)) | (previous & ~mask);
    return previous;
  }

  unsetf(flags: number): void {
    this.formatting.flags &= ~checkFlags('unsetf: flags', flags);
  }

  /** The least width of the next formatted insertion, or the most that the next word extracted may have. */
  width(width?: number): number {
    const previous = this.formatting.width;
    if (width !== undefined) this.formatting.width = checkFieldSize('width', width);
    return previous;
  }

  precision(precision?: number): number {
    const previous = this.formatting.precision;
    if (precision !== undefined) this.formatting.precision = checkFieldSize('precision', precision);
    return previous;
  }

  fill(c?: Char): number {
    const previous = this.formatting.fill;
    if (c !== undefined) this.formatting.fill = toUnit(this.charType, 'fill', c);
    return previous;
  }

  /** Gives the stream and its buffer a locale by name, and returns the previous name. */
  imbue(locale: string): string {
    const previous = this.getloc();
    this.formatting.locale = localeNamed('imbue: locale', locale);
    this.streambuf?.pubimbue(locale);
    return previous;
  }

  getloc(): string {
    return this.formatting.locale.name;
  }

  /** Copies everything but the state and the buffer. */
  copyfmt(other: Ios): this {
    if (!(other instanceof Ios)) throw wrongValue('copyfmt: other', 'a stream', other);
    this.#checkTie(other.formatting.tie);
    this.formatting = { ...other.formatting };
    this.exceptions(other.throwsOn);
    return this;
  }

  /** For `rt.inspect`: the file buffer's record, with this stream's eofbit, and `fail()` as its error. */
  [INSPECT](): Inspection {
    const buffer = this.streambuf as (Streambuf & { [INSPECT]?(): Inspection }) | null;
    const record = buffer?.[INSPECT]?.();
    if (!record) throw wrongValue("inspect: the stream's buffer", 'one on a file', buffer);
    return { ...record, eof: this.eof(), error: this.fail() };
  }

  /** @internal Adds state bits, if there are any. */
  raise(state: number): void {
    if (state) this.clear(this.stateBits | state);
  }

  /** @internal What a buffer throws becomes a state bit, and goes on only if `exceptions()` covers that bit. */
  absorb(error: unknown, bit: number = ios.badbit): void {
    if (passesThroughCatch(error)) throw error;
    this.stateBits |= bit;
    if (this.throwsOn & bit) throw error;
  }

  /** @internal */
  flushTied(): void {
    if (!this.formatting.tie) return;
    this.streambuf?.callTracer?.because('a tied stream is flushed first');
    this.formatting.tie.flush();
  }

  /** @internal Exchanges everything but the buffer. */
  swapState(other: Ios): void {
    [this.stateBits, other.stateBits] = [other.stateBits, this.stateBits];
    [this.formatting, other.formatting] = [other.formatting, this.formatting];
    [this.throwsOn, other.throwsOn] = [other.throwsOn, this.throwsOn];
  }

  /** @internal Checks a buffer that this stream is to use, or to copy to or from. */
  checkCharType(name: string, buffer: Streambuf): void {
    if (buffer.charType === this.charType) return;
    throw wrongValue(name, `a ${this.charType.wide ? 'wide' : 'narrow'} buffer, like the stream`, buffer);
  }

  #attach(buffer: Streambuf | null): void {
    if (buffer) this.checkCharType(`${this.constructor.name}: buffer`, buffer);
    this.streambuf = buffer;
    buffer?.callTracer?.watchStream(this);
    this.clear();
  }

  #checkTie(stream: Ios | null): void {
    for (let tied = stream; tied; tied = tied.formatting.tie) {
      if (tied === this) throw new ArgumentError('tie: the ties would form a loop, and flush each other for ever');
    }
  }
}

export class Wios extends Ios {
  /** @internal */ static override readonly charType = WIDE;
}

alsoBaseOf(Wios, (value) => value instanceof Ios && value.charType.wide);

export function checkStream<T extends Ios>(name: string, value: unknown, kind: new (buffer: null) => T): T {
  if (value instanceof kind) return value;
  throw wrongValue(name, `an ${kind.name}`, value);
}
