// What follows from the reference as a whole: the stream gets exactly what was written, and nothing else happens.
import type { CharType } from '../../strf';
import { _IOLBF, _IONBF, type CFile, EDOM, EIO, type Runtime } from '../../runtime';
import { AWKWARD, equal, LONG, numbered, sequence } from '../clause';
import { flush, type Reference, sectionOf, start, type WriterKind } from './kinds';
import { stepsOf } from './lives';
import {
  BUFF_SIZES,
  Fixture,
  SIZE_OF,
  spellCall,
  type WriterClause,
  type WriterTarget,
  type WriterUnderTest,
} from './target';
import { store, unitsOf } from './units';

const BEYOND_UNICODE = [0xd800, 0xdfff, 0x110000, 0x7fffffff, 0x80000000, 0xfffffffe, 0xffffffff];
const isScalar = (value: number): boolean => value < 0xd800 || value > 0xdfff;

/** Every value of 8 or 16 bits. Of 32: every character of one or two bytes, and then a spread and the edges. */
function unitValues(kind: WriterKind, char: CharType): number[] {
  if (SIZE_OF[char] < 4) return sequence(0, 256 ** SIZE_OF[char]);
  const edges = [0x2028, 0xd7ff, 0xe000, 0xfeff, 0xfffd, 0xfffe, 0xffff, 0x10000, 0x10ffff];
  const scalars = [...sequence(0, 0x900), ...sequence(0x900, 0x110000, 509).filter(isScalar), ...edges];
  return kind.name === 'wide' ? scalars : [...scalars, ...BEYOND_UNICODE];
}

interface Trial {
  readonly char: CharType;
  readonly buffSize?: number;
  readonly trace?: boolean;
}

/** `feed` writes, and returns the units that it wrote. */
function expectContent(
  kind: WriterKind,
  target: WriterTarget,
  { char, buffSize, trace = false }: Trial,
  how: string,
  feed: (writer: WriterUnderTest) => readonly number[],
): void {
  const fixture = new Fixture(target, [], trace);
  const writer = kind.create(target, fixture.file, char, buffSize);
  const units = feed(writer);
  writer.recycle();
  equal(fixture.bytes(), kind.stored(units, char), `the bytes that the stream got for ${char}, ${how}`);
}

/** Writes `text` in pieces of the given lengths, again and again. */
function writeInPieces(writer: WriterUnderTest, text: string, lengths: readonly number[]): void {
  for (let at = 0, i = 0; at < text.length; i++) writer.write(text.slice(at, (at += lengths[i % lengths.length])));
}

export function contentClauses(reference: Reference, kind: WriterKind): WriterClause[] {
  const clause = sectionOf(reference, kind, 2);
  const buffSizes = kind.name === 'narrow' ? BUFF_SIZES : [64];
  return [
    clause('exact-content', 'Over many buffers, the stream gets each unit once and in order.', (t) => {
      for (const [i, char] of kind.chars.entries()) {
        const text = numbered(700);
        for (const lengths of [[200], [1], [64], [63, 2, 0, 65], [7, 128, 129]]) {
          const trial = { char, buffSize: buffSizes[lengths.length > 1 ? i % 2 : 0], trace: i === 0 };
          expectContent(kind, t, trial, `written in pieces of ${lengths.join(', ')}`, (writer) => {
            writeInPieces(writer, text, lengths);
            return unitsOf(text, char);
          });
        }
        expectContent(kind, t, { char }, 'with characters across the ends of buffers', (writer) => {
          for (let round = 0; round < 64; round++) writer.write(AWKWARD.repeat(round % 8 ? 1 : 5));
          return unitsOf(AWKWARD.repeat(96), char);
        });
        expectContent(kind, t, { char }, 'written with put and ensure', (writer) => {
          const units = unitsOf(text, char);
          for (const [at, unit] of units.entries()) {
            if (at % 149 === 148) writer.ensure?.(64);
            if (writer.put) writer.put(unit);
            else store(writer, [unit]);
          }
          return units;
        });
      }
    }),
    clause('long-content', 'No length is special: 70,001 units arrive whole, whatever the size of the buffer.', (t) => {
      const [text, char] = [numbered(LONG), kind.chars[0]];
      const units = unitsOf(text, char);
      for (const buffSize of buffSizes) {
        expectContent(kind, t, { char, buffSize }, 'in one write', (writer) => (writer.write(text), units));
      }
      const largest = { char: kind.chars.at(-1)!, buffSize: buffSizes.at(-1) };
      expectContent(kind, t, largest, 'stored in the buffer', (writer) => (store(writer, units), units));
    }),
    clause('all-unit-values', 'No value is special: NUL, newlines and every other unit pass unchanged.', (t) => {
      for (const char of kind.chars) {
        const units = unitValues(kind, char);
        expectContent(kind, t, { char }, 'stored in the buffer', (writer) => (store(writer, units), units));
        expectContent(kind, t, { char, trace: true }, 'written with put', (writer) => {
          const some = [...units.slice(0, 300), ...units.slice(-9)];
          for (const unit of some) {
            if (writer.put) writer.put(unit);
            else store(writer, [unit]);
          }
          return some;
        });
        const special = [...`\0${AWKWARD}`];
        const pieces = special.flatMap((one) => [one, `${one}x`, `x${one}`, `x${one}${one}x`]);
        expectContent(kind, t, { char }, 'at the start and the end of a flush', (writer) => {
          for (const piece of pieces) flush(writer, piece);
          writer.write(pieces.join(''));
          return unitsOf(pieces.join('').repeat(2), char);
        });
      }
    }),
  ];
}

