import type { Length } from '../format/syntax';
import type { Delivery } from './delivery';
import type { OpenSink } from './stream-sinks';

/** What the standards leave open in printf, and where a library departs from them. */
export interface PrintfRules {
  readonly flags: string;
  /** Longer spellings come before their prefixes. */
  readonly lengths: readonly Length[];
  readonly conversions: string;
  /** How many digits the `n` of `%n$` may have. */
  readonly positionDigits: number;
  /**
   * What a conversion that C does not define does. `'echo'` prints an unknown one and makes the best of an odd
   * length. `'refuse'` fails with EINVAL: before any output, unless an unnumbered argument is used before it.
   */
  readonly invalidConversion: 'echo' | 'refuse';
  /** `%s` of NULL is "(null)". A precision below 6 leaves a part of that, or nothing. */
  readonly shortNullString: 'cut' | 'empty';
  /** `%p` of NULL, where that is not simply the number. */
  readonly nullPointer: string | undefined;
  /** Whether the flags `+` and space apply to `%p`. */
  readonly signedPointers: boolean;
  /** Whether any precision makes `%p` show all the digits of an address. */
  readonly precisionFillsPointer: boolean;
  /** Whether `%#m` prints the name of the errno. */
  readonly errnoNames: boolean;
  /** Whether `%m` shows errno as it was when the call began, or as the call's own writes have left it. */
  readonly keepsFirstErrno: boolean;
  /** Whether `%a` starts a subnormal number with 1, rather than with 0 and the least exponent. */
  readonly normalizesSubnormals: boolean;
  /** Whether `%La` puts four bits before the point, as an x87 register holds them. */
  readonly longDoubleHexByNibble: boolean;
  /** Whether a negative `*n$` leaves the flag `0` in force for a real, which then has zeros after it (`%a`: nothing). */
  readonly numberedStarKeepsZeros: boolean;
  /** Whether `%#g` loses its zeros when rounding carries it into the exponent form: 999999.5 as "1.e+06". */
  readonly carryDropsZeros: boolean;
  /**
   * How `%ls`, or `%s` in a wide format, is converted. `'in-blocks'` sends 256 bytes at a time, so a bad character
   * may be met after some output. `'checked-first'` tries the whole string, then sends a character at a time.
   */
  readonly transcoding: 'in-blocks' | 'checked-first';
  /**
   * Whether `%lc` is a case apart from `%c`. It is then `%ls` of one character, so that NUL prints nothing; in a wide
   * format it has no width. In a narrow one, the flag `0` has its padding and that of `%ls` counted but not printed.
   */
  readonly wideCharacterAsString: boolean;
  /** Whether `swprintf` goes by way of bytes, and so fails on a character that the locale lacks. */
  readonly wideArraysNeedEncoding: boolean;
  /** Whether `swprintf` ends the text with a NUL even when it does not fit. */
  readonly terminatesCutWideText: boolean;
  /** The functions that store a NUL before they look at an argument, so that `%s` of their own array prints nothing. */
  readonly emptiesArrayFirst: readonly ('sprintf' | 'snprintf' | 'swprintf')[];
  /** The largest size that `snprintf` and `swprintf` take. A larger one fails with EOVERFLOW. */
  readonly largestSize: number;
  /** Whether a field that would take the count past INT_MAX is held back, or sent before the call fails. */
  readonly foreseesOverflow: boolean;
  /** Whether the rest of the format, and so any `%n`, is still worked through once output has failed. */
  readonly continuesAfterFailure: boolean;
  /** Whether a number in a wide format counts as -1 once output has failed. A count below zero is then an overflow. */
  readonly failedWideNumberCountsBack: boolean;
  /** The pieces in which the stream gets its text, which decide where its system calls fall. */
  readonly delivery: Delivery;
  readonly openSink: OpenSink;
  /** Whether `dprintf` uses a stream with an ordinary buffer, or an unbuffered one. */
  readonly buffersDescriptors: boolean;
}
