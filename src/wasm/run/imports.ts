// How a host function is called from the program.
import { characterFunction } from '../binary/characters';
import { Hook } from '../layout';
import type { HostFunctions } from './guest';

type HostFunction = HostFunctions[string];

/** These move no data, so they do not end a streak of characters. */
const HOOKS: readonly string[] = Object.values(Hook);

/** The host function of that name, made to keep the program's windows in step. */
export function withWindows(name: string, host: HostFunction): HostFunction {
  const character = characterFunction(name);
  if (!character) {
    const isHook = HOOKS.includes(name);
    return (g, a, b, c, d, e, f) => {
      g.windows.settle();
      if (!isHook) g.windows.interrupt();
      return host(g, a, b, c, d, e, f);
    };
  }
  const { way, standard } = character;
  return (g, a, b) => {
    g.windows.settle();
    const result = host(g, a, b);
    const pointer = standard ? g.variable(standard) : way === 'input' ? a : b;
    g.windows.served(way === 'input', pointer, g.file(pointer));
    return result;
  };
}
