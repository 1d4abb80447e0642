// A built program, ready to run any number of times.
import { ArgumentError, wrongValue } from '../../base';
import { isRuntime, programPort, type Runtime } from '../../runtime';
import { encodeUtf8 } from '../../text';
import { WasmFile } from '../binary/module';
import { makeResumable } from '../binary/resumable';
import { CompileError } from '../errors';
import type { Image } from '../image';
import { Guest } from './guest';
import { Pool } from './pool';
import { engine } from './webassembly';
import { storeWords, wordBlock } from './words';

export interface Settings {
  readonly environment: readonly string[];
  readonly memoryLimit: number;
}

const DEFAULT_NAME = 'a.out';
/** A program that imports one of these is always run in its resumable form. */
const FORKS = ['fork', 'vfork', '_Fork'];

/** Returns the address of `argv`. */
function storeArguments(guest: Guest, argv: readonly string[]): number {
  const { memory, exports } = guest;
  const block = wordBlock(argv);
  const pointersSize = 4 * (argv.length + 1);
  const pointers = guest.enter(() => exports.malloc(pointersSize + block.length));
  if (pointers === 0) throw new ArgumentError('argv: the arguments do not fit in the memory limit');
  const name = pointers + pointersSize;
  guest.port.once(() => {
    memory.target(pointers, pointersSize).fill(0);
    storeWords(memory, block, pointers, name);
  });
  const shortName = name + encodeUtf8(guest.programName).lastIndexOf('/'.charCodeAt(0)) + 1;
  guest.enter(() => exports.__sim_start(name, shortName));
  return pointers;
}

function start(guest: Guest, argv: readonly string[]): number {
  const { main, exports } = guest.pooled.instance;
  const pointers = guest.program.step(() => storeArguments(guest, argv));
  const environment = main.length > 2 ? guest.enter(exports.__sim_environ) : 0;
  guest.entry = undefined;
  // `void main` returns nothing.
  return guest.enter(() => Number(main(argv.length, pointers, environment) ?? 0));
}

/** The two forms of one variant. */
interface Forms {
  readonly usual: Pool;
  /** Made when the program first runs as a child, unless it is the usual form. */
  resumable?: Pool;
}

export class Program {
  private constructor(
    private readonly forms: readonly Forms[],
    private readonly settings: Settings,
  ) {}

  static async load({ variants }: Image, settings: Settings): Promise<Program> {
    const forms: Forms[] = [];
    for (const variant of variants) {
      if (variant.staticEnd > settings.memoryLimit) {
        throw new CompileError(
          `error: the program's variables and stack need ${variant.staticEnd} bytes, and the memory limit is ${settings.memoryLimit}`,
        );
      }
      const forks = new WasmFile(variant.code).imports().some(({ name }) => FORKS.includes(name));
      const module = await engine().compile(forks ? makeResumable(variant.code) : variant.code);
      const usual = new Pool(module, variant, settings.memoryLimit, forks);
      forms.push({ usual, resumable: forks ? usual : undefined });
    }
    return new Program(forms, settings);
  }

  /** In a child, it is called again after each wait. */
  run(rt: Runtime, given: readonly string[]): number {
    if (!isRuntime(rt)) throw wrongValue('main: rt', 'a runtime, as in rt.run(main)', rt);
    const argv = given.length > 0 ? given : [DEFAULT_NAME];
    const port = programPort(rt);
    const guest = port.once(() => {
      const pool = this.poolFor(rt, port.running().isJournaled);
      return new Guest(rt, pool.take(), argv[0], port.environment ?? this.settings.environment);
    });
    return start(guest, argv);
  }

  private poolFor({ BUFSIZ }: Runtime, mustResume: boolean): Pool {
    const forms = this.forms.find(({ usual }) => (usual.variant.bufferSize ?? BUFSIZ) === BUFSIZ)!;
    if (!mustResume) return forms.usual;
    const { variant, memoryLimit } = forms.usual;
    return (forms.resumable ??= new Pool(
      new (engine().Module)(makeResumable(variant.code)),
      variant,
      memoryLimit,
      true,
    ));
  }
}
