// Which named difference between the libraries accounts for what two runs did at one step.
import { ERRNO_NAMES, errnoNumber } from '../../base';
import { DIFFERENCES, PROFILES } from '../../stdio';
import { decodeUtf8 } from '../../text';
import type { Outcome } from './outcome';
import { isFreeResult, type Kind, type Suspect } from './parting';
import type { Explanation } from './result';
import { failureIn, flushesPrompt, moved, type TracedCall } from './calls';

/** More than the longest message of `strerror`. */
const MESSAGE_REACH = 64;

/** One of two runs. When the libraries are compared, glibc's comes first. */
export interface Side {
  readonly outcome: Outcome;
  readonly steps: readonly TracedCall[];
}

class CallPair {
  readonly pair: readonly TracedCall[];
  readonly call: string;

  constructor(
    readonly sides: readonly Side[],
    readonly index: number,
  ) {
    this.pair = sides.flatMap(({ steps }) => steps[index] ?? []);
    this.call = this.pair[0].event.call;
  }

  either(test: (step: TracedCall) => unknown): boolean {
    return this.pair.some(test);
  }

  failed(errno: string): boolean {
    return this.either(({ event }) => event.errno === errno);
  }

  /** Whether a system call failed, which accounts for more than any rule of the function itself. */
  get harmed(): boolean {
    return this.either((step) => failureIn(step, 'write') ?? failureIn(step, 'read'));
  }

  get wide(): boolean {
    return /w(c|s|char|printf|scanf)$/.test(this.call);
  }

  /** The latest earlier call of this kind on the same file. */
  after(calls: RegExp): TracedCall | undefined {
    const { path } = this.pair[0].event;
    return this.sides[0].steps.findLast(
      ({ event }, i) => i < this.index && event.path === path && calls.test(event.call),
    );
  }

  /** Whether each run passes on its own one of these values. */
  passes(values: readonly unknown[]): boolean {
    const holds = ({ event }: TracedCall, side: number): boolean => event.args.includes(String(values[side]));
    return values[0] !== values[1] && this.pair.length === 2 && this.pair.every(holds);
  }

  /** Whether the outputs part inside each library's own message for one errno. */
  get partsInMessage(): boolean {
    const [a, b] = this.sides.map(({ outcome }) => outcome.output);
    const start = Math.max(0, a.sharedLength(b) - MESSAGE_REACH);
    const texts = [a, b].map((output) => decodeUtf8(output.slice(start, 2 * MESSAGE_REACH)));
    return ERRNO_NAMES.some((name) => {
      const [glibc, musl] = [PROFILES.glibc, PROFILES.musl].map((profile) => profile.strerror(errnoNumber(name)));
      const at = texts[0].indexOf(glibc);
      return glibc !== musl && at >= 0 && texts[1].startsWith(texts[0].slice(0, at) + musl);
    });
  }

  /** Whether the program acts on what its last `puts` or `fputs` returned. */
  get followsFreeResult(): boolean {
    const latest = this.sides.map(({ steps }) => steps.findLast((step, i) => i < this.index && isFreeResult(step)));
    if (this.passes(latest.map((step) => step?.event.result))) return true;
    const branches = this.pair.length < 2 || this.pair[0].site?.line !== this.pair[1].site?.line;
    return branches && latest[0] !== undefined && latest[0] === this.sides[0].steps[this.index - 1];
  }
}

type Rule = readonly [id: string, fits: (scene: CallPair) => unknown];

const misused = (scene: CallPair, codes: RegExp): boolean => scene.either(({ misuse }) => codes.test(misuse ?? ''));

const MISUSES: readonly Rule[] = [
  ['orientation', (s) => misused(s, /wrong-orientation/)],
  ['direction', (s) => misused(s, /write-after-read|read-after-write/)],
  ['flush-input', (s) => misused(s, /fflush-input/)],
];

/** For each kind of suspect, the first rule that fits names the difference. */
const RULES: Readonly<Record<Kind, readonly Rule[]>> = {
  misuse: MISUSES,
  holding: [
    ['prompt', (s) => s.either(flushesPrompt)],
    ['first-line', (s) => s.either(({ system }) => system.some(({ reason }) => reason?.includes('first write')))],
    ['wide-output', (s) => s.wide],
    ['reopen', (s) => s.after(/^freopen$/)],
    ['own-buffer', (s) => s.after(/^setv?buf$/)?.event.args[1] === 'buf'],
    ['overflow', (s) => s.pair.every((step) => step.system.some(({ call }) => call === 'write'))],
    ['buffer-size', () => true],
  ],
  reading: [['read-ahead', () => true]],
  answer: [
    ...MISUSES,
    ['unencodable', (s) => s.failed('EILSEQ') && /put|printf/.test(s.call)],
    ['bad-input', (s) => s.failed('EILSEQ') && /get/.test(s.call)],
    ['wrong-access', (s) => s.failed('EBADF') && !s.harmed && s.pair[0].event.result === s.pair[1].event.result],
    ['pushback', (s) => /^unget/.test(s.call)],
    ['append-position', (s) => /^(ftello?|fgetpos)$/.test(s.call) && /^"a/.test(s.after(/open$/)?.event.args[1] ?? '')],
    [
      'partial-line',
      (s) => /^(fgets|getline|getdelim)$/.test(s.call) && s.pair.every((step) => failureIn(step, 'read')),
    ],
    [
      'line-flush',
      (s) =>
        s.call === 'fwrite' &&
        s.pair.every((step) => failureIn(step, 'write') && !moved(step, 'write')) &&
        s.either(({ system }) => system.some(({ reason }) => reason?.includes('newline'))),
    ],
    ['memory-full', (s) => s.pair[0].event.path === undefined && s.failed('ENOSPC') && !s.harmed],
    ['close-input', (s) => /^(read|lseek)$/.test(s.call) && s.after(/^fclose$/)],
    ['seeks', (s) => /^(read|lseek)$/.test(s.call) && s.after(/^(fseeko?|fsetpos|rewind)$/)],
    ['reopen', (s) => s.call === 'fwide' && s.after(/^freopen$/)],
    ['messages', (s) => /printf$/.test(s.call) && s.partsInMessage],
    ['printf', (s) => /printf$/.test(s.call) && !s.harmed],
    ['scanf', (s) => /scanf$/.test(s.call) && !s.harmed],
  ],
  course: [
    ['messages', (s) => s.partsInMessage],
    ['bufsiz', (s) => s.passes([PROFILES.glibc.BUFSIZ, PROFILES.musl.BUFSIZ])],
    ['results', (s) => s.followsFreeResult],
  ],
  text: [['messages', (s) => s.partsInMessage]],
};

export function explainByLibrary(sides: readonly Side[], { index, kind }: Suspect): Explanation | undefined {
  const scene = new CallPair(sides, index);
  const id = RULES[kind].find(([, fits]) => fits(scene))?.[0];
  const difference = DIFFERENCES.find((candidate) => candidate.id === id);
  return difference && { id: difference.id, summary: difference.summary, sides: [difference.glibc, difference.musl] };
}

/** The pipe's run comes first. */
export function explainByTerminal(sides: readonly Side[], { index, kind }: Suspect): Explanation | undefined {
  if (kind === 'holding') {
    return { id: 'terminal', summary: 'how standard output is buffered', sides: ['fully buffered', 'line-buffered'] };
  }
  if (kind !== 'answer' || !/^(isatty|fstat)$/.test(sides[0].steps[index].event.call)) return undefined;
  return { id: 'isatty', summary: 'the program asks what its output is', sides: ['a pipe', 'a terminal'] };
}
