// The encoding of a compiled program's file: that of a `codecvt` facet, or of GNU's `encoding_state`.
import { INCOMPLETE, INVALID, NO_BYTES } from '../../text';
import { NARROW, type Units } from '../chars';
import { byteCodec, type Codec } from '../charsets/codecs';
import { findCodec, NO_CODEC, transcoding } from '../charsets/encoding-state';
import { CLASSIC, type Locale, UTF8_LOCALE } from '../locale';
import type { Bridge, Operation } from './bridge';
import { filebufAt } from './buffer-operations';
import { UNCONVERTED } from './buffers';
import { unitsAt } from './characters';
import { Callback, Facet } from './program';

/** One external sequence gives no more units than this: a surrogate pair, or a character in UTF-8. */
const MOST_UNITS = 4;
/** Beyond a facet's `max_length`, for a byte order mark. */
const SPARE_BYTES = 8;
/** `codecvt_base::result`. */
const Result = { ok: 0, partial: 1, error: 2, noconv: 3 } as const;

/** An `mbstate_t`. */
const INITIAL_STATE: Uint8Array = new Uint8Array(8);
const LONGEST_UNSHIFT = 128;

interface Conversion {
  readonly result: number;
  /** The bytes of the input that it used. */
  readonly taken: number;
  /** The state that it left. */
  readonly after: Uint8Array;
  readonly output: ArrayBuffer;
}

/** Runs a member of the facet on a block that holds two counts, the state, the room for its output, and its input. */
function convert(
  bridge: Bridge,
  way: number,
  facet: number,
  state: Uint8Array,
  input: Units,
  room: number,
): Conversion {
  const [stateAt, outputAt] = [8, 8 + state.length];
  const inputAt = outputAt + 4 * Math.ceil(room / 4);
  const block = new Uint8Array(inputAt + input.byteLength);
  block.set(state, stateAt);
  block.set(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), inputAt);
  return bridge.lend(block, (address) => {
    const { memory } = bridge;
    const result = bridge.callAside(way, facet, address, room, input.byteLength);
    const [taken, made] = [memory.int(address), memory.int(address + 4)];
    return {
      result,
      taken,
      after: new Uint8Array(memory.data.buffer.slice(address + stateAt, address + outputAt)),
      output: memory.data.buffer.slice(address + outputAt, address + outputAt + made) as ArrayBuffer,
    };
  });
}

/** A forked child keeps its parent's codec, so the bridge is looked up at each use. */
function facetCodec(running: () => Bridge, facet: number, width: number, maxLength: number): Codec {
  let state = INITIAL_STATE;
  return {
    width: Math.max(width, 0),
    maxLength: Math.max(maxLength, 1),
    // Only for a look at what is pending, which must not run the program.
    encode: (code, target, at) => byteCodec.encode(code & 0xff, target, at),
    encodeRun(units) {
      const room = units.length * this.maxLength + SPARE_BYTES;
      const { result, output, after } = convert(running(), Callback.encode, facet, state, units, room);
      state = after;
      if (result === Result.noconv) return Uint8Array.from(units);
      return result === Result.error ? undefined : new Uint8Array(output);
    },
    unshift() {
      const { result, output, after } = convert(running(), Callback.unshift, facet, state, NO_BYTES, LONGEST_UNSHIFT);
      state = after;
      return result === Result.error ? undefined : result === Result.noconv ? NO_BYTES : new Uint8Array(output);
    },
    reset: () => void (state = INITIAL_STATE),
    decode(cursor, last) {
      const bridge = running();
      const { bytes } = bridge.kind.chars;
      const input = cursor.bytes.subarray(
        cursor.next,
        Math.min(cursor.end, cursor.next + this.maxLength + SPARE_BYTES),
      );
      for (let room = 1; room <= MOST_UNITS; room++) {
        const { result, taken, output, after } = convert(bridge, Callback.decode, facet, state, input, room * bytes);
        if (result === Result.noconv) return cursor.bytes[cursor.next++];
        const [first, ...more] = new (bytes === 1 ? Uint8Array : bytes === 2 ? Uint16Array : Uint32Array)(output);
        if (first === undefined && result === Result.error) return INVALID;
        if (first === undefined && result !== Result.ok) continue;
        [cursor.next, cursor.spill, state] = [cursor.next + taken, more, after];
        // Bytes that only shift give no character.
        return first ?? (taken > 0 && cursor.next < cursor.end ? this.decode(cursor, last) : INCOMPLETE);
      }
      return INCOMPLETE;
    },
  };
}

function useLocale(bridge: Bridge, address: number, locale: Locale): void {
  const buffer = filebufAt(bridge, address);
  buffer.convertAs(locale);
  buffer.currentLocale = locale;
}

const LOCALES = { [Facet.none]: UNCONVERTED, [Facet.classic]: CLASSIC, [Facet.utf8]: UTF8_LOCALE };

/** A program's wide characters are code points, whatever its name for their encoding. */
function stateCodec({ program, kind }: Bridge, internal: number, external: number): Codec | undefined {
  const [ofChars, ofFile] = [findCodec(program.text(internal)), findCodec(program.text(external))];
  if (!ofChars || !ofFile) return undefined;
  return transcoding(kind.chars, ofChars, ofFile);
}

export const encodingOperations: Record<string, Operation> = {
  useLibraryFacet: (bridge, object, facet) => useLocale(bridge, object, LOCALES[facet as keyof typeof LOCALES]),
  useOwnFacet(bridge, object, facet, width, maxLength) {
    useLocale(bridge, object, { ...CLASSIC, codec: facetCodec(() => bridge.running, facet, width, maxLength) });
  },
  knowsEncodings: (bridge, _, internal, external) => stateCodec(bridge, internal, external) !== undefined,
  useEncodings(bridge, object, internal, external) {
    useLocale(bridge, object, { ...CLASSIC, codec: stateCodec(bridge, internal, external) ?? NO_CODEC });
    filebufAt(bridge, object).className = 'enc_filebuf';
  },
  /** As `iconv` does. `at` holds the start and the end of the input, and then of the output. It moves both starts. */
  recode({ program, memory }, _, fromName, toName, at) {
    const [from, to] = [fromName, toName].map((name) => findCodec(program.text(name)) ?? NO_CODEC);
    const [input, output] = [0, 8].map((offset) => {
      const start = memory.int(at + offset);
      return unitsAt(memory, NARROW, start, memory.int(at + offset + 4) - start, offset > 0) as Uint8Array;
    });
    const cursor = { bytes: input, next: 0, end: input.length, spill: [] };
    const one = new Uint8Array(to.maxLength);
    let [taken, made, result]: number[] = [0, 0, Result.ok];
    while (taken < input.length && result === Result.ok) {
      const code = from.decode(cursor, false);
      const length = code < 0 ? code : to.encode(code, one, 0);
      if (length === INVALID) result = Result.error;
      else if (length === INCOMPLETE || made + length > output.length) result = Result.partial;
      else {
        output.set(one.subarray(0, length), made);
        [taken, made] = [cursor.next, made + length];
      }
    }
    memory.setInt(at, memory.int(at) + taken);
    memory.setInt(at + 8, memory.int(at + 8) + made);
    return result;
  },
};
