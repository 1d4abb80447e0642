// The sentences about processes: their births, their waits and their ends. `Backticks` mark code.
import { escapeControls } from '../../base';
import type { Ending } from '../../kernel';
import { plural } from '../../text';
import type { TraceEvent } from '../../trace';
import { callsAt, contentsAt, pidAt, type ProcessState, type Recording, stateAt, waitAt } from './recording';

/** Their children start with none of the parent's memory. */
const SPAWNERS = ['system', 'popen'];

export function code(text: string): string {
  return `\`${escapeControls(text).replaceAll('`', "'")}\``;
}

export function describeEnding({ status, signal }: Ending): string {
  return signal ? `was killed by ${signal}` : `ended with status ${status}`;
}

/** As it follows "waits for". */
export function describeWait({ events }: Recording, { waitsFor = '', seq = -1 }: ProcessState): string {
  const event = events[seq] as TraceEvent | undefined;
  if (event?.call === 'nanosleep') return `${event.args[0]} to pass`;
  return waitsFor === 'a key' ? 'a line to be typed' : escapeControls(waitsFor);
}

export function explainFork({ result, parent }: TraceEvent, { events }: Recording): string {
  if (result === 0) return 'copies the process, buffers and all';
  const isSpawned = SPAWNERS.includes(events[parent ?? -1]?.call);
  return `makes process ${result}${isSpawned ? ' to run the command, with no copy of the buffers' : ' as a copy of this one, buffers and all'}`;
}

export function explainExec({ path = '', lost }: TraceEvent): string {
  return `replaces the program with ${code(path)}${lost ? `, and the ${plural(lost, 'byte')} in its buffers ${lost === 1 ? 'is' : 'are'} lost` : ''}`;
}

/** The output that a waiting process holds back, or without `pid` any process. */
function heldBack({ holders }: Recording, step: number, pid?: number): string {
  const buffers = holders.filter((holder) => holder.pid !== undefined && holder.pid === (pid ?? holder.pid));
  const held = buffers.flatMap((holder) => contentsAt(holder, step) ?? []);
  const fullest = held.filter(({ unread }) => !unread).sort((a, b) => b.bytes.length - a.bytes.length)[0];
  if (!fullest?.bytes.length) return '';
  const { length, wide } = fullest.bytes;
  const amount = plural(length, wide ? 'character' : 'byte');
  return `, while ${amount} ${length === 1 ? 'stays' : 'stay'} in the buffer of ${code(fullest.label)}`;
}

export function explainWait(recording: Recording, step: number): string {
  const pid = pidAt(recording, step);
  const own = callsAt(recording, step).find((event) => event.pid === pid);
  const wait = waitAt(recording, step);
  const what = wait?.waitsFor ? describeWait(recording, wait) : 'the terminal';
  return `${own ? code(own.call) : 'The program'} waits for ${what}${heldBack(recording, step, pid)}.`;
}

export function explainStuck(recording: Recording, step: number): string {
  const who = recording.processes.length > 1 ? 'Every process' : 'The process';
  return `${who} would wait for ever${heldBack(recording, step)}.`;
}

export function explainExit(recording: Recording, step: number): string {
  const pid = pidAt(recording, step);
  const process = recording.processes.find((each) => each.pid === pid);
  const ending = process && stateAt(process, step)?.ending;
  return `Process ${pid} ${ending ? describeEnding(ending) : 'ended'}.`;
}
