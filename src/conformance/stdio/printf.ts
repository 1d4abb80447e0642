// The conversions of fprintf (C17 7.21.6.1) and fwprintf (7.29.2.1), whose paragraphs match.
import { ref } from '../../base';
import { atMost, equal, holds } from '../clause';
import { may, must, type StdioClause, undefinedIf } from './define';
import { closed, code, expectFailure, failure, open, openUtf8, shown, unwritable, useUtf8For } from './fixtures';
import { COMMON_PRINTS, NARROW_PRINTS, type PrintRule, WIDE_PRINTS } from './printf-rules';
import type { C } from './target';

type Printer = 'fprintf' | 'fwprintf';

function print(c: C, name: Printer, format: string, ...args: unknown[]): { count: number; text: string } {
  useUtf8For(c, format, ...args);
  const f = open(c, 'wb');
  const count = c[name](f, format, ...args);
  return { count, text: closed(c, f) };
}

/** The value of "0x1.8p+1". Which digit comes before the point is the library's choice. */
function hexValue(text: string): number {
  const parts = /^(-?)0x([1-9a-f])(?:\.([0-9a-f]+))?p([+-](?:0|[1-9]\d*))$/.exec(text);
  holds(parts, 'the text has the form 0xh.hhhp+d', shown(text));
  const [, sign, first, fraction = '', exponent] = parts;
  return (sign ? -1 : 1) * Number(`0x${first}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
}

/** A clause that is a list of examples. */
export function printClause(name: Printer, place: string, { id, statement, examples }: PrintRule): StdioClause {
  const check = (c: C): void => {
    for (const [expected, format, ...args] of examples) {
      useUtf8For(c, expected);
      equal(print(c, name, format, ...args).text, expected, shown(format));
    }
  };
  return must(`${name}/${id}`, place, statement, check);
}

function clausesFor(name: Printer, section: string, rules: readonly PrintRule[]): StdioClause[] {
  const outcome =
    (format: string, ...args: unknown[]) =>
    (c: C): string => {
      const f = open(c, 'wb');
      c.errno = 0;
      return c[name](f, format, ...args) < 0 ? failure(c) : shown(closed(c, f));
    };
  const unit = name === 'fprintf' ? 'bytes' : 'wide characters';
  const [before, total] = name === 'fprintf' ? [5, 6] : [4, 5];
  return [
    ...rules.map((rule) => printClause(name, `${section}p${rule.paragraph}`, rule)),
    must(`${name}/n`, `${section}p8`, `%n stores the number of ${unit} so far, and prints nothing.`, (c) => {
      const [count, narrow, long] = [ref(-1), ref(-1), ref(-1n)];
      print(c, name, '%300d%hhn%lln', 1, narrow, long);
      equal([narrow.value, long.value], [44, 300n], '%hhn and %lln');
      equal([print(c, name, 'é%3d%n.', 1, count).text, count.value], ['é  1.', before], 'the text and %n');
    }),
    must(`${name}/a`, `${section}p8`, '%a prints a double exactly, in hexadecimal.', (c) => {
      for (const value of [1, 0.1, -255.5, Number.MAX_VALUE])
        equal(hexValue(print(c, name, '%a', value).text), value, '%a');
    }),
    must(`${name}/a-rounding`, `${section}p11`, 'With a precision, %a is correctly rounded.', (c) => {
      const rounded = [1 + 2 ** -20, 2 - 2 ** -20].map((value) => hexValue(print(c, name, '%.2a', value).text));
      equal(rounded, [1, 2], '%.2a just above 1 and just below 2');
    }),
    must(
      `${name}/not-finite`,
      `${section}p8`,
      'Infinity and NaN print as words, in the case of the conversion, with no zeros.',
      (c) => {
        for (const letter of 'feEgGaAF') {
          const { text } = print(c, name, `%${letter}|%020${letter}`, -Infinity, NaN);
          const isCapital = letter < 'a';
          holds(/^-inf(inity)?\| +-?nan(\(\w*\))?$/i.test(text), `%${letter} prints words`, shown(text));
          equal(text.slice(1, 4), isCapital ? 'INF' : 'inf', `%${letter}`);
        }
      },
    ),
    may(`${name}/infinity`, `${section}p8`, 'How does %f spell infinity and NaN?', outcome('%f %f', Infinity, NaN)),
    may(
      `${name}/pointer`,
      `${section}p8`,
      'What does %p print for 0x1000 and for NULL?',
      outcome('%p %p', 0x1000, null),
    ),
    may(
      `${name}/subnormal`,
      `${section}p8`,
      'What does %a print for the least subnormal double?',
      outcome('%a', 5e-324),
    ),
    may(`${name}/long-double-hex`, `${section}p8`, 'What does %La print for 1?', outcome('%La', 1)),
    undefinedIf(
      `${name}/null-string`,
      `${section}p8`,
      'What does "%s|%.3s" print for NULL?',
      outcome('%s|%.3s', null, null),
    ),
    undefinedIf(`${name}/zero-string`, `${section}p6`, 'What does %05s print for "ab"?', outcome('%05s', 'ab')),
    undefinedIf(`${name}/odd-length`, `${section}p7`, 'What does %Ld print for 7?', outcome('%Ld', 7n)),
    undefinedIf(`${name}/unknown`, `${section}p9`, 'What does "a%yb" print?', outcome('a%yb')),
    undefinedIf(`${name}/unfinished`, `${section}p9`, 'What does "a%" print?', outcome('a%')),
    must(`${name}/count`, `${section}p14`, `${name} returns the number of ${unit} that it sent.`, (c) => {
      equal([print(c, name, '<%3d%-3s', 1, 'x').count, print(c, name, '').count], [7, 0], 'the counts');
      equal(print(c, name, 'é%3d%c', 1, code('x')).count, total, 'the count with é');
    }),
    must(`${name}/write-error`, `${section}p14`, `After a write error, ${name} returns a negative value.`, (c) => {
      atMost(c[name](unwritable(c, 'unbuffered'), '%d', 1), -1, name);
    }),
    must(
      `${name}/encoding-error`,
      `${section}p14`,
      `After an encoding error, ${name} returns a negative value.`,
      (c) => {
        const f = openUtf8(c, 'w');
        const [format, bad] = name === 'fprintf' ? ['%ls', Uint32Array.of(0xd800, 0)] : ['%s', Uint8Array.of(0xff, 0)];
        expectFailure(c, `the sign of ${name}`, () => Math.sign(c[name](f, format, bad)), -1, 'EILSEQ');
      },
    ),
  ];
}

export const fprintfClauses = clausesFor('fprintf', '7.21.6.1', [...COMMON_PRINTS, ...NARROW_PRINTS]);
export const fwprintfClauses = clausesFor('fwprintf', '7.29.2.1', [...COMMON_PRINTS, ...WIDE_PRINTS]);
