// The clock, randomness, the environment and the process's identity. All are the same in every run.
import { CLOCK_TICK, FIRST_PID } from '../../kernel';
import type { Guest, HostFunctions } from '../run/guest';
import { storeWords, wordBlock } from '../run/words';
import { congruential, type Generator } from './random';

export const USER_ID = 1000;

const REALTIME_CLOCK = 0;

export const readClock = ({ port }: Guest, id: number): bigint =>
  port.readClock(id === REALTIME_CLOCK ? 'real' : 'monotonic');

/** A generator that can be copied, since it knows its seed and how far it has come. */
class Sequence {
  private readonly generator: Generator;
  private drawn = 0;

  constructor(private readonly make: () => Generator) {
    this.generator = make();
  }

  readonly next = (): number => (this.drawn++, this.generator());

  copy(): Sequence {
    const copy = new Sequence(this.make);
    while (copy.drawn < this.drawn) copy.next();
    return copy;
  }
}

class Generators {
  rand: Sequence;
  readonly entropy: Generator;

  constructor({ dialect, rt }: Guest) {
    this.rand = new Sequence(() => dialect.rand(1));
    this.entropy = congruential(1 + rt.getpid() - FIRST_PID);
  }

  /** A child goes on with its parent's numbers, but has entropy of its own. */
  copyFor(child: Guest): Generators {
    return Object.assign(new Generators(child), { rand: this.rand.copy() });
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

  rand: (g) => g.own(Generators).rand.next(),
  srand: (g, seed) => void (g.own(Generators).rand = new Sequence(() => g.dialect.rand(seed))),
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
