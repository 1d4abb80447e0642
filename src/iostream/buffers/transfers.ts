// Moving runs of characters in and out of any Streambuf: in bulk where it has areas, else one by one.
import { copyUnits } from '../../text';
import { MAX_ALLOCATION } from '../../base';
import { type CharType, isEof, type Units } from '../chars';
import { IosFailure } from '../constants';
import { isSpace, type Locale } from '../locale';
import type { Streambuf } from './streambuf';

/** `sputn`, without encoding the text first where it would only be copied. True if all of it was taken. */
export function putText(buffer: Streambuf, text: string): boolean {
  const put = buffer.putWindow;
  const { length } = text;
  if (length < put.end - put.next && length < buffer.plainCopyLimit) {
    const { units, next } = put;
    let done = 0;
    for (let code; done < length && (code = text.charCodeAt(done)) < 0x80; done++) units[next + done] = code;
    if (done === length) {
      put.next += length;
      return true;
    }
  }
  return putUnits(buffer, buffer.charType.encode('insert: text', text));
}

export function putUnits(buffer: Streambuf, units: Units): boolean {
  return buffer.sputn(units) === units.length;
}

/** Counts the characters that are taken. The count stays right if the buffer throws. */
export class Run {
  count = 0;

  /** Without `units`, the characters are dropped. */
  constructor(public units?: Units) {}

  add(source: Units, from: number, count: number): void {
    if (this.units) copyUnits(source, from, count, this.units, this.count);
    this.count += count;
  }

  addOne(c: number): void {
    if (this.units) this.units[this.count] = c;
    this.count++;
  }
}

/** A run that grows like a `std::string`. */
export class GrowingRun extends Run {
  declare units: Units;

  constructor(private readonly chars: CharType) {
    super(chars.allocate(64));
  }

  override add(source: Units, from: number, count: number): void {
    this.reserve(this.count + count);
    super.add(source, from, count);
  }

  override addOne(c: number): void {
    this.reserve(this.count + 1);
    super.addOne(c);
  }

  private reserve(length: number): void {
    if (length <= this.units.length) return;
    const most = MAX_ALLOCATION / this.chars.bytes;
    if (length > most) throw new IosFailure(`a string cannot grow past ${MAX_ALLOCATION} bytes`);
    const larger = this.chars.allocate(Math.min(2 * length, most));
    larger.set(this.units);
    this.units = larger;
  }
}

/**
 * Takes characters into `run` until it holds `limit`, or up to a delimiter: one character, or any
 * white space of a locale. Returns the next character, which is looked at even when the run is full.
 */
export function takeRun(buffer: Streambuf, run: Run, limit: number, delimiter: number | Locale): number {
  let c = buffer.sgetc();
  while (run.count < limit && !isEof(c) && !(typeof delimiter === 'number' ? c === delimiter : isSpace(c, delimiter))) {
    const get = buffer.getWindow;
    if (get.ahead > 0) {
      const { units, next } = get;
      const last = Math.min(get.end, next + limit - run.count);
      let stop = next + 1;
      if (typeof delimiter === 'number') while (stop < last && units[stop] !== delimiter) stop++;
      else while (stop < last && !isSpace(units[stop], delimiter)) stop++;
      run.add(units, next, stop - next);
      get.next = stop;
      c = buffer.sgetc();
    } else {
      run.addOne(c);
      c = buffer.snextc();
    }
  }
  return c;
}

/** Returns the first character that is not white space, left in place. */
export function skipSpaces(buffer: Streambuf, locale: Locale): number {
  let c = buffer.sgetc();
  while (isSpace(c, locale)) c = buffer.snextc();
  return c;
}

/** Copies until the source ends, the target refuses, or `delimiter` comes next. With one, it goes character by character. */
export function copyAll(source: Streambuf, target: Streambuf, delimiter?: number): { count: number; ended: boolean } {
  return source.inRounds({ count: 0, ended: false as boolean }, (copy) => {
    const c = source.sgetc();
    if ((copy.ended = isEof(c)) || c === delimiter) return false;
    const get = source.getWindow;
    const offered = get.ahead;
    if (offered > 1 && delimiter === undefined) {
      const taken = target.sputn(get.units.subarray(get.next, get.end));
      get.next += taken;
      copy.count += taken;
      return taken >= offered;
    }
    if (isEof(target.sputc(c))) return false;
    copy.ended = isEof(source.sbumpc());
    copy.count++;
    return !copy.ended;
  });
}
