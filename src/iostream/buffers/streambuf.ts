import { copyUnits } from '../../text';
import { checkInteger, checkRange, wrongValue } from '../../base';
import type { Runtime } from '../../runtime';
import { type Char, type CharType, checkCount, isEof, NARROW, slice } from '../chars';
import { type Text, toUnit, type Units, WIDE } from '../chars';
import { checkDirection, checkMode, ios, NO_POSITION } from '../constants';
import { CLASSIC, type Locale, localeNamed } from '../locale';
import { alsoBaseOf } from '../second-base';
import { snapshot } from '../snapshot';
import type { Tracer } from '../tracer';
import { type AreaHeap, type Relocate, Window } from './window';

/* eslint-disable @typescript-eslint/no-unused-vars -- the defaults ignore what an override needs */

/**
 * `std::streambuf`, the base of every buffer. Override `overflow` to write and `underflow` to read.
 * A pointer is an index into `getArea()` or `putArea()`. End of file is `EOF`, or `WEOF` if wide.
 */
export class Streambuf {
  /** @internal */ static readonly charType: CharType = NARROW;
  /** @internal */ charType: CharType;
  /** @internal */ areaHeap: AreaHeap;
  /** @internal */ getWindow: Window;
  /** @internal */ putWindow: Window;
  /** @internal */ currentLocale: Locale = CLASSIC;
  /** @internal Set if the buffer is on a file. */ hostRuntime: Runtime | undefined;
  /** @internal Set if the buffer belongs to a runtime that traces. */
  callTracer: Tracer | undefined;
  /** @internal `xsputn` is known to do no more than copy a shorter run that leaves room in the put area. */
  plainCopyLimit: number;

  constructor() {
    this.areaHeap = this.charType = new.target.charType;
    this.getWindow = new Window(this.charType.none);
    this.putWindow = new Window(this.charType.none);
    this.plainCopyLimit = this.xsputn === Streambuf.prototype.xsputn ? 2 ** 30 : 0;
  }

  /** Sets the locale by name, and returns the previous one. */
  pubimbue(locale: string): string {
    const [previous, next] = [this.currentLocale, localeNamed('pubimbue: locale', locale)];
    this.imbue(next.name);
    this.currentLocale = next;
    return previous.name;
  }

  getloc(): string {
    return this.currentLocale.name;
  }

  pubsetbuf(array: ArrayBufferView | null, size?: number): this | null {
    if (array === null) return this.setbuf(null, checkRange('pubsetbuf: size', size ?? 0, 0));
    const units = this.charType.view('pubsetbuf: array', array);
    return this.setbuf(units, checkCount('pubsetbuf: size', size, units));
  }

  /** Returns the new position, or -1. */
  pubseekoff(offset: number, direction: number, which: number = ios.in | ios.out): number {
    return this.seekoff(
      checkInteger('pubseekoff: offset', offset),
      checkDirection('pubseekoff: direction', direction),
      checkMode('pubseekoff: which', which),
    );
  }

  pubseekpos(position: number, which: number = ios.in | ios.out): number {
    return this.seekpos(checkInteger('pubseekpos: position', position), checkMode('pubseekpos: which', which));
  }

  /** Returns 0, or -1 on failure. */
  pubsync(): number {
    return this.sync();
  }

  /** How many characters can be read without waiting; -1 if none ever can. */
  inAvail(): number {
    return this.getWindow.ahead || this.showmanyc();
  }

  /** The next character, left in place. */
  sgetc(): number {
    const get = this.getWindow;
    return get.next < get.end ? get.units[get.next] : this.#refill();
  }

  /** The next character, taken. */
  sbumpc(): number {
    const get = this.getWindow;
    return get.next < get.end ? get.units[get.next++] : this.#returned('uflow', this.uflow());
  }

  /** Takes a character, and returns the one after it. */
  snextc(): number {
    return isEof(this.sbumpc()) ? this.charType.eof : this.sgetc();
  }

  sgetn(target: ArrayBufferView, count?: number): number {
    const units = this.charType.view('sgetn: target', target);
    const wanted = checkCount('sgetn: count', count, units);
    return this.xsgetn(slice(units, 0, wanted), wanted);
  }

  sputbackc(c: Char): number {
    const [get, unit] = [this.getWindow, toUnit(this.charType, 'sputbackc: c', c)];
    if (get.behind > 0 && get.units[get.next - 1] === unit) return get.units[--get.next];
    return this.#returned('pbackfail', this.pbackfail(unit));
  }

  sungetc(): number {
    const get = this.getWindow;
    return get.behind > 0 ? get.units[--get.next] : this.#returned('pbackfail', this.pbackfail(this.charType.eof));
  }

  sputc(c: Char): number {
    const put = this.putWindow;
    const unit = toUnit(this.charType, 'sputc: c', c);
    return put.next < put.end ? (put.units[put.next++] = unit) : this.#returned('overflow', this.overflow(unit));
  }

  sputn(text: Text, count?: number): number {
    const units = this.charType.encode('sputn: text', text);
    const wanted = checkCount('sputn: count', count, units);
    return this.xsputn(slice(units, 0, wanted), wanted);
  }

  /** @internal Whether it is of `char` with the usual traits, for which libstdc++ has extractors of their own. */
  get isPlainChar(): boolean {
    return !this.charType.wide;
  }

  /** @internal For a new buffer whose class does not settle its character type. */
  useCharType(chars: CharType, heap: AreaHeap = chars): void {
    [this.charType, this.areaHeap] = [chars, heap];
    this.getWindow.units = this.putWindow.units = chars.none;
  }

