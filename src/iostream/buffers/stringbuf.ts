// The content is the start of one array, up to the furthest that was ever written. The get area
// learns of later writes only when it runs out, when the array grows, or at a seek.
import { MAX_ALLOCATION } from '../../base';
import { isRuntime, type Runtime } from '../../runtime';
import { isEof, notEof, type Text, type Units, WIDE } from '../chars';
import { checkMode, ios, NO_POSITION } from '../constants';
import { globalLocale } from '../host';
import { checkSameKind, Streambuf } from './streambuf';
import type { Relocate } from './window';

/** A `std::string` holds this many bytes, its terminator included, before it allocates. */
export const INLINE_BYTES = 16;
const FIRST_GROWTH = 512;

type Content = [mode?: number] | [text: Text | undefined, mode?: number];

/** A runtime may come first. The buffer then starts in that runtime's locale, and otherwise in "C". */
export type StringArguments = Content | [rt: Runtime, ...Content];

export function readStringArguments(args: StringArguments): { rt?: Runtime; text?: Text; mode?: number } {
  const rt = isRuntime(args[0]) ? args[0] : undefined;
  const [first, second] = (rt ? args.slice(1) : args) as Content;
  const [text, mode] = typeof first === 'number' ? [undefined, first] : [first, second];
  return { rt, text, mode: mode === undefined ? undefined : checkMode('mode', mode) };
}

/** `std::stringbuf`. */
export class Stringbuf extends Streambuf {
  #mode: number;
  /** Undefined until there is content. */
  #array: Units | undefined;
  /** False for an array that `pubsetbuf` gave. */
  #ownsArray = false;
  /** The content's length when last noted. The put pointer may be further on. */
  #length = 0;

  constructor(...args: StringArguments) {
    super();
    const { rt, text, mode = ios.in | ios.out } = readStringArguments(args);
    this.#mode = mode;
    if (rt) this.currentLocale = globalLocale(rt);
    if (text !== undefined) this.assignText(this.charType.encode('Stringbuf: text', text), 0);
  }

