// What printf must print, as examples for each rule.
import { code, wide } from './fixtures';

type Example = readonly [expected: string, format: string, ...args: unknown[]];

export interface PrintRule {
  readonly id: string;
  readonly paragraph?: number;
  readonly statement: string;
  readonly examples: readonly Example[];
}

function rule(id: string, paragraph: number, statement: string, ...examples: Example[]): PrintRule {
  return { id, paragraph, statement, examples };
}

const LEAST_INT64 = -(2n ** 63n);
const MOST_UINT64 = 2n ** 64n - 1n;

export const COMMON_PRINTS = [
  rule('extra-arguments', 2, 'Arguments beyond the format are ignored.', ['1', '%d', 1, 2, 'three']),
  rule(
    'ordinary',
    3,
    'Characters outside a conversion are copied.',
    ['<1|2>', '<%d|%d>', 1, 2],
    ['a\té 中\n', 'a\té 中\n'],
  ),
  rule(
    'width',
    4,
    'A field is padded on the left to its width.',
    ['   42', '%5d', 42],
    ['  a|  ab', '%3c|%4s', code('a'), 'ab'],
  ),
  rule('bare-period', 4, 'A period alone is a precision of 0.', ['3||', '%.f|%.d|%.s', 3.25, 0, 'ab']),
  rule('flag-order', 4, 'Flags may come in any order.', ['+7  |+7  |+007', '%-+4d|%+-4d|%0+4d', 7, 7, 7]),
  rule('star', 5, 'A * takes the width, then the precision, from the arguments.', ['   1.50', '%*.*f', 7, 2, 1.5]),
  rule('negative-width', 5, 'A negative width from * means the - flag.', ['7   |', '%*d|', -4, 7]),
  rule('negative-precision', 5, 'A negative precision from * counts as none.', [
    '1.500000|abc|007',
    '%.*f|%.*s|%03.*d',
    -1,
    1.5,
    -2,
    'abc',
    -1,
    7,
  ]),
  rule('minus', 6, 'The - flag pads on the right.', ['42   |ab |1.5  |', '%-5d|%-3s|%-5.1f|', 42, 'ab', 1.5]),
  rule('plus', 6, 'The + flag gives every signed conversion a sign.', [
    '+1 -1 +0 +1.0 1',
    '%+d %+d %+d %+.1f %+u',
    1,
    -1,
    0,
    1,
    1,
  ]),
  rule('negative-zero', 6, 'Negative zero, and what rounds to it, keeps its minus.', [
    '-0.0 -0.0 -0',
    '%.1f %.1f %g',
    -0,
    -0.01,
    -0,
  ]),
  rule('space', 6, 'The space flag stands in for a missing sign, and + overrides it.', [
    ' 1|-1| |+1',
    '% d|% d|% .0d|% +d',
    1,
    -1,
    0,
    1,
  ]),
  rule('alternative-octal', 6, '%#o starts with one 0.', ['010 0 0 010', '%#o %#o %#.0o %#.3o', 8, 0, 0, 8]),
  rule('alternative-hex', 6, '%#x puts 0x before any value but 0.', ['0xff 0XFF 0', '%#x %#X %#x', 255, 255, 0]),
  rule(
    'alternative-point',
    6,
    'With #, a floating conversion always has a point.',
    ['3. 3.e+00 3.', '%#.0f %#.0e %#.1g', 3, 3, 3],
    ['0x0.p+0', '%#a', 0],
  ),
  rule('alternative-g', 6, '%#g keeps its trailing zeros.', ['1.50000 1.00000e+10', '%#g %#g', 1.5, 1e10]),
  rule('alternative-g-carry', 6, '%#g keeps them when rounding carries into the exponent form.', [
    '1.00000e+06',
    '%#g',
    999999.5,
  ]),
  rule('zero', 6, 'The 0 flag pads with zeros, after any sign or 0x.', [
    '-0042 0x00ff +01.50',
    '%05d %#06x %+06.2f',
    -42,
    255,
    1.5,
  ]),
  rule('zero-ignored', 6, 'The 0 flag yields to -, and to the precision of an integer.', [
    '42   |  042',
    '%-05d|%05.3d',
    42,
    42,
  ]),
  rule('hh', 7, 'hh converts the value to a char.', ['-1 44 ff', '%hhd %hhu %hhx', 255, 300, -1]),
  rule('h', 7, 'h converts the value to a short.', ['-1 4464 ffff', '%hd %hu %hx', 65535, 70000, -1]),
  rule(
    'll',
    7,
    'll and j take 64 bits.',
    [`${LEAST_INT64} ${MOST_UINT64}`, '%lld %llu', LEAST_INT64, MOST_UINT64],
    [`${LEAST_INT64} ${MOST_UINT64}`, '%jd %ju', LEAST_INT64, MOST_UINT64],
  ),
  rule('l-z-t', 7, 'l, z and t take a long, a size_t and a ptrdiff_t.', [
    '-2147483648 4294967295 -5',
    '%ld %zu %td',
    -(2 ** 31),
    2 ** 32 - 1,
    -5,
  ]),
  rule('floating-lengths', 7, 'l changes no floating conversion, and L takes a long double.', [
    '1.500000 2.25',
    '%lf %Lg',
    1.5,
    2.25,
  ]),
  rule('d', 8, '%d and %i print a signed decimal.', [
    '0 -2147483648 2147483647',
    '%d %d %i',
    0,
    -(2 ** 31),
    2 ** 31 - 1,
  ]),
  rule('unsigned', 8, '%o, %u, %x and %X print an unsigned int.', [
    '17 4294967295 abcdef ABCDEF',
    '%o %u %x %X',
    15,
    -1,
    0xabcdef,
    0xabcdef,
  ]),
  rule('integer-precision', 8, "An integer's precision is its least number of digits.", [
    '-007 00ff 1234',
    '%.3d %.4x %.2u',
    -7,
    255,
    1234,
  ]),
  rule('integer-nothing', 8, 'Zero with a precision of 0 prints nothing.', [
    '[][][  ]',
    '[%.0d][%.0x][%2.0o]',
    0,
    0,
    0,
  ]),
  rule('f', 8, '%f prints 6 decimals unless told otherwise, and a digit before the point.', [
    '0.250000 -1.50 3 10.0',
    '%f %.2F %.0f %.1f',
    0.25,
    -1.5,
    2.75,
    9.96,
  ]),
  rule(
    'e',
    8,
    '%e prints one digit before the point, and an exponent of two digits or more.',
    ['1.250000e+02 1E-05 1.0e+100', '%e %.0E %.1e', 125, 1e-5, 1e100],
    ['0.000000e+00 1.0e+01', '%e %.1e', 0, 9.96],
  ),
  rule(
    'g-style',
    8,
    '%g uses an exponent when it is below -4, or reaches the precision.',
    ['0.0001 1e-05 100000 1E+06', '%g %g %g %G', 1e-4, 1e-5, 1e5, 1e6],
    ['1e+02 1e+06', '%.2g %g', 99.9, 999999.5],
  ),
  rule('g-digits', 8, '%g counts significant digits, at least one, and drops trailing zeros.', [
    '3.14159 3.14 3 1.5 2 0',
    '%g %.3g %.0g %g %g %g',
    Math.PI,
    Math.PI,
    Math.PI,
    1.5,
    2,
    0,
  ]),
  rule('a-zero', 8, '%a gives zero the exponent 0, and %A uses capitals.', ['0x0p+0 0X0.00P+0', '%a %.2A', 0, 0]),
  rule('c', 8, '%c prints one character, even NUL.', ['a\0b', '%c%c%c', code('a'), 0, code('b')]),
  rule('lc', 8, '%lc prints a wide character.', ['é😀', '%lc%lc', code('é'), code('😀')]),
  rule('s', 8, '%s prints a string up to its NUL.', ['aé|ab|', '%s|%s|%s', 'aé', Uint8Array.from('ab\0c', code), '']),
  rule('s-precision', 8, 'A precision cuts %s short, and the array then needs no NUL.', [
    'ab|abc|xy',
    '%.2s|%.9s|%.2s',
    'abc',
    'abc',
    Uint8Array.from('xy', code),
  ]),
  rule('ls', 8, '%ls prints a wide string.', ['aé中', '%ls', wide('aé中\0z')]),
  rule('percent', 8, '%% prints %, and takes no argument.', ['%7%', '%%%d%%', 7]),
  rule('no-truncation', 10, 'A small width never cuts a field.', [
    '12345 abc 1.50',
    '%2d %1s %1.2f',
    12345,
    'abc',
    1.5,
  ]),
  rule('rounding', 13, 'Decimals are correctly rounded from the exact binary value (recommended).', [
    '0 2 2 0.12 1.00 0.10000000000000001',
    '%.0f %.0f %.0f %.2f %.2f %.17g',
    0.5,
    1.5,
    2.5,
    0.125,
    1.005,
    0.1,
  ]),
  rule(
    'long-field',
    15,
    'One conversion can produce 4,095 characters.',
    [`${'0'.repeat(4094)}7`, '%.4095d', 7],
    ['x'.repeat(4095), '%s', 'x'.repeat(4095)],
  ),
];

export const NARROW_PRINTS = [
  rule('c-narrows', 8, '%c converts its int to an unsigned char.', ['A', '%c', 0x141]),
  rule('ls-precision', 8, 'The width and precision of %ls count bytes, and no character is split.', [
    'aé|aé中|  é',
    '%.5ls|%.6ls|%4ls',
    wide('aé中\0'),
    wide('aé中\0'),
    wide('é\0'),
  ]),
  rule('lc-nul', 8, '%lc of NUL is %ls of an empty string, and prints nothing.', ['[]', '[%lc]', 0]),
];

export const WIDE_PRINTS = [
  rule('s-characters', 8, 'The width and precision of %s and %ls count wide characters.', [
    'aé|   é|aé',
    '%.2s|%4s|%.2ls',
    'aé中',
    'é',
    wide('aé中\0'),
  ]),
  rule('lc-width', 4, '%lc is padded to its width.', ['  é|é  |', '%3lc|%-3lc|', code('é'), code('é')]),
];
