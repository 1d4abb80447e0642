// From sources to an image: compile, link, and add the checks.
import { type LibcName, PROFILES } from '../../stdio';
import { encodeUtf8 } from '../../text';
import { instrument } from '../binary/instrument';
import { WasmFile } from '../binary/module';
import type { NameOfSource } from '../binary/sites';
import { CompileError } from '../errors';
import { IMPORT_NAMES } from '../functions';
import type { Image, Variant } from '../image';
import { IMPORT_MODULE, PAGE_SIZE } from '../layout';
import type { WasmModule } from '../run/webassembly';
import type { Job, JobResult } from './clang';
import { embedded } from './embedded';
import type { Files } from './files';
import { headers } from './headers';
import { link, undefinedSymbols } from './link';
import { Compilation, type ObjectFile, type Unit, type Workplace } from './objects';
import { USUAL_LIBC } from './profiles';
import { digest, type Store } from './store';
import { MAIN_NAMES } from './support';
import { symbolsOf } from './symbols';
import { CRASH, loadToolchain, type Toolchain } from './toolchain';

/** What the compiler is doing. `done` of `total` counts bytes while loading, and files while compiling. */
export interface CompileProgress {
  readonly phase: 'loading' | 'compiling' | 'linking';
  readonly done: number;
  readonly total: number;
}

export interface BuildRequest {
  readonly files: Files;
  /** Where relative names start. */
  readonly folder: string;
  readonly units: readonly Unit[];
  /**
   * Files to link as from an archive, likeliest first. A group is compiled only if symbols are still missing
   * without it, and a file that does not compile matters only then.
   */
  readonly library?: readonly (readonly Unit[])[];
  readonly nameOf: NameOfSource;
  /** The profiles that the program may be run on. */
  readonly libcs: readonly LibcName[];
  readonly store?: Store;
  /** Also keep the linked program, under a digest of its objects. `nameOf` must then depend on the path alone. */
  readonly storeLinked?: boolean;
  readonly onProgress: (progress: CompileProgress) => void;
  /** Hears the warnings that do not come from the store. */
  readonly onWarnings?: (text: string) => void;
  /** Runs the compiler on another thread. */
  readonly runElsewhere?: (compiler: WasmModule, job: Job) => Promise<JobResult>;
}

/** Other threads take longer to start than a few small files take to compile. A C++ file is never small. */
const LEAST_BYTES_FOR_THREADS = 30_000;

type Linked = { readonly variant?: Omit<Variant, 'bufferSize'>; readonly messages: string };

/** Of all in this package that goes into an image. */
export function packageDigest(): Promise<string> {
  const { version, sourceDigest } = embedded();
  const bufferSizes = Object.values(PROFILES).map(({ BUFSIZ }) => BUFSIZ);
  // `sourceDigest` covers the C files and the instrumenter, but not the numbers that other layers give.
  return digest(encodeUtf8(JSON.stringify([version, sourceDigest, [...headers()], IMPORT_NAMES, bufferSizes])));
}

const isBroken = ({ bytes }: ObjectFile): boolean => bytes.length === 0;
const isMain = (name: string): boolean => (MAIN_NAMES as readonly string[]).includes(name);
const messagesOf = (objects: readonly ObjectFile[]): string => objects.map(({ messages }) => messages).join('');

/** An attribute in the source can ask for any import, and the linker lets it pass. */
function checkLinked(file: WasmFile): void {
  if (!file.exportNames().some(isMain)) throw new CompileError("error: the program has no 'main'");
  const foreign = file.imports().find(({ from, name }) => from !== IMPORT_MODULE || !IMPORT_NAMES.includes(name));
  if (foreign)
    throw new CompileError(`error: the program imports '${foreign.name}', which the simulation does not offer`);
}

function variantOf(linked: Uint8Array, nameOf: NameOfSource): Omit<Variant, 'bufferSize'> {
  const file = new WasmFile(linked);
  checkLinked(file);
  const segments = file.segments();
  return {
    ...instrument(file, nameOf),
    constantsEnd: segments[0].end,
    dataEnd: segments[segments.length - 1].end,
    staticEnd: file.initialPages() * PAGE_SIZE,
  };
}

const definesMain = ({ bytes }: ObjectFile): boolean => symbolsOf(bytes).defined.some(isMain);

/** Which objects are linked whether or not they are needed. A second `main` belongs to another program. */
function arrange(
  own: readonly ObjectFile[],
  library: readonly ObjectFile[],
): Record<'whole' | 'archive', ObjectFile[]> {
  const [whole, archive]: ObjectFile[][] = [[...own], []];
  for (const object of library.filter((object) => !isBroken(object))) {
    const { isSibling } = object.unit;
    if (!definesMain(object)) (isSibling && symbolsOf(object.bytes).hasConstructors ? whole : archive).push(object);
    else if (isSibling && !whole.some(definesMain)) whole.push(object);
  }
  return { whole, archive };
}

class Builder {
  private readonly place: Workplace;
  /** As compiled for `USUAL_LIBC`. */
  private readonly usual = new Map<Unit, ObjectFile>();
  private readonly warned = new Set<string>();

  constructor(private readonly request: BuildRequest) {
    const { files, folder, store } = request;
    this.place = { files, folder, store, runTool: async (...args) => (await this.toolchain()).run(...args) };
  }

  get usesProfile(): boolean {
    return [...this.usual.values()].some(({ usesProfile }) => usesProfile);
  }

