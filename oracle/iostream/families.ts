import { ios } from '../../src/iostream';
import { bytesOf, type Chooser, type Family } from '../framework';
import { readFault, type Scenario, several, size, sometimes, type ReplayStep, text, wideText } from '../replay';
import { anyStep, backUp, codePoints, extraction, format, input, insertion, openFile, output } from './choices';
import { openEncoded, passingWriteFault, seek, type TextMaker, tokens, utf8 } from './choices';

const BOTH = ios.in | ios.out;
const UTF8 = 'C.UTF-8';
const CLOSE: ReplayStep = ['close'];
const CLEAR: ReplayStep = ['clear'];

const content = (r: Chooser): Uint8Array => text(r, size(r) + size(r));
const wideContent = (r: Chooser): Uint8Array => utf8(String.fromCodePoint(...wideText(r, size(r))));
const asciiWideText: TextMaker = (r, length) => Uint32Array.from(text(r, length));
const shortText: TextMaker = (r, length) => text(r, length % 700);
const shortWideText: TextMaker = (r, length) => wideText(r, length % 700);
const mix = (r: Chooser, make: TextMaker): ReplayStep[] => several(r, () => [...anyStep(r, make), ...anyStep(r, make)]);

/** Lines of letters that CP1251 and KOI8-R both have, in other places. */
const russian = (r: Chooser, length: number): Uint8Array => text(r, length).map((c) => (c > 110 ? c + 0x70 : c));

/** With traits of its own, libstdc++'s `ignore(1)` looks further, and a `getline` that fails counts one less. */
function encodedInput(r: Chooser): ReplayStep {
  const step = input(r);
  return step[0] === 'getline' || (step[0] === 'ignore' && step[1] === 1) ? ['get'] : step;
}

/** It has no step that makes a position, which would carry an empty state. */
function encodedStep(r: Chooser): ReplayStep[] {
  return r.pick<ReplayStep[][]>(
    [encodedInput(r)],
    [output(r, text)],
    [['write', russian(r, size(r))]],
    [['unget']],
    [[r.pick('flush', 'sync', 'inAvail', 'tellg')]],
    [[r.pick('seekg', 'seekp'), ...r.pick([size(r), ios.beg], [r.below(9) - 4, ios.cur], [0, ios.end])]],
  );
}

/** Begins a scenario on a string buffer of either character type. */
function onString(r: Chooser, mode: number): { start: ReplayStep[]; wide: boolean } {
  const wide = r.below(3) === 0;
  return { wide, start: [['make', wide ? 'wchar_t' : 'char', 'stringbuf', mode, 0], ...sometimes(r, ['imbue', UTF8])] };
}

