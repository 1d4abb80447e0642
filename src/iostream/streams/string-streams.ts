// The three string streams differ in their base class, and in the mode that they always add.
import { checkSameKind, type Streambuf } from '../buffers/streambuf';
import { readStringArguments, type StringArguments, Stringbuf, Wstringbuf } from '../buffers/stringbuf';
import { type CharType, type Text, WIDE } from '../chars';
import { ios } from '../constants';
import { Iostream } from './iostream';
import { Istream } from './istream';
import { Ostream } from './ostream';

function bufferFor(chars: CharType, args: StringArguments, always: number, byDefault = always): Stringbuf {
  const { rt, text, mode = byDefault } = readStringArguments(args);
  const Buffer = chars.wide ? Wstringbuf : Stringbuf;
  return rt ? new Buffer(rt, text, mode | always) : new Buffer(text, mode | always);
}

/** `std::istringstream`. */
export class Istringstream extends Istream {
  readonly #own: Stringbuf;

  constructor(...args: StringArguments) {
    super(bufferFor(new.target.charType, args, ios.in));
    this.#own = this.streambuf as Stringbuf;
  }

  /** Gives the content, or replaces it. The state stays as it is. */
  str(): string;
  str(text: Text): void;
  str(text?: Text): string | void {
    return text === undefined ? this.#own.str() : this.#own.str(text);
  }

  override rdbuf(): Stringbuf;
  override rdbuf(buffer?: Streambuf | null): Streambuf | null;
  override rdbuf(buffer?: Streambuf | null): Streambuf | null {
    return buffer === undefined ? this.#own : super.rdbuf(buffer);
  }

  swap(other: Istringstream): void {
    checkSameKind(this, other, Istringstream);
    this.#own.swap(other.#own);
    this.swapState(other);
  }
}

/** `std::ostringstream`. It writes over its initial text, unless the mode has `ios.ate` or `ios.app`. */
export class Ostringstream extends Ostream {
  readonly #own: Stringbuf;

  constructor(...args: StringArguments) {
    super(bufferFor(new.target.charType, args, ios.out));
    this.#own = this.streambuf as Stringbuf;
  }

  /** Gives the content, or replaces it. The state stays as it is. */
  str(): string;
  str(text: Text): void;
  str(text?: Text): string | void {
    return text === undefined ? this.#own.str() : this.#own.str(text);
  }

  override rdbuf(): Stringbuf;
  override rdbuf(buffer?: Streambuf | null): Streambuf | null;
  override rdbuf(buffer?: Streambuf | null): Streambuf | null {
    return buffer === undefined ? this.#own : super.rdbuf(buffer);
  }

  swap(other: Ostringstream): void {
    checkSameKind(this, other, Ostringstream);
    this.#own.swap(other.#own);
    this.swapState(other);
  }
}

/** `std::stringstream`. Reading and writing have separate positions. */
export class Stringstream extends Iostream {
  readonly #own: Stringbuf;

  constructor(...args: StringArguments) {
    super(bufferFor(new.target.charType, args, 0, ios.in | ios.out));
    this.#own = this.streambuf as Stringbuf;
  }

  /** Gives the content, or replaces it. The state stays as it is. */
  str(): string;
  str(text: Text): void;
  str(text?: Text): string | void {
    return text === undefined ? this.#own.str() : this.#own.str(text);
  }

  override rdbuf(): Stringbuf;
  override rdbuf(buffer?: Streambuf | null): Streambuf | null;
  override rdbuf(buffer?: Streambuf | null): Streambuf | null {
    return buffer === undefined ? this.#own : super.rdbuf(buffer);
  }

  swap(other: Stringstream): void {
    checkSameKind(this, other, Stringstream);
    this.#own.swap(other.#own);
    this.swapState(other);
  }
}

export class Wistringstream extends Istringstream {
  /** @internal */ static override readonly charType = WIDE;
}

export class Wostringstream extends Ostringstream {
  /** @internal */ static override readonly charType = WIDE;
}

export class Wstringstream extends Stringstream {
  /** @internal */ static override readonly charType = WIDE;
}
