// Unformatted input, on every stream that reads.
import type { Iostream } from '../../iostream';
import { equal } from '../clause';
import { eachStream, READERS, redirect, stateOf, type Subject } from './subjects';
import { code, type IostreamClause, spell, standardPart, type Streams } from './target';

const must = standardPart('istream');
const UNTOUCHED = code('?');

/** An input, a call, and then what the call gives, gcount(), the state, and what is left unread. */
type Example = readonly [input: string, call: Call, result: unknown, gcount: number, state: string, rest: string];
type Call = (it: Iostream, subject: Subject<Iostream>, io: Streams) => unknown;

export function restOf(it: Iostream, subject: Subject<Iostream>): string {
  const rest = subject.array(64);
  return spell(rest.subarray(0, it.rdbuf()!.sgetn(rest)));
}

function rule(id: string, statement: string, ...examples: Example[]): IostreamClause {
  const check = eachStream(READERS, (subject, io) => {
    for (const [i, [input, call, result, gcount, state, rest]] of examples.entries()) {
      const { it } = subject.open(input);
      const returned = call(it, subject, io);
      const got = { result: returned === it ? 'itself' : returned === subject.eof ? 'eof' : returned };
      equal(
        { ...got, gcount: it.gcount(), state: stateOf(io, it), rest: restOf(it, subject) },
        { result, gcount, state, rest },
        `example ${i + 1}, on ${JSON.stringify(input)}`,
      );
    }
  });
  return must(id, 'istream.unformatted', statement, check);
}

/** A call that stores into an array of five, which gives the array as text. */
function storing(member: 'get' | 'getline' | 'read' | 'readsome', ...args: unknown[]): Call {
  return (it, subject) => {
    const array = subject.array(5).fill(UNTOUCHED);
    Reflect.apply(it[member], it, [array, ...args]);
    return spell(array);
  };
}

const line =
  (delimiter?: string): Call =>
  (it, _, io) => {
    const cell = io.ref('old');
    io.getline(it, cell, delimiter);
    return cell.value;
  };

const intoBuffer =
  (delimiter?: string): Call =>
  (it, subject) => {
    const target = new (subject.sibling('Stringbuf'))();
    it.get(target, delimiter);
    return target.str();
  };

const refusing =
  (overrides: object, call: Call): Call =>
  (it, subject, io) => {
    redirect(subject, it, overrides);
    return call(it, subject, io);
  };

const INPUTS: readonly Call[] = [
  (it) => it.get(),
  (it) => it.peek(),
  (it) => it.ignore(),
  storing('read'),
  storing('getline'),
  line(),
  (it, _, io) => it.extract(io.ref('')),
];

