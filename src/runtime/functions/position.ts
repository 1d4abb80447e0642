import { checkInteger, checkRef, type Ref } from '../../base';
import { SEEK_SET } from '../../kernel';
import { seek, type Stream } from '../../stdio';
import type { CFile } from '../cfile';
import type { Gate } from '../gate';
import type { Offset } from './arguments';

export interface PositionFunctions {
  /** Returns 0, or -1. */
  fseek(stream: CFile, offset: Offset, whence: number): number;
  fseeko(stream: CFile, offset: Offset, whence: number): number;
  /** Returns the position, or -1. */
  ftell(stream: CFile): number;
  ftello(stream: CFile): number;
  /** Seeks to the start, and clears the error flag even if that fails. */
  rewind(stream: CFile): void;
  fgetpos(stream: CFile, position: Ref<number> | Ref<bigint>): number;
  fsetpos(stream: CFile, position: Ref<number> | Ref<bigint>): number;
  feof(stream: CFile): number;
  ferror(stream: CFile): number;
  clearerr(stream: CFile): void;
}

function seekBy(gate: Gate, call: 'fseek' | 'fseeko', file: CFile, offset: Offset, whence: number): number {
  const stream = gate.streamOf(call, file);
  const [distance, origin] = [checkInteger(`${call}: offset`, offset), checkInteger(`${call}: whence`, whence)];
  const args = (): unknown[] => [distance, origin];
  return gate.call({ call, stream, failure: -1, args }, () => (seek(stream, distance, origin) ? 0 : -1));
}

function tell(gate: Gate, call: 'ftell' | 'ftello', file: CFile): number {
  const stream = gate.streamOf(call, file);
  return gate.call({ call, stream, failure: -1 }, () => gate.libc.profile.position.tell(stream));
}

/** The flags can still be asked for after the process has ended. */
function flag(gate: Gate, call: 'feof' | 'ferror', stream: Stream, isSet: boolean): number {
  const { process } = gate;
  if (process.halt || !(process.watched || stream.closed)) return isSet ? 1 : 0;
  return askFlag(gate, call, stream, isSet ? 1 : 0);
}

function askFlag(gate: Gate, call: 'feof' | 'ferror', stream: Stream, value: number): number {
  return gate.call({ call, stream, failure: 0 }, () => value);
}

export function positionFunctions(gate: Gate): PositionFunctions {
  return {
    fseek: (file, offset, whence) => seekBy(gate, 'fseek', file, offset, whence),
    fseeko: (file, offset, whence) => seekBy(gate, 'fseeko', file, offset, whence),
    ftell: (file) => tell(gate, 'ftell', file),
    ftello: (file) => tell(gate, 'ftello', file),

    rewind(file) {
      const stream = gate.streamOf('rewind', file);
      gate.call({ call: 'rewind', stream, failure: undefined }, () => {
        seek(stream, 0, SEEK_SET);
        stream.error = false;
        stream.eof &&= !gate.libc.profile.failedRewindClearsEof;
      });
    },

    fgetpos(file, position) {
      const stream = gate.streamOf('fgetpos', file);
      checkRef('fgetpos: position', position);
      return gate.call({ call: 'fgetpos', stream, failure: -1 }, () => {
        const offset = gate.libc.profile.position.tell(stream);
        if (offset >= 0) position.value = typeof position.value === 'bigint' ? BigInt(offset) : offset;
        return offset < 0 ? -1 : 0;
      });
    },

    fsetpos(file, position) {
      const stream = gate.streamOf('fsetpos', file);
      checkRef('fsetpos: position', position);
      const offset = checkInteger('fsetpos: position.value', position.value);
      const args = (): unknown[] => [offset];
      return gate.call({ call: 'fsetpos', stream, failure: -1, args }, () => (seek(stream, offset, SEEK_SET) ? 0 : -1));
    },

    feof(file) {
      const stream = gate.streamOf('feof', file);
      return flag(gate, 'feof', stream, stream.eof);
    },

    ferror(file) {
      const stream = gate.streamOf('ferror', file);
      return flag(gate, 'ferror', stream, stream.error);
    },

    clearerr(file) {
      const stream = gate.streamOf('clearerr', file);
      gate.call({ call: 'clearerr', stream, failure: undefined }, () => {
        // Having met the end is what allows a write to follow a read.
        if (stream.eof && stream.lastTransfer === 'read') stream.lastTransfer = 'none';
        stream.eof = stream.error = false;
      });
    },
  };
}
