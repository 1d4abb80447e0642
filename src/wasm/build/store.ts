// What took long to make, kept in the user's cache under a digest of what it was made from.
import { concatBytes, decodeUtf8, encodeUtf8, toBytes } from '../../text';
import { Reader, sized } from '../binary/bytes';
import { TOOLCHAIN_VERSION } from './toolchain';

/** Raise it when the stored form changes. */
const STORE_VERSION = 2;
const DIGEST_LENGTH = 64;

/** Keeps built programs, and their parts. A key is 64 hexadecimal digits. A damaged entry counts as missing. */
export interface CompileCache {
  get(key: string): Uint8Array | null | undefined | Promise<Uint8Array | null | undefined>;
  set(key: string, bytes: Uint8Array): unknown;
}

export interface Stored<Description> {
  /** Anything that JSON can hold. */
  readonly description: Description;
  readonly parts: readonly Uint8Array[];
}

const digests = new WeakMap<Uint8Array, Promise<string>>();

/** SHA-256, in hexadecimal. `bytes` must not change afterwards. */
export function digest(bytes: Uint8Array): Promise<string> {
  const inHex = (hash: ArrayBuffer): string =>
    Array.from(new Uint8Array(hash), (byte) => byte.toString(16).padStart(2, '0')).join('');
  if (!digests.has(bytes))
    digests.set(bytes, crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>).then(inHex));
  return digests.get(bytes)!;
}

/** A recipe is anything that JSON can hold. An entry is a digest of the rest, the description, and the parts. */
export class Store {
  constructor(private readonly cache: CompileCache) {}

  async get<Description>(recipe: unknown): Promise<Stored<Description> | undefined> {
    const found = await this.cache.get(await this.keyOf(recipe));
    if (!found) return undefined;
    const entry = toBytes('compileC: the result of cache.get', found);
    const body = new Reader(entry.subarray(DIGEST_LENGTH));
    if (decodeUtf8(entry.subarray(0, DIGEST_LENGTH)) !== (await digest(body.bytes))) return undefined;
    const description = JSON.parse(decodeUtf8(body.sized())) as Description;
    const parts: Uint8Array[] = [];
    while (!body.done) parts.push(body.sized());
    return { description, parts };
  }

  async set<Description>(recipe: unknown, { description, parts }: Stored<Description>): Promise<void> {
    const body = concatBytes([encodeUtf8(JSON.stringify(description)), ...parts].flatMap(sized));
    await this.cache.set(await this.keyOf(recipe), concatBytes([encodeUtf8(await digest(body)), body]));
  }

  private keyOf(recipe: unknown): Promise<string> {
    return digest(encodeUtf8(JSON.stringify([STORE_VERSION, TOOLCHAIN_VERSION, recipe])));
  }
}

/** What `store` has for `recipe`, or else what `make` makes. */
export async function remember<Description>(
  store: Store | undefined,
  recipe: unknown,
  make: () => Promise<Stored<Description>>,
): Promise<Stored<Description>> {
  const found = await store?.get<Description>(recipe);
  if (found) return found;
  const made = await make();
  await store?.set(recipe, made);
  return made;
}
