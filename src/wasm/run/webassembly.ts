// TypeScript declares WebAssembly only together with the DOM, which this package must not assume.

export type WasmFunction = (...args: (number | bigint)[]) => number;

export interface WasmModule {
  readonly brand?: 'module';
}

export interface WasmGlobal {
  value: number;
}

export interface WasmMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

export interface WasmTable {
  readonly length: number;
  get(index: number): WasmFunction | null;
}

interface Engine {
  compile(code: Uint8Array): Promise<WasmModule>;
  Module: { new (code: Uint8Array): WasmModule; imports(module: WasmModule): { name: string }[] };
  Instance: new (module: WasmModule, imports: object) => { exports: object };
}

declare const WebAssembly: Engine;

/** A function, so that loading this module works where WebAssembly is switched off. */
export const engine = (): Engine => WebAssembly;
