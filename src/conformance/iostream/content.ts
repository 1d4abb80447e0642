// What goes in comes out: every buffer and stream, over many refills and flushes, with every value of a character.
import type { Iostream, Streambuf, Units } from '../../iostream';
import { AWKWARD, equal, LONG, numbered, sequence } from '../clause';
import { BUFFERS, eachBuffer, eachStream, READERS, stateOf, type Subject, WRITERS } from './subjects';
import { code, type IostreamClause, standardPart } from './target';

const must = standardPart('content');

/** Round the usual sizes of a buffer, and the length from which a transfer skips it. */
const PIECES = [1, 15, 0, 511, 1023, 1024, 2, 1025, 4096, 1, 8191, 8192, 3];
/** More than all the pieces together. */
const SEVERAL_BUFFERS = 25_000;

const longText = numbered(LONG);

/** Every byte; or every character of up to two bytes in UTF-8, and the awkward ones. */
function allValues({ isWide }: Subject<unknown>): number[] {
  return isWide ? [...sequence(0, 0x800), ...Array.from(AWKWARD, code), 0] : [...sequence(0, 256), 0xff, 0];
}

/** Calls `transfer` on consecutive parts of `units`. */
function inPieces(units: Units, transfer: (piece: Units) => void): void {
  for (let at = 0, i = 0; at < units.length; i++) transfer(units.subarray(at, (at += PIECES[i % PIECES.length])));
}

interface Way<T> {
  one(it: T, unit: number): void;
  many(it: T, units: Units): void;
  end(it: T): void;
}

function expectWritten<T>(subject: Subject<T>, { one, many, end }: Way<T>): void {
  const trial = (how: string, units: Units, feed: (it: T, units: Units) => void): void => {
    const { it, held } = subject.open();
    feed(it, units);
    end(it);
    equal(held(), units, `what was written ${how}`);
  };
  const values = subject.units(allValues(subject));
  trial('in one piece', subject.units(longText), many);
  trial('in pieces', subject.units(longText.slice(0, SEVERAL_BUFFERS)), (it, units) =>
    inPieces(units, (piece) => (piece.length === 1 ? one(it, piece[0]) : many(it, piece))),
  );
  trial('as every value at once', values, many);
  trial('as every value in turn', values, (it, units) => units.forEach((unit) => one(it, unit)));
}

/** `one` returns a character, and `many` fills an array and returns the count. */
function expectRead<T>(subject: Subject<T>, one: (it: T) => number, many: (it: T, into: Units) => number): void {
  const trial = (how: string, units: Units, fill: (it: T, into: Units) => void): void => {
    const [{ it }, got] = [subject.open(units), subject.array(units.length)];
    fill(it, got);
    equal(got, units, `what was read ${how}`);
    equal(one(it), subject.eof, `what follows all that was read ${how}`);
  };
  const whole = (it: T, into: Units): void => equal(many(it, into), into.length, 'the count read');
  const values = subject.units(allValues(subject));
  trial('in one piece', subject.units(longText), whole);
  trial('in pieces', subject.units(longText.slice(0, SEVERAL_BUFFERS)), (it, into) =>
    inPieces(into, (piece) => (piece.length === 1 ? void (piece[0] = one(it)) : whole(it, piece))),
  );
  trial('as every value at once', values, whole);
  trial('as every value in turn', values, (it, into) => {
    // An array of bytes would hide a value that came back signed.
    const returned = Array.from(values, () => one(it));
    equal(returned, values, 'the values returned');
    into.set(returned);
  });
}

const BY_BUFFER: Way<Streambuf> = {
  one: (it, unit) => equal(it.sputc(unit), unit, 'sputc'),
  many: (it, units) => equal(it.sputn(units), units.length, 'sputn'),
  end: (it) => equal(it.pubsync(), 0, 'pubsync'),
};

const BY_STREAM: Way<Iostream> = {
  one: (it, unit) => it.put(unit),
  many: (it, units) => it.write(units),
  end: (it) => equal(it.flush().good(), true, 'good() after the flush'),
};

