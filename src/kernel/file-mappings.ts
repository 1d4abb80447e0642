// Memory that is mapped from a file. A mapping is a copy that is kept in step: a write to the file is copied into
// its shared mappings at once, and a store into one is found by comparison, before the next call on the file.
import { PAGE } from './disk-log';
import type { Disk } from './disk';
import type { OpenFile, RegularFile } from './nodes';
import type { Process } from './process';

export interface Mapping {
  readonly process: Process;
  readonly bytes: Uint8Array;
  /** What a shared mapping shows. A private one is only a copy. */
  readonly shared?: SharedPart;
}

export interface SharedPart {
  /** Anonymous memory has a disk of its own, so that it takes no space. */
  readonly disk: Disk;
  readonly file: OpenFile & { readonly node: RegularFile };
  readonly offset: number;
  /** What `bytes` held when it was last in step. Only a mapping that may be stored into has it. */
  readonly seen: Uint8Array | undefined;
}

/** The stretches of a mapping that were stored into, one for each page. Stores past the file's end are lost. */
export function storesIn({ bytes, shared }: Mapping): [from: number, to: number][] {
  const stores: [number, number][] = [];
  if (!shared?.seen) return stores;
  const { seen, file, offset } = shared;
  const length = Math.min(bytes.length, file.node.content.size - offset);
  for (let page = 0; page < length; page += PAGE) {
    let [from, to] = [page, Math.min(page + PAGE, length)];
    while (from < to && bytes[from] === seen[from]) from++;
    while (from < to && bytes[to - 1] === seen[to - 1]) to--;
    if (from < to) stores.push([from, to]);
  }
  return stores;
}

export function applyStores({ bytes, shared }: Mapping, stores: readonly (readonly [number, number])[]): void {
  for (const [from, to] of stores) shared?.disk.write(shared.file.node, shared.offset + from, bytes, from, to - from);
}

/** The mappings of one machine. */
export class FileMappings {
  readonly all = new Set<Mapping>();
  /** Whether something looks after the mappings of a process that ends. */
  isWatched = false;

  /** A shared mapping keeps its file, as a descriptor does. */
  add(mapping: Mapping): void {
    this.all.add(mapping);
    const node = mapping.shared?.file.node;
    if (!node) return;
    node.opens++;
    node.mappings = [...(node.mappings ?? []), mapping];
  }

  /** Lets other processes see what this one has stored. */
  publish(process: Process): void {
    for (const mapping of this.all) if (mapping.process === process) applyStores(mapping, storesIn(mapping));
  }

  remove(mapping: Mapping): void {
    this.all.delete(mapping);
    if (!mapping.shared) return;
    const { node } = mapping.shared.file;
    const others = node.mappings?.filter((other) => other !== mapping);
    node.mappings = others?.length ? others : undefined;
    node.opens--;
    mapping.shared.disk.releaseIfUnused(node);
  }
}

/** Shows the file's bytes from `from` to `to` in its shared mappings. */
export function refreshMappings({ content, mappings = [] }: RegularFile, from: number, to: number): void {
  for (const { bytes, shared } of mappings) {
    const { offset, seen } = shared as SharedPart;
    const [start, end] = [Math.max(from - offset, 0), Math.min(to - offset, bytes.length)];
    if (start >= end) continue;
    bytes.fill(0, start + content.read(offset + start, bytes, start, end - start), end);
    seen?.set(bytes.subarray(start, end), start);
  }
}
