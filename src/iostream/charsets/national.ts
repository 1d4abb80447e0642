// Under these names iconv-lite has what browsers use: Microsoft's supersets. glibc has the national standards.
// Bytes are written as one number, the first byte highest.

export interface Amendment {
  /** Whether the standard has these bytes, which the superset reads as `code`. */
  has(bytes: number, code: number): boolean;
  /** The character of each sequence that the two read differently. */
  readonly characters: ReadonlyMap<number, number>;
  /** Characters that are written, but read back as others. */
  readonly oneWay: ReadonlyMap<number, number>;
}

const within = (value: number, first: number, last: number): boolean => value >= first && value <= last;
const isPrivate = (code: number): boolean => within(code, 0xe000, 0xf8ff);
const isEucPair = (bytes: number): boolean => bytes >> 8 >= 0xa1 && (bytes & 0xff) >= 0xa1;
const pairs = (record: Record<number, number>): [number, number][] =>
  Object.entries(record).map(([key, value]) => [Number(key), value]);
const CONTROLS = Array.from({ length: 0x20 }, (_, i): [number, number] => [0x80 + i, 0x80 + i]);

// prettier-ignore
const SHIFT_JIS: Amendment = {
  has: (bytes) => bytes !== 0x80 && bytes >> 8 !== 0x87 && bytes >> 8 < 0xed,
  characters: new Map(pairs({
    0x5c: 0xa5, 0x7e: 0x203e, 0x8160: 0x301c, 0x8161: 0x2016, 0x817c: 0x2212, 0x8191: 0xa2, 0x8192: 0xa3, 0x81ca: 0xac,
  })),
  oneWay: new Map(pairs({ 0x5c: 0x5c, 0x7e: 0x7e, 0xffe0: 0x8191, 0xffe1: 0x8192, 0xffe2: 0x81ca })),
};

const EUC_JP: Amendment = {
  has: (bytes) => bytes >> 8 !== 0xad && !within(bytes >> 8, 0xf9, 0xfc),
  characters: new Map([
    ...CONTROLS.filter(([byte]) => byte !== 0x8e && byte !== 0x8f),
    ...pairs({ 0xa1c1: 0x301c, 0xa1c2: 0x2016, 0xa1dd: 0x2212, 0xa1f1: 0xa2, 0xa1f2: 0xa3, 0xa2cc: 0xac }),
  ]),
  oneWay: new Map(pairs({ 0xa5: 0x5c, 0x203e: 0x7e })),
};

const EUC_KR: Amendment = {
  has: (bytes) => bytes < 0x80 || isEucPair(bytes),
  characters: new Map([...CONTROLS, [0xa2e8, 0x327e]]),
  oneWay: new Map([[0x20a9, 0xa3dc]]),
};

/** What GBK adds within the rows of GB 2312. */
const GBK_ADDITIONS = [[0xa2a1, 0xa2aa], [0xa6e0, 0xa6f5], [0xa8bb, 0xa8c0]] as const; // prettier-ignore

const GB2312: Amendment = {
  has: (bytes, code) =>
    bytes < 0x80 ||
    (isEucPair(bytes) && !isPrivate(code) && !GBK_ADDITIONS.some(([first, last]) => within(bytes, first, last))),
  characters: new Map(pairs({ 0xa1a4: 0x30fb, 0xa1aa: 0x2015 })),
  oneWay: new Map(),
};

const BY_NAME: readonly (readonly [RegExp, Amendment])[] = [
  [/^(sjis|(cs)?shiftjis|mskanji)$/, SHIFT_JIS],
  [/^(eucjp|cseucpkdfmtjapanese)$/, EUC_JP],
  [/^(cs)?euckr$/, EUC_KR],
  [/^((cs)?gb2312|euccn)$/, GB2312],
];

/** `name` has only lower-case letters and digits. */
export function amendmentFor(name: string): Amendment | undefined {
  return BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
}
