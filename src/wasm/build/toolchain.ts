// Clang and LLD, themselves compiled to WebAssembly. They see only the files that they are handed.
import { concatBytes, decodeUtf8, encodeUtf8, NO_BYTES } from '../../text';
import { CompileError } from '../errors';

const PACKAGE = '@yowasp/clang';
export const TOOLCHAIN_VERSION = '22.0.0-git20542-10';

export interface FileTree {
  [name: string]: FileTree | Uint8Array | string;
}

interface LoadedPackage {
  readonly llvm: {
    runLLVM(args: string[] | null, files: FileTree, options: object): Promise<FileTree> | FileTree | undefined;
  };
  /** The package knows a file by `instanceof`, so bytes must be of its own realm. */
  readonly Bytes: Uint8ArrayConstructor;
}

export interface ToolResult {
  /** What it wrote to the file `OUTPUT_FILE` or else to standard output. Undefined if it failed. */
  readonly output: Uint8Array | undefined;
  readonly messages: string;
}

export type RunTool = (args: readonly string[], files: FileTree) => Promise<ToolResult>;

/** For a tool that cannot write to standard output. Avoid it: the toolchain copies a whole file at each write. */
export const OUTPUT_FILE = '.out';

/**
 * Jest runs CommonJS in a sandbox where `import()` fails unless Node has an experimental flag. A module
 * that Node compiles itself is outside the sandbox, and may import.
 */
async function importOutsideSandbox(): Promise<LoadedPackage> {
  const { Module } = module.require('node:module');
  const outside = new Module(module.filename);
  const source = `module.exports = import('${PACKAGE}').then((llvm) => ({ llvm, Bytes: Uint8Array }));`;
  outside._compile(source, module.filename);
  return outside.exports;
}

async function importPackage(): Promise<LoadedPackage> {
  try {
    return { llvm: (await import('@yowasp/clang')) as LoadedPackage['llvm'], Bytes: Uint8Array };
  } catch (error) {
    if (typeof module !== 'object' || typeof module.require !== 'function') throw error;
    return importOutsideSandbox();
  }
}

function explainLoadFailure(cause: unknown): CompileError {
  const { code, message } = cause as { code?: string; message?: string };
  const problem = code?.endsWith('MODULE_NOT_FOUND') ? 'is not installed' : `could not be loaded (${message})`;
  const install = `npm install --save-dev ${PACKAGE}@${TOOLCHAIN_VERSION}`;
  return new CompileError(`the C compiler ${problem}. Install it (105 MB) with:\n  ${install}`, { cause });
}

function createRunner({ llvm, Bytes }: LoadedPackage): RunTool {
  const toPackageRealm = (entry: FileTree[string]): FileTree[string] => {
    if (typeof entry === 'string') return entry;
    if (ArrayBuffer.isView(entry)) return new Bytes(entry.buffer, entry.byteOffset, entry.byteLength);
    return Object.fromEntries(Object.entries(entry).map(([name, inner]) => [name, toPackageRealm(inner)]));
  };
  return async (args, files) => {
    const [printed, messages]: Uint8Array[][] = [[], []];
    const into = (chunks: Uint8Array[]) => (bytes: Uint8Array | null) => void chunks.push(bytes?.slice() ?? NO_BYTES);
    const options = { stdout: into(printed), stderr: into(messages), decodeASCII: false };
    let output: Uint8Array | undefined;
    try {
      const filesAfter = await llvm.runLLVM([...args], toPackageRealm(files) as FileTree, options);
      output = (filesAfter?.[OUTPUT_FILE] as Uint8Array | undefined) ?? concatBytes(printed);
    } catch (error) {
      const exited = typeof (error as { code?: unknown }).code === 'number';
      if (!exited) messages.push(encodeUtf8(`error: ${args[0]} gave up on this program (${String(error)})\n`));
    }
    return { output, messages: decodeUtf8(concatBytes(messages)) };
  };
}

let loading: Promise<RunTool> | undefined;

/** Loads the toolchain once. `onBytes` hears how the loading goes, which the package would otherwise print. */
export function loadToolchain(onBytes: (done: number, total: number) => void): Promise<RunTool> {
  const fetchProgress = (status: { doneLength: number; totalLength: number }): void =>
    onBytes(status.doneLength, status.totalLength);
  loading ??= importPackage()
    .then(async (loaded) => {
      await loaded.llvm.runLLVM(null, {}, { fetchProgress });
      return createRunner(loaded);
    })
    .catch((error: unknown) => {
      loading = undefined;
      throw explainLoadFailure(error);
    });
  return loading;
}
