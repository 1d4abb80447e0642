// The programs, what they are given, and the faults that they meet.
import type { Fault } from '../../src';

export interface Case {
  /** From the root of the repository. */
  readonly program: string;
  readonly args?: readonly string[];
  readonly stdin?: string;
  readonly files?: Readonly<Record<string, string>>;
  readonly fault?: Fault;
}

const POEM = 'So much depends\nupon  a red\n\nwheel barrow\n';
const LONG = POEM.repeat(500);
const ROWS = 'bolt,120,0.25\nnut,3,0.1\nnot a row\nwasher,1000,1e-1\n';
const ACCOUNTS = '\x01\0\0\0\x0a\0\0\0\x02\0\0\0\x14\0\0\0';

const inFolder = (folder: string, cases: readonly Case[]): Case[] =>
  cases.map((each) => ({ ...each, program: `${folder}/${each.program}` }));
const withEach = (program: string, ...lines: string[]): Case[] =>
  lines.map((line) => ({ program, args: line.split(' ').filter(Boolean) }));

export const EXAMPLES = inFolder('examples/c', [
  { program: 'cat.c', stdin: POEM },
  { program: 'cat.c', args: ['a', 'missing', 'b'], files: { a: LONG, b: POEM } },
  { program: 'wc.c', stdin: LONG },
  { program: 'wc.c', args: ['poem', '-lw'], files: { poem: POEM } },
  { program: 'wc.c', args: ['-x'] },
  { program: 'tee.c', args: ['copy'], stdin: LONG, files: { copy: 'old' } },
  { program: 'tee.c', args: ['-a', 'copy'], stdin: POEM, files: { copy: 'old\n' } },
  { program: 'csv-filter.c', args: ['1'], stdin: ROWS },
  { program: 'csv-filter.c', args: ['99999999999999999999'] },
  { program: 'records.c' },
  { program: 'records.c', args: ['2', '-25'], files: { 'accounts.db': ACCOUNTS } },
  { program: 'wide.c', stdin: 'naïve\n中文\n' },
  { program: 'wide.c', args: ['forget'], stdin: 'plain\n' },
  { program: 'save-careless.c' },
  { program: 'save-careful.c' },
  { program: 'save-atomic.c', files: { 'settings.txt': 'volume=3\n' } },
  { program: 'order.c' },
  ...withEach('sudden-death.c', '', 'assert'),
  { program: 'feof-loop.c', stdin: 'a\nb\n' },
  { program: 'leftover-newline.c', stdin: '42\nAda\n' },
  { program: 'short-write.c' },
]);

export const PROCESSES = inFolder('oracle/programs', [
  ...withEach('processes.c', 'copies', 'offsets', 'turns', 'bulk', 'sieve', 'broken', 'replaced', 'borrowed'),
  ...withEach('processes.c', 'commands', 'piped', 'fifos', 'polled', 'spinning', 'orphans', 'nested', 'crashed'),
  ...withEach('signals.c', 'masks', 'interrupted', 'restarted', 'children', 'rally', 'timeouts', 'groups', 'stalled'),
  ...withEach(
    'families.c',
    'accepted',
    'queued',
    'masked',
    'awaited',
    'spawned',
    'detached',
    'shared',
    'locked',
    'busy',
  ),
]);

export const LIBRARY = inFolder('oracle/programs', [
  ...['formats.c', 'memory-streams.c', 'errors.c', 'positions.c', 'multibyte.c', 'dice.c'].map((program) => ({
    program,
  })),
  ...withEach('descriptors.c', '', 'ignore', 'handle'),
  ...withEach('endings.c', '', 'exit', '_Exit', 'quick_exit', 'abort', 'raise', 'divide', 'null', 'constant', 'stream'),
  ...withEach(
    'options.c',
    'short vo:c:: -vvofile -o -v -cred -c one -v -- -v',
    'short vo: -x -vy - -v',
    'short :vo: -x -vo',
    'short +v -v one -v',
    'long vo: one --verb two --out=a --out b -o c --quiet --color --col=red three -- --out',
    'long vo: --ver --nope=1 --verbose=1 -x --out',
    'long -v one -v two',
    'long :v --nope --out',
  ),
]);

const FAULTS: readonly Fault[] = [
  ...[1, 2, 3].map((nth): Fault => ({ call: 'write', nth, errno: 'EIO' })),
  ...[1, 2].map((nth): Fault => ({ call: 'write', nth, errno: 'ENOSPC', repeat: true })),
  { call: 'write', nth: 1, errno: 'EINTR' },
  ...[1, 2].map((nth): Fault => ({ call: 'read', nth, errno: 'EIO' })),
  { call: 'open', nth: 1, errno: 'EACCES' },
  ...[1, 2].map((nth): Fault => ({ call: 'close', nth, errno: 'EIO' })),
  { call: 'lseek', nth: 1, errno: 'EINVAL' },
  { call: 'fsync', nth: 1, errno: 'EIO' },
  { call: 'rename', nth: 1, errno: 'EXDEV' },
];

/** The real `setlocale` opens, reads and closes files of its own, which would shift the count. */
const countsAlike = ({ program }: Case, { call }: Fault): boolean => call === 'write' || !program.endsWith('wide.c');

/** Each program's one new file takes two bytes, and no more. */
const CUT_SHORT = inFolder(
  'examples/c',
  Object.entries({
    'short-write.c': 'data.bin',
    'save-careless.c': 'score.txt',
    'save-careful.c': 'score.txt',
    'save-atomic.c': 'settings.new',
    'records.c': 'accounts.db',
  }).map(([program, path]) => ({ program, fault: { call: 'write', path, afterBytes: 2, errno: 'EFBIG' } })),
);

export const HARMED: readonly Case[] = [
  ...EXAMPLES.flatMap((each) =>
    FAULTS.filter((fault) => countsAlike(each, fault)).map((fault) => ({ ...each, fault })),
  ),
  ...CUT_SHORT,
];