// prettier-ignore
export const istreamClauses: readonly IostreamClause[] = [
  rule('get', 'get takes one character, white space included. At the end it sets eofbit and failbit.',
    [' a', (it) => it.get(), code(' '), 1, 'good', 'a'],
    ['a', (it) => (it.get(), it.get()), 'eof', 0, 'eof fail', ''],
    ['ab', (it, _, { ref }) => [ref(0)].map((cell) => (it.get(cell), cell.value))[0], code('a'), 1, 'good', 'b'],
    ['', (it, _, { ref }) => [ref(7)].map((cell) => (it.get(cell), cell.value))[0], 7, 0, 'eof fail', ''],
  ),
  rule('get-array', 'get(s, n) stores up to n - 1 characters and a NUL, and leaves the delimiter unread.',
    ['ab\nc', storing('get', 5), 'ab\0??', 2, 'good', '\nc'],
    ['abcd', storing('get', 3), 'ab\0??', 2, 'good', 'cd'],
    ['a\n,b', storing('get', 5, ','), 'a\n\0??', 2, 'good', ',b'],
    ['ab', storing('get', 5), 'ab\0??', 2, 'eof', ''],
    ['\na', storing('get', 5), '\0????', 0, 'fail', '\na'],
  ),
  rule('get-buffer', 'get(sb) copies up to the delimiter, which stays unread, and fails if it copies nothing.',
    ['a b\nc', intoBuffer(), 'a b', 3, 'good', '\nc'],
    ['ab', intoBuffer(','), 'ab', 2, 'eof', ''],
    [',a', intoBuffer(','), '', 0, 'fail', ',a'],
  ),
  rule('getline', 'getline(s, n) takes and counts the delimiter, but does not store it. A longer line sets failbit.',
    ['ab\nc', storing('getline', 5), 'ab\0??', 3, 'good', 'c'],
    ['ab\nc', storing('getline', 3), 'ab\0??', 3, 'good', 'c'],
    ['abc\n', storing('getline', 3), 'ab\0??', 2, 'fail', 'c\n'],
    [';a', storing('getline', 5, ';'), '\0????', 1, 'good', 'a'],
    ['ab', storing('getline', 5), 'ab\0??', 2, 'eof', ''],
    ['', storing('getline', 5), '\0????', 0, 'eof fail', ''],
  ),
  rule('getline-string', 'getline into a string replaces it, keeps spaces and carriage returns, and leaves gcount alone.',
    [' a \r\nb', line(), ' a \r', 0, 'good', 'b'],
    ['\na', line(), '', 0, 'good', 'a'],
    ['a\nb;c', line(';'), 'a\nb', 0, 'good', 'c'],
    ['a', line(), 'a', 0, 'eof', ''],
    ['', line(), '', 0, 'eof fail', ''],
  ),
  rule('ignore', 'ignore drops n characters, or fewer up to and with the delimiter. The end sets eofbit alone.',
    ['abc', (it) => it.ignore(), 'itself', 1, 'good', 'bc'],
    ['abc', (it) => it.ignore(0), 'itself', 0, 'good', 'abc'],
    ['abcd', (it) => it.ignore(2, 'd'), 'itself', 2, 'good', 'cd'],
    ['ab,d', (it) => it.ignore(Infinity, ','), 'itself', 3, 'good', 'd'],
    ['ab', (it) => it.ignore(9), 'itself', 2, 'eof', ''],
    ['', (it) => it.ignore(), 'itself', 0, 'eof', ''],
  ),
  rule('peek', 'peek takes nothing. The end sets eofbit alone.',
    [' a', (it) => it.peek(), code(' '), 0, 'good', ' a'],
    ['', (it) => it.peek(), 'eof', 0, 'eof', ''],
  ),
  rule('read', 'read stores n characters and no NUL. Fewer set eofbit and failbit.',
    ['a\ncd', storing('read', 3), 'a\nc??', 3, 'good', 'd'],
    ['ab', storing('read', 2), 'ab???', 2, 'good', ''],
    ['ab', storing('read', 3), 'ab???', 2, 'eof fail', ''],
  ),
  rule('readsome', 'readsome takes no more than is at hand, and sets eofbit if in_avail is -1.',
    ['abc', (it, ...rest) => (it.peek(), storing('readsome', 2)(it, ...rest)), 'ab???', 2, 'good', 'c'],
    ['abc', (it, subject) => (it.peek(), it.readsome(subject.array(5))), 3, 3, 'good', ''],
    ['', refusing({ showmanyc: () => 0 }, storing('readsome')), '?????', 0, 'good', ''],
    ['', refusing({ showmanyc: () => -1 }, storing('readsome')), '?????', 0, 'eof', ''],
  ),
  rule('putback', 'putback and unget clear eofbit and step back. A refusal sets badbit.',
    ['ab', (it) => it.ignore(1).unget(), 'itself', 0, 'good', 'ab'],
    ['ab', (it) => it.ignore(1).putback('X'), 'itself', 0, 'good', 'Xb'],
    ['ab', (it, _, { ios }) => (it.ignore(1).clear(ios.eofbit), it.unget()), 'itself', 0, 'good', 'ab'],
    ['ab', (it) => it.unget(), 'itself', 0, 'bad', 'ab'],
    ['ab', (it) => it.putback('X'), 'itself', 0, 'bad', 'ab'],
  ),
  rule('sync', "sync calls the buffer's. If that fails, it sets badbit and returns -1.",
    ['ab', (it) => it.ignore(1).sync(), 0, 1, 'good', 'b'],
    ['', refusing({ sync: () => -1 }, (it) => [it.sync()]), [-1], 0, 'bad', ''],
  ),
  rule('seekg', 'seekg clears eofbit and moves, or sets failbit. tellg gives the position, or -1 after a failure.',
    ['abcd', (it) => it.ignore(9).seekg(1).tellg(), 1, 4, 'good', 'bcd'],
    ['abcd', (it, _, { ios }) => it.seekg(0, ios.end).tellg(), 4, 0, 'good', ''],
    ['abcd', (it, _, { ios }) => [it.seekg(-1, ios.beg).tellg()], [-1], 0, 'fail', 'abcd'],
  ),
  rule('only-if-good', 'A stream that is not good takes nothing, and sets failbit.',
    ...INPUTS.map((call): Example =>
      ['ab', (it, subject, io) => void (it.setstate(io.ios.eofbit), call(it, subject, io)), undefined, 0, 'eof fail', 'ab']),
  ),
  rule('ws', 'ws and a sentry skip white space. At the end ws sets eofbit alone, and a sentry failbit too.',
    [' \t\n\v\f\ra ', (it, _, io) => it.extract(io.ws), 'itself', 0, 'good', 'a '],
    [' ', (it, _, io) => it.extract(io.ws), 'itself', 0, 'eof', ''],
    [' a', (it, _, io) => new io.IstreamSentry(it).ok(), true, 0, 'good', 'a'],
    [' a', (it, _, io) => new io.IstreamSentry(it, true).ok(), true, 0, 'good', ' a'],
    [' ', (it, _, io) => new io.IstreamSentry(it).ok(), false, 0, 'eof fail', ''],
  ),
];
