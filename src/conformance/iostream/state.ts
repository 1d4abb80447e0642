// `basic_ios`: the state, the exceptions and the format that every stream has.
import { equal, holds, thrownBy } from '../clause';
import { eachStream, redirect, stateOf, STREAMS } from './subjects';
import { code, type IostreamClause, standardPart } from './target';

const must = standardPart('ios');

export const stateClauses: readonly IostreamClause[] = [
  must(
    'initial',
    'basic.ios.cons',
    'A new stream is good, with skipws and dec, a width of 0, a precision of 6, a space for fill, and no tie.',
    eachStream(STREAMS, (subject, { ios }) => {
      const { it } = subject.open();
      const settings = [it.rdstate(), it.exceptions(), it.flags(), it.width(), it.precision(), it.fill(), it.tie()];
      equal(settings, [ios.goodbit, ios.goodbit, ios.skipws | ios.dec, 0, 6, code(' '), null], 'the settings');
    }),
  ),
  must(
    'state',
    'iostate.flags',
    'clear replaces the state and setstate adds to it. fail() covers badbit, and good() means no bit at all.',
    eachStream(STREAMS, (subject, { ios }) => {
      const { it } = subject.open();
      const answers = (state: number): number[] => {
        it.clear(state);
        return [it.good(), it.eof(), it.fail(), it.bad(), it.ok()].map(Number);
      };
      const what = 'good, eof, fail, bad and bool';
      equal(answers(ios.eofbit), [0, 1, 0, 0, 1], `${what} with eofbit`);
      equal(answers(ios.failbit), [0, 0, 1, 0, 0], `${what} with failbit`);
      equal(answers(ios.badbit), [0, 0, 1, 1, 0], `${what} with badbit`);
      it.setstate(ios.eofbit);
      equal(it.rdstate(), ios.badbit | ios.eofbit, 'rdstate() after setstate');
      equal(answers(ios.goodbit), [1, 0, 0, 0, 1], `${what} with no bit`);
    }),
  ),
  must(
    'exceptions',
    'iostate.flags',
    'A bit that exceptions() covers throws once it is set, or at once if it is set already.',
    eachStream(STREAMS, (subject, io) => {
      const [{ it }, { ios }] = [subject.open(), io];
      it.exceptions(ios.failbit);
      it.setstate(ios.eofbit);
      holds(thrownBy(() => it.setstate(ios.failbit), 'setstate') instanceof io.IosFailure, 'it throws ios::failure');
      equal([stateOf(io, it), it.exceptions()], ['eof fail', ios.failbit], 'the state and the mask');
      thrownBy(() => it.exceptions(ios.eofbit), 'exceptions(eofbit)');
    }),
  ),
  must(
    'rdbuf',
    'basic.ios.members',
    'Setting a buffer returns the old one and clears the state. With no buffer, a stream stays bad.',
    eachStream(STREAMS, (subject, io) => {
      const { it } = subject.open();
      const own = it.rdbuf();
      equal([it.rdbuf(null), stateOf(io, it)], [own, 'bad'], 'the result and the state');
      it.clear();
      equal(stateOf(io, it), 'bad', 'the state after clear');
      equal([it.rdbuf(own), stateOf(io, it)], [null, 'good'], 'with a buffer again');
    }),
  ),
  must(
    'flags',
    'fmtflags.state',
    'flags replaces, setf adds or replaces a field, and unsetf removes. Each setter returns the old value.',
    eachStream(STREAMS, (subject, { ios }) => {
      const { it } = subject.open();
      const olds = [it.flags(ios.oct), it.setf(ios.left), it.setf(ios.hex | ios.fixed, ios.basefield), it.flags()];
      equal(olds, [ios.skipws | ios.dec, ios.oct, ios.oct | ios.left, ios.hex | ios.left], 'the flags');
      it.unsetf(ios.hex | ios.showpos);
      equal(it.flags(), ios.left, 'the flags after unsetf');
      equal([it.width(3), it.precision(4), it.fill('*')], [0, 6, code(' ')], 'the old width, precision and fill');
      equal([it.width(), it.precision(), it.fill()], [3, 4, code('*')], 'the new ones');
    }),
  ),
  must(
    'copyfmt',
    'basic.ios.members',
    'copyfmt copies the format, the tie and the exceptions, but not the state or the buffer.',
    eachStream(STREAMS, (subject, io) => {
      const [from, to, tied] = [subject.open().it, subject.open().it, new io.Ostream(null)];
      const buffer = to.rdbuf();
      from.flags(io.ios.hex);
      from.width(3);
      from.tie(tied);
      from.exceptions(io.ios.badbit);
      from.setstate(io.ios.eofbit);
      to.copyfmt(from);
      from.width(9);
      equal([to.flags(), to.width(), to.tie(), to.exceptions()], [io.ios.hex, 3, tied, io.ios.badbit], 'the copy');
      equal([stateOf(io, to), to.rdbuf()], ['good', buffer], 'the state and the buffer');
    }),
  ),
  must(
    'imbue',
    'basic.ios.members',
    'imbue sets the locale of the stream and of its buffer, and returns the old one.',
    eachStream(STREAMS, (subject) => {
      const { it } = subject.open();
      equal([it.imbue('C'), it.getloc(), it.rdbuf()!.getloc()], ['C.UTF-8', 'C', 'C'], 'the locales');
    }),
  ),
  must(
    'tie',
    'basic.ios.members',
    'A tied stream is flushed before each input or output.',
    eachStream(STREAMS, (subject, io) => {
      const [{ it }, tied] = [subject.open('a b'), new io.Ostream(null)];
      let syncs = 0;
      class Counting extends io.Streambuf {
        protected override sync = (): number => (syncs++, 0);
      }
      tied.rdbuf(new Counting());
      equal([it.tie(tied), it.tie()], [null, tied], 'the old tie and the new');
      const actions = [
        ...('get' in it ? [() => it.extract(io.ref('')), () => it.get()] : []),
        ...('put' in (it as object) ? [() => it.insert(1), () => it.put('x')] : []),
      ];
      for (const action of actions) {
        syncs = 0;
        action();
        holds(syncs > 0, 'the tied stream is flushed', 'no flush');
      }
    }),
  ),
  must(
    'buffer-throws',
    'iostate.flags',
    'What a buffer throws becomes badbit, and is thrown on only if exceptions() covers badbit.',
    eachStream(STREAMS, (subject, io) => {
      const [{ it }, error] = [subject.open(), new Error('from the buffer')];
      const fail = (): never => {
        throw error;
      };
      const actions = [
        ...('get' in it ? [() => it.extract(io.ref(0)), () => it.get(), () => it.read(subject.array(1))] : []),
        ...('put' in (it as object) ? [() => it.insert(1), () => it.put('x'), () => it.write('x')] : []),
      ];
      for (const action of actions) {
        redirect(subject, it, { underflow: fail, overflow: fail });
        it.exceptions(io.ios.goodbit);
        action();
        equal(it.bad(), true, 'bad()');
        it.clear();
        it.exceptions(io.ios.badbit);
        equal(thrownBy(action, 'the operation'), error, 'what is thrown');
      }
    }),
  ),
];
