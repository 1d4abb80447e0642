// Links objects with what is left of wasi-libc once everything that the simulation provides is taken out.
import { CompileError } from '../errors';
import { IMPORT_NAMES } from '../functions';
import { STACK_TOP } from '../layout';
import { withoutSymbols } from './archive';
import type { Source } from './sources';
import { EXPORTED, MAIN_NAMES, VARIABLES } from './support';
import { compileSupport, providesAny, supportSources } from './support-library';
import { OUTPUT_FILE, type RunTool, type FileTree } from './toolchain';
import { explainLinkErrors, UNAVAILABLE, undefinedSymbols } from './unavailable';

const LIBRARIES = '/usr/lib/wasm32-wasip1';

const FLAGS = [
  ...['--no-entry', '--export-table', '--stack-first', '-z', `stack-size=${STACK_TOP}`],
  // A function pointer is an index into the table, and 1 must stay free to mean SIG_IGN.
  '--table-base=2',
  '--allow-undefined-file=imports',
  ...EXPORTED.map((name) => `--export=${name}`),
  ...MAIN_NAMES.map((name) => `--export-if-defined=${name}`),
  ...['libc.a', `-L${LIBRARIES}`, '-lsetjmp', '/usr/lib/wasm32-unknown-wasip1/libclang_rt.builtins.a'],
];

async function buildLibrary(runTool: RunTool): Promise<FileTree> {
  // The first archive has the `strtold` that works.
  const copy = await runTool(
    ['ar', 'qcL', OUTPUT_FILE, `${LIBRARIES}/libc-printscan-long-double.a`, `${LIBRARIES}/libc.a`],
    {},
  );
  if (!copy.output) throw new CompileError(`the C compiler is damaged; install it again (${copy.messages.trim()})`);
  // With wasi-libc's version gone, the linker asks for the support source's.
  const provided = supportSources().flatMap(({ language, provides }) => (language === 'c' ? provides : []));
  // The member with `__wasi_fd_write` holds all of WASI's system calls. Without it, nothing can fall through.
  const removed = [...IMPORT_NAMES, ...UNAVAILABLE, ...VARIABLES, ...MAIN_NAMES, ...provided, '__wasi_fd_write'];
  return { 'libc.a': withoutSymbols(copy.output, new Set(removed)), imports: IMPORT_NAMES.join('\n') };
}

let library: FileTree | undefined;

export async function link(
  runTool: RunTool,
  objects: ReadonlyMap<Source, Uint8Array>,
  sources: readonly Source[],
): Promise<{ linked: Uint8Array; warnings: string }> {
  library ??= await buildLibrary(runTool);
  const compiled = [...objects.keys()];
  const inputs = Object.fromEntries([...objects.values()].map((object, index) => [`source${index}.o`, object]));
  const isCxx = compiled.some(({ language }) => language === 'c++');
  const cxxLibraries = isCxx ? ['--export-if-defined=__sim_open_pads', '-lc++', '-lc++abi'] : [];
  const available = supportSources().filter(({ language }) => isCxx || language === 'c');
  const chosen = available.filter(({ provides }) => provides.length === 0);
  // Link again for as long as a support source that was left out provides a missing symbol.
  for (;;) {
    const support = await compileSupport(runTool, chosen);
    const asArchive = ['--start-lib', ...Object.keys(support), '--end-lib'];
    const command = ['wasm-ld', ...Object.keys(inputs), ...asArchive, ...cxxLibraries, ...FLAGS, '-o', '-'];
    const result = await runTool(command, { ...library, ...support, ...inputs });
    const messages = result.messages.replace(/\bsource(\d+)\.o\b/g, (file, index) => compiled[index]?.name ?? file);
    if (result.output) return { linked: result.output, warnings: messages };
    const missing = undefinedSymbols(messages);
    const needed = available.filter((source) => !chosen.includes(source) && providesAny(source, missing));
    if (needed.length === 0) throw new CompileError(explainLinkErrors(messages, sources).trimEnd());
    chosen.push(...needed);
  }
}
