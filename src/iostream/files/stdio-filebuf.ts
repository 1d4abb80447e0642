import { checkInteger } from '../../base';
import type { CFile, Runtime } from '../../runtime';
import { WIDE } from '../chars';
import { checkMode } from '../constants';
import { checkFile } from '../host';
import { Filebuf } from './filebuf';
import { OpenFile } from './open-file';

/** What the constructors of `stdio_filebuf` do. */
export function useOpenFile(buffer: Filebuf, source: number | CFile | null, mode?: number, size?: number): void {
  const { hostRuntime: rt, className: name } = buffer;
  const openMode = checkMode(`${name}: mode`, mode);
  const plan = { size: buffer.checkBufferSize(`${name}: size`, size ?? rt.BUFSIZ) };
  if (typeof source === 'number') {
    buffer.useFile(OpenFile.adopting(rt, checkInteger(`${name}: descriptor`, source), openMode), plan);
  } else {
    const file = checkFile(`${name}: source`, source, 'a descriptor or a FILE');
    buffer.useFile(file && OpenFile.borrowing(rt, file, openMode), plan);
  }
}

/** `__gnu_cxx::stdio_filebuf`: a `Filebuf` on a file that is open already. On failure, `isOpen()` is false. */
export class StdioFilebuf extends Filebuf {
  constructor(rt: Runtime);
  /** It closes a descriptor. A FILE it flushes now, and never closes. `size` counts characters; 0 or 1 is unbuffered. */
  constructor(rt: Runtime, source: number | CFile | null, mode: number, size?: number);
  constructor(rt: Runtime, source?: number | CFile | null, mode?: number, size?: number) {
    super(rt);
    if (source !== undefined) useOpenFile(this, source, mode, size);
  }

  /** The descriptor, or -1 while closed. */
  fd(): number {
    return this.fileConnection?.file.fd ?? -1;
  }

  /** The FILE, or null while closed. Its buffer is not this one. */
  file(): CFile | null {
    return this.fileConnection?.file.file ?? null;
  }
}

export class WstdioFilebuf extends StdioFilebuf {
  /** @internal */ static override readonly charType = WIDE;
}
