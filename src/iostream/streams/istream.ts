import { checkInteger, isRef, type Ref, wrongValue } from '../../base';
import { Streambuf } from '../buffers/streambuf';
import { copyAll, type GrowingRun, Run, takeRun } from '../buffers/transfers';
import { type Char, checkCount, isEof, NEWLINE, toUnit, type Units, WIDE } from '../chars';
import { ios, NO_POSITION } from '../constants';
import { type Extractable, extractItem, extractLine, isStringCell, storeChar, type StringCell } from './extraction';
import { beginInput, eofbitIf, input } from './input';
import { checkStream, Ios } from './ios';
import { seeker } from './ostream';

/** `std::istream`. Finding nothing sets failbit; a buffer that throws, as on a failed `read`, sets badbit. */
export class Istream extends Ios {
  /** @internal Where words and lines are gathered, kept to spare an allocation for each. */
  stringScratch: GrowingRun | undefined;
  #taken = 0;

  /** `operator>>`, once for each item. */
  extract(...items: Extractable[]): this {
    for (let i = 0; i < items.length; i++) extractItem(this, items[i]);
    return this;
  }

  /** How many characters the last unformatted input took. */
  gcount(): number {
    return this.#taken;
  }

  /** Takes a character, or returns end of file. */
  get(): number;
  get(cell: Ref<number> | Ref<string>): this;
  /** Stores a C string of fewer than `size` characters, up to the delimiter, which stays unread. */
  get(target: ArrayBufferView, size?: number, delimiter?: Char): this;
  /** Copies into another buffer up to the delimiter, which stays unread. */
  get(target: Streambuf, delimiter?: Char): this;
  get(target?: Ref<unknown> | ArrayBufferView | Streambuf, second?: Char, third?: Char): number | this {
    if (target === undefined) return this.#getChar();
    if (target instanceof Streambuf) return this.#getInto(target, this.#delimiter('get', second));
    if (isRef(target)) {
      const c = this.#getChar();
      if (!isEof(c)) storeChar(target, c);
      return this;
    }
    const units = this.charType.view('get: target', target);
    const [size, delimiter] = [checkCount('get: size', second, units), this.#delimiter('get', third)];
    return this.#getString(units, size, (buffer, run) => eofbitIf(takeRun(buffer, run, size - 1, delimiter)));
  }

  /** As `get`, but takes the delimiter too. A line that does not fit sets failbit. */
  getline(target: ArrayBufferView, size?: number, delimiter?: Char): this;
  /** `std::getline`: a line of any length. It leaves `gcount` alone. */
  getline(line: StringCell, delimiter?: Char): this;
  getline(target: ArrayBufferView | StringCell, second?: Char, third?: Char): this {
    if (isStringCell(target)) {
      extractLine(this, target, this.#delimiter('getline', second));
      return this;
    }
    const units = this.charType.view('getline: target', target);
    const [size, delimiter] = [checkCount('getline: size', second, units), this.#delimiter('getline', third)];
    return this.#getString(units, size, (buffer, run) => {
      const next = takeRun(buffer, run, size - 1, delimiter);
      if (next !== delimiter) return isEof(next) ? ios.eofbit : ios.failbit;
      this.#taken++;
      buffer.sbumpc();
      return ios.goodbit;
    });
  }

  /** Drops up to `count` characters, which may be `Infinity`, stopping after the delimiter. */
  ignore(count = 1, delimiter: Char = this.charType.eof): this {
    const limit = count === Infinity ? count : checkInteger('ignore: count', count);
    const stop =
      typeof delimiter === 'string'
        ? this.#delimiter('ignore', delimiter)
        : checkInteger('ignore: delimiter', delimiter);
    return this.#unformatted((buffer) => {
      if (limit <= 0) return ios.goodbit;
      if (limit === 1 && isEof(stop)) {
        this.#taken = Number(!isEof(buffer.sbumpc()));
        return this.#taken ? ios.goodbit : ios.eofbit;
      }
      const run = new Run();
      try {
        const next = takeRun(buffer, run, limit, stop);
        if (run.count === limit) return ios.goodbit;
        if (isEof(next)) return ios.eofbit;
        run.addOne(buffer.sbumpc());
        return ios.goodbit;
      } finally {
        this.#taken = run.count;
      }
    });
  }

  /** The next character, left in place, or end of file. */
  peek(): number {
    let c = this.charType.eof;
    this.#unformatted((buffer) => eofbitIf((c = buffer.sgetc())));
    return c;
  }

  /** Reads `count` characters, or as many as `target` holds. Fewer set eofbit and failbit. */
  read(target: ArrayBufferView, count?: number): this {
    const units = this.charType.view('read: target', target);
    const wanted = checkCount('read: count', count, units);
    return this.#unformatted((buffer) => {
      this.#taken = buffer.sgetn(units, wanted);
      return this.#taken === wanted ? ios.goodbit : ios.eofbit | ios.failbit;
    });
  }

  /** Reads no more than `inAvail` promises, and returns the count. */
  readsome(target: ArrayBufferView, count?: number): number {
    const units = this.charType.view('readsome: target', target);
    const wanted = checkCount('readsome: count', count, units);
    this.#unformatted((buffer) => {
      const available = buffer.inAvail();
      if (available > 0) this.#taken = buffer.sgetn(units, Math.min(available, wanted));
      return available === -1 ? ios.eofbit : ios.goodbit;
    });
    return this.#taken;
  }

  /** Makes `c` the next character. Clears eofbit first; a refusal sets badbit. */
  putback(c: Char): this {
    const unit = toUnit(this.charType, 'putback: c', c);
    return this.#backUp((buffer) => buffer.sputbackc(unit));
  }

  unget(): this {
    return this.#backUp((buffer) => buffer.sungetc());
  }

  /** Returns 0, or -1 on failure. */
  sync(): number {
    let result = -1;
    const state = input(this, false, (buffer) => {
      if (buffer.pubsync() === -1) return ios.badbit;
      result = 0;
      return ios.goodbit;
    });
    this.raise(state);
    return result;
  }

  /** The position of the next read. With eofbit set it is -1, and sets failbit. */
  tellg(): number {
    let position = NO_POSITION;
    input(this, false, (buffer) => (position = buffer.pubseekoff(0, ios.cur, ios.in)));
    return position;
  }

  /** Moves to a position, or by an offset from `ios.beg`, `ios.cur` or `ios.end`. Clears eofbit first. */
  seekg(offset: number, direction?: number): this {
    const move = seeker('seekg', offset, direction, ios.in);
    this.clear(this.stateBits & ~ios.eofbit);
    this.raise(input(this, false, (buffer) => (move(buffer) === NO_POSITION ? ios.failbit : ios.goodbit)));
    return this;
  }

  /** @internal */
  override swapState(other: Istream): void {
    super.swapState(other);
    [this.#taken, other.#taken] = [other.#taken, this.#taken];
  }

  #delimiter(member: string, c: Char | undefined): number {
    return c === undefined ? NEWLINE : toUnit(this.charType, `${member}: delimiter`, c);
  }

  #unformatted(take: (buffer: Streambuf) => number): this {
    this.#taken = 0;
    this.raise(input(this, false, take));
    return this;
  }

  /** An unformatted input for which taking nothing is a failure. */
  #takeSome(take: (buffer: Streambuf) => number): this {
    this.#taken = 0;
    const state = input(this, false, take);
    this.raise(this.#taken === 0 ? state | ios.failbit : state);
    return this;
  }

  #getChar(): number {
    const get = this.streambuf?.getWindow;
    if (this.stateBits !== 0 || this.formatting.tie || !get || get.next >= get.end) return this.#getCharSlowly();
    this.#taken = 1;
    return get.units[get.next++];
  }

  #getCharSlowly(): number {
    let c = this.charType.eof;
    this.#takeSome((buffer) => {
      c = buffer.sbumpc();
      this.#taken = Number(!isEof(c));
      return eofbitIf(c);
    });
    return c;
  }

  /** The array ends in a NUL whatever happens. */
  #getString(target: Units, size: number, take: (buffer: Streambuf, run: Run) => number): this {
    const run = new Run(target);
    try {
      return this.#takeSome((buffer) => {
        try {
          return take(buffer, run);
        } finally {
          this.#taken += run.count;
        }
      });
    } finally {
      if (size > 0) target[run.count] = 0;
    }
  }

  #getInto(target: Streambuf, delimiter: number): this {
    this.checkCharType('get: target', target);
    return this.#takeSome((buffer) => {
      const { count, ended } = copyAll(buffer, target, delimiter);
      this.#taken = count;
      return ended ? ios.eofbit : ios.goodbit;
    });
  }

  #backUp(move: (buffer: Streambuf) => number): this {
    this.#taken = 0;
    this.clear(this.stateBits & ~ios.eofbit);
    return this.#unformatted((buffer) => (isEof(move(buffer)) ? ios.badbit : ios.goodbit));
  }
}

export class Wistream extends Istream {
  /** @internal */ static override readonly charType = WIDE;
}

/** `std::getline`: reads up to the delimiter, a newline by default, which it takes and does not store. */
export function getline<S extends Istream>(stream: S, line: StringCell, delimiter?: Char): S {
  checkStream('getline: stream', stream, Istream);
  if (!isStringCell(line)) throw wrongValue('getline: line', "a ref('') to store into", line);
  return stream.getline(line, delimiter);
}

/** `std::istream::sentry`, for extractors that read from the buffer themselves. */
export class IstreamSentry {
  readonly #ok: boolean;

  constructor(stream: Istream, noskipws = false) {
    this.#ok = beginInput(checkStream('IstreamSentry: stream', stream, Istream), !noskipws);
  }

  ok(): boolean {
    return this.#ok;
  }
}
