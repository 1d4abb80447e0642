// Formatted output, as examples for each rule.
import type { Insertable, TypeName } from '../../iostream';
import { equal } from '../clause';
import { eachStream, WRITERS } from './subjects';
import { type IostreamClause, standardPart, type Streams } from './target';

const must = standardPart('insert');

/** The manipulators that words such as "hex setw(4) setfill(*)" name. */
export function manipulatorsOf(io: Streams, words: string): Insertable[] {
  return Array.from(words.matchAll(/(\w+)(?:\((.+?)\))?/g), ([, name, argument]) => {
    const member = io[name as 'setw'];
    if (argument === undefined) return member as unknown as Insertable;
    return member((name === 'setfill' ? argument : (io.ios[argument as 'hex'] ?? Number(argument))) as number);
  });
}

/** `setup` names manipulators. `type` is for a value whose own type would pick another overload. */
type Example = readonly [setup: string, value: string | number | bigint | boolean, text: string, type?: TypeName];

function rule(id: string, part: string, statement: string, ...examples: Example[]): IostreamClause {
  const check = eachStream(WRITERS, (subject, io) => {
    for (const [setup, value, expected, type] of examples) {
      const { it, text } = subject.open();
      it.insert(...manipulatorsOf(io, setup), type ? io.typed(type, value as number) : value);
      it.flush();
      const what = `<< ${setup && `${setup} << `}${type ? `(${type}) ` : ''}${value}`;
      equal({ text: text(), width: it.width() }, { text: expected, width: 0 }, what);
    }
  });
  return must(id, part, statement, check);
}

const NUMBERS = 'facet.num.put.virtuals';

// prettier-ignore
export const formatClauses: readonly IostreamClause[] = [
  rule('integer', NUMBERS, 'An integer of any type is written in full. showpos adds a + to a signed decimal.',
    ['', -12, '-12'], ['', 2 ** 40, '1099511627776'], ['', -(2n ** 63n), '-9223372036854775808'],
    ['', 2n ** 64n - 1n, '18446744073709551615'], ['showpos', 0, '+0'], ['showpos', -1, '-1'],
    ['showpos', 1, '1', 'unsigned'], ['showpos noshowpos', 1, '1'],
  ),
  rule('bases', NUMBERS, "hex and oct show the bits of the value's type. showbase adds a prefix, except to 0.",
    ['hex', 255, 'ff'], ['oct', 8, '10'], ['hex', -1, 'ffffffff'], ['hex', -1, 'ffff', 'short'], ['hex', -1n, 'f'.repeat(16)],
    ['hex showbase uppercase', 255, '0XFF'], ['oct showbase', 8, '010'], ['hex showbase', 0, '0'], ['hex dec', 16, '16'],
    ['hex showbase uppercase noshowbase nouppercase', 255, 'ff'], ['setbase(16)', 16, '10'], ['hex setbase(7)', 16, '16'],
    ['setiosflags(showpos)', 1, '+1'], ['hex resetiosflags(basefield)', 16, '16'],
  ),
  rule('general', NUMBERS, 'By default a real is written as by %g. showpoint keeps the point and the zeros.',
    ['', 0.1, '0.1'], ['', 1234567.5, '1.23457e+06'], ['', 0.0001, '0.0001'], ['', 0.00001, '1e-05'], ['', -0, '-0', 'double'],
    ['', 100000, '100000', 'double'], ['setprecision(17)', 0.1, '0.10000000000000001'], ['setprecision(0)', 25.5, '3e+01'],
    ['setprecision(9)', 0.1, '0.100000001', 'float'], ['showpoint', 1.5, '1.50000'], ['showpoint noshowpoint', 1.5, '1.5'],
    ['showpos uppercase', 1e-100, '+1E-100'], ['fixed defaultfloat', 1.5, '1.5'], ['', -Infinity, '-inf', 'double'],
  ),
  rule('notations', NUMBERS, 'fixed, scientific and hexfloat are %f, %e and %a.',
    ['fixed', 1.5, '1.500000'], ['fixed setprecision(0)', 2.5, '2'], ['fixed showpoint setprecision(0)', 2.5, '2.'],
    ['scientific setprecision(2)', 1234.5, '1.23e+03'], ['fixed scientific uppercase', 0.5, '5.000000E-01'],
    ['hexfloat', 1.5, '0x1.8p+0'], ['hexfloat setprecision(0) uppercase', 0.75, '0X1.8P-1'],
  ),
  rule('bool', NUMBERS, 'A bool is 0 or 1, or with boolalpha its name.',
    ['', true, '1'], ['boolalpha', false, 'false'], ['boolalpha noboolalpha', false, '0'],
    ['boolalpha setw(6)', true, '  true'], ['boolalpha left setw(6) setfill(.)', true, 'true..'],
  ),
  rule('number-padding', NUMBERS, 'A number is padded before, after, or after its sign or 0x, and is never cut.',
    ['setw(5)', -12, '  -12'], ['left setw(5) setfill(*)', -12, '-12**'], ['internal setw(5) setfill(0)', -12, '-0012'],
    ['internal hex showbase setw(6)', 255, '0x  ff'], ['internal setw(3)', 1, '  1'], ['left right setw(4)', 0.5, ' 0.5'],
    ['setw(2)', 123, '123'],
  ),
  rule('text-padding', 'ostream.formatted.reqmts', 'Text is padded after it with left, and otherwise before it.',
    ['setw(4)', 'ab', '  ab'], ['left setw(4) setfill(.)', 'ab', 'ab..'], ['internal setw(4)', '-a', '  -a'],
    ['setw(1)', 'abc', 'abc'], ['setw(2)', '', '  '], ['', 'x', 'x', 'char'], ['setw(3)', 'x', '  x', 'char'],
  ),
  must('quoted', 'quoted.manip', 'quoted adds the quotes, escapes the quote and the escape, and is padded as a whole.',
    eachStream(WRITERS, (subject, { quoted, setw }) => {
      const { it, text } = subject.open();
      it.insert(quoted('a"\\'), setw(6), quoted('|', '|', '^')).flush();
      equal(text(), '"a\\"\\\\"  |^||', 'the text');
    }),
  ),
];
