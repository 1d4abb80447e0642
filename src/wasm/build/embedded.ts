// What the compiler needs from the source tree. Run from source, this module reads the files, so it is never
// stale. A build replaces the whole module with its result (scripts/embed-files.mjs), so Node's APIs never ship.
/* eslint-disable no-restricted-imports, no-restricted-globals */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

export interface Embedded {
  /** The package's. */
  readonly version: string;
  /** Of every file in src/wasm. It tells apart two builds that have the same version. */
  readonly sourceDigest: string;
  /** The text of each file in src/wasm/c, by its path there. */
  readonly cFiles: Readonly<Record<string, string>>;
}

/** In a fixed order, and without hidden files, such as an editor leaves. */
function readTree(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => !/(^|\/)\./.test(path) && statSync(join(folder, path)).isFile())
    .sort();
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}

function readEmbedded(): Embedded {
  const wasmFolder = join(__dirname, '..');
  const { version } = JSON.parse(readFileSync(join(wasmFolder, '../../package.json'), 'utf8')) as { version: string };
  const sources = JSON.stringify(readTree(wasmFolder));
  const sourceDigest = createHash('sha256').update(sources).digest('hex');
  return { version, sourceDigest, cFiles: readTree(join(wasmFolder, 'c')) };
}

let known: Embedded | undefined;

export function embedded(): Embedded {
  return (known ??= readEmbedded());
}
