// The message of a deadlock: who waits for what, and which buffer holds the bytes that would have ended it.
import { plural } from '../text';
import type { Machine } from './machine';
import type { OpenFile } from './nodes';
import type { Pipe } from './pipe';
import type { Process } from './process';

const MOST_TOLD = 6;

function listed(processes: readonly Process[]): string {
  const pids = processes.slice(0, MOST_TOLD).map(({ pid }) => `${pid}`);
  if (processes.length > MOST_TOLD) pids.push(`${processes.length - MOST_TOLD} more`);
  return pids.length === 1 ? `process ${pids[0]}` : `processes ${pids.slice(0, -1).join(', ')} and ${pids.at(-1)}`;
}

function holders(live: readonly Process[], pipe: Pipe, end: 'read' | 'write'): string {
  const isEnd = (file: OpenFile): boolean => file.node === pipe && (end === 'read' ? file.readable : file.writable);
  const found = live.filter(({ descriptors }) => descriptors.files().some(isEnd));
  return found.length === 0 ? '' : `, whose ${end} end is open in ${listed(found)}`;
}

function describeWait(process: Process, live: readonly Process[]): string {
  const { pid, waiting, finder } = process;
  const site = finder?.isRecorded ? finder.current() : undefined;
  const who = `Process ${pid} waits${site ? ` at ${site.file}:${site.line}` : ''}`;
  if (!waiting) return `${who} for its child to end.`;
  const { what, reads = [], writes } = waiting;
  const ends = writes ? holders(live, writes, 'read') : reads.length === 1 ? holders(live, reads[0], 'write') : '';
  return `${who} for ${what}${ends}.`;
}

function describeBuffers(live: readonly Process[]): string[] {
  return live.flatMap(({ pid, library, descriptors }) =>
    (library?.unsent() ?? []).flatMap(({ name, count, fd = -1 }) => {
      const node = descriptors.file(fd)?.node;
      const readers = live.filter(({ waiting }) => waiting?.reads?.some((pipe) => pipe === node));
      if (count === 0 || readers.length === 0) return [];
      return `Process ${pid} has ${plural(count, 'byte')} for ${listed(readers)} in the buffer of ${name}, not flushed.`;
    }),
  );
}

/** `buried` could go on, if it did not lie under another process on the host's stack. */
export function describeDeadlock({ processes }: Machine, buried: Process | undefined): string {
  const live = [...processes.values()].filter(({ ending }) => !ending);
  const waiters = live.filter(({ waiting }) => waiting);
  if (buried) {
    return (
      `process ${buried.pid} could go on, but a program in JavaScript cannot be paused for it. ` +
      `${describeWait(
        waiters.findLast((process) => process !== buried && !process.journal)!,
        live,
      )}`
    );
  }
  const [only] = waiters;
  const buffers = describeBuffers(live).slice(0, MOST_TOLD);
  if (waiters.length === 1 && only.waiting!.alone && (live.length === 1 || !only.journal) && buffers.length === 0) {
    return only.waiting!.alone;
  }
  const waits = live.slice(0, MOST_TOLD).map((process) => describeWait(process, live));
  if (live.length > MOST_TOLD) waits.push(`${live.length - MOST_TOLD} more wait too.`);
  return ['deadlock: every process would wait for ever.', ...waits, ...buffers].join(' ');
}
