import { createRuntime, EEXIST, EILSEQ, LC_ALL, O_WRONLY } from 'stdio-sim';
import * as io from 'stdio-sim/iostream';

const { EncFilebuf, EncodingState, ios, ref } = io;

describe('noreplace', () => {
  test('leaves a file that exists as it is', () => {
    const rt = createRuntime({ files: { f: 'old' } });
    const out = new io.Ofstream(rt, 'f', ios.out | ios.noreplace);
    expect([out.fail(), rt.errno, rt.fs.readText('f')]).toEqual([true, EEXIST, 'old']);
  });

  test('creates one that does not', () => {
    const rt = createRuntime();
    new io.Ofstream(rt, 'f', ios.noreplace | ios.binary).insert('new').close();
    expect(rt.fs.readText('f')).toBe('new');
  });
});

describe('an EncFilebuf', () => {
  test('is narrow if its internal encoding is, and joins a character that a flush has split', () => {
    const rt = createRuntime();
    const buffer = new EncFilebuf(rt, new EncodingState('UTF-8', 'ISO-8859-1'));
    const stream = new io.Iostream(buffer.open('f', ios.in | ios.out | ios.trunc));
    stream.write(Uint8Array.of(0x61, 0xc3)).flush().write(Uint8Array.of(0xa9)).flush();
    expect([...rt.fs.readFile('f')]).toEqual([0x61, 0xe9]);
    const word = ref('');
    stream.seekg(0).extract(word);
    expect(word.value).toBe('aé');
  });

  test('with the default state converts nothing', () => {
    const rt = createRuntime();
    const state = new EncodingState();
    const out = new io.Ostream(new EncFilebuf(rt, state).open('f', ios.out));
    expect([state.good(), out.insert('a').flush().bad(), rt.errno]).toEqual([false, true, EILSEQ]);
  });

  test.each([
    ['UTF-32', 'fffe0000', 0],
    ['UTF-32', 'fffe00006100000062000000', 2],
    ['UTF-16', 'fffe', 0],
    ['UTF-16', 'fffe3dd800de', 1],
  ])('in %s does not count the mark of %s as available', (encoding, bytes, count) => {
    const rt = createRuntime({ files: { f: Buffer.from(bytes, 'hex') } });
    expect(new EncFilebuf(rt, new EncodingState('UCS-4', encoding)).open('f', ios.in).inAvail()).toBe(count);
  });
});

test('a StdioSyncFilebuf takes a null FILE, and can be given another by a swap', () => {
  const rt = createRuntime();
  const buffer = new io.StdioSyncFilebuf(rt, null);
  expect(buffer.file()).toBeNull();
  buffer.swap(new io.StdioSyncFilebuf(rt, rt.stdout));
  expect(buffer.sputn('ab')).toBe(2);
});

test('sgetn on a closed buffer calls uflow', () => {
  class Endless extends io.Filebuf {
    protected override uflow(): number {
      return 0x78;
    }
  }
  const target = new Uint8Array(2);
  expect([new Endless(createRuntime()).sgetn(target), ...target]).toEqual([2, 0x78, 0x78]);
});

test("a string stream that is given a runtime starts in that runtime's locale", () => {
  const rt = createRuntime();
  rt.setlocale(LC_ALL, 'C.UTF-8');
  const words = [new io.Wistringstream(rt, 'a\u2003b'), new io.Wistringstream('a\u2003b')].map((from) => {
    const word = ref('');
    from.extract(word);
    return word.value;
  });
  expect(words).toEqual(['a', 'a\u2003b']);
  expect(new io.Stringbuf(rt).getloc()).toBe('C.UTF-8');
});

test('closing a stream that was opened on a FILE leaves the descriptor to fclose', () => {
  const rt = createRuntime({ files: { f: '' } });
  const [file, fd] = [rt.fopen('f', 'w'), rt.open('f', O_WRONLY)];
  new io.Ofstream(rt, file).close();
  new io.Ofstream(rt, fd).close();
  expect([rt.fclose(file), rt.close(fd)]).toEqual([0, -1]);
});