  /** Gives the content, or replaces it. Bytes that are not UTF-8 read as U+FFFD: `view` has them as they are. */
  str(): string;
  str(text: Text): void;
  str(text?: Text): string | void {
    if (text === undefined) return this.charType.decode(this.#storage, this.#contentLength());
    this.assignText(this.charType.encode('str: text', text));
  }

  /** The content's characters, not a copy. */
  view(): Units {
    return this.#storage.subarray(0, this.#contentLength());
  }

  override swap(other: Stringbuf): void {
    checkSameKind(this, other, Stringbuf);
    super.swap(other);
    [this.#mode, other.#mode] = [other.#mode, this.#mode];
    [this.#array, other.#array] = [other.#array, this.#array];
    [this.#ownsArray, other.#ownsArray] = [other.#ownsArray, this.#ownsArray];
    [this.#length, other.#length] = [other.#length, this.#length];
  }

  /** @internal As a `std::string` does, an array that must grow takes at least `leastIfGrown` characters. */
  assignText(units: Units, leastIfGrown = 2 * this.#capacity): void {
    const capacity = units.length > this.#capacity ? Math.max(units.length, leastIfGrown) : this.#capacity;
    this.#reallocate(capacity, units);
    this.#length = units.length;
    this.#expose(0, this.#mode & (ios.ate | ios.app) ? units.length : 0);
  }

  /** @internal */
  releaseArray(): void {
    if (this.#array && this.#ownsArray) this.areaHeap.release?.(this.#array);
    this.#ownsArray = false;
  }

  /** @internal */
  override copyFromParent(parent: this, relocate: Relocate): void {
    super.copyFromParent(parent, relocate);
    this.#array = parent.#array && relocate(parent.#array);
    [this.#mode, this.#ownsArray, this.#length] = [parent.#mode, parent.#ownsArray, parent.#length];
  }

  /** An array becomes the content. Null changes nothing. */
  protected override setbuf(array: Units | null, size: number): this {
    if (array === null) return this;
    this.releaseArray();
    this.#array = array.subarray(0, size);
    this.#length = size;
    this.#expose(0, 0);
    return this;
  }

  protected override showmanyc(): number {
    return this.#catchUp() ? this.getWindow.ahead : -1;
  }

  protected override underflow(): number {
    const get = this.getWindow;
    return this.#catchUp() && get.ahead > 0 ? get.units[get.next] : this.charType.eof;
  }

  protected override pbackfail(c: number = this.charType.eof): number {
    const get = this.getWindow;
    if (get.behind === 0) return this.charType.eof;
    const replaces = !isEof(c) && c !== get.units[get.next - 1];
    if (replaces && !(this.#mode & ios.out)) return this.charType.eof;
    get.next--;
    if (replaces) get.units[get.next] = c;
    return notEof(c);
  }

  protected override overflow(c: number = this.charType.eof): number {
    if (!(this.#mode & ios.out)) return this.charType.eof;
    if (isEof(c)) return notEof(c);
    const at = this.putWindow.next;
    if (!this.#array) this.#reallocate(this.#capacity, this.#storage);
    if (at >= this.#storage.length && !this.#grow()) return this.charType.eof;
    this.#storage[at] = c;
    this.#length = Math.max(this.#length, at + 1);
    this.#expose(this.getWindow.next, at + 1);
    return c;
  }

  protected override seekoff(offset: number, direction: number, which: number = ios.in | ios.out): number {
    const sides = which & (ios.in | ios.out);
    const ambiguous = sides === (ios.in | ios.out) && direction === ios.cur;
    if (ambiguous || (sides & this.#mode) !== sides) return NO_POSITION;
    const current = (sides === ios.in ? this.getWindow : this.putWindow).next;
    return this.#moveTo([0, current, this.#contentLength()][direction] + offset, sides);
  }

  protected override seekpos(position: number, which: number = ios.in | ios.out): number {
    return this.#moveTo(position, which & this.#mode & (ios.in | ios.out));
  }

  #moveTo(position: number, sides: number): number {
    if (sides === 0) return NO_POSITION;
    this.#catchUp();
    if (position < 0 || position > this.#length) return NO_POSITION;
    if (sides & ios.in) this.getWindow.next = position;
    if (sides & ios.out) this.putWindow.next = position;
    return position;
  }

  #contentLength(): number {
    return Math.max(this.#length, this.putWindow.next);
  }

  /** Lets the get area see all that was written. False if there is none. */
  #catchUp(): boolean {
    this.#length = this.#contentLength();
    if (!(this.#mode & ios.in)) return false;
    this.getWindow.end = this.#length;
    return true;
  }

  get #storage(): Units {
    return this.#array ?? this.charType.none;
  }

  get #capacity(): number {
    return this.#array?.length ?? INLINE_BYTES / this.charType.bytes - 1;
  }

  #reallocate(capacity: number, content: Units): void {
    const array = this.areaHeap.allocate(capacity);
    array.set(content);
    this.releaseArray();
    [this.#array, this.#ownsArray] = [array, true];
  }

  #grow(): boolean {
    const capacity = Math.min(Math.max(2 * this.#capacity, FIRST_GROWTH), MAX_ALLOCATION / this.charType.bytes);
    if (capacity <= this.#capacity) return false;
    this.#reallocate(capacity, this.#storage);
    return true;
  }

  #expose(readAt: number, writeAt: number): void {
    if (this.#mode & ios.in) this.getWindow.set(this.#storage, 0, readAt, this.#length);
    if (this.#mode & ios.out) this.putWindow.set(this.#storage, 0, writeAt, this.#storage.length);
  }
}

export class Wstringbuf extends Stringbuf {
  /** @internal */ static override readonly charType = WIDE;
}
