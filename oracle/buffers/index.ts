// Short scenarios on small buffers, with sizes that land on their edges. They reach every branch of the buffering
// policies in a fraction of the time that the stdio families take, which is what mutation testing needs.
import { join } from 'node:path';
import { _IOFBF, _IOLBF, _IONBF, type Fault, SEEK_CUR, SEEK_SET } from '../../src';
import { type Chooser, LIBC_NAMES } from '../framework';
import { replaySuite, type Scenario, several, text, wideText } from '../replay';
import { utf8 } from '../stdio/choices';
import { type StdioStep, stepper } from '../stdio/steps';

/** musl keeps this much of a buffer for pushback. */
const RESERVED = 8;

interface BufferSetup {
  readonly opening: StdioStep[];
  /** A length that is small, or within one of a multiple of the buffer's size. */
  length(): number;
}

function bufferSetup(r: Chooser, mode: string): BufferSetup {
  const size = r.pick(7, 8, 9, 16, 16, 24, 127, 128, 128, 136);
  const edge = (): number => r.pick(1, 1, 2) * (size - r.pick(0, RESERVED)) + r.below(3) - 1;
  return {
    opening: [
      ['fopen', 0, 'f', mode],
      ['setvbuf', 0, r.pick(_IOFBF, _IOFBF, _IOLBF, _IOLBF, _IONBF), size],
    ],
    length: () => Math.max(0, r.pick(r.below(3), r.below(9), edge())),
  };
}

function put(r: Chooser, length: number): StdioStep {
  const data = text(r, length);
  return r.pick(['fputc', 0, r.pick(120, 10)], ['fputs', 0, data], ['fwrite', 0, 1, length, data]);
}

function get(r: Chooser, length: number): StdioStep {
  return r.pick(['fgetc', 0], ['fgets', 0, length + 2], ['fread', 0, 1, length], ['fread', 0, 1, length]);
}

function faults(r: Chooser, call: 'read' | 'write'): Fault[] {
  const nth = 1 + r.below(3);
  return r.pick<Fault[][]>(
    [],
    [{ call, nth, errno: 'EIO' }],
    [{ call, nth, short: 1 + r.below(8) }],
    [{ call, nth, errno: 'EIO', repeat: true }],
  );
}

const steps = several<StdioStep>;

const families: Record<string, (r: Chooser) => Scenario<StdioStep>> = {
  'small-writes': (r) => {
    const { opening, length } = bufferSetup(r, 'w');
    const step = (): StdioStep => (r.below(8) ? put(r, length()) : r.pick(['fflush', 0], ['clearerr', 0]));
    return { faults: faults(r, 'write'), steps: [...opening, ...steps(r, () => [step()])] };
  },
  'small-reads': (r) => {
    const { opening, length } = bufferSetup(r, 'r');
    const step = (): StdioStep => (r.below(4) ? get(r, length()) : r.pick(['ungetc', 0, r.pick(90, 10)], ['ftell', 0]));
    const content = text(r, length() + length() + length() + length());
    return { content, faults: faults(r, 'read'), steps: [...opening, ['fgetc', 0], ...steps(r, () => [step()])] };
  },
  'small-turns': (r) => {
    const { opening, length } = bufferSetup(r, r.pick('r+', 'r+', 'w+', 'a+', 'r', 'w'));
    const aside = (): StdioStep =>
      r.pick(['fseek', 0, length(), SEEK_SET], ['fseek', 0, 0, SEEK_CUR], ['ftell', 0], ['fflush', 0]);
    const step = (): StdioStep => r.pick(put(r, length()), get(r, length()), aside());
    return { content: text(r, 300), steps: [...opening, ...steps(r, () => [step()])] };
  },
  'small-pushback': (r) => {
    const { opening, length } = bufferSetup(r, r.pick('r', 'r+', 'r+', 'w'));
    const unget = (): StdioStep[] => Array(r.pick(1, 1, 1, 2, 10)).fill(['ungetc', 0, r.pick(97, 97, 10)]);
    const next = (): StdioStep =>
      r.pick(get(r, length()), get(r, r.below(3)), ['fflush', 0], ['offset', 0], ['fseek', 0, 0, SEEK_CUR]);
    // With only two letters, what is pushed back is often what was read.
    const content = Uint8Array.from({ length: length() + length() }, () => r.pick(97, 97, 10));
    return { content, steps: [...opening, ['fgetc', 0], ...steps(r, () => [...(r.below(2) ? unget() : []), next()])] };
  },
  'small-turn-faults': (r) => {
    const { opening, length } = bufferSetup(r, r.pick('r+', 'a+'));
    const step = (): StdioStep =>
      r.pick(put(r, length()), get(r, length()), ['ftell', 0], ['fseek', 0, r.below(3), SEEK_SET]);
    return { content: text(r, length()), faults: faults(r, 'write'), steps: [...opening, ...steps(r, () => [step()])] };
  },
  'small-overwrites': (r) => {
    const { opening, length } = bufferSetup(r, 'r+');
    const back = (): StdioStep[] =>
      r.below(2)
        ? [
            ['fgetc', 0],
            ['fgetc', 0],
            ['ungetc', 0, 90],
          ]
        : [];
    const turn = (): StdioStep[] => [
      ['fseek', 0, r.below(4), SEEK_SET],
      ...back(),
      put(r, r.below(5)),
      get(r, length()),
    ];
    return { content: text(r, 300), steps: [...opening, ...turn(), ['ftell', 0], ...turn(), ['ftell', 0]] };
  },
  'small-cookies': (r) => {
    const writes = r.below(2) === 0;
    const { opening, length } = bufferSetup(r, '');
    const step = (): StdioStep =>
      r.below(5) ? (writes ? put : get)(r, length()) : r.pick(['ftell', 0], ['clearerr', 0]);
    return {
      content: text(r, length() + length() + length()),
      faults: faults(r, writes ? 'write' : 'read'),
      steps: [['fopencookie', 0, writes ? 'w' : 'r'], opening[1], ...steps(r, () => [step()]), ['fclose', 0]],
    };
  },
  'small-wide': (r) => {
    const writes = r.below(2) === 0;
    const step = (): StdioStep => (writes ? ['fputws', 0, wideText(r, r.below(12))] : ['fgetws', 0, 2 + r.below(12)]);
    const buffering = r.pick<StdioStep[]>(
      ['setvbuf', 0, _IOFBF, r.pick(16, 24)],
      ['setvbuf', 0, _IONBF, 0],
      ['setvbuf', 0, _IOLBF, 64],
    );
    const opening: StdioStep[] = [['fopen', 0, 'f', writes ? 'w' : 'r'], buffering];
    return { locale: 'C.UTF-8', content: utf8(wideText(r, 40)), steps: [...opening, ...steps(r, () => [step()])] };
  },
};

export const buffers = replaySuite({
  name: 'buffers',
  libcs: LIBC_NAMES,
  families,
  count: { run: 1000, recorded: 100 },
  stepsFile: join(__dirname, '../stdio/steps.c'),
  stepper,
});
