// The relatives of fprintf and fscanf, which differ in where the text goes and in how the arguments come:
// C17 7.21.6.3 to 7.21.6.14, and 7.29.2.3 to 7.29.2.12.
import { ref } from '../../base';
import { EOF } from '../../runtime';
import { atMost, equal, holds } from '../clause';
import { must, type StdioClause } from './define';
import { bytes, closed, open, outputOf, shown, stored, useUtf8, wideChars } from './fixtures';
import type { C, FunctionName } from './target';

/** Calls a function of either kind: one that starts with v takes its arguments as an array. */
function call(c: C, name: FunctionName, fixed: unknown[], args: unknown[]): number {
  return Reflect.apply(c[name], undefined, name.startsWith('v') ? [...fixed, args] : [...fixed, ...args]);
}

function printsToStream(name: FunctionName, section: string): StdioClause {
  return must(`${name}/prints`, `${section}p2`, `${name} prints to a stream, from a va_list.`, (c) => {
    const f = open(c, 'w');
    equal([call(c, name, [f, '%s=%3d'], ['x', 7]), closed(c, f)], [5, 'x=  7'], `${name} and the file`);
  });
}

function printsToStdout(name: FunctionName, section: string): StdioClause {
  return must(`${name}/prints`, `${section}p2`, `${name} prints to stdout, and returns the count.`, (c) => {
    equal(call(c, name, ['%s=%3d'], ['x', 7]), 5, name);
    c.fflush(c.stdout);
    equal(outputOf(c), 'x=  7', 'stdout');
  });
}

function printsToArray(name: FunctionName, section: string): StdioClause {
  return must(
    `${name}/prints`,
    `${section}p2`,
    `${name} prints to an array, and adds a NUL that it does not count.`,
    (c) => {
      const array = bytes();
      equal([call(c, name, [array, '%s=%3d'], ['x', 7]), stored(array)], [5, 'x=  7\0'], `${name} and the array`);
    },
  );
}

function printsBounded(name: FunctionName, section: string): StdioClause[] {
  const print = (c: C, size: number): [number, string] => {
    const array = bytes();
    return [call(c, name, [array, size, '%d'], [12345]), stored(array)];
  };
  return [
    must(`${name}/cuts`, `${section}p2`, `${name} stores at most n - 1 bytes, and then a NUL.`, (c) => {
      equal(
        [6, 5, 1, 0].map((size) => print(c, size)[1]),
        ['12345\0', '1234\0', '\0', ''],
        'n = 6, 5, 1 and 0',
      );
    }),
    must(`${name}/measures`, `${section}p3`, `${name} returns the whole length, even with no array and n = 0.`, (c) => {
      equal([print(c, 9)[0], print(c, 3)[0], call(c, name, [null, 0, '%d'], [12345])], [5, 5, 5], 'n = 9, 3 and 0');
    }),
    must(
      `${name}/encoding-error`,
      `${section}p3`,
      `After an encoding error, ${name} returns a negative value.`,
      (c) => {
        useUtf8(c);
        atMost(call(c, name, [bytes(), 32, '%ls'], [Uint32Array.of(0xd800, 0)]), -1, name);
      },
    ),
  ];
}

function printsWideBounded(name: FunctionName, section: string): StdioClause[] {
  return [
    must(
      `${name}/prints`,
      `${section}p2`,
      `${name} prints to a wide array, and adds a NUL that it does not count.`,
      (c) => {
        useUtf8(c);
        const array = wideChars();
        equal([call(c, name, [array, 4, '中%d'], [42]), stored(array)], [3, '中42\0'], `${name} and the array`);
      },
    ),
    must(
      `${name}/terminates`,
      `${section}p2`,
      `${name} ends the array with a NUL even when the text does not fit.`,
      (c) => {
        const array = wideChars();
        call(c, name, [array, 4, '%d'], [12345]);
        holds(array.subarray(0, 4).includes(0), 'there is a NUL among the first n', shown(stored(array)));
      },
    ),
    must(
      `${name}/too-long`,
      `${section}p3`,
      `When n or more characters are needed, ${name} fails within the array.`,
      (c) => {
        for (const size of [5, 2, 0]) {
          const array = wideChars();
          atMost(call(c, name, [array, size, '%d'], [12345]), -1, `${name} with n = ${size}`);
          atMost(stored(array).length, size, 'the characters stored');
        }
      },
    ),
  ];
}

const INPUT = '12 34';

function scans(name: FunctionName, section: string, source: 'a stream' | 'stdin' | 'a string'): StdioClause {
  const check = (c: C): void => {
    const from = source === 'a stream' ? [open(c, 'r', INPUT)] : source === 'a string' ? [INPUT] : [];
    const [a, b] = [ref(0), ref(0)];
    equal(
      [call(c, name, [...from, '%d%d%d'], [a, b, ref(0)]), a.value, b.value],
      [2, 12, 34],
      `${name} and its values`,
    );
    equal(call(c, name, [...(source === 'a string' ? [' '] : from), '%d'], [a]), EOF, `${name} at the end`);
  };
  return must(`${name}/scans`, `${section}p2`, `${name} scans ${source}, and returns EOF at its end.`, check, {
    stdin: INPUT,
  });
}

export const variantClauses = [
  printsToStdout('printf', '7.21.6.3'),
  scans('scanf', '7.21.6.4', 'stdin'),
  ...printsBounded('snprintf', '7.21.6.5'),
  printsToArray('sprintf', '7.21.6.6'),
  scans('sscanf', '7.21.6.7', 'a string'),
  printsToStream('vfprintf', '7.21.6.8'),
  scans('vfscanf', '7.21.6.9', 'a stream'),
  printsToStdout('vprintf', '7.21.6.10'),
  scans('vscanf', '7.21.6.11', 'stdin'),
  ...printsBounded('vsnprintf', '7.21.6.12'),
  printsToArray('vsprintf', '7.21.6.13'),
  scans('vsscanf', '7.21.6.14', 'a string'),
];

export const wideVariantClauses = [
  ...printsWideBounded('swprintf', '7.29.2.3'),
  scans('swscanf', '7.29.2.4', 'a string'),
  printsToStream('vfwprintf', '7.29.2.5'),
  scans('vfwscanf', '7.29.2.6', 'a stream'),
  ...printsWideBounded('vswprintf', '7.29.2.7'),
  scans('vswscanf', '7.29.2.8', 'a string'),
  printsToStdout('vwprintf', '7.29.2.9'),
  scans('vwscanf', '7.29.2.10', 'stdin'),
  printsToStdout('wprintf', '7.29.2.11'),
  scans('wscanf', '7.29.2.12', 'stdin'),
];
