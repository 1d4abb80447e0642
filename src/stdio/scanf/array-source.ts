import { Errno } from '../../base';
import { INVALID, MAX_CHAR_BYTES } from '../../text';
import type { Units } from '../format/arguments';
import type { FormatHost } from '../format/host';
import { END, type Source } from './input';
import type { Scanner } from './scanner';

const BLOCK_BYTES = 256;

class ArraySource implements Source {
  private at = 0;

  /** With `failsAtEnd`, what follows the units cannot be read, and each try sets its errno. */
  constructor(
    private readonly units: Units,
    private readonly failsAtEnd?: FormatHost,
  ) {}

  get(): number {
    if (this.at < this.units.length) return this.units[this.at++];
    if (this.failsAtEnd) this.failsAtEnd.errno = Errno.EILSEQ;
    return END;
  }

  unget(): void {
    this.at--;
  }
}

/** The text before the block that holds its first character with no bytes. */
function encodableBlocks(text: Units, host: FormatHost): Source {
  const bytes = new Uint8Array(MAX_CHAR_BYTES);
  for (let at = 0, blockStart = 0, filled = 0; at < text.length; at++) {
    const size = host.encoding.encode(text[at], bytes, 0);
    if (filled + Math.max(size, 1) > BLOCK_BYTES) [blockStart, filled] = [at, 0];
    if (size === INVALID) return new ArraySource(text.subarray(0, blockStart), host);
    filled += size;
  }
  return new ArraySource(text);
}

export function scanArray(scanner: Scanner, text: Units): number {
  const { wide, rules, host } = scanner;
  return scanner.scan(wide && rules.wideTextNeedsEncoding ? encodableBlocks(text, host) : new ArraySource(text));
}
