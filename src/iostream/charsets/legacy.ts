// Legacy charsets, from iconv-lite. It replaces what it cannot convert without a word, and works on
// whole strings, so it is asked about one character at a time and each answer is checked.
import type * as IconvLite from 'iconv-lite';
import { StdioSimError } from '../../base';
import { INCOMPLETE, INVALID } from '../../text';
import type { Codec } from './codecs';
import { type Amendment, amendmentFor } from './national';

const REPLACEMENT = 0xfffd;
const LONGEST_CHARACTER = 4;
/** iconv-lite knows these too, but they have shift states, or are not charsets. */
const NOT_BY_CHARACTER = /^(utf7|unicode11utf7|utf7imap|base64|hex|cesu8|utf\d+|ucs\d)/;

/** Loaded on first use: its tables are large, and a browser has it only where the bundle supplies `buffer`. */
function loadIconv(name: string): typeof IconvLite {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const iconv: typeof IconvLite = require('iconv-lite');
    // After a failed load, a bundle hands out the half-made module instead of failing again.
    iconv.encodingExists(name);
    return iconv;
  } catch (cause) {
    const advice = 'in a browser, the bundle must supply the modules "buffer" and "string_decoder"';
    throw new StdioSimError(`"${name}" is no built-in encoding, and iconv-lite did not load; ${advice}`, { cause });
  }
}

function remembered<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as V;
  };
}

/** Undefined where it has no such character, or no such bytes. */
interface Table {
  bytesOf(code: number): Uint8Array | undefined;
  codeOf(bytes: Uint8Array): number | undefined;
}

const asNumber = (bytes: Uint8Array): number => bytes.reduce((sum, byte) => sum * 256 + byte, 0);

function digitsOf(value: number): Uint8Array {
  const bytes = [value % 256];
  for (let rest = value; (rest = Math.floor(rest / 256)) > 0;) bytes.unshift(rest % 256);
  return Uint8Array.from(bytes);
}

function tableOf(iconv: typeof IconvLite, name: string): Table {
  const decode = (bytes: Uint8Array): string => iconv.decode(bytes, name, { stripBOM: false });
  return {
    bytesOf(code) {
      if (code > 0x10ffff) return undefined;
      const character = String.fromCodePoint(code);
      const bytes = iconv.encode(character, name);
      // A gap in a table also reads as U+FFFD. Only GB18030 really has that character, in four bytes.
      const isReal = decode(bytes) === character && (code !== REPLACEMENT || bytes.length === LONGEST_CHARACTER);
      return isReal ? bytes : undefined;
    },
    codeOf(bytes) {
      const [character, ...more] = decode(bytes);
      const code = character?.codePointAt(0);
      return more.length > 0 || (code === REPLACEMENT && this.bytesOf(code)?.join() !== bytes.join())
        ? undefined
        : code;
    },
  };
}

function amended(superset: Table, { has, characters, oneWay }: Amendment): Table {
  const written = new Map([...[...characters].map(([bytes, code]) => [code, bytes] as const), ...oneWay]);
  return {
    bytesOf(code) {
      const own = written.get(code);
      if (own !== undefined) return digitsOf(own);
      const bytes = superset.bytesOf(code);
      return bytes && this.codeOf(bytes) === code ? bytes : undefined;
    },
    codeOf(bytes) {
      const [key, code] = [asNumber(bytes), superset.codeOf(bytes)];
      return characters.get(key) ?? (code !== undefined && has(key, code) ? code : undefined);
    },
  };
}

/** `name` has only lower-case letters and digits. Returns undefined if there is no such charset. */
export function legacyCodec(name: string): Codec | undefined {
  if (NOT_BY_CHARACTER.test(name) || name in Object.prototype) return undefined;
  const iconv = loadIconv(name);
  if (!iconv.encodingExists(name)) return undefined;
  const amendment = amendmentFor(name);
  const table = amendment ? amended(tableOf(iconv, name), amendment) : tableOf(iconv, name);
  const bytesOf = remembered((code: number) => table.bytesOf(code));
  /** The key is a 1 followed by the bytes, as digits in base 256. */
  const codeOf = remembered((key: number) => table.codeOf(digitsOf(key).subarray(1)) ?? INVALID);

  const singleByte = !['一', '가', 'あ'].some((sample) => bytesOf(sample.charCodeAt(0)));
  const maxLength = singleByte ? 1 : LONGEST_CHARACTER;
  return {
    width: singleByte ? 1 : 0,
    maxLength,
    encode(code, target, at) {
      const bytes = bytesOf(code);
      if (bytes) target.set(bytes, at);
      return bytes?.length ?? INVALID;
    },
    decode(cursor) {
      for (let length = 1, key = 1; length <= maxLength; length++) {
        if (cursor.next + length > cursor.end) return INCOMPLETE;
        const code = codeOf((key = key * 256 + cursor.bytes[cursor.next + length - 1]));
        if (code === INVALID) continue;
        cursor.next += length;
        return code;
      }
      return INVALID;
    },
  };
}
