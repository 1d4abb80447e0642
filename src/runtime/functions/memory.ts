import { checkFunction, checkOptions, checkRef, checkSize, Errno, MAX_ALLOCATION, type Ref } from '../../base';
import { O_TRUNC } from '../../kernel';
import {
  CookieChannel,
  type CookieFunctions,
  FixedMemory,
  openGrowingBytes,
  openGrowingWide,
  parseMode,
  type Publish,
  WCHAR_SIZE,
} from '../../stdio';
import { type Bytes, byteView, decodeUtf8, fromCodePoints, toBytes, toText } from '../../text';
import type { CFile } from '../cfile';
import type { Gate } from '../gate';
import { fit } from './arguments';

export interface MemoryFunctions {
  /** A stream over the first `size` bytes of an array, over a copy of a string, or with null over memory of its own. */
  fmemopen(buffer: Bytes | null, size: number, mode: Bytes): CFile | null;
  /** A stream over memory that grows. Each flush stores the bytes, which end in a NUL, and their number. */
  open_memstream(buffer: Ref<Uint8Array | null> | Ref<string>, size: Ref<number>): CFile | null;
  /** The same for wide characters. The size and the stream's positions count characters. */
  open_wmemstream(buffer: Ref<Uint32Array | null> | Ref<string>, size: Ref<number>): CFile | null;
  /** A stream over the caller's own hooks. */
  fopencookie<Cookie>(cookie: Cookie, mode: Bytes, functions: CookieFunctions<Cookie>): CFile | null;
}

const HOOKS = ['read', 'write', 'seek', 'close'] as const;

function memoryOf(buffer: Bytes): Uint8Array {
  return typeof buffer === 'string' ? toBytes('fmemopen: buffer', `${buffer}\0`) : byteView('fmemopen: buffer', buffer);
}

export function openGrowing(gate: Gate, publish: Publish, wide = false): CFile | null {
  const [call, open] = wide
    ? (['open_wmemstream', openGrowingWide] as const)
    : (['open_memstream', openGrowingBytes] as const);
  return gate.call({ call, failure: null }, () => gate.fileOf(open(gate.libc, publish)));
}

export function memoryFunctions(gate: Gate): MemoryFunctions {
  return {
    fmemopen(buffer, sizeGiven, modeGiven) {
      const array = buffer === null ? null : memoryOf(buffer);
      const [size, modeText] = [checkSize('fmemopen: size', sizeGiven), toText('fmemopen: mode', modeGiven)];
      const args = (): unknown[] => [array, size, modeText];
      const { libc } = gate;
      return gate.call({ call: 'fmemopen', failure: null, args }, () => {
        const mode = parseMode(libc, modeText);
        if (!mode) return null;
        if (!array && size > MAX_ALLOCATION) return libc.refuse(Errno.ENOMEM);
        const bytes = array?.subarray(0, fit(libc, 'fmemopen', size, array.length)) ?? new Uint8Array(size);
        if (array?.length && libc.profile.memory.emptyingModes.test(modeText)) array[0] = 0;
        const channel = new FixedMemory(libc, bytes, mode, (mode.flags & O_TRUNC) !== 0);
        return gate.fileOf(libc.attach(channel, 'fmemopen', { ...mode, binary: true }));
      });
    },

    open_memstream(buffer, size) {
      checkRef('open_memstream: buffer', buffer);
      checkRef('open_memstream: size', size);
      return openGrowing(gate, (bytes, length) => {
        buffer.value = typeof buffer.value === 'string' ? decodeUtf8(bytes.subarray(0, length)) : bytes;
        size.value = length;
      });
    },

    open_wmemstream(buffer, size) {
      checkRef('open_wmemstream: buffer', buffer);
      checkRef('open_wmemstream: size', size);
      const publish: Publish = (bytes, length) => {
        const codes = new Uint32Array(bytes.buffer, 0, bytes.length / WCHAR_SIZE);
        size.value = length / WCHAR_SIZE;
        buffer.value = typeof buffer.value === 'string' ? fromCodePoints(codes.subarray(0, size.value)) : codes;
      };
      return openGrowing(gate, publish, true);
    },

    fopencookie(cookie, modeGiven, functions) {
      const modeText = toText('fopencookie: mode', modeGiven);
      checkOptions('fopencookie: functions', functions, HOOKS);
      for (const hook of HOOKS) if (functions[hook]) checkFunction(`fopencookie: functions.${hook}`, functions[hook]);
      return gate.call({ call: 'fopencookie', failure: null, args: () => [modeText] }, () => {
        const { libc } = gate;
        const mode = parseMode(libc, modeText);
        return gate.fileOf(mode && libc.attach(new CookieChannel(libc, cookie, functions), 'cookie', mode));
      });
    },
  };
}
