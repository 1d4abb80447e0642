// A built program, and how a cache stores it.
import { concatBytes, decodeUtf8, encodeUtf8 } from '../text';
import type { Frame } from '../trace';
import { Reader, sized } from './binary/bytes';

/** Raise it when the stored form changes. */
export const IMAGE_VERSION = 1;

export interface Variant {
  /** The `BUFSIZ` that it was built with, or null if it suits any. */
  readonly bufferSize: number | null;
  /** Site `n` of the running program is `sites[n - 1]`. */
  readonly sites: readonly Frame[];
  /** Where the constants, the initialised variables and the first memory end. */
  readonly constantsEnd: number;
  readonly dataEnd: number;
  readonly staticEnd: number;
  /** A WebAssembly module. */
  readonly code: Uint8Array;
}

export interface Image {
  warnings: string;
  readonly variants: Variant[];
}

const DIGEST_LENGTH = 64;

/** SHA-256, in hexadecimal. */
export async function digest(parts: readonly Uint8Array[]): Promise<string> {
  const hash = await crypto.subtle.digest('SHA-256', concatBytes(parts.flatMap(sized)) as Uint8Array<ArrayBuffer>);
  return Array.from(new Uint8Array(hash), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** A digest of the rest, a description in JSON, and each variant's code. */
export async function packImage({ warnings, variants }: Image): Promise<Uint8Array> {
  const description = { version: IMAGE_VERSION, warnings, variants: variants.map((one) => ({ ...one, code: null })) };
  const body = concatBytes(
    [encodeUtf8(JSON.stringify(description)), ...variants.map(({ code }) => code)].flatMap(sized),
  );
  return concatBytes([encodeUtf8(await digest([body])), body]);
}

/** Undefined if the bytes are damaged, or of another version. */
export async function unpackImage(bytes: Uint8Array): Promise<Image | undefined> {
  const body = new Reader(bytes.subarray(DIGEST_LENGTH));
  if (decodeUtf8(bytes.subarray(0, DIGEST_LENGTH)) !== (await digest([body.bytes]))) return undefined;
  const { version, warnings, variants } = JSON.parse(decodeUtf8(body.sized())) as Image & { version: number };
  if (version !== IMAGE_VERSION) return undefined;
  return { warnings, variants: variants.map((variant) => ({ ...variant, code: body.sized() })) };
}
