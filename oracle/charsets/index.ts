// The tables that `EncFilebuf` converts with, against glibc's iconv: every character, and every short sequence.
import { join } from 'node:path';
import { EncodingState } from '../../src/iostream';
import type { Codec } from '../../src/iostream/charsets/codecs';
import { ask, build, hex, type Suite } from '../framework';

/** The code points, or the byte sequences written as numbers, from `first` to `last`. */
interface Range {
  readonly encoding: string;
  readonly way: 'encode' | 'decode';
  readonly first: number;
  readonly last: number;
}

const REFUSED = '-';

const valuesIn = ({ first, last }: Range): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const spellCode = (code: number): string => code.toString(16).padStart(8, '0');

function encoded(codec: Codec, code: number): string {
  const bytes = new Uint8Array(codec.maxLength);
  const length = codec.encode(code, bytes, 0);
  return length < 0 ? REFUSED : hex(bytes.subarray(0, length));
}

function decoded(codec: Codec, value: number): string {
  const bytes = Buffer.from(spellCode(value).replace(/^(00){1,3}/, ''), 'hex');
  const cursor = { bytes, next: 0, end: bytes.length, spill: [] };
  let text = '';
  while (cursor.next < cursor.end) {
    const code = codec.decode(cursor, true);
    if (code < 0) return REFUSED;
    text += spellCode(code);
  }
  return text;
}

const ranges = (encoding: string, way: Range['way'], ...bounds: [number, number][]): Range[] =>
  bounds.map(([first, last]) => ({ encoding, way, first, last }));

const multibyte = (encoding: string, ...more: [number, number][]): Range[] => [
  ...ranges(encoding, 'encode', [0, 0xffff]),
  ...ranges(encoding, 'decode', [0, 0xff], [0x8000, 0xffff], ...more),
];

/** Their characters lie among the alphabets and the symbols. */
const singleByte = (encoding: string): Range[] => [
  ...ranges(encoding, 'encode', [0, 0x6ff], [0x2000, 0x26ff]),
  ...ranges(encoding, 'decode', [0, 0xff]),
];

export const charsets: Suite<Range> = {
  name: 'charsets',
  libcs: ['glibc'],
  families: {
    'shift-jis': multibyte('SHIFT_JIS'),
    'euc-jp': multibyte('EUC-JP', [0x8fa1a1, 0x8ffefe]),
    'euc-kr': multibyte('EUC-KR'),
    gb2312: multibyte('GB2312'),
    'single-byte': 'ISO-8859-1 ISO-8859-2 ISO-8859-15 KOI8-R WINDOWS-1251 WINDOWS-1252 CP437 CP850'
      .split(' ')
      .flatMap(singleByte),
  },
  count: { run: 1, recorded: 1 },
  real: (cases, libc) =>
    cases.map((range) => {
      const questions = valuesIn(range).map((value) => `${range.encoding} ${range.way[0]} ${value.toString(16)}\n`);
      return ask(build([join(__dirname, 'tables.c')], libc), questions.join(''));
    }),
  simulated(range) {
    const { codec } = new EncodingState('UCS-4', range.encoding);
    return valuesIn(range).map((value) => (range.way === 'encode' ? encoded : decoded)(codec, value));
  },
  describe: ({ encoding, way, first }, at) => [`${way} 0x${(first + at).toString(16)} in ${encoding}`],
};