/** Streams in the states that a writer may find, by the words for each. */
const STREAMS: Readonly<Record<string, (rt: Runtime, file: CFile, kind: WriterKind) => CFile>> = {
  'a new stream': (_, file) => file,
  stdout: (rt) => rt.stdout,
  stderr: (rt) => rt.stderr,
  'a line-buffered stream': (rt, file) => (rt.setvbuf(file, null, _IOLBF, 512), file),
  'an unbuffered stream': (rt, file) => (rt.setvbuf(file, null, _IONBF, 0), file),
  'a stream with both indicators set'(rt, file, kind) {
    rt.freopen('dest', 'w+', file);
    rt.faults.add({ call: 'read', nth: 1, errno: 'EIO' });
    const read = kind.name === 'wide' ? rt.fgetwc : rt.fgetc;
    // The first read fails, and the second meets the end.
    read(file);
    read(file);
    return file;
  },
};

export function effectClauses(reference: Reference, kind: WriterKind): WriterClause[] {
  const clause = sectionOf(reference, kind, 2);
  const prepared = ({ rt, file: fresh }: Fixture, name: string): CFile => {
    const file = STREAMS[name](rt, fresh, kind);
    rt.errno = EDOM;
    return file;
  };
  return [
    clause('waits-for-recycle', 'What fits in the buffer stays there until recycle(), newlines included.', (t) => {
      const { fixture, writer } = start(kind, t);
      for (let round = 0; round < 2; round++) {
        const effects = fixture.effectsOf(() => {
          writer.write('one\n\0');
          writer.put?.(0x0a);
          writer.ensure?.(8);
          store(writer, [0x0a]);
          writer.write(numbered(Math.min(writer.bufferSpace(), 1000)));
          writer.write('');
        });
        equal(effects.filter(({ call }) => call === kind.call).map(spellCall), [], 'the calls');
        writer.recycle();
      }
    }),
    clause(
      'no-other-calls',
      `${kind.call} is its only effect: it never flushes, closes, seeks or clears dest.`,
      (t) => {
        for (const { effects, when } of stepsOf(kind, t)) {
          const others = effects.filter(({ call, path }) => call !== kind.call || path !== 'dest');
          equal(others.map(spellCall), [], `the other calls in ${when}`);
        }
        const { fixture, writer } = start(kind, t);
        const others = fixture.effectsOf(() => writer.flush?.()).filter(({ call }) => call !== kind.call);
        equal(others.map(spellCall), [], 'the other calls in flush()');
      },
    ),
    clause('any-stream', `It works alike on any dest, and leaves the indicators and errno to ${kind.call}.`, (t) => {
      for (const name of Object.keys(STREAMS)) {
        const [fixture, twin] = [new Fixture(t), new Fixture(t)];
        const [file, twinFile] = [prepared(fixture, name), prepared(twin, name)];
        const writer = kind.create(t, file);
        for (const character of 'a\nb') {
          flush(writer, character);
          if (kind.name === 'wide') twin.rt.fputwc(character.charCodeAt(0), twinFile);
          else twin.rt.fwrite(character, 1, 1, twinFile);
        }
        equal(writer.good(), true, `good() on ${name}`);
        equal(writer.finish(), { count: 3, success: true }, `the result on ${name}`);
        writer.dispose();
        const state = (rt: Runtime, of: CFile): object => ({ errno: rt.errno, ...rt.inspect(of) });
        equal(state(fixture.rt, file), state(twin.rt, twinFile), `errno and the state of ${name}`);
      }
      const { fixture, writer } = start(kind, t, { call: kind.call, nth: 1, errno: 'EIO' });
      flush(writer, 'a');
      writer.finish();
      writer.dispose();
      equal(fixture.rt.errno, EIO, 'errno after a failure');
    }),
    clause('writers-are-independent', 'Each writer has a buffer, a count, a dest and a good() of its own.', (t) => {
      const fixture = new Fixture(t);
      const [first, second] = [fixture.file, fixture.open('other')].map((file) => kind.create(t, file));
      first.write('a');
      second.write('x');
      first.recycle();
      second.recycle();
      flush(second, 'y');
      const { count } = second.finish();
      flush(first, 'b');
      first.finish();
      const third = kind.create(t, fixture.file);
      flush(third, 'c');
      equal([fixture.text(), fixture.text('other')], ['abc', 'xy'], 'what the two streams got');
      equal([first.finish().count, count, third.finish().count], [2, 2, 1], 'the counts');
    }),
  ];
}
