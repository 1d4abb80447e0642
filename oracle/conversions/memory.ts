// snprintf, swprintf, sscanf and swscanf.
import { join } from 'node:path';
import { createRuntime, LC_ALL } from '../../src';
import { ask, build, type Chooser, hex, hexWord, type LibcName, LIBC_NAMES, type Suite } from '../framework';
import { type Call, callWith, TARGET_SIZE, touched, unitsOf, UNTOUCHED } from './arguments';
import { printCall, type PrintStyle } from './print-cases';
import { scanCall, type ScanStyle } from './scan-cases';

interface Case extends Call {
  readonly wide: boolean;
  readonly locale: string;
  /** What errno holds before the call, for `%m`. */
  readonly errno: number;
  /** The size to print into, or the text to scan. */
  readonly subject: number | string;
}

const localeOf = (r: Chooser): string => r.pick('C.UTF-8', 'C.UTF-8', 'C.UTF-8', 'C');

const printing =
  (wide: boolean, most: number, style?: PrintStyle) =>
  (r: Chooser): Case => ({
    ...printCall(r, 1 + r.below(most), { ...style, wide }),
    wide,
    locale: localeOf(r),
    errno: r.pick(0, 2, 28, 500),
    subject: r.below(50) ? r.pick(4096, 4096, 4096, r.below(20)) : 2 ** 31,
  });

const scanning =
  (wide: boolean, most: number, style?: ScanStyle) =>
  (r: Chooser): Case => {
    const locale = localeOf(r);
    const wideSets = wide || (most === 1 && locale !== 'C');
    const { input, ...call } = scanCall(r, 1 + r.below(most), { ...style, wideSets });
    return { ...call, wide, locale, errno: 0, subject: input };
  };

function question({ wide, locale, errno, subject, format, words }: Case): string {
  const scans = typeof subject === 'string';
  const name = scans ? (wide ? 'swscanf' : 'sscanf') : wide ? 'swprintf' : 'snprintf';
  const given = scans ? hexWord(unitsOf(subject, wide)) : subject;
  return `${[name, locale, errno, given, hexWord(unitsOf(format, wide)), ...words].join(' ')}\n`;
}

function simulated({ wide, locale, errno, subject, format, words }: Case, libc: LibcName): string[] {
  const rt = createRuntime({ libc });
  rt.setlocale(LC_ALL, locale);
  rt.errno = errno;
  const scans = typeof subject === 'string';
  const out = new Uint8Array(scans ? 0 : TARGET_SIZE).fill(UNTOUCHED);
  const [result, stored] = callWith(words, (args) => {
    if (!scans) {
      return wide
        ? rt.vswprintf(new Uint32Array(out.buffer), subject, format, args)
        : rt.vsnprintf(out, subject, format, args);
    }
    const input = unitsOf(subject, wide);
    return wide ? rt.vswscanf(input as Uint32Array, format, args) : rt.vsscanf(input, format, args);
  });
  const error = result < 0 || scans ? rt.errno : 0;
  const printed = wide && error && error !== errno ? '' : hex(touched(out));
  return [`${result} ${error} ${printed} ${hex(stored)}`];
}

export const conversions: Suite<Case> = {
  name: 'conversions',
  libcs: LIBC_NAMES,
  families: {
    print: printing(false, 1),
    'print-several': printing(false, 5),
    'print-positions': printing(false, 3, { positional: true }),
    'print-undefined': printing(false, 2, { odd: true }),
    'print-wide': printing(true, 3),
    'print-wide-undefined': printing(true, 2, { odd: true }),
    scan: scanning(false, 1),
    'scan-several': scanning(false, 4),
    'scan-positions': scanning(false, 4, { positional: true }),
    'scan-undefined': scanning(false, 2, { odd: true }),
    'scan-wide': scanning(true, 3),
    'scan-wide-undefined': scanning(true, 2, { odd: true }),
  },
  count: { run: 5000, recorded: 200 },
  real: (cases, libc) =>
    ask(build([join(__dirname, 'memory.c')], libc), cases.map(question).join('')).map((line) => [line]),
  simulated,
  describe: (testCase) => [JSON.stringify(testCase)],
};
