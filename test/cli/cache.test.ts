import { mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { diskCache } from '../../src/cli/cache';

test('past its bound, the cache drops what has gone unused for longest, and nothing but its own entries', () => {
  const home = mkdtempSync(join(tmpdir(), 'stdio-sim-test-'));
  const [cache, folder] = [diskCache(home, 25_000), join(home, 'v1')];
  cache.set('used', new Uint8Array(10_000));
  cache.set('idle', new Uint8Array(10_000));
  writeFileSync(join(folder, 'notes.txt'), new Uint8Array(50_000));
  for (const name of readdirSync(folder)) utimesSync(join(folder, name), 1, 1);
  cache.get('used');
  cache.set('new', new Uint8Array(10_000));
  expect(['used', 'idle', 'new'].map((key) => cache.get(key)?.length)).toEqual([10_000, undefined, 10_000]);
  expect(readdirSync(folder)).toContain('notes.txt');
  rmSync(home, { recursive: true });
});
