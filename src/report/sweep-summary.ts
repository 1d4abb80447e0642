// The last line of a sweep's report: what it found, what it tried, and what it did not.
import type { Omission, SweepResult, TrialKind } from '../sweep';
import { quote } from '../text';
import { counted } from './style';

/** Whether to name a choice as the command's flag or as the function's option. */
export type Spelling = 'flag' | 'option';

const LONGEST_QUOTED = 80;

const TRIALS: Readonly<Record<TrialKind, string>> = {
  'system-call': 'failing system call',
  'library-call': 'failing library call',
  allocation: 'failing allocation',
  'error-path': 'second failure',
  'power-cut': 'power cut',
};

function remedy(option: Omission['option'], spelling: Spelling): string {
  const name = spelling === 'flag' ? `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}` : option;
  if (option === 'maxRuns') return `raise ${name}`;
  if (option === 'calls' || option === 'errors' || option === 'shard') return `leave out ${name}`;
  return spelling === 'flag' ? name : `${name}: true`;
}

function totals({ findings, warnings, accepted = [], runs, possibleRuns, sampled }: SweepResult): string {
  const noun = accepted.length > 0 ? 'new finding' : 'finding';
  const denied = warnings.filter((warning) => warning.denied).length;
  return [
    `${findings.length === 0 ? `No ${noun}s` : counted(findings.length, noun)} in ${counted(runs, 'run')}`,
    sampled ? `: a sample that covers every call site, out of ${counted(possibleRuns, 'run')}` : '',
    warnings.length > 0 ? `; ${counted(warnings.length, 'warning')}` : '',
    denied > 0 ? ` (${denied} denied)` : '',
    accepted.length > 0 ? `; ${accepted.length} accepted by the baseline` : '',
  ].join('');
}

function coverage({ tried, notTried, findings }: SweepResult, spelling: Spelling): string {
  const made = (Object.keys(TRIALS) as TrialKind[]).filter((kind) => tried[kind] > 0);
  if (made.length === 0 && findings.length > 0) return 'Nothing was tried, since the unharmed run must pass first.';
  const done = made.map((kind) => counted(tried[kind], TRIALS[kind])).join(', ');
  const left = notTried.map(({ what, option }) => `${what} (${remedy(option, spelling)})`).join(', ');
  return `${done ? `Tried: ${done}.` : 'No call was made to fail.'}${left && ` Not tried: ${left}.`}`;
}

function failure({ failsUnharmed }: SweepResult): string {
  if (!failsUnharmed) return '';
  const { status, signal, lastWords } = failsUnharmed;
  const ending = signal ? `dies by ${signal}` : `exits with status ${status}`;
  const words = lastWords && ` (${quote(lastWords, LONGEST_QUOTED)})`;
  return `Without faults the program ${ending}${words}, and only a run with status 0 can be a silent loss. `;
}

export interface Summary {
  readonly totals: string;
  readonly coverage: string;
}

export function summarize(result: SweepResult, spelling: Spelling): Summary {
  return { totals: `${totals(result)}.`, coverage: failure(result) + coverage(result, spelling) };
}
