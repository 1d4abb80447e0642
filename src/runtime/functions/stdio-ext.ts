import { purge } from '../../stdio';
import type { CFile } from '../cfile';
import type { Gate } from '../gate';

/** Of `<stdio_ext.h>`. */
export interface StdioExtFunctions {
  __freadable(stream: CFile): number;
  __fwritable(stream: CFile): number;
  /** Throws away what is pending and what is unread. */
  __fpurge(stream: CFile): void;
}

export function stdioExtFunctions(gate: Gate): StdioExtFunctions {
  return {
    __freadable: (file) => Number(gate.streamOf('__freadable', file).readable),
    __fwritable: (file) => Number(gate.streamOf('__fwritable', file).writable),
    __fpurge: (file) => purge(gate.streamOf('__fpurge', file)),
  };
}
