// The file streams and buffers do what the standard says to a file, and nothing more.
import type { Filebuf, Fstream } from '../../iostream';
import { equal, numbered } from '../clause';
import { bothWidths, eachBuffer, eachStream, FILE_BUFFERS, type Opened, stateOf, STREAMS } from './subjects';
import { code, type IostreamClause, standardPart } from './target';

const must = standardPart('effects');
const FILE_STREAMS = bothWidths('Ifstream', 'Ofstream', 'Fstream');
const FILE_WRITERS = bothWidths('Ofstream', 'Fstream');

/** The names of the system calls that `action` makes. */
function systemCalls({ rt }: Opened<unknown>, action: () => unknown): string[] {
  const start = rt.trace.events.length;
  action();
  return rt.trace.events.slice(start).flatMap(({ layer, call }) => (layer === 'kernel' ? [call] : []));
}

const writesIn = (calls: readonly string[]): string[] => calls.map((call) => (call === 'writev' ? 'write' : call));

export const effectClauses: readonly IostreamClause[] = [
  must(
    'output-waits',
    'filebuf.virtuals',
    'Output that fits stays in the buffer; a flush writes it once, and does nothing else to the file.',
    eachStream(FILE_WRITERS, (subject) => {
      const opened = subject.open('', { trace: true });
      const { it, text } = opened;
      equal(
        systemCalls(opened, () => it.insert('a\n', 1, true).put('\n').write('\0z')),
        [],
        'the calls of output',
      );
      equal(writesIn(systemCalls(opened, () => it.flush())), ['write'], 'the calls of a flush');
      equal(
        systemCalls(opened, () => it.flush()),
        [],
        'the calls of a second flush',
      );
      equal(text(), 'a\n11\n\0z', 'the file');
    }),
  ),
  must(
    'buffer-waits',
    'filebuf.virtuals',
    'The same holds of a file buffer: sputc and sputn wait for sync, which writes once.',
    eachBuffer(FILE_BUFFERS, (subject) => {
      const opened = subject.open('', { trace: true });
      const { it } = opened;
      equal(
        systemCalls(opened, () => [it.sputc('\n'), it.sputn('a\n')]),
        [],
        'the calls of output',
      );
      equal(writesIn(systemCalls(opened, () => [it.pubsync(), it.pubsync()])), ['write'], 'the calls of two syncs');
    }),
  ),
  must(
    'input-changes-nothing',
    'filebuf.virtuals',
    'Reading, seeking, putting back and closing leave the file as it was.',
    eachBuffer(FILE_BUFFERS, (subject) => {
      const { it, text } = subject.open('abcdef');
      it.sgetn(subject.array(2));
      it.sputbackc('X');
      it.pubsync();
      it.pubseekpos(1);
      it.sbumpc();
      (it as Filebuf).close();
      equal(text(), 'abcdef', 'the file');
    }),
  ),
  must(
    'turns',
    'filebuf',
    'A file has one position: output goes where input stopped, and input goes on after it.',
    eachBuffer(FILE_BUFFERS, (subject, { ios }) => {
      const { it, text } = subject.open('abcdef');
      const turn = (): number => it.pubseekoff(0, ios.cur);
      const steps = [it.sbumpc(), turn(), it.sputn('XY'), turn(), it.sbumpc(), turn(), it.sputc('Z'), it.pubsync()];
      equal(steps, [code('a'), 1, 2, 3, code('d'), 4, code('Z'), 0], 'the results');
      equal(text(), 'aXYdZf', 'the file');
    }),
  ),
  must(
    'destructor',
    'filebuf.cons',
    'The destructor of a file stream writes what is pending, and closes the file.',
    eachStream(FILE_STREAMS, (subject) => {
      for (const end of ['dispose', Symbol.dispose] as const) {
        const opened = subject.open('', { trace: true });
        opened.it.rdbuf()!.sputn('abc');
        equal(writesIn(systemCalls(opened, () => (opened.it as Fstream)[end]())), ['write', 'close'], 'the calls');
        equal(opened.text(), 'abc', 'the file');
      }
    }),
  ),
  must(
    'buffer-destructor',
    'filebuf.cons',
    'The destructor of a file buffer writes what is pending, and throws nothing if that fails.',
    eachBuffer(FILE_BUFFERS, (subject) => {
      for (const fails of [false, true]) {
        const { it, rt, text } = subject.open();
        it.sputn('abc');
        if (fails) rt.faults.add({ call: 'write', errno: 'ENOSPC' });
        (it as Filebuf).dispose();
        equal([text(), (it as Filebuf).isOpen()], [fails ? '' : 'abc', false], 'the file and is_open()');
      }
    }),
  ),
  must(
    'write-error',
    'ostream.unformatted',
    'A failed write sets badbit, whether a flush, a full buffer or a long run makes it.',
    eachStream(FILE_WRITERS, (subject, io) => {
      const long = numbered(20_000);
      for (const way of ['flush', 'put', 'write', 'insert'] as const) {
        const { it, rt } = subject.open();
        rt.faults.add({ call: 'write', errno: 'ENOSPC' });
        if (way === 'flush') it.put('a').flush();
        else if (way === 'put') for (let i = 0; i < long.length && it.good(); i++) it.put('a');
        else it[way](long);
        equal(stateOf(io, it), 'bad', `the state after ${way}`);
      }
    }),
  ),
  must(
    'short-writes',
    'filebuf.virtuals',
    'If the system takes only a part of a write, the rest follows.',
    eachBuffer(FILE_BUFFERS, (subject) => {
      for (const written of ['abcdefgh', numbered(3000)]) {
        const { it, rt, text } = subject.open();
        for (const nth of [1, 2]) rt.faults.add({ call: 'write', nth, short: 2 });
        equal([it.sputc('>'), it.sputn(written), it.pubsync()], [code('>'), written.length, 0], 'the results');
        equal(text(), `>${written}`, 'the file');
      }
    }),
  ),
  must(
    'reopening',
    'fstream.members',
    'A closed stream can open another file, which clears its state and starts afresh.',
    eachStream(FILE_STREAMS, (subject, io) => {
      const { it, rt } = subject.open('abc');
      const stream = it as Fstream;
      rt.fs.writeFile('g', 'xyz');
      stream.rdbuf().sbumpc();
      stream.close();
      equal([stream.isOpen(), stateOf(io, it)], [false, 'good'], 'after close');
      stream.close();
      equal(stateOf(io, it), 'fail', 'the state after a second close');
      stream.open('g', io.ios.in | io.ios.out);
      equal([stream.isOpen(), stateOf(io, it), stream.rdbuf().sgetc()], [true, 'good', code('x')], 'after open');
    }),
  ),
  must(
    'own-direction',
    'fstreams',
    'An input stream adds in to the mode that it is given, an output stream adds out, and the others add nothing.',
    eachStream(
      STREAMS.filter((name) => /fstream|string/i.test(name)),
      (subject, { ios }) => {
        const letter = /^W?([io])(f|string)/i.exec(subject.name)?.[1].toLowerCase();
        for (const mode of [ios.in, ios.out | ios.app]) {
          const buffer = subject.open('a', { mode }).it.rdbuf()!;
          buffer.pubseekpos(0, ios.in);
          const can = [buffer.sgetc() !== subject.eof, buffer.sputc('x') !== subject.eof];
          equal(can, [mode === ios.in || letter === 'i', mode !== ios.in || letter === 'o'], 'reading and writing');
        }
      },
    ),
  ),
  must(
    'swap',
    'fstream.assign',
    'swap exchanges the content or file of two streams, with their positions, states and formats.',
    eachStream(
      STREAMS.filter((name) => /fstream|string/i.test(name)),
      (subject, io) => {
        const { it, rt } = subject.open('abc');
        const other: Fstream = Reflect.construct(io[subject.name as 'Fstream'], [rt]);
        it.rdbuf()!.sbumpc();
        it.width(7);
        it.exceptions(io.ios.badbit);
        it.setstate(io.ios.eofbit);
        other.swap(it as Fstream);
        const summary = (of: typeof it): unknown[] => [
          of.rdbuf()!.sgetc(),
          of.width(),
          of.exceptions(),
          stateOf(io, of),
        ];
        equal(summary(other), [code('b'), 7, io.ios.badbit, 'eof'], 'the new stream');
        equal(summary(it), [subject.eof, 0, 0, 'good'], 'the old stream');
      },
    ),
  ),
];
