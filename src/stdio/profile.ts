// All that the standards leave open, as one library settles it. Shared code asks the profile, and
// never which library it is.
import type { CommandRules } from './profiles/commands';
import type { Encoding } from '../text';
import type { ExtensionRules } from './extensions';
import type { Numerals } from './numerals';
import type { PrintfRules } from './printf/rules';
import type { Cause } from './reasons';
import type { ScanfRules } from './scanf/rules';
import type { Buffering, Stream } from './stream';

export type LibcName = 'glibc' | 'musl';

/** From `putBytes`: the buffer took every byte, and then the flush at the newline failed. */
export const LINE_FLUSH_FAILED = -1;

/** When a stream gets its buffer, and how large it is. */
export interface BufferPolicy {
  /** Settles what can be settled as a stream opens. */
  opened(stream: Stream, role: 'stdin' | 'stdout' | 'stderr' | 'other'): void;
  /** The buffer that the stream has, or would get now. Changes nothing. */
  planned(stream: Stream): { buffering: Buffering; size: number };
  /** `setvbuf`. */
  set(stream: Stream, buffering: Buffering, buffer: Uint8Array | null): boolean;
}

/** Which bytes go to the kernel, and when. */
export interface OutputPolicy {
  /** Turns the stream to writing. False, with the error flag set, if it is not open for that. */
  begin(stream: Stream): boolean;
  putByte(stream: Stream, byte: number): boolean;
  /** Returns how many bytes were taken, or `LINE_FLUSH_FAILED`. */
  putBytes(stream: Stream, source: Uint8Array, from: number, count: number): number;
  /** Sends what is pending. */
  drain(stream: Stream, cause: Cause): boolean;
}

/** How far a stream reads ahead, and where pushed-back bytes go. */
export interface InputPolicy {
  /** The next byte, or `EOF`. */
  getByte(stream: Stream): number;
  /** Returns how many bytes were stored. */
  getBytes(stream: Stream, target: Uint8Array, at: number, count: number): number;
  ungetByte(stream: Stream, byte: number): boolean;
}

export interface PositionPolicy {
  seek(stream: Stream, offset: number, whence: number): boolean;
  /** -1 if it fails. */
  tell(stream: Stream): number;
  /** Brings the channel to the stream's position: sends what is pending, and gives back what is unread. */
  sync(stream: Stream, cause: Cause): boolean;
}

/** When wide characters become bytes, and what happens to those that cannot. */
export interface WidePolicy {
  put(stream: Stream, code: number): boolean;
  /** `fputws`: its result, which is negative if it fails. */
  putAll(stream: Stream, codes: Uint32Array): number;
  /** The next character, or `WEOF`. */
  get(stream: Stream): number;
  unget(stream: Stream, code: number): boolean;
  /** Sends what is pending on a wide stream. */
  drain(stream: Stream, cause: Cause): boolean;
}

export interface LocaleRules {
  /** The encoding of the "C" locale. */
  readonly plain: Encoding;
  readonly utf8: Encoding;
  /** Whether `setlocale` takes any name at all as a UTF-8 locale. */
  readonly acceptsAnyName: boolean;
  /** How the named locale writes numbers. */
  numerals(name: string): Numerals;
  /** What `setlocale(LC_ALL, NULL)` returns when the categories differ. */
  mixedName(names: readonly string[]): string;
}

/** Streams over memory and over cookies. POSIX leaves their edges open. */
export interface MemoryRules {
  /** The errno of a write to an `fmemopen` stream that is full; 0 leaves errno alone. */
  readonly whenFull: number;
  /** The modes in which `fmemopen` stores a NUL at the start of the array, even if the size is 0. */
  readonly emptyingModes: RegExp;
  /** Whether `open_wmemstream` takes only the characters that the locale can encode. */
  readonly wideNeedsEncoding: boolean;
  /** `freopen` of a stream that grows: it returns NULL, and leaves the stream open or closes it. */
  readonly reopeningGrowing: 'ignored' | 'closes';
  /** Whether `fmemopen` writes its closing NUL even after data that ends in one. */
  readonly alwaysTerminates: boolean;
  /** Which `fmemopen` streams give their last byte to that NUL when they are full. */
  readonly lastByteIsNul: 'unless-appending' | 'if-write-only';
  /** When `open_memstream` takes its position for the size. After a seek, only a flush that writes may do so. */
  readonly sizeIsSet: 'at-flush' | 'at-write';
  /** What becomes of output to a cookie that has no `write`. */
  readonly withoutWrite: 'fails' | 'discards';
  /** The errno of a seek on a cookie that has no `seek`; 0 leaves errno alone. */
  readonly withoutSeek: number;
}

