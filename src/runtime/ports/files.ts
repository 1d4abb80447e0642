// What a forked program that has memory of its own takes over from its parent.
import { sys } from '../../kernel';
import { CDir } from '../functions/file-system';
import { gateOf } from '../gate';
import type { Runtime } from '../runtime';

export function inheritDirectory(directory: CDir): CDir {
  return new CDir(directory.gate, directory.stream.copy());
}

/** For the child, while it is the running process. `relocate` finds a mapping's bytes in its memory. */
export function inheritMappings(rt: Runtime, relocate: (bytes: Uint8Array) => Uint8Array): void {
  sys.inheritMappings(gateOf(rt).process, relocate);
}
