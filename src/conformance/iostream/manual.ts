// The chapter "Input and Output" of the libstdc++ manual.
import { EOF, LC_ALL } from '../../runtime';
import { equal, holds, thrownBy } from '../clause';
import { code, documentNamed, type IostreamClause, spell } from './target';

const { must, open } = documentNamed('manual', 'libstdc++ manual');
const SENTENCE = '\nThe quick brown fox jumped over the lazy dog.\n\n';

export const manualClauses: readonly IostreamClause[] = [
  must(
    'eight-objects',
    'Iostream Objects',
    'There are eight standard streams, on standard input, output and error.',
    ({ standardStreams, ref }, _, fixture) => {
      for (const wide of [false, true]) {
        const { stdout, stderr } = fixture.another({ stdin: 'é' }).rt.run((rt) => {
          rt.setlocale(LC_ALL, 'C.UTF-8');
          const all = standardStreams(rt);
          const word = ref('');
          (wide ? all.wcin : all.cin).extract(word);
          (wide ? all.wcout : all.cout).insert(word.value);
          (wide ? all.wcerr : all.cerr).insert('err');
          (wide ? all.wclog : all.clog).insert('log');
        });
        equal({ stdout, stderr }, { stdout: 'é', stderr: 'errlog' }, `the ${wide ? 'wide' : 'narrow'} output`);
      }
    },
  ),
  must(
    'initialized-once',
    'Iostream Objects',
    'The standard streams are set up once, however often they are asked for.',
    ({ standardStreams }, rt) => {
      standardStreams(rt).cout.precision(3);
      equal(standardStreams(rt).cout.precision(), 3, 'the precision on the second use');
    },
  ),
  must(
    'destroyed-last',
    'Iostream Objects',
    "The standard streams outlive the program's own objects, and are flushed after them.",
    ({ standardStreams }, rt) => {
      const { stdout } = rt.run(() => {
        rt.atexit(() => void standardStreams(rt).cout.insert(' handler'));
        standardStreams(rt).syncWithStdio(false);
        standardStreams(rt).cout.insert('main');
      });
      equal(stdout, 'main handler', 'standard output');
    },
  ),
  must(
    'ios-holds-format',
    'Iostream Objects',
    'A stream holds format flags, a width and a precision, which members and manipulators change.',
    (io) => {
      const out = new io.Ostringstream();
      out.setf(io.ios.showbase);
      out.precision(3);
      out.insert(
        io.setw(5),
        io.hex,
        255,
        io.noshowbase,
        ' ',
        255,
        ' ',
        3.14159,
        ' ',
        io.fixed,
        io.setprecision(1),
        2.25,
      );
      equal(out.str(), ' 0xff ff 3.14 2.2', 'the text');
      const number = io.ref(0);
      new io.Istringstream('17').extract(io.setbase(8), number);
      equal(number.value, 15, 'the number read after setbase(8)');
    },
  ),
  must(
    'derived-buffer',
    'Derived streambuf Classes',
    'A buffer that overrides only overflow gets all formatted output, and can put it in upper case.',
    ({ Streambuf, Ostream, hex, endl }, rt) => {
      class Upper extends Streambuf {
        protected override overflow(c: number): number {
          return c === EOF ? c : rt.putchar(code(spell([c]).toUpperCase()));
        }
      }
      const { stdout } = rt.run(() => void new Ostream(new Upper()).insert('31 hexadecimal: ', hex, 31, endl));
      equal(stdout, '31 HEXADECIMAL: 1F\n', 'standard output');
    },
  ),
  must(
    'newline-does-not-flush',
    'Buffering',
    'A newline does not flush a file stream.',
    ({ Ofstream }, rt, fixture) => {
      new Ofstream(rt, 'f').insert('a line of text\n', 1, '\n').put('\n');
      equal(fixture.sizes('write'), [], 'the writes');
    },
  ),
  open(
    'newline-on-terminal',
    'Buffering',
    'Does a newline flush cout on a terminal?',
    ({ standardStreams }, _, fixture) => {
      const flushes = (sync: boolean): string => {
        const terminal = fixture.another({ stdout: 'tty' });
        standardStreams(terminal.rt).syncWithStdio(sync);
        standardStreams(terminal.rt).cout.insert('line\n');
        return terminal.sizes('write').length > 0 ? 'yes' : 'no';
      };
      return `${flushes(true)}; after sync_with_stdio(false), ${flushes(false)}`;
    },
  ),
  must('endl-flushes', 'Buffering', 'endl writes a newline and flushes.', ({ Ofstream, endl }, rt, fixture) => {
    new Ofstream(rt, 'f').insert('one', endl, 22, endl);
    equal([fixture.text(), fixture.sizes('write')], ['one\n22\n', [4, 3]], 'the file and the writes');
  }),
  must(
    'flush',
    'Buffering',
    'The manipulator flush and the member flush both send the buffer, and add nothing.',
    ({ Ofstream, flush }, rt, fixture) => {
      new Ofstream(rt, 'f').insert('a', flush, 'bc').flush();
      equal([fixture.text(), fixture.sizes('write')], ['abc', [1, 2]], 'the file and the writes');
    },
  ),
  must(
    'unbuffered',
    'Buffering',
    'After pubsetbuf(0, 0) on a closed stream, output is written at once and input is not read ahead.',
    ({ Ofstream, Ifstream, ref }, rt, fixture) => {
      const [out, from] = [new Ofstream(rt), new Ifstream(rt)];
      out.rdbuf().pubsetbuf(null, 0);
      from.rdbuf().pubsetbuf(null, 0);
      out.open('f');
      from.open('f');
      out.insert('12 and more');
      equal(fixture.text(), '12 and more', 'the file');
      from.extract(ref(0));
      equal(fixture.sizes('read'), [1, 1, 1], 'the reads');
    },
  ),
  must(
    'unbuffering-after-open',
    'Buffering',
    'Opening counts as I/O: pubsetbuf(0, 0) after it comes too late.',
    ({ Ofstream }, rt, fixture) => {
      const out = new Ofstream(rt, 'f');
      out.rdbuf().pubsetbuf(null, 0);
      out.insert('held');
      equal(fixture.text(), '', 'the file');
    },
  ),
  must('setbuf-on-siblings', 'Buffering', 'pubsetbuf(0, 0) does nothing to a stringbuf.', ({ Stringbuf }) => {
    const buffer = new Stringbuf('abc');
    buffer.sbumpc();
    buffer.pubsetbuf(null, 0);
    equal([buffer.str(), buffer.sgetc()], ['abc', code('b')], 'the content and the next character');
  }),
  must(
    'own-array',
    'Buffering',
    'pubsetbuf(p, s) makes the first s characters of p the buffer of a filebuf.',
    ({ Filebuf, ios }, rt) => {
      const [buffer, array] = [new Filebuf(rt), new Uint8Array(6)];
      buffer.pubsetbuf(array, 4);
      buffer.open('f', ios.in);
      buffer.sgetc();
      equal(spell(array), 'abc\0\0\0', 'the array after a refill');
    },
  ),
  must(
    'further-buffers',
    'Buffering',
    "A flush reaches the kernel's buffers, not the disk.",
    ({ Ofstream, endl }, rt, fixture) => {
      rt.faults.add({ call: 'close', nth: 1, crash: 'power' });
      rt.run(() => new Ofstream(rt, 'f').insert('flushed', endl).close());
      equal(fixture.sizes('write'), [8], 'the writes');
      holds(fixture.text() !== 'flushed\n', 'a power cut can still lose the data');
    },
  ),
  must(
    'string-siblings',
    'Memory Based Streams',
    'An inserter or extractor written for any stream serves strings and files alike, and str needs no ends.',
    (io, rt, fixture) => {
      const [x, y] = [io.ref(0), io.ref(0)];
      new io.Istringstream('3 4').extract((from) => from.extract(x, y));
      const [text, file] = [new io.Ostringstream(), new io.Ofstream(rt, 'f')];
      for (const out of [text, file]) out.insert((to) => to.insert('(', x.value, ',', y.value, ')')).flush();
      equal([text.str(), fixture.text()], ['(3,4)', '(3,4)'], 'the string and the file');
    },
  ),
  must(
    'copy-by-rdbuf',
    'Copying a File',
    "Inserting a stream's rdbuf copies it verbatim, into any ostream.",
    ({ Ifstream, Ofstream, Ostringstream }, rt, fixture) => {
      rt.fs.writeFile('f', SENTENCE);
      new Ofstream(rt, 'copy').insert(new Ifstream(rt, 'f').rdbuf()).close();
      const text = new Ostringstream().insert(new Ifstream(rt, 'f').rdbuf()).str();
      equal([fixture.text('copy'), text], [SENTENCE, SENTENCE], 'the copies');
    },
  ),
  must(
    'stream-is-not-insertable',
    'Copying a File',
    'No operator inserts one stream into another.',
    ({ Ifstream, Ofstream }, rt) => {
      const [out, from] = [new Ofstream(rt, 'copy'), new Ifstream(rt, 'f')];
      thrownBy(() => out.insert(from as never), 'inserting a stream');
    },
  ),
  must(
    'extraction-drops-spaces',
    'Copying a File',
    'Formatted input breaks on white space, so copying with it loses the spaces.',
    ({ Istringstream, ref }) => {
      const [from, word] = [new Istringstream(SENTENCE), ref('')];
      let copy = '';
      while (from.extract(word).ok()) copy += word.value;
      equal(copy, 'Thequickbrownfoxjumpedoverthelazydog.', 'the copy');
    },
  ),
  must(
    'binary-keeps-line-ends',
    'Binary Input and Output',
    'Text mode translates line ends where the system does; ios::binary turns that off.',
    ({ Ifstream, Ofstream, Ostringstream, ios }, _, fixture) => {
      const { rt } = fixture.another({ newline: 'crlf' });
      new Ofstream(rt, 'text').insert('a\n').close();
      new Ofstream(rt, 'binary', ios.binary).insert('a\n').close();
      equal([rt.fs.readText('text'), rt.fs.readText('binary')], ['a\r\n', 'a\n'], 'the files');
      const read = (mode: number): string => new Ostringstream().insert(new Ifstream(rt, 'text', mode).rdbuf()).str();
      equal([read(ios.in), read(ios.binary)], ['a\n', 'a\r\n'], 'what is read back');
    },
  ),
  must(
    'binary-still-formats',
    'Binary Input and Output',
    'Under ios::binary, << and >> still format and skip white space.',
    ({ Fstream, ios, ref }, rt, fixture) => {
      const [file, number] = [new Fstream(rt, 'f', ios.in | ios.out | ios.trunc | ios.binary), ref(0)];
      file.insert('\n', 258).seekg(0).extract(number);
      equal([fixture.text(), number.value], ['\n258', 258], 'the file and the number');
    },
  ),
  must(
    'buffers-move-bytes',
    'Binary Input and Output',
    'A filebuf moves whole bytes unchanged, and returns them as an int_type that differs from eof.',
    ({ Filebuf, ios }, rt) => {
      const buffer = new Filebuf(rt);
      buffer.open('f', ios.in | ios.out | ios.trunc | ios.binary);
      buffer.sputn(Uint8Array.of(0, 0x0a, 0xff));
      buffer.pubseekpos(0);
      equal(
        [1, 2, 3, 4].map(() => buffer.sbumpc()),
        [0, 0x0a, 0xff, EOF],
        'what sbumpc returns',
      );
    },
  ),
  must(
    'mixes-with-stdio',
    'Performance',
    'Output through cout and through stdout comes out in the order written.',
    ({ standardStreams }, rt) => {
      const { stdout } = rt.run(() => {
        standardStreams(rt).cout.insert('Hel');
        rt.fputs('lo, worl', rt.stdout);
        standardStreams(rt).cout.insert('d!\n');
      });
      equal(stdout, 'Hello, world!\n', 'standard output');
    },
  ),
  must(
    'unsynced',
    'Performance',
    'After sync_with_stdio(false), cout is fully buffered on its own.',
    ({ standardStreams }, rt, fixture) => {
      const { cout, syncWithStdio } = standardStreams(rt);
      syncWithStdio(false);
      cout.insert('one\n');
      rt.fflush(rt.stdout);
      equal(fixture.sizes('write'), [], "the writes after stdout's flush");
      cout.flush();
      equal(fixture.sizes('write'), [4], "the writes after cout's flush");
    },
  ),
  must(
    'files-are-not-synced',
    'Performance',
    "A program's own file streams are fully buffered, and take no notice of stdio.",
    ({ Ofstream }, rt, fixture) => {
      new Ofstream(rt, 'f').insert('held\n');
      rt.fflush(null);
      equal(fixture.text(), '', 'the file after fflush(NULL)');
    },
  ),
];
