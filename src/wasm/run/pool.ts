// The instances of one module. Making one costs far more than a short run, so they are wiped and used again.
import { Errno } from '../../base';
import { NEVER_SUSPEND } from '../binary/resumable';
import { HOST_FUNCTIONS } from '../functions';
import type { Variant } from '../image';
import { Hook } from '../layout';
import type { Guest } from './guest';
import { Instance } from './instance';
import type { WasmModule } from './webassembly';

/** An instance with more bytes in use than this is let go, so that they do not stay resident. */
const MOST_WIPED = 64 * 2 ** 20;
const MOST_KEPT = 64;

/** The imports that make at most one call on a stream, so that a wait cannot follow a use of a fast path. */
const ONE_CALL =
  /^(__sim_(tick|allocating)|(f?(get|put)c|(get|put)char|f(get|put)s|fread|fwrite|f?(print|scan)f|feof|ferror)(_unlocked)?)$/;

type Import = (a: number, b: number, c: number, d: number, e: number, f: number) => unknown;

/** An instance, and the process that it serves now. */
export class PooledInstance {
  readonly instance: Instance;
  guest!: Guest;

  constructor(readonly pool: Pool) {
    const { module, variant, memoryLimit, isResumable } = pool;
    this.instance = new Instance(module, variant, memoryLimit, (name) =>
      isResumable ? this.resumable(name) : this.plain(name),
    );
  }

  private plain(name: string): Import {
    const host = HOST_FUNCTIONS[name];
    return (a, b, c, d, e, f) => {
      const { guest } = this;
      guest.errno.pull();
      const result = host(guest, a, b, c, d, e, f);
      guest.errno.push();
      return result;
    };
  }

  private resumable(name: string): Import {
    const plain = this.plain(name);
    if (name === 'sbrk')
      return (size, ...rest) => (this.guest.family!.hasRoomFor(size) ? plain(size, ...rest) : this.refuse());
    if (NEVER_SUSPEND.has(name)) return plain;
    const isOneCall = ONE_CALL.test(name);
    return (a, b, c, d, e, f) => {
      const { thread, program, memory, windows } = this.guest;
      // The host has called an export directly, such as `getenv`, and could not come back to it after a wait.
      if (thread!.inHost) return name === Hook.tick ? memory.refuel() : plain(a, b, c, d, e, f);
      if (!isOneCall && program.isJournaled) {
        windows.settle();
        program.closeFastPaths();
      }
      return thread!.serve(() => plain(a, b, c, d, e, f));
    };
  }

  private refuse(): number {
    this.guest.fail(Errno.ENOMEM);
    this.guest.errno.push();
    return -1;
  }
}

export class Pool {
  private kept: PooledInstance[] = [];

  constructor(
    readonly module: WasmModule,
    readonly variant: Variant,
    readonly memoryLimit: number,
    readonly isResumable: boolean,
  ) {}

  /** An instance with fresh memory. The caller gives it its `guest`. */
  take(): PooledInstance {
    // A process outlives its `main`: handlers and the last flush still use its memory.
    const isFree = ({ guest }: PooledInstance): boolean => guest.program.isOver;
    this.kept = this.kept.filter((one) => !isFree(one) || one.instance.memory.bytesInUse <= MOST_WIPED);
    const free = this.kept.find(isFree);
    if (free) {
      free.guest.detach();
      free.instance.memory.wipe();
      return free;
    }
    const made = new PooledInstance(this);
    this.kept = [...this.kept.slice(1 - MOST_KEPT), made];
    return made;
  }
}
