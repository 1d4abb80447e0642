import { ArgumentError, wrongValue } from '../base';
import type { Stream } from '../stdio';
import type { Gate } from './gate';
import type { Runtime } from './runtime';

/** C's `FILE *`. It is opaque: `rt.inspect` shows what is inside. */
export class CFile {
  /** @internal */
  declare readonly gate: Gate;
  /** @internal The running process's copy. */
  declare stream: Stream;

  /** @internal */
  constructor(gate: Gate, stream: Stream) {
    // Hidden from printing and comparing, as `#` fields would be, and much quicker to reach on the fast paths.
    Object.defineProperty(this, 'gate', { value: gate });
    Object.defineProperty(this, 'stream', { value: stream, writable: true });
    stream.handle = this;
  }

  /** The runtime that the stream belongs to. */
  get runtime(): Runtime {
    return this.gate.runtime;
  }
}

/** The error for an argument of `call` that is no stream of its runtime. */
export function notOurs(call: string, file: unknown): Error {
  if (file instanceof CFile) return new ArgumentError(`${call}: stream: this CFile belongs to another runtime`);
  if (file === null)
    return new ArgumentError(`${call}: stream: expected a CFile, got null; did the call that opened it fail?`);
  return wrongValue(`${call}: stream`, 'a CFile', file);
}
