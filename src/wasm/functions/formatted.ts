// The printf and scanf families. Variable arguments arrive as a `va_list`, so that each function and
// its `v` form take the same arguments.
import { ref } from '../../base';
import { LibraryPort } from '../../runtime';
import type { Guest, HostFunctions } from '../run/guest';
import { VaList } from '../run/va-list';

function printQuickly(g: Guest, target: number, size: number, format: number, list: number): number | undefined {
  const text = g.memory.text(format);
  const length =
    typeof text === 'string' ? g.own(LibraryPort).printToMemory(target, size, text, new VaList(g, list)) : -1;
  return length < 0 ? undefined : length;
}

function scanQuickly(g: Guest, source: number, format: number, list: number): number | undefined {
  const text = g.memory.text(format);
  const stored = typeof text === 'string' ? g.own(LibraryPort).scanMemory(source, text, new VaList(g, list)) : -1;
  return stored < 0 ? undefined : stored;
}

/** The plain functions, or their `v` forms. Each goes to its namesake, since faults and the trace tell them apart. */
function forms(v: '' | 'v'): HostFunctions {
  const call = (g: Guest, name: string, leading: unknown[], list: number): number => {
    const runtime = g.rt as unknown as Record<string, (...args: unknown[]) => number>;
    return runtime[v ? `v${name}` : name](...leading, new VaList(g, list));
  };
  /** A program that has assigned to `stdout` or `stdin` gets the function that takes a stream. */
  const standard = (g: Guest, name: string, stream: 'stdin' | 'stdout', format: unknown, list: number): number =>
    g.redirected(stream) ? call(g, `f${name}`, [g.standard(stream), format], list) : call(g, name, [format], list);

  const functions: HostFunctions = {
    printf: (g, format, list) => standard(g, 'printf', 'stdout', g.memory.text(format), list),
    fprintf: (g, file, format, list) => call(g, 'fprintf', [g.file(file), g.memory.text(format)], list),
    dprintf: (g, fd, format, list) => call(g, 'dprintf', [fd, g.memory.text(format)], list),
    sprintf: (g, target, format, list) =>
      printQuickly(g, target, Infinity, format, list) ??
      call(g, 'sprintf', [g.memory.upTo(target), g.memory.text(format)], list),
    snprintf: (g, target, size, format, list) =>
      printQuickly(g, target, size, format, list) ??
      call(g, 'snprintf', [g.memory.upTo(target, size >>> 0), size >>> 0, g.memory.text(format)], list),
    asprintf(g, target, format, list) {
      const text = ref<Uint8Array>(null);
      const length = call(g, 'asprintf', [text, g.memory.text(format)], list);
      const block = text.value ? g.allocate(length + 1) : 0;
      if (!text.value || block === 0) return -1;
      g.memory.storeString(block, text.value.subarray(0, length));
      g.memory.setInt(target, block);
      return length;
    },
    wprintf: (g, format, list) => standard(g, 'wprintf', 'stdout', g.memory.wideString(format), list),
    fwprintf: (g, file, format, list) => call(g, 'fwprintf', [g.file(file), g.memory.wideString(format)], list),
    swprintf: (g, target, size, format, list) =>
      call(g, 'swprintf', [g.memory.wideUpTo(target, size >>> 0), size >>> 0, g.memory.wideString(format)], list),

    scanf: (g, format, list) => standard(g, 'scanf', 'stdin', g.memory.text(format), list),
    fscanf: (g, file, format, list) => call(g, 'fscanf', [g.file(file), g.memory.text(format)], list),
    sscanf: (g, text, format, list) =>
      scanQuickly(g, text, format, list) ?? call(g, 'sscanf', [g.memory.string(text), g.memory.text(format)], list),
    wscanf: (g, format, list) => standard(g, 'wscanf', 'stdin', g.memory.wideString(format), list),
    fwscanf: (g, file, format, list) => call(g, 'fwscanf', [g.file(file), g.memory.wideString(format)], list),
    swscanf: (g, text, format, list) =>
      call(g, 'swscanf', [g.memory.wideString(text), g.memory.wideString(format)], list),
  };
  return Object.fromEntries(Object.entries(functions).map(([name, body]) => [v + name, body]));
}

/** The calls that loops make, without the look-up by name. */
const frequent: HostFunctions = {
  printf: (g, format, list) =>
    g.redirected('stdout')
      ? g.rt.fprintf(g.standard('stdout'), g.memory.text(format), new VaList(g, list))
      : g.rt.printf(g.memory.text(format), new VaList(g, list)),
  fprintf: (g, file, format, list) => g.rt.fprintf(g.file(file), g.memory.text(format), new VaList(g, list)),
  scanf: (g, format, list) =>
    g.redirected('stdin')
      ? g.rt.fscanf(g.standard('stdin'), g.memory.text(format), new VaList(g, list))
      : g.rt.scanf(g.memory.text(format), new VaList(g, list)),
  fscanf: (g, file, format, list) => g.rt.fscanf(g.file(file), g.memory.text(format), new VaList(g, list)),
};

export const formattedFunctions: HostFunctions = { ...forms(''), ...forms('v'), ...frequent };
