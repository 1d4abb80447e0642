import { decodeUtf8, plural, quote, toBytes } from '../text';

/** Text as UTF-8, bytes, or a pattern that the text must match. */
export type ExpectedContent = string | ArrayBufferView | RegExp;

const BYTES_SHOWN = 60;
const BYTES_BEFORE_DIFFERENCE = 20;

export interface Comparison {
  readonly pass: boolean;
  readonly lines: () => string[];
}

function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]';
}

function excerpt(bytes: Uint8Array, from = 0): string {
  return `${from > 0 ? '...' : ''}${quote(bytes.subarray(from), BYTES_SHOWN)} (${plural(bytes.length, 'byte')})`;
}

export function compareContent(name: string, actual: Uint8Array, expected: ExpectedContent): Comparison {
  if (isRegExp(expected)) {
    const pass = decodeUtf8(actual).search(expected) >= 0;
    return { pass, lines: () => [`Expected: ${pass ? 'not ' : ''}${expected}`, `Received: ${excerpt(actual)}`] };
  }
  const wanted = toBytes(name, expected);
  let shared = 0;
  while (shared < wanted.length && wanted[shared] === actual[shared]) shared++;
  if (shared === wanted.length && shared === actual.length) {
    return { pass: true, lines: () => [`Expected: not ${excerpt(wanted)}`] };
  }
  const from = shared < BYTES_SHOWN - BYTES_BEFORE_DIFFERENCE ? 0 : shared - BYTES_BEFORE_DIFFERENCE;
  const lines = (): string[] => [
    `Expected: ${excerpt(wanted, from)}`,
    `Received: ${excerpt(actual, from)}`,
    `They differ at offset ${shared}.`,
  ];
  return { pass: false, lines };
}
