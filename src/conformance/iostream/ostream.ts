// Unformatted output, and what every output does about the stream's state.
import type { Iostream } from '../../iostream';
import { equal } from '../clause';
import { eachStream, redirect, stateOf, type Subject, WRITERS } from './subjects';
import { type IostreamClause, standardPart, type Streams } from './target';

const must = standardPart('ostream');

const OUTPUTS: Readonly<Record<string, (it: Iostream, io: Streams) => unknown>> = {
  put: (it) => it.put('x'),
  write: (it) => it.write('xy'),
  'a string': (it) => it.insert('xy'),
  'a padded string': (it, io) => it.insert(io.setw(3), 'x'),
  'a number': (it) => it.insert(12),
  'a name': (it, io) => it.insert(io.boolalpha, true),
};

/** A stream on a buffer that takes everything, and logs each character and each sync. */
function logged(subject: Subject<Iostream>, syncResult = 0): { it: Iostream; log(): string } {
  const { it } = subject.open();
  let log = '';
  redirect(subject, it, {
    overflow: (c: number) => ((log += String.fromCodePoint(c)), c),
    sync: () => ((log += '<sync>'), syncResult),
  });
  return { it, log: () => log };
}

export const ostreamClauses: readonly IostreamClause[] = [
  must(
    'unformatted',
    'ostream.unformatted',
    'put and write take no notice of the width, and write(s, n) writes just n characters.',
    eachStream(WRITERS, (subject) => {
      const { it, log } = logged(subject);
      it.width(5);
      equal([it.put('a').write('b\0cd', 3).write('').width(), log()], [5, 'ab\0c'], 'the width and the output');
    }),
  ),
  must(
    'refusal',
    'ostream.unformatted',
    'If the buffer refuses a character, any output sets badbit.',
    eachStream(WRITERS, (subject, io) => {
      for (const [name, output] of Object.entries(OUTPUTS)) {
        const { it } = subject.open();
        redirect(subject, it, {});
        output(it, io);
        equal(it.bad(), true, `bad() after ${name}`);
      }
    }),
  ),
  must(
    'only-if-good',
    'ostream::sentry',
    'A stream that is not good writes nothing until it is cleared.',
    eachStream(WRITERS, (subject, io) => {
      const { it, log } = logged(subject);
      for (const bit of [io.ios.eofbit, io.ios.failbit, io.ios.badbit]) {
        it.clear(bit);
        for (const output of Object.values(OUTPUTS)) output(it, io);
        equal([log(), it.good(), new io.OstreamSentry(it).ok()], ['', false, false], 'the output, good() and a sentry');
      }
      it.clear();
      equal([new io.OstreamSentry(it).ok(), it.put('a') && log()], [true, 'a'], 'after clear');
    }),
  ),
  must(
    'flush',
    'ostream.manip',
    'flush and endl sync the buffer once, and set badbit if that fails. ends writes a NUL. No other output syncs.',
    eachStream(WRITERS, (subject, io) => {
      const { it, log } = logged(subject);
      it.insert('a\n', 1, io.ends, io.endl, 'b', io.flush).put('\n').write('\n').flush();
      equal(log(), 'a\n1\0\n<sync>b<sync>\n\n<sync>', 'the output');
      equal(stateOf(io, logged(subject, -1).it.flush()), 'bad', 'the state after a failed sync');
    }),
  ),
  must(
    'unitbuf',
    'ostream::sentry',
    'With unitbuf, each output ends with a sync, and sets badbit if that fails.',
    eachStream(WRITERS, (subject, io) => {
      const { it, log } = logged(subject);
      it.insert(io.unitbuf, 'ab', 12).put('c').write('d');
      new io.OstreamSentry(it).dispose();
      it.insert(io.nounitbuf, 'e');
      equal(log(), 'ab<sync>12<sync>c<sync>d<sync><sync>e', 'the output');
      equal(stateOf(io, logged(subject, -1).it.insert(io.unitbuf, 'a')), 'bad', 'the state after a failed sync');
    }),
  ),
  must(
    'seekp',
    'ostream.seeks',
    'seekp moves the writing position or sets failbit. tellp gives the position, or -1 after a failure.',
    eachStream(WRITERS, (subject, io) => {
      const { it, text } = subject.open();
      const positions = [it.write('abcd').tellp(), it.seekp(1).put('X').tellp(), it.seekp(0, io.ios.end).tellp()];
      equal([positions, it.put('e').flush() && text()], [[4, 2, 4], 'aXcde'], 'the positions and the content');
      equal([it.seekp(-1, io.ios.beg).tellp(), stateOf(io, it)], [-1, 'fail'], 'after a seek before the start');
    }),
  ),
  must(
    'buffer',
    'ostream.inserters',
    'Inserting a buffer copies all that it has left. An empty one sets failbit, and a null one badbit.',
    eachStream(WRITERS, (subject, io) => {
      const [{ it, log }, source] = [logged(subject), new (subject.sibling('Stringbuf'))('a b\0\n')];
      source.sbumpc();
      equal([stateOf(io, it.insert(source)), log()], ['good', ' b\0\n'], 'the state and the copy');
      equal(stateOf(io, it.insert(source)), 'fail', 'the state with nothing to copy');
      equal(stateOf(io, logged(subject).it.insert(null)), 'bad', 'the state with null');
    }),
  ),
];
