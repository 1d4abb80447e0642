import { ArgumentError, checkString, describe, suggest } from '../../base';
import { INVALID } from '../../text';
import { type CharType, NARROW, NEWLINE, WIDE } from '../chars';
import { asciiCodec, byteCodec, type Codec, ucs2, utf16, utf32, utf8Codec, withByteOrderMark } from './codecs';
import { legacyCodec } from './legacy';

/** Where a name gives no byte order, it means what it means to glibc's iconv on x86-64. */
const BUILT_IN: Record<string, Codec> = {
  'UTF-8': utf8Codec,
  'UTF-16': withByteOrderMark(utf16),
  'UTF-16LE': utf16(false),
  'UTF-16BE': utf16(true),
  'UTF-32': withByteOrderMark(utf32),
  'UTF-32LE': utf32(false),
  'UTF-32BE': utf32(true),
  'UCS-2': ucs2(false),
  'UCS-2LE': ucs2(false),
  'UCS-2BE': ucs2(true),
  'UCS-4': utf32(true),
  'UCS-4LE': utf32(false),
  'UCS-4BE': utf32(true),
  WCHAR_T: utf32(false),
  'ISO-8859-1': byteCodec,
  LATIN1: byteCodec,
  ASCII: asciiCodec,
  'US-ASCII': asciiCodec,
};

/** Only for suggestions. iconv-lite has many more. */
const COMMON_LEGACY = [
  'ISO-8859-2',
  'ISO-8859-15',
  'WINDOWS-1251',
  'WINDOWS-1252',
  'KOI8-R',
  'SHIFT_JIS',
  'EUC-JP',
  'GBK',
  'BIG5',
];

/** A `wchar_t` is a code point, whatever order its bytes have in memory. */
const WIDE_NAMES = /^((ucs4|utf32)(le|be)?|wchart)$/;

const plain = (name: string): string => name.toLowerCase().replace(/[-_ .:]/g, '');

/** What a state without encodings converts with. */
export const NO_CODEC: Codec = { width: 0, maxLength: 1, encode: () => INVALID, decode: () => INVALID };

export function findCodec(name: string): Codec | undefined {
  const key = plain(name);
  const builtIn = Object.keys(BUILT_IN).find((known) => plain(known) === key);
  return builtIn ? BUILT_IN[builtIn] : /^[a-z\d]+$/.test(key) ? legacyCodec(key) : undefined;
}

function codecNamed(argument: string, name: string): Codec {
  const codec = findCodec(name);
  if (codec) return codec;
  const advice = suggest(name, [...Object.keys(BUILT_IN), ...COMMON_LEGACY]);
  throw new ArgumentError(`EncodingState: ${argument}: unknown encoding ${describe(name)}; ${advice}`);
}

/**
 * The codec of an `enc_filebuf`'s file. `internal` is that of the program's `char`s; wide characters are code points.
 * Whatever the encodings, libstdc++ reads as many bytes as the buffer takes in memory.
 */
export function transcoding(chars: CharType, internal: Codec | undefined, external: Codec): Codec {
  const readWidth = chars.bytes;
  if (chars.wide || !internal) return { ...external, readWidth };
  return { ...external, readWidth, internal, width: internal.width === 1 ? external.width : 0 };
}

/** `__gnu_cxx::encoding_state`: the encoding of the program's characters, and that of the file. */
export class EncodingState {
  readonly #internal: string = '';
  readonly #external: string = '';
  /** @internal */ readonly codec: Codec = NO_CODEC;

  /** It is not `good`, and converts nothing. */
  constructor();
  /** An internal encoding of bytes, such as UTF-8, means `char`. Case, hyphens and underscores do not matter. */
  constructor(internal: string, external: string);
  constructor(internal?: string, external?: string) {
    if (internal === undefined && external === undefined) return;
    this.#internal = checkString('EncodingState: internal', internal);
    this.#external = checkString('EncodingState: external', external);
    const ofChars = WIDE_NAMES.test(plain(this.#internal)) ? undefined : codecNamed('internal', this.#internal);
    if (ofChars && ofChars.encode(NEWLINE, new Uint8Array(ofChars.maxLength), 0) !== 1) {
      const fits = 'wide characters are "UCS-4", "UTF-32" or "WCHAR_T", and narrow ones are bytes, as in "UTF-8"';
      throw new ArgumentError(`EncodingState: internal: unknown encoding ${describe(internal)}; ${fits}`);
    }
    const ofFile = codecNamed('external', this.#external);
    this.codec = transcoding(ofChars ? NARROW : WIDE, ofChars, ofFile);
  }

  good(): boolean {
    return this.codec !== NO_CODEC;
  }

  internalEncoding(): string {
    return this.#internal;
  }

  externalEncoding(): string {
    return this.#external;
  }
}
