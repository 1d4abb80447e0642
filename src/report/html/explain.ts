// The sentence that says why a step did what it did. `Backticks` mark code.
import { escapeControls } from '../../base';
import { plural } from '../../text';
import { isSignalEvent, type TraceEvent } from '../../trace';
import { code, explainExec, explainExit, explainFork, explainStuck, explainWait } from './explain-processes';
import { type Contents, contentsAt, type Recording } from './recording';

/** The buffer that a step works on, before and after it. */
interface Change {
  readonly before: Contents | undefined;
  readonly after: Contents;
}

const LONGEST_ERROR = 200;
const STREAM_STATE = /^(good|eof|fail|bad)/;
const WIDE_CALL = /w(c|char|s|printf|scanf)$/;

/** These only ask a question on the library's behalf, and the reason for asking is part of the sentence. */
const QUESTIONS: Readonly<Record<string, string>> = {
  fstat: 'asks what kind of file this is: that decides the size and mode of the buffer',
  isatty: 'asks whether this is a terminal: a terminal is line-buffered',
};

const SYSTEM_CALL_EFFECTS: Readonly<Record<string, string>> = {
  close: 'gives the descriptor back, and sends nothing to the disk',
  fsync: 'waits until the disk has what the cache held',
  fdatasync: 'waits until the disk has what the cache held',
  rename: 'changes the name in one step, but at first only in the cache',
  unlink: 'removes the name',
  lseek: "moves the kernel's position in the file",
  pipe: 'makes a pipe, with one descriptor to read it and one to write it',
  nanosleep: 'is over: the time has passed',
};

const PROCESS_EFFECTS: Readonly<Record<string, string>> = {
  exit: 'ends the process after flushing its streams',
  _exit: 'ends the process without flushing',
  abort: 'kills the process without flushing',
  fork: 'is over: the child has ended, and the parent still has its own buffers',
};

function units(count: number, { bytes }: Contents): string {
  return plural(count, bytes.wide ? 'character' : 'byte');
}

function place({ path, fd }: TraceEvent, { outlets }: Recording): string {
  if (path === undefined) return `descriptor ${fd}`;
  const standard = /^\/dev\/(stdin|stdout|stderr)$/.exec(path)?.[1];
  if (standard === 'stdin') return 'standard input';
  return standard && outlets.length === 1 ? `the ${outlets[0]}` : code(standard ?? path);
}

function systemCallEffect(event: TraceEvent, recording: Recording): string {
  const { call, result, size = 0, args, path, data = '' } = event;
  const count = Number(result);
  const target = place(event, recording);
  switch (call) {
    case 'write': {
      const bytes = count < size ? `only ${count} of ${plural(size, 'byte')}` : plural(count, 'byte');
      const isCached = path !== undefined && !path.startsWith('/dev/');
      return `moves ${bytes} to ${isCached ? "the kernel's cache of " : ''}${target}`;
    }
    case 'read':
      return count === 0 ? `finds the end of ${target}` : `gets ${plural(count, 'byte')} from ${target}`;
    case 'open':
      return `opens ${target} as descriptor ${count}${args[1].includes('O_TRUNC') ? ', and drops any old content' : ''}`;
    case 'fork':
      return explainFork(event, recording);
    case 'execve':
      return explainExec(event);
    case 'waitpid':
      return count > 0
        ? `learns that process ${count} ${/^(killed|stopped)/.test(data) ? 'was ' : ''}${data}`
        : 'finds that no child has ended';
    default:
      return SYSTEM_CALL_EFFECTS[call] ?? `returns ${result}`;
  }
}

/** What a call did to its buffer. Undefined if it neither added bytes nor took any. */
function bufferEffect({ before, after }: Change, hasReturned: boolean): string | undefined {
  const buffer = `the buffer of ${code(after.label)}`;
  const [was, is] = [before?.bytes.length ?? 0, after.bytes.length];
  if ((after.lost?.length ?? 0) > (before?.lost?.length ?? 0)) return `empties ${buffer}, and what it held is lost`;
  if (before?.unread && is < was && (after.unread || is === 0)) {
    return `takes ${units(was - is, before)} from ${buffer}${is > 0 ? `, and leaves ${is} unread` : ''}`;
  }
  if (after.unread) return is > was ? `leaves ${units(is, after)} unread in ${buffer}` : undefined;
  const added = before?.unread ? is : is - was;
  if (added <= 0) return undefined;
  const awaited = after.tags.includes('line-buffered') ? 'a newline' : 'a full buffer or a flush';
  return `copies ${units(added, after)} into ${buffer}${hasReturned ? `, to wait for ${awaited}` : ''}`;
}

/** What the stream's state says about a call that failed with no errno. */
function refusal(call: string, tags: readonly string[]): string {
  if (tags.includes(WIDE_CALL.test(call) ? 'byte' : 'wide')) return ': the stream has the other orientation';
  return tags.includes('eof') ? ": the stream's end-of-file flag is set" : '';
}

