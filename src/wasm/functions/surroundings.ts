// The clock, randomness, the environment and the process's identity. All are the same in every run.
import { CLOCK_TICK, SECOND } from '../../kernel';
import type { Guest, HostFunctions } from '../run/guest';
import { storeWords, wordBlock } from '../run/words';
import { congruential, type Generator } from './random';

export const USER_ID = 1000;

const REALTIME_CLOCK = 0;
const ABSOLUTE_TIME = 1;

const readClock = ({ port }: Guest, id: number): bigint => port.readClock(id === REALTIME_CLOCK ? 'real' : 'monotonic');

class Generators {
  rand: Generator;
  readonly entropy = congruential(1);

  constructor(g: Guest) {
    this.rand = g.dialect.rand(1);
  }
}

/** The `__wasi_` functions lie under wasi-libc's `time`, `getenv` and so on. They return 0 for success. */
export const surroundingsFunctions: HostFunctions = {
  __wasi_clock_time_get(g, id, _precision, target) {
    g.memory.setInt64(target, readClock(g, id));
    return 0;
  },
  __wasi_clock_res_get(g, _id, target) {
    g.memory.setInt64(target, CLOCK_TICK);
    return 0;
  },
  clock: (g) => g.port.readClock('processor') / CLOCK_TICK,
  /** Under `sleep`, `usleep` and `nanosleep`. It moves the clock, and takes no time. */
  clock_nanosleep(g, id, flags, time) {
    const [seconds, nanoseconds] = [g.memory.int64(time), BigInt(g.memory.int(time + 8))];
    g.port.sleep(seconds * SECOND + nanoseconds - (flags & ABSOLUTE_TIME ? readClock(g, g.memory.int(id)) : 0n));
    return 0;
  },
  __wasi_sched_yield: () => 0,

  rand: (g) => g.own(Generators).rand(),
  srand: (g, seed) => void (g.own(Generators).rand = g.dialect.rand(seed)),
  __wasi_random_get(g, target, size) {
    const bytes = g.memory.target(target, size >>> 0);
    bytes.set(bytes.map(g.own(Generators).entropy));
    return 0;
  },

  __wasi_environ_sizes_get(g, count, size) {
    g.memory.setInt(count, g.environment.length);
    g.memory.setInt(size, wordBlock(g.environment).length);
    return 0;
  },
  __wasi_environ_get(g, pointers, block) {
    storeWords(g.memory, wordBlock(g.environment), pointers, block);
    return 0;
  },

  getuid: () => USER_ID,
  geteuid: () => USER_ID,
  getgid: () => USER_ID,
  getegid: () => USER_ID,
};
