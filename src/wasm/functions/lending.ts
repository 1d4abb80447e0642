// Lets the host call into a program after its `main` has returned, as into a library.
import type { CFile, Main, Runtime } from '../../runtime';
import type { HostFunctions } from '../run/guest';

/** The function that a program passed to `__sim_lend`. */
export interface Loan {
  call(...args: number[]): number;
  readonly memory: ArrayBufferLike;
  /** A `FILE *` for a stream that the host has opened. */
  pointerTo(file: CFile): number;
}

const loans = new WeakMap<Runtime, Loan>();

export const lendingFunctions: HostFunctions = {
  __sim_lend(g, callee) {
    loans.set(g.rt, {
      call: (...args) => g.call(callee, ...args),
      memory: g.memory.data.buffer,
      pointerTo: (file) => g.adopt(file),
    });
  },
};

/** Starts the program on `rt`, unless it is there already. The process does not end. */
export function borrow(main: Main, rt: Runtime): Loan {
  if (!loans.has(rt)) main(rt, []);
  return loans.get(rt)!;
}