export interface TempnamChoice {
  readonly folder: string | null;
  readonly prefix: string | null;
  readonly tmpdir: string | null;
  isFolder(path: string): boolean;
}

export interface Profile {
  readonly commands: CommandRules;
  readonly name: LibcName;
  readonly BUFSIZ: number;
  readonly TMP_MAX: number;
  readonly buffers: BufferPolicy;
  readonly output: OutputPolicy;
  readonly input: InputPolicy;
  readonly position: PositionPolicy;
  readonly wide: WidePolicy;
  readonly locales: LocaleRules;
  readonly memory: MemoryRules;
  readonly extensions: ExtensionRules;
  readonly printf: PrintfRules;
  readonly scanf: ScanfRules;
  /** Where `ftell` stands just after opening with "a". ISO C leaves it open (7.21.3p1). */
  readonly appendStartsAt: 'end' | 'start';
  /** What a byte function does on a wide stream, and the reverse. It is undefined (7.21.2p5). */
  readonly wrongOrientation: 'refused' | 'allowed';
  /** When byte input orients a stream. ISO C says at once (7.21.2p4), yet `ungetc` and a large `fread` may not. */
  readonly byteInputOrients: 'at-once' | 'at-refill';
  /** Whether `fread` and `fwrite` of nothing return at once, or first orient and turn the stream. */
  readonly emptyTransfers: 'ignored' | 'prepared';
  /** Whether `ungetc` gives a new stream its orientation, as ISO C asks (7.21.2p4). */
  readonly ungetcOrients: boolean;
  /** How many letters of a mode count, after the first. */
  readonly modeLettersRead: number;
  /** Whether `fdopen` refuses a mode that the descriptor does not allow. */
  readonly fdopenChecksAccess: boolean;
  /** Whether the letter `e` makes `fdopen` set `FD_CLOEXEC`. */
  readonly fdopenSetsCloseOnExec: boolean;
  /** Whether the letter `e`, once given to `fopen`, holds for every `freopen` of that stream. */
  readonly remembersCloseOnExec: boolean;
  /** Whether `freopen` gives a stream as good as new, or only changes the file under it. */
  readonly reopening: 'fresh' | 'in-place';
  /** Whether `fclose` gives unread bytes back to the descriptor, as POSIX asks. */
  readonly closeGivesBackInput: boolean;
  /** Whether `exit` gives back what was pushed back on an unbuffered stream. */
  readonly exitGivesBackUnbuffered: boolean;
  /** Where the standard streams come when all are flushed. The others go newest first. */
  readonly flushOrder: 'by-age' | 'standard-apart';
  /** Whether `rewind` clears the end-of-file flag even where it cannot seek. */
  readonly failedRewindClearsEof: boolean;
  /** What a successful `fputs` returns. ISO C asks only that it is not negative. */
  readonly fputsResult: number;
  /** What a successful `puts` of so many bytes returns. */
  putsResult(length: number): number;
  /** Whether `fgets` returns the part of a line that it got before EAGAIN, and `getline` before any error. */
  readonly keepsPartialLine: boolean;
  /** Whether `getline` fails at once while the error flag is set. */
  readonly getlineStopsOnOldError: boolean;
  /** Whether `fgetws` reports failure, even for a line that it read, while the error flag is set. */
  readonly fgetwsStopsOnOldError: boolean;
  /** Whether `fgetws` stores a NUL even when it fails. ISO C asks that the array stay as it was (7.29.3.2p3). */
  readonly fgetwsAlwaysTerminates: boolean;
  /** Whether `perror` makes `stderr` byte-oriented where its descriptor cannot be read. POSIX forbids it. */
  readonly perrorOrientsWriteOnly: boolean;
  /** Whether `perror` makes one write, or one for each part of the message. */
  readonly perrorWrites: 'whole' | 'in-parts';
  /** Whether `tmpfile` opens a file with no name, or removes the name afterwards. */
  readonly temporaryFiles: 'nameless' | 'unlinked';
  /** How the names from `tmpnam` start. */
  readonly temporaryPrefix: string;
  /** How the names from `tempnam` start, given the program's folder and prefix, and `TMPDIR`. */
  tempnamStart(choice: TempnamChoice): string;
  /** Whether scanf, `strtol`, `strtod` and their kin set EINVAL when they find no number. */
  readonly noNumberIsInvalid: boolean;
  strerror(errno: number): string;
}
