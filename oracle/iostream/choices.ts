// Seeded steps on a C++ stream.
import type { Fault } from '../../src';
import { ios } from '../../src/iostream';
import type { Chooser } from '../framework';
import { several, size, sometimes, type ReplayStep, writeFault } from '../replay';

/** Makes text of about the given length, in the stream's character type. */
export type TextMaker = (r: Chooser, length: number) => Uint8Array | Uint32Array;

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
export const codePoints = (text: string): Uint32Array => Uint32Array.from(text, (c) => c.codePointAt(0)!);
const NEWLINE = 10;

const anyBuffer = (r: Chooser): ReplayStep[] => (r.below(2) ? [] : [['pubsetbuf', r.pick(0, 0, 2, 16, 200, 4096)]]);

export function openFile(r: Chooser, mode: number, charType = 'char', locale?: string): ReplayStep[] {
  return [
    ['make', charType, 'filebuf', 0, 0],
    ...(locale ? [['imbue', locale] as const] : []),
    ...anyBuffer(r),
    ['open', mode],
  ];
}

export function openEncoded(
  r: Chooser,
  mode: number,
  charType: string,
  internal: string,
  external: string,
): ReplayStep[] {
  return [['make', `encoded-${charType}`, internal, external], ...anyBuffer(r), ['open', mode]];
}

export function output(r: Chooser, make: TextMaker): ReplayStep {
  const some = make(r, size(r));
  return r.pick<ReplayStep[]>(
    ['put', 120],
    ['write', some],
    ['insertText', some],
    ['insertChar', 121],
    ['insertBuffer', some],
    ['endl'],
  );
}

export function input(r: Chooser): ReplayStep {
  return r.pick<ReplayStep[]>(
    [r.pick('get', 'get', 'peek', 'ws', 'gcount')],
    [r.pick('read', 'read', 'readsome'), size(r)],
    [r.pick('getline', 'getArray'), 1 + size(r)],
    ['ignore', r.pick(1, size(r)), r.pick(NEWLINE, -1)],
    ['getString', r.pick(NEWLINE, 97)],
    [r.pick('extractWord', 'extractWord', 'extractChar', 'extractArray', 'getBuffer', 'extractBuffer')],
  );
}

export const backUp = (r: Chooser): ReplayStep => r.pick<ReplayStep[]>(['unget'], ['putback', r.pick(97, 98, 88)]);

export function seek(r: Chooser): ReplayStep {
  const near = r.below(9) - 4;
  return r.pick<ReplayStep[]>(
    [
      r.pick('seekg', 'seekp', 'pubseekoff'),
      ...r.pick([size(r), ios.beg], [near, ios.cur], [0, ios.cur], [near, ios.end]),
    ],
    [r.pick('seekgTo', 'seekpTo'), r.pick(r.below(9), size(r))],
  );
}

/** Anything, in any order. */
export function anyStep(r: Chooser, make: TextMaker): ReplayStep[] {
  const other: ReplayStep = [r.pick('tellg', 'tellp', 'flush', 'sync', 'inAvail')];
  const step = r.pick(
    input,
    input,
    () => output(r, make),
    () => output(r, make),
    seek,
    backUp,
    () => other,
  )(r);
  return r.below(4) ? [step, ['clear']] : [step];
}

export function format(r: Chooser): ReplayStep {
  const optional = [ios.showbase, ios.showpoint, ios.showpos, ios.uppercase, ios.unitbuf, ios.boolalpha];
  const flags = [
    r.pick(ios.dec, ios.dec, ios.hex, ios.oct, 0, ios.hex | ios.oct),
    r.pick(0, ios.fixed, ios.scientific, ios.floatfield),
    r.pick(0, ios.left, ios.right, ios.internal, ios.adjustfield),
    r.pick(ios.skipws, ios.skipws, ios.skipws, 0),
    ...optional.flatMap((flag) => sometimes(r, flag)),
  ];
  const precision = r.pick(6, r.below(18), r.below(18), 0, -1, r.below(120));
  return [
    'format',
    flags.reduce((all, flag) => all | flag),
    r.pick(0, r.below(20), -3),
    precision,
    r.pick(32, 48, 42, 0xe9),
  ];
}

const INTEGER_TYPES = ['bool', 'short', 'unsigned-short', 'int', 'int', 'unsigned', 'long', 'unsigned-long'];
const sign = (r: Chooser): string => r.pick('', '', '-');

function integer(r: Chooser): string {
  const nearLimit = 2n ** r.pick(15n, 16n, 31n, 32n, 53n, 63n) + BigInt(r.below(3) - 1);
  const value = r.pick(0, 1, r.below(300), r.below(2 ** 31), nearLimit);
  return value ? `${sign(r)}${value}` : '0';
}

function real(r: Chooser): string {
  const scaled = `${r.below(1e9)}e${r.pick(r.below(30) - 20, r.below(660) - 340)}`;
  return (
    sign(r) + r.pick(0, 2, 0.5, 2.5, 1e5, 1e6, 999999.5, 0.0001, r.below(1e6) / 100, r.below(4096) / 64, scaled, scaled)
  );
}

export function insertion(r: Chooser, encode: (text: string) => Uint8Array | Uint32Array): ReplayStep {
  return r.pick<ReplayStep[]>(
    ['insert', r.pick(...INTEGER_TYPES), integer(r)],
    ['insert', r.pick('double', 'double', 'float'), real(r)],
    ['insert', 'double', r.pick(real(r), real(r), 'Infinity', '-Infinity', 'NaN')],
    [r.pick('insertText', 'insertQuoted'), encode(r.pick('', 'word', 'a "b" \\c', 'é中'))],
    ['insertChar', 120],
  );
}

// prettier-ignore
const ODD_TOKENS = [
  '18446744073709551615', '18446744073709551616', '9'.repeat(40), '+5', '-', '+-1', '1e', '1e+', '1E5', '.', '.5', '5.', '-.e1', '1.2.3',
  '0x', '0X1f', '-0x1F', '00x1', '017', '089', '1e999', '-1e39', '1e-999', 'inf', 'nan', 'word', '12ab', '1,5', 'true', 'false', 'tru', 'falsey',
  '"a b"', '"a\\"b"', '"open', 'é',
];

export function tokens(r: Chooser): string {
  const token = (): string => r.pick(integer(r), real(r), r.pick(...ODD_TOKENS));
  return several(r, () => [token(), r.pick(' ', ' ', '\n', '\t\v ', '\u2003', '')]).join('');
}

export function extraction(r: Chooser): ReplayStep {
  return r.pick<ReplayStep[]>(
    ['extract', r.pick(...INTEGER_TYPES)],
    ['extract', r.pick(...INTEGER_TYPES, 'double', 'double', 'double', 'float')],
    ['extract', r.pick('double', 'float')],
    [r.pick('extractWord', 'extractChar', 'extractArray', 'extractQuoted', 'ws')],
  );
}

/** libstdc++ retries an interrupted write for ever, so that fault must not repeat. */
export function passingWriteFault(r: Chooser): Fault {
  const fault = writeFault(r);
  return fault.errno === 'EINTR' ? { ...fault, repeat: false } : fault;
}
