import type { Length } from '../format/syntax';
import type { Stream } from '../stream';

/** What the standards leave open in scanf, and where a library departs from them. */
export interface ScanfRules {
  /** Accepted beside `*`. Only `'` has an effect. */
  readonly flags: string;
  /** Longer spellings come before their prefixes. */
  readonly lengths: readonly Length[];
  /** How many digits the `n` of `%n$` may have. */
  readonly positionDigits: number;
  /** What an invalid conversion, or a character that cannot be converted, counts as. */
  readonly invalidCountsAs: 'mismatch' | 'input-failure';
  /** After the end of input or a read error, whether the stream is tried again in the next step of the same call. */
  readonly retriesInput: boolean;
  /** Whether "0x" and "1e+" give the number that they start with. C asks for a matching failure (7.21.6.2p10). */
  readonly acceptsPartialNumbers: boolean;
  /** Whether `%5c` succeeds with fewer than five characters. */
  readonly acceptsShortCharacters: boolean;
  /** Whether the character that spoils "inf" or "nan" is consumed too. */
  readonly consumesMisspelling: boolean;
  /** Whether "nan" may be followed by a part in parentheses. */
  readonly readsNanPayload: boolean;
  /** Whether "-nan" gives a NaN whose sign bit is set. */
  readonly keepsSignOfNan: boolean;
  /** Whether a `%m` conversion that fails stores NULL. */
  readonly clearsFailedAllocation: boolean;
  /** A `'rough'` check sets no ERANGE for a hexadecimal real that is subnormal, or only a little out of range. */
  readonly hexRangeCheck: 'exact' | 'rough';
  /** Whether a subnormal number that is rounded up to a power of two sets no ERANGE. */
  readonly carryHidesUnderflow: boolean;
  /** The word that `%p` takes for NULL, if any. */
  readonly nullPointer: string | undefined;
  /** Whether the character after an integer is fetched even when the width is used up. */
  readonly looksPastIntegerWidth: boolean;
  /** Whether a signed integer that is too large stops at the signed limit of 64 bits, or at the unsigned one. */
  readonly saturatesSigned: boolean;
  /** Whether the `-` of a range that runs backwards, as in `%[z-a]`, is a member of the set. */
  readonly reversedRangeKeepsDash: boolean;
  /** Whether white space in a narrow format takes effect only after the multibyte characters that follow it. */
  readonly multibyteOvertakesSpace: boolean;
  /** Whether a byte above 127 in a narrow format sets EILSEQ in the "C" locale. It is matched all the same. */
  readonly decodesFormat: boolean;
  /** What the width of a narrow `%lc` or `%ls` counts. Where it is bytes, a character cut short sets no errno. */
  readonly multibyteWidth: 'characters' | 'bytes';
  /** Whether a wide `%*s` encodes what it skips, and so can fail. */
  readonly convertsSkippedWideText: boolean;
  /** Whether the wide functions read numbers as bytes, so that a bad character after one goes unnoticed. */
  readonly wideNumbersAsBytes: boolean;
  /** Whether `swscanf` turns its text into bytes, 256 at a time, and stops before a block that it cannot encode. */
  readonly wideTextNeedsEncoding: boolean;
  /** The white space beyond ASCII, as `iswspace` has it in a UTF-8 locale and in the C locale. */
  readonly wideSpaces: { readonly utf8: string; readonly c: string };
  /** Sets a stream up for one call. False if the call fails before it starts. */
  begin(stream: Stream, wide: boolean): boolean;
}
