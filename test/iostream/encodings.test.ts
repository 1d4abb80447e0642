import fc from 'fast-check';
import { ArgumentError, createRuntime, EILSEQ } from 'stdio-sim';
import { EncFilebuf, EncodingState, getline, ios, Iostream, ref } from 'stdio-sim/iostream';
import { codes } from './helpers';

const hex = (bytes) => Buffer.from(bytes).toString('hex');

function open(rt, encoding, mode, size = 64) {
  const buffer = new EncFilebuf(rt, new EncodingState('UCS-4', encoding));
  return new Iostream(buffer.pubsetbuf(new Uint32Array(size)).open('f', mode));
}

function write(encoding, content, size) {
  const rt = createRuntime();
  const out = open(rt, encoding, ios.out, size).insert(content).flush();
  return { rt, out, bytes: hex(rt.fs.readFile('f')) };
}

function read(encoding, bytes, size) {
  const from = open(createRuntime({ files: { f: Buffer.from(bytes, 'hex') } }), encoding, ios.in, size);
  const all = ref('');
  getline(from, all, '\uffff');
  return { content: all.value, bad: from.bad() };
}

// The bytes are those of glibc's iconv.
const SAMPLES = [
  ['UTF-8', 'aé中😀', '61c3a9e4b8adf09f9880'],
  ['UTF-16LE', 'aé😀', '6100e9003dd800de'],
  ['UTF-16BE', 'aé😀', '006100e9d83dde00'],
  ['UTF-16', 'a😀', 'fffe61003dd800de'],
  ['UTF-32LE', 'a😀', '6100000000f60100'],
  ['UTF-32BE', 'a😀', '000000610001f600'],
  ['UTF-32', 'a', 'fffe000061000000'],
  ['UCS-4', 'é', '000000e9'],
  ['UCS-2', '中', '2d4e'],
  ['ISO-8859-1', 'aéÿ', '61e9ff'],
  ['WINDOWS-1252', '€?', '803f'],
  ['KOI8-R', 'мир', 'cdc9d2'],
  ['SHIFT_JIS', 'a日ｱ本', '6193fab1967b'],
  ['EUC-JP', '日é', 'c6fc8fabb1'],
  ['EUC-KR', '한a', 'c7d161'],
  ['BIG5', '中', 'a4a4'],
  ['GB18030', '中😀\ufffd', 'd6d09439fc368431a437'],
];

test.each(SAMPLES)('%s converts both ways, with characters split at every buffer size', (encoding, content, bytes) => {
  for (const size of [1, 2, 3, 4, 5, 64]) {
    expect(write(encoding, content, size).bytes).toBe(bytes);
    expect(read(encoding, bytes, size)).toEqual({ content, bad: false });
  }
});