function returned({ call, layer, result }: TraceEvent, tags: readonly string[] = []): string {
  if (result === null) return 'is done';
  if (layer === 'iostream' && STREAM_STATE.test(String(result))) return `leaves the stream ${code(String(result))}`;
  if (layer === 'libc' && call.endsWith('open') && result !== 'NULL') return 'returns a `FILE`';
  const hasFailed = layer === 'libc' && (result === -1 || result === 'NULL');
  return `returns ${code(String(result))}${hasFailed ? refusal(call, tags) : ''}`;
}

function effect(event: TraceEvent, recording: Recording, change: Change | undefined): string {
  const { call, errno, fault, lost, layer, result } = event;
  const loss = lost ? `, and ${plural(lost, 'byte')} accepted earlier ${lost === 1 ? 'is' : 'are'} lost` : '';
  if (fault?.includes('crash=') && result === null) {
    return `is cut off: ${fault.includes('crash=power') ? 'the power fails' : 'the process is killed'}`;
  }
  if (errno === 'EINTR' && !fault && layer === 'kernel') return 'is interrupted by a signal';
  if (errno) return `fails with ${code(errno)}${fault ? ' (an injected fault)' : ''}${loss}`;
  if (isSignalEvent(event)) return 'arrives, and its handler runs';
  if (layer === 'kernel') return result === null ? 'never returns' : systemCallEffect(event, recording);
  if (layer === 'libc' && call in PROCESS_EFFECTS) return PROCESS_EFFECTS[call] + loss;
  return ((!lost && change && bufferEffect(change, true)) || returned(event, change?.after.tags)) + loss;
}

function ending({ processes, conclusion: { status, signal, powerCut, error } }: Recording): string {
  const who = processes.length > 1 ? 'The first process' : 'The process';
  if (error) return `The program was stopped by ${code(error.message.split('\n')[0].slice(0, LONGEST_ERROR))}`;
  if (powerCut) return 'The power has failed';
  return signal ? `${who} was killed by ${code(signal)}` : `${who} ended with status ${status}`;
}

function conclusion(recording: Recording): string {
  const { holders, dropped } = recording;
  const lost = holders.reduce((sum, { history }) => sum + (history.at(-1)?.lost?.length ?? 0), 0);
  const skipped = dropped > 0 ? ` (after ${plural(dropped, 'more call')}, too many to show)` : '';
  const link = recording.conclusion.status === 0 ? 'yet' : 'and';
  const loss = lost > 0 ? `, ${link} ${plural(lost, 'byte')} ${lost === 1 ? 'was' : 'were'} lost` : '';
  return `${ending(recording)}${skipped}${loss}.`;
}

/** A reason as the start of a sentence. The name of a function or a stream keeps its case. */
function opening(reason: string): string {
  const [first] = reason.split(' ');
  const isName = /^(fflush|exit|main|std\w+|endl)$|[_(]/.test(first);
  return (isName ? code(first) : first[0].toUpperCase() + first.slice(1)) + escapeControls(reason.slice(first.length));
}

export function explainStep(recording: Recording, step: number): string {
  const { kind, seq, holder } = recording.steps[step];
  if (kind === 'start') return 'The program is about to start. Step forwards to follow its bytes.';
  if (kind === 'exit') return explainExit(recording, step);
  if (kind === 'wait' || (kind === 'end' && recording.conclusion.needsKeys)) return explainWait(recording, step);
  if (seq === undefined) return recording.conclusion.stuck ? explainStuck(recording, step) : conclusion(recording);
  const event = recording.events[seq];
  const { call, layer, reason, errno } = event;
  const [before, after] = [step - 1, step].map((at) =>
    holder === undefined ? undefined : contentsAt(recording.holders[holder], at),
  );
  const change = after && { before, after };
  if (kind === 'fill') return `${code(call)} ${(change && bufferEffect(change, false)) ?? 'empties the buffer'}.`;
  if (kind === 'cut' && isSignalEvent(event))
    return `${opening(reason ?? 'it was sent')}, so ${code(call)} arrives, and the process ends.`;
  if (kind === 'cut') return `${code(call)} never returns.`;
  if (reason && !event.fault && !errno && call in QUESTIONS) return `${code(call)} ${QUESTIONS[call]}.`;
  const isIdleFlush =
    kind === 'call' && call.endsWith('flush') && !errno && !event.fault && before?.bytes.length === after?.bytes.length;
  const clause = `${code(call)} ${isIdleFlush ? 'finds nothing to send' : effect(event, recording, change)}`;
  if (!reason) return `${clause}.`;
  // A call that makes others is explained as it returns, when its reason is only an aside.
  if (kind === 'return' && layer !== 'libc') return `${clause} (${escapeControls(reason)}).`;
  return `${opening(reason)}, ${errno ? 'but' : 'so'} ${clause}.`;
}
