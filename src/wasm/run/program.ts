// A built program, ready to run any number of times.
import { ArgumentError, wrongValue } from '../../base';
import { isRuntime, type Runtime } from '../../runtime';
import { encodeUtf8 } from '../../text';
import { CompileError } from '../errors';
import { HOST_FUNCTIONS } from '../functions';
import type { Image, Variant } from '../image';
import { Guest } from './guest';
import { Instance } from './instance';
import { engine, type WasmModule } from './webassembly';
import { storeWords, wordBlock } from './words';

export interface Settings {
  readonly environment: readonly string[];
  readonly memoryLimit: number;
}

const DEFAULT_NAME = 'a.out';
/** An instance with more bytes in use than this is let go, so that they do not stay resident. */
const MOST_WIPED = 64 * 2 ** 20;

/** An instance, and the run that it serves now. */
class PooledInstance {
  readonly instance: Instance;
  guest!: Guest;

  constructor(module: WasmModule, variant: Variant, memoryLimit: number) {
    this.instance = new Instance(module, variant, memoryLimit, (name) => {
      const host = HOST_FUNCTIONS[name];
      return (a: number, b: number, c: number, d: number, e: number, f: number) => {
        const { guest } = this;
        guest.errno.pull();
        const result = host(guest, a, b, c, d, e, f);
        guest.errno.push();
        return result;
      };
    });
  }

  /** A process outlives its `main`: handlers and the last flush still use its memory. */
  get isWorthWiping(): boolean {
    return this.guest.port.isHalted && this.instance.memory.bytesInUse <= MOST_WIPED;
  }

  wipe(): void {
    this.guest.detach();
    this.instance.memory.wipe();
  }
}

function start(guest: Guest, { main, memory, exports }: Instance, argv: readonly string[]): number {
  const block = wordBlock(argv);
  const pointersSize = 4 * (argv.length + 1);
  const pointers = exports.malloc(pointersSize + block.length);
  if (pointers === 0) throw new ArgumentError('argv: the arguments do not fit in the memory limit');
  const name = pointers + pointersSize;
  memory.target(pointers, pointersSize).fill(0);
  storeWords(memory, block, pointers, name);
  exports.__sim_start(name, name + encodeUtf8(guest.programName).lastIndexOf('/'.charCodeAt(0)) + 1);
  // `void main` returns nothing.
  return Number(main(argv.length, pointers, main.length > 2 ? exports.__sim_environ() : 0) ?? 0);
}

export class Program {
  private readonly pool = new Map<Variant, PooledInstance>();

  private constructor(
    private readonly modules: ReadonlyMap<Variant, WasmModule>,
    private readonly settings: Settings,
  ) {}

  static async load({ variants }: Image, settings: Settings): Promise<Program> {
    const modules = new Map<Variant, WasmModule>();
    for (const variant of variants) {
      if (variant.staticEnd > settings.memoryLimit) {
        throw new CompileError(
          `error: the program's variables and stack need ${variant.staticEnd} bytes, and the memory limit is ${settings.memoryLimit}`,
        );
      }
      modules.set(variant, await engine().compile(variant.code));
    }
    return new Program(modules, settings);
  }

  run(rt: Runtime, given: readonly string[]): number {
    if (!isRuntime(rt)) throw wrongValue('main: rt', 'a runtime, as in rt.run(main)', rt);
    const argv = given.length > 0 ? given : [DEFAULT_NAME];
    const pooled = this.freshInstance(rt.BUFSIZ);
    const guest = (pooled.guest = new Guest(rt, pooled.instance, argv[0], this.settings.environment));
    return guest.enter(() => start(guest, pooled.instance, argv));
  }

  private freshInstance(bufferSize: number): PooledInstance {
    const [variant, module] = [...this.modules].find(([one]) => (one.bufferSize ?? bufferSize) === bufferSize)!;
    let pooled = this.pool.get(variant);
    if (pooled?.isWorthWiping) pooled.wipe();
    else this.pool.set(variant, (pooled = new PooledInstance(module, variant, this.settings.memoryLimit)));
    return pooled;
  }
}
