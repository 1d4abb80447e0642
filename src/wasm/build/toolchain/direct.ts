// Runs the package's WebAssembly directly, which is the way in Node. The package's own loader takes four times as
// long to start, and must be handed every file beforehand.
import { concatBytes, decodeUtf8 } from '../../../text';
import { engine, type WasmModule } from '../../run/webassembly';
import { type Files, mount, resolvePath, SYSROOT } from '../files';
import { failureOf, OUTPUT_FILE, PACKAGE, type RunTool } from './tool';
import { WasiProcess } from './wasi';

const TAR_BLOCK = 512;

/** Out of a bundler's sight. */
const node = {
  fs: (): typeof import('node:fs') => module.require('node:fs'),
  path: (): typeof import('node:path') => module.require('node:path'),
  module: (): typeof import('node:module') => module.require('node:module'),
  v8: (): typeof import('node:v8') => module.require('node:v8'),
};

export const isNode = (): boolean => typeof module === 'object' && typeof module.require === 'function';

/** Throws if the package is not installed. */
function packagedFile(name: string): string {
  return node.path().join(node.module().createRequire(module.filename).resolve(PACKAGE), '..', name);
}

/**
 * V8 would check all of the compiler's 130,000 functions, and optimise those that run, which takes longer than most
 * builds do. A module keeps the kind of tiering that it was compiled under, so the user's program is optimised as
 * usual; `--wasm-tier-up` is read only for modules without dynamic tiering.
 */
export function loadCompilerModule(): WasmModule {
  const code = node.fs().readFileSync(packagedFile('llvm.core.wasm'));
  const { setFlagsFromString } = node.v8();
  setFlagsFromString('--wasm-lazy-validation --no-wasm-tier-up --no-wasm-dynamic-tiering');
  try {
    // At once, so that no other module is compiled under these flags.
    return new (engine().Module as unknown as new (code: Uint8Array) => WasmModule)(code);
  } finally {
    setFlagsFromString('--no-wasm-lazy-validation --wasm-dynamic-tiering');
  }
}

/** The members of the package's tar archive, each read when it is first asked for. */
function openSysroot(): Files {
  const { openSync, readSync } = node.fs();
  const fd = openSync(packagedFile('llvm-resources.tar'), 'r');
  const read = (at: number, size: number): Uint8Array => {
    const bytes = new Uint8Array(size);
    readSync(fd, bytes, 0, size, at);
    return bytes;
  };
  const members = new Map<string, (() => Uint8Array) | 'folder'>([[SYSROOT, 'folder']]);
  for (let at = 0, header; (header = read(at, TAR_BLOCK))[0] !== 0;) {
    const [start, size] = [at + TAR_BLOCK, parseInt(decodeUtf8(header.subarray(124, 136)), 8)];
    const path = `${SYSROOT}/${decodeUtf8(header.subarray(0, header.indexOf(0)))}`;
    let content: Uint8Array | undefined;
    members.set(path, header[156] === '5'.charCodeAt(0) ? 'folder' : () => (content ??= read(start, size)));
    at = start + Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
  }
  return {
    find(path) {
      const member = members.get(resolvePath(path));
      return typeof member === 'function' ? member() : member;
    },
    list: () => [],
  };
}

/** Threads that share `compiler` also share the machine code that is made from it. */
export function runDirectly(compiler: WasmModule): RunTool {
  const sysroot = openSysroot();
  const names = engine().Module.imports(compiler);
  return async (args, files) => {
    const tool = new WasiProcess(['llvm', ...args], mount(files, SYSROOT, sysroot));
    const imports = {
      wasi_snapshot_preview1: Object.fromEntries(names.map(({ name }) => [name, tool.systemCall(name)])),
    };
    try {
      const { exports } = new (engine().Instance)(compiler, imports);
      const { memory, _start } = exports as { memory: WasiProcess['memory']; _start(): void };
      tool.memory = memory;
      _start();
    } catch (error) {
      if ((error as { code?: unknown }).code !== 0) return failureOf(args, tool.stderr, error);
    }
    const output = concatBytes(tool.created.get(OUTPUT_FILE) ?? tool.stdout);
    return { output, messages: decodeUtf8(concatBytes(tool.stderr)) };
  };
}
