import { checkInteger, checkSize } from '../../base';
import {
  getWide,
  getWideLine,
  orient,
  putByte,
  putWide,
  putWides,
  startTransfer,
  type Stream,
  ungetWide,
  WEOF,
} from '../../stdio';
import { type Bytes, quote, quoteChar, toText, toWide, untilNul, type WideText, wideView } from '../../text';
import type { CFile } from '../cfile';
import type { Gate } from '../gate';
import { checkCharacter, fit } from './arguments';

export interface WideFunctions {
  /** Orients a stream that has no orientation yet, by the sign of `mode`. Returns 1 for wide, -1 for byte, or 0. */
  fwide(stream: CFile, mode: number): number;
  /** Returns the character written, or `WEOF`. */
  fputwc(c: number, stream: CFile): number;
  putwc(c: number, stream: CFile): number;
  putwchar(c: number): number;
  /** Returns a number that is not negative, or -1. */
  fputws(text: WideText, stream: CFile): number;
  /** Returns the next character, or `WEOF` at the end of the file and on an error. */
  fgetwc(stream: CFile): number;
  getwc(stream: CFile): number;
  getwchar(): number;
  fgetws<T extends Uint32Array | Int32Array>(target: T, size: number, stream: CFile): T | null;
  ungetwc(c: number, stream: CFile): number;
  /** Sets the locale, or with null only asks for it. Returns its name, or null if there is no such locale. */
  setlocale(category: number, name: Bytes | null): string | null;
}

const ORIENTATION_SIGNS = { none: 0, byte: -1, wide: 1 } as const;

function put(gate: Gate, call: 'fputwc' | 'putwc' | 'putwchar', c: number, stream: Stream): number {
  const code = checkCharacter(call, c) >>> 0;
  const args = (): unknown[] => [code];
  return gate.call({ call, stream, failure: WEOF, args }, () => {
    if (startTransfer(stream, 'write', 'wide')) return putWide(stream, code) ? code : WEOF;
    // The two that C lets be macros slip their low byte past a library that refuses the wrong orientation.
    return call !== 'fputwc' && putByte(stream, code & 0xff) ? code & 0xff : WEOF;
  });
}

function get(gate: Gate, call: 'fgetwc' | 'getwc' | 'getwchar', stream: Stream): number {
  const data = (code: number): string | undefined => (code === WEOF ? undefined : quoteChar(code, true));
  return gate.call({ call, stream, failure: WEOF, data }, () =>
    startTransfer(stream, 'read', 'wide') ? getWide(stream) : WEOF,
  );
}

export function wideFunctions(gate: Gate): WideFunctions {
  return {
    fputwc: (c, file) => put(gate, 'fputwc', c, gate.streamOf('fputwc', file)),
    putwc: (c, file) => put(gate, 'putwc', c, gate.streamOf('putwc', file)),
    putwchar: (c) => put(gate, 'putwchar', c, gate.libc.stdout),
    fgetwc: (file) => get(gate, 'fgetwc', gate.streamOf('fgetwc', file)),
    getwc: (file) => get(gate, 'getwc', gate.streamOf('getwc', file)),
    getwchar: () => get(gate, 'getwchar', gate.libc.stdin),

    fwide(file, mode) {
      const stream = gate.streamOf('fwide', file);
      const sign = Math.sign(checkInteger('fwide: mode', mode));
      return gate.call<number>({ call: 'fwide', stream, failure: 0, args: () => [mode] }, () => {
        if (sign !== 0) orient(stream, sign > 0 ? 'wide' : 'byte');
        return ORIENTATION_SIGNS[stream.orientation];
      });
    },

    fputws(text, file) {
      const stream = gate.streamOf('fputws', file);
      const codes = untilNul(toWide('fputws: text', text));
      const args = (): unknown[] => [codes];
      return gate.call({ call: 'fputws', stream, failure: -1, args }, () =>
        startTransfer(stream, 'write', 'wide') ? putWides(stream, codes) : -1,
      );
    },

    fgetws(array, size, file) {
      const stream = gate.streamOf('fgetws', file);
      const target = wideView('fgetws: target', array);
      const wanted = checkSize('fgetws: size', size);
      const args = (): unknown[] => [wanted];
      const data = (result: unknown): string | undefined => (result ? `L${quote(untilNul(target))}` : undefined);
      return gate.call<typeof array | null>({ call: 'fgetws', stream, failure: null, args, data }, () => {
        const room = fit(gate.libc, 'fgetws', wanted, target.length, 'wide character');
        if (room === 1) target[0] = 0;
        if (room <= 1) return room === 1 ? array : null;
        return startTransfer(stream, 'read', 'wide') && getWideLine(stream, target, room - 1) ? array : null;
      });
    },

    ungetwc(c, file) {
      const stream = gate.streamOf('ungetwc', file);
      const code = checkCharacter('ungetwc', c) >>> 0;
      const args = (): unknown[] => [code];
      return gate.call({ call: 'ungetwc', stream, failure: WEOF, args }, () =>
        startTransfer(stream, 'read', 'wide') && code !== WEOF && ungetWide(stream, code) ? code : WEOF,
      );
    },

    setlocale(category, name) {
      const which = checkInteger('setlocale: category', category);
      const text = name === null ? null : toText('setlocale: name', name);
      const args = (): unknown[] => [which, text];
      return gate.call<string | null>({ call: 'setlocale', failure: null, args }, () =>
        gate.libc.locale.set(which, text),
      );
    },
  };
}
