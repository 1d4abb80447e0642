// Adds to a linked program what an operating system and a debugger would give it: a fault on a wild
// access, a way to stop a loop, and the lines of the calls under way.
import { concatBytes } from '../../text';
import type { Frame } from '../../trace';
import { Hook, PAGE_SIZE } from '../layout';
import { Reader, sized, unsigned } from './bytes';
import { characterFunction } from './characters';
import { findExceptionRuntime } from './exceptions';
import { SectionId, type WasmFile } from './module';
import { type CharacterCall, type Linked, rewriteFunction } from './rewrite';
import { type NameOfSource, plainName, SiteTable } from './sites';

const ALLOCATORS = ['malloc', 'calloc', 'realloc', 'strdup', 'strndup'];

function findCharacterCalls(file: WasmFile): Map<number, CharacterCall> {
  const calls = new Map<number, CharacterCall>();
  const types = file.types();
  file.imports().forEach(({ name, type }, index) => {
    const character = characterFunction(name);
    if (!character) return;
    const { way, standard } = character;
    // A program may have declared the function in a way of its own.
    if (types[type] !== `${'i'.repeat(Number(way === 'output') + Number(!standard))}:i`) return;
    calls.set(index, { way, standard: standard === undefined ? undefined : file.exportedConstant(standard) });
  });
  return calls;
}

/** From each allocator that the program did not write itself to its stand-in in c/support/allocation.h. */
function findAllocators(file: WasmFile, names: readonly string[], own: ReadonlySet<number>): Map<number, number> {
  const exported = new Map(file.exports().map(({ name, index }) => [name, index]));
  const pairs = ALLOCATORS.map((name) => [exported.get(name) ?? names.indexOf(name), exported.get(`__sim_${name}`)]);
  return new Map(pairs.filter((pair): pair is [number, number] => pair[1] !== undefined && !own.has(pair[0]!)));
}

export function instrument(file: WasmFile, nameOf: NameOfSource): { code: Uint8Array; sites: Frame[] } {
  const imports = file.imports().map(({ name }) => name);
  const names = file.functionNames();
  const sites = new SiteTable(file, nameOf);
  const section = file.open(SectionId.code);
  const bodies = section.list(() => ({ size: section.sized().length, end: section.at }));
  const own = new Set(bodies.flatMap(({ size, end }, i) => (sites.covers(end - size, end) ? imports.length + i : [])));
  const linked: Linked = {
    miss: imports.indexOf(Hook.miss),
    tick: imports.indexOf(Hook.tick),
    // The linker puts constants first, and the support code makes sure that there are some.
    constants: file.segments()[0],
    staticEnd: file.initialPages() * PAGE_SIZE,
    sites,
    own,
    characterCalls: findCharacterCalls(file),
    allocators: findAllocators(file, names, own),
    exceptions: findExceptionRuntime(file),
  };
  const rewritten = file.parameterCounts().map((parameters, i) => {
    const [{ size, end }, index] = [bodies[i], imports.length + i];
    const body = new Reader(section.bytes.subarray(0, end), end - size);
    return rewriteFunction(body, { parameters, name: plainName(names[index] ?? ''), isOwn: own.has(index) }, linked);
  });
  const code = concatBytes([Uint8Array.from(unsigned(bodies.length)), ...rewritten.flatMap(sized)]);
  // A program may reach `malloc` through a pointer, as libraries with hooks for allocation do.
  const table = file.tableWith((index) => linked.allocators.get(index) ?? index);
  return { code: file.withSections({ [SectionId.code]: code, [SectionId.element]: table }), sites: sites.frames };
}
