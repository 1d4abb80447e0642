/** The end of input, a read error, or the end of a conversion's width. */
export const END = -1;
const NOTHING = -2;

/** Where scanned text comes from. */
export interface Source {
  /** As `getc`: the next unit, or -1. */
  get(): number;
  /** Gives back the unit that `get` has just returned. */
  unget(unit: number): void;
  /** The bytes under a wide stream. */
  readonly bytes?: Source;
}

/** A source with the one character of lookahead that C allows scanf (7.21.6.2p9). */
export class Input {
  /** Units consumed, as `%n` reports them. */
  count = 0;
  /** What is left of the width. */
  left = Infinity;
  private ahead = NOTHING;
  /** What errno held when the source ended. */
  private errnoAtEnd = 0;

  constructor(
    private source: Source,
    private readonly host = { errno: 0 },
  ) {}

  peek(): number {
    return this.left > 0 ? this.peekPastWidth() : END;
  }

  peekPastWidth(): number {
    if (this.ahead === NOTHING && (this.ahead = this.source.get()) === END) this.errnoAtEnd = this.host.errno;
    return this.ahead;
  }

  /** Consumes the unit that `peek` has shown. */
  take(): void {
    this.ahead = NOTHING;
    this.count++;
    this.left--;
  }

  /** Takes one unit, and shows the next. */
  advance(): number {
    this.take();
    return this.peek();
  }

  accept(unit: number): boolean {
    if (this.peek() !== unit) return false;
    this.take();
    return true;
  }

  /** As `accept`, for a lower-case letter in either case. */
  acceptLetter(letter: string): boolean {
    if ((this.peek() | 0x20) !== letter.charCodeAt(0)) return false;
    this.take();
    return true;
  }

  /** Takes a sign if there is one. Returns whether it was a minus. */
  acceptSign(): boolean {
    return !this.accept(0x2b) && this.accept(0x2d);
  }

  /** Forgets that the source has ended, so that it is asked again. */
  retry(): void {
    if (this.ahead === END) this.ahead = NOTHING;
  }

  /** Meets the end again without asking the source. That brings back its errno, over any ERANGE since. */
  recallEnd(): void {
    if (this.ahead === END) this.host.errno = this.errnoAtEnd;
  }

  /** Takes white space before a conversion. If that meets the end, `recallEnd` will clear errno. */
  skipQuietly(isSpace: (unit: number) => boolean): void {
    const hadEnded = this.ahead === END;
    const { errno } = this.host;
    while (isSpace(this.peek())) this.take();
    if (!hadEnded && this.host.errno === errno) this.errnoAtEnd = 0;
  }

  /** Gives the lookahead back, and goes on with `source`. */
  release(source = this.source): void {
    if (this.ahead >= 0) this.source.unget(this.ahead);
    this.ahead = NOTHING;
    this.source = source;
  }
}

export function isAsciiSpace(unit: number): boolean {
  return unit === 0x20 || (unit >= 0x09 && unit <= 0x0d);
}

/** A digit's value in bases up to 16. Anything else gives 16. */
export function digitValue(unit: number): number {
  if (unit >= 0x30 && unit <= 0x39) return unit - 0x30;
  const lower = unit | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : 16;
}
