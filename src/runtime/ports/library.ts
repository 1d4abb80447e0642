// What the C library does for compiled C alone, since it concerns the program's variables or its memory.
import { Errno } from '../../base';
import type { Numerals } from '../../stdio';
import type { Bytes } from '../../text';
import type { CFile } from '../cfile';
import { nameTemporary } from '../functions/files';
import { openGrowing } from '../functions/memory';
import { reportError } from '../functions/output';
import { type Gate, gateOf } from '../gate';
import type { Runtime } from '../runtime';

/** Copies a memory stream's bytes, which have changed from `from` on, to the program. False if it has no room. */
export type Mirror = (bytes: Uint8Array, size: number, from: number) => boolean;

/** It acts on the process that is running. */
export class LibraryPort {
  private readonly gate: Gate;

  constructor({ rt }: { readonly rt: Runtime }) {
    this.gate = gateOf(rt);
  }

  /** Of the locale that `setlocale` chose. */
  get numerals(): Numerals {
    return this.gate.libc.locale.numerals;
  }

  /** `perror` for a program that may have assigned to `stderr`. */
  perror(prefix: Bytes | null, stderr: CFile): void {
    reportError(this.gate, stderr.stream, prefix);
  }

  /** `tempnam` for a program that has an environment. */
  tempnam(folder: Bytes | null, prefix: Bytes | null, tmpdir: string | null): string | null {
    return nameTemporary(this.gate, folder, prefix, tmpdir);
  }

  /** `death` says how the array that the stream was just given has died, or nothing while it lives. */
  watchBuffer(file: CFile, death: () => string | undefined): void {
    if (!file.stream.closed) file.stream.deathOfBuffer = death;
  }

  /** `open_memstream` or `open_wmemstream` for a program that keeps the text in memory of its own. */
  openMirrored(mirror: Mirror, wide: boolean): CFile | null {
    const publish = (bytes: Uint8Array, size: number, from: number): void => {
      if (!mirror(bytes, size, from)) file?.stream.fail(Errno.ENOMEM);
    };
    const file: CFile | null = openGrowing(this.gate, publish, wide);
    return file;
  }
}