export const families: Record<string, Family<Scenario>> = {
  modes: Array.from({ length: 256 }, (_, bits) => ({
    content: bits & 128 ? utf8('old') : undefined,
    steps: [
      ['make', 'char', 'filebuf', 0, 0],
      ['open', bits & 127],
      ['tellp'],
      ['get'],
      CLEAR,
      ['put', 120],
      CLOSE,
      CLOSE,
    ],
  })),
  write: (r) => ({
    content: content(r),
    steps: [
      ...openFile(r, r.pick(ios.out, ios.app, BOTH | ios.ate)),
      ...several(r, () => [output(r, text), ...sometimes(r, [r.pick('flush', 'tellp')])]),
      CLOSE,
    ],
  }),
  read: (r) => ({
    content: content(r),
    steps: [
      ...openFile(r, ios.in),
      ...several(r, () => [
        input(r),
        ...sometimes(r, r.pick(['tellg'], ['unget'], ['inAvail'])),
        ...sometimes(r, CLEAR),
      ]),
      CLOSE,
    ],
  }),
  putback: (r) => ({
    content: text(r, r.pick(r.below(40), size(r))),
    steps: [
      ...openFile(r, r.pick(ios.in, BOTH)),
      ...several(r, () => [r.pick(input, seek)(r), backUp(r), ...sometimes(r, backUp(r)), CLEAR, ...anyStep(r, text)]),
      CLOSE,
    ],
  }),
  update: (r) => ({
    content: content(r),
    steps: [
      ...openFile(r, r.pick(BOTH, BOTH, BOTH | ios.trunc, ios.in | ios.app, ios.in, ios.out)),
      ...mix(r, text),
      CLOSE,
    ],
  }),
  'write-faults': (r) => ({
    faults: [passingWriteFault(r)],
    steps: [
      ...openFile(r, ios.out),
      ...sometimes(r, ['format', ios.unitbuf, 0, 6, 32]),
      ...several(r, () => [output(r, text), ...sometimes(r, CLEAR), ...sometimes(r, [r.pick('flush', 'tellp')])]),
      CLOSE,
    ],
  }),
  'read-faults': (r) => ({
    content: content(r),
    faults: [readFault(r)],
    steps: [...openFile(r, ios.in), ...several(r, () => [input(r), ...sometimes(r, CLEAR)]), CLOSE],
  }),
  exceptions: (r) => ({
    content: content(r),
    faults: [r.pick(readFault, passingWriteFault)(r)],
    steps: [...openFile(r, BOTH), ['exceptions', 1 + r.below(7)], ...mix(r, text), CLOSE],
  }),
  insert(r) {
    const wide = r.below(3) === 0;
    const steps = several(
      r,
      () => [format(r), insertion(r, wide ? codePoints : utf8), [r.pick('tellp', 'width')]] as ReplayStep[],
    );
    return { steps: [...openFile(r, ios.out, wide ? 'wchar_t' : 'char', UTF8), ...steps, CLOSE] };
  },
  extract(r) {
    const { start, wide } = onString(r, ios.in);
    const steps = several(
      r,
      () => [...sometimes(r, format(r)), extraction(r), CLEAR, [r.pick('tellg', 'width')]] as ReplayStep[],
    );
    return { steps: [...start, ['setStr', (wide ? codePoints : utf8)(tokens(r))], ...steps] };
  },
  'extract-file': (r) => ({
    content: utf8(tokens(r)),
    faults: sometimes(r, readFault(r)),
    steps: [...openFile(r, ios.in), ...several(r, () => [...sometimes(r, format(r)), extraction(r), CLEAR]), CLOSE],
  }),
  strings(r) {
    const { start, wide } = onString(r, r.pick(BOTH, BOTH, BOTH, ios.in, ios.out) | r.pick(0, 0, ios.ate, ios.app));
    const make = wide ? shortWideText : shortText;
    const replace = (): ReplayStep[] => (r.below(8) ? [] : [['setStr', make(r, size(r))]]);
    return {
      steps: [...start, ...several(r, () => [...replace(), ...anyStep(r, make), ...anyStep(r, make)]), ['str']],
    };
  },
  'wide-write': (r) => ({
    steps: [
      ...openFile(r, ios.out, 'wchar_t', r.pick(UTF8, UTF8, 'C')),
      ...several(r, () => [
        output(r, r.pick(wideText, asciiWideText)),
        ...sometimes(r, r.pick(['flush'], ['tellp'], seek(r))),
      ]),
      CLOSE,
    ],
  }),
  // Writing on after a failed overflow makes libstdc++ copy a negative count, so the stream is not cleared.
  'wide-faults': (r) => ({
    faults: [passingWriteFault(r)],
    steps: [
      ...openFile(r, ios.out, 'wchar_t', UTF8),
      ...several(r, () => [['write', shortWideText(r, size(r))], ...sometimes(r, ['endl'])] as ReplayStep[]),
      CLOSE,
    ],
  }),
  'wide-read'(r) {
    const whole = wideContent(r);
    const damaged = r.pick(
      whole,
      whole,
      whole.subarray(0, -1),
      whole.map((byte, i) => (i === whole.length >> 1 ? 0xff : byte)),
    );
    const steps = several(r, () => [input(r), ...sometimes(r, CLEAR)]);
    return {
      content: damaged,
      steps: [...openFile(r, ios.in, 'wchar_t', r.pick(UTF8, UTF8, UTF8, 'C')), ...steps, CLOSE],
    };
  },
  'wide-update': (r) => ({
    content: content(r),
    steps: [...openFile(r, BOTH, 'wchar_t', r.pick(UTF8, 'C')), ...mix(r, asciiWideText), CLOSE],
  }),
  'stdio-filebuf': (r) => ({
    content: content(r),
    faults: sometimes(r, r.pick(readFault, passingWriteFault)(r)),
    steps: [
      [
        'make',
        'char',
        r.pick('descriptor', 'FILE'),
        r.pick(BOTH, BOTH, ios.in, ios.out, ios.app),
        r.pick(1, 2, 100, 512, 8192),
      ],
      ...mix(r, text),
      CLOSE,
    ],
  }),
  'enc-filebuf': (r) => ({
    content: russian(r, size(r) + size(r)),
    faults: sometimes(r, readFault(r)),
    steps: [
      ...openEncoded(r, r.pick(BOTH, BOTH, ios.in, ios.out, ios.app), 'char', 'CP1251', r.pick('KOI8-R', 'CP1251')),
      ...several(r, () => [...encodedStep(r), ...sometimes(r, CLEAR)]),
      CLOSE,
    ],
  }),
  // libstdc++ leaves room for one byte a character, and splits or cuts a longer flush.
  'enc-wide-write': (r) => ({
    faults: sometimes(r, passingWriteFault(r)),
    steps: [
      ...openEncoded(r, ios.out, 'wchar_t', 'UCS-4LE', r.pick('ISO-8859-1', 'CP850')),
      ...several(
        r,
        () => [['write', Uint32Array.from(russian(r, size(r)))], ...sometimes(r, ['flush'])] as ReplayStep[],
      ),
      CLOSE,
    ],
  }),
  'enc-wide-read'(r) {
    const characters = String.fromCodePoint(...wideText(r, size(r) + size(r)));
    const [name, bytes] = r.pick(
      ['UTF-8', utf8(characters)],
      ['UTF-16LE', new Uint8Array(Buffer.from(characters, 'utf16le'))],
      ['UCS-4LE', bytesOf(codePoints(characters))],
      ['KOI8-R', russian(r, characters.length)],
    );
    // libstdc++ takes each byte that is left for a character, so its `readsome` would wait for more than there is.
    const steps = several(r, () => [encodedInput(r), ...sometimes(r, CLEAR)]).filter(([op]) => op !== 'readsome');
    return {
      content: bytes,
      faults: sometimes(r, readFault(r)),
      steps: [...openEncoded(r, ios.in, 'wchar_t', 'UCS-4LE', name), ...steps, CLOSE],
    };
  },
  'stdio-sync-filebuf': (r) => ({
    content: content(r),
    steps: [
      ['make', 'char', 'sync', 0, 0],
      ...several(
        r,
        () =>
          [
            CLEAR,
            ['seekg', size(r), ios.beg],
            ...r.pick([output(r, text)], [input(r), ...sometimes(r, ['unget'])]),
            ['tellp'],
          ] as ReplayStep[],
      ),
    ],
  }),
};
