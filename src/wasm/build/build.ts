// From sources to an image: compile, link, and add the checks.
import { decodeUtf8 } from '../../text';
import { instrument } from '../binary/instrument';
import { WasmFile } from '../binary/module';
import { CompileError } from '../errors';
import { IMPORT_NAMES } from '../functions';
import type { Image, Variant } from '../image';
import { IMPORT_MODULE, PAGE_SIZE } from '../layout';
import { compileFile, compilerFiles } from './clang';
import { link } from './link';
import { resolvePath, type Source } from './sources';
import { MAIN_NAMES } from './support';
import { loadToolchain, type RunTool } from './toolchain';

/** What the compiler is doing. `done` of `total` counts bytes while loading, and files while compiling. */
export interface CompileProgress {
  readonly phase: 'loading' | 'compiling' | 'linking';
  readonly done: number;
  readonly total: number;
}

export interface BuildRequest {
  readonly sources: readonly Source[];
  readonly flags: readonly string[];
  /** The values of `BUFSIZ` that the profiles have. */
  readonly bufferSizes: readonly number[];
  readonly onProgress: (progress: CompileProgress) => void;
}

/** An attribute in the source can ask for any import, and the linker lets it pass. */
function checkLinked(file: WasmFile): void {
  const exported = file.exportNames();
  if (!MAIN_NAMES.some((name) => exported.includes(name))) throw new CompileError("error: the program has no 'main'");
  const foreign = file.imports().find(({ from, name }) => from !== IMPORT_MODULE || !IMPORT_NAMES.includes(name));
  if (foreign)
    throw new CompileError(`error: the program imports '${foreign.name}', which the simulation does not offer`);
}

async function buildVariant(
  runTool: RunTool,
  request: BuildRequest,
  bufferSize: number | null,
): Promise<Variant & { warnings: string }> {
  const { sources, onProgress } = request;
  const flags = bufferSize === null ? request.flags : [...request.flags, `-D__SIM_BUFSIZ=${bufferSize}`];
  const files = compilerFiles(sources);
  const total = sources.filter(({ language }) => language).length;
  const objects = new Map<Source, Uint8Array>();
  let warnings = '';
  for (const source of sources) {
    if (!source.language) continue;
    onProgress({ phase: 'compiling', done: objects.size, total });
    const compiled = await compileFile(runTool, source.name, source.language, files, flags);
    objects.set(source, compiled.object);
    warnings += compiled.warnings;
  }
  onProgress({ phase: 'linking', done: 0, total: 1 });
  const result = await link(runTool, objects, sources);
  const file = new WasmFile(result.linked);
  checkLinked(file);
  const names = new Map(sources.map(({ path, name }) => [path, name]));
  const { code, sites } = instrument(file, (path) => names.get(resolvePath(path)));
  const segments = file.segments();
  return {
    bufferSize,
    sites,
    constantsEnd: segments[0].end,
    dataEnd: segments[segments.length - 1].end,
    staticEnd: file.initialPages() * PAGE_SIZE,
    code,
    warnings: warnings + result.warnings,
  };
}

/** `BUFSIZ` is a constant, but the profile is chosen at each run. A program that names it is built for each value. */
export async function build(request: BuildRequest): Promise<Image> {
  const runTool = await loadToolchain((done, total) => request.onProgress({ phase: 'loading', done, total }));
  const texts = [...request.flags, ...request.sources.map(({ bytes }) => decodeUtf8(bytes))];
  const image: Image = { warnings: '', variants: [] };
  for (const bufferSize of texts.some((text) => /\bBUFSIZ\b/.test(text)) ? request.bufferSizes : [null]) {
    const { warnings, ...variant } = await buildVariant(runTool, request, bufferSize);
    image.warnings ||= warnings;
    image.variants.push(variant);
  }
  return image;
}
