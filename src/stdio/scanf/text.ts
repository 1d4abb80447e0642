// `%c`, `%s` and `%[`, which convert between bytes and wide characters where the target needs it.
import { Errno } from '../../base';
import { type Encoding, INCOMPLETE, INVALID, MAX_CHAR_BYTES } from '../../text';
import { ScratchPool } from '../format/scratch-pool';
import { UnitBuffer } from '../format/unit-buffer';
import { END, type Input } from './input';
import type { Conversion } from './parse';
import type { Scanner } from './scanner';

export type Outcome = 'matched' | 'mismatch' | 'input-failure';

/** A buffer that has grown past this is not kept for the next call. */
const LARGEST_KEPT = 65536;

const bytePool = new ScratchPool(() => new UnitBuffer(Uint8Array));
const characterPool = new ScratchPool(() => new UnitBuffer(Uint32Array));

/** Adds units to text of the other character type. Each method returns an errno, or 0. */
class Converter {
  private readonly bytes = new Uint8Array(MAX_CHAR_BYTES);
  /** How many bytes of an unfinished character are held. */
  held = 0;

  constructor(
    private readonly encoding: Encoding,
    private readonly text: UnitBuffer,
  ) {}

  addCharacter(code: number): number {
    const size = this.encoding.encode(code, this.bytes, 0);
    if (size === INVALID) return Errno.EILSEQ;
    return this.bytes.subarray(0, size).every((byte) => this.text.push(byte)) ? 0 : Errno.ENOMEM;
  }

  addByte(byte: number): number {
    this.bytes[this.held++] = byte;
    const code = this.encoding.decode(this.bytes, 0, this.held);
    if (code === INCOMPLETE) return 0;
    this.held = 0;
    if (code === INVALID) return Errno.EILSEQ;
    return this.text.push(code) ? 0 : Errno.ENOMEM;
  }
}

function belongs(scanner: Scanner, { kind, set }: Conversion, unit: number): boolean {
  return unit !== END && (set ? set.has(unit) : kind === 'characters' || !scanner.isSpace(unit));
}

/** Returns an errno, or 0. */
function collect(scanner: Scanner, input: Input, conversion: Conversion, text: UnitBuffer): number {
  for (let unit = input.peek(); belongs(scanner, conversion, unit); unit = input.advance()) {
    if (conversion.assigns && !text.push(unit)) return Errno.ENOMEM;
  }
  return 0;
}

/** Returns an errno, `INCOMPLETE` for a failure that has none, or 0. */
function collectConverted(scanner: Scanner, input: Input, conversion: Conversion, text: UnitBuffer): number {
  const converter = new Converter(scanner.host.encoding, text);
  const byCharacter = scanner.rules.multibyteWidth === 'characters';
  for (let unit = input.peek(); unit !== END; unit = input.peek()) {
    const continues = byCharacter && converter.held > 0 && conversion.kind !== 'set';
    if (!continues && !belongs(scanner, conversion, unit)) break;
    input.take();
    if (!conversion.assigns) text.length = 0;
    const errno = scanner.wide ? converter.addCharacter(unit) : converter.addByte(unit);
    if (errno !== 0) return errno;
    if (byCharacter && converter.held > 0) input.left++;
  }
  if (converter.held === 0) return 0;
  return byCharacter ? Errno.EILSEQ : INCOMPLETE;
}

function fail({ host }: Scanner, errno: number, outcome: Outcome = 'input-failure'): Outcome {
  host.errno = errno;
  return outcome;
}

function scanInto(scanner: Scanner, input: Input, conversion: Conversion, text: UnitBuffer): Outcome {
  const { args, rules, wide } = scanner;
  const terminated = conversion.kind !== 'characters';
  const start = input.count;
  const asItIs = conversion.long === wide || (wide && !conversion.assigns && !rules.convertsSkippedWideText);
  const errno = (asItIs ? collect : collectConverted)(scanner, input, conversion, text);
  if (errno === INCOMPLETE) return rules.invalidCountsAs;
  if (errno === Errno.EILSEQ && (terminated || !wide)) return fail(scanner, errno, rules.invalidCountsAs);
  if (errno !== 0) return fail(scanner, errno);
  if (input.count === start || (!terminated && input.left > 0 && !rules.acceptsShortCharacters)) return 'mismatch';
  if (!conversion.assigns) return 'matched';
  if (terminated && !text.push(0)) return fail(scanner, Errno.ENOMEM);
  if (!conversion.allocates) args.storeText(conversion, text.units, text.length);
  else if (!args.storeAllocated(conversion, text.units, text.length)) return fail(scanner, Errno.ENOMEM);
  return 'matched';
}

export function scanText(scanner: Scanner, input: Input, conversion: Conversion): Outcome {
  const spare = conversion.long ? characterPool : bytePool;
  const text = spare.take();
  text.length = 0;
  const outcome = scanInto(scanner, input, conversion, text);
  if (text.units.length <= LARGEST_KEPT) spare.keep(text);
  return outcome;
}
