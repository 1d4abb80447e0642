// The printf and scanf families on streams: every buffering, faults in mid-format, and what is left unread.
import { join } from 'node:path';
import type { CFile, Runtime } from '../../src';
import { type Chooser, LIBC_NAMES } from '../framework';
import { readFault, replaySuite, type Scenario, several, sometimes, type Stepper, writeFault } from '../replay';
import { callWith, unitsOf } from './arguments';
import { printCall } from './print-cases';
import { scanCall } from './scan-cases';

type FormattedIoCall = 'fprintf' | 'dprintf' | 'fwprintf' | 'fscanf' | 'fwscanf';

type FormattedIoStep = Readonly<
  | [op: 'fopen', mode: string]
  | [op: 'setvbuf', mode: number, size: number]
  | [op: 'fwide', mode: number]
  | [op: 'fclose' | 'clearerr' | 'fgetc' | 'fgetwc']
  | [op: FormattedIoCall, format: Uint8Array | Uint32Array, ...words: string[]]
>;

const [FULL, LINE, NONE] = [0, 1, 2];
const locale = 'C.UTF-8';

function open(r: Chooser, mode: string, mayBeUnbuffered = true): FormattedIoStep[] {
  const own = r.pick(16, 64, 128, 200, 1024);
  const buffering = r.pick(null, null, [LINE, 0], [NONE, 0], [NONE, 0], [FULL, own], [LINE, own]);
  const opening: FormattedIoStep = ['fopen', mode];
  return buffering && (mayBeUnbuffered || buffering[0] !== NONE) ? [opening, ['setvbuf', ...buffering]] : [opening];
}

function print(r: Chooser, op: FormattedIoCall): FormattedIoStep {
  const { format, words } = printCall(r, 1 + r.below(3), { large: !r.below(3), wide: op === 'fwprintf' });
  return [op, unitsOf(format, op === 'fwprintf'), ...words];
}

function printing(r: Chooser, op: FormattedIoCall, faulty: boolean): Scenario<FormattedIoStep> {
  const calls = several<FormattedIoStep>(r, () => [print(r, op), ...sometimes(r, ['clearerr'])]);
  const steps: FormattedIoStep[] = [...open(r, 'w'), ...calls, ['fclose']];
  return { locale, faults: faulty ? [writeFault(r)] : [], steps };
}

function scanning(r: Chooser, wide: boolean, faulty: boolean): Scenario<FormattedIoStep> {
  const calls = several(r, () => [scanCall(r, 1 + r.below(3), { wideSets: wide })]);
  const steps = calls.flatMap(({ format, words }): FormattedIoStep[] => [
    [wide ? 'fwscanf' : 'fscanf', unitsOf(format, wide), ...words],
    [wide ? 'fgetwc' : 'fgetc'],
    ...sometimes(r, ['clearerr']),
  ]);
  const content = unitsOf(calls.map(({ input }) => input).join(';'), false) as Uint8Array;
  // On an unbuffered stream musl's fwscanf reads stray bytes, which is not copied.
  const opening = open(r, 'r', !wide);
  return { locale, content, faults: faulty ? [readFault(r)] : [], steps: [...opening, ...steps, ['fclose']] };
}

/** A call on a stream of the other orientation, or one that is not open for it. */
function misuse(r: Chooser): Scenario<FormattedIoStep> {
  const op = r.pick('fprintf', 'fwprintf', 'fscanf', 'fwscanf');
  const format = r.pick('', ' ', 'a', op.endsWith('scanf') ? '%*s' : '%%');
  const call: FormattedIoStep = [op, unitsOf(format, op.startsWith('fw'))];
  const steps: FormattedIoStep[] = [
    ...open(r, r.pick('r', 'w', 'r+')),
    ['fwide', r.below(3) - 1],
    call,
    ['fwide', 0],
    ['fclose'],
  ];
  return { locale, content: unitsOf('ab 12', false) as Uint8Array, steps };
}

function perform(
  rt: Runtime,
  f: CFile,
  step: Exclude<FormattedIoStep, readonly ['fopen', string]>,
): [number, Uint8Array?] {
  switch (step[0]) {
    case 'setvbuf':
      return [rt.setvbuf(f, step[2] ? new Uint8Array(step[2]) : null, step[1], step[2])];
    case 'fwide':
      return [Math.sign(rt.fwide(f, step[1]))];
    case 'clearerr':
      rt.clearerr(f);
      return [0];
    case 'fclose':
    case 'fgetc':
    case 'fgetwc':
      return [rt[step[0]](f)];
  }
  const [op, format, ...words] = step;
  return callWith(words, (args) =>
    op === 'dprintf' ? rt.dprintf(rt.fileno(f), format, ...args) : rt[op](f, format as Uint32Array, ...args),
  );
}

const stepper: Stepper<FormattedIoStep> = (rt) => {
  let f: CFile | null = null;
  return (step) => {
    rt.errno = 0;
    const [result, stored] = step[0] === 'fopen' ? [Number(!!(f = rt.fopen('f', step[1])))] : perform(rt, f!, step);
    if (step[0] === 'fclose') f = null;
    return { result, errno: rt.errno, eof: f && rt.feof(f) ? 1 : 0, error: f && rt.ferror(f) ? 1 : 0, stored };
  };
};

export const formatted = replaySuite<FormattedIoStep>({
  name: 'formatted',
  libcs: LIBC_NAMES,
  families: {
    fprintf: (r) => printing(r, 'fprintf', false),
    'fprintf-faults': (r) => printing(r, 'fprintf', true),
    dprintf: (r) => printing(r, 'dprintf', !r.below(2)),
    fwprintf: (r) => printing(r, 'fwprintf', false),
    'fwprintf-faults': (r) => ({ ...printing(r, 'fwprintf', true), afterError: ['fclose'] }),
    fscanf: (r) => scanning(r, false, false),
    'fscanf-faults': (r) => scanning(r, false, true),
    fwscanf: (r) => scanning(r, true, false),
    'fwscanf-faults': (r) => scanning(r, true, true),
    misuse,
  },
  count: { run: 200, recorded: 30 },
  stepsFile: join(__dirname, 'steps.c'),
  stepper,
});
