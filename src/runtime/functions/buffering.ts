import { checkInteger, checkSize, Errno, MAX_ALLOCATION } from '../../base';
import { _IOFBF, _IOLBF, _IONBF, type Buffering, EOF, flush, flushAll, type Stream } from '../../stdio';
import { byteView } from '../../text';
import type { CFile } from '../cfile';
import type { Gate } from '../gate';
import { fit } from './arguments';

export interface BufferingFunctions {
  /** Flushes the stream, or with null every output stream. Returns 0, or `EOF`. */
  fflush(stream: CFile | null): number;
  /** Sets the mode, and with `buffer` the very array that the stream fills. Both libraries ignore `size` without one. */
  setvbuf(stream: CFile, buffer: ArrayBufferView | null, mode: number, size: number): number;
  setbuf(stream: CFile, buffer: ArrayBufferView | null): void;
  setlinebuf(stream: CFile): void;
}

const MODES: Readonly<Record<number, Buffering>> = { [_IOFBF]: 'full', [_IOLBF]: 'line', [_IONBF]: 'none' };

function setBuffer(call: string, stream: Stream, array: Uint8Array | null, mode: number, size: number): number {
  const { libc } = stream;
  const buffering = MODES[mode] as Buffering | undefined;
  if (!buffering) return EOF;
  if (stream.used) libc.diagnose('late-setvbuf', `${call} was called on ${stream.name} after another operation on it`);
  if (array && size > MAX_ALLOCATION) return libc.refuse(Errno.ENOMEM) ?? EOF;
  // An array that is too small would be overrun, so one of the size that was claimed stands in for it.
  const buffer = array && (fit(libc, call, size, array.length) < size ? new Uint8Array(size) : array.subarray(0, size));
  if (!libc.profile.buffers.set(stream, buffering, buffer)) return EOF;
  if (buffer || buffering === 'none') stream.deathOfBuffer = undefined;
  stream.used = true;
  return 0;
}

function flushOne(stream: Stream): number {
  const isInput = !stream.writable || stream.lastTransfer === 'read';
  if (isInput) stream.libc.diagnose('fflush-input', `fflush was called on ${stream.name}, which is being read`);
  stream.used = true;
  stream.lastTransfer = 'none';
  return flush(stream, 'flush') ? 0 : EOF;
}

export function bufferingFunctions(gate: Gate): BufferingFunctions {
  return {
    fflush(file) {
      const stream = file === null ? undefined : gate.streamOf('fflush', file);
      return gate.call({ call: 'fflush', stream, failure: EOF }, () =>
        stream ? flushOne(stream) : flushAll(gate.libc) ? 0 : EOF,
      );
    },

    setvbuf(file, buffer, modeGiven, sizeGiven) {
      const stream = gate.streamOf('setvbuf', file);
      const array = buffer === null ? null : byteView('setvbuf: buffer', buffer);
      const [mode, size] = [checkInteger('setvbuf: mode', modeGiven), checkSize('setvbuf: size', sizeGiven)];
      const args = (): unknown[] => [array, mode, size];
      return gate.call({ call: 'setvbuf', stream, failure: EOF, args }, () =>
        setBuffer('setvbuf', stream, mode === _IONBF ? null : array, mode, size),
      );
    },

    setbuf(file, buffer) {
      const stream = gate.streamOf('setbuf', file);
      const array = buffer === null ? null : byteView('setbuf: buffer', buffer);
      gate.call({ call: 'setbuf', stream, failure: undefined, args: () => [array] }, () => {
        setBuffer('setbuf', stream, array, array ? _IOFBF : _IONBF, gate.libc.profile.BUFSIZ);
      });
    },

    setlinebuf(file) {
      const stream = gate.streamOf('setlinebuf', file);
      gate.call({ call: 'setlinebuf', stream, failure: undefined }, () => {
        setBuffer('setlinebuf', stream, null, _IOLBF, 0);
      });
    },
  };
}
