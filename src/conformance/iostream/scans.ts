// Formatted input, as examples for each rule.
import type { Extractable, TypeName } from '../../iostream';
import { equal } from '../clause';
import { manipulatorsOf } from './formats';
import { restOf } from './istream';
import { eachStream, READERS, stateOf } from './subjects';
import { type IostreamClause, spell, standardPart } from './target';

const must = standardPart('extract');

type Type = TypeName | 'bool' | 'string' | 'quoted';
/** `setup` names manipulators. `rest` is what stays unread. */
type Example = readonly [input: string, setup: string, type: Type, value: unknown, state: string, rest?: string];

/** What a variable holds before the call. */
const unsetOf = (type: Type): unknown =>
  type === 'bool' ? true : /^(string|quoted|char)$/.test(type) ? '?' : type.endsWith('long') ? 77n : 77;

function rule(id: string, part: string, statement: string, ...examples: Example[]): IostreamClause {
  const check = eachStream(READERS, (subject, io) => {
    for (const [input, setup, type, value, state, rest = ''] of examples) {
      const [{ it }, cell] = [subject.open(input), io.ref(unsetOf(type) as string)];
      const isPlain = type === 'bool' || type === 'string' || type === 'int' || type === 'long';
      const item = isPlain ? cell : type === 'quoted' ? io.quoted(cell) : io.typed(type, cell);
      it.extract(...(manipulatorsOf(io, setup) as Extractable[]), item);
      equal(
        { value: cell.value, state: stateOf(io, it), rest: restOf(it, subject) },
        { value, state, rest },
        `${JSON.stringify(input)} >> ${setup && `${setup} >> `}${type}`,
      );
    }
  });
  return must(id, part, statement, check);
}

const NUMBERS = 'facet.num.get.virtuals';

// prettier-ignore
export const scanClauses: readonly IostreamClause[] = [
  rule('integer', NUMBERS, 'An integer may have a sign, and ends before the first character that cannot continue it.',
    [' \n-12x', '', 'int', -12, 'good', 'x'], ['+9.5', '', 'int', 9, 'good', '.5'], ['010', '', 'int', 10, 'eof'],
    ['-0', '', 'int', 0, 'eof'], ['9007199254740993:', '', 'long', 9007199254740993n, 'good', ':'],
  ),
  rule('bases', NUMBERS, 'The base is that of basefield. With none, the prefix decides.',
    ['fFg', 'hex', 'int', 255, 'good', 'g'], ['0X1a', 'hex', 'int', 26, 'eof'], ['178', 'oct', 'int', 15, 'good', '8'],
    ['0x1f', 'setbase(0)', 'int', 31, 'eof'], ['017', 'setbase(0)', 'int', 15, 'eof'], ['19', 'setbase(0)', 'int', 19, 'eof'],
    ['0x1', 'hex dec', 'int', 0, 'good', 'x1'],
  ),
  rule('no-number', NUMBERS, 'Text that is no number stores 0 and sets failbit. If there is no text, nothing is stored.',
    ['x', '', 'int', 0, 'fail', 'x'], ['-z', '', 'int', 0, 'fail', 'z'], ['.z', '', 'double', 0, 'fail', 'z'],
    ['1ez', '', 'double', 0, 'fail', 'z'], [' ', '', 'int', 77, 'eof fail'], [' 1', 'noskipws', 'int', 0, 'fail', ' 1'],
  ),
  rule('range', NUMBERS, "A number out of range stores the type's nearest value, and sets failbit.",
    ['32767', '', 'short', 32767, 'eof'], ['32768', '', 'short', 32767, 'eof fail'], ['-32769', '', 'short', -32768, 'eof fail'],
    ['-2147483648', '', 'int', -(2 ** 31), 'eof'], ['2147483648', '', 'int', 2 ** 31 - 1, 'eof fail'],
    ['65536', '', 'unsigned short', 65535, 'eof fail'], ['4294967295', '', 'unsigned', 2 ** 32 - 1, 'eof'],
    ['-9223372036854775809', '', 'long', -(2n ** 63n), 'eof fail'], ['-1', '', 'unsigned long', 2n ** 64n - 1n, 'eof'],
    ['184467440737095516160', '', 'unsigned long', 2n ** 64n - 1n, 'eof fail'],
    ['-1e999', '', 'double', -Number.MAX_VALUE, 'eof fail'],
  ),
  rule('real', NUMBERS, 'A real has a point, an exponent, both or neither, and is rounded to its type.',
    ['-1.5e+2x', '', 'double', -150, 'good', 'x'], ['+.25', '', 'double', 0.25, 'eof'], ['7.', '', 'double', 7, 'eof'],
    ['-2.5.1', '', 'double', -2.5, 'good', '.1'], ['1E-2', '', 'double', 0.01, 'eof'], ['0.1', '', 'float', Math.fround(0.1), 'eof'],
  ),
  rule('bool', NUMBERS, 'A bool is 0 or 1, or with boolalpha its name. Another number stores true, and fails.',
    ['0 ', '', 'bool', false, 'good', ' '], ['1', '', 'bool', true, 'eof'], ['2', '', 'bool', true, 'eof fail'],
    ['false!', 'boolalpha', 'bool', false, 'good', '!'], ['true!', 'boolalpha', 'bool', true, 'good', '!'],
    ['trux', 'boolalpha', 'bool', false, 'fail', 'x'],
  ),
  rule('char', 'istream.extractors', 'A char is the next character, after white space if skipws is set.',
    [' 12', '', 'char', '1', 'good', '2'], [' 1', 'noskipws', 'char', ' ', 'good', '1'],
    [' 1', 'noskipws skipws', 'char', '1', 'good'], ['', 'noskipws', 'char', '?', 'eof fail'],
  ),
  rule('word', 'string.io', 'A string is a word, of no more characters than the width.',
    [' a,b\tc', '', 'string', 'a,b', 'good', '\tc'], ['ab', '', 'string', 'ab', 'eof'],
    ['abcd', 'setw(3)', 'string', 'abc', 'good', 'd'], [' ', '', 'string', '?', 'eof fail'], [' a', 'noskipws', 'string', '', 'fail', ' a'],
  ),
  rule('quoted', 'quoted.manip', 'quoted reads up to the closing quote and drops the escapes, or else reads a word.',
    [' "a \\"b\\\\" c', '', 'quoted', 'a "b\\', 'good', ' c'], ['ab c', '', 'quoted', 'ab', 'good', ' c'],
  ),
  must('array', 'istream.extractors', 'A word in an array has at most width - 1 characters and a NUL. The width is then 0.',
    eachStream(READERS, (subject, io) => {
      const [{ it }, array] = [subject.open(' abcde f'), subject.array(6).fill(0x3f)];
      equal([it.extract(io.setw(3), array).width(), spell(array)], [0, 'ab\0???'], 'the width and the array');
      equal([stateOf(io, it.extract(array)), spell(array)], ['good', 'cde\0??'], 'the state and the next word');
      equal(stateOf(io, it.extract(array, array)), 'eof fail', 'the state with no word left');
    }),
  ),
  must('buffer', 'istream.extractors', 'Extracting into a buffer copies all that is left, and fails if that is nothing.',
    eachStream(READERS, (subject, io) => {
      const [{ it }, target] = [subject.open('a b\n'), new (subject.sibling('Stringbuf'))()];
      equal([stateOf(io, it.extract(target)), target.str()], ['eof', 'a b\n'], 'the state and the copy');
      const full = new (subject.sibling('Streambuf'))();
      equal(stateOf(io, subject.open('a').it.extract(full)), 'fail', 'the state if the buffer takes nothing');
    }),
  ),
];
