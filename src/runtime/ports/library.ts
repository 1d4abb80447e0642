// What the C library does for compiled C alone, since it concerns the program's variables or its memory.
import { Errno } from '../../base';
import {
  type Numerals,
  type PackedArguments,
  quickGetLine,
  QuickPrinter,
  quickPutString,
  quickRead,
  QuickScanner,
  quickWrite,
} from '../../stdio';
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
  private readonly printer: QuickPrinter;
  private readonly scanner: QuickScanner;

  constructor({ rt }: { readonly rt: Runtime }) {
    this.gate = gateOf(rt);
    this.printer = new QuickPrinter(this.gate.libc.profile.printf);
    this.scanner = new QuickScanner(this.gate.libc.profile.scanf);
  }

  /** Of the locale that `setlocale` chose. */
  get numerals(): Numerals {
    return this.gate.libc.locale.numerals;
  }

  /** The fast path of `sprintf` and `snprintf`. -1 sends the call on to the ordinary one. */
  printToMemory(address: number, size: number, format: string, args: PackedArguments): number {
    if (this.gate.process.watched) return -1;
    this.printer.numerals = this.numerals;
    return this.printer.printToMemory(address, size, format, args);
  }

  /** The same for `sscanf`. */
  scanMemory(address: number, format: string, args: PackedArguments): number {
    return this.gate.process.watched ? -1 : this.scanner.scanMemory(address, format, args, this.numerals);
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

type QuickTransfer = (file: CFile, memory: DataView, address: number, size: number) => boolean;

/** Transfers between a stream's buffer and a program's memory. False sends the call on to the runtime's function. */
export const quickTransfers: Readonly<Record<'fgets' | 'fputs' | 'fread' | 'fwrite', QuickTransfer>> = {
  fgets: (file, memory, address, size) => quickGetLine(file.stream, memory, address, size),
  fputs: (file, memory, address, size) => quickPutString(file.stream, memory, address, size),
  fread: (file, memory, address, size) => quickRead(file.stream, memory, address, size),
  fwrite: (file, memory, address, size) => quickWrite(file.stream, memory, address, size),
};
