import { checkInteger, checkSize } from '../../base';
import { flushLineBuffered, inspectStream, isReadable, isReading, isWriting, purge, setLocking } from '../../stdio';
import type { CFile } from '../cfile';
import type { Gate } from '../gate';

/** Of `<stdio_ext.h>`. The last four are musl's, and work on every profile. */
export interface StdioExtFunctions {
  __freadable(stream: CFile): number;
  __fwritable(stream: CFile): number;
  /** Whether the stream is read-only, or was last read. */
  __freading(stream: CFile): number;
  /** Whether the stream is write-only, or was last written. */
  __fwriting(stream: CFile): number;
  /** The size of the buffer. glibc gives 0 until the stream is first used. */
  __fbufsize(stream: CFile): number;
  /** How many bytes, or wide characters, wait to be written. */
  __fpending(stream: CFile): number;
  /** Whether the stream is line-buffered. */
  __flbf(stream: CFile): number;
  /** Throws away what is pending and what is unread. */
  __fpurge(stream: CFile): void;
  /** Flushes the line-buffered streams, or on musl all of them. */
  _flushlbf(): void;
  /** `type` is 0 to ask, 1 for internal locking and 2 for locking by the caller. Returns the setting from before. */
  __fsetlocking(stream: CFile, type: number): number;
  /** How many bytes can be read without a system call. */
  __freadahead(stream: CFile): number;
  /** A copy of those bytes, or null if there are none. */
  __freadptr(stream: CFile): Uint8Array | null;
  /** Skips `count` of them. */
  __freadptrinc(stream: CFile, count: number): void;
  /** Sets the error flag. */
  __fseterr(stream: CFile): void;
}

export function stdioExtFunctions(gate: Gate): StdioExtFunctions {
  const unread = (call: string, file: CFile): Uint8Array => inspectStream(gate.streamOf(call, file)).unread;

  return {
    __freadable: (file) => Number(isReadable(gate.streamOf('__freadable', file))),
    __fwritable: (file) => Number(gate.streamOf('__fwritable', file).writable),
    __freading: (file) => Number(isReading(gate.streamOf('__freading', file))),
    __fwriting: (file) => Number(isWriting(gate.streamOf('__fwriting', file))),
    __fbufsize(file) {
      const { staged, size } = gate.streamOf('__fbufsize', file);
      return staged.length || size;
    },
    __fpending(file) {
      const { stagedCount, pendingCount } = gate.streamOf('__fpending', file);
      return stagedCount || pendingCount;
    },
    __flbf: (file) => Number(gate.streamOf('__flbf', file).buffering === 'line'),
    __fpurge: (file) => purge(gate.streamOf('__fpurge', file)),
    _flushlbf: () => gate.call({ call: '_flushlbf', failure: undefined }, () => void flushLineBuffered(gate.libc)),
    __fsetlocking: (file, type) =>
      setLocking(gate.streamOf('__fsetlocking', file), checkInteger('__fsetlocking: type', type)),
    __freadahead: (file) => unread('__freadahead', file).length,
    __freadptr(file) {
      const bytes = unread('__freadptr', file);
      return bytes.length > 0 ? bytes : null;
    },
    __freadptrinc(file, count) {
      const stream = gate.streamOf('__freadptrinc', file);
      const wanted = checkSize('__freadptrinc: count', count);
      const pushedBack = wanted > 0 ? (stream.pushback?.splice(-wanted).length ?? 0) : 0;
      stream.readAt = Math.min(stream.readAt + wanted - pushedBack, stream.readEnd);
    },
    __fseterr(file) {
      gate.streamOf('__fseterr', file).error = true;
    },
  };
}
