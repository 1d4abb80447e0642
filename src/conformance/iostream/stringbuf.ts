// The virtual functions of `basic_stringbuf`.
import { equal, holds } from '../clause';
import { callerOf } from './streambuf';
import { eachStringbuf } from './subjects';
import { code, type IostreamClause, standardPart } from './target';

const must = standardPart('stringbuf');
const [A, B, C, X] = Array.from('abcX', code);

export const stringbufClauses: readonly IostreamClause[] = [
  must(
    'pbackfail-steps-back',
    'stringbuf.virtuals',
    'pbackfail steps back if it is given eof or the character before, and fails at the start.',
    eachStringbuf((subject, { ios }) => {
      const { it, text } = subject.open('abc', { mode: ios.in });
      const call = callerOf(it);
      it.sgetn(subject.array(2));
      equal([call('pbackfail', B), it.sgetc()], [B, B], 'with the same character');
      holds(call('pbackfail', subject.eof) !== subject.eof, 'pbackfail(eof) succeeds', 'eof');
      equal(
        [it.sgetc(), it.sungetc(), it.sputbackc('X'), text()],
        [A, subject.eof, subject.eof, 'abc'],
        'at the start',
      );
    }),
  ),
  must(
    'pbackfail-replaces',
    'stringbuf.virtuals',
    'Putting back another character replaces the one before if the mode has out, and otherwise fails.',
    eachStringbuf((subject, { ios }) => {
      const after = (mode: number): unknown[] => {
        const { it, text } = subject.open('abc', { mode });
        it.sgetn(subject.array(2));
        return [it.sputbackc('X'), it.sgetc(), text()];
      };
      equal(after(ios.in | ios.out), [X, X, 'aXc'], 'with out');
      equal(after(ios.in), [subject.eof, C, 'abc'], 'without out');
    }),
  ),
  must(
    'underflow',
    'stringbuf.virtuals',
    'What is written becomes readable, even after the end was reached.',
    eachStringbuf((subject) => {
      const { it } = subject.open();
      for (const c of [A, B, C])
        equal([it.sgetc(), it.sputc(c), it.inAvail(), it.sbumpc()], [subject.eof, c, 1, c], 'a round');
    }),
  ),
  must(
    'overflow',
    'stringbuf.virtuals',
    'overflow appends its character, succeeds and adds nothing if given eof, and fails without out.',
    eachStringbuf((subject, { ios }) => {
      const { it, text } = subject.open();
      holds(callerOf(it)('overflow', subject.eof) !== subject.eof, 'overflow(eof) succeeds', 'eof');
      equal([callerOf(it)('overflow', X), text()], [X, 'X'], 'overflow and the content');
      const reader = subject.open('a', { mode: ios.in });
      equal([reader.it.sputn('XY'), reader.text()], [0, 'a'], 'sputn and the content, without out');
    }),
  ),
  must(
    'growth',
    'stringbuf.virtuals',
    'Growing keeps the reading position.',
    eachStringbuf((subject, { ios }) => {
      const { it } = subject.open('abc', { mode: ios.in | ios.out | ios.ate });
      it.sbumpc();
      it.sputn('x'.repeat(5000));
      equal([it.sbumpc(), it.pubseekoff(0, ios.cur, ios.out)], [B, 5003], 'the next character and the end');
    }),
  ),
  must(
    'two-positions',
    'stringbuf.virtuals',
    'A seek moves the positions that it names, and no other.',
    eachStringbuf((subject, { ios }) => {
      const { it } = subject.open('abcdef');
      const after = (result: number): number[] => [
        result,
        ...[ios.in, ios.out].map((side) => it.pubseekoff(0, ios.cur, side)),
      ];
      equal(after(it.pubseekpos(2, ios.in)), [2, 2, 0], 'seekpos for input');
      equal(after(it.pubseekpos(4, ios.out)), [4, 2, 4], 'seekpos for output');
      equal(after(it.pubseekoff(-1, ios.cur, ios.out)), [3, 2, 3], 'seekoff for output');
      equal(after(it.pubseekoff(-1, ios.end)), [5, 5, 5], 'seekoff for both');
      equal(after(it.pubseekpos(6)), [6, 6, 6], 'seekpos for both');
    }),
  ),
  must(
    'seek-fails',
    'stringbuf.virtuals',
    'A seek fails outside the content, on a side that the mode lacks, and from cur on both sides.',
    eachStringbuf((subject, { ios }) => {
      const { it } = subject.open('abc');
      const results = [
        it.pubseekpos(4),
        it.pubseekoff(-1, ios.beg),
        it.pubseekoff(1, ios.end),
        it.pubseekoff(1, ios.cur),
      ];
      equal([results, it.sgetc()], [[-1, -1, -1, -1], A], 'the results and the next character');
      for (const [mode, side] of [
        [ios.in, ios.out],
        [ios.out, ios.in],
      ]) {
        const oneWay = subject.open('abc', { mode }).it;
        equal([oneWay.pubseekoff(1, ios.beg, side), oneWay.pubseekpos(1, side)], [-1, -1], 'on the missing side');
      }
    }),
  ),
  must(
    'high-mark',
    'stringbuf.members',
    'The content reaches as far as was ever written, wherever the writing position is now.',
    eachStringbuf((subject, { ios }) => {
      const { it } = subject.open('', { mode: ios.out });
      it.sputn('abcdef');
      it.pubseekpos(1, ios.out);
      it.sputc('X');
      equal([it.str(), it.pubseekoff(0, ios.end, ios.out)], ['aXcdef', 6], 'str() and the end');
    }),
  ),
  must(
    'str-restarts',
    'stringbuf.members',
    'str(s) starts both positions afresh.',
    eachStringbuf((subject) => {
      const { it } = subject.open('old text');
      it.sgetn(subject.array(4));
      it.sputn('12345');
      it.str('abc');
      equal([it.sbumpc(), it.sputc('X'), it.str()], [A, X, 'Xbc'], 'sbumpc, sputc and str()');
    }),
  ),
  must(
    'swap',
    'stringbuf.assign',
    'swap exchanges the contents, the positions and the modes.',
    eachStringbuf((subject, { ios }) => {
      const [reader, writer] = [subject.open('abc', { mode: ios.in }).it, subject.open('', { mode: ios.out }).it];
      reader.sbumpc();
      writer.sputn('xy');
      reader.swap(writer);
      reader.sputn('z'.repeat(600));
      equal(reader.str(), `xy${'z'.repeat(600)}`, "the content that was the writer's");
      equal([writer.str(), writer.sgetc(), writer.sputc('!')], ['abc', B, subject.eof], "what was the reader's");
    }),
  ),
];
