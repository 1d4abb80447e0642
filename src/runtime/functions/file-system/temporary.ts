import { checkInteger as int, isRef, type Ref } from '../../../base';
import { makeTemporary, makeTemporaryDirectory } from '../../../stdio';
import { byteView, encodeUtf8, toText } from '../../../text';
import type { Gate } from '../../gate';

/** Each takes a name with XXXXXX in it, as `mkstemp` does, and stores the real name back. */
export interface TemporaryFunctions {
  /** Returns the name of the new directory, or null. */
  mkdtemp(template: Ref<string> | ArrayBufferView): string | null;
  /** The Xs are followed by `suffixLength` bytes. */
  mkstemps(template: Ref<string> | ArrayBufferView, suffixLength: number): number;
  /** `flags` are added to those of `open`. */
  mkostemp(template: Ref<string> | ArrayBufferView, flags: number): number;
  mkostemps(template: Ref<string> | ArrayBufferView, suffixLength: number, flags: number): number;
}

/** A template's text, and the function that replaces it. */
export function checkTemplate(call: string, template: unknown): [text: string, store: (name: string) => void] {
  if (isRef(template)) return [toText(`${call}: template`, template.value), (name) => (template.value = name)];
  const target = byteView(`${call}: template (an array, or a ref of a string)`, template);
  return [toText(`${call}: template`, target), (name) => target.set(encodeUtf8(name).subarray(0, target.length))];
}

export function makeFromTemplate(
  gate: Gate,
  call: 'mkstemp' | 'mkstemps' | 'mkostemp' | 'mkostemps',
  template: unknown,
  suffixLength = 0,
  flags = 0,
): number {
  const [text, store] = checkTemplate(call, template);
  const options = [int(`${call}: suffixLength`, suffixLength), int(`${call}: flags`, flags)] as const;
  return gate.call(
    { call, failure: -1, args: () => (call === 'mkostemp' ? [text, flags] : [text, ...options]) },
    () => {
      const made = makeTemporary(gate.libc, text, ...options);
      if (made) store(made.path);
      return made?.fd ?? -1;
    },
  );
}

export function temporaryFunctions(gate: Gate): TemporaryFunctions {
  return {
    mkstemps: (template, suffixLength) => makeFromTemplate(gate, 'mkstemps', template, suffixLength),
    mkostemp: (template, flags) => makeFromTemplate(gate, 'mkostemp', template, 0, flags),
    mkostemps: (template, suffixLength, flags) => makeFromTemplate(gate, 'mkostemps', template, suffixLength, flags),

    mkdtemp(template) {
      const [text, store] = checkTemplate('mkdtemp', template);
      return gate.call({ call: 'mkdtemp', failure: null, args: () => [text] }, () => {
        const path = makeTemporaryDirectory(gate.libc, text);
        if (path !== null) store(path);
        return path;
      });
    },
  };
}