test('any text survives any Unicode encoding, through short reads too', () => {
  const encodings = fc.constantFrom('UTF-8', 'UTF-16', 'UTF-16BE', 'UTF-32', 'UTF-32LE');
  const property = fc.property(
    encodings,
    fc.string({ unit: 'binary' }),
    fc.integer({ min: 1, max: 7 }),
    (encoding, content, short) => {
      const { rt } = write(encoding, content, 8);
      rt.faults.add({ call: 'read', nth: 1, short, repeat: true });
      const target = new Uint32Array(content.length + 1);
      const count = open(rt, encoding, ios.in).read(target).gcount();
      expect(String.fromCodePoint(...target.subarray(0, count))).toBe(content);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  ['ISO-8859-1', '€'],
  ['ASCII', 'é'],
  ['KOI8-R', 'é'],
  ['WINDOWS-1252', '\ufffd'],
  ['SHIFT_JIS', '😀'],
  ['UCS-2', '😀'],
  ['UTF-8', '\ud800'],
  ['UTF-16LE', '\udc00'],
  ['UTF-32BE', Uint32Array.of(0x110000)],
])('%s fails the stream on %j, and writes nothing in its place', (encoding, content) => {
  const { rt, out, bytes } = write(encoding, content);
  expect([out.bad(), rt.errno, bytes]).toEqual([true, EILSEQ, '']);
  out.rdbuf().dispose();
  expect(codes(rt)).toEqual(['success-hides-loss']);
});

test.each([
  ['UTF-8', '61ff62'],
  ['UTF-8', '61e4b8'],
  ['UTF-8', '61c080'],
  ['UTF-16LE', '610000dc6200'],
  ['UTF-16LE', '61003dd86200'],
  ['UTF-16LE', '610062'],
  ['UTF-32BE', '00000061ffffffff'],
  ['WINDOWS-1252', '618162'],
  ['SHIFT_JIS', '6193'],
  ['SHIFT_JIS', '6193206262626262'],
])('%s gives what stands before the bad bytes in %s, and then sets badbit', (encoding, bytes) => {
  for (const size of [1, 64]) expect(read(encoding, bytes, size)).toEqual({ content: 'a', bad: true });
});

describe('a byte order mark', () => {
  test('chooses the order, and is skipped again after a rewind', () => {
    const from = open(createRuntime({ files: { f: Uint8Array.of(0xfe, 0xff, 0, 0x61) } }), 'UTF-16', ios.in);
    expect([from.get(), from.seekg(0).get()]).toEqual([0x61, 0x61]);
  });

  test('is not repeated when appending', () => {
    const { rt } = write('UTF-16', 'a');
    open(rt, 'UTF-16', ios.app).insert('b').flush();
    expect(hex(rt.fs.readFile('f'))).toBe('fffe61006200');
  });

  test('is an ordinary character where the name gives the order', () => {
    expect(read('UTF-16LE', 'fffe6100').content).toBe('\ufeffa');
  });
});

test('positions are in bytes, and an offset needs an encoding of fixed width', () => {
  const varying = open(write('UTF-8', 'é中z').rt, 'UTF-8', ios.in).ignore(1);
  expect([varying.tellg(), varying.seekg(5).get(), varying.seekg(-1, ios.cur).fail()]).toEqual([2, 0x7a, true]);
  const fixed = open(write('UTF-32BE', 'abc').rt, 'UTF-32BE', ios.in);
  expect([fixed.seekg(2, ios.beg).tellg(), fixed.get()]).toEqual([8, 0x63]);
});

describe('names', () => {
  test.each([
    ['utf8', 'c3a9'],
    ['Utf_8', 'c3a9'],
    ['utf16be', '00e9'],
    ['latin1', 'e9'],
    ['cp850', '82'],
  ])('%s is known', (name, bytes) => {
    expect(write(name, 'é').bytes).toBe(bytes);
  });

  test.each(['KLINGON', '', 'base64', 'UTF-7', 'constructor', 'ASCII//TRANSLIT'])('%j is refused', (name) => {
    expect(() => new EncodingState('UCS-4', name)).toThrow(ArgumentError);
  });

  test('the error names the argument and what fits', () => {
    expect(() => new EncodingState('UCS-4', 'UFT-8')).toThrow(
      'external: unknown encoding "UFT-8"; did you mean "UTF-8"?',
    );
    expect(() => new EncodingState('UTF-16', 'UTF-8')).toThrow(
      'internal: unknown encoding "UTF-16"; wide characters are',
    );
  });

  test('the state keeps them as given', () => {
    const state = new EncodingState('wchar_t', 'utf8');
    expect([state.internalEncoding(), state.externalEncoding()]).toEqual(['wchar_t', 'utf8']);
  });
});

test('a read error loses the last batch of a word, as it does for wide characters', () => {
  const rt = createRuntime({ files: { f: 'a'.repeat(300) }, faults: [{ call: 'read', nth: 2, errno: 'EIO' }] });
  const stream = new Iostream(new EncFilebuf(rt, new EncodingState('CP1251', 'KOI8-R')).open('f', ios.in));
  const word = ref('');
  expect([stream.extract(word).bad(), word.value.length]).toEqual([true, 256]);
});
