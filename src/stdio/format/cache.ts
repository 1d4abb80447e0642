import { toBytes, toWide, untilNul } from '../../text';
import type { Units } from './arguments';

export const MAX_CACHED_FORMATS = 256;
export const LONGEST_CACHED_FORMAT = 1024;

/** The formats that have been parsed in one way. */
interface Partition<Rules, Parsed> {
  readonly rules: Rules;
  readonly wide: boolean;
  readonly wordBits: 32 | 64;
  readonly strings: Map<string, Parsed>;
  readonly arrays: Map<string, Parsed>;
}

/** Remembers parsed formats, which never change and so serve every runtime. The oldest makes way for a new one. */
export class FormatCache<Rules, Parsed> {
  private readonly partitions: Partition<Rules, Parsed>[] = [];

  constructor(private readonly parse: (format: Units, rules: Rules, wordBits: 32 | 64) => Parsed) {}

  /** `call` is named in the error that a format of the wrong type gets. */
  get(call: string, format: unknown, rules: Rules, wide: boolean, wordBits: 32 | 64): Parsed {
    const partition = this.partitionFor(rules, wide, wordBits);
    return (
      (typeof format === 'string' && partition.strings.get(format)) || this.find(`${call}: format`, format, partition)
    );
  }

  private partitionFor(rules: Rules, wide: boolean, wordBits: 32 | 64): Partition<Rules, Parsed> {
    for (const partition of this.partitions) {
      if (partition.rules === rules && partition.wide === wide && partition.wordBits === wordBits) return partition;
    }
    const partition = { rules, wide, wordBits, strings: new Map(), arrays: new Map() };
    this.partitions.push(partition);
    return partition;
  }

  private find(
    name: string,
    format: unknown,
    { rules, wide, wordBits, strings, arrays }: Partition<Rules, Parsed>,
  ): Parsed {
    const units = untilNul<Units>(wide ? toWide(name, format) : toBytes(name, format));
    const isString = typeof format === 'string';
    if ((isString ? format : units).length > LONGEST_CACHED_FORMAT) return this.parse(units, rules, wordBits);
    const known = isString ? strings : arrays;
    const key: string = isString ? format : wide ? units.join() : Reflect.apply(String.fromCharCode, null, units);
    let parsed = known.get(key);
    if (parsed === undefined) {
      if (known.size >= MAX_CACHED_FORMATS) known.delete(known.keys().next().value as string);
      // The parts of a parsed format are views, so they must not share the caller's memory.
      parsed = this.parse(wide ? new Uint32Array(units) : new Uint8Array(units), rules, wordBits);
      known.set(key, parsed);
    }
    return parsed;
  }
}

/** Stands before a `FormatCache` on a fast path, and answers for the last two formats without a search. */
export class RecentFormats<Parsed> {
  private last: { format: string; parsed: Parsed } | undefined;
  private beforeLast: { format: string; parsed: Parsed } | undefined;

  constructor(private readonly find: (format: string) => Parsed) {}

  get(format: string): Parsed {
    const { last, beforeLast } = this;
    if (last?.format === format) return last.parsed;
    if (beforeLast?.format === format) return beforeLast.parsed;
    this.beforeLast = last;
    return (this.last = { format, parsed: this.find(format) }).parsed;
  }
}
