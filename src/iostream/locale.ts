// A `std::locale` is its name here. Locales differ only in whether wide characters are UTF-8.
import { wrongValue } from '../base';
import { isKnownLocale } from '../stdio';
import { classicCodec, type Codec, localeUtf8Codec } from './charsets/codecs';

export interface Locale {
  readonly name: string;
  /** How a wide file is encoded. */
  readonly codec: Codec;
  /** The wide characters beyond ASCII that `>>` skips. */
  readonly wideSpaces: readonly number[];
  /** A compiled program's own `ctype` facet, which decides in their place. */
  readonly isSpace?: (c: number) => boolean;
}

export const CLASSIC: Locale = { name: 'C', codec: classicCodec, wideSpaces: [] };

export const UTF8_LOCALE: Locale = {
  name: 'C.UTF-8',
  codec: localeUtf8Codec,
  // prettier-ignore
  wideSpaces: [
    0x1680, 0x2000, 0x2001, 0x2002, 0x2003, 0x2004, 0x2005, 0x2006, 0x2008, 0x2009, 0x200a, 0x2028, 0x2029, 0x205f, 0x3000,
  ],
};

/** Takes the names that `rt.setlocale` takes. */
export function localeNamed(argument: string, name: unknown): Locale {
  if (typeof name !== 'string' || !isKnownLocale(name))
    throw wrongValue(argument, '"C" or a name such as "C.UTF-8"', name);
  return name === 'C' || name === 'POSIX' ? CLASSIC : { ...UTF8_LOCALE, name };
}

export function isSpace(c: number, locale: Locale): boolean {
  if (locale.isSpace) return locale.isSpace(c);
  if (c <= 0x20) return c === 0x20 || (c >= 0x09 && c <= 0x0d);
  return c > 0xff && locale.wideSpaces.includes(c);
}
