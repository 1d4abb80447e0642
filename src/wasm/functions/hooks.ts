// What an operating system would do for the program without being asked.
import { Errno } from '../../base';
import { ALLOCATION_CALLS } from '../../calls';
import { mayAllocate, watchesAllocations } from '../../runtime';
import { Access, Hook } from '../layout';
import type { HostFunctions } from '../run/guest';

export const hookFunctions: HostFunctions = {
  [Hook.miss]({ memory }, address, access) {
    if (access === Access.frame) memory.claimFrame(address);
    else memory.check(address, 1, access === Access.write);
  },

  /** Loops count against `maxCalls`, so that one which makes no calls is caught too. */
  [Hook.tick]({ memory, port }) {
    memory.refuel();
    port.countCall();
  },

  __sim_errno: (g) => g.errno.locate(),

  /** The answers are those of c/support/allocation.h. */
  __sim_allocating: ({ rt }, call, size) =>
    watchesAllocations(rt) ? Number(mayAllocate(rt, ALLOCATION_CALLS[call], size >>> 0)) : -1,

  sbrk(g, size) {
    const end = g.memory.extend(size);
    return end < 0 ? g.fail(Errno.ENOMEM) : end;
  },
};