  async buildFor(libc: LibcName): Promise<Linked> {
    const { units, library: [first = [], ...later] = [] } = this.request;
    const objects = await this.compileFor(libc, [...units, ...first]);
    const own = objects.splice(0, units.length);
    if (own.some(isBroken)) {
      return { messages: messagesOf([...own, ...objects.filter(({ unit }) => unit.isSibling)].filter(isBroken)) };
    }
    let linked = await this.link(own, objects);
    for (const group of later) {
      if (undefinedSymbols(linked.messages).length === 0) break;
      objects.push(...(await this.compileFor(libc, group)));
      linked = await this.link(own, objects);
    }
    const earlier = linked.variant ? messagesOf(own) : messagesOf(objects.filter(isBroken));
    return { ...linked, messages: earlier + linked.messages };
  }

  private toolchain(): Promise<Toolchain> {
    return loadToolchain((done, total) => this.request.onProgress({ phase: 'loading', done, total }));
  }

  private warn(messages: string): void {
    if (messages !== '' && !this.warned.has(messages)) this.request.onWarnings?.(messages);
    this.warned.add(messages);
  }

  private async compileFor(libc: LibcName, units: readonly Unit[]): Promise<ObjectFile[]> {
    const unknown = units.filter((unit) => !this.usual.has(unit));
    for (const object of await this.compile(USUAL_LIBC, unknown)) this.usual.set(object.unit, object);
    const dependent = units.filter((unit) => libc !== USUAL_LIBC && this.usual.get(unit)!.usesProfile);
    const others = await this.compile(libc, dependent);
    return units.map((unit) => others[dependent.indexOf(unit)] ?? this.usual.get(unit)!);
  }

  private async compile(libc: LibcName, units: readonly Unit[]): Promise<ObjectFile[]> {
    const objects = new Map<Unit, ObjectFile>();
    const due: Compilation[] = [];
    for (const unit of units) {
      const compilation = await Compilation.prepare(this.place, unit, libc);
      const object = await compilation.recall();
      if (object) objects.set(unit, object);
      else due.push(compilation);
    }
    for (const object of await this.compileAnew(due)) {
      objects.set(object.unit, object);
      if (!isBroken(object)) this.warn(object.messages);
    }
    return units.map((unit) => objects.get(unit)!);
  }

  private async compileAnew(due: readonly Compilation[]): Promise<ObjectFile[]> {
    if (due.length === 0) return [];
    const { runElsewhere, onProgress } = this.request;
    const { compiler } = await this.toolchain();
    const made = new Map<Compilation, ObjectFile>();
    const report = (): void => onProgress({ phase: 'compiling', done: made.size, total: due.length });
    const finish = (one: Compilation, object: ObjectFile): void =>
      void (made.set(one, object).size < due.length && report());
    const weight = ({ unit, source }: Compilation): number =>
      source.length + (unit.language === 'c++' ? LEAST_BYTES_FOR_THREADS : 0);
    const heaviestFirst = due.toSorted((a, b) => weight(b) - weight(a));
    const spared = heaviestFirst.slice(1).reduce((sum, one) => sum + weight(one), 0);
    report();
    if (compiler && runElsewhere && spared >= LEAST_BYTES_FOR_THREADS) {
      const run = (job: Job): Promise<JobResult> => runElsewhere(compiler, job);
      await Promise.all(heaviestFirst.map(async (one) => finish(one, await one.compile(false, run))));
    } else {
      // A file that is compiled alone is the one being edited.
      for (const one of due) finish(one, await one.compile(compiler !== undefined && due.length === 1));
    }
    return due.map((one) => made.get(one)!);
  }

  private async link(own: readonly ObjectFile[], library: readonly ObjectFile[]): Promise<Linked> {
    const store = this.request.storeLinked ? this.request.store : undefined;
    if (!store) return this.linkAnew(own, library);
    const describe = (objects: readonly ObjectFile[]): Promise<unknown> =>
      Promise.all(objects.map(async ({ unit, bytes }) => [unit, await digest(bytes)]));
    const recipe = ['linked', await packageDigest(), await describe(own), await describe(library)];
    const found = await store.get<Linked>(recipe);
    if (found) {
      const { variant, messages } = found.description;
      return { messages, variant: variant && { ...variant, code: found.parts[0] } };
    }
    const linked = await this.linkAnew(own, library);
    const { variant, messages } = linked;
    const description = { messages, variant: variant && { ...variant, code: null } };
    if (!messages.includes(CRASH)) await store.set(recipe, { description, parts: variant ? [variant.code] : [] });
    return linked;
  }

  private async linkAnew(own: readonly ObjectFile[], library: readonly ObjectFile[]): Promise<Linked> {
    await this.toolchain();
    this.request.onProgress({ phase: 'linking', done: 0, total: 1 });
    const { whole, archive } = arrange(own, library);
    const { output, messages } = await link(this.place, whole, archive);
    if (!output) return { messages };
    this.warn(messages);
    return { variant: variantOf(output, this.request.nameOf), messages };
  }
}

/** Rejects if the program can be built for none of the profiles. */
export async function build(request: BuildRequest): Promise<Image> {
  const builder = new Builder(request);
  const variants: Variant[] = [];
  const errors: Record<number, string> = {};
  let warnings = '';
  for (const libc of request.libcs) {
    const { BUFSIZ } = PROFILES[libc];
    const { variant, messages } = await builder.buildFor(libc);
    if (variant) {
      variants.push({ ...variant, bufferSize: builder.usesProfile ? BUFSIZ : null });
      warnings ||= messages;
    } else {
      errors[BUFSIZ] = messages.trimEnd();
    }
    if (!builder.usesProfile) break;
  }
  if (variants.length === 0) throw new CompileError(errors[PROFILES[request.libcs[0]].BUFSIZ]);
  return { warnings, variants, errors };
}
