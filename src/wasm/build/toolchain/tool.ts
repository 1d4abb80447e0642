// What both ways of running Clang and LLD have in common.
import { concatBytes, decodeUtf8 } from '../../../text';
import type { Files } from '../files';

export const PACKAGE = '@yowasp/clang';
export const TOOLCHAIN_VERSION = '22.0.0-git20542-10';

/** For a tool that cannot write to standard output. */
export const OUTPUT_FILE = '/.out';

export interface ToolResult {
  /** What it wrote to `OUTPUT_FILE` or else to standard output. Undefined if it failed. */
  readonly output: Uint8Array | undefined;
  readonly messages: string;
}

/** A tool sees `files` and the compiler's own under `SYSROOT`, and changes none of them. */
export type RunTool = (args: readonly string[], files: Files) => Promise<ToolResult>;

/** Hears how many of the compiler's bytes have been loaded. */
export type OnBytes = (done: number, total: number) => void;

export const CRASH = 'gave up on this program';

/** A tool that ended by an exception with a `code` exited, and has said why. Any other has crashed. */
export function failureOf(args: readonly string[], messages: readonly Uint8Array[], error: unknown): ToolResult {
  const exited = typeof (error as { code?: unknown }).code === 'number';
  const crash = exited ? '' : `error: ${args[0]} ${CRASH} (${String(error)})\n`;
  return { output: undefined, messages: decodeUtf8(concatBytes(messages)) + crash };
}
