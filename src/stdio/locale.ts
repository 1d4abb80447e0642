import { Errno } from '../base';
import type { Process } from '../kernel';
import type { Encoding } from '../text';
import { LC_ALL, LC_CTYPE, LC_NUMERIC } from './constants';
import { type Numerals, PLAIN_NUMERALS } from './numerals';
import type { LocaleRules } from './profile';

/** Every such locale counts as installed. They differ from "C" only in their encoding and their numerals. */
const UTF8_LOCALE = /^(C|[a-z]{2,3}_[A-Z]{2})\.(UTF|utf)-?8$/;
const ALL_PLAIN: readonly string[] = Array.from({ length: LC_ALL }, () => 'C');

/** By number, without `LC_ALL`. */
export const CATEGORY_NAMES = ['CTYPE', 'NUMERIC', 'TIME', 'COLLATE', 'MONETARY', 'MESSAGES'];

export function isKnownLocale(name: string): boolean {
  return name === 'C' || name === 'POSIX' || UTF8_LOCALE.test(name);
}

export class Locale {
  /** The locale of each category. */
  names: readonly string[];
  numerals: Numerals;

  constructor(
    private readonly process: Process,
    private readonly rules: LocaleRules,
    /** What the name "" stands for. */
    private readonly preferred: string,
    parent?: Locale,
  ) {
    this.names = parent?.names ?? ALL_PLAIN;
    this.numerals = parent?.numerals ?? PLAIN_NUMERALS;
  }

  get encoding(): Encoding {
    return this.names[LC_CTYPE] === 'C' ? this.rules.plain : this.rules.utf8;
  }

  /** `setlocale`. */
  set(category: number, name: string | null): string | null {
    if (category < 0 || category > LC_ALL) return this.refuse(Errno.EINVAL);
    if (name !== null) {
      // The name of a mixed locale, as a query returned it, lists the categories in order.
      const parts = category === LC_ALL ? name.split(';').map((part) => part.replace(/^LC_\w+=/, '')) : [name];
      if (!parts.every((part) => part === '' || this.rules.acceptsAnyName || isKnownLocale(part))) {
        return this.refuse(Errno.ENOENT);
      }
      const chosen = parts.map((part) => (part || this.preferred).replace(/^POSIX$/, 'C'));
      this.names = this.names.map((old, i) => (category === LC_ALL || category === i ? (chosen[i] ?? chosen[0]) : old));
      this.numerals = this.rules.numerals(this.names[LC_NUMERIC]);
    }
    if (category !== LC_ALL) return this.names[category];
    return this.names.every((each) => each === this.names[0]) ? this.names[0] : this.rules.mixedName(this.names);
  }

  private refuse(errno: number): null {
    this.process.errno = errno;
    return null;
  }
}
