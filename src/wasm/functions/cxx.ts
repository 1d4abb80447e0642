// What the headers and the support code of C++ ask of the host.
import { stackOverflow } from '../run/crash';
import type { Guest, HostFunctions } from '../run/guest';
import { typeName } from './type-names';

type Compiled = typeof import('../../iostream/compiled');
let compiled: Compiled | undefined;

/** Only a program that uses C++'s streams loads them. */
function iostream(): Compiled {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (compiled ??= require('../../iostream/compiled') as Compiled);
}

/** A process's C++ streams. */
class Streams {
  readonly bridge: ReturnType<Compiled['createBridge']>;

  constructor(g: Guest) {
    this.bridge = iostream().createBridge({
      rt: g.rt,
      memory: g.memory,
      call: (pointer, ...args) => g.call(pointer, ...args),
      file: (pointer) => g.file(pointer),
      adopt: (file) => g.adopt(file),
      text: (address) => g.text(address),
      constant: (text) => g.constant(text),
      overflowStack() {
        throw stackOverflow();
      },
      keep: (state) => g.port.keep(state),
      step: (code) => g.program.step(code),
      inRounds: (state, round) => g.program.inRounds(state, round),
      runningBridge: () => g.own(Streams).bridge,
    });
  }

  copyFor(child: Guest): Streams {
    const copy = new Streams(child);
    copy.bridge.copyFromParent(this.bridge);
    return copy;
  }
}

export const cxxFunctions: HostFunctions = {
  __sim_type_name: (g, mangled) => g.constant(typeName(g.text(mangled))),
  __sim_stream: (g, name, object, kind, a, b, c) => g.own(Streams).bridge.perform(g.text(name), object, kind, a, b, c),
};
