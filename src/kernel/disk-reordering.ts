// The ways in which a file's unsynced writes are taken to have reached the disk out of order, or in part.
// docs/disk.md lists them. Their order is part of the numbering of states, which is stored.
import { plural } from '../text';
import type { Content } from './content';
import { type LoggedWrite, MOST_WRITES, PAGE, SECTOR } from './disk-log';
import type { RegularFile } from './nodes';

/** A stretch of a file as it was after the first `version` writes of its log. */
interface Patch {
  readonly from: number;
  readonly to: number;
  readonly version: number;
}

export interface Reordering {
  readonly file: RegularFile;
  /** What becomes of all other unsynced data, in this file and in the others. */
  readonly rest: 'lost' | 'kept';
  readonly patches: readonly Patch[];
  /** The default is the size in the cache. */
  readonly size?: number;
  /** What happened to the file, as a clause. */
  readonly describe: () => string;
}

/** With no more dirty pages than this, every subset of them is tried. */
const MOST_PAGES_COMBINED = 4;
/** Of a longer write, this many pages are lost in turn. */
const MOST_PAGES_VARIED = 8;

const floorTo = (unit: number, offset: number): number => offset - (offset % unit);
const ceilTo = (unit: number, offset: number): number => floorTo(unit, offset + unit - 1);
const spell = ({ from, to }: LoggedWrite): string => `the write of ${plural(to - from, 'byte')} at offset ${from}`;

/** A sector holds all that was written to it up to some moment, so writes that share one cannot pass each other. */
function sectorsOf({ from, to }: LoggedWrite, version: number): Patch {
  return { from: floorTo(SECTOR, from), to: ceilTo(SECTOR, to), version };
}

function singleWrite(file: RegularFile, index: number): Reordering[] {
  const write = file.log.writes[index];
  return [
    { file, rest: 'kept', patches: [sectorsOf(write, index)], describe: () => `${spell(write)} is lost` },
    {
      file,
      rest: 'lost',
      patches: [sectorsOf(write, index + 1)],
      size: Math.max(file.sizeWithoutWrites, write.to),
      describe: () => `only ${spell(write)} lasts`,
    },
  ];
}

function wholeFile(file: RegularFile): Reordering[] {
  const { writes, overflowed } = file.log;
  const { size } = file.content;
  const ways: Reordering[] = [];
  if (size > file.sizeWithoutWrites && file.log.to > 0) {
    ways.push({ file, rest: 'lost', patches: [], size, describe: () => 'the new size lasts without the data' });
  }
  if (overflowed) {
    const patches = writes.map((write) => sectorsOf(write, writes.length));
    ways.push({ file, rest: 'lost', patches, size, describe: () => 'only the newest writes last' });
  }
  return ways;
}

/** Up to `most` multiples of `unit` from `first` to `last`, evenly spread. */
function spread(first: number, last: number, unit: number, most: number): number[] {
  const steps = (last - first) / unit;
  const count = Math.min(most, steps + 1);
  return Array.from({ length: count }, (_, i) => first + unit * Math.round((i * steps) / Math.max(1, count - 1)));
}

function tears(file: RegularFile, write: LoggedWrite, index: number): Reordering[] {
  const { from, to } = sectorsOf(write, index);
  const boundaries = spread(from + SECTOR, to - SECTOR, SECTOR, 3);
  const torn = (at: number, lost: 'start' | 'end', size?: number): Reordering => ({
    file,
    rest: 'kept',
    patches: [lost === 'end' ? { from: at, to, version: index } : { from, to: at, version: index }],
    size,
    describe: () => `${spell(write)} is torn at offset ${at}, and its ${lost} is lost`,
  });
  const ways = boundaries.map((at) => torn(at, 'end'));
  if (boundaries.length === 0) return ways;
  const middle = boundaries[boundaries.length >> 1];
  const endsFile = write.to === file.content.size && middle >= file.sizeWithoutWrites && !write.replaced;
  return [...ways, torn(middle, 'start'), ...(endsFile ? [torn(middle, 'end', middle)] : [])];
}

/** Where each dirty page starts, if there are few enough to combine. */
function fewDirtyPages({ log }: RegularFile): number[] | undefined {
  const pages = new Set<number>();
  for (const { from, to } of log.writes) {
    for (let page = floorTo(PAGE, from); page < to; page += PAGE) {
      if (pages.add(page).size > MOST_PAGES_COMBINED) return undefined;
    }
  }
  return log.overflowed ? undefined : [...pages].sort((a, b) => a - b);
}

function lostPages(file: RegularFile, write: LoggedWrite, index: number): Reordering[] {
  const lose = (pages: number[], version: number): Reordering => ({
    file,
    rest: 'kept',
    patches: pages.map((from) => ({ from, to: from + PAGE, version })),
    describe: () => `the ${pages.length > 1 ? 'pages at offsets' : 'page at offset'} ${pages.join(', ')} did not last`,
  });
  const few = fewDirtyPages(file);
  if (few) {
    const subset = (mask: number): number[] => few.filter((_, bit) => mask & (1 << bit));
    return Array.from({ length: 2 ** few.length - 2 }, (_, i) => lose(subset(i + 1), 0));
  }
  const pages = spread(floorTo(PAGE, write.from), floorTo(PAGE, write.to - 1), PAGE, MOST_PAGES_VARIED);
  return pages.length > 1 ? pages.map((page) => lose([page], index)) : [];
}

/** `files` have unsynced changes. Every write is the newest at some cut, so only the newest is split. */
export function reorderings(files: readonly RegularFile[]): Reordering[] {
  const all = files.flatMap((file) => file.log.writes.map((write, index) => ({ file, write, index })));
  const newest = all.sort((a, b) => a.write.serial - b.write.serial).slice(-MOST_WRITES);
  const last = newest.at(-1);
  const isAlone = all.length === 1 && files.length === 1 && !files[0].log.overflowed;
  return [
    ...files.flatMap(wholeFile),
    ...(isAlone ? [] : newest.flatMap(({ file, index }) => singleWrite(file, index))),
    ...(last ? [tears, lostPages].flatMap((split) => split(last.file, last.write, last.index)) : []),
  ];
}

export function reordered({ file, rest, patches, size }: Reordering): Content {
  const [cache, base] = [file.storable(), file.log.withoutWrites(file.synced)];
  const content = (rest === 'kept' ? cache : base).snapshot();
  for (const { from, to, version } of patches) {
    const bytes = file.log.version(cache, base, version, from, to);
    content.write(from, bytes, 0, bytes.length, Infinity);
  }
  if (size !== undefined) content.truncate(size);
  return content;
}
