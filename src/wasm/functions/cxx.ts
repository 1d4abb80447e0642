// What the support code of C++ asks of the host.
import type { HostFunctions } from '../run/guest';
import { typeName } from './type-names';

export const cxxFunctions: HostFunctions = {
  __sim_type_name: (g, mangled) => g.constant(typeName(g.text(mangled))),
};
