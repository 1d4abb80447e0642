// What can be printed, and the format functions that wrap it.
import { checkRange, type Double, INT_MAX } from '../../base';
import type { CodeUnits } from '../char-types';
import { type Base, checkBase, checkChar } from './facets';

/** A type of your own is printable if it says what to print in its place. */
export interface CustomPrintable {
  toPrintable(): Printable;
}

export type Printable = string | CodeUnits | number | bigint | boolean | Double | Formatted | CustomPrintable;

export type Notation = 'bin' | 'oct' | 'dec' | 'hex' | 'fixed' | 'sci' | 'gen';

/** Each field but the last three is named after the format function that sets it. */
export interface Format {
  readonly base?: Base;
  readonly p?: number;
  readonly pad0?: number;
  readonly multi?: number;
  readonly fill?: string;
  readonly punct?: true;
  readonly showbase?: true;
  readonly showpoint?: true;
  readonly sign?: 'showsign' | 'fillSign';
  readonly notation?: Notation;
  readonly alignment?: { readonly side: 'left' | 'right' | 'center'; readonly width: number };
}

/** Several printables as one. A format applies to the whole of a join, and to each item of a range. */
export class Group {
  constructor(
    readonly kind: 'join' | 'range',
    readonly items: readonly unknown[],
    readonly separator: string = '',
  ) {}
}

function checkCount(name: string, count: unknown): number {
  return checkRange(name, count, 0, INT_MAX);
}

/** A value with its format. Each method returns a changed copy. */
export class Formatted {
  /** @internal */
  readonly value: unknown;
  /** @internal */
  readonly format: Format;

  /** @internal */
  constructor(value: unknown, format: Format = {}) {
    this.value = value;
    this.format = format;
  }

  bin(): Formatted {
    return this.#withNotation('bin');
  }

  oct(): Formatted {
    return this.#withNotation('oct');
  }

  dec(): Formatted {
    return this.#withNotation('dec');
  }

  hex(): Formatted {
    return this.#withNotation('hex');
  }

  /** An integer's base, chosen at run time: 2, 8, 10 or 16. A sign or a prefix that this base lacks is left out. */
  base(base: number): Formatted {
    return this.#with({ notation: undefined, base: checkBase('base: base', base) });
  }

  fixed(): Formatted {
    return this.#withNotation('fixed');
  }

  sci(): Formatted {
    return this.#withNotation('sci');
  }

  gen(): Formatted {
    return this.#withNotation('gen');
  }

  /** The precision: an integer's fewest digits, a double's digits as in `printf`, or a string's greatest width. */
  p(precision: number): Formatted {
    return this.#with({ p: checkCount('p: precision', precision) });
  }

  /** Zeros after the sign and the base prefix, up to this width. */
  pad0(width: number): Formatted {
    return this.#with({ pad0: checkCount('pad0: width', width) });
  }

  /** C++'s unary `+`: a sign on every number. */
  showsign(): Formatted {
    return this.#with({ sign: 'showsign' });
  }

  /** C++'s `~`: the fill character where a number has no minus. */
  fillSign(): Formatted {
    return this.#with({ sign: 'fillSign' });
  }

  /** C++'s unary `*` on an integer: `0x`, `0b` or `0` in front. */
  showbase(): Formatted {
    return this.#with({ showbase: true });
  }

  /** C++'s unary `*` on a double: always a decimal point. */
  showpoint(): Formatted {
    return this.#with({ showpoint: true });
  }

  /** C++'s `!`: applies the `numpunct` facet. */
  punct(): Formatted {
    return this.#with({ punct: true });
  }

  /** Repeats a character. */
  multi(count: number): Formatted {
    return this.#with({ multi: checkCount('multi: count', count) });
  }

  /** The character that alignment pads with. */
  fill(char: string | number): Formatted {
    return this.#with({ fill: checkChar('fill: char', char) });
  }

  /** C++'s `< width`. */
  left(width: number): Formatted {
    return this.#with({ alignment: { side: 'left', width: checkCount('left: width', width) } });
  }

  /** C++'s `> width`. */
  right(width: number): Formatted {
    return this.#with({ alignment: { side: 'right', width: checkCount('right: width', width) } });
  }

  /** C++'s `^ width`. An odd column goes to the right. */
  center(width: number): Formatted {
    return this.#with({ alignment: { side: 'center', width: checkCount('center: width', width) } });
  }

  #withNotation(notation: Notation): Formatted {
    return this.#with({ notation, base: undefined });
  }

  #with(change: Format): Formatted {
    return new Formatted(this.value, { ...this.format, ...change });
  }
}