  /** @internal Makes a new buffer a forked child's copy of `parent`. */
  copyFromParent(parent: this, relocate: Relocate): void {
    this.getWindow.copyFrom(parent.getWindow, relocate);
    this.putWindow.copyFrom(parent.putWindow, relocate);
    this.currentLocale = parent.currentLocale;
  }

  /** @internal Runs `round` until it returns false. A copy between buffers goes so, that a process can wait inside it. */
  inRounds<State>(state: State, round: (state: State) => boolean): State {
    while (round(state));
    return state;
  }

  /** @internal Notes its state, and returns a function that restores it. */
  saveState(): () => void {
    return snapshot(this, this.getWindow, this.putWindow);
  }

  /** The array that `eback`, `gptr` and `egptr` index. */
  protected getArea(): Units {
    return this.getWindow.units;
  }

  protected eback(): number {
    return this.getWindow.begin;
  }

  protected gptr(): number {
    return this.getWindow.next;
  }

  protected egptr(): number {
    return this.getWindow.end;
  }

  protected gbump(count: number): void {
    this.getWindow.bump('gbump: count', count);
  }

  /** Makes `array[begin..end)` the get area, to be read from `next`. Null removes it. */
  protected setg(array: ArrayBufferView | null, begin = 0, next = begin, end?: number): void {
    this.getWindow.choose('setg', this.charType, array, begin, next, end);
  }

  /** The array that `pbase`, `pptr` and `epptr` index. */
  protected putArea(): Units {
    return this.putWindow.units;
  }

  protected pbase(): number {
    return this.putWindow.begin;
  }

  protected pptr(): number {
    return this.putWindow.next;
  }

  protected epptr(): number {
    return this.putWindow.end;
  }

  protected pbump(count: number): void {
    this.putWindow.bump('pbump: count', count);
  }

  /** Makes `array[begin..end)` the put area, empty. Null removes it. */
  protected setp(array: ArrayBufferView | null, begin = 0, end?: number): void {
    this.putWindow.choose('setp', this.charType, array, begin, begin, end);
  }

  /** Exchanges the areas and the locale with another buffer. */
  protected swap(other: Streambuf): void {
    [this.getWindow, other.getWindow] = [other.getWindow, this.getWindow];
    [this.putWindow, other.putWindow] = [other.putWindow, this.putWindow];
    [this.currentLocale, other.currentLocale] = [other.currentLocale, this.currentLocale];
  }

  /** Hears of a new locale while `getloc` still gives the old one. */
  protected imbue(locale: string): void {}

  protected setbuf(array: Units | null, size: number): this | null {
    return this;
  }

  protected seekoff(offset: number, direction: number, which?: number): number {
    return NO_POSITION;
  }

  protected seekpos(position: number, which?: number): number {
    return NO_POSITION;
  }

  protected sync(): number {
    return 0;
  }

  protected showmanyc(): number {
    return 0;
  }

  /** Refills the get area and returns its first character, or end of file. */
  protected underflow(): number {
    return this.charType.eof;
  }

  /** As `underflow`, but takes the character. */
  protected uflow(): number {
    const c = this.#refill();
    if (!isEof(c) && this.getWindow.ahead > 0) this.getWindow.next++;
    return c;
  }

  /** Backs up where the get area cannot. `c` is the character to put back, or end of file for the last one read. */
  protected pbackfail(c?: number): number {
    return this.charType.eof;
  }

  /** Consumes the put area, then `c` unless it is end of file. Returns end of file on failure. */
  protected overflow(c?: number): number {
    return this.charType.eof;
  }

  protected xsgetn(target: Units, count: number): number {
    for (let done = 0; ;) {
      const get = this.getWindow;
      const run = Math.min(get.ahead, count - done);
      copyUnits(get.units, get.next, run, target, done);
      get.next += run;
      done += run;
      if (done === count) return done;
      const c = this.#returned('uflow', this.uflow());
      if (isEof(c)) return done;
      target[done++] = c;
    }
  }

  protected xsputn(source: Units, count: number): number {
    for (let done = 0; ; done++) {
      const put = this.putWindow;
      const run = Math.max(0, Math.min(put.ahead, count - done));
      copyUnits(source, done, run, put.units, put.next);
      put.next += run;
      done += run;
      if (done === count || isEof(this.#returned('overflow', this.overflow(source[done])))) return done;
    }
  }

  /** An `underflow` that sets no get area, and has no `uflow` beside it, has taken its character: it is kept here. */
  #refill(): number {
    const c = this.#returned('underflow', this.underflow());
    if (!isEof(c) && this.getWindow.ahead <= 0 && this.uflow === Streambuf.prototype.uflow) {
      this.getWindow.set(this.charType.allocate(1).fill(c), 0, 0, 1);
    }
    return c;
  }

  /** Catches an override that forgot to return a character. */
  #returned(member: string, c: number): number {
    if (typeof c !== 'number') throw wrongValue(`${member}: result`, 'a character code or EOF', c);
    return isEof(c) ? this.charType.eof : c;
  }
}

export class Wstreambuf extends Streambuf {
  /** @internal */ static override readonly charType = WIDE;
}

alsoBaseOf(Wstreambuf, (value) => value instanceof Streambuf && value.charType.wide);

export function checkBuffer(name: string, value: unknown): Streambuf | null {
  if (value === null || value instanceof Streambuf) return value;
  throw wrongValue(name, 'a Streambuf or null', value);
}

/** Checks the partner of a `swap`. */
export function checkSameKind(
  self: { charType: CharType },
  other: unknown,
  kind: abstract new (...args: never) => unknown,
): void {
  if (other instanceof kind && (other as typeof self).charType === self.charType) return;
  throw wrongValue('swap: other', `another ${self.constructor.name}`, other);
}
