// Links objects with what is left of wasi-libc once everything that the simulation provides is taken out.
import { CompileError } from '../errors';
import { FALLBACK_NAMES, IMPORT_NAMES } from '../functions';
import { STACK_TOP } from '../layout';
import { encodeUtf8 } from '../../text';
import { withoutSymbols } from './archive';
import { filesInMemory, SYSROOT } from './files';
import type { ObjectFile, Workplace } from './objects';
import { remember } from './store';
import { EXPORTED, MAIN_NAMES, VARIABLES } from './support';
import { compileSupport, providesAny, type SupportSource, supportSources } from './support-library';
import { symbolsOf } from './symbols';
import { OUTPUT_FILE, type ToolResult } from './toolchain';

const LIBRARIES = `${SYSROOT}/lib/wasm32-wasip1`;

const FLAGS = [
  ...['--no-entry', '--export-table', '--stack-first', '-z', `stack-size=${STACK_TOP}`, '--error-limit=0'],
  // A function pointer is an index into the table, and 1 must stay free to mean SIG_IGN.
  '--table-base=2',
  '--allow-undefined-file=imports',
  ...EXPORTED.map((name) => `--export=${name}`),
  ...MAIN_NAMES.map((name) => `--export-if-defined=${name}`),
  ...['libc.a', `-L${LIBRARIES}`, '-lsetjmp', `${SYSROOT}/lib/wasm32-unknown-wasip1/libclang_rt.builtins.a`],
];

const CXX_FLAGS = ['--export-if-defined=__sim_open_pads', '-lc++', '-lc++abi'];

/** The symbols that the linker found no definition of. Those of C++ are demangled. */
export function undefinedSymbols(messages: string): string[] {
  return Array.from(messages.matchAll(/undefined symbol: (.+)$/gm), ([, symbol]) => symbol);
}

function providedInC(): string[] {
  return supportSources().flatMap(({ language, provides }) => (language === 'c' ? provides : []));
}

/** The linker must miss a fallback's name in order to ask for the support source that has it. */
function importNames(): string[] {
  const replaced = new Set(providedInC().filter((name) => FALLBACK_NAMES.includes(name)));
  return IMPORT_NAMES.filter((name) => !replaced.has(name));
}

async function buildLibc({ runTool, store }: Workplace): Promise<Uint8Array> {
  // With wasi-libc's version gone, the linker asks for the support source's.
  const provided = providedInC();
  // The member with `__wasi_fd_write` holds all of WASI's system calls. Without it, nothing can fall through.
  const removed = [...IMPORT_NAMES, ...VARIABLES, ...MAIN_NAMES, ...provided, '__wasi_fd_write'];
  // The first archive has the `strtold` that works.
  const command = ['ar', 'qcL', OUTPUT_FILE, `${LIBRARIES}/libc-printscan-long-double.a`, `${LIBRARIES}/libc.a`];
  const { parts } = await remember(store, command, async () => {
    const { output, messages } = await runTool(command, filesInMemory([]));
    if (!output) throw new CompileError(`the C compiler is damaged; install it again (${messages.trim()})`);
    return { description: null, parts: [output] };
  });
  return withoutSymbols(parts[0], new Set(removed));
}

let libc: Uint8Array | undefined;

/** Of `library`, the linker takes only the objects that define a symbol which it misses. */
export async function link(
  place: Workplace,
  objects: readonly ObjectFile[],
  library: readonly ObjectFile[],
): Promise<ToolResult> {
  const all = [...objects, ...library];
  const inputs = new Map(all.map(({ bytes }, index) => [`source${index}.o`, bytes]));
  const common = new Map([
    ['libc.a', (libc ??= await buildLibc(place))],
    ['imports', encodeUtf8(importNames().join('\n'))],
  ]);
  const isCxx = all.some(({ unit }) => unit.language === 'c++');
  const left = new Set(supportSources().filter(({ language }) => isCxx || language === 'c'));
  const missing = new Set(all.flatMap(({ bytes }) => symbolsOf(bytes).needed));
  for (const { bytes } of objects) for (const name of symbolsOf(bytes).defined) missing.delete(name);
  const isNeeded = (source: SupportSource): boolean => source.provides.length === 0 || providesAny(source, missing);
  // Link again for as long as a support source that was left out provides a missing symbol.
  for (;;) {
    for (let source; (source = [...left].find(isNeeded)); left.delete(source)) {
      const object = await compileSupport(place, source);
      inputs.set(`${source.name.split('/').slice(2).join('-')}.o`, object);
      if (source.provides.length > 0) for (const name of symbolsOf(object).needed) missing.add(name);
    }
    const names = [...inputs.keys()].toSpliced(objects.length, 0, '--start-lib');
    const command = ['wasm-ld', ...names, '--end-lib', ...(isCxx ? CXX_FLAGS : []), ...FLAGS, '-o', '-'];
    const { output, messages } = await place.runTool(command, filesInMemory([...common, ...inputs]));
    for (const name of undefinedSymbols(messages)) missing.add(name);
    if (output || ![...left].some(isNeeded)) {
      return {
        output,
        messages: messages.replace(/\bsource(\d+)\.o\b/g, (file, i) => all[i]?.unit.name ?? file),
      };
    }
  }
}