export const contentClauses: readonly IostreamClause[] = [
  must(
    'buffers-write',
    'streambuf.pub.put',
    'Every buffer passes on each character once and in order, whatever its value and however long the run.',
    eachBuffer(BUFFERS, (subject) => expectWritten(subject, BY_BUFFER)),
  ),
  must(
    'buffers-read',
    'streambuf.pub.get',
    'Every buffer delivers each character once and in order, and takes no value for the end.',
    eachBuffer(BUFFERS, (subject) =>
      expectRead(
        subject,
        (it) => it.sbumpc(),
        (it, into) => it.sgetn(into),
      ),
    ),
  ),
  must(
    'streams-write',
    'ostream.unformatted',
    'put and write pass on each character once and in order, whatever its value and however long the run.',
    eachStream(WRITERS, (subject) => expectWritten(subject, BY_STREAM)),
  ),
  must(
    'streams-read',
    'istream.unformatted',
    'get and read deliver each character once and in order, and take no value for the end.',
    eachStream(READERS, (subject) =>
      expectRead(
        subject,
        (it) => it.get(),
        (it, into) => it.read(into).gcount(),
      ),
    ),
  ),
  must(
    'strings',
    'string.io',
    'A string of any length and content is inserted, and comes back as a line or a word.',
    eachStream(
      WRITERS.filter((name) => READERS.includes(name)),
      (subject, io) => {
        const [line, word] = [`\0é中😀\r\t ${numbered(LONG, ' ')}`, numbered(LONG, ',')];
        const [{ it }, first, second] = [subject.open(), io.ref(''), io.ref('')];
        it.insert(line, '\n', word).seekg(0).getline(first).extract(second);
        equal(first.value, line, 'the line');
        equal(second.value, word, 'the word');
        equal(stateOf(io, it), 'eof', 'the state');
      },
    ),
  ),
  must(
    'str',
    'stringbuf.members',
    'str gives the whole content, NULs included, and str(s) replaces all of it.',
    eachStream(
      [...BUFFERS, ...READERS, ...WRITERS].filter((name) => /string/i.test(name)),
      (subject) => {
        const it = subject.open(longText).it as unknown as { str(text?: string): string };
        equal(it.str(), longText, 'the first content');
        for (const text of [`\0${AWKWARD}\0`, longText, 'x', '']) equal((it.str(text), it.str()), text, 'the content');
      },
    ),
  ),
  must(
    'overwrites',
    'streambuf.virt.buffer',
    'After a seek, output replaces just as many characters, and the rest stay.',
    eachBuffer(BUFFERS, (subject, { ios }) => {
      const expected = subject.units(longText.slice(0, SEVERAL_BUFFERS));
      const { it, held } = subject.open(expected);
      for (const [at, length] of [
        [8190, 4],
        [0, 1],
        [20_000, 1500],
        [1023, 2],
      ]) {
        equal(it.pubseekpos(at, ios.out), at, 'pubseekpos');
        it.sputn(expected.fill(code('#'), at, at + length).slice(at, at + length));
      }
      it.pubsync();
      equal(held(), expected, 'the content');
    }),
  ),
  must(
    'positions',
    'streambuf.virt.buffer',
    'A position counts the characters taken, and a seek finds the same character again, in any part of a long input.',
    eachBuffer(
      BUFFERS.filter((name) => !/^(W|Enc)/.test(name) || /string/.test(name)),
      (subject, { ios }) => {
        const { it } = subject.open(longText);
        for (const at of [66_000, 0, 8191, 1, LONG - 3, 1023]) {
          const [from, direction] = at % 2 ? [at - LONG, ios.end] : [at, ios.beg];
          equal(it.pubseekoff(from, direction, ios.in), at, 'pubseekoff');
          equal([it.sbumpc(), it.sbumpc()], subject.units(longText.slice(at, at + 2)), `the characters at ${at}`);
          equal(it.pubseekoff(0, ios.cur, ios.in), at + 2, 'the position after two characters');
          equal([it.pubseekoff(-1, ios.cur, ios.in), it.sgetc()], [at + 1, code(longText[at + 1])], 'one step back');
        }
      },
    ),
  ),
  must(
    'looks-and-backs-up',
    'streambuf.pub.pback',
    'In every buffer, sgetc takes nothing, and sungetc or sputbackc gives back the character just taken.',
    eachBuffer(BUFFERS, (subject) => {
      const values = [0, 0x0a, 0xff, 0x61];
      const { it } = subject.open(values);
      for (const value of values) {
        const seen = [it.sgetc(), it.sbumpc(), it.sungetc(), it.sbumpc(), it.sputbackc(value), it.sbumpc()];
        equal(seen, Array(6).fill(value), 'sgetc, sbumpc, sungetc, sbumpc, sputbackc and sbumpc');
      }
      equal([it.sgetc(), it.sgetn(subject.array(2))], [subject.eof, 0], 'sgetc and sgetn at the end');
    }),
  ),
];
