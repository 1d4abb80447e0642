// A survey of the stream classes: their organization, the string streams and the file streams.
import { equal, holds } from '../clause';
import { code, documentNamed, type IostreamClause } from './target';

const { must } = documentNamed('classes', 'I/O Stream classes');

// prettier-ignore
const BASES = [
  ['Istream', 'Ios'], ['Ostream', 'Ios'], ['Iostream', 'Istream'], ['Iostream', 'Ostream'],
  ['Ifstream', 'Istream'], ['Ofstream', 'Ostream'], ['Fstream', 'Iostream'], ['Filebuf', 'Streambuf'],
  ['Istringstream', 'Istream'], ['Ostringstream', 'Ostream'], ['Stringstream', 'Iostream'], ['Stringbuf', 'Streambuf'],
  ['Wistream', 'Wios'], ['Wostream', 'Wios'], ['Wiostream', 'Wistream'], ['Wiostream', 'Wostream'],
  ['Wifstream', 'Wistream'], ['Wofstream', 'Wostream'], ['Wfstream', 'Wiostream'], ['Wfilebuf', 'Wstreambuf'],
  ['Wistringstream', 'Wistream'], ['Wostringstream', 'Wostream'], ['Wstringstream', 'Wiostream'], ['Wstringbuf', 'Wstreambuf'],
] as const;

