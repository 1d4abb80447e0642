import type * as Fs from 'node:fs';
import type * as Wasm from 'stdio-sim/wasm';

/** The key that a fresh copy of the library asks for, when the file whose path ends in `edited` reads differently. */
async function keyWith(edited?: string, edit = (text: string) => `${text}\n`): Promise<string> {
  const fs = jest.requireActual<typeof Fs>('node:fs');
  const readFileSync = (path: string, encoding: 'utf8') => {
    const text = fs.readFileSync(path, encoding);
    return edited && path.replaceAll('\\', '/').endsWith(edited) ? edit(text) : text;
  };
  jest.resetModules();
  jest.doMock('node:fs', () => ({ ...fs, readFileSync }));
  const { compileC } = jest.requireActual<typeof Wasm>('stdio-sim/wasm');
  // Rejecting spares the compiler.
  const cache = { get: (key: string) => Promise.reject(key), set() {} };
  const key = await compileC({ 'main.c': 'int main(void) {}' }, { cache }).catch((reason) => reason);
  expect(key).toMatch(/^[0-9a-f]{64}$/);
  return key;
}

test('the same package asks for the same key', async () => {
  expect(await keyWith()).toBe(await keyWith());
});

test("the package's version is part of the key", async () => {
  const bump = (text: string) => JSON.stringify({ ...JSON.parse(text), version: '99.0.0' });
  expect(await keyWith('/package.json', bump)).not.toBe(await keyWith());
});

test.each(['c/include/stdio.h', 'c/support/start.c', 'binary/instrument.ts'])(
  'an edit of %s changes the key',
  async (path) => {
    expect(await keyWith(`/src/wasm/${path}`)).not.toBe(await keyWith());
  },
);