export const classClauses: readonly IostreamClause[] = [
  must(
    'hierarchy',
    'Class Organization',
    'Each stream and buffer, narrow or wide, derives from its listed bases.',
    (io, rt) => {
      for (const [name, base] of BASES) {
        const argument = /fstream|filebuf/i.test(name) ? rt : /string/i.test(name) ? '' : null;
        holds(Reflect.construct(io[name], [argument]) instanceof io[base], `${name} derives from ${base}`);
      }
      holds(!(new io.Istringstream() instanceof io.Ostream), 'an input stream is no Ostream');
      holds(!(new io.Stringbuf() instanceof io.Wstreambuf), 'a narrow buffer is no Wstreambuf');
    },
  ),
  must(
    'stringbuf-content',
    'basic_stringbuf',
    'A stringbuf starts empty or with a copy of a string; str gives and replaces the content.',
    ({ Stringbuf }) => {
      const [empty, full] = [new Stringbuf(), new Stringbuf('hello')];
      equal([empty.str(), full.str()], ['', 'hello'], 'the contents');
      empty.str(full.str());
      full.sputc('J');
      equal([empty.str(), full.str()], ['hello', 'Jello'], 'the contents after a copy and a write');
    },
  ),
  must(
    'stringbuf-modes',
    'basic_stringbuf',
    'in allows reading and out writing, and ate or app starts the writing at the end.',
    ({ Stringbuf, ios, EOF }) => {
      const after = (mode: number): unknown[] => {
        const buffer = new Stringbuf('ab', mode);
        return [buffer.sgetc(), buffer.sputc('x'), buffer.str()];
      };
      equal(after(ios.in), [code('a'), EOF, 'ab'], 'with in');
      equal(after(ios.out), [EOF, code('x'), 'xb'], 'with out');
      for (const end of [ios.ate, ios.app])
        equal(after(ios.in | ios.out | end), [code('a'), code('x'), 'abx'], 'at the end');
    },
  ),
  must(
    'istringstream',
    'basic_istringstream',
    'An istringstream reads its string, formatted or not; str and rdbuf reach it.',
    ({ Istringstream, ref }) => {
      const [from, number] = [new Istringstream('12 x'), ref(0)];
      equal([from.extract(number).get(), number.value], [code(' '), 12], 'the input');
      from.str('new');
      equal(
        [from.get(), from.str(), from.rdbuf().str(), new Istringstream().str()],
        [code('n'), 'new', 'new', ''],
        'after str',
      );
    },
  ),
  must(
    'ostringstream',
    'basic_ostringstream',
    'An ostringstream writes into its string, formatted or not; str and rdbuf reach it.',
    ({ Ostringstream, ios }) => {
      equal(new Ostringstream('hello').insert(12).put('!').str(), '12!lo', 'writing over a string');
      const out = new Ostringstream(ios.ate);
      out.str('n=');
      equal(out.insert(1).rdbuf().str(), 'n=1', 'writing after str, with ate');
    },
  ),
  must(
    'stringstream',
    'basic_stringstream',
    'A stringstream reads back what it wrote.',
    ({ Stringstream, Wstringstream, ref }) => {
      for (const both of [new Stringstream(), new Wstringstream()]) {
        const [word, number] = [ref(''), ref(0)];
        both.insert('né ', 42).extract(word, number);
        equal(
          [word.value, number.value, both.str(), both.rdbuf().str()],
          ['né', 42, 'né 42', 'né 42'],
          'the input and the content',
        );
      }
    },
  ),
  must(
    'move',
    'basic_stringstream, basic_fstream',
    'Moving a stream into a new one hands over its content or file, position and state.',
    ({ Stringstream, Fstream }, rt) => {
      const [text, file, newText, newFile] = [
        new Stringstream('abc'),
        new Fstream(rt, 'f'),
        new Stringstream(),
        new Fstream(rt),
      ];
      text.ignore(2);
      file.ignore(2).precision(3);
      newText.swap(text);
      newFile.swap(file);
      equal(
        [newText.gcount(), newText.get(), newFile.get(), newFile.precision()],
        [2, code('c'), code('c'), 3],
        'the new streams',
      );
      equal([text.str(), file.isOpen()], ['', false], 'the old streams');
    },
  ),
  must(
    'ate-and-app',
    'basic_filebuf, openmode',
    'ate starts at the end and may then write anywhere; app writes only at the end.',
    ({ Fstream, ios }, rt, fixture) => {
      new Fstream(rt, 'f', ios.in | ios.out | ios.ate).put('1').seekp(0).put('2').close();
      equal(fixture.text(), '2bcdef1', 'the file after ate');
      new Fstream(rt, 'f', ios.app).seekp(0).put('3').close();
      equal(fixture.text(), '2bcdef13', 'the file after app');
    },
  ),
  must(
    'trunc',
    'basic_filebuf, open()',
    'trunc discards the content. With app, or without out, opening fails.',
    ({ Filebuf, ios }, rt, fixture) => {
      for (const mode of [ios.out | ios.trunc | ios.app, ios.in | ios.trunc, ios.trunc]) {
        equal([new Filebuf(rt).open('f', mode), fixture.text()], [null, 'abcdef'], 'the result and the file');
      }
      new Filebuf(rt).open('f', ios.in | ios.out | ios.trunc);
      equal(fixture.text(), '', 'the file');
    },
  ),
  must(
    'default-modes',
    'file streams, constructors',
    'By default an ifstream reads, an ofstream writes, and an fstream does both.',
    ({ Ifstream, Ofstream, Fstream }, rt, fixture) => {
      equal(new Ifstream(rt, 'f').get(), code('a'), 'what the ifstream reads');
      const both = new Fstream(rt, 'f').put('X');
      equal(both.get(), code('b'), 'what the fstream reads');
      equal(fixture.text(), 'Xbcdef', 'what the fstream wrote');
      new Ofstream(rt, 'f').put('Y').close();
      equal(fixture.text(), 'Y', 'what the ofstream wrote');
    },
  ),
  must(
    'open-fails',
    'file streams, open()',
    'A file that cannot be opened, or a stream that is open already, sets failbit.',
    ({ Ifstream, Ofstream, Fstream, ios }, rt) => {
      for (const Stream of [Ifstream, Ofstream, Fstream]) {
        const [missing, twice] = [new Stream(rt, 'no/such'), new Stream(rt, 'f')];
        twice.open('f');
        equal([missing.rdstate(), missing.isOpen()], [ios.failbit, false], `${Stream.name} on a missing file`);
        equal([twice.rdstate(), twice.isOpen()], [ios.failbit, true], `${Stream.name} opened twice`);
      }
    },
  ),
  must(
    'close',
    'file streams, close()',
    'close writes what is pending and lets go of the file; if it fails, it sets failbit.',
    ({ Ifstream, Ofstream, Fstream, ios }, rt, fixture) => {
      for (const Stream of [Ifstream, Ofstream, Fstream]) {
        const stream = new Stream(rt);
        stream.open('f');
        stream.rdbuf().sputn(Stream.name);
        stream.close();
        equal([stream.good(), stream.isOpen()], [true, false], `${Stream.name} after close`);
        holds(Stream === Ifstream || fixture.text().startsWith(Stream.name), 'the pending output is in the file');
        stream.close();
        equal(stream.rdstate(), ios.failbit, 'rdstate() after a second close');
      }
    },
  ),
];
